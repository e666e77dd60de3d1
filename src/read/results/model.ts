import type { Source, TestOutcome } from '../../event/event.js';
import type { Level } from '../../event/level.js';

/** What went wrong, in a test or outside of one. */
export interface Failure {
  /** In full, with its class or its suites. */
  name: string;
  message?: string;
  trace?: string;
  /** The place that the file states. */
  source?: Source;
  /** A class, a module, a package or a path, from which the test's file may be guessed. */
  owner?: string;
}

export interface TestResult extends Failure {
  outcome: TestOutcome;
  durationMs?: number;
}

export interface Finding {
  level: Level;
  message: string;
  /** Left out where the file does not say. */
  tool?: string;
  rule?: string;
  source?: Source;
  output?: string;
}

/** The outcome that each of a format's words stands for, with the words in lower case. */
export type Outcomes = ReadonlyMap<string, TestOutcome | 'unfinished'>;

export const NEVER_ENDED = 'The test started and never ended';

export function outcomes(words: Partial<Record<TestOutcome | 'unfinished', string>>): Outcomes {
  return new Map(
    Object.entries(words).flatMap(([outcome, list]) =>
      list.split(' ').map((word) => [word, outcome as TestOutcome | 'unfinished'] as const),
    ),
  );
}

/** A word that we do not know is no pass. */
export function verdict(
  known: Outcomes,
  word: string | undefined,
  message: string | undefined,
): Pick<TestResult, 'outcome' | 'message'> {
  const outcome = known.get(word?.toLowerCase() ?? '');
  if (outcome === 'unfinished') return { outcome: 'failed', message: message || NEVER_ENDED };
  if (outcome) return { outcome, message };
  const doubt = word ? `The outcome "${word}" is not one that we know` : 'The test has no outcome';
  return { outcome: 'failed', message: paragraphs([doubt, message]) };
}

export function fullName(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join(' › ');
}

export function paragraphs(texts: readonly (string | undefined)[]): string {
  return texts.filter((text) => text?.trim()).join('\n\n');
}

export function sourceAt(file: unknown, line?: unknown): Source | undefined {
  if (typeof file !== 'string' || file === '') return undefined;
  const number = typeof line === 'string' ? Number(line) : line;
  return Number.isSafeInteger(number) && Number(number) > 0
    ? { file, line: Number(number) }
    : { file };
}

/** `0.25`, also as some locales write it: `0,25` and `1,250.5`. */
export function fromSeconds(seconds: unknown): number | undefined {
  if (typeof seconds === 'number') return seconds * 1000;
  if (typeof seconds !== 'string' || seconds === '') return undefined;
  if (!seconds.includes(',')) return Number(seconds) * 1000;
  return Number(seconds.replaceAll(',', seconds.includes('.') ? '' : '.')) * 1000;
}
