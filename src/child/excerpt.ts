import type { Redacted } from '../redact/redactor.js';

/** How compilers, test runners and runtimes introduce a failure. */
const NAMES_A_FAILURE = new RegExp(
  [
    /(?:^|[\s:\]])(?:fatal )?error(?: ?\[?[A-Z]{1,4}\d{3,5}\]?)?:/,
    /^\s*(?:Uncaught |Caused by: |E {2,})?(?:[\w.$]{0,120}(?:Error|Exception))(?::| \[|$)/,
    /^(?:Traceback \(most recent|Exception in thread|panic:|fatal:|--- FAIL|FAIL(?:ED)?\b|\[?(?:ERROR|FATAL)\b)/,
    /^\s*(?:● (?!Console)|not ok \d|Tests?: +\d+ failed|\d+:\d+ +error )/,
    /panicked at|undefined reference|Segmentation fault|: \*\*\* |: (?:command )?not found$|^npm (?:error|ERR!)/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
);
/** Looked for only when nothing matches the above. */
const HINTS_AT_FAILURE =
  /(?<![\w./-]|\b(?:0|no) )(?:error|fail(?:ed|ure)|fatal|cannot|denied|refused|timed out)(?![\w/-]|\.\w)/i;
const PASSED = /^\s*(?:[✓✔√]|ok\b|PASS\b)/;

const WHOLE_UP_TO = 40;
const TAIL_LINES = 12;
const FIRST_FAILURES = 4;
const LAST_FAILURES = 2;
const LINES_BEFORE = 2;
const LINES_AFTER = 3;
const LONGEST_BLOCK = 24;
const LONGEST_LINE = 300;
const GAP = '[… output not kept …]';

/** Picks what a reviewer needs of a failed command's output: its first and last errors, and its end. */
export function excerpt(parts: readonly Redacted<string>[]): string | undefined {
  const lines = parts
    .map((part) => part.trimEnd())
    .join(`\n${GAP}\n`)
    .split('\n')
    .map(lastFrame);
  const keep = new Set<number>();
  const mark = (from: number, to: number): void => {
    for (let index = Math.max(0, from); index < Math.min(to, lines.length); index++) {
      keep.add(index);
    }
  };
  mark(lines.length <= WHOLE_UP_TO ? 0 : lines.length - TAIL_LINES, lines.length);

  let blocks = findBlocks(lines, NAMES_A_FAILURE);
  if (blocks.length === 0) blocks = findBlocks(lines, HINTS_AT_FAILURE);
  for (const [start, end] of [
    ...blocks.slice(0, FIRST_FAILURES),
    ...blocks.slice(-LAST_FAILURES),
  ]) {
    mark(start - LINES_BEFORE, Math.min(end, start + LONGEST_BLOCK - LINES_AFTER));
    mark(Math.max(start, end - LINES_AFTER), end);
  }

  const shown: string[] = [];
  let next = 0;
  for (const index of [...keep].sort((a, b) => a - b)) {
    if (index - next === 1) shown.push(shorten(lines[next] ?? '', false));
    else if (index > next) shown.push(`[… ${index - next} lines …]`);
    shown.push(shorten(lines[index] ?? '', index === lines.length - 1));
    next = index + 1;
  }
  return shown.join('\n').replace(/^\n+/, '') || undefined;
}

function lastFrame(line: string): string {
  const text = line.trimEnd();
  return text.slice(text.lastIndexOf('\r') + 1);
}

/** Each line that matches, with the indented lines that explain it: a code frame, a diff, a trace. */
function findBlocks(lines: readonly string[], pattern: RegExp): [start: number, end: number][] {
  const matches = (index: number): boolean => {
    const line = lines[index]?.slice(0, 2000) ?? '';
    return pattern.test(line) && !PASSED.test(line);
  };
  const blocks: [number, number][] = [];
  for (let start = 0; start < lines.length; start++) {
    if (!matches(start)) continue;
    let end = start + 1;
    const explains = (): boolean =>
      end <= start + LINES_AFTER || /^(?:\s|$|\d+ +\|)/.test(lines[end] ?? '');
    while (end < lines.length && explains() && !matches(end)) end++;
    blocks.push([start, end]);
    start = end - 1;
  }
  return blocks;
}

/** Shortens a line around its error, at spaces: the runner cannot mask half a secret. */
function shorten(line: string, isLast: boolean): string {
  if (line.length <= LONGEST_LINE) return line;
  const failure = line.slice(0, 2000).search(NAMES_A_FAILURE);
  const from = failure >= 0 ? Math.max(0, failure - 100) : isLast ? line.length - LONGEST_LINE : 0;
  let text = line.slice(from, from + LONGEST_LINE);
  if (from > 0) text = `…${text.replace(/^(?:[!-~]{0,200}(?![!-~]))?[\udc00-\udfff]?/, '')}`;
  if (from + LONGEST_LINE < line.length) {
    text = `${text.replace(/(?<![!-~])[!-~]{1,200}$|[\ud800-\udbff]$/, '')}…`;
  }
  return text;
}
