// Runs, jobs and steps, as triage knows them. Every text that a report may show is redacted already.
import type { Redacted } from '../redact/redactor.js';

export interface WorkflowRun {
  id: number;
  /** The name of the workflow's file, or its id if the name is not known. */
  workflow: string | number;
  /** What started the run, such as `push`. */
  event: string;
  /** Not redacted, since it is sent back to the API. A report shows `label`. */
  branch?: string;
  /** What a report calls the run when it compares another with it: its branch, or else `run 7`. */
  label: Redacted<string>;
  /** In ISO 8601. */
  createdAt: string;
  status?: string;
  conclusion?: string;
}

/** What jobs and steps have in common. A status or a conclusion may be any word, since GitHub adds new ones. */
export interface Work {
  name: Redacted<string>;
  status: string;
  conclusion?: string;
  /** In milliseconds since 1970. */
  startedAt?: number;
  endedAt?: number;
}

export interface Step extends Work {
  number: number;
}

/** One attempt of one job. Each combination of a matrix is a job of its own. */
export interface Job extends Work {
  id: number;
  runId: number;
  attempt?: number;
  /** The labels in `runs-on`. */
  labels: Redacted<string>[];
  runnerName?: string;
  steps: Step[];
}

/** The jobs of every attempt of a run. */
export interface JobList {
  jobs: Job[];
  /** How many GitHub says that there are. It sometimes lists fewer. */
  total: number;
}

export interface Period {
  start: number;
  end: number;
}

/** GitHub rounds the times of jobs and steps down to whole seconds, so one may have ended this much later. */
export const TIME_PRECISION_MS = 1000;

export function periodOf({ startedAt = NaN, endedAt = NaN }: Work): Period | undefined {
  return startedAt <= endedAt ? { start: startedAt, end: endedAt } : undefined;
}

export function hasEnded({ status }: { status?: string }): boolean {
  return status === 'completed';
}

export function hasPassed({ conclusion }: { conclusion?: string }): boolean {
  return conclusion === 'success';
}

export function hasFailed({ conclusion }: { conclusion?: string }): boolean {
  return conclusion === 'failure' || conclusion === 'startup_failure';
}

/** Cancelled or timed out. GitHub also calls a job cancelled when it reaches its `timeout-minutes`. */
export function wasStopped({ conclusion }: { conclusion?: string }): boolean {
  return conclusion === 'cancelled' || conclusion === 'timed_out';
}

/** Finds the same step in another run of its job. */
export function findSameStep({ name, number }: Step, { steps }: Job): Step | undefined {
  const sameName = steps.filter((step) => step.name === name);
  return sameName.find((step) => step.number === number) ?? sameName[0];
}
