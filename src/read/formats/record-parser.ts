import { countLines } from '../../base/words.js';
import { withoutByteOrderMark } from '../input/decode.js';
import { lineSplitter } from '../input/lines.js';
import type { Collector, LineParser, Parser } from '../record.js';
import { findHeader } from './csv/header.js';
import { CsvParser, addTitle } from './csv/parser.js';
import { JsonDocument } from './json/document.js';
import { findDocument } from './json/start.js';
import { Prefix } from './prefix.js';
import { logLines } from './text/lines.js';

/** A table or a JSON document has to begin within so many lines. */
const HEAD_LINES = 40;
/** Only this much of each of those lines is examined. */
const HEAD_LINE_LENGTH = 32 * 1024;

/**
 * Parses everything other than test results. It buffers the first lines until they show whether the
 * input is a table, a JSON document or a log. The decision never depends on timing.
 */
export class RecordParser {
  private readonly log: LineParser;
  private parser?: Parser & { readonly isMidRecord?: boolean };
  /** The text that is buffered until the format is known. */
  private head = '';
  /** How many buffered lines were already parsed as a log, and how many safely could be. */
  private released = 0;
  private releasable = 0;
  private nextLine = 1;

  constructor(
    private readonly out: Collector,
    private readonly size?: number,
  ) {
    this.log = logLines(out);
  }

  /** Whether the next line belongs to a record that has begun, such as a quoted cell. */
  get isMidRecord(): boolean {
    return this.parser?.isMidRecord ?? false;
  }

  /**
   * `line` is the number of the text's first line. Lines that other parsers took are treated as
   * blank.
   */
  push(part: string, line: number): void {
    const text = line > this.nextLine ? '\n'.repeat(line - this.nextLine) + part : part;
    this.nextLine += countLines(text);
    if (this.parser) return this.parser.push(text);
    this.head += text;
    // A piece without a final line break is the last one, or part of a very long line.
    this.decide({ isLast: !text.endsWith('\n') });
  }

  pause(): void {
    if (!this.parser) this.release(this.releasable);
  }

  /**
   * Called when test results begin: the lines before them were a banner, not the top of a table.
   */
  settleAsLog(): void {
    if (!this.parser) this.begin(this.released, (first) => lineSplitter(this.log, this.out, first));
  }

  end(): void {
    if (!this.parser) this.decide({ isLast: true });
    this.parser?.end();
  }

  private lines(): string[] {
    const lines = this.head.split('\n', HEAD_LINES + 1);
    if (lines.length > HEAD_LINES || lines.at(-1) === '') lines.pop();
    return lines.map(withoutByteOrderMark);
  }

  private decide({ isLast }: { isLast: boolean }): void {
    const { out } = this;
    const whole = this.lines();
    const lines = whole.map((line) => line.slice(0, HEAD_LINE_LENGTH));
    const isFinal = isLast || lines.length === HEAD_LINES;
    const document = findDocument(lines, isFinal);
    const header = findHeader(lines, out.file, isFinal);

    if (header && !('from' in header)) {
      for (const title of whole.slice(this.released, header.index)) addTitle(title, out);
      const parser = new CsvParser(header, out);
      return this.begin(header.index + 1, (first) =>
        this.withoutPrefix(header.prefix, first, lineSplitter(parser, out, first), parser),
      );
    }
    if (!header && document && !('from' in document)) {
      this.release(document.index);
      const size = document.isArray ? this.size : 0;
      return this.begin(document.index, (first) => {
        const parser = new JsonDocument(out, first, size);
        return this.withoutPrefix(document.prefix, first, parser, parser);
      });
    }
    if (!header && !document) return this.settleAsLog();
    const documentFrom = document && ('from' in document ? document.from : document.index);
    this.releasable = Math.min(header?.from ?? Infinity, documentFrom ?? Infinity);
  }

  private release(count: number): void {
    for (const line of this.lines().slice(this.released, count)) {
      this.log.line(line, ++this.released);
    }
  }

  /** Starts the parser at the line with this index. */
  private begin(index: number, open: (firstLine: number) => Parser): void {
    let at = 0;
    for (let n = 0; n < index; n++) at = this.head.indexOf('\n', at) + 1 || this.head.length;
    const rest = this.head.slice(at);
    this.head = '';
    this.parser = open(index + 1);
    this.parser.push(rest);
  }

  /**
   * Passes lines with the prefix to `parser`, without the prefix. Other lines are parsed as a log.
   */
  private withoutPrefix(
    before: string,
    firstLine: number,
    parser: Parser,
    state: { readonly isMidRecord: boolean },
  ): RecordParser['parser'] & Parser {
    const prefix = new Prefix(before);
    let [number, isMidLine] = [firstLine, false];
    return {
      get isMidRecord() {
        return state.isMidRecord;
      },
      push: (text) => {
        if (prefix.isEmpty) return parser.push(text);
        for (const line of text.split(/(?<=\n)/)) {
          const content = isMidLine ? line : prefix.strip(line);
          if (content === undefined) this.log.line(line.replace(/\n$/, ''), number);
          parser.push(content ?? '\n');
          isMidLine = line !== '' && !line.endsWith('\n');
          if (line.endsWith('\n')) number++;
        }
      },
      end: () => parser.end(),
    };
  }
}
