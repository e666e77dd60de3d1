// Several jobs can report to one pull request comment. Each job's report is a part of the comment,
// and this file decides which parts are still valid when another arrives.
import { groupBy } from '../../base/group.js';
import type { Verdict } from '../verdict.js';

/** What one job has put in the comment. */
export interface Part {
  /** The id of the workflow run, or 0 for a report that was made outside of any run. */
  run: number;
  attempt: number;
  commit: string;
  /** The name of the leg that wrote it. Release 1.0.0 stored none, so any writer replaces its part. */
  writer?: string;
  /** Distinguishes two calls of a reusable workflow, whose jobs have the same name. */
  jobId: string;
  /** The event that started the run. One commit can have a run for `push` and one for `pull_request`. */
  event: string;
  verdict: Verdict;
  /** Whether it is bad enough to start a comment under `on-failure`. */
  failing: boolean;
  /**
   * Whether GitHub was so slow to accept it that it may have overwritten another job's failure.
   * A late part counts as failing.
   */
  isLate?: boolean;
  /** Its Markdown, without the heading. */
  text: string;
  /** The body of the comment that it was read from, if it was the only part there. */
  originalBody?: string;
}

export interface ValidParts {
  /** The parts about the newest commit. */
  current: Part[];
  /** The parts about the commit before, from writers that have not yet reported on the newest. */
  previous: Part[];
}

/** Two copies of the same part have the same id. */
export function partId({ writer, run, attempt, jobId }: Part): string {
  return [writer, run, attempt, jobId].join('\0');
}

/** A later run always has a higher id. */
function isNewer(part: Part, other: Part): boolean {
  return part.run === other.run ? part.attempt > other.attempt : part.run > other.run;
}

function findNewest(parts: readonly Part[]): Part | undefined {
  let newest: Part | undefined;
  for (const part of parts) if (!newest || isNewer(part, newest)) newest = part;
  return newest;
}

/** Whether `part` makes `own` out of date, whichever job wrote it. */
function supersedes(part: Part, own: Part): boolean {
  // A report from outside of any run cannot be ordered, so it always counts as the newest.
  if (own.run === 0 || !isNewer(part, own)) return false;
  return part.commit !== own.commit || (part.writer === undefined && part.run === own.run);
}

/** Adds our part to those in the comment. It is missing from the result if it is out of date. */
export function mergeParts(own: Part, existing: readonly Part[]): ValidParts {
  const newer = findNewest(existing.filter((part) => supersedes(part, own)));
  if (newer && newer.writer === undefined) return { current: [newer], previous: [] };

  const candidates = existing.filter(({ writer }) => writer !== undefined);
  if (!newer) candidates.push(own);
  const parts = [...new Map(candidates.map((part) => [partId(part), part])).values()];
  const { commit } = newer ?? own;
  const onCommit = parts.filter((part) => part.commit === commit);
  const current = [...groupBy(onCommit, ({ writer }) => writer).values()].flatMap(dropReplaced);

  const previousCommit = findNewest(parts.filter((part) => part.commit !== commit))?.commit;
  const previous = parts.filter(
    (part) =>
      part.commit === previousCommit && !current.some(({ writer }) => writer === part.writer),
  );
  return { current, previous };
}

/** Takes the parts of one writer on one commit, and drops those that a later attempt replaces. */
function dropReplaced(parts: readonly Part[]): Part[] {
  const attempts = [...groupBy(parts, ({ run, attempt }) => `${run} ${attempt}`).values()];
  return attempts.filter((earlier) => !attempts.some((later) => replaces(later, earlier))).flat();
}

/** Each list holds the parts of one attempt. It has several if several jobs have the same name. */
function replaces(laterParts: readonly Part[], earlierParts: readonly Part[]): boolean {
  const [later] = laterParts;
  const [earlier] = earlierParts;
  if (!later || !earlier || !isNewer(later, earlier)) return false;
  // Only some of the jobs with this name were re-run, and there is no way to know which.
  if (later.run === earlier.run && laterParts.length < earlierParts.length) return false;
  // A pass for one event, such as `push`, must not hide a failure for another.
  return later.event === earlier.event || hasFailure(laterParts) || !hasFailure(earlierParts);
}

export function hasFailure(parts: readonly Part[]): boolean {
  return parts.some(({ failing }) => failing);
}
