import Papa from 'papaparse';
import { setOwn, type JsonObject } from '../event/json.js';
import { MAX_RECORD, type Collector, type LineParser } from './record.js';
import { MESSAGE_KEYS } from './dialects.js';

export interface Header {
  /** Lines above it are a title, and hold no record. */
  line: number;
  delimiter: string;
  names: string[];
  /** Spaces stand around the names, and so around the cells. */
  padded: boolean;
}

/** The cells of one row, or what is wrong with its quotes. */
export function splitRow(text: string, delimiter: string): string[] | 'open' | 'broken' {
  if (!text.includes('"')) return text.split(delimiter);
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const { data, errors } = parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
  if (errors.some(({ code }) => code === 'InvalidQuotes') || data.length > 1) return 'broken';
  return errors.length > 0 ? 'open' : (data[0] ?? []);
}

/** CSV or TSV. Rows are parsed one at a time, so that a stray quote costs only its own line. */
export class Table implements LineParser {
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
    if (number <= this.header.line) return;
    const first = this.held[0];
    if (!first) return this.single(text, number, 'may go on');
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

  /** The held lines make no row together, so each stands alone. The last may start a new row. */
  private giveUp(): void {
    const lines = this.held.splice(0);
    for (const [index, [text, number]] of lines.entries()) {
      this.single(text, number, index > 0 && index === lines.length - 1 ? 'may go on' : 'alone');
    }
  }

  private single(text: string, number: number, kind: 'may go on' | 'alone'): void {
    const cells = splitRow(text, this.header.delimiter);
    if (typeof cells !== 'string') this.row(cells, text, number);
    else if (cells === 'open' && kind === 'may go on') {
      this.held = [[text, number]];
      this.heldLength = text.length;
    } else this.out.problem('the quotes of the row do not pair up', number, text);
  }

  private row(cells: string[], text: string, number: number): void {
    const { keys, header } = this;
    if (cells.every((cell) => cell.trim() === '')) return;
    if (header.names.every((name, index) => name === (cells[index] ?? '').trim())) return;
    while (cells.length > keys.length && cells.at(-1)?.trim() === '') cells.pop();
    if (cells.length > keys.length) {
      if (!MESSAGE_KEYS.includes(keys.at(-1)?.toLowerCase() ?? '')) {
        return this.out.problem(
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
    this.out.fields(fields, number);
  }
}
