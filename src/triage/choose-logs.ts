import { groupBy } from '../base/group.js';
import type { Identity } from '../report/leg.js';

export interface Candidate {
  identity: Identity;
  /** Equal for jobs that failed in the same step. */
  kind: string;
  unfinished: boolean;
}

/** Jobs that were stopped for another's failure all end alike. */
const MOST_UNFINISHED = 2;

/** The jobs whose logs are worth reading: one of each kind in turn, and of a kind the most unlike first. */
export function chooseLogs<T extends Candidate>(candidates: readonly T[], most: number): T[] {
  const ranked = [...groupBy(candidates, ({ kind }) => kind).values()].flatMap((kind) =>
    spread(kind, kind[0]?.unfinished ? MOST_UNFINISHED : most).map((job, turn) => ({ job, turn })),
  );
  return ranked
    .sort((a, b) => a.turn - b.turn || Number(a.job.unfinished) - Number(b.job.unfinished))
    .slice(0, most)
    .map(({ job }) => job);
}

function spread<T extends Candidate>(jobs: readonly T[], most: number): T[] {
  const left = [...jobs];
  const chosen: T[] = [];
  const unseen = ({ identity }: T): number =>
    [...identity.values].filter(
      ([axis, value]) => !chosen.some((job) => job.identity.values.get(axis) === value),
    ).length;
  while (chosen.length < most && left.length > 0) {
    const counts = left.map(unseen);
    chosen.push(...left.splice(counts.indexOf(Math.max(...counts)), 1));
  }
  return chosen;
}
