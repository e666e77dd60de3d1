import { textOf, type Json } from '../base/json.js';
import { findShapes } from './shapes/index.js';
import type { Span } from './span.js';

/** A flag, or the name of a header as Node's `rawHeaders` lists it. */
const INTRODUCES_VALUE = /^(?:--?[A-Za-z]|x-|(?:proxy-)?authorization$|(?:set-)?cookie$)/i;
const GAP = "', '";

/**
 * Finds the secrets that only their neighbours give away, as in `['login', '-p', '…']`, by
 * searching the list as a program would print it. Gives the spans in each item, by its index.
 * `program` is that whose arguments the list may be.
 */
export function secretsInList(
  items: readonly Json[],
  program?: Json,
): Map<number, Span[]> | undefined {
  if (!items.some(introducesValue)) return undefined;
  const words = items.map(wordOf);
  const opening = typeof program === 'string' ? `['${wordOf(program)}${GAP}` : "['";
  const spans: Span[] = [];
  findShapes(`${opening}${words.join(GAP)}']`, spans);
  const byIndex = new Map<number, Span[]>();
  let [index, start] = [0, opening.length];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    if (to <= opening.length) continue;
    while (index + 1 < words.length && from >= start + (words[index]?.length ?? 0)) {
      start += (words[index++]?.length ?? 0) + GAP.length;
    }
    const inItem = byIndex.get(index) ?? [];
    inItem.push([Math.max(0, from - start), Math.min(to - start, words[index]?.length ?? 0)]);
    byIndex.set(index, inItem);
  }
  return byIndex;
}

/** An item at its own length, without what would end its quotes. */
function wordOf(item: Json): string {
  return typeof item === 'object' ? '' : textOf(item).replace(/["'\\\r\n]/g, '_');
}

function introducesValue(item: Json): boolean {
  return typeof item === 'string' && INTRODUCES_VALUE.test(item);
}
