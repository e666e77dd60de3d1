// Triage makes no request. It asks for what it needs, and src/github/runs/ fetches the answers.
import { stringifyJson } from '../base/json.js';
import type { Diagnosis } from '../cause/find.js';
import type { JobList, Period, WorkflowRun } from './runs.js';

/** Where to find a job's log. */
export interface JobLog {
  /** The job's id in each attempt that it was carried over to. Any of them may have the log. */
  jobIds: number[];
  /** Whether the job reached its last step. The log of a runner that was lost has no proper end. */
  ranToEnd: boolean;
}

/** What a job's log says about one of its failures. */
export interface Explanation extends Diagnosis {
  exitCode?: number;
}

/** For each kind of question, its parameters and the type of its answer. */
interface Kinds {
  /** The run that is being triaged. */
  run: { given: object; answer: WorkflowRun };
  otherRun: { given: { runId: number }; answer: WorkflowRun };
  /** `repeat` asks again, after a pause, for a list that was out of date. */
  jobs: { given: { runId: number; repeat?: { count: number; afterMs: number } }; answer: JobList };
  /** What the run's pull request is to be merged into, if it has an open one. */
  base: { given: object; answer: { branch: string; commit: string } | undefined };
  /** The hundred newest runs that match. */
  finishedRuns: {
    given: { workflow: string | number; branch: string; commit?: string; createdUpTo?: string };
    answer: WorkflowRun[];
  };
  /**
   * An explanation for each failure, or undefined if its part of the log could not be read.
   * `passingLog` is of the same job in a run in which those steps passed.
   */
  causes: {
    given: {
      log: JobLog;
      failures: { period?: Period; wasStopped: boolean }[];
      passingLog?: JobLog;
    };
    answer: (Explanation | undefined)[];
  };
}

export type QuestionKind = keyof Kinds;
export type Question<Kind extends QuestionKind = QuestionKind> = {
  [Each in Kind]: { kind: Each } & Kinds[Each]['given'];
}[Kind];
export type ValueOf<Kind extends QuestionKind> = Kinds[Kind]['answer'];

export type Answer<Value> = { ok: true; value: Value } | { ok: false; error: unknown };

/** The answers that have come so far, by `questionKey`. */
export type Answers = ReadonlyMap<string, Answer<unknown>>;

/** Returns the answer if it is known. If not, it notes that the answer is wanted, and returns undefined. */
export type Ask = <Asked extends Question>(
  question: Asked,
) => Answer<ValueOf<Asked['kind']>> | undefined;

export function questionKey(question: Question): string {
  return stringifyJson(question);
}

export function answered<Value>(value: Value): Answer<Value> {
  return { ok: true, value };
}

/** Goes on from an answer's value. An error, or an answer that has not come yet, is passed through. */
export function andThen<Value, Next>(
  answer: Answer<Value> | undefined,
  next: (value: Value) => Answer<Next> | undefined,
): Answer<Next> | undefined {
  return answer?.ok ? next(answer.value) : answer;
}
