// Puts the parts that jobs have written together as the body of one comment.
import { naturalKey } from '../../base/words.js';
import { code } from '../../render/markdown.js';
import { shortCommit } from '../formats/header.js';
import { verdictHeading } from '../formats/markdown/blocks.js';
import { omittedNote, renderName } from '../formats/markdown/limits.js';
import { VERDICTS } from '../verdict.js';
import { PART_MARKER_START, formatMarker } from './marker.js';
import { hasFailure, type Part, type ValidParts } from './parts.js';
import { shorten } from './shorten.js';

/** GitHub's limit. */
export const MAX_COMMENT_LENGTH = 65_536;
/** Kept free for the note that says how many jobs were left out. */
const FOOTER_LENGTH = 100;
/** A section's head and its text are each followed by an empty line. */
const SEPARATORS_LENGTH = 4;

const VERDICTS_WORST_FIRST = Object.keys(VERDICTS);

/** How a part is shown in a comment that has several. */
interface Section {
  failing: boolean;
  /** Its marker and its heading. */
  head: string;
  text: string;
}

/** `markerStart` is the beginning of the first marker, by which the comment is found again. */
export function renderBody(parts: ValidParts, markerStart: string, title: string): string {
  const current = sortWorstFirst(parts.current);
  const previous = sortWorstFirst(parts.previous);
  const [worst] = current;
  if (!worst) return '';
  const marker = formatMarker(markerStart, worst);
  if (current.length + previous.length === 1) {
    return worst.originalBody ?? `${marker}\n${partHeading(title, worst)}\n\n${worst.text}\n`;
  }

  // A job that failed on the previous commit may fail again, so the comment cannot say "passed" yet.
  const isAwaited = !worst.failing && hasFailure(previous);
  const heading = isAwaited ? verdictHeading(title, 'awaited') : partHeading(title, worst);
  const top = `${marker}\n${heading}`;
  const sections = [
    ...current.map((part) => toSection(part, partHeading(part.writer || title, part), part.text)),
    ...previous.map((part) => previousCommitSection(part, part.writer || title)),
  ];
  // Sections are left out from the end, so those that passed go there.
  sections.sort((a, b) => Number(b.failing) - Number(a.failing));
  const blocks = fitSections(sections, MAX_COMMENT_LENGTH - top.length - FOOTER_LENGTH);
  return `${[top, ...blocks].join('\n\n')}\n`;
}

/** A part that may have overwritten a failure must not look like a pass. */
function partHeading(title: string, { verdict, isLate }: Part): string {
  return isLate && VERDICTS[verdict].level !== 'ERR'
    ? `### ${VERDICTS.empty.mark} ${renderName(title)} may be missing a failure`
    : verdictHeading(title, verdict);
}

function previousCommitSection(part: Part, title: string): Section {
  if (!part.failing) return toSection(part, verdictHeading(title, 'awaited'), '');
  const commit = code(shortCommit(part.commit));
  return toSection(part, `${partHeading(title, part)} on the earlier commit ${commit}`, part.text);
}

function toSection(part: Part, heading: string, text: string): Section {
  const head = `${formatMarker(PART_MARKER_START, part)}\n---\n${heading}`;
  return { failing: part.failing, head, text };
}

function sortWorstFirst(parts: readonly Part[]): Part[] {
  const sortKey = ({ failing, verdict, writer, jobId }: Part): string =>
    naturalKey(`${Number(!failing)} ${VERDICTS_WORST_FIRST.indexOf(verdict)} ${writer} ${jobId}`);
  return parts.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : Number(sortKey(a) > sortKey(b))));
}

/**
 * Keeps as many heads as fit, and shares the remaining space equally among their texts. What a short
 * text does not use goes to the longer ones.
 */
function fitSections(sections: readonly Section[], maxLength: number): string[] {
  let remaining = maxLength;
  const kept: Section[] = [];
  for (const section of sections) {
    const length = section.head.length + SEPARATORS_LENGTH;
    if (length > remaining) break;
    remaining -= length;
    kept.push(section);
  }
  const shortestFirst = kept.toSorted((a, b) => a.text.length - b.text.length);
  for (const [index, section] of shortestFirst.entries()) {
    section.text = shorten(section.text, remaining / (kept.length - index));
    remaining -= section.text.length;
  }
  const footer = omittedNote(sections.length - kept.length, 'job');
  return [...kept.flatMap(({ head, text }) => [head, text]), footer].filter(Boolean);
}
