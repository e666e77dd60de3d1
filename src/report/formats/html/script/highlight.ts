import { unpackFields, type EventRow } from '../data.js';
import { tag } from '../element.js';
import { extraTexts } from '../filter.js';
import { firstLine, type Highlight } from '../lines.js';

const MAX_HIGHLIGHTS = 200;
/** How much of the text before a match an excerpt includes. */
const CONTEXT_LENGTH = 30;

export function createHighlighter(terms: readonly RegExp[]): Highlight {
  if (terms.length === 0) return (text) => text;
  const anyTerm = new RegExp(`(${terms.map(({ source }) => source).join('|')})`, 'i');
  return (text) => {
    const parts = text.split(anyTerm);
    const rest = parts.splice(2 * MAX_HIGHLIGHTS).join('');
    return [parts.map((part, index) => (index % 2 ? tag('mark', {}, part) : part)), rest];
  };
}

/** If a term matches only text that the collapsed line hides, returns an excerpt of that text. */
export function findHiddenMatch(row: EventRow, terms: readonly RegExp[]): string | undefined {
  const [, , component, , message, data, extras = {}] = row;
  const line = [component, firstLine(message), firstLine(unpackFields(row))];
  for (const term of terms.filter((each) => !line.some((text) => each.test(text)))) {
    const text = [message, ...extraTexts(extras), data].find((each) => term.test(each));
    const found = text?.split(/[\n\t]/).find((each) => term.test(each));
    if (!found) continue;
    const start = found.search(term) - CONTEXT_LENGTH;
    return firstLine(start > 0 ? `… ${found.slice(start).trim()}` : found.trim());
  }
  return undefined;
}
