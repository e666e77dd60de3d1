// Picks the reason out of the text that a test report gives for a failure.
import { truncate } from '../../base/truncate.js';
import { ASSERTION_VALUE, GO_TEST_MESSAGE } from '../../trace/assertions.js';
import { parseFrame } from '../../trace/frames.js';
import { parseLeadingLocation } from '../../trace/locations.js';
import { PYTHON_EXCEPTION } from '../../trace/python.js';

const MAX_LINES = 2000;
const MAX_DETAILS = 2;
const MAX_REASON_LENGTH = 300;
/** More than a cause can show, so that no pattern has to run over a line of megabytes. */
const MAX_LINE_LENGTH = 600;

/** Lines that say no more than that something failed. */
const FILLERS: readonly RegExp[] = [
  /^(?:(?:test|assertion|collection) )?(?:fail|failed|failure|error)\.?$/i,
  /^● /, // Jest's heading
  /^An error occurred (?:in an? `|while loading )/, // RSpec's heading
  /^(?:=== [A-Z]+ |--- (?:FAIL|PASS|SKIP): |FAIL\s|# \S+(?: \[\S+\])?$)/, // Go
  /^thread '.*panicked at \S+:$/, // Rust
  /^[\w\\]+::test\w+(?: with data set .*)?$/, // PHPUnit's heading
  /^(?:Failed test\b|\((?:in test file|from function) )/, // Perl, Bats
  /^[^\p{L}\d]*$|^══╡/u,
];
/** The heading of a diff, or a line of source code: `> 5 | total()`. */
const DIFF_OR_SOURCE = /^(?:[-+] (?:expected|received|actual)\b|>? ?\d+ \|)/i;

/**
 * For tools that do not print the reason first. Each function returns the lines from the reason on,
 * or undefined if the text is not its tool's. `first` is the first informative line.
 */
const REASON_FINDERS: readonly ((lines: string[], first: string) => string[] | undefined)[] = [
  function pytest(lines) {
    const last = lines.findLastIndex((line) => /^E +\S/.test(line));
    const start = lines.slice(0, last + 1).findLastIndex((line) => !/^E(?: |$)/.test(line)) + 1;
    const block = lines.slice(start, last + 1).map((line) => line.slice(1).trim());
    return last < 0 ? undefined : (skipTo(block, /^[\w.]+(?:Error|Exception)\b/) ?? block);
  },
  function python(lines, first) {
    if (!first.startsWith('Traceback (most recent call last)')) return undefined;
    const start = lines.findLastIndex((line) => line.startsWith('File "'));
    return skipTo(lines.slice(start + 1), PYTHON_EXCEPTION);
  },
  function goPanic(lines) {
    return skipTo(lines, /^(?:panic|fatal error): /)?.slice(0, 1);
  },
  function testify(lines) {
    return skipTo(skipTo(lines, /^Error Trace:/) ?? [], /^Error:/);
  },
  function goTest(lines) {
    const start = lines.findLastIndex((line) => GO_TEST_MESSAGE.test(line));
    return start < 0 ? undefined : lines.slice(start);
  },
  function nodeCrash(lines) {
    return skipTo(lines, /^Node\.js v\d/) && skipTo(lines, /^\w*Error\b/);
  },
  function rust(lines) {
    return skipTo(lines, /^thread '.*panicked at /);
  },
];

/** Returns the reason as one line. Redact `output` first, or a secret may be cut and then missed. */
export function findReason(output: string): string | undefined {
  // xUnit.net writes its line breaks as a backslash and `n`.
  const all = output
    .replace(/(?:\\r)?\\n(?=Expected:|Actual:)/g, '\n')
    .split('\n', MAX_LINES)
    .map((line) => truncate(line.trim(), MAX_LINE_LENGTH));
  const first = all.find(isInformative) ?? '';
  const lines =
    REASON_FINDERS.reduce<string[] | undefined>(
      (found, finder) => found ?? finder(all, first),
      undefined,
    ) ?? all;

  const start = lines.findIndex(isInformative);
  const [whole, ...below] = lines.slice(Math.max(0, start)).filter(Boolean);
  if (whole === undefined) return undefined;
  const message = parseLeadingLocation(whole)?.rest || whole;
  const endsInColon = message.endsWith(':');
  const details = below.slice(0, MAX_DETAILS);
  // A colon is followed either by values or by the rest of the sentence, but not by both.
  const expectsValues = !endsInColon || ASSERTION_VALUE.test(details[0] ?? '');
  const end = details.findIndex(
    (line) =>
      !isInformative(line) ||
      DIFF_OR_SOURCE.test(line) ||
      line.includes(message) ||
      ASSERTION_VALUE.test(line) !== expectsValues,
  );
  const rest = details
    .slice(0, end < 0 ? undefined : end)
    .join(', ')
    .replace(/\+ +where /g, 'where ');
  const separator = endsInColon ? ' ' : ASSERTION_VALUE.test(message) ? ', ' : ' — ';
  return truncate(
    (rest ? message + separator + rest : message).replace(/\s+/g, ' '),
    MAX_REASON_LENGTH,
  );
}

function isInformative(line: string): boolean {
  return (
    !FILLERS.some((pattern) => pattern.test(line)) &&
    !parseFrame(line) &&
    !/^at .* line \d+\.$/.test(line) &&
    parseLeadingLocation(line)?.rest !== ''
  );
}

function skipTo(lines: string[], pattern: RegExp): string[] | undefined {
  const start = lines.findIndex((line) => pattern.test(line));
  return start < 0 ? undefined : lines.slice(start);
}
