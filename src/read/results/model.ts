// The neutral model that every format of test results and lint findings is read into.
import type { Source, TestOutcome } from '../../event/event.js';
import type { Level } from '../../event/level.js';

/** What went wrong, in a test or outside of one. */
export interface Failure {
  /** The full name, including the class or the suites. */
  name: string;
  message?: string;
  trace?: string;
  /** The file and line that the report states. */
  source?: Source;
  /** A class, a module, a package or a path, from which the test's file may be guessed. */
  owner?: string;
}

export interface TestResult extends Failure {
  outcome: TestOutcome;
  /** NaN or a negative number counts as no duration. */
  durationMs?: number;
}

/** One problem that a linter, a scanner or a compiler reports. */
export interface Finding {
  level: Level;
  message: string;
  /** Undefined if the report does not name its tool. */
  tool?: string;
  rule?: string;
  source?: Source;
  output?: string;
}

/** Separates the texts with blank lines, and leaves out those that are blank. */
export function paragraphs(texts: readonly (string | undefined)[]): string {
  return texts.filter((text) => text?.trim()).join('\n\n');
}

/** Validates a file and a line from a report. A line that is not a positive integer is dropped. */
export function sourceAt(file: unknown, line?: unknown): Source | undefined {
  if (typeof file !== 'string' || file === '') return undefined;
  const number = typeof line === 'string' ? Number(line) : line;
  const isValidLine = typeof number === 'number' && Number.isSafeInteger(number) && number > 0;
  return isValidLine ? { file, line: number } : { file };
}
