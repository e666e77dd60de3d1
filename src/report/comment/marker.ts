// In a comment, each part follows a marker: an HTML comment that holds the part's fields.
// Later releases read these markers, so their keys and values must not change.
// A user's text cannot forge one, because render/markdown.ts breaks anything that looks like it.
import { VERDICTS, type Verdict } from '../verdict.js';
import type { Part } from './parts.js';
import { dropUnsafeCode } from './shorten.js';

export const MAX_WRITER_LENGTH = 120;
/** Percent-encoding can make nine characters of one in the writer's name. The other fields are short. */
export const MAX_MARKER_LENGTH = 300 + 9 * MAX_WRITER_LENGTH;

/** How the marker of each part begins in a comment that has several. */
export const PART_MARKER_START = '<!-- status-action part ';

const MARKER = /^<!-- status-action (?:key=\w+|part) (run=[^\n>]*) -->$/gm;

export function formatMarker(markerStart: string, part: Part): string {
  const fields = {
    run: part.run,
    attempt: part.attempt,
    commit: part.commit,
    by: part.writer ?? '',
    job: part.jobId,
    on: part.event,
    is: part.verdict,
    failing: Number(part.failing),
    ...(part.isLate && { late: 1 }),
  };
  const pairs = Object.entries(fields).map(([key, value]) => `${key}=${encode(String(value))}`);
  return `${markerStart}${pairs.join(' ')} -->`;
}

/** The detour through a Buffer replaces lone surrogates, on which `encodeURIComponent` throws. */
function encode(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}

/** Reads the parts back from the body of a comment. */
export function parseParts(body: string): Part[] {
  // The fields of each marker alternate with the text that follows it.
  const [, ...pieces] = body.replaceAll('\r\n', '\n').split(MARKER);
  const isOnlyPart = pieces.length === 2;
  const parts: Part[] = [];
  // With several parts, the first marker and heading belong to the comment as a whole.
  for (let index = isOnlyPart ? 0 : 2; index < pieces.length; index += 2) {
    const fields = new URLSearchParams(pieces[index]?.replaceAll(' ', '&'));
    const verdict = fields.get('is') ?? '';
    parts.push({
      run: Number(fields.get('run')) || 0,
      attempt: Number(fields.get('attempt')) || 1,
      commit: fields.get('commit') ?? '',
      writer: fields.get('by') ?? undefined,
      jobId: fields.get('job') ?? '',
      event: fields.get('on') ?? '',
      // A part that we cannot understand must not look like a pass.
      verdict: Object.hasOwn(VERDICTS, verdict) ? (verdict as Verdict) : 'failed',
      failing: fields.get('failing') !== '0',
      isLate: fields.has('late'),
      text: dropUnsafeCode(dropHeading(pieces[index + 1] ?? '')),
      originalBody: isOnlyPart ? body : undefined,
    });
  }
  return parts;
}

/** Drops everything up to and including the first heading. */
export function dropHeading(markdown: string): string {
  return markdown.replace(/^[^]*?^###.*$/m, '').trim();
}
