import { diagnose } from '../../cause/find.js';
import type { Api } from '../api.js';
import { periodOf, type Job, type Period } from '../../triage/attempts.js';
import { stepsIn } from '../logs/cut.js';
import { readLog, type DownloadLimits, type Log } from './download.js';
import type { Checkout, LogStep } from '../logs/step.js';
import { LogEnds } from './log-check.js';
import type { Redactor } from '../../redact/redactor.js';
import { certainSource } from '../../triage/sources.js';
import type { Trouble } from '../../triage/failures.js';

/** A job with the ids under which its log may be found. */
export type Logged = Job & { copies?: Job[] };

export interface LogContext {
  api: Api;
  redactor: Redactor;
  repository: string;
  limits: DownloadLimits;
  keepHeapSmall: () => void;
  /** Finds a file in the checkout at hand, if that is the run's. */
  findFile?: (spelled: string) => string | undefined;
}

type Score = (step: LogStep) => number;

interface Found {
  best: (LogStep | undefined)[];
  checkouts: Checkout[];
}

/** GitHub's times are whole seconds, cut short. */
const SECOND = 1000;
/** Less than `status run` keeps, since several logs are held at once. */
const KEPT_BYTES = { failed: 6 * 1024 * 1024, passed: 1.5 * 1024 * 1024 };
const ENDINGS = { 'exit code': 2, stopped: 2, 'error at the end': 1, error: 0 };
/** The score of a step that fills the time of the one that failed, and ends in an error. */
const CERTAIN = 0b111110;

/** Reads jobs' logs, and finds the causes in them. A log that cannot be read costs only its causes. */
export class LogReader {
  /** Why logs could not be read. */
  readonly errors: unknown[] = [];

  constructor(private readonly context: LogContext) {}

  /** Fills in `found`. `passed` is the same job in a run in which these steps passed. */
  async explain(job: Logged, troubles: readonly Trouble[], passed?: Logged): Promise<void> {
    const { redactor, repository, findFile } = this.context;
    const scores = troubles.map(({ step }) => scoreFor(periodOf(step ?? job), troubles.length));
    const { best, checkouts } = await this.cut(job, scores, 'failed');
    const titles = best.map((step) => step?.names.title);
    const byTitle = titles.map(
      (title): Score =>
        (step) =>
          Number(title !== undefined && step.names.title === title),
    );
    const green =
      passed && titles.some(Boolean) ? (await this.cut(passed, byTitle, 'passed')).best : [];

    for (const [at, trouble] of troubles.entries()) {
      const step = best[at];
      if (!step) continue;
      const diagnosis = diagnose(redactor.texts(step.texts()), {
        locate: (spelled) => findFile?.(spelled) ?? certainSource(spelled, repository, checkouts),
        baseline: green[at] && redactor.texts(green[at].texts()),
        stopped: trouble.unfinished || step.ending === 'stopped',
      });
      trouble.found = { ...diagnosis, exitCode: step.exitCode };
    }
  }

  private async cut(
    job: Logged,
    scores: readonly Score[],
    kind: keyof typeof KEPT_BYTES,
  ): Promise<Found> {
    const { api, limits } = this.context;
    const ids = (job.copies ?? [job]).map(({ id }) => id);
    const ownLimits = kind === 'failed' ? limits : { ...limits, waitUntil: 0 };
    const found = await readLog(api, ids, ownLimits, (log) =>
      this.search(log, job, scores, KEPT_BYTES[kind]),
    ).catch((error: unknown) => void this.errors.push(error));
    // Half a log may end before the cause, so none of it is used.
    return found ?? { best: [], checkouts: [] };
  }

  /** For each score, the first step that it rates highest. Only those are held in memory. */
  private async search(
    log: Log,
    job: Job,
    scores: readonly Score[],
    keptBytes: number,
  ): Promise<Found> {
    const { redactor, keepHeapSmall } = this.context;
    const best = scores.map((): { step?: LogStep; score: number } => ({ score: 0 }));
    const checkouts: Checkout[] = [];
    const ends = new LogEnds(log, job);
    for await (const step of stepsIn(log, {
      onMasks: (values) => redactor.addSecrets(values),
      onDamage: () => ends.throwCutOff(),
      keepHeapSmall,
      keptBytes,
    })) {
      ends.see(step);
      const { repository, folder } = step.checkout ?? {};
      if (repository && folder && checkouts.length < 100) checkouts.push({ repository, folder });
      for (const [at, scoreOf] of scores.entries()) {
        const score = scoreOf(step);
        if (score > (best[at]?.score ?? 0)) best[at] = { step, score };
      }
    }
    // What follows the failed steps is not needed.
    if (!best.every(({ score }) => score >= CERTAIN)) ends.checkWhole();
    return { best: best.map(({ step }) => step), checkouts };
  }
}

/**
 * Rates how surely a piece of the log is the step that failed in a period. Neighbours share its
 * first and last second, and a composite action has many pieces.
 */
function scoreFor(period: Period | undefined, failedSteps: number): Score {
  return ({ stamps, ending }) => {
    const [first = NaN, last = NaN] = stamps.map((stamp) => Date.parse(stamp ?? ''));
    const strength = ending ? ENDINGS[ending] : 0;
    if (!period || !(last >= period.start && first < period.end + SECOND)) {
      // Without times to go by, a lone failure is the step that says so.
      return failedSteps === 1 ? strength : 0;
    }
    const signs = [
      true,
      ending !== undefined,
      first >= period.start,
      strength > 0,
      last >= period.end - SECOND,
      strength > 1,
    ];
    return signs.reduce((score, sign) => 2 * score + Number(sign), 0);
  };
}
