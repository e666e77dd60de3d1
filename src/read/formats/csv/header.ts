import { parseLevel } from '../../../event/level.js';
import { LEVEL_KEYS, MESSAGE_KEYS, OUTCOME_KEYS } from '../../fields/dialects.js';
import type { Undecided } from '../../record.js';
import { Prefix, prefixOf } from '../prefix.js';
import { isLogLine, readLine } from '../text/lines.js';
import { splitRow } from './row.js';

export interface Header {
  /** Of its line. Those above it are a title, and hold no record. */
  index: number;
  /** What stands before it in its line, and so before each row. */
  prefix: string;
  delimiter: string;
  names: string[];
  /** Spaces stand around the names, and so around the cells. */
  padded: boolean;
}

/** A line that could be the header, with as many of the rows below it as are compared. */
interface Candidate {
  header: Header;
  titles: number;
  rows: string[][];
}

const DELIMITERS = ['\t', ';', ','];
/** A word, or a year or a month: `2026`, `2026-03`. */
const NAME = /^(?:[\p{L}_@#%$][^{}=\n]{0,63}|(?:19|20)\d\d(?:-\d\d)?)$/u;
const MOST_TITLE_LINES = 5;
const ROWS_COMPARED = 10;

/** So many rows of those may have another width. */
const MOST_UNEVEN = 2;

/**
 * Finds the header of a table in the first lines of an input, if it is a table. `isAll` says that no
 * more lines will be shown. An answer is never taken back by more lines.
 */
export function findHeader(
  lines: readonly string[],
  fileName: string,
  isAll: boolean,
): Header | Undecided | undefined {
  const named = /\.[ct]sv(?:\.gz)?$/i.test(fileName);
  const { candidates, mayBeMore } = candidatesIn(lines, named);
  const sure = candidates.find(({ header }) => isOfLog(header));
  if (sure) return sure.header;

  const open = candidates.filter((each) => named || mayBeTable(each));
  const isSettled = !mayBeMore && open.every(({ rows }) => rows.length === ROWS_COMPARED);
  if (!isAll && !isSettled) return { from: named ? 0 : firstInDoubt(open, lines) };
  const found =
    open.find((each) => (named ? !isTitle(each) : isUnlikeProse(each))) ??
    (named ? open.find(({ header }) => isNamesAlone(header)) : undefined);
  return found?.header;
}

function candidatesIn(
  lines: readonly string[],
  named: boolean,
): { candidates: Candidate[]; mayBeMore: boolean } {
  const candidates: Candidate[] = [];
  let titles = 0;
  for (const [index, line] of lines.entries()) {
    const prefix = prefixOf(line);
    const text = line.slice(prefix.length);
    if (/^[\s,;"]*$/.test(text) || /^(?:#TYPE |"?sep=)/.test(text)) continue;
    if (isLogLine(line) || isLogLine(text)) return { candidates, mayBeMore: false };
    const headers = readings(text, named);
    // A line of a log may have commas, but as a header it would be lost.
    if (headers.length > 0 && (named || !readLine(line)?.level)) {
      for (const reading of headers) {
        const header = { ...reading, index, prefix };
        candidates.push({ header, titles, rows: rowsBelow(header, lines) });
      }
    }
    if (++titles > MOST_TITLE_LINES) return { candidates, mayBeMore: false };
  }
  return { candidates, mayBeMore: true };
}

/**
 * The first line that would mean something else as part of a table. A header that reads like a
 * sentence is not among them: it is most likely one, and shown early it gives nothing away.
 */
function firstInDoubt(candidates: readonly Candidate[], lines: readonly string[]): number {
  const firsts = candidates.map(({ header: { index, padded, delimiter } }) =>
    padded ? lines.findIndex((line, at) => at > index && line.includes(delimiter)) : index,
  );
  return Math.min(lines.length, ...firsts.filter((index) => index >= 0));
}

/** The ways in which a line could be a row of names, those with the most columns first. */
function readings(text: string, named: boolean): Omit<Header, 'index' | 'prefix'>[] {
  return DELIMITERS.flatMap((delimiter) => {
    const cells = splitRow(text, delimiter);
    if (typeof cells === 'string') return [];
    const names = cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
    const given = names.filter(Boolean);
    const wordy = given.filter((name) => NAME.test(name)).length;
    if (given.length < 2 || (!named && (wordy < given.length || !/\p{L}/u.test(text)))) return [];
    return [
      {
        delimiter,
        names,
        padded: text.includes(`${delimiter} `) && cells.some((cell) => cell.startsWith(' ')),
      },
    ];
  }).sort((a, b) => b.names.length - a.names.length);
}

/** Names that say what the table is for, so that it need not wait for its rows. */
function isOfLog(header: Header): boolean {
  const has = (keys: readonly string[]): boolean =>
    header.names.some((name) => keys.includes(name.toLowerCase()));
  const isJudged = has([...LEVEL_KEYS, ...OUTCOME_KEYS]);
  if (has(MESSAGE_KEYS)) return isJudged || has(['component']);
  return isJudged && isNamesAlone(header) && !parseLevel(header.names[0] ?? '');
}

function rowsBelow({ index, prefix, delimiter }: Header, lines: readonly string[]): string[][] {
  const follower = new Prefix(prefix);
  return lines
    .slice(index + 1)
    .map((line) => follower.takeOff(line) ?? '')
    .filter((text) => !/^[\s,;]*$/.test(text))
    .map((text) => splitRow(text, delimiter))
    .filter((cells) => typeof cells !== 'string')
    .slice(0, ROWS_COMPARED);
}

function evenRows({ header, rows }: Candidate): string[][] {
  return rows.filter((cells) => cells.length === header.names.length);
}

/** Rows may be shorter than their header. A title is shorter than they are, or is spelled as prose. */
function isTitle({ header, rows }: Candidate): boolean {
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

/** Whether a line with unknown names can still turn out to be a header. */
function mayBeTable(candidate: Candidate): boolean {
  const { header, titles, rows } = candidate;
  const { names, padded } = header;
  const even = evenRows(candidate);
  if (titles > 2 || rows.length - even.length > MOST_UNEVEN) return false;
  if (parseLevel(names[0] ?? '') || names.some((name) => /[.!?:]$|(?: \S+){4}/.test(name))) {
    return false;
  }
  const hasNumbers = names.some((_name, at) =>
    even.every((cells) => /^ *-?[\d.]+ *$/.test(cells[at] ?? '')),
  );
  const firstWord = (cells: string[]): string | undefined => cells[0]?.trim().split(' ')[0];
  return (!padded || hasNumbers) && even.every((cells) => firstWord(cells) !== firstWord(names));
}

/** With unknown names, taking prose for a table would swallow a line. So the rows have to agree. */
function isUnlikeProse(candidate: Candidate): boolean {
  const { titles, rows } = candidate;
  const share = 1 - MOST_UNEVEN / ROWS_COMPARED;
  return evenRows(candidate).length >= Math.max(titles > 0 ? 2 : 1, rows.length * share);
}
