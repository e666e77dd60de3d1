// Maps each format's own words for how a test ended to our outcomes.
import type { TestOutcome } from '../../event/event.js';
import { paragraphs, type TestResult } from './model.js';

/** A test that is `unfinished` is reported as failed, with `NEVER_ENDED` as its default message. */
type StatedOutcome = TestOutcome | 'unfinished';

/** The outcome that each of a format's words stands for. The words are in lower case. */
export type OutcomeTable = ReadonlyMap<string, StatedOutcome>;

export const NEVER_ENDED = 'The test started and never ended';

/** Takes the words for each outcome, separated by spaces. */
export function createOutcomeTable(words: Partial<Record<StatedOutcome, string>>): OutcomeTable {
  return new Map(
    Object.entries(words).flatMap(([outcome, list]) =>
      list.split(' ').map((word) => [word, outcome as StatedOutcome] as const),
    ),
  );
}

/** A word that is missing or unknown counts as a failure, so that it can never look like a pass. */
export function parseOutcome(
  table: OutcomeTable,
  word: string | undefined,
  message?: string,
): Pick<TestResult, 'outcome' | 'message'> {
  const outcome = table.get(word?.toLowerCase() ?? '');
  if (outcome === 'unfinished') return { outcome: 'failed', message: message || NEVER_ENDED };
  if (outcome) return { outcome, message };
  const problem = word ? describeUnknownOutcome(word) : 'The test has no outcome';
  return { outcome: 'failed', message: paragraphs([problem, message]) };
}

export function describeUnknownOutcome(word: string): string {
  return `The outcome "${word}" is not one that we know`;
}
