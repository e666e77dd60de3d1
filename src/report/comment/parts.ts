import { groupBy } from '../../base/group.js';
import type { Verdict } from '../headline.js';

/** What one job has put in the comment. */
export interface Part {
  /** 0 outside of a run. */
  run: number;
  attempt: number;
  commit: string;
  /** The leg that wrote it. Release 1.0.0 names none, and any writer takes its place. */
  writer?: string;
  /** Tells apart two calls of a reusable workflow, whose jobs have one name. */
  jobId: string;
  /** What started the run. A push and its pull request start one each. */
  event: string;
  verdict: Verdict;
  /** Whether it would start a comment under `on-failure`. */
  failing: boolean;
  /** Whether it came with a write so slow that it may have overwritten a failure. It is then failing. */
  isLate?: boolean;
  /** Its Markdown below the heading. */
  text: string;
  /** The whole comment, if the part was alone in it. */
  alone?: string;
}

export interface Standing {
  /** On the newest commit. */
  current: Part[];
  /** On the commit before, by writers that have not reported since. */
  previous: Part[];
}

/** The same for two copies of a part. */
export function idOf({ writer, run, attempt, jobId }: Part): string {
  return [writer, run, attempt, jobId].join('\0');
}

/** Run ids only rise. */
function isLater(part: Part, other: Part): boolean {
  return part.run === other.run ? part.attempt > other.attempt : part.run > other.run;
}

function latest(parts: readonly Part[]): Part | undefined {
  return parts.reduce<Part | undefined>((a, b) => (a && !isLater(b, a) ? a : b), undefined);
}

/** The parts that count once `own` is added. It is not among them if a newer one has taken over. */
export function standingWith(own: Part, found: readonly Part[]): Standing {
  const byHand = own.run === 0;
  const outranks = (part: Part): boolean =>
    !byHand &&
    isLater(part, own) &&
    (part.commit !== own.commit || (part.writer === undefined && part.run === own.run));
  const newer = latest(found.filter(outranks));
  if (newer && newer.writer === undefined) return { current: [newer], previous: [] };

  const named = found.filter(({ writer }) => writer !== undefined);
  const parts = [
    ...new Map([...named, ...(newer ? [] : [own])].map((each) => [idOf(each), each])).values(),
  ];
  const { commit } = newer ?? own;
  const onCommit = parts.filter((part) => part.commit === commit);
  const current = [...groupBy(onCommit, ({ writer }) => writer).values()].flatMap(unreplaced);

  const before = latest(parts.filter((part) => part.commit !== commit));
  const previous = parts.filter(
    (part) =>
      part.commit === before?.commit && !current.some(({ writer }) => writer === part.writer),
  );
  return { current, previous };
}

/** Of the parts of one writer on one commit. */
function unreplaced(parts: readonly Part[]): Part[] {
  const attempts = [...groupBy(parts, ({ run, attempt }) => `${run} ${attempt}`).values()];
  const replaces = (later: Part[], earlier: Part[]): boolean => {
    const [[a], [b]] = [later, earlier];
    if (!a || !b || !isLater(a, b)) return false;
    // Which of two twins was re-run cannot be told.
    if (a.run === b.run && later.length < earlier.length) return false;
    return (
      a.event === b.event ||
      later.some(({ failing }) => failing) ||
      !earlier.some(({ failing }) => failing)
    );
  };
  return attempts.filter((earlier) => !attempts.some((later) => replaces(later, earlier))).flat();
}
