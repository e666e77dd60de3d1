// Downloads a job's log, keeps the parts that triage scores highest, and passes them to the cause finder.
import { diagnose } from '../../cause/find.js';
import type { Redactor } from '../../redact/redactor.js';
import { CERTAIN_SCORE, scoreLogPart } from '../../triage/log-steps.js';
import type { JobLog, Question, ValueOf } from '../../triage/questions.js';
import { findRepositoryFile, type Checkout } from '../../triage/sources.js';
import type { Api } from '../api.js';
import { splitIntoSteps } from '../logs/split.js';
import type { LogStep } from '../logs/step.js';
import type { Budget } from './budget.js';
import { readLog, type Log } from './download.js';
import { LogCheck } from './log-check.js';

export interface LogOptions {
  redactor: Redactor;
  repository: string;
  keepHeapSmall: () => void;
  /** Finds a file in the local checkout. Undefined unless that checkout is of the same run. */
  findFile?: (path: string) => string | undefined;
}

/** Scores a step of the log. Zero rules it out. */
type Scorer = (step: LogStep) => number;

interface Selection {
  /** For each scorer, the first step with the highest score. */
  steps: (LogStep | undefined)[];
  checkouts: Checkout[];
}

/** How much of a step is kept. It is less than `status run` keeps, since several logs are read at once. */
const KEPT_BYTES = { failed: 6 * 1024 * 1024, passing: 1.5 * 1024 * 1024 };
const MIN_SPEED = { silenceMs: 12_000, msPerMegabyte: 1000 };
const MAX_CHECKOUTS = 100;

export class LogReader {
  /** Why logs could not be read. Such a log costs only its causes. */
  readonly errors: unknown[] = [];

  constructor(
    private readonly api: Api,
    private readonly budget: Budget,
    private readonly options: LogOptions,
  ) {}

  async explain({ log, failures, passingLog }: Question<'causes'>): Promise<ValueOf<'causes'>> {
    const { redactor, repository, findFile } = this.options;
    const byTime = failures.map(
      ({ period }): Scorer =>
        (step) =>
          scoreLogPart(step, period, failures.length === 1),
    );
    const { steps, checkouts } = await this.download(log, byTime, 'failed');
    const passingSteps = passingLog ? await this.findSameSteps(passingLog, steps) : [];

    // Nothing is redacted until both logs have been read, since either may declare a mask.
    return steps.map((step, at) => {
      if (!step) return undefined;
      const diagnosis = diagnose(redactor.texts(step.texts()), {
        locate: (path) => findFile?.(path) ?? findRepositoryFile(path, repository, checkouts),
        command: step.names.title,
        baseline: passingSteps[at] && redactor.texts(passingSteps[at].texts()),
        stopped: failures[at]?.wasStopped || step.ending === 'stopped',
      });
      return { ...diagnosis, exitCode: step.exitCode };
    });
  }

  private async findSameSteps(log: JobLog, steps: Selection['steps']): Promise<Selection['steps']> {
    const titles = steps.map((step) => step?.names.title);
    if (!titles.some(Boolean)) return [];
    const byTitle = titles.map(
      (title): Scorer =>
        (step) =>
          Number(title !== undefined && step.names.title === title),
    );
    return (await this.download(log, byTitle, 'passing')).steps;
  }

  private async download(
    { jobIds, ranToEnd }: JobLog,
    scorers: readonly Scorer[],
    kind: keyof typeof KEPT_BYTES,
  ): Promise<Selection> {
    // A passing log is of an earlier run. If it is not there by now, it will not come.
    const limits = {
      ...MIN_SPEED,
      ...this.budget.forLog(),
      ...(kind === 'passing' && { waitUntil: 0 }),
    };
    const selection = await readLog(this.api, jobIds, limits, (log) =>
      this.select(log, new LogCheck(log, ranToEnd), scorers, KEPT_BYTES[kind]),
    ).catch((error: unknown) => void this.errors.push(error));
    // A log that broke off may end before the cause, so none of it is used.
    return selection ?? { steps: [], checkouts: [] };
  }

  /** Only the best steps so far are held in memory. */
  private async select(
    log: Log,
    check: LogCheck,
    scorers: readonly Scorer[],
    keptBytes: number,
  ): Promise<Selection> {
    const { redactor, keepHeapSmall } = this.options;
    const best = scorers.map((): { step?: LogStep; score: number } => ({ score: 0 }));
    const checkouts: Checkout[] = [];
    for await (const step of splitIntoSteps(log, {
      onMasks: (values) => redactor.addSecrets(values),
      onDamage: () => check.throwCutOff(),
      keepHeapSmall,
      keptBytes,
    })) {
      check.add(step);
      const { repository, folder } = step.checkout ?? {};
      if (repository && folder && checkouts.length < MAX_CHECKOUTS) {
        checkouts.push({ repository, folder });
      }
      for (const [at, scorer] of scorers.entries()) {
        const score = scorer(step);
        if (score > (best[at]?.score ?? 0)) best[at] = { step, score };
      }
    }
    // Once every failed step is certain, it does not matter whether the rest of the log came.
    if (best.some(({ score }) => score < CERTAIN_SCORE)) check.throwIfIncomplete();
    return { steps: best.map(({ step }) => step), checkouts };
  }
}
