import type { Json, JsonObject } from '../../../base/json.js';
import type { Source } from '../../../event/event.js';
import { asObject, asObjects, asString } from '../json/values.js';
import { sourceAt, type Finding } from '../model.js';
import { Libtest } from './libtest.js';
import type { LineFormat } from './parser.js';

const NAME = 'output of cargo';
const TOOL = 'cargo';
const REASONS: readonly (Json | undefined)[] = [
  'compiler-message',
  'compiler-artifact',
  'build-script-executed',
  'build-finished',
];
/** The compiler's own summing up: `aborting due to 2 previous errors`, `1 warning emitted`. */
const TALLY = /^aborting due to |^\d+ warnings? emitted/;
/** A macro of the standard library or of a dependency. */
const FOREIGN_FILE = /^<|^\/rustc\/|[\\/]\.(?:cargo|rustup)[\\/]/;

/** `--message-format=json`, and the tests that `cargo test` then runs. */
export const cargo: LineFormat = {
  name: NAME,
  recognises: ({ get, has, keys }) =>
    (REASONS.includes(get('reason')) && (keys[0] === 'reason' || has('package_id'))) ||
    (get('type') === 'suite' && get('event') === 'started' && has('test_count')),
  read(results) {
    const libtest = new Libtest(results);
    // A crate is compiled once as itself and once for its tests, and has each warning twice.
    const seen = new Set<string>();
    let isBuilding = false;
    return {
      record(record) {
        if (!REASONS.includes(record.reason)) return libtest.record(record);
        const findings = results.findings();
        findings.ran(TOOL);
        isBuilding = record.reason !== 'build-finished';
        if (record.success === false && findings.errors === 0) {
          findings.error(
            TOOL,
            'the build failed without an error from the compiler, so see what cargo printed',
          );
        }
        const finding = record.reason === 'compiler-message' && findingOf(asObject(record.message));
        const key = JSON.stringify(finding);
        if (finding && !seen.has(key)) findings.add(finding);
        seen.add(key);
        return true;
      },
      text: (text) => libtest.text(text),
      end() {
        if (isBuilding) results.broken(NAME, 'cut off');
        libtest.end();
      },
    };
  },
};

function findingOf({ level, message, code, spans, rendered }: JsonObject): Finding | undefined {
  const text = asString(message) ?? '';
  if (level === 'failure-note' || TALLY.test(text)) return undefined;
  return {
    level: level === 'warning' ? 'WARN' : level === 'note' || level === 'help' ? 'INFO' : 'ERR',
    tool: TOOL,
    message: text,
    rule: asString(asObject(code).code),
    source: sourceOf(asObjects(spans).find((span) => span.is_primary === true) ?? {}),
    output: asString(rendered),
  };
}

function sourceOf(primary: JsonObject): Source | undefined {
  let span = primary;
  while (FOREIGN_FILE.test(asString(span.file_name) ?? '') && span.expansion) {
    span = asObject(asObject(span.expansion).span);
  }
  return sourceAt(span.file_name, span.line_start);
}
