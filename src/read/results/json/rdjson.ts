import { valueAt, type Json, type JsonObject } from '../../../base/json.js';
import type { Level } from '../../../event/level.js';
import type { LineFormat } from '../lines/parser.js';
import { sourceAt, type Finding } from '../model.js';
import type { JsonFormat } from './parser.js';
import { objectOf, stringOf } from './values.js';

/** By name, or by the number that Protocol Buffers give it. Without one, a finding is a warning. */
const LEVELS = new Map<Json | undefined, Level>([
  ['ERROR', 'ERR'],
  [1, 'ERR'],
  ['INFO', 'INFO'],
  [3, 'INFO'],
]);

const KEYS = [
  'message',
  'location',
  'severity',
  'source',
  'code',
  'suggestions',
  'original_output',
  'related_locations',
];

/** Reviewdog's format, which Ruff and Biome write too. */
export const rdjson: JsonFormat = {
  name: 'rdjson',
  recognises: ({ has, keys }) =>
    keys.every((key) => ['diagnostics', 'source', 'severity'].includes(key)) &&
    (has('diagnostics[].location.path') || has('diagnostics', 'source.name')),
  read(results) {
    const findings = results.findings();
    const diagnostics: JsonObject[] = [];
    let tool: string | undefined;
    let severity: Json | undefined;

    function close(): void {
      findings.ran(tool);
      for (const each of diagnostics) findings.add(findingOf(each, { tool, severity }));
    }

    return {
      take: {
        'source.name': (value) => (tool = stringOf(value)),
        severity: (value) => (severity = value),
        'diagnostics[]': (value) => diagnostics.push(objectOf(value)),
      },
      leave: { '': close },
    };
  },
};

/** The same, with one finding on each line. */
export const rdjsonl: LineFormat = {
  name: 'rdjsonl',
  recognises: ({ has, keys }) =>
    has('message', 'location.path', 'location.range.start') &&
    keys.every((key) => KEYS.includes(key)),
  read(results) {
    const findings = results.findings();
    return {
      record(record) {
        const isOwn = 'message' in record && 'location' in record;
        if (isOwn) findings.add(findingOf(record, {}));
        return isOwn;
      },
    };
  },
};

function findingOf(each: JsonObject, usual: { tool?: string; severity?: Json }): Finding {
  return {
    level: LEVELS.get(each.severity ?? usual.severity) ?? 'WARN',
    tool: stringOf(valueAt(each, 'source.name')) ?? usual.tool,
    message: stringOf(each.message) ?? '',
    rule: stringOf(valueAt(each, 'code.value')),
    source: sourceAt(valueAt(each, 'location.path'), valueAt(each, 'location.range.start.line')),
  };
}
