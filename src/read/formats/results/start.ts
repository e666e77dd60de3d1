import { ctrf } from './json/ctrf.js';
import { jsonParser, type JsonFormat } from './json/document.js';
import { eslint } from './json/eslint.js';
import { jest } from './json/jest.js';
import { mocha } from './json/mocha.js';
import { outlineOf, type Outline } from './json/outline.js';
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
const LONGEST_LATE_PROLOG = 2048;
const JSON_START = /^(?:\[\s*)?\{\s*(?:"|$)|^\[\s*$/;

export interface View {
  /** The name of the input. */
  input: string;
  /** Nothing but white space came before this text. */
  isFirst: boolean;
  isMidLine?: boolean;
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
  /** It takes more text to tell. */
  | { kind: 'undecided' };

const UNDECIDED: Match = { kind: 'undecided' };

/** The first place where results begin: at the start of a line, or indented if nothing is before. */
export function findStart(text: string, view: View): (Match & { index: number }) | undefined {
  const first = view.isFirst ? text.search(/\S/) : -1;
  let index = view.isMidLine ? nextLine(text, 0) : Math.max(0, first);
  for (; index < text.length; index = nextLine(text, index)) {
    if (text[index] === '\ufeff') index++;
    const start = text.slice(index, index + VIEW_LENGTH);
    const isLast = view.isLast || start.length === VIEW_LENGTH;
    const here = { ...view, isFirst: index === first, isLast };
    const outline = JSON_START.test(start) ? outlineOf(start) : undefined;
    if (start.startsWith('<')) {
      const match = matchXml(here.isFirst ? start : start.slice(0, LONGEST_LATE_PROLOG), here);
      if (match) return { ...match, index };
    } else {
      const match = outline ? matchJson(outline, here) : matchText(start, here);
      // The indent of TAP has a meaning.
      if (match) return { ...match, index: index - indentBefore(text, index) };
    }
    // Results do not begin inside other JSON.
    if (outline) index += Math.max(0, start.lastIndexOf('\n', outline.length - 1));
  }
  return undefined;
}

function nextLine(text: string, index: number): number {
  return text.indexOf('\n', index) + 1 || text.length;
}

function indentBefore(text: string, index: number): number {
  let count = 0;
  while (text[index - count - 1] === ' ') count++;
  return count;
}

function matchXml(text: string, { input, isFirst, isLast }: View): Match | undefined {
  const root = rootOf(text);
  const isDeclared = text.startsWith('<?xml');
  const mayGoOn = !isLast && (isFirst || text.length < LONGEST_LATE_PROLOG);
  if (root === undefined && mayGoOn && (isDeclared || text.startsWith('<!--'))) return UNDECIDED;
  const isXmlFile = isFirst && (isDeclared || /\.(?:xml|trx)(?:\.gz)?$/i.test(input));
  // Without a root, the parser says what is wrong with the file.
  if (root === undefined ? isXmlFile : XML_FORMATS.has(root)) {
    const open: Open = async (...args) => (await import('./xml/parser.js')).xmlParser(...args);
    return { kind: 'results', open };
  }
  if (!isXmlFile) return undefined;
  const reason = `<${root}> is no format of test results or findings that we know, so this XML is read as text, and a failure in it would go unseen`;
  return { kind: 'foreign', reason };
}

function matchJson(outline: Outline, { isLast, keepsJson }: View): Match | undefined {
  if (keepsJson || outline.isLogRecord) return undefined;
  const document = JSON_FORMATS.find((format) => format.recognises(outline));
  if (document) return { kind: 'results', open: (...args) => jsonParser(document, ...args) };
  const lines = LINE_FORMATS.find((format) => format.recognises?.(outline));
  if (lines) return asLines(lines);
  return outline.state === 'open' && !isLast ? UNDECIDED : undefined;
}

function matchText(text: string, { isLast }: View): Match | undefined {
  for (const format of LINE_FORMATS) {
    const answer = format.begins?.(text);
    if (answer === 'yes') return asLines(format);
    if (answer === 'perhaps' && !isLast) return UNDECIDED;
  }
  return undefined;
}

function asLines(format: LineFormat): Match {
  return { kind: 'results', open: (...args) => linesParser(format, ...args) };
}
