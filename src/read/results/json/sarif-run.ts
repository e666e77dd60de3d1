import { numberOf, valueAt, type Json, type JsonObject } from '../../../base/json.js';
import type { Source } from '../../../event/event.js';
import { sourceAt } from '../model.js';
import { objectOf, objectsOf, stringOf, stringsOf } from './values.js';

const MOST_BASES = 8;
const ABSOLUTE = /^(?:[a-z][\w+.-]*:|\/)/i;
/** `{0}`, or a brace that is doubled to stand for itself. */
const PLACEHOLDER = /\{(\d+)\}|\{\{|\}\}/g;
/** `[this value](1)`, a link to a related location, which means nothing outside a viewer. */
const INNER_LINK = /\[([^[\]]{1,200})\]\(\d+\)/g;

/** What the results of a SARIF run refer to. Its parts may come in any order. */
export class SarifRun {
  tool: JsonObject = {};
  bases: JsonObject = {};
  readonly artifacts: (Json | undefined)[] = [];
  readonly invocations: JsonObject[] = [];
  private rulesById?: Map<Json | undefined, JsonObject>;

  /** SARIF 1 has no driver. */
  get toolName(): string | undefined {
    return stringOf(objectOf(this.tool.driver ?? this.tool).name)?.trim() || undefined;
  }

  ruleOf({ ruleId, ruleIndex, rule }: JsonObject): JsonObject {
    const { id = ruleId, index = ruleIndex, toolComponent } = objectOf(rule);
    const extension = itemOf(this.tool.extensions, objectOf(toolComponent).index);
    const indexed = itemOf(objectOf(extension ?? this.tool.driver).rules, index);
    // An id may go on below its rule's: `CA1801/unused`.
    const ids = [id, stringOf(id)?.replace(/\/[^/]*$/, '')];
    if (indexed && (id === undefined || ids.includes(indexed.id))) return indexed;
    this.rulesById ??= new Map(
      [...objectsOf(this.tool.extensions), objectOf(this.tool.driver)]
        .flatMap(({ rules }) => objectsOf(rules))
        .map((each) => [each.id, each]),
    );
    return (
      this.rulesById.get(ids[0]) ?? this.rulesById.get(ids[1]) ?? indexed ?? { id: id ?? null }
    );
  }

  /** The level that the run set for a rule, or else the rule's own. */
  levelOf(rule: JsonObject, invocationIndex: Json | undefined): string | undefined {
    const invocation = this.invocations[numberOf(invocationIndex) ?? 0];
    const override = objectsOf(invocation?.ruleConfigurationOverrides).find(
      ({ descriptor }) => this.ruleOf({ rule: descriptor ?? null }).id === rule.id,
    );
    return stringOf(
      valueAt(override, 'configuration.level') ?? valueAt(rule, 'defaultConfiguration.level'),
    );
  }

  textOf(message: Json | undefined, rule: JsonObject = {}): string {
    if (typeof message === 'string') return message;
    const { text, markdown, id, arguments: values } = objectOf(message);
    const stored = [rule.messageStrings, objectOf(this.tool.driver).globalMessageStrings]
      .map((strings) => objectOf(objectOf(strings)[stringOf(id) ?? '']).text)
      .find(Boolean);
    const template =
      stringOf(text ?? markdown ?? stored ?? objectOf(rule.shortDescription).text) ?? '';
    const plain = template.replace(INNER_LINK, '$1');
    if (!Array.isArray(values) || values.length === 0) return plain;
    const words = stringsOf(values);
    return plain.replace(PLACEHOLDER, (whole, index?: string) =>
      index === undefined ? whole.charAt(0) : (words[Number(index)] ?? whole),
    );
  }

  sourceOf(location: Json | undefined): Source | undefined {
    const { physicalLocation, resultFile } = objectOf(location);
    const { artifactLocation = resultFile, region } = objectOf(physicalLocation ?? resultFile);
    const given = objectOf(artifactLocation);
    let { uri, uriBaseId } = given.uri
      ? given
      : objectOf(this.artifacts[numberOf(given.index) ?? -1]);
    if (typeof uri !== 'string') return undefined;
    // A base that the file does not define, such as %SRCROOT%, is the root of the repository.
    for (let depth = 0; depth < MOST_BASES && !ABSOLUTE.test(uri); depth++) {
      const base = objectOf(this.bases[stringOf(uriBaseId) ?? '']);
      // Scanners of images and folders give the root of the file system for want of a better one.
      if (typeof base.uri !== 'string' || /^(?:file:)?\/*$/.test(base.uri)) break;
      uri = `${base.uri.replace(/\/$/, '')}/${uri}`;
      uriBaseId = base.uriBaseId;
    }
    return sourceAt(/^file:/i.test(uri) ? uri : decoded(uri), objectOf(region).startLine);
  }
}

function itemOf(list: Json | undefined, index: Json | undefined): JsonObject | undefined {
  const item = Array.isArray(list) && typeof index === 'number' ? list[index] : undefined;
  return item === undefined ? undefined : objectOf(item);
}

function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
