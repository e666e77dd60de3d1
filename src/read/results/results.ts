import type { Collector } from '../record.js';
import { Findings } from './findings.js';
import { Tests } from './tests.js';

export type ResultsParser = DocumentParser | LinesParser;

/** For XML and JSON, which mark their own end. */
export interface DocumentParser {
  /** Once the results have ended, returns the text that follows them. */
  push(text: string): string | undefined;
  /** The input ended first. */
  end(): void;
}

/** For the formats that go line by line. Nothing marks their end, so they stay open. */
export interface LinesParser {
  /** Whether the line, with its line break, is of this format. */
  line(text: string, number: number): boolean;
  end(): void;
}

/** All the tests and findings of one input, which may hold several documents. */
export class Results {
  private testRun?: Tests;
  private lintRun?: Findings;
  private current?: Tests | Findings;

  constructor(readonly out: Collector) {}

  /** Asking says that the input is meant to hold tests. */
  tests(): Tests {
    return (this.current = this.testRun ??= new Tests(this.out));
  }

  findings(): Findings {
    return (this.current = this.lintRun ??= new Findings(this.out));
  }

  /** `damage` completes "The JUnit XML is". Only the first is told. */
  broken(format: string, damage: string, line?: number): void {
    const place = line ? `${this.out.file}:${line}` : this.out.file;
    (this.current ?? this.tests()).damage ??=
      `${place}: the ${format} is ${damage}, so results may be missing`;
  }

  end(): void {
    this.lintRun?.end();
    this.testRun?.end();
  }
}
