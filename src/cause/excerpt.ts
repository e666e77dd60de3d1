import { RULER, essenceOf } from './condense.js';
import type { Candidate } from './candidate.js';
import { NOT_KEPT, type Line, type Log } from './log.js';
import { SCORES, isClosing, isNoise } from './rules/rule.js';
import { aroundError, toEnd } from './shorten.js';
import type { Locate } from './source.js';

const WHOLE_UP_TO = 40;
/** How many lines may explain the likeliest cause, another cause, and a line that is no cause. */
const ROOM = { first: 20, other: 8, runnerUp: 3 };
/** Once the excerpt is this long, further causes are cut to their statement. */
const ROOMY = 26;
const FURTHEST_CLOSING = 200;
const MOST_SUMMARIES = 3;
const LAST_LINES = 4;
/** So many empty lines and rulers become one empty line. */
const LONGEST_BLANK = 4;
/** How many lines are shown of the end and before the cause, where that cause is in doubt. */
const IN_DOUBT = { end: 10, before: 3 };

/** The end of the output without its epilogue, or all of a short one. */
export function endOf(log: Log, count: number): Line[] {
  const { length } = log.raw;
  const lines = lastLines(log, length <= WHOLE_UP_TO ? length : FURTHEST_CLOSING);
  if (length <= WHOLE_UP_TO) return lines;
  const isEpilogue = ({ text, rule }: Line): boolean => text === '' || rule?.role === 'epilogue';
  const end = lines.findLastIndex((line) => !isEpilogue(line)) + 1 || lines.length;
  return lines.slice(0, end).slice(-count);
}

/** The likeliest cause with its explanation, then the others, then the rest in the order of the log. */
export function linesAbout(
  log: Log,
  causes: readonly Candidate[],
  runnersUp: readonly Candidate[],
  locate: Locate | undefined,
): Line[] {
  const lines = new Set<Line>();
  for (const candidate of causes) {
    const room = lines.size === 0 ? ROOM.first : lines.size < ROOMY ? ROOM.other : 0;
    for (const line of essenceOf(candidate, room, locate)) lines.add(line);
  }
  const inBlocks = new Set(causes.flatMap(({ block }) => block));
  const rest = [
    ...runnersUp.flatMap((candidate) => essenceOf(candidate, ROOM.runnerUp, locate)),
    ...(causes[0] ? contextOf(log, causes[0]).filter((line) => !inBlocks.has(line)) : []),
  ];
  return [...new Set([...lines, ...rest.sort((a, b) => a.index - b.index)])];
}

function lastLines(log: Log, count: number): Line[] {
  const start = Math.max(0, log.raw.length - count);
  return log.raw.slice(start).map((_, offset) => log.at(start + offset));
}

function tells({ text, rule, frame }: Line): boolean {
  return (
    /[\p{L}\d]/u.test(text) &&
    text !== NOT_KEPT &&
    !frame &&
    !isNoise(rule) &&
    rule?.role !== 'passed'
  );
}

/** The tool's closing summary. The less sure the cause, the more of what stands around it and at the end. */
function contextOf(log: Log, { line, block: [first = line], strength }: Candidate): Line[] {
  const end = lastLines(log, FURTHEST_CLOSING).filter(tells);
  const ofTool = end.filter(({ stream }) => stream === line.stream || stream === '');
  const closings = ofTool.filter(
    ({ rule }) => rule && isClosing(rule) && rule.score === SCORES.summary,
  );
  const summaries = [...new Map(closings.map((each) => [each.text, each])).values()].slice(
    -MOST_SUMMARIES,
  );
  if (strength < SCORES.exception) {
    const before = [...log.above(first, IN_DOUBT.before)].filter(tells);
    return [...before, ...summaries, ...end.slice(-IN_DOUBT.end)];
  }
  if (strength >= SCORES.crash && summaries.length > 0) return summaries;
  const isNews = ({ index, indent, rule }: Line): boolean =>
    index > line.index && indent < 2 && rule?.role !== 'warning';
  return [...summaries, ...ofTool.slice(-LAST_LINES).filter(isNews)];
}

/** Joins lines, and marks where others were left out or the order is not the log's. */
export function render(log: Log, lines: readonly Line[]): string | undefined {
  const shown: string[] = [];
  const all = new Set(lines);
  let previous: Line | undefined;
  for (const line of lines) {
    const isBlank = line.shown.trim() === '';
    if (isBlank && !previous) continue;
    const gap = previous ? gapBetween(log, previous, line, all) : undefined;
    if (gap && shown.at(-1) === '') shown.pop();
    if (gap !== undefined && !(gap === '' && shown.at(-1) === '')) shown.push(gap);
    previous = line;
    if (isBlank && (gap || shown.at(-1) === '')) continue;
    shown.push(line.index === log.raw.length - 1 ? toEnd(line.shown) : aroundError(line.shown));
  }
  return shown.join('\n').trimEnd() || undefined;
}

function gapBetween(log: Log, from: Line, to: Line, shown: ReadonlySet<Line>): string | undefined {
  const count = to.index - from.index - 1;
  if (count === 0) return undefined;
  if (count < 0) return '[… earlier …]';
  if ([...shown].some(({ index }) => index > from.index && index < to.index)) return '[… later …]';
  const skipped = log.raw.slice(from.index + 1, to.index);
  if (skipped.includes(NOT_KEPT)) return NOT_KEPT;
  const isBlank = (_: string, offset: number): boolean =>
    RULER.test(log.at(from.index + 1 + offset).text);
  if (count <= LONGEST_BLANK && skipped.every(isBlank)) return '';
  // A mark would take as much room as one line.
  const only = log.at(from.index + 1);
  if (count === 1 && tells(only)) return aroundError(only.shown);
  return `[… ${count} ${count === 1 ? 'line' : 'lines'} …]`;
}
