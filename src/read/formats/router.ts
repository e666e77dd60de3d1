import { countLines } from '../../base/words.js';
import { isStoredEventLine } from '../../event/event.js';
import type { Collector } from '../record.js';
import { Prefix, findPrefix } from './prefix.js';
import { RecordParser } from './record-parser.js';
import { RESULTS_HINT, expectedResults, mayBeNamedResults } from '../results/hints.js';
import type * as ResultsCode from '../results/index.js';
import type { ResultsParser } from '../results/results.js';

/** The test results or findings that one program is writing. */
interface Section {
  prefix: Prefix;
  parser: ResultsParser;
}

/**
 * Every line is tried on each section, so their number is limited. Further results are read as
 * text.
 */
const MAX_SECTIONS = 64;

/**
 * Passes each line of an input to the right parser. Test results and findings may begin anywhere,
 * and those of several programs may be interleaved. Everything else goes to `RecordParser`.
 */
export class Router {
  private readonly records: RecordParser;
  private code?: Pick<typeof ResultsCode, 'findStart'> & { results: ResultsCode.Results };
  /** The newest first. */
  private sections: Section[] = [];
  /** Text from a line that may begin results, buffered until later lines decide that. */
  private pending = '';
  private line = 1;
  private isBlank = true;
  /** No results begin before this line. */
  private searchFrom = 1;
  /** The parser that received the start of a line which was too long to come in one piece. */
  private midLine?: Section | 'records';

  /** `size` is that of the input in bytes, when it is known. */
  constructor(
    private readonly out: Collector,
    size?: number,
  ) {
    this.records = new RecordParser(out, size);
  }

  /** `text` ends at a line break, except at the end of the input or within a very long line. */
  push(text: string): Promise<void> {
    return this.route(this.pending + text, { isLast: false });
  }

  /** Called when a pipe pauses. Releases the lines whose meaning cannot depend on later ones. */
  pause(): void {
    this.records.pause();
  }

  async end(): Promise<void> {
    const { out } = this;
    await this.route(this.pending, { isLast: true });
    this.records.end();
    for (const { parser } of this.sections.toReversed()) parser.end();
    const expected = expectedResults(out.file);
    // A `.xml` file need not hold results, and other kinds of XML have already had a warning.
    const isOtherXml = out.found.has('foreign XML') && /\.xml(?:\.gz)?$/i.test(out.file);
    if (expected && !out.found.has('results') && !isOtherXml) {
      const isKept = out.keepsJson && out.found.has('JSON');
      const damage = this.isBlank ? 'empty' : `not ${expected}`;
      if (!isKept) (await this.load()).results.markDamaged('file', damage);
      out.found.add('results');
    } else if (mayBeNamedResults(out.file) && out.found.size === 0) {
      out.unreadable(
        `the file ${this.isBlank ? 'is empty' : 'is no JSON'}, so it holds no results`,
      );
    }
    this.code?.results.end();
  }

  private async load(): Promise<NonNullable<Router['code']>> {
    if (this.code) return this.code;
    const { Results, findStart } = await import('../results/index.js');
    return (this.code = { findStart, results: new Results(this.out) });
  }

  private async route(text: string, { isLast }: { isLast: boolean }): Promise<void> {
    this.pending = '';
    let hint = -1;
    for (let at = 0; at < text.length;) {
      const end = lineEnd(text, at);
      let next = this.toSections(text, at, end);
      if (next === undefined && hint < at) hint = findHint(text, at);
      if (next === undefined && hint < end && this.mayBegin(text, at)) {
        next = await this.search(text, at, isLast);
      }
      if (next === at) {
        this.pending = text.slice(at);
        return;
      }
      next ??= this.toRecords(text, at, hint);
      this.advance(text, at, next);
      at = next;
    }
  }

  /** Passes on one line or, if no section is open, all lines before the hint. Returns their end. */
  private toRecords(text: string, at: number, hint: number): number {
    const beforeHint = hint === text.length ? hint : text.lastIndexOf('\n', hint) + 1;
    const end = Math.max(lineEnd(text, at), this.sections.length === 0 ? beforeHint : 0);
    this.records.push(text.slice(at, end), this.line);
    this.midLine = 'records';
    return end;
  }

  /** Updates the position after the text between `from` and `to` has gone to a parser. */
  private advance(text: string, from: number, to: number): void {
    const part = text.slice(from, to);
    this.line += countLines(part);
    this.isBlank &&= part.trim() === '' || findPrefix(part).trim() === part.trim();
    if (to < text.length || text.endsWith('\n')) this.midLine = undefined;
  }

  private mayBegin(text: string, at: number): boolean {
    return (
      this.midLine === undefined &&
      this.line >= this.searchFrom &&
      this.sections.length < MAX_SECTIONS &&
      !this.records.isMidRecord &&
      !isStoredEventLine(text, at)
    );
  }

  /** Returns the end of the text that a section consumed, or undefined if none accepts the line. */
  private toSections(text: string, at: number, end: number): number | undefined {
    if (this.midLine) {
      return this.midLine === 'records' ? undefined : this.feed(this.midLine, text, at, end);
    }
    for (const section of this.sections) {
      const content = section.prefix.strip(text.slice(at, end));
      const next =
        content === undefined ? undefined : this.feed(section, text, end - content.length, end);
      if (next !== undefined) return next;
    }
    return undefined;
  }

  /** Offers a line to a section. Without its prefix, the line lies between `from` and `end`. */
  private feed(section: Section, text: string, from: number, end: number): number | undefined {
    const { parser, prefix } = section;
    if ('line' in parser) return parser.line(text.slice(from, end), this.line) ? end : undefined;
    // A document without a prefix gets every line until it ends.
    const to = prefix.isEmpty ? text.length : end;
    const rest = parser.push(text.slice(from, to));
    this.midLine = rest === undefined ? section : undefined;
    if (rest === undefined) return to;
    this.sections = this.sections.filter((other) => other !== section);
    const restAt = to - rest.length;
    return text.slice(from, restAt).trim() === '' && restAt < end ? undefined : restAt;
  }

  /**
   * Opens a section if results begin in this line. Returns the end of the text consumed, `at` if
   * more text is needed to decide, or undefined if no results begin here.
   */
  private async search(text: string, at: number, isLast: boolean): Promise<number | undefined> {
    const { out } = this;
    const { findStart, results } = await this.load();
    const start = findStart(text, at, {
      input: out.file,
      isFirst: this.isBlank,
      hasResults: out.found.has('results'),
      isLast,
      keepsJson: out.keepsJson,
    });
    if (start?.kind === 'undecided') return at;
    if (start?.kind === 'other') this.searchFrom = this.line + start.lines;
    if (start?.kind === 'foreign') {
      out.unreadable(start.reason);
      out.found.add('foreign XML');
      // Stop searching, since its elements may look like results, as <testsuites> in phpunit.xml
      // does.
      this.searchFrom = Infinity;
    }
    if (start?.kind !== 'results') return undefined;

    const before = text.slice(at, at + start.column);
    if (before.trim() !== findPrefix(before).trim()) this.records.push(`${before}\n`, this.line);
    this.records.settleAsLog();
    out.found.add('results');
    const section = { prefix: new Prefix(before), parser: await start.open(results, this.line) };
    this.sections.unshift(section);
    return this.feed(section, text, at + start.column, lineEnd(text, at));
  }
}

function lineEnd(text: string, at: number): number {
  return text.indexOf('\n', at) + 1 || text.length;
}

/** The index of the next text that may begin results, or else the length of the text. */
function findHint(text: string, from: number): number {
  let at = from;
  // Results never begin in a stored event, and searching those would slow a large report down.
  while (isStoredEventLine(text, at)) at = lineEnd(text, at);
  RESULTS_HINT.lastIndex = at;
  return RESULTS_HINT.exec(text)?.index ?? text.length;
}
