import type { Collector } from '../record.js';
import { Findings } from './findings.js';
import { Tests } from './tests.js';

export type ResultsParser = DocumentParser | LinesParser;

/** A parser for XML or JSON, where a document marks its own end. */
export interface DocumentParser {
  /** Returns undefined while the document is open, and then the text that follows its end. */
  push(text: string): string | undefined;
  /** Called if the input ends before `push` has returned any text. */
  end(): void;
}

/** A parser for a line-based format. Nothing marks its end, so it lasts as long as the input. */
export interface LinesParser {
  /** Reads a line, including its line break. Returns false if the line is not of this format. */
  line(text: string, lineNumber: number): boolean;
  end(): void;
}

/** All the tests and findings of one input, which may hold several reports. */
export class Results {
  private allTests?: Tests;
  private allFindings?: Findings;
  private lastUsed?: Tests | Findings;

  constructor(readonly out: Collector) {}

  /** Calling this declares that the input should hold tests, so it gets a warning if it has none. */
  tests(): Tests {
    this.allTests ??= new Tests(this.out);
    this.lastUsed = this.allTests;
    return this.allTests;
  }

  findings(): Findings {
    this.allFindings ??= new Findings(this.out);
    this.lastUsed = this.allFindings;
    return this.allFindings;
  }

  /**
   * Records that a report could not be read in full. `damage` completes a sentence such as "the JUnit
   * XML is …". Only the first damage is reported.
   */
  markDamaged(formatName: string, damage: string, line?: number): void {
    const place = line ? `${this.out.file}:${line}` : this.out.file;
    const affected = this.lastUsed ?? this.tests();
    affected.damage ??= `${place}: the ${formatName} is ${damage}, so results may be missing`;
  }

  end(): void {
    this.allFindings?.end();
    this.allTests?.end();
  }
}
