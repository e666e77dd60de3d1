import { frameIn } from '../../trace/frames.js';
import { leadingPlace } from '../../trace/locations.js';
import { cutEnd } from '../../cause/shorten.js';

const MOST_LINES = 2000;
const MOST_DETAILS = 2;
/** More than a cause can show, so that no pattern has to run over a line of megabytes. */
const LONGEST_LINE = 600;

/** Lines that say no more than that something failed. */
const FILLER: readonly RegExp[] = [
  /^(?:(?:test|assertion|collection) )?(?:fail|failed|failure|error)\.?$/i,
  /^● /, // Jest's heading
  /^An error occurred (?:in an? `|while loading )/, // RSpec's
  /^(?:=== [A-Z]+ |--- (?:FAIL|PASS|SKIP): |FAIL\s|# \S+(?: \[\S+\])?$)/, // Go
  /^thread '.*panicked at \S+:$/, // Rust
  /^[\w\\]+::test\w+(?: with data set .*)?$/, // PHPUnit's heading
  /^(?:Failed test\b|\((?:in test file|from function) )/, // Perl, Bats
  /^[^\p{L}\d]*$|^══╡/u,
];
/** Lines that complete the one before: `Expected: 90`, `+  where 81 = total(100)`. */
const DETAIL =
  /^(?:(?:expected|received|actual|got|want|but was|which is|left|right)\b[\w ]{0,20}:|\+ +where )/i;
/** The heading of a diff, or a line of source code: `> 5 | total()`. */
const LISTING = /^(?:[-+] (?:expected|received|actual)\b|>? ?\d+ \|)/i;

/** For tools that do not lead with the reason: the lines from the reason on, if it is theirs. */
const REASONS: readonly ((lines: string[], first: string) => string[] | undefined)[] = [
  function pytest(lines) {
    const last = lines.findLastIndex((line) => /^E +\S/.test(line));
    const start = lines.slice(0, last + 1).findLastIndex((line) => !/^E(?: |$)/.test(line)) + 1;
    const block = lines.slice(start, last + 1).map((line) => line.slice(1).trim());
    return last < 0 ? undefined : (from(block, /^[\w.]+(?:Error|Exception)\b/) ?? block);
  },
  function python(lines, first) {
    if (!first.startsWith('Traceback (most recent call last)')) return undefined;
    const start = lines.findLastIndex((line) => line.startsWith('File "'));
    return from(lines.slice(start + 1), /^[A-Za-z_][\w.]*(?:: |$)/);
  },
  function goPanic(lines) {
    return from(lines, /^(?:panic|fatal error): /)?.slice(0, 1);
  },
  function testify(lines) {
    return from(from(lines, /^Error Trace:/) ?? [], /^Error:/);
  },
  function goTest(lines) {
    const start = lines.findLastIndex((line) => /^\w+_test\.go:\d+: /.test(line));
    return start < 0 ? undefined : lines.slice(start);
  },
  function nodeCrash(lines) {
    return from(lines, /^Node\.js v\d/) && from(lines, /^\w*Error\b/);
  },
  function rust(lines) {
    return from(lines, /^thread '.*panicked at /);
  },
];

/** The line or two of a failure's output that say why, as one line. Give it redacted text. */
export function reasonIn(output: string): string | undefined {
  // xUnit.net spells its line breaks out.
  const all = output
    .replace(/(?:\\r)?\\n(?=Expected:|Actual:)/g, '\n')
    .split('\n', MOST_LINES)
    .map((line) => cutEnd(line.trim(), LONGEST_LINE));
  const first = all.find(isTelling) ?? '';
  const lines =
    REASONS.reduce<string[] | undefined>((found, rule) => found ?? rule(all, first), undefined) ??
    all;

  const start = lines.findIndex(isTelling);
  const [whole, ...below] = lines.slice(Math.max(0, start)).filter(Boolean);
  if (whole === undefined) return undefined;
  const lead = leadingPlace(whole)?.rest || whole;
  const isOpen = lead.endsWith(':');
  const details = below.slice(0, MOST_DETAILS);
  // After a colon come either details or the rest of the sentence, but not one and then the other.
  const wantsDetails = !isOpen || DETAIL.test(details[0] ?? '');
  const end = details.findIndex(
    (line) =>
      !isTelling(line) ||
      LISTING.test(line) ||
      line.includes(lead) ||
      DETAIL.test(line) !== wantsDetails,
  );
  const rest = details
    .slice(0, end < 0 ? undefined : end)
    .join(', ')
    .replace(/\+ +where /g, 'where ');
  const joint = isOpen ? ' ' : DETAIL.test(lead) ? ', ' : ' — ';
  return cutEnd((rest ? lead + joint + rest : lead).replace(/\s+/g, ' '));
}

function isTelling(line: string): boolean {
  return (
    !FILLER.some((pattern) => pattern.test(line)) &&
    !frameIn(line) &&
    !/^at .* line \d+\.$/.test(line) &&
    leadingPlace(line)?.rest !== ''
  );
}

function from(lines: string[], pattern: RegExp): string[] | undefined {
  const start = lines.findIndex((line) => pattern.test(line));
  return start < 0 ? undefined : lines.slice(start);
}
