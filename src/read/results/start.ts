// Decides whether test results or findings begin in a line, and in which format. They may begin
// anywhere in an input: after other output, behind a prefix on each line, or in the middle of a line.
import { countLines } from '../../base/words.js';
import { Prefix, prefixEnds } from '../formats/prefix.js';
import { readLine } from '../formats/text/lines.js';
import { JSON_FORMATS, LINE_FORMATS } from './formats.js';
import { readOutline } from './json/outline.js';
import { createJsonParser } from './json/parser.js';
import { createLinesParser, type LineFormat } from './lines/parser.js';
import type { Results, ResultsParser } from './results.js';
import { XML_FORMATS, findRoot } from './xml/formats.js';

/** The format is decided from at most this much text, not counting the prefixes of its lines. */
const MAX_PREVIEW_LENGTH = 32 * 1024;
/** The limit on the input that is searched for that text, with prefixes and other programs' lines. */
const MAX_LOOKAHEAD_LENGTH = 4 * MAX_PREVIEW_LENGTH;
/**
 * If it took more lines than this to rule results out, those lines are not searched again. Looking
 * that far ahead from each of them would take quadratic time.
 */
const MAX_LINES_SEARCHED_AGAIN = 64;

const JSON_START = /^(?:\[\s*)?\{\s*(?:"|$)|^\[\s*$/;
const XML_ROOTS = [...XML_FORMATS.keys()].join('|');
/** Starts that are distinctive enough to count after any text, such as the dots of a test runner. */
const MID_LINE_STARTS: readonly RegExp[] = [
  new RegExp(String.raw`<\?xml\s|<(?:${XML_ROOTS})(?:\s+[\w:-]+=["']|>\s*(?:<|$))`),
  /\[?\{"|[[{]\s*$/,
  /K?TAP version \d+\s*$|(?<=\s)(?:1\.\.\d+\s*$|(?:not )?ok 1 - )/,
];

/** What is known about the input at the line that is searched. */
export interface SearchContext {
  /** The name of the input. */
  input: string;
  /** Only white space came before this line. */
  isFirst: boolean;
  /** Results were found earlier in the input. */
  hasResults: boolean;
  /** No more text will follow the text that is searched. */
  isLast: boolean;
  /** JSON is to be read as plain records, even if it holds results. */
  keepsJson?: boolean;
}

type OpenParser = (results: Results, firstLine: number) => ResultsParser | Promise<ResultsParser>;

type Match =
  | { kind: 'results'; open: OpenParser }
  /** An XML file in a format that we do not know. */
  | { kind: 'foreign'; reason: string }
  /** Something else, such as other JSON. No results begin in the next `lines` lines. */
  | { kind: 'other'; lines: number }
  /** More text is needed to decide. */
  | { kind: 'undecided' };

/** A column at which results could begin. */
interface Candidate {
  column: number;
  /** The text before the column is something other than a known prefix. */
  isAfterText: boolean;
}

const UNDECIDED: Match = { kind: 'undecided' };

/**
 * Whether results begin in the line of `text` at `lineStart`, and in which column. More text never
 * changes an answer other than `undecided`, so it does not matter how the input was cut into pieces.
 */
export function findStart(
  text: string,
  lineStart: number,
  context: SearchContext,
): (Match & { column: number }) | undefined {
  const line = text.slice(lineStart, findLineEnd(text, lineStart));
  for (const candidate of findCandidates(line, context)) {
    const match = matchCandidate(text, lineStart, candidate, context);
    if (match) return { ...match, column: candidate.column };
  }
  return undefined;
}

function* findCandidates(line: string, { isFirst }: SearchContext): Generator<Candidate> {
  const afterPrefixes = [line.startsWith('\ufeff') ? 1 : 0, ...prefixEnds(line)];
  for (const column of afterPrefixes) yield { column, isAfterText: false };

  const prefixEnd = afterPrefixes.at(-1) ?? 0;
  const rest = line.slice(prefixEnd);
  if (isFirst && /^\s+[<[{]/.test(rest)) {
    yield { column: prefixEnd + rest.search(/\S/), isAfterText: false };
  }

  const offsets = MID_LINE_STARTS.map((start) => rest.search(start)).filter((offset) => offset > 0);
  for (const offset of offsets.sort((a, b) => a - b)) {
    const before = line.slice(0, prefixEnd + offset);
    // Results inside a string, or in a log line that has a level, are only being quoted.
    const isInString = before.split('"').length % 2 === 0;
    if (isInString || readLine(`${before}…`)?.level) return;
    yield { column: prefixEnd + offset, isAfterText: true };
  }
}

/** Adds the following lines to a preview, four times as many each round, until the preview decides. */
function matchCandidate(
  text: string,
  lineStart: number,
  candidate: Candidate,
  context: SearchContext,
): Match | undefined {
  const start = lineStart + candidate.column;
  let end = findLineEnd(text, lineStart);
  let preview = text.slice(start, end);
  let prefix: Prefix | undefined;
  let undecidedLines = 0;
  const isFull = (): boolean =>
    preview.length >= MAX_PREVIEW_LENGTH || end - start > MAX_LOOKAHEAD_LENGTH;

  for (let linesToAdd = 1; ; linesToAdd *= 4) {
    const isLast = isFull() || (context.isLast && end === text.length);
    const match = matchPreview(preview.slice(0, MAX_PREVIEW_LENGTH), candidate, {
      ...context,
      isLast,
    });
    if (!match && undecidedLines > MAX_LINES_SEARCHED_AGAIN) {
      return { kind: 'other', lines: undecidedLines };
    }
    if (match !== UNDECIDED || end === text.length) return match;

    undecidedLines = countLines(preview);
    prefix ??= new Prefix(text.slice(lineStart, start));
    for (let added = 0; added < linesToAdd && end < text.length && !isFull(); added++) {
      const nextEnd = findLineEnd(text, end);
      preview += prefix.strip(text.slice(end, nextEnd)) ?? '';
      end = nextEnd;
    }
  }
}

function matchPreview(
  preview: string,
  candidate: Candidate,
  context: SearchContext,
): Match | undefined {
  if (preview.startsWith('<')) return matchXml(preview, context);
  if (JSON_START.test(preview)) return matchJson(preview, context);
  // Indentation has a meaning in TAP, so it is ignored only in the first line of an input.
  const text = context.isFirst ? preview.replace(/^ +/, '') : preview;
  const wholeLines = text.endsWith('\n') ? text : `${text}\n`;
  for (const format of LINE_FORMATS) {
    const answer = format.recognisesText?.(wholeLines, candidate);
    if (answer === 'yes') return toLinesMatch(format);
    if (answer === 'undecided' && !context.isLast) return UNDECIDED;
  }
  return undefined;
}

function matchXml(preview: string, context: SearchContext): Match | undefined {
  const { name: root, isCutOff } = findRoot(preview);
  if (isCutOff && !context.isLast && /^<(?:\?xml|!--|!DOCTYPE)/.test(preview)) return UNDECIDED;

  const hasDeclaration = preview.startsWith('<?xml');
  const hasXmlName = /\.(?:xml|trx)(?:\.gz)?$/i.test(context.input);
  const isXmlFile = context.isFirst
    ? hasDeclaration || hasXmlName
    : hasDeclaration && hasXmlName && !context.hasResults;
  const results: Match = { kind: 'results', open: openXmlParser };
  if (root === undefined) {
    // The parser will report what is wrong with XML that has no root.
    return isXmlFile || (hasDeclaration && isCutOff) ? results : undefined;
  }
  if (XML_FORMATS.has(root)) return results;
  if (!isXmlFile) return undefined;
  const reason = `<${root}> is no format of test results or findings that we know, so this XML is read as text, and a failure in it would go unseen`;
  return { kind: 'foreign', reason };
}

/** The XML library is loaded only for an input that needs it. */
async function openXmlParser(results: Results, firstLine: number): Promise<ResultsParser> {
  const { XmlParser } = await import('./xml/parser.js');
  return new XmlParser(results, firstLine);
}

function matchJson(preview: string, { isLast, keepsJson }: SearchContext): Match {
  const outline = readOutline(preview);
  if (!keepsJson && !outline.isLogRecord) {
    if (outline.state === 'open' && !isLast) return UNDECIDED;
    const jsonFormat = JSON_FORMATS.find((format) => format.recognises(outline));
    if (jsonFormat) {
      const open: OpenParser = (results, line) => createJsonParser(jsonFormat, results, line);
      return { kind: 'results', open };
    }
    const lineFormat = LINE_FORMATS.find((format) => format.recognisesRecord?.(outline));
    if (lineFormat) return toLinesMatch(lineFormat);
  }
  return { kind: 'other', lines: countLines(preview.slice(0, outline.length)) };
}

function toLinesMatch(format: LineFormat): Match {
  return { kind: 'results', open: (results) => createLinesParser(format, results) };
}

/** The index just after the next line break, or the length of the text if there is none. */
function findLineEnd(text: string, from: number): number {
  return text.indexOf('\n', from) + 1 || text.length;
}
