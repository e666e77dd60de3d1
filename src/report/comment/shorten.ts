// Shortens the Markdown of a part. Other jobs' parts are known only from the comment, so this works
// on the text, and drops whole blocks so that it never cuts inside a code block or a tag.
import { FENCE_BACKTICKS, SPAN_BACKTICKS } from '../../render/markdown.js';

const CODE_BLOCK = /^(`{3,})\w+\n[^]*?\n\1$/gm;
const FOLDED_BLOCK = /^<details>[^]*?^<\/details>$/gm;
const SHORTENED_NOTE = "_Shortened to fit. The job's summary has the rest._";

/** Drops the output first, and then paragraphs from the end. The causes are at the start, and stay. */
export function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  let remaining = maxLength - SHORTENED_NOTE.length;
  if (remaining < 0) return '';
  return keepParagraphs(text, (paragraph) => {
    remaining -= paragraph.length + '\n\n'.length;
    return remaining >= 0;
  });
}

/**
 * Releases up to 1.1.0 could delimit code with more backticks than GitHub counts. GitHub would then
 * render the code as Markdown, in that part and in those after it.
 */
export function dropUnsafeCode(text: string): string {
  const hasSafeSpans = (markdown: string): boolean =>
    !markdown.includes('`'.repeat(SPAN_BACKTICKS.max + 1));
  const hasSafeFences = !text.includes('`'.repeat(FENCE_BACKTICKS.max + 1));
  const isSafe = hasSafeFences && hasSafeSpans(text.replace(CODE_BLOCK, ''));
  return isSafe ? text : keepParagraphs(text, hasSafeSpans);
}

/** Drops code blocks, folded blocks and the paragraphs that are not wanted, and adds a note. */
function keepParagraphs(text: string, isWanted: (paragraph: string) => boolean): string {
  const paragraphs = text
    .replace(CODE_BLOCK, '')
    .replace(FOLDED_BLOCK, '')
    .split(/\n{2,}/)
    .filter((paragraph) => paragraph && paragraph !== SHORTENED_NOTE);
  return [...paragraphs.filter(isWanted), SHORTENED_NOTE].join('\n\n');
}
