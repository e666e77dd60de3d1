import type { Redacted } from '../redact/redactor.js';
import { splitLines, visible } from './inert.js';
import type { Align } from './width.js';

// GitHub decodes backslashes and entities before it looks for mentions and references, so only a
// code span makes text inert. A word gets one unless it is plainly prose: this matches anything
// but simple punctuation, and what could be a host, an emoji code, a commit or a ticket.
const MAY_BE_ACTIVE =
  /[^a-z0-9\x80-\uffff,.;:!?%'"()+-]|\.[^\d.)"',]|www\.|:\S|\b[0-9a-f]{7,}\b|[a-z]-\d/i;

/** A comment is known by the marker at its very start. Text may not even look like one. */
function unmarked(text: string): string {
  return text.replace(/<!--(?=\s*status-action)/gi, '<! --');
}

/** How many backticks may open and close a kind of code. */
interface Delimiter {
  least: number;
  most: number;
}

// GitHub's renderer, cmark-gfm, counts no further. To it a longer span is no code at all, and a
// longer fence is closed by any line of 255 backticks.
export const SPAN: Delimiter = { least: 1, most: 80 };
export const FENCE: Delimiter = { least: 3, most: 255 };

/** The text, and more backticks than it has in a row. A run too long for that is split by spaces. */
function delimited(text: string, { least, most }: Delimiter): { shown: string; ticks: string } {
  let longest = least - 1;
  const shown = unmarked(text).replace(/`+/g, (run) => {
    longest = Math.max(longest, Math.min(run.length, most - 1));
    return run.length < most ? run : run.replace(new RegExp(`\`{${most - 1}}(?=\`)`, 'g'), '$& ');
  });
  return { shown, ticks: '`'.repeat(longest + 1) };
}

export function code(text: string): string {
  const { shown, ticks } = delimited(visible(text.replace(/[\r\n]+/g, ' ')).trim(), SPAN);
  const space = ticks.length > 1 ? ' ' : '';
  return shown && ticks + space + shown + space + ticks;
}

/** Text for the middle of a line: it cannot format, link, mention or load anything. */
export function prose(text: string): string {
  const parts: string[] = [];
  let active: string[] = [];
  for (const word of [...text.split(/\s+/).filter(Boolean).map(visible), '']) {
    if (MAY_BE_ACTIVE.test(word)) active.push(word);
    else {
      parts.push(code(active.join(' ')), word);
      active = [];
    }
  }
  return parts.filter(Boolean).join(' ');
}

export function bold(text: string): string {
  const shown = prose(text);
  return shown && `**${shown}**`;
}

export function fenced(text: string, language = 'text'): string {
  const { shown, ticks } = delimited(splitLines(text.trimEnd()).map(visible).join('\n'), FENCE);
  return `${ticks}${language}\n${shown}\n${ticks}`;
}

export function link(markdown: string, url: string | undefined): string {
  // A line that starts with `[…]:` defines a link and is not shown, even if the `]:` is in code.
  return url && !markdown.includes(']:') ? `[${markdown}](${url})` : markdown;
}

/** `summary` is HTML, where a code span protects nothing: it takes our own words only. */
export function folded(summary: string, markdown: string): string {
  return `<details><summary>${summary}</summary>\n\n${markdown}\n\n</details>`;
}

const RULES: Record<Align, string> = { left: ':--', right: '--:', center: ':-:' };

/** The cells are Markdown already. */
export function pipeTable(
  head: readonly string[],
  aligns: readonly Align[],
  rows: readonly string[][],
): string {
  return [head, aligns.map((align) => RULES[align]), ...rows].map(pipeRow).join('\n');
}

export function pipeRow(cells: readonly string[]): string {
  // A bar ends the cell even inside a code span, and renderers disagree on one after a backslash.
  const escape = (cell: string): string => cell.replaceAll('\\|', '\\ |').replaceAll('|', '\\|');
  return `| ${cells.map(escape).join(' | ')} |`;
}

/** A whole document, built only from redacted parts by the functions above. */
export type Markdown = Redacted<string> & { readonly markdown: true };

export function documentOf(blocks: readonly string[]): Markdown {
  return `${blocks.filter(Boolean).join('\n\n')}\n` as Markdown;
}
