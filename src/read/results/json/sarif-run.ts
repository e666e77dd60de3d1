import { toNumber, valueAt, type Json, type JsonObject } from '../../../base/json.js';
import type { Source } from '../../../event/event.js';
import { sourceAt } from '../model.js';
import { asObject, asObjects, asString, asStrings } from './values.js';

/** A base URI may have a base of its own. The limit ends a cycle. */
const MAX_BASE_DEPTH = 8;
const ABSOLUTE_URI = /^(?:[a-z][\w+.-]*:|\/)/i;
/** A placeholder such as `{0}`, or a brace that is escaped by doubling it. */
const PLACEHOLDER = /\{(\d+)\}|\{\{|\}\}/g;
/** A link such as `[this value](1)`, which works only in a SARIF viewer. */
const RELATED_LOCATION_LINK = /\[([^[\]]{1,200})\]\(\d+\)/g;

/**
 * Resolves what the results of one SARIF run refer to: rules, message templates and files. The parts
 * of a run may come in any order, so call the methods only once all of it has been read.
 */
export class SarifRun {
  tool: JsonObject = {};
  uriBases: JsonObject = {};
  readonly artifactLocations: (Json | undefined)[] = [];
  readonly invocations: JsonObject[] = [];
  private rulesById?: Map<Json | undefined, JsonObject>;

  /** SARIF 1 has no `driver`, and puts the name directly in `tool`. */
  get toolName(): string | undefined {
    return asString(asObject(this.tool.driver ?? this.tool).name)?.trim() || undefined;
  }

  findRule({ ruleId, ruleIndex, rule }: JsonObject): JsonObject {
    const { id = ruleId, index = ruleIndex, toolComponent } = asObject(rule);
    const extension = objectAtIndex(this.tool.extensions, asObject(toolComponent).index);
    const indexed = objectAtIndex(asObject(extension ?? this.tool.driver).rules, index);
    // A result's id may add one part to the id of its rule, as in `CA1801/unused`.
    const ids = [id, asString(id)?.replace(/\/[^/]*$/, '')];
    if (indexed && (id === undefined || ids.includes(indexed.id))) return indexed;
    this.rulesById ??= new Map(
      [...asObjects(this.tool.extensions), asObject(this.tool.driver)]
        .flatMap(({ rules }) => asObjects(rules))
        .map((definition) => [definition.id, definition]),
    );
    return (
      this.rulesById.get(ids[0]) ?? this.rulesById.get(ids[1]) ?? indexed ?? { id: id ?? null }
    );
  }

  /** The level that the invocation set for a rule, or else the rule's default level. */
  findConfiguredLevel(rule: JsonObject, invocationIndex: Json | undefined): string | undefined {
    const invocation = this.invocations[toNumber(invocationIndex) ?? 0];
    const override = asObjects(invocation?.ruleConfigurationOverrides).find(
      ({ descriptor }) => this.findRule({ rule: descriptor ?? null }).id === rule.id,
    );
    return asString(
      valueAt(override, 'configuration.level') ?? valueAt(rule, 'defaultConfiguration.level'),
    );
  }

  formatMessage(message: Json | undefined, rule: JsonObject = {}): string {
    if (typeof message === 'string') return message;
    const { text, markdown, id, arguments: values } = asObject(message);
    const stored = [rule.messageStrings, asObject(this.tool.driver).globalMessageStrings]
      .map((table) => asObject(asObject(table)[asString(id) ?? '']).text)
      .find(Boolean);
    const template =
      asString(text ?? markdown ?? stored ?? asObject(rule.shortDescription).text) ?? '';
    const plain = template.replace(RELATED_LOCATION_LINK, '$1');
    if (!Array.isArray(values) || values.length === 0) return plain;
    const strings = asStrings(values);
    return plain.replace(PLACEHOLDER, (whole, index?: string) =>
      index === undefined ? whole.charAt(0) : (strings[Number(index)] ?? whole),
    );
  }

  resolveLocation(location: Json | undefined): Source | undefined {
    const { physicalLocation, resultFile } = asObject(location);
    const { artifactLocation = resultFile, region } = asObject(physicalLocation ?? resultFile);
    const given = asObject(artifactLocation);
    let { uri, uriBaseId } = given.uri
      ? given
      : asObject(this.artifactLocations[toNumber(given.index) ?? -1]);
    if (typeof uri !== 'string') return undefined;
    // A base that the file does not define, such as %SRCROOT%, is the root of the repository.
    for (let depth = 0; depth < MAX_BASE_DEPTH && !ABSOLUTE_URI.test(uri); depth++) {
      const base = asObject(this.uriBases[asString(uriBaseId) ?? '']);
      // Scanners of images and folders give `/` as a dummy base, which is ignored.
      if (typeof base.uri !== 'string' || /^(?:file:)?\/*$/.test(base.uri)) break;
      uri = `${base.uri.replace(/\/$/, '')}/${uri}`;
      uriBaseId = base.uriBaseId;
    }
    return sourceAt(/^file:/i.test(uri) ? uri : decodeUri(uri), asObject(region).startLine);
  }
}

function objectAtIndex(list: Json | undefined, index: Json | undefined): JsonObject | undefined {
  const item = Array.isArray(list) && typeof index === 'number' ? list[index] : undefined;
  return item === undefined ? undefined : asObject(item);
}

function decodeUri(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
