// Chooses the lines of the log that are shown with a failure, and joins them.
import type { Candidate } from './candidate.js';
import { RULER, condenseBlock } from './condense.js';
import { NOT_KEPT, type Line, type Log } from './log.js';
import { SCORES, isNoise, ofType } from './rules/types.js';
import { shortenAroundError, shortenLastLine } from './shorten.js';
import type { Locate } from './source.js';

/** A log of up to this many lines fits in an excerpt. */
const MAX_WHOLE_LOG_LINES = 40;
/** How many lines may explain the likeliest cause, another cause, and a runner-up. */
const MAX_EXPLAINING_LINES = { first: 20, other: 8, runnerUp: 3 };
/** Once the excerpt has this many lines, further causes get no explaining lines. */
const LONG_EXCERPT_LINES = 26;
/** How many of the last lines are searched for summaries and for the end of the output. */
const MAX_TAIL_LINES = 200;
const MAX_SUMMARIES = 3;
const MAX_LAST_LINES = 4;
/** A gap of up to this many empty lines and rulers is shown as one empty line. */
const MAX_BLANK_GAP = 4;
/** If the cause is uncertain, this many lines are shown from the log's end and before the cause. */
const UNCERTAIN_CONTEXT = { end: 10, before: 3 };

const RUNNER_EXIT = /^Process completed with exit code/;

const statesOutcome = ofType('summary', 'wrapperFailure');

/** All the lines, if there are few enough. The runner's line on the exit code is not output. */
export function pickShortLog(log: Log): Line[] | undefined {
  if (log.raw.length > MAX_WHOLE_LOG_LINES) return undefined;
  const lines = lastLines(log, log.raw.length);
  const own = lines.filter(({ label, text }) => label !== '::error' || !RUNNER_EXIT.test(text));
  return own.length > 0 ? own : lines;
}

/** The last `count` lines before the epilogue. */
export function pickEnd(log: Log, count: number): Line[] {
  const lines = lastLines(log, MAX_TAIL_LINES);
  const isEpilogue = ({ text, rule }: Line): boolean => text === '' || rule?.type === 'epilogue';
  const end = lines.findLastIndex((line) => !isEpilogue(line)) + 1 || lines.length;
  return lines.slice(0, end).slice(-count);
}

/** The causes come first, in order of likelihood. The other lines follow in the order of the log. */
export function pickExcerpt(
  log: Log,
  causes: readonly Candidate[],
  runnersUp: readonly Candidate[],
  locate: Locate | undefined,
): Line[] {
  const { first, other, runnerUp } = MAX_EXPLAINING_LINES;
  const lines = new Set<Line>();
  for (const candidate of causes) {
    const maxLines = lines.size === 0 ? first : lines.size < LONG_EXCERPT_LINES ? other : 0;
    for (const line of condenseBlock(candidate, maxLines, locate)) lines.add(line);
  }
  const inBlocks = new Set(causes.flatMap(({ block }) => block));
  const rest = [
    ...runnersUp.flatMap((candidate) => condenseBlock(candidate, runnerUp, locate)),
    ...(causes[0] ? pickContext(log, causes[0]).filter((line) => !inBlocks.has(line)) : []),
  ];
  return [...new Set([...lines, ...rest.sort((a, b) => a.index - b.index)])];
}

function lastLines(log: Log, count: number): Line[] {
  const start = Math.max(0, log.raw.length - count);
  return log.raw.slice(start).map((_, offset) => log.at(start + offset));
}

function isInformative({ text, rule, frame }: Line): boolean {
  return (
    /[\p{L}\d]/u.test(text) &&
    text !== NOT_KEPT &&
    !frame &&
    !isNoise(rule) &&
    rule?.type !== 'testPassed'
  );
}

/** The tool's summaries. The less certain the cause is, the more other lines are added. */
function pickContext(log: Log, { line, block: [first = line], strength }: Candidate): Line[] {
  const tail = lastLines(log, MAX_TAIL_LINES).filter(isInformative);
  const toolTail = tail.filter(({ stream }) => stream === line.stream || stream === '');
  const outcomes = toolTail.filter(({ rule }) => statesOutcome(rule));
  const summaries = [...new Map(outcomes.map((each) => [each.text, each])).values()].slice(
    -MAX_SUMMARIES,
  );
  if (strength < SCORES.exception) {
    const before = [...log.above(first, UNCERTAIN_CONTEXT.before)].filter(isInformative);
    return [...before, ...summaries, ...tail.slice(-UNCERTAIN_CONTEXT.end)];
  }
  if (strength >= SCORES.crash && summaries.length > 0) return summaries;
  const isLaterMessage = ({ index, indent, rule }: Line): boolean =>
    index > line.index && indent < 2 && rule?.type !== 'warning';
  return [...summaries, ...toolTail.slice(-MAX_LAST_LINES).filter(isLaterMessage)];
}

/** Joins lines, and marks where others were left out or the order is not the log's. */
export function renderExcerpt(log: Log, lines: readonly Line[]): string | undefined {
  const shown: string[] = [];
  const all = new Set(lines);
  let previous: Line | undefined;
  for (const line of lines) {
    const isBlank = line.shown.trim() === '';
    if (isBlank && !previous) continue;
    const gap = previous ? describeGap(log, previous, line, all) : undefined;
    if (gap && shown.at(-1) === '') shown.pop();
    if (gap !== undefined && !(gap === '' && shown.at(-1) === '')) shown.push(gap);
    previous = line;
    if (isBlank && (gap || shown.at(-1) === '')) continue;
    const isLast = line.index === log.raw.length - 1;
    shown.push(isLast ? shortenLastLine(line.shown) : shortenAroundError(line.shown));
  }
  return shown.join('\n').trimEnd() || undefined;
}

/** The line to show between two lines of an excerpt, or undefined if they are neighbours. */
function describeGap(log: Log, from: Line, to: Line, shown: ReadonlySet<Line>): string | undefined {
  const count = to.index - from.index - 1;
  if (count === 0) return undefined;
  if (count < 0) return '[… earlier …]';
  if ([...shown].some(({ index }) => index > from.index && index < to.index)) return '[… later …]';
  const skipped = log.raw.slice(from.index + 1, to.index);
  if (skipped.includes(NOT_KEPT)) return NOT_KEPT;
  const isBlank = (_: string, offset: number): boolean =>
    RULER.test(log.at(from.index + 1 + offset).text);
  if (count <= MAX_BLANK_GAP && skipped.every(isBlank)) return '';
  // A single line takes no more room than the mark that would replace it.
  const only = log.at(from.index + 1);
  if (count === 1 && isInformative(only)) return shortenAroundError(only.shown);
  return `[… ${count} ${count === 1 ? 'line' : 'lines'} …]`;
}
