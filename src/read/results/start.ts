import { countLines } from '../../base/words.js';
import { Prefix, prefixEnds } from '../formats/prefix.js';
import { readLine } from '../formats/text/lines.js';
import { ctrf } from './json/ctrf.js';
import { jsonParser, type JsonFormat } from './json/parser.js';
import { eslint } from './json/eslint.js';
import { jest } from './json/jest.js';
import { mocha } from './json/mocha.js';
import { outlineOf } from './json/outline.js';
import { rdjson, rdjsonl } from './json/rdjson.js';
import { rspec } from './json/rspec.js';
import { sarif } from './json/sarif.js';
import { cargo } from './lines/cargo.js';
import { dart } from './lines/dart.js';
import { goTest } from './lines/go.js';
import { linesParser, type LineFormat } from './lines/parser.js';
import { tap } from './lines/tap.js';
import type { Results, ResultsParser } from './results.js';
import { XML_FORMATS, rootOf } from './xml/formats.js';

const JSON_FORMATS: readonly JsonFormat[] = [jest, mocha, ctrf, rspec, sarif, eslint, rdjson];
const LINE_FORMATS: readonly LineFormat[] = [goTest, cargo, dart, rdjsonl, tap];
/** How much of a start is looked at. */
const VIEW_LENGTH = 32 * 1024;
const LONG_LOOK = 64;
const JSON_START = /^(?:\[\s*)?\{\s*(?:"|$)|^\[\s*$/;
const ROOTS = [...XML_FORMATS.keys()].join('|');
/** Starts that are telling enough to count after any text, such as the dots of a test runner. */
const MARKS: readonly RegExp[] = [
  new RegExp(String.raw`<\?xml\s|<(?:${ROOTS})(?:\s+[\w:-]+=["']|>\s*(?:<|$))`),
  /\[?\{"|[[{]\s*$/,
  /K?TAP version \d+\s*$|(?<=\s)(?:1\.\.\d+\s*$|(?:not )?ok 1 - )/,
];

/** What is known of the input at the line that is searched. */
export interface Context {
  /** The name of the input. */
  input: string;
  /** Nothing but white space came before this line. */
  isFirst: boolean;
  hasResults: boolean;
  /** No more text follows. */
  isLast: boolean;
  /** JSON is left to the reader of records. */
  keepsJson?: boolean;
}

type Open = (results: Results, line: number) => ResultsParser | Promise<ResultsParser>;

type Match =
  | { kind: 'results'; open: Open }
  /** XML of another kind. */
  | { kind: 'foreign'; reason: string }
  /** Something else, such as other JSON, that goes on over so many more lines. Results do not begin in it. */
  | { kind: 'other'; lines: number }
  /** It takes more text to tell. */
  | { kind: 'undecided' };

/** A place in a line where results could begin. */
interface Place {
  column: number;
  /** What stands before it is no prefix that we know. */
  isAfterText: boolean;
}

const UNDECIDED: Match = { kind: 'undecided' };

/**
 * Whether results begin in the line of `text` that starts at `at`, and in which column. The answer
 * is never taken back by more text, so it does not depend on how the input was cut into pieces.
 */
export function findStart(
  text: string,
  at: number,
  context: Context,
): (Match & { column: number }) | undefined {
  const end = text.indexOf('\n', at) + 1 || text.length;
  const line = text.slice(at, end);
  for (const place of placesIn(line, context)) {
    const match = matchAt(text, at, end, place, context);
    if (match) return { ...match, column: place.column };
  }
  return undefined;
}

function* placesIn(line: string, { isFirst }: Context): Generator<Place> {
  const known = [line.startsWith('\ufeff') ? 1 : 0, ...prefixEnds(line)];
  for (const column of known) yield { column, isAfterText: false };
  const last = known.at(-1) ?? 0;
  const rest = line.slice(last);
  if (isFirst && /^\s+[<[{]/.test(rest)) {
    yield { column: last + rest.search(/\S/), isAfterText: false };
  }
  const columns = MARKS.map((mark) => rest.search(mark)).filter((index) => index > 0);
  for (const index of columns.sort((a, b) => a - b)) {
    const before = line.slice(0, last + index);
    // A string or a logger's line may quote results, and holds none.
    if (before.split('"').length % 2 === 0 || readLine(`${before}…`)?.level) return;
    yield { column: last + index, isAfterText: true };
  }
}

/** Looks at ever more of the lines that follow, until they settle it. */
function matchAt(
  text: string,
  at: number,
  firstEnd: number,
  place: Place,
  context: Context,
): Match | undefined {
  let view = text.slice(at + place.column, firstEnd);
  let prefix: Prefix | undefined;
  /** How many lines left it undecided. */
  let inVain = 0;
  for (let end = firstEnd, lines = 1; ; lines *= 4) {
    const isFull = view.length >= VIEW_LENGTH || end - at > 4 * VIEW_LENGTH + place.column;
    const isLast = isFull || (context.isLast && end === text.length);
    const match = matchView(view.slice(0, VIEW_LENGTH), place, { ...context, isLast });
    // Looking that far ahead again from each of these lines would take quadratic time.
    if (!match && inVain > LONG_LOOK) return { kind: 'other', lines: inVain };
    if (match !== UNDECIDED || end === text.length) return match;
    inVain = countLines(view);
    prefix ??= new Prefix(text.slice(at, at + place.column));
    for (let n = 0; n < lines && end < text.length && view.length < VIEW_LENGTH; n++) {
      const line = text.slice(end, (end = text.indexOf('\n', end) + 1 || text.length));
      view += prefix.takeOff(line) ?? '';
      if (end - at > 4 * VIEW_LENGTH + place.column) break;
    }
  }
}

function matchView(text: string, place: Place, context: Context): Match | undefined {
  if (text.startsWith('<')) return matchXml(text, context);
  if (JSON_START.test(text)) return matchJson(text, context);
  // The indent of TAP has a meaning, so it is no part of the prefix.
  const own = context.isFirst ? text.replace(/^ +/, '') : text;
  const start = own.endsWith('\n') ? own : `${own}\n`;
  for (const format of LINE_FORMATS) {
    const answer = format.begins?.(start, place);
    if (answer === 'yes') return asLines(format);
    if (answer === 'perhaps' && !context.isLast) return UNDECIDED;
  }
  return undefined;
}

function matchXml(
  text: string,
  { input, isFirst, isLast, hasResults }: Context,
): Match | undefined {
  const { name: root, isCutOff } = rootOf(text);
  if (isCutOff && !isLast && /^<(?:\?xml|!--|!DOCTYPE)/.test(text)) return UNDECIDED;
  const isDeclared = text.startsWith('<?xml');
  const isNamed = /\.(?:xml|trx)(?:\.gz)?$/i.test(input);
  const isXmlFile = isFirst ? isDeclared || isNamed : isDeclared && isNamed && !hasResults;
  // Without a root, the parser says what is wrong with the file.
  if (root === undefined ? isXmlFile || (isDeclared && isCutOff) : XML_FORMATS.has(root)) {
    const open: Open = async (...args) => (await import('./xml/parser.js')).xmlParser(...args);
    return { kind: 'results', open };
  }
  if (!isXmlFile) return undefined;
  const reason = `<${root}> is no format of test results or findings that we know, so this XML is read as text, and a failure in it would go unseen`;
  return { kind: 'foreign', reason };
}

function matchJson(text: string, { isLast, keepsJson }: Context): Match | undefined {
  const outline = outlineOf(text);
  const isRecord = keepsJson === true || outline.isLogRecord;
  if (!isRecord && outline.state === 'open' && !isLast) return UNDECIDED;
  const document = !isRecord && JSON_FORMATS.find((format) => format.recognises(outline));
  if (document) return { kind: 'results', open: (...args) => jsonParser(document, ...args) };
  const lines = !isRecord && LINE_FORMATS.find((format) => format.recognises?.(outline));
  if (lines) return asLines(lines);
  return { kind: 'other', lines: countLines(text.slice(0, outline.length)) };
}

function asLines(format: LineFormat): Match {
  return { kind: 'results', open: (results) => linesParser(format, results) };
}
