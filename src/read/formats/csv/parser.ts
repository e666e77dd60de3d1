import { withKeyOrder, setOwn, type JsonObject } from '../../../base/json.js';
import type { Level } from '../../../event/level.js';
import { fieldsToDraft } from '../../fields/drafts.js';
import { MESSAGE_KEYS } from '../../fields/dialects.js';
import { findRoles } from '../../fields/roles.js';
import { MAX_RECORD, type Collector, type LineParser } from '../../record.js';
import { readLine } from '../text/lines.js';
import type { Header } from './header.js';
import { splitRow } from './row.js';

/** A title produces no record, unless it is a warning or an error printed before the table. */
export function addTitle(text: string, out: Collector): void {
  if (!addIfWarningOrError(text, out)) out.titles.push(text);
}

/** Adds a line that is not a row, if it is a warning or an error. Returns whether it was. */
function addIfWarningOrError(text: string, out: Collector): boolean {
  const draft = readLine(text, out.now);
  if (draft?.level !== 'WARN' && draft?.level !== 'ERR') return false;
  out.add({ kind: 'draft', draft });
  return true;
}

/** Parses CSV or TSV one row at a time, so that a stray quote affects only its own line. */
export class CsvParser implements LineParser {
  private readonly keys: string[] = [];
  /** The lines of a row whose quoted cell has not ended yet. */
  private pending: [text: string, number: number][] = [];
  private pendingLength = 0;

  constructor(
    private readonly header: Header,
    private readonly out: Collector,
  ) {
    const seen = new Set<string>();
    for (const [index, name] of header.names.entries()) {
      const key =
        name === '' ? `column ${index + 1}` : seen.has(name) ? `${name} (${index + 1})` : name;
      seen.add(name);
      this.keys.push(key);
    }
  }

  get isMidRecord(): boolean {
    return this.pending.length > 0;
  }

  line(text: string, number: number): void {
    const first = this.pending[0];
    if (!first) return this.startRow(text, number);
    this.pending.push([text, number]);
    this.pendingLength += text.length + 1;
    if (this.pendingLength > MAX_RECORD) return this.parsePendingSeparately();
    // Only a line with an odd number of quotes can end the cell.
    if (text.split('"').length % 2 === 1) return;
    const whole = this.pending.map(([line]) => line).join('\n');
    const cells = splitRow(whole, this.header.delimiter);
    if (typeof cells === 'string') return this.parsePendingSeparately();
    const hidden = this.hiddenRowLevels(cells);
    // Most TSV writers do not quote, so split the lines again. In CSV, trust the quotes but warn
    // below.
    if (hidden.length > 0 && this.header.delimiter === '\t') {
      return this.parsePendingSeparately({ isRowComplete: true });
    }
    this.pending = [];
    this.row(cells, whole, first[1]);
    if (hidden.some((level) => level === 'ERR' || level === 'WARN')) {
      this.out.unreadable('a quoted cell holds what looks like a row that did not pass', first[1]);
    }
  }

  end(): void {
    while (this.pending.length > 0) this.parsePendingSeparately();
  }

  /**
   * Two stray quotes turn the rows between them into one valid cell. Returns the levels that would
   * be lost: that of each buffered line read as a row, except for the level of the `joined` row.
   */
  private hiddenRowLevels(joined: readonly string[]): (Level | undefined)[] {
    const rows = this.pending.map(([text]) => text.split(this.header.delimiter));
    const { level, outcome, success } = findRoles(this.toFields(joined));
    if (level.length + outcome.length + success.length === 0) {
      const isRow = (cells: string[]): boolean => cells.length === this.keys.length && !!cells[0];
      return rows.every(isRow) ? [undefined] : [];
    }
    const levels = rows.flatMap((cells) => (cells.length > 1 && this.rowLevel(cells)) || []);
    const kept = levels.indexOf(this.rowLevel(joined) as Level);
    return levels.filter((_, at) => at !== kept);
  }

  private rowLevel(cells: readonly string[]): Level | undefined {
    return fieldsToDraft(this.toFields(cells)).level;
  }

  /** The buffered lines do not form one row, so parse each alone. The last may start a new row. */
  private parsePendingSeparately({ isRowComplete = false } = {}): void {
    const lines = this.pending.splice(0);
    for (const [index, [text, number]] of lines.entries()) {
      if (!isRowComplete && index > 0 && index === lines.length - 1) this.startRow(text, number);
      else this.wholeRow(splitRow(text, this.header.delimiter), text, number);
    }
  }

  private startRow(text: string, number: number): void {
    const cells = splitRow(text, this.header.delimiter);
    if (cells !== 'open') return this.wholeRow(cells, text, number);
    this.pending = [[text, number]];
    this.pendingLength = text.length;
  }

  private wholeRow(cells: ReturnType<typeof splitRow>, text: string, number: number): void {
    if (typeof cells !== 'string') this.row(cells, text, number);
    // In TSV, a quote that does not pair up is a character like any other.
    else if (this.header.delimiter === '\t') this.row(text.split('\t'), text, number);
    else this.unreadable('the quotes of the row do not pair up', text, number);
  }

  /** The cells may be misaligned, so look for the level counting from both ends of the row. */
  private unreadable(reason: string, text: string, number: number): void {
    const cells = text.replaceAll('"', '').split(this.header.delimiter);
    const alignments = [cells, cells.slice(-this.keys.length)];
    const isError = alignments.some((each) => this.rowLevel(each) === 'ERR');
    this.out.unreadable(reason, number, text, isError);
  }

  private row(cells: string[], text: string, number: number): void {
    const { keys, header } = this;
    if (cells.every((cell) => cell.trim() === '')) return;
    if (header.names.every((name, index) => name === (cells[index] ?? '').trim())) return;
    // A script that crashes prints its error among the rows.
    if (cells.length === 1 && addIfWarningOrError(text, this.out)) return;
    while (cells.length > keys.length && cells.at(-1)?.trim() === '') cells.pop();
    if (cells.length > keys.length) {
      if (!MESSAGE_KEYS.includes(keys.at(-1)?.toLowerCase() ?? '')) {
        const reason = `the row has ${cells.length} cells, and the header ${keys.length}`;
        return this.unreadable(reason, text, number);
      }
      cells.push(cells.splice(keys.length - 1).join(header.delimiter));
    }
    this.out.fields(this.toFields(cells), number);
  }

  private toFields(cells: readonly string[]): JsonObject {
    const { keys, header } = this;
    const fields: JsonObject = {};
    for (const [index, key] of keys.entries()) {
      const cell = header.padded ? cells[index]?.trim() : cells[index];
      if (cell || header.names[index]) setOwn(fields, key, cell || null);
    }
    return withKeyOrder(fields, keys);
  }
}
