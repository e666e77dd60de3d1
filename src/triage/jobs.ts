import { groupBy } from '../base/group.js';
import {
  hasFailed,
  wasStopped,
  type Job,
  type LatestJob,
  type Step,
} from './attempts.js';
import type { Identity } from '../report/leg.js';
import { chooseLogs } from './choose-logs.js';
import { compare, newCauses, passedOnBase, type BaseJob } from './compare.js';
import type { LogReader } from '../github/runs/log-reader.js';
import { commonName, identitiesOf, type Named } from './matrix.js';
import { sameStep, troublesOf, type Trouble } from './failures.js';

/** A job, and all that is found out about it. */
export interface Case {
  job: LatestJob;
  identity: Identity;
  /** Whether it is the job that writes the report. */
  isReporting: boolean;
  componentOf(this: void, step: Step): string;
  troubles: Trouble[];
  /** The attempt that failed, of a job that passes now. */
  rerun?: { job: Job; troubles: Trouble[] };
  base?: BaseJob;
}

const AT_A_TIME = 3;
const MOST_RERUN_LOGS = 4;
const MOST_JOBS = 24;

export function casesOf(
  jobs: readonly LatestJob[],
  reporting: Job | undefined,
  base: readonly BaseJob[],
): Case[] {
  const identities = identitiesOf(jobs);
  const identityOf = (job: Job): Named => identities.get(job.id) as Named;
  const families = groupBy(jobs, (job) => identityOf(job).family);
  const baseByName = groupBy(base, ({ job }) => job.name);
  return jobs.map((job) => {
    const identity = identityOf(job);
    const others = (families.get(identity.family) ?? []).filter(
      (other) => other !== job && other.steps?.length,
    );
    const isShared = (name: string): boolean =>
      others.every(({ steps = [] }) => steps.some((step) => step.name === name));
    const failed = job.conclusion === 'success' ? job.replaced.find(hasFailed) : undefined;
    // Of two jobs with one name, neither is known to be this one.
    const [onBase, twin] = baseByName.get(job.name) ?? [];
    return {
      job,
      identity,
      isReporting: job === reporting,
      componentOf: ({ name }) => commonName(name, identity, isShared),
      troubles: troublesOf(job),
      rerun: failed && { job: failed, troubles: troublesOf(failed) },
      base: twin || job === reporting ? undefined : onBase,
    };
  });
}

/** Reads at most `mostLogs` logs, and compares each failure with the base branch. */
export async function investigate(
  cases: readonly Case[],
  reader: LogReader,
  mostLogs: number,
): Promise<void> {
  const chosen = (
    list: readonly Case[],
    troubles: (each: Case) => Trouble[],
    most: number,
  ): Case[] =>
    chooseLogs(
      list.map((each) => ({
        ...each,
        kind: [
          each.identity.family,
          ...troubles(each).map(
            ({ step, unfinished }) => `${step && each.componentOf(step)} ${unfinished}`,
          ),
        ].join('\0'),
        unfinished: troubles(each).every(({ unfinished }) => unfinished),
      })),
      most,
    );
  // A job that was stopped before it began has no log.
  const failing = cases.filter(
    ({ job }) => hasFailed(job) || (wasStopped(job) && job.steps?.length),
  );
  const reruns = chosen(
    cases.filter(({ rerun }) => rerun),
    ({ rerun }) => rerun?.troubles ?? [],
    MOST_RERUN_LOGS,
  );
  const logsEach = failing.some(({ base }) => base) ? 2 : 1;
  const most = Math.min(MOST_JOBS, Math.max(1, Math.floor((mostLogs - reruns.length) / logsEach)));

  for (const { troubles, base } of cases) {
    for (const trouble of troubles) trouble.baseline = base && compare(trouble, base, undefined);
  }
  const work = [
    ...chosen(failing, ({ troubles }) => troubles, most).map(
      (each) => () => explainFailure(each, reader),
    ),
    ...reruns.map(
      ({ rerun }) =>
        async () =>
          rerun && reader.explain(rerun.job, rerun.troubles),
    ),
  ];
  const worker = async (): Promise<void> => {
    for (let next; (next = work.shift());) await next();
  };
  await Promise.all(Array.from({ length: AT_A_TIME }, worker));
}

async function explainFailure({ job, troubles, base }: Case, reader: LogReader): Promise<void> {
  const failures = troubles.filter(({ unfinished }) => !unfinished);
  const isGreen =
    base && failures.length > 0 && failures.every((trouble) => passedOnBase(trouble, base));
  await reader.explain(job, troubles, isGreen ? base.job : undefined);
  if (!base || isGreen) return;

  const onBase = troublesOf(base.job).filter(({ unfinished }) => !unfinished);
  const pairs = failures.flatMap((own) => {
    const there = onBase.find(({ step }) => step === (own.step && sameStep(own.step, base.job)));
    return there && own.found?.causes.length ? [{ own, there, found: own.found }] : [];
  });
  if (pairs.length > 0) await reader.explain(base.job, onBase);
  for (const { own, there, found } of pairs) {
    own.baseline = compare(own, base, there);
    // What the change broke goes before what was broken already.
    found.causes = [
      ...new Set([...newCauses(found.causes, there.found?.causes ?? []), ...found.causes]),
    ];
  }
}
