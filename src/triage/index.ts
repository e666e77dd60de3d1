// Triage: what is known of a run goes in, and its jobs come out with their failures.
//
// It is a pure function, and is called again whenever an answer has come. Each call gets as far as the
// known answers allow, and lists the questions that it met on the way. When there is none, it is done.
import { findBaseline, type BaselineChoice } from './baseline.js';
import type { RunState } from './evidence.js';
import { explainJobs } from './explain.js';
import { currentJobs, type Reporter } from './job-list.js';
import { triageJobs, type TriagedJob } from './jobs.js';
import { questionKey, type Answers, type Ask, type Question } from './questions.js';
import { hasEnded, type Job, type JobList } from './runs.js';

/** The run to triage, with what is known of it before any request. */
export interface Subject {
  runId: number;
  /** Undefined for the latest attempt. */
  attempt?: number;
  /** How that attempt ended, if the event that triggered our workflow says so. */
  conclusion?: string;
  /** Set if the report is written by a job of this run. */
  reporter?: Reporter;
  /** Whether that job is part of this very attempt. A conclusion that GitHub gives is then an older one. */
  isReportingAttempt: boolean;
  baseline: BaselineChoice;
}

export interface Triage {
  state: RunState;
  conclusion?: string;
  /** The jobs of all attempts, as GitHub listed them. */
  list: JobList;
  /** The latest attempt of each job. */
  jobs: TriagedJob[];
  /** The jobs that have not ended, apart from the reporting job. */
  running: Job[];
  /** Why the run itself, or its baseline, could not be fetched. */
  runError?: unknown;
  baselineError?: unknown;
}

/** Without the list of jobs, nothing can be said. */
export type TriageResult = Triage | { listError: unknown };

export interface TriageProgress {
  /** What triage wants to know next, the most useful first. */
  wanted: Question[];
  /** Set when nothing more is wanted. */
  result?: TriageResult;
}

export function triage(subject: Subject, answers: Answers, maxLogs: number): TriageProgress {
  const wanted: Question[] = [];
  const ask = ((question) => {
    const answer = answers.get(questionKey(question));
    if (!answer) wanted.push(question);
    return answer;
  }) as Ask;
  const result = triageRun(subject, maxLogs, ask);
  return wanted.length > 0 ? { wanted } : { wanted, result };
}

/** Returns undefined if it cannot go on without an answer. */
function triageRun(subject: Subject, maxLogs: number, ask: Ask): TriageResult | undefined {
  const firstList = ask({ kind: 'jobs', runId: subject.runId });
  if (!firstList) return undefined;
  if (!firstList.ok) return { listError: firstList.error };

  const runAnswer = ask({ kind: 'run' });
  if (!runAnswer) return undefined;
  const run = runAnswer.ok ? runAnswer.value : undefined;
  const conclusion =
    subject.conclusion ?? (subject.isReportingAttempt ? undefined : run?.conclusion);
  const isOver = conclusion !== undefined || (run !== undefined && hasEnded(run));
  const state = subject.reporter ? 'reporting' : isOver ? 'ended' : 'running';

  // Someone who asks about a run that is under way does not want to wait for its jobs.
  const expectsAllEnded = state !== 'running';
  const current = currentJobs(firstList.value, { ...subject, conclusion, expectsAllEnded }, ask);
  if (!current) return undefined;

  const baseline = findBaseline(subject.baseline, run, ask);
  if (!baseline) return undefined;

  const { list, jobs, reportingJob, running } = current;
  const triaged = triageJobs(jobs, reportingJob, baseline.ok ? baseline.value : undefined);
  return {
    state,
    conclusion,
    list,
    jobs: explainJobs(triaged, maxLogs, ask),
    running,
    runError: runAnswer.ok ? undefined : runAnswer.error,
    baselineError: baseline.ok ? undefined : baseline.error,
  };
}
