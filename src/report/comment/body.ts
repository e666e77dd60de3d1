// A comment is its parts, each after a marker that says whose it is. Text cannot forge a marker.
import { naturalKey } from '../../base/words.js';
import { clip } from '../../render/clip.js';
import { FENCE, SPAN, code, prose } from '../../render/markdown.js';
import { heading } from '../formats/markdown/blocks.js';
import { NAME_LENGTH, more } from '../formats/markdown/limits.js';
import { VERDICTS, type Verdict } from '../headline.js';
import type { Part, Standing } from './parts.js';

/** GitHub's limit. */
export const COMMENT_LENGTH = 65_536;
export const WRITER_LENGTH = 120;
/** A marker is no longer than this, however its writer's name has to be escaped. */
export const MARKER_ROOM = 300 + 9 * WRITER_LENGTH;

const MARKER = /^<!-- status-action (?:key=\w+|part) (run=[^\n>]*) -->$/m;
const GRAVEST_FIRST = Object.keys(VERDICTS) as Verdict[];
const FENCED = /^(`{3,})\w+\n[^]*?\n\1$/gm;
const SHORTENED = "_Shortened to fit. The job's summary has the rest._";

function fieldsOf({
  run,
  attempt,
  commit,
  writer = '',
  jobId,
  event,
  verdict,
  failing,
  isLate,
}: Part): string {
  const fields = {
    run,
    attempt,
    commit,
    by: writer,
    job: jobId,
    on: event,
    is: verdict,
    failing: Number(failing),
    ...(isLate && { late: 1 }),
  };
  return Object.entries(fields)
    .map(([key, value]) => `${key}=${encodeURIComponent(Buffer.from(String(value)).toString())}`)
    .join(' ');
}

export function partsIn(body: string): Part[] {
  const [, ...pieces] = body.replaceAll('\r\n', '\n').split(new RegExp(MARKER, 'gm'));
  const parts: Part[] = [];
  // In a shared comment, the first marker and heading are those of the whole.
  for (let at = pieces.length > 2 ? 2 : 0; at < pieces.length; at += 2) {
    const fields = new URLSearchParams(pieces[at]?.replaceAll(' ', '&'));
    parts.push({
      run: Number(fields.get('run')) || 0,
      attempt: Number(fields.get('attempt')) || 1,
      commit: fields.get('commit') ?? '',
      writer: fields.get('by') ?? undefined,
      jobId: fields.get('job') ?? '',
      event: fields.get('on') ?? '',
      verdict: GRAVEST_FIRST.find((verdict) => verdict === fields.get('is')) ?? 'failed',
      failing: fields.get('failing') !== '0',
      isLate: fields.has('late'),
      text: withoutBrokenCode(withoutHeading(pieces[at + 1] ?? '')),
      alone: pieces.length === 2 ? body : undefined,
    });
  }
  return parts;
}

export function withoutHeading(markdown: string): string {
  return markdown.replace(/^[^]*?^###.*$/m, '').trim();
}

/** A part that may have overwritten a failure does not look like a pass. */
function headingOf(title: string, { verdict, isLate }: Part): string {
  return isLate && VERDICTS[verdict].level !== 'ERR'
    ? `### ${VERDICTS.empty.mark} ${prose(clip(title, NAME_LENGTH))} may be missing a failure`
    : heading(title, verdict);
}

/** `start` opens the comment's own marker. */
export function bodyOf({ current, previous }: Standing, start: string, title: string): string {
  const [first, ...others] = inOrder(current);
  if (!first) return '';
  const marker = `${start}${fieldsOf(first)} -->`;
  if (others.length + previous.length === 0) {
    return first.alone ?? `${marker}\n${headingOf(title, first)}\n\n${first.text}\n`;
  }

  const isOpen = !first.failing && previous.some(({ failing }) => failing);
  const top = `${marker}\n${isOpen ? heading(title, 'awaited') : headingOf(title, first)}`;
  const sections = [
    ...[first, ...others].map((part) =>
      sectionOf(part, headingOf(part.writer || title, part), part.text),
    ),
    ...inOrder(previous).map((part) =>
      part.failing
        ? sectionOf(
            part,
            `${headingOf(part.writer || title, part)} on the earlier commit ${code(part.commit.slice(0, 7))}`,
            part.text,
          )
        : sectionOf(part, heading(part.writer || title, 'awaited'), ''),
    ),
  ];
  // Those that passed are the first to be left out.
  sections.sort((a, b) => Number(b.failing) - Number(a.failing));
  return `${[top, ...fitted(sections, COMMENT_LENGTH - top.length - 100)].join('\n\n')}\n`;
}

interface Section {
  failing: boolean;
  head: string;
  text: string;
}

function sectionOf(part: Part, title: string, text: string): Section {
  return {
    failing: part.failing,
    head: `<!-- status-action part ${fieldsOf(part)} -->\n---\n${title}`,
    text,
  };
}

function inOrder(parts: readonly Part[]): Part[] {
  const keyOf = ({ failing, verdict, writer, jobId }: Part): string =>
    naturalKey(`${Number(!failing)} ${GRAVEST_FIRST.indexOf(verdict)} ${writer} ${jobId}`);
  return parts.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b))));
}

/** Every heading that fits comes first. The texts share the rest, and a short one gives up its surplus. */
function fitted(sections: readonly Section[], room: number): string[] {
  const kept = sections.filter(({ head }) => (room -= head.length + 4) >= 0);
  for (const { head } of sections.slice(kept.length)) room += head.length + 4;
  const shortestFirst = kept.toSorted((a, b) => a.text.length - b.text.length);
  for (const [index, section] of shortestFirst.entries()) {
    section.text = shortened(section.text, room / (kept.length - index));
    room -= section.text.length;
  }
  const left = more(sections.length - kept.length, 'job');
  return [...kept.flatMap(({ head, text }) => [head, text]), left].filter(Boolean);
}

/** Drops the output, and then whole paragraphs from the end. The causes come first, and stay. */
function shortened(text: string, room: number): string {
  if (text.length <= room) return text;
  room -= SHORTENED.length;
  return room < 0 ? '' : keeping(text, ({ length }) => (room -= length + 2) >= 0);
}

/**
 * Releases up to 1.1.0 could write more backticks than GitHub counts. Such a part would let its own
 * text out of its code, and that of the parts after it.
 */
function withoutBrokenCode(text: string): string {
  const hasSoundSpans = (markdown: string): boolean =>
    !markdown.includes('`'.repeat(SPAN.most + 1));
  const isSound =
    !text.includes('`'.repeat(FENCE.most + 1)) && hasSoundSpans(text.replace(FENCED, ''));
  return isSound ? text : keeping(text, hasSoundSpans);
}

/** The text without its output and folded parts, and with only the paragraphs that are wanted. */
function keeping(text: string, isWanted: (paragraph: string) => boolean): string {
  const paragraphs = text
    .replace(FENCED, '')
    .replace(/^<details>[^]*?^<\/details>$/gm, '')
    .split(/\n{2,}/)
    .filter((paragraph) => paragraph && paragraph !== SHORTENED);
  return [...paragraphs.filter(isWanted), SHORTENED].join('\n\n');
}
