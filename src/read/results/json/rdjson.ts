// Reviewdog's diagnostic format, which Ruff and Biome also write.
import { valueAt, type Json, type JsonObject } from '../../../base/json.js';
import type { Level } from '../../../event/level.js';
import type { LineFormat } from '../lines/parser.js';
import { sourceAt, type Finding } from '../model.js';
import type { JsonFormat } from './parser.js';
import { asObject, asString } from './values.js';

/** A severity is a name, or its number in the Protocol Buffers enum. Any other is a warning. */
const LEVELS = new Map<Json | undefined, Level>([
  ['ERROR', 'ERR'],
  [1, 'ERR'],
  ['INFO', 'INFO'],
  [3, 'INFO'],
]);

const DOCUMENT_KEYS = ['diagnostics', 'source', 'severity'];
const DIAGNOSTIC_KEYS = [
  'message',
  'location',
  'severity',
  'source',
  'code',
  'suggestions',
  'original_output',
  'related_locations',
];

/** What a document states for all of its diagnostics. */
interface Defaults {
  tool?: string;
  severity?: Json;
}

/** One document with a list of diagnostics. */
export const rdjson: JsonFormat = {
  name: 'rdjson',
  recognises: ({ has, keys }) =>
    keys.every((key) => DOCUMENT_KEYS.includes(key)) &&
    (has('diagnostics[].location.path') || has('diagnostics', 'source.name')),
  createReader(results) {
    const findings = results.findings();
    // The diagnostics are kept until the end, because the defaults may come after them.
    const diagnostics: JsonObject[] = [];
    const defaults: Defaults = {};

    function closeDocument(): void {
      findings.addTool(defaults.tool);
      for (const diagnostic of diagnostics) findings.add(parseDiagnostic(diagnostic, defaults));
    }

    return {
      onValue: {
        'source.name': (value) => (defaults.tool = asString(value)),
        severity: (value) => (defaults.severity = value),
        'diagnostics[]': (value) => diagnostics.push(asObject(value)),
      },
      onClose: { '': closeDocument },
    };
  },
};

/** One diagnostic on each line. */
export const rdjsonl: LineFormat = {
  name: 'rdjsonl',
  recognisesRecord: ({ has, keys }) =>
    has('message', 'location.path', 'location.range.start') &&
    keys.every((key) => DIAGNOSTIC_KEYS.includes(key)),
  createReader(results) {
    const findings = results.findings();
    return {
      readRecord(record) {
        const isDiagnostic = 'message' in record && 'location' in record;
        if (isDiagnostic) findings.add(parseDiagnostic(record));
        return isDiagnostic;
      },
    };
  },
};

function parseDiagnostic(diagnostic: JsonObject, defaults: Defaults = {}): Finding {
  const get = (path: string): Json | undefined => valueAt(diagnostic, path);
  return {
    level: LEVELS.get(diagnostic.severity ?? defaults.severity) ?? 'WARN',
    tool: asString(get('source.name')) ?? defaults.tool,
    message: asString(diagnostic.message) ?? '',
    rule: asString(get('code.value')),
    source: sourceAt(get('location.path'), get('location.range.start.line')),
  };
}
