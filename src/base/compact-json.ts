import { numberText, type Json, type JsonObject } from './json.js';

/** Any decimal with so many digits has a double to itself. */
export const MOST_SURE_DIGITS = 15;
/** The end of a number that has an exponent. */
const EXPONENT = /\d[eE][-+]?\d+[\s,\]}]/;

/** Whether the value that is being measured has a number that an exponent would not lengthen. */
let mayHaveExponent = false;

/**
 * Whether `text`, which parsed to `value`, spells each number as JavaScript would, and has no key that
 * is a number. It goes by length, which is quicker than reading the text again: a space, an escape or
 * a digit that was lost makes the text longer than its value. So it says yes only of compact JSON.
 */
export function isCompactJson(text: string, value: Json): boolean {
  mayHaveExponent = false;
  return lengthOf(value) === text.length && !(mayHaveExponent && EXPONENT.test(text));
}

/** Without escapes. NaN where the length would prove nothing. */
function lengthOf(value: Json): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value === 'number') return lengthOfNumber(value);
  if (typeof value !== 'object' || value === null) return value === false ? 5 : 4;
  // The opening bracket, and each member with the comma or bracket after it.
  let length = 1;
  if (Array.isArray(value)) for (const item of value) length += lengthOf(item) + 1;
  else {
    for (const key in value) {
      if (key.charCodeAt(0) <= 0x39) return NaN;
      length += key.length + 4 + lengthOf((value as JsonObject)[key] as Json);
    }
  }
  return Math.max(length, 2);
}

function lengthOfNumber(number: number): number {
  const size = Math.abs(number);
  let digits = 1;
  if (Number.isInteger(size)) {
    for (let limit = 10; limit <= size; limit *= 10) digits++;
    // `2e2` is as short as `200`, and `1e-2` as `0.01`.
    mayHaveExponent ||= size > 0 && Number.isInteger(size / 100);
  } else {
    // Past these sizes, JavaScript's own spelling has an exponent, or is no number.
    digits = size >= 1e-6 && size < Infinity ? numberText(size).length : NaN;
    mayHaveExponent ||= size < 0.1;
  }
  return digits <= MOST_SURE_DIGITS ? digits + (number < 0 ? 1 : 0) : NaN;
}
