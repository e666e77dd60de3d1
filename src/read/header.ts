import { parseLevel } from '../event/level.js';
import { LEVEL_KEYS, MESSAGE_KEYS } from './dialects.js';
import { isLogLine } from './log-lines.js';
import { splitRow, type Header } from './table.js';

const DELIMITERS = ['\t', ';', ','];
const NAME = /^[\p{L}_@#%$][^{}=\n]{0,63}$/u;
const MOST_TITLE_LINES = 5;
const ROWS_COMPARED = 10;

/** Finds the header of a table in the first lines of a source, if it is a table. */
export function findHeader(lines: readonly string[], fileName: string): Header | undefined {
  const named = /\.[ct]sv(?:\.gz)?$/i.test(fileName);
  let titles = 0;
  for (const [index, text] of lines.entries()) {
    if (/^[\s,;"]*$/.test(text) || /^(?:#TYPE |"?sep=)/.test(text)) continue;
    if (isLogLine(text) || titles > MOST_TITLE_LINES) break;
    const [best] = DELIMITERS.flatMap((delimiter) => {
      const cells = splitRow(text, delimiter);
      if (typeof cells === 'string') return [];
      const names = cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
      const padded =
        cells.slice(1).some((cell) => cell.startsWith(' ')) && text.includes(`${delimiter} `);
      const header = { line: index + 1, delimiter, names, padded };
      return isHeader(header, lines.slice(index + 1), titles, named) ? [header] : [];
    }).sort((a, b) => b.names.length - a.names.length);
    if (best) return best;
    titles++;
  }
  return undefined;
}

function isHeader(
  header: Header,
  below: readonly string[],
  titles: number,
  named: boolean,
): boolean {
  const names = header.names.filter(Boolean).map((name) => name.toLowerCase());
  const wordy = names.filter((name) => NAME.test(name)).length;
  if (names.length < 2 || wordy < (named ? names.length / 2 : names.length)) return false;
  const has = (keys: readonly string[]): boolean => names.some((name) => keys.includes(name));
  if (has(MESSAGE_KEYS) && has([...LEVEL_KEYS, 'component'])) return true;

  // Unknown names: taking prose for a table would swallow a line, so the rows have to agree.
  const rows = below
    .filter((text) => !/^[\s,;]*$/.test(text))
    .slice(0, ROWS_COMPARED)
    .map((text) => splitRow(text, header.delimiter))
    .filter((cells) => typeof cells !== 'string');
  const even = rows.filter((cells) => cells.length === header.names.length);
  if (named) return even.length * 2 >= rows.length;
  if (even.length === 0 || even.length < rows.length * 0.8 || (titles > 0 && even.length < 2))
    return false;
  if (
    titles > 2 ||
    parseLevel(names[0] ?? '') ||
    names.some((name) => /[.!?:]$|(?: \S+){4}/.test(name))
  )
    return false;
  const hasNumbers = header.names.some((_name, at) =>
    even.every((cells) => /^ *-?[\d.]+ *$/.test(cells[at] ?? '')),
  );
  const firstWord = (cells: string[]): string | undefined => cells[0]?.trim().split(' ')[0];
  return (
    (!header.padded || hasNumbers) &&
    even.every((cells) => firstWord(cells) !== firstWord(header.names))
  );
}
