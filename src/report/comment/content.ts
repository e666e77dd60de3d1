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

const LATE = "_GitHub was slow to take this, so it may have overwritten another job's report._";

/** What a report puts in the comment, beside what other jobs have put there. */
export class ReportContent implements Content {
  private readonly own: Part;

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
    return this.own.failing;
  }

  noteLateWrite(): void {
    if (!this.own.text.endsWith(LATE)) this.own.text += `\n\n${LATE}`;
  }

  merge(start: string, bodies: readonly string[]): Merged {
    const found = bodies.flatMap(partsIn);
    const standing = standingWith(this.own, found);
    const parts = [...standing.current, ...standing.previous];
    const body = bodyOf(standing, start, this.report.title);
    const summary = (text: string): string =>
      partsIn(text)
        .map((part) => `${idOf(part)} ${part.verdict}`)
        .sort()
        .join('\n');
    return {
      body,
      isOurs: parts.includes(this.own),
      needsWatching: parts.length > 1 || [...found, ...parts].some(({ failing }) => failing),
      isFailing: parts.some(({ failing }) => failing),
      isRunning: standing.current.some(({ verdict }) => verdict === 'running'),
      isIn: (other) => summary(other) === summary(body),
    };
  }
}
