import { lineSplitter } from '../../input/lines.js';
import type { Collector, LoadingParser, Parser } from '../../record.js';
import type { Open } from '../format.js';
import { logLines } from '../text/lines.js';
import { Progress } from './progress.js';
import { Results, type ResultsParser } from './results.js';
import { findStart } from './start.js';

// An empty file has only its name to go by, and is what a tool leaves that crashed.
const RESULTS_NAME = /\.(?:xml|trx|tap|sarif)(?:\.gz)?$/i;
const LIKELY_NAME = /(?:test|jest|mocha|ctrf|spec|result|report|lint|clippy)[^/]{0,99}\.json$/i;

export const open: Open = ({ text }, out) => {
  if (text.trim() === '' && !RESULTS_NAME.test(out.file) && !LIKELY_NAME.test(out.file)) {
    return undefined;
  }
  const start = findStart(text, {
    input: out.file,
    isFirst: true,
    isLast: true,
    keepsJson: out.keepsJson,
  });
  return start || text.trim() === '' ? new MixedInput(out) : undefined;
};

/** Results, and the text around them: a banner, what the tests printed, a last word from npm. */
export class MixedInput implements LoadingParser {
  private readonly results: Results;
  private parser?: ResultsParser;
  /** Too little of a start to tell what it is. */
  private held = '';

  /** `log` reads the text that is no results. */
  constructor(
    private readonly out: Collector,
    private readonly progress = new Progress(),
    private log?: Parser,
  ) {
    this.results = new Results(out);
  }

  push(text: string): Promise<void> {
    return this.read(this.held + text, { isLast: false });
  }

  async end(): Promise<void> {
    await this.read(this.held, { isLast: true });
    this.parser?.end();
    this.log?.end();
    if (this.progress.isBlank && RESULTS_NAME.test(this.out.file)) {
      this.results.broken('file', 'empty');
    } else if (this.progress.isBlank && LIKELY_NAME.test(this.out.file)) {
      this.out.unreadable('the file is empty, so it holds no results');
    }
    this.results.end();
  }

  private async read(whole: string, { isLast }: { isLast: boolean }): Promise<void> {
    const { progress, out } = this;
    this.held = '';
    for (let text = whole; text !== '';) {
      if (this.parser) {
        text = this.readResults(this.parser, text);
        continue;
      }
      const { isBlank: isFirst, isMidLine, isSearching } = progress;
      const start = isSearching
        ? findStart(text, { input: out.file, isFirst, isMidLine, isLast, keepsJson: out.keepsJson })
        : undefined;
      this.readLog(text.slice(0, start?.index));
      text = text.slice(start?.index ?? text.length);
      if (start?.kind === 'undecided') [this.held, text] = [text, ''];
      else if (start?.kind === 'foreign') {
        out.unreadable(start.reason);
        // Its elements may be named as results are, like the <testsuites> of PHPUnit's settings.
        progress.giveUp();
      } else if (start) {
        this.log?.end();
        this.log = undefined;
        this.parser = await start.open(this.results, progress.line);
      }
    }
  }

  /** Returns the text after their end. */
  private readResults(parser: ResultsParser, text: string): string {
    const rest = parser.push(text);
    if (rest !== undefined) this.parser = undefined;
    this.progress.passResults(text.slice(0, text.length - (rest?.length ?? 0)));
    return rest ?? '';
  }

  private readLog(text: string): void {
    if (text === '') return;
    (this.log ??= lineSplitter(logLines(this.out), this.out, this.progress.line)).push(text);
    this.progress.passText(text);
  }
}
