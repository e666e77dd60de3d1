import type { CommentContent, MergedComment } from '../../github/comment.js';
import { clip } from '../../render/clip.js';
import { fitMarkdown } from '../formats/markdown/fit.js';
import type { Report } from '../model.js';
import { MAX_COMMENT_LENGTH, renderBody } from './body.js';
import { MAX_MARKER_LENGTH, MAX_WRITER_LENGTH, dropHeading, parseParts } from './marker.js';
import { hasFailure, mergeParts, partId, type Part } from './parts.js';

const LATE_NOTE =
  "_GitHub was slow to take this, so it may have overwritten another job's report. " +
  "See the pull request's checks, or re-run all jobs._";

/** Turns a report into a part of the pull request comment, and merges it with other jobs' parts. */
export class ReportContent implements CommentContent {
  private readonly own: Part;
  private isLate = false;

  constructor(
    private readonly report: Report,
    { writer = '', jobId, failing }: Pick<Part, 'writer' | 'jobId' | 'failing'>,
  ) {
    const { id, attempt = 1, commit = '', event = '' } = report.run;
    const markdown = fitMarkdown(report, {
      room: MAX_COMMENT_LENGTH - MAX_MARKER_LENGTH - LATE_NOTE.length,
      size: (text) => text.length,
      timeline: false,
    });
    this.own = {
      run: Number(id ?? 0),
      attempt,
      commit,
      writer: clip(writer, MAX_WRITER_LENGTH),
      jobId: /^\d{1,20}$/.test(jobId) ? jobId : '',
      event,
      verdict: report.verdict,
      failing,
      text: dropHeading(markdown ?? ''),
    };
  }

  get failing(): boolean {
    return this.own.failing || this.isLate;
  }

  noteLateWrite(): void {
    this.isLate = true;
  }

  merge(markerStart: string, bodies: readonly string[]): MergedComment {
    const existing = bodies.flatMap(parseParts);
    const merged = mergeParts(this.own, existing);
    const isOurs = merged.current.includes(this.own);

    // A part stays late when a later step of the same job rewrites it. Outside of a run all calls
    // have the same id, so there each call is treated as a re-run, which clears the note.
    const lateIds = new Set(existing.filter(({ isLate, run }) => isLate && run !== 0).map(partId));
    // If a newer run has replaced our part, then its part has to carry our note.
    if (this.isLate) lateIds.add(partId(isOurs ? this.own : (merged.current[0] ?? this.own)));
    const markIfLate = (part: Part): Part => (lateIds.has(partId(part)) ? markLate(part) : part);
    const current = merged.current.map(markIfLate);
    const previous = merged.previous.map(markIfLate);

    const parts = [...current, ...previous];
    const body = renderBody({ current, previous }, markerStart, this.report.title);
    return {
      body,
      isOurs,
      needsWatching: parts.length > 1 || hasFailure(existing) || hasFailure(parts),
      isFailing: hasFailure(parts),
      isRunning: current.some(({ verdict }) => verdict === 'running'),
      isIn: (otherBody) => fingerprint(otherBody) === fingerprint(body),
    };
  }
}

function markLate(part: Part): Part {
  // The note comes first, because a long text is shortened from its end.
  const text = part.text.startsWith(LATE_NOTE) ? part.text : `${LATE_NOTE}\n\n${part.text}`;
  return { ...part, isLate: true, failing: true, text, originalBody: undefined };
}

/** Equal for two bodies that have the same parts with the same verdicts, however they are worded. */
function fingerprint(body: string): string {
  return parseParts(body)
    .map((part) => `${partId(part)} ${part.verdict} ${Boolean(part.isLate)}`)
    .sort()
    .join('\n');
}
