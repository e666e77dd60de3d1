// Builds GitHub's Markdown from untrusted text. The text cannot format, link, mention or load anything.
import type { Redacted } from '../redact/redactor.js';
import { escapeControls } from './inert.js';
import { visibleLines } from './visible-lines.js';
import type { Align } from './width.js';

// GitHub decodes backslashes and entities before it looks for mentions and references, so escaping
// is not enough and only a code span is safe. A word gets one unless it is plainly prose. This
// matches any punctuation but the simplest, and what could be a host, an emoji code, a commit hash
// or a ticket number.
const NEEDS_CODE_SPAN =
  /[^a-z0-9\x80-\uffff,.;:!?%'"()+-]|\.[^\d.)"',]|www\.|:\S|\b[0-9a-f]{7,}\b|[a-z]-\d/i;

/** We find our pull request comments by this HTML comment, so a user's text must not imitate it. */
function breakCommentMarkers(text: string): string {
  return text.replace(/<!--(?=\s*status-action)/gi, '<! --');
}

/** How many backticks may open and close a kind of code. */
interface BacktickRange {
  min: number;
  max: number;
}

// GitHub's renderer, cmark-gfm, stops counting backticks at these limits. It does not treat a span
// with more as code at all, and any line of 255 backticks closes a fence with more.
export const SPAN_BACKTICKS: BacktickRange = { min: 1, max: 80 };
export const FENCE_BACKTICKS: BacktickRange = { min: 3, max: 255 };

/**
 * Picks a delimiter that is longer than any run of backticks in the text. A run that is too long
 * for that is split by spaces.
 */
function delimit(text: string, { min, max }: BacktickRange): { body: string; delimiter: string } {
  const maxRun = max - 1;
  let longestRun = min - 1;
  const body = breakCommentMarkers(text).replace(/`+/g, (run) => {
    longestRun = Math.max(longestRun, Math.min(run.length, maxRun));
    return run.length <= maxRun ? run : run.replace(new RegExp(`\`{${maxRun}}(?=\`)`, 'g'), '$& ');
  });
  return { body, delimiter: '`'.repeat(longestRun + 1) };
}

/** A code span on one line, or an empty string if the text is blank. */
export function code(text: string): string {
  const oneLine = escapeControls(text.replace(/[\r\n]+/g, ' ')).trim();
  const { body, delimiter } = delimit(oneLine, SPAN_BACKTICKS);
  const space = delimiter.length > 1 ? ' ' : '';
  return body && delimiter + space + body + space + delimiter;
}

/** Text for the middle of a line. Words that Markdown or GitHub might act on go into code spans. */
export function prose(text: string): string {
  const parts: string[] = [];
  let codeWords: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean).map(escapeControls)) {
    if (NEEDS_CODE_SPAN.test(word)) codeWords.push(word);
    else {
      parts.push(code(codeWords.join(' ')), word);
      codeWords = [];
    }
  }
  parts.push(code(codeWords.join(' ')));
  return parts.filter(Boolean).join(' ');
}

export function bold(text: string): string {
  const markdown = prose(text);
  return markdown && `**${markdown}**`;
}

export function fenced(text: string, language = 'text'): string {
  const { body, delimiter } = delimit(visibleLines(text.trimEnd()), FENCE_BACKTICKS);
  return `${delimiter}${language}\n${body}\n${delimiter}`;
}

export function link(markdown: string, url: string | undefined): string {
  // A line that starts with `[…]:` defines a link and is not shown, even if the `]:` is in code.
  return url && !markdown.includes(']:') ? `[${markdown}](${url})` : markdown;
}

/** Never pass a user's text as `summary`. It is HTML, where a code span gives no protection. */
export function folded(summary: string, markdown: string): string {
  return `<details><summary>${summary}</summary>\n\n${markdown}\n\n</details>`;
}

const ALIGNMENT_CELLS: Record<Align, string> = { left: ':--', right: '--:', center: ':-:' };

/** The cells must be Markdown already. */
export function pipeTable(
  head: readonly string[],
  aligns: readonly Align[],
  rows: readonly string[][],
): string {
  return [head, aligns.map((align) => ALIGNMENT_CELLS[align]), ...rows].map(pipeRow).join('\n');
}

export function pipeRow(cells: readonly string[]): string {
  // A `|` ends the cell even inside a code span, and renderers disagree about one after a backslash.
  const escape = (cell: string): string => cell.replaceAll('\\|', '\\ |').replaceAll('|', '\\|');
  return `| ${cells.map(escape).join(' | ')} |`;
}

/** A whole document, built only from redacted parts by the functions above. */
export type Markdown = Redacted<string> & { readonly markdown: true };

/** It ends with a blank line, or Markdown that is appended would become part of its last block. */
export function joinBlocks(blocks: readonly string[]): Markdown {
  return `${blocks.filter(Boolean).join('\n\n')}\n\n` as Markdown;
}
