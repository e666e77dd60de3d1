import { parseLevel } from '../../../event/level.js';
import { LEVEL_KEYS, MESSAGE_KEYS, OUTCOME_KEYS } from '../../fields/dialects.js';
import { isLogLine, readLine } from '../text/lines.js';
import { splitRow } from './row.js';

export interface Header {
  /** Lines above it are a title, and hold no record. */
  line: number;
  delimiter: string;
  names: string[];
  /** Spaces stand around the names, and so around the cells. */
  padded: boolean;
}

const DELIMITERS = ['\t', ';', ','];
/** A word, or a year or a month: `2026`, `2026-03`. */
const NAME = /^(?:[\p{L}_@#%$][^{}=\n]{0,63}|(?:19|20)\d\d(?:-\d\d)?)$/u;
const MOST_TITLE_LINES = 5;
const ROWS_COMPARED = 10;

/** Finds the header of a table in the first lines of an input, if it is a table. */
export function findHeader(lines: readonly string[], fileName: string): Header | undefined {
  const named = /\.[ct]sv(?:\.gz)?$/i.test(fileName);
  const candidates: { header: Header; titles: number }[] = [];
  let titles = 0;
  for (const [index, text] of lines.entries()) {
    if (/^[\s,;"]*$/.test(text) || /^(?:#TYPE |"?sep=)/.test(text)) continue;
    if (isLogLine(text) || titles > MOST_TITLE_LINES) break;
    // A line of a log may have commas, but as a header it would be lost.
    const headers = !named && readLine(text)?.level ? [] : readings(text, index + 1, named);
    for (const header of headers) candidates.push({ header, titles });
    titles++;
  }
  const found =
    candidates.find(({ header }) => isOfLog(header)) ??
    candidates.find(({ header, titles }) => {
      const rows = rowsBelow(header, lines);
      return named ? !isTitle(header, rows) : isUnlikeProse(header, rows, titles);
    }) ??
    (named ? candidates.find(({ header }) => isNamesAlone(header)) : undefined);
  return found?.header;
}

/** The ways in which a line could be a row of names, those with the most columns first. */
function readings(text: string, line: number, named: boolean): Header[] {
  return DELIMITERS.flatMap((delimiter) => {
    const cells = splitRow(text, delimiter);
    if (typeof cells === 'string') return [];
    const names = cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
    const given = names.filter(Boolean);
    const wordy = given.filter((name) => NAME.test(name)).length;
    if (given.length < 2 || (!named && (wordy < given.length || !/\p{L}/u.test(text)))) return [];
    return [
      {
        line,
        delimiter,
        names,
        padded: text.includes(`${delimiter} `) && cells.some((cell) => cell.startsWith(' ')),
      },
    ];
  }).sort((a, b) => b.names.length - a.names.length);
}

function isOfLog({ names }: Header): boolean {
  const has = (keys: readonly string[]): boolean =>
    names.some((name) => keys.includes(name.toLowerCase()));
  return has(MESSAGE_KEYS) && has([...LEVEL_KEYS, ...OUTCOME_KEYS, 'component']);
}

function rowsBelow({ line, delimiter }: Header, lines: readonly string[]): string[][] {
  return lines
    .slice(line)
    .filter((text) => !/^[\s,;]*$/.test(text))
    .slice(0, ROWS_COMPARED)
    .map((text) => splitRow(text, delimiter))
    .filter((cells) => typeof cells !== 'string');
}

function evenRows({ names }: Header, rows: readonly string[][]): string[][] {
  return rows.filter((cells) => cells.length === names.length);
}

/** Rows may be shorter than their header. A title is shorter than they are, or is spelled as prose. */
function isTitle(header: Header, rows: readonly string[][]): boolean {
  const most = (test: (cells: string[]) => boolean): boolean =>
    rows.filter(test).length * 2 > rows.length;
  const filled = (cells: string[]): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const width = header.names.length;
  if (most((cells) => filled(cells) > width) || most((cells) => cells.length === 1)) return true;
  const isPadded = (cells: string[]): boolean => cells.some((cell) => cell.startsWith(' '));
  return header.padded && most((cells) => cells.length !== width && !isPadded(cells));
}

/** When no line fits the rows, the first is still a header if nothing in it is prose or data. */
function isNamesAlone({ names, padded }: Header): boolean {
  return !padded && names.every((name) => NAME.test(name) && !name.includes(' '));
}

/** With unknown names, taking prose for a table would swallow a line. So the rows have to agree. */
function isUnlikeProse(header: Header, rows: readonly string[][], titles: number): boolean {
  const { names, padded } = header;
  const even = evenRows(header, rows);
  if (titles > 2 || even.length < Math.max(titles > 0 ? 2 : 1, rows.length * 0.8)) return false;
  if (parseLevel(names[0] ?? '') || names.some((name) => /[.!?:]$|(?: \S+){4}/.test(name))) {
    return false;
  }
  const hasNumbers = names.some((_name, at) =>
    even.every((cells) => /^ *-?[\d.]+ *$/.test(cells[at] ?? '')),
  );
  const firstWord = (cells: string[]): string | undefined => cells[0]?.trim().split(' ')[0];
  return (!padded || hasNumbers) && even.every((cells) => firstWord(cells) !== firstWord(names));
}
