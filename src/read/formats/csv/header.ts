import { parseLevel } from '../../../event/level.js';
import { LEVEL_KEYS, MESSAGE_KEYS, OUTCOME_KEYS } from '../../fields/dialects.js';
import type { Undecided } from '../../record.js';
import { Prefix, findPrefix } from '../prefix.js';
import { isLogLine, readLine } from '../text/lines.js';
import { splitRow } from './row.js';

export interface Header {
  /** The index of its line. Any lines above it are titles. */
  index: number;
  /** The prefix of its line, which each row also has. */
  prefix: string;
  delimiter: string;
  names: string[];
  /** Whether the names are padded with spaces. The cells are then trimmed too. */
  padded: boolean;
}

/** A line that could be the header, with the rows below it that are compared with it. */
interface Candidate {
  header: Header;
  titles: number;
  rows: string[][];
}

const DELIMITERS = ['\t', ';', ','];
/** A word, or a year or a month: `2026`, `2026-03`. */
const NAME = /^(?:[\p{L}_@#%$][^{}=\n]{0,63}|(?:19|20)\d\d(?:-\d\d)?)$/u;
const MAX_TITLE_LINES = 5;
const ROWS_COMPARED = 10;

/** How many of the compared rows may have a different number of cells. */
const MAX_UNEVEN_ROWS = 2;

/**
 * Finds the header of a table in the first lines of an input. `isFinal` means that no more lines
 * will be passed. More lines never change an answer other than `Undecided`.
 */
export function findHeader(
  lines: readonly string[],
  fileName: string,
  isFinal: boolean,
): Header | Undecided | undefined {
  const hasTableExtension = /\.[ct]sv(?:\.gz)?$/i.test(fileName);
  const { candidates, mayBeMore } = findCandidates(lines, hasTableExtension);
  const known = candidates.find(({ header }) => hasKnownColumns(header));
  if (known) return known.header;

  const open = candidates.filter((each) => hasTableExtension || mayBeTable(each));
  const isSettled = !mayBeMore && open.every(({ rows }) => rows.length === ROWS_COMPARED);
  if (!isFinal && !isSettled) {
    return { from: hasTableExtension ? 0 : firstUndecidedLine(open, lines) };
  }
  const found =
    open.find((each) => (hasTableExtension ? !isTitle(each) : rowsMatchHeader(each))) ??
    (hasTableExtension ? open.find(({ header }) => hasOnlyNames(header)) : undefined);
  return found?.header;
}

function findCandidates(
  lines: readonly string[],
  hasTableExtension: boolean,
): { candidates: Candidate[]; mayBeMore: boolean } {
  const candidates: Candidate[] = [];
  let titles = 0;
  for (const [index, line] of lines.entries()) {
    const prefix = findPrefix(line);
    const text = line.slice(prefix.length);
    if (/^[\s,;"]*$/.test(text) || /^(?:#TYPE |"?sep=)/.test(text)) continue;
    if (isLogLine(line) || isLogLine(text)) return { candidates, mayBeMore: false };
    const headers = possibleHeaders(text, hasTableExtension);
    // A log line may contain commas too, and would be lost if it were taken for a header.
    if (headers.length > 0 && (hasTableExtension || !readLine(line)?.level)) {
      for (const reading of headers) {
        const header = { ...reading, index, prefix };
        candidates.push({ header, titles, rows: rowsBelow(header, lines) });
      }
    }
    if (++titles > MAX_TITLE_LINES) return { candidates, mayBeMore: false };
  }
  return { candidates, mayBeMore: true };
}

/**
 * The index of the first line that would be read differently as part of a table. A header with a
 * space after its delimiters does not count: it is probably a sentence, and is harmless to print.
 */
function firstUndecidedLine(candidates: readonly Candidate[], lines: readonly string[]): number {
  const firsts = candidates.map(({ header: { index, padded, delimiter } }) =>
    padded ? lines.findIndex((line, at) => at > index && line.includes(delimiter)) : index,
  );
  return Math.min(lines.length, ...firsts.filter((index) => index >= 0));
}

/** The ways to split a line into column names, ordered from most to fewest columns. */
function possibleHeaders(
  text: string,
  hasTableExtension: boolean,
): Omit<Header, 'index' | 'prefix'>[] {
  return DELIMITERS.flatMap((delimiter) => {
    const cells = splitRow(text, delimiter);
    if (typeof cells === 'string') return [];
    const names = cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
    const given = names.filter(Boolean);
    const nameCount = given.filter((name) => NAME.test(name)).length;
    if (
      given.length < 2 ||
      (!hasTableExtension && (nameCount < given.length || !/\p{L}/u.test(text)))
    ) {
      return [];
    }
    return [
      {
        delimiter,
        names,
        padded: text.includes(`${delimiter} `) && cells.some((cell) => cell.startsWith(' ')),
      },
    ];
  }).sort((a, b) => b.names.length - a.names.length);
}

/** Whether the column names show a table of log records or results, so that no rows are needed. */
function hasKnownColumns(header: Header): boolean {
  const has = (keys: readonly string[]): boolean =>
    header.names.some((name) => keys.includes(name.toLowerCase()));
  const hasLevelColumn = has([...LEVEL_KEYS, ...OUTCOME_KEYS]);
  if (has(MESSAGE_KEYS)) return hasLevelColumn || has(['component']);
  return hasLevelColumn && hasOnlyNames(header) && !parseLevel(header.names[0] ?? '');
}

function rowsBelow({ index, prefix, delimiter }: Header, lines: readonly string[]): string[][] {
  const rowPrefix = new Prefix(prefix);
  return lines
    .slice(index + 1)
    .map((line) => rowPrefix.strip(line) ?? '')
    .filter((text) => !/^[\s,;]*$/.test(text))
    .map((text) => splitRow(text, delimiter))
    .filter((cells) => typeof cells !== 'string')
    .slice(0, ROWS_COMPARED);
}

function evenRows({ header, rows }: Candidate): string[][] {
  return rows.filter((cells) => cells.length === header.names.length);
}

/**
 * Whether the line is a title: it has fewer cells than the rows, or is spaced like prose while they
 * are not. Having more cells proves nothing, since rows may be shorter than their header.
 */
function isTitle({ header, rows }: Candidate): boolean {
  const most = (test: (cells: string[]) => boolean): boolean =>
    rows.filter(test).length * 2 > rows.length;
  const filled = (cells: string[]): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const width = header.names.length;
  if (most((cells) => filled(cells) > width) || most((cells) => cells.length === 1)) return true;
  const isPadded = (cells: string[]): boolean => cells.some((cell) => cell.startsWith(' '));
  return header.padded && most((cells) => cells.length !== width && !isPadded(cells));
}

/** Whether every cell looks like a column name, rather than prose or data. */
function hasOnlyNames({ names, padded }: Header): boolean {
  return !padded && names.every((name) => NAME.test(name) && !name.includes(' '));
}

/** Whether a line with unknown names can still turn out to be a header. */
function mayBeTable(candidate: Candidate): boolean {
  const { header, titles, rows } = candidate;
  const { names, padded } = header;
  const even = evenRows(candidate);
  if (titles > 2 || rows.length - even.length > MAX_UNEVEN_ROWS) return false;
  if (parseLevel(names[0] ?? '') || names.some((name) => /[.!?:]$|(?: \S+){4}/.test(name))) {
    return false;
  }
  const hasNumbers = names.some((_name, at) =>
    even.every((cells) => /^ *-?[\d.]+ *$/.test(cells[at] ?? '')),
  );
  const firstWord = (cells: string[]): string | undefined => cells[0]?.trim().split(' ')[0];
  return (!padded || hasNumbers) && even.every((cells) => firstWord(cells) !== firstWord(names));
}

/**
 * Taking prose for a header would lose that line, so with unknown names most rows must match it.
 */
function rowsMatchHeader(candidate: Candidate): boolean {
  const { titles, rows } = candidate;
  const share = 1 - MAX_UNEVEN_ROWS / ROWS_COMPARED;
  return evenRows(candidate).length >= Math.max(titles > 0 ? 2 : 1, rows.length * share);
}
