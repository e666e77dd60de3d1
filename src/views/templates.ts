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
import { ExactNumber, inAnyCase, isObject, type Json, type JsonObject } from '../base/json.js';
import { suggest } from '../base/suggest.js';
import { Comparisons } from './comparisons.js';
import { FORMATS, applyFormat } from './formats.js';

export interface Template {
  /** Where it stands in the views file. */
  place: string;
  render(record: JsonObject): string;
}

const RENDER_LIMIT_MS = 1000;
/** In characters and array items, for one rendering. */
const MEMORY_LIMIT = 4_000_000;
const LONGEST_RESULT = 64 * 1024;
const DEEPEST_PARTIAL = 32;

/** Liquid's own objects, such as `forloop`, would otherwise hand out their prototypes. */
class Sandbox extends Context {
  depth = 0;

  override readProperty(...[object, key]: Parameters<Context['readProperty']>): unknown {
    const inherited = typeof key === 'object' || key in Object.prototype;
    if (object instanceof Drop) return inherited ? undefined : super.readProperty(object, key);
    const value: unknown = super.readProperty(object, key);
    if (value !== undefined || typeof key !== 'string') return value;
    // A name that no scope has ends up at the globals. As in a column, its letter case may differ.
    const fields = object === this.globals ? this.environments : object;
    return isObject(fields) ? inAnyCase(fields, key) : undefined;
  }

  override spawn(scope?: object): Context {
    if (this.depth >= DEEPEST_PARTIAL) {
      throw new Error(`partials nest more than ${DEEPEST_PARTIAL} deep`);
    }
    const child = Object.setPrototypeOf(super.spawn(scope), Sandbox.prototype) as Sandbox;
    child.depth = this.depth + 1;
    return child;
  }
}

export class Templates {
  /** The template that began to render last, for naming the one that overran a deadline. */
  current = '';
  readonly comparisons = new Comparisons(() => this.current);
  private readonly liquid: Liquid;
  private scope: { record?: JsonObject; value?: object } = {};

  constructor(
    private readonly partials: Record<string, string>,
    now: number,
  ) {
    this.liquid = new Liquid({
      // With these given, Liquid has no file system at all.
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
    // `render` does their job, and only it counts how deep partials nest.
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

  compile(source: string, place: string): Template {
    const parsed = this.explained(place, () => this.liquid.parse(source));
    return { place, render: (record) => this.explained(place, () => this.render(parsed, record)) };
  }

  private render(parsed: Parsed[], record: JsonObject): string {
    if (this.scope.record !== record) this.scope = { record, value: forLiquid(record) as object };
    // A copy, since `increment` writes to it.
    const context = new Sandbox({ ...this.scope.value }, this.liquid.options, { sync: true });
    const text = String(toValueSync(this.liquid.renderer.renderTemplates(parsed, context)));
    if (text.length > LONGEST_RESULT) {
      throw new Error('the template gives more than 64 KiB of text');
    }
    return text;
  }

  private explained<T>(place: string, work: () => T): T {
    this.current = place;
    try {
      return work();
    } catch (error) {
      const reason = (error as Error).message.replace(/, (?:file|line):.*/s, '');
      const filter = /^undefined filter: (.*)/.exec(reason)?.[1];
      const partial = /Failed to lookup "(.*)" in/.exec(reason)?.[1];
      if (partial !== undefined) {
        throw new UserError(
          `${place}: there is no partial "${partial}".${suggest(partial, Object.keys(this.partials))}`,
        );
      }
      throw new UserError(
        `${place}: ${reason}.${filter ? suggest(filter, Object.keys(this.liquid.filters)) : ''}`,
      );
    }
  }
}

function forLiquid(value: Json): unknown {
  if (value instanceof ExactNumber) return value.digits;
  if (Array.isArray(value)) return value.map(forLiquid);
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, forLiquid(item)]))
    : value;
}
