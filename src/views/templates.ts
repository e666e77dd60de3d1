import {
  Context,
  Drop,
  Liquid,
  filters,
  toValueSync,
  type FilterImplOptions,
  type Template as Parsed,
} from 'liquidjs';
import { UserError } from '../base/errors.js';
import {
  ExactNumber,
  getIgnoringCase,
  isObject,
  type Json,
  type JsonObject,
} from '../base/json.js';
import { suggest } from '../base/suggest.js';
import { Comparisons } from './comparisons.js';
import { FORMATS, applyFormat } from './formats.js';

export interface Template {
  /** Where it is in the views file, for error messages. */
  location: string;
  render(record: JsonObject): string;
}

const RENDER_LIMIT_MS = 1000;
/** In characters and array items, for one rendering. */
const MEMORY_LIMIT = 4_000_000;
const MAX_RESULT_LENGTH = 64 * 1024;
const MAX_PARTIAL_DEPTH = 32;

/** Stops templates from reaching prototypes through Liquid's own objects, such as `forloop`. */
class Sandbox extends Context {
  depth = 0;

  override readProperty(...[object, key]: Parameters<Context['readProperty']>): unknown {
    const inherited = typeof key === 'object' || key in Object.prototype;
    if (object instanceof Drop) return inherited ? undefined : super.readProperty(object, key);
    const value: unknown = super.readProperty(object, key);
    if (value !== undefined || typeof key !== 'string') return value;
    // Liquid tries the globals last. Then look in the record again, ignoring case as a column does.
    const fields = object === this.globals ? this.environments : object;
    return isObject(fields) ? getIgnoringCase(fields, key) : undefined;
  }

  override spawn(scope?: object): Context {
    if (this.depth >= MAX_PARTIAL_DEPTH) {
      throw new Error(`partials nest more than ${MAX_PARTIAL_DEPTH} deep`);
    }
    const child = Object.setPrototypeOf(super.spawn(scope), Sandbox.prototype) as Sandbox;
    child.depth = this.depth + 1;
    return child;
  }
}

export class Templates {
  /** The template that began to render last, so that a warning or a timeout can name it. */
  currentLocation = '';
  readonly comparisons = new Comparisons(() => this.currentLocation);
  private readonly liquid: Liquid;
  private scope: { record?: JsonObject; value?: object } = {};

  constructor(
    private readonly partials: Record<string, string>,
    now: number,
  ) {
    this.liquid = new Liquid({
      // When `templates` is set, Liquid does not use the file system.
      templates: Object.assign(Object.create(null) as object, partials),
      relativeReference: false,
      cache: true,
      ownPropertyOnly: true,
      strictFilters: true,
      renderLimit: RENDER_LIMIT_MS,
      memoryLimit: MEMORY_LIMIT,
      timezoneOffset: 0,
      locale: 'en-US',
      operators: this.comparisons.operators,
    });
    // These tags would get around the limit on nested partials. Users have `render` instead.
    for (const tag of ['include', 'layout']) delete this.liquid.tags[tag];
    for (const name of Object.keys(FORMATS)) {
      this.liquid.registerFilter(name, (value: Json, argument?: string) =>
        applyFormat(argument ? `${name}:${argument}` : name, value, now),
      );
    }
    const strftime = filters.date as Extract<FilterImplOptions, (...args: never) => unknown>;
    this.liquid.registerFilter('date', function (value: Json, pattern?: string) {
      const text = FORMATS.date?.(value, now);
      return text && pattern
        ? (strftime.call(this, `${text.replace(' ', 'T')}Z`, pattern) as string)
        : (text ?? value);
    });
  }

  compile(source: string, location: string): Template {
    const parsed = this.withUserErrors(location, () => this.liquid.parse(source));
    return {
      location,
      render: (record) => this.withUserErrors(location, () => this.render(parsed, record)),
    };
  }

  private render(parsed: Parsed[], record: JsonObject): string {
    if (this.scope.record !== record) {
      this.scope = { record, value: toLiquidValue(record) as object };
    }
    // A copy, since `increment` writes to it.
    const context = new Sandbox({ ...this.scope.value }, this.liquid.options, { sync: true });
    const text = String(toValueSync(this.liquid.renderer.renderTemplates(parsed, context)));
    if (text.length > MAX_RESULT_LENGTH) {
      throw new Error('the template gives more than 64 KiB of text');
    }
    return text;
  }

  private withUserErrors<T>(location: string, work: () => T): T {
    this.currentLocation = location;
    try {
      return work();
    } catch (error) {
      const reason = (error as Error).message.replace(/, (?:file|line):.*/s, '');
      const filter = /^undefined filter: (.*)/.exec(reason)?.[1];
      const partial = /Failed to lookup "(.*)" in/.exec(reason)?.[1];
      if (partial !== undefined) {
        throw new UserError(
          `${location}: there is no partial "${partial}".${suggest(partial, Object.keys(this.partials))}`,
        );
      }
      throw new UserError(
        `${location}: ${reason}.${filter ? suggest(filter, Object.keys(this.liquid.filters)) : ''}`,
      );
    }
  }
}

function toLiquidValue(value: Json): unknown {
  if (value instanceof ExactNumber) return value.digits;
  if (Array.isArray(value)) return value.map(toLiquidValue);
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toLiquidValue(item)]))
    : value;
}
