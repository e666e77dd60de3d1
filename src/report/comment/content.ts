import type { Content, Merged } from '../../github/comment.js';
import { clip } from '../../render/clip.js';
import { fitMarkdown } from '../formats/markdown/fit.js';
import type { Report } from '../model.js';
import {
  COMMENT_LENGTH,
  MARKER_ROOM,
  WRITER_LENGTH,
  bodyOf,
  partsIn,
  withoutHeading,
} from './body.js';
import { idOf, standingWith, type Part } from './parts.js';

const LATE =
  "_GitHub was slow to take this, so it may have overwritten another job's report. " +
  "See the pull request's checks, or re-run all jobs._";

function asLate(part: Part): Part {
  // The note comes first, since a long text is shortened from its end.
  const text = part.text.startsWith(LATE) ? part.text : `${LATE}\n\n${part.text}`;
  return { ...part, isLate: true, failing: true, text, alone: undefined };
}

/** What a report puts in the comment, beside what other jobs have put there. */
export class ReportContent implements Content {
  private readonly own: Part;
  private isLate = false;

  constructor(
    private readonly report: Report,
    { writer = '', jobId, failing }: Pick<Part, 'writer' | 'jobId' | 'failing'>,
  ) {
    const { id, attempt = 1, commit = '', event = '' } = report.run;
    const room = COMMENT_LENGTH - MARKER_ROOM - LATE.length;
    const markdown = fitMarkdown(report, { room, size: (text) => text.length, timeline: false });
    this.own = {
      run: Number(id ?? 0),
      attempt,
      commit,
      writer: clip(writer, WRITER_LENGTH),
      jobId: /^\d{1,20}$/.test(jobId) ? jobId : '',
      event,
      verdict: report.verdict,
      failing,
      text: withoutHeading(markdown ?? ''),
    };
  }

  get failing(): boolean {
    return this.own.failing || this.isLate;
  }

  noteLateWrite(): void {
    this.isLate = true;
  }

  merge(start: string, bodies: readonly string[]): Merged {
    const found = bodies.flatMap(partsIn);
    const { current, previous } = standingWith(this.own, found);
    const isOurs = current.includes(this.own);
    // Another step of the same job keeps the note. Outside of a run, each call is like a re-run.
    const lateIds = new Set(found.filter(({ isLate, run }) => isLate && run !== 0).map(idOf));
    // If a newer run has taken over, its report has to carry our note.
    if (this.isLate) lateIds.add(idOf(isOurs ? this.own : (current[0] ?? this.own)));
    const noted = (part: Part): Part => (lateIds.has(idOf(part)) ? asLate(part) : part);
    const standing = { current: current.map(noted), previous: previous.map(noted) };
    const parts = [...standing.current, ...standing.previous];
    const body = bodyOf(standing, start, this.report.title);
    const summary = (text: string): string =>
      partsIn(text)
        .map((part) => `${idOf(part)} ${part.verdict} ${Boolean(part.isLate)}`)
        .sort()
        .join('\n');
    return {
      body,
      isOurs,
      needsWatching: parts.length > 1 || [...found, ...parts].some(({ failing }) => failing),
      isFailing: parts.some(({ failing }) => failing),
      isRunning: standing.current.some(({ verdict }) => verdict === 'running'),
      isIn: (other) => summary(other) === summary(body),
    };
  }
}
