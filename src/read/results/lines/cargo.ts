import { stringifyJson, type Json, type JsonObject } from '../../../base/json.js';
import type { Source } from '../../../event/event.js';
import { asObject, asObjects, asString } from '../json/values.js';
import { sourceAt, type Finding } from '../model.js';
import { LibtestReader } from './libtest.js';
import type { LineFormat } from './parser.js';

const NAME = 'output of cargo';
const TOOL = 'cargo';
const REASONS: readonly (Json | undefined)[] = [
  'compiler-message',
  'compiler-artifact',
  'build-script-executed',
  'build-finished',
];
/** The compiler's own summary: `aborting due to 2 previous errors`, `1 warning emitted`. */
const SUMMARY = /^aborting due to |^\d+ warnings? emitted/;
/** A file of the standard library or of a dependency. */
const LIBRARY_FILE = /^<|^\/rustc\/|[\\/]\.(?:cargo|rustup)[\\/]/;

/** The output of `--message-format=json`, and of the tests that `cargo test` then runs. */
export const cargo: LineFormat = {
  name: NAME,
  recognisesRecord: ({ get, has, keys }) =>
    (REASONS.includes(get('reason')) && (keys[0] === 'reason' || has('package_id'))) ||
    (get('type') === 'suite' && get('event') === 'started' && has('test_count')),
  createReader(results) {
    const libtest = new LibtestReader(results);
    // A crate is compiled once as itself and once for its tests, so each warning comes twice.
    const seen = new Set<string>();
    let isBuilding = false;
    return {
      readRecord(record) {
        if (!REASONS.includes(record.reason)) return libtest.readRecord(record);
        const findings = results.findings();
        findings.addTool(TOOL);
        isBuilding = record.reason !== 'build-finished';
        if (record.success === false && findings.errorCount === 0) {
          findings.addError(
            TOOL,
            'the build failed without an error from the compiler, so see what cargo printed',
          );
        }
        const finding =
          record.reason === 'compiler-message' && parseCompilerMessage(asObject(record.message));
        const key = stringifyJson(finding);
        if (finding && !seen.has(key)) findings.add(finding);
        seen.add(key);
        return true;
      },
      readText: (text) => libtest.readText(text),
      end() {
        if (isBuilding) results.markDamaged(NAME, 'cut off');
        libtest.end();
      },
    };
  },
};

function parseCompilerMessage({
  level,
  message,
  code,
  spans,
  rendered,
}: JsonObject): Finding | undefined {
  const text = asString(message) ?? '';
  if (level === 'failure-note' || SUMMARY.test(text)) return undefined;
  return {
    level: level === 'warning' ? 'WARN' : level === 'note' || level === 'help' ? 'INFO' : 'ERR',
    tool: TOOL,
    message: text,
    rule: asString(asObject(code).code),
    source: findSource(asObjects(spans).find((span) => span.is_primary === true) ?? {}),
    output: asString(rendered),
  };
}

/** Follows a library's macro back to the place where it was used. */
function findSource(primary: JsonObject): Source | undefined {
  let span = primary;
  while (LIBRARY_FILE.test(asString(span.file_name) ?? '') && span.expansion) {
    span = asObject(asObject(span.expansion).span);
  }
  return sourceAt(span.file_name, span.line_start);
}
