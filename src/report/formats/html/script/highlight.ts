import { fieldsOf, type Row } from '../data.js';
import { tag } from '../element.js';
import { textsOf } from '../filter.js';
import { firstLine, type Show } from '../lines.js';

const MOST_MARKS = 200;
const LEAD_LENGTH = 30;

/** Shows a text with the search's terms marked. */
export function marking(terms: readonly RegExp[]): Show {
  if (terms.length === 0) return (text) => text;
  const any = new RegExp(`(${terms.map(({ source }) => source).join('|')})`, 'i');
  return (text) => {
    const parts = text.split(any);
    const rest = parts.splice(2 * MOST_MARKS).join('');
    return [parts.map((part, index) => (index % 2 ? tag('mark', {}, part) : part)), rest];
  };
}

/** Where a term is that the folded line does not show. */
export function excerptOf(row: Row, terms: readonly RegExp[]): string | undefined {
  const [, , component, , message, data, extras = {}] = row;
  const line = [component, firstLine(message), firstLine(fieldsOf(row))];
  for (const term of terms.filter((each) => !line.some((text) => each.test(text)))) {
    const text = [message, ...textsOf(extras), data].find((each) => term.test(each));
    const found = text?.split(/[\n\t]/).find((each) => term.test(each));
    if (!found) continue;
    const start = found.search(term) - LEAD_LENGTH;
    return firstLine(start > 0 ? `… ${found.slice(start).trim()}` : found.trim());
  }
  return undefined;
}
