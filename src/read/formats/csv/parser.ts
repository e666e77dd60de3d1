import { inOrder, setOwn, type JsonObject } from '../../../base/json.js';
import { MAX_RECORD, type Collector, type LineParser } from '../../record.js';
import { MESSAGE_KEYS } from '../../fields/dialects.js';
import { lineSplitter } from '../../input/lines.js';
import type { Open } from '../format.js';
import { readLine } from '../text/lines.js';
import { findHeader, type Header } from './header.js';
import { splitRow } from './row.js';

export const open: Open = ({ lines, whole }, out) => {
  const header = findHeader(whole ? lines : lines.slice(0, -1), out.file);
  return header && lineSplitter(new CsvParser(header, out), out);
};

/** CSV or TSV. Rows are parsed one at a time, so that a stray quote costs only its own line. */
class CsvParser implements LineParser {
  private readonly keys: string[] = [];
  /** The lines of a row whose quoted cell has not ended yet. */
  private held: [text: string, number: number][] = [];
  private heldLength = 0;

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

  line(text: string, number: number): void {
    if (number < this.header.line) return this.title(text);
    if (number === this.header.line) return;
    const first = this.held[0];
    if (!first) return this.startRow(text, number);
    this.held.push([text, number]);
    this.heldLength += text.length + 1;
    if (this.heldLength > MAX_RECORD) return this.giveUp();
    // Only a line with an odd number of quotes can end the cell.
    if (text.split('"').length % 2 === 1) return;
    const whole = this.held.map(([line]) => line).join('\n');
    const cells = splitRow(whole, this.header.delimiter);
    if (typeof cells === 'string') return this.giveUp();
    this.held = [];
    this.row(cells, whole, first[1]);
  }

  end(): void {
    while (this.held.length > 0) this.giveUp();
  }

  /** A title is left out, but not a warning or an error that a script printed before its table. */
  private title(text: string): void {
    const draft = readLine(text, this.out.now);
    if (draft?.level === 'WARN' || draft?.level === 'ERR') this.out.add({ kind: 'draft', draft });
  }

  /** The held lines make no row together, so each stands alone. The last may start a new row. */
  private giveUp(): void {
    const lines = this.held.splice(0);
    for (const [index, [text, number]] of lines.entries()) {
      if (index > 0 && index === lines.length - 1) this.startRow(text, number);
      else this.wholeRow(splitRow(text, this.header.delimiter), text, number);
    }
  }

  private startRow(text: string, number: number): void {
    const cells = splitRow(text, this.header.delimiter);
    if (cells !== 'open') return this.wholeRow(cells, text, number);
    this.held = [[text, number]];
    this.heldLength = text.length;
  }

  private wholeRow(cells: ReturnType<typeof splitRow>, text: string, number: number): void {
    if (typeof cells !== 'string') this.row(cells, text, number);
    // Most writers of TSV know no quoting, so there a quote is a character like any other.
    else if (this.header.delimiter === '\t') this.row(text.split('\t'), text, number);
    else this.out.unreadable('the quotes of the row do not pair up', number, text);
  }

  private row(cells: string[], text: string, number: number): void {
    const { keys, header } = this;
    if (cells.every((cell) => cell.trim() === '')) return;
    if (header.names.every((name, index) => name === (cells[index] ?? '').trim())) return;
    while (cells.length > keys.length && cells.at(-1)?.trim() === '') cells.pop();
    if (cells.length > keys.length) {
      if (!MESSAGE_KEYS.includes(keys.at(-1)?.toLowerCase() ?? '')) {
        return this.out.unreadable(
          `the row has ${cells.length} cells, and the header ${keys.length}`,
          number,
          text,
        );
      }
      cells.push(cells.splice(keys.length - 1).join(header.delimiter));
    }
    const fields: JsonObject = {};
    for (const [index, key] of keys.entries()) {
      const cell = header.padded ? cells[index]?.trim() : cells[index];
      if (cell || header.names[index]) setOwn(fields, key, cell || null);
    }
    this.out.fields(inOrder(fields, keys), number);
  }
}
