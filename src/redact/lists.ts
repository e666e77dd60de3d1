import { toText, type Json } from '../base/json.js';
import { findShapes } from './shapes/index.js';
import type { Span } from './span.js';

/** A flag, or the name of a header as Node's `rawHeaders` lists it. */
const FLAG_OR_HEADER = /^(?:--?[A-Za-z]|x-|(?:proxy-)?authorization$|(?:set-)?cookie$)/i;
const ITEM_SEPARATOR = "', '";

/**
 * Finds secrets that only the neighbouring items reveal, as in `['login', '-p', '…']`, by applying
 * the rules to the list as a program would print it. Returns the spans in each item, by index.
 * `program` is the command that the list may be the arguments of.
 */
export function findSecretsInList(
  items: readonly Json[],
  program?: Json,
): Map<number, Span[]> | undefined {
  if (!items.some(isFlagOrHeader)) return undefined;
  const words = items.map(toQuotableText);
  const opening =
    typeof program === 'string' ? `['${toQuotableText(program)}${ITEM_SEPARATOR}` : "['";
  const spans: Span[] = [];
  findShapes(`${opening}${words.join(ITEM_SEPARATOR)}']`, spans);
  const byIndex = new Map<number, Span[]>();
  let [index, start] = [0, opening.length];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    if (to <= opening.length) continue;
    while (index + 1 < words.length && from >= start + (words[index]?.length ?? 0)) {
      start += (words[index++]?.length ?? 0) + ITEM_SEPARATOR.length;
    }
    const inItem = byIndex.get(index) ?? [];
    inItem.push([Math.max(0, from - start), Math.min(to - start, words[index]?.length ?? 0)]);
    byIndex.set(index, inItem);
  }
  return byIndex;
}

/**
 * Replaces the characters that would end a quoted string. The length is kept, so spans still fit.
 */
function toQuotableText(item: Json): string {
  return typeof item === 'object' ? '' : toText(item).replace(/["'\\\r\n]/g, '_');
}

function isFlagOrHeader(item: Json): boolean {
  return typeof item === 'string' && FLAG_OR_HEADER.test(item);
}
