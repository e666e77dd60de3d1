// Quotes a statement whole, where a tool has spread it over several lines.
import { ASSERTION_HEADINGS, ASSERTION_VALUE } from '../trace/assertions.js';
import { CARETS, CODE_FRAME_LINE } from '../trace/code-frames.js';
import { POWERSHELL_MESSAGE } from '../trace/powershell.js';
import type { Line } from './log.js';
import { isError } from './rules/types.js';

/** What a cause quotes: a part of a line, and perhaps the lines that go on with it. */
export interface Quote {
  line: Line;
  /** `line` and the further lines. */
  lines: Line[];
  text: string;
}

/** Left out of a quote: a test's duration, a ruler, MSBuild's project and Maven's pointer to help. */
const SUFFIX =
  / (?:[[(][\d.]+ ?[mµ]?s[\])]|[─━]+|\[\S+(?:proj|\.slnx?)(?:::\S+)?\]|-> \[Help 1\])$/;
/** No tool wraps its lines at fewer columns than this. */
const MIN_WRAP_WIDTH = 66;
const MAX_WRAP_WIDTH = 125;
export const MAX_WRAPPED_LINES = 4;
/** A sentence does not end with one of these. */
const OPEN_END =
  /(?:,|\b(?:a|an|the|of|to|in|on|for|with|from|by|and|or|but|is|was|has|have|be|that|because|it|not))$/;
const SENTENCE_END = /[.?!\]]$/;
/** How many lines below a message its values may be, and how many lines of them are quoted. */
const MAX_VALUE_DISTANCE = 12;
const MAX_VALUE_LINES = 4;

const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim().replace(SUFFIX, '');

export function quote(line: Line, text = line.text): Quote {
  return { line, lines: [line], text: tidy(text) };
}

/** Appends the `texts` of further lines to a quote. */
export function extend(
  start: Quote,
  more: readonly Line[],
  texts: readonly string[],
  joint: string,
): Quote {
  const text = texts.reduce(
    (all, next) => `${all}${all.endsWith(':') ? ' ' : joint}${tidy(next)}`,
    start.text,
  );
  return { ...start, lines: [...start.lines, ...more], text };
}

function linesBelow({ lines }: Quote, block: readonly Line[]): readonly Line[] {
  const last = lines.at(-1)?.index ?? 0;
  return block.filter(({ index }) => index > last);
}

/** Adds the lines on which the tool has wrapped the quote's sentence. */
export function unwrap(start: Quote, block: readonly Line[]): Quote {
  const below = linesBelow(start, block).slice(0, MAX_WRAPPED_LINES);
  if (start.line.text.startsWith('| ') && tidy(start.line.text.slice(2)) === start.text) {
    const texts = below.map(({ text }) => POWERSHELL_MESSAGE.exec(text)?.groups?.name);
    const count = [...texts, undefined].indexOf(undefined);
    return extend(start, below.slice(0, count), texts.slice(0, count) as string[], ' ');
  }
  const wrapped: Line[] = [];
  let sure = 0;
  let last = start.line;
  for (const line of below) {
    if (!mayContinue(last, line)) break;
    wrapped.push(line);
    if (OPEN_END.test(last.text) || SENTENCE_END.test(line.text)) sure = wrapped.length;
    last = line;
  }
  const lines = wrapped.slice(0, sure);
  return extend(
    start,
    lines,
    lines.map(({ text }) => text),
    ' ',
  );
}

/** Whether the line's first word could not have fitted on the line above, whose sentence is open. */
function mayContinue(above: Line, line: Line): boolean {
  const { text, index, indent, frame, location, rule } = line;
  const width = above.indent + above.text.length;
  const [word = ''] = text.split(' ', 1);
  return (
    index === above.index + 1 &&
    indent >= above.indent &&
    width <= MAX_WRAP_WIDTH &&
    width + word.length >= MIN_WRAP_WIDTH &&
    /[\p{L}\d,'"`]$/u.test(above.text) &&
    (OPEN_END.test(above.text) ? /^[\p{L}\d'"`(/]/u : /^[\p{Ll}'"`(]/u).test(text) &&
    !word.endsWith(':') &&
    !frame &&
    !location &&
    (!rule || (isError(rule) && rule.type !== 'genericError' && rule.type !== 'exception'))
  );
}

/** Adds both sides of an assertion, if the quote lacks them: `Expected: 90, Received: 81`. */
export function addValues(start: Quote, block: readonly Line[]): Quote {
  const near = linesBelow(start, block).slice(0, MAX_VALUE_DISTANCE);
  const end = near.findIndex(({ frame, text }) => frame ?? /^> *\d+ \|/.test(text));
  const below = near.slice(0, end < 0 ? undefined : end).filter(({ text }) => text !== '');
  const isHeading = ASSERTION_HEADINGS.some((pattern) => pattern.test(start.line.text));
  const values = [findLabelledValues(start, below), ...(isHeading ? [findChange(below)] : [])].find(
    (lines) => lines.length > 0,
  );
  const lines = values ?? (start.text.endsWith(':') ? findIntroduced(below) : []);
  const texts = lines.map(textOfValue);
  const isKnown = (text: string): boolean =>
    start.text.includes(text.replace(/^[^:]*: +/, '').replace(/,$/, ''));
  const isLabel = ASSERTION_VALUE.test(start.text);
  return !isLabel && texts.every(isKnown) ? start : extend(start, lines, texts, ', ');
}

/** Test::More comments its values, pytest marks them, and Node lists them as properties. */
const textOfValue = ({ text }: Line): string => text.replace(/^(?:#|E) +/, '').replace(/,$/, '');

/** The lines such as `Received: 81`, each with the line below it if that holds its value. */
function findLabelledValues(start: Quote, below: readonly Line[]): Line[] {
  const isLabelled = (line: Line): boolean =>
    ASSERTION_VALUE.test(textOfValue(line)) && !line.text.includes('+  where');
  const lines = below.filter((line, at) => {
    const above = below[at - 1] ?? start.line;
    const holdsValue = isLabelled(above) && above.text.endsWith(':') && line.indent > above.indent;
    return holdsValue || (isLabelled(line) && !/[[{]$/.test(line.text));
  });
  const labels = [start.line, ...lines].filter(isLabelled);
  // GoogleTest gives each value below its expression, so there all the lines are needed.
  if (labels.some(({ text }) => text.startsWith('Which is:'))) return [];
  return labels.length >= 2 || /^Expected nothing/.test(start.text)
    ? lines.slice(0, MAX_VALUE_LINES)
    : [];
}

/** The first removed and the first added line of a diff, apart from its legend. */
export function findChange(lines: readonly Line[]): Line[] {
  const changed = lines.filter(
    ({ text }) => !/^(?:-{3}|\+{3}|[-+] (?:expected|received|actual|snapshot)\b)/i.test(text),
  );
  return ['-', '+']
    .flatMap(
      (sign) => changed.find(({ text }) => text.startsWith(sign) && /[\p{L}\d]/u.test(text)) ?? [],
    )
    .sort((a, b) => a.index - b.index);
}

/** What a line that ends with a colon introduces. */
function findIntroduced(below: readonly Line[]): Line[] {
  const lines: Line[] = [];
  for (const [at, line] of below.entries()) {
    const isSource = CODE_FRAME_LINE.test(line.text) || CARETS.test(below[at + 1]?.text ?? '');
    const last = lines.at(-1);
    const isApart = last && (line.index > last.index + 1 || line.indent < (lines[0]?.indent ?? 0));
    if (isSource || isApart || lines.length === MAX_VALUE_LINES) break;
    if (last && line.indent === 0 && !last.text.endsWith(':')) break;
    lines.push(line);
  }
  return lines;
}
