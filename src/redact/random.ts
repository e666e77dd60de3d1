const MIN_LENGTH = 16;
const MAX_SAMPLE_LENGTH = 256;
/** About 3 in 4 pairs of adjacent characters are unusual in random text, and 1 in 6 in a name. */
const MIN_UNUSUAL_SHARE = 0.42;

/** One entry per letter: the letter, then those that commonly follow it in build logs. */
const COMMON_NEXT_LETTERS = [
  'abcdgiklmnprstuvy baeilorsu caehiklortu daeiorsu eabcdefgilmnprstvwxy faefilotu gaehioru haeiot',
  'iabcdefglmnoprstvz jaos kaeio ladeilostuy mabeiop nacdefgiknostuv oabcdgklmnoprstuvwx paehiloprstu',
  'qu racdegikmnorstuy sacehilopstu tacehilorstuy uabceilmnprstx vaei waeio xt yp ze',
].flatMap((line) => line.split(' '));

/** 3f9a1c7e5b2d8046, or a UUID. */
const HEX = /^(?=.*\d)(?=.*[a-f])(?:0x)?[\da-f]{8}[\da-f-]*$/i;
/** Text with spaces, quotes or markup, a URL, a file name, or a digest such as `sha256:…`. */
const NOT_ONE_VALUE = /[^!-~]|["'\\]|:\/\/|<\/?\w+>|\.[a-z]{2,4}$|^sha\d+[:/-]/i;
/** /tmp/x, ./build/x, ~/.ssh/x or C:\x */
const PATH = /^(?:\.{1,2}\/|~\/|\/[a-z.]{3,}\/|[A-Z]:\\)/;
/** linux-node-3f9a1c7e5b2d8046 */
const LABELLED_DIGEST =
  /^[A-Za-z][A-Za-z\d.]{1,15}[-/][a-z]{2,12}\d{0,2}[-/](?:[\w.]{1,12}[-/])*[\da-f]+$/;

/** Whether a value looks generated, and not like a name, a path or a label with a digest. */
export function looksRandom(value: string): boolean {
  if (value.length < MIN_LENGTH) return false;
  const sample = value.slice(0, MAX_SAMPLE_LENGTH);
  if (HEX.test(sample)) return true;
  if (NOT_ONE_VALUE.test(sample) || PATH.test(sample) || LABELLED_DIGEST.test(sample)) return false;
  let pairs = 0;
  let unusual = 0;
  for (let at = 1; at < sample.length; at++) {
    const score = scorePair(sample.charAt(at - 1), sample.charAt(at));
    if (score === undefined) continue;
    pairs++;
    unusual += score;
  }
  return pairs >= MIN_LENGTH / 2 && unusual >= pairs * MIN_UNUSUAL_SHARE;
}

/** How unusual a pair is, from 0 for `th` to 1 for `qz` or `7k`. Undefined if it is no evidence. */
function scorePair(first: string, second: string): number | undefined {
  const before = charKindAt(first, 0);
  const after = charKindAt(second, 0);
  if (first === second) return undefined;
  if (before === 'sign' || after === 'sign') {
    return /[!#%&*@^]/.test(first + second) ? 1 : undefined;
  }
  if (before === 'digit' || after === 'digit') return before === after ? undefined : 1;
  // Names in camel case have these too.
  if (before === 'lower' && after === 'upper') return 0.9;
  return isCommonPair(first, second) ? 0 : 1;
}

/** Whether two letters, in any case, often stand together in words. */
export function isCommonPair(first: string, second: string): boolean {
  const followers = COMMON_NEXT_LETTERS[first.toLowerCase().charCodeAt(0) - 'a'.charCodeAt(0)];
  return followers?.includes(second.toLowerCase(), 1) ?? false;
}

/** `sign` is any other ASCII character, and `other` is anything outside ASCII. */
export type CharKind = 'lower' | 'upper' | 'digit' | 'other' | 'sign';

export function charKindAt(text: string, at: number): CharKind {
  const code = at < 0 ? 0 : text.charCodeAt(at);
  if (code >= 97 && code <= 122) return 'lower';
  if (code >= 65 && code <= 90) return 'upper';
  if (code >= 48 && code <= 57) return 'digit';
  return code > 127 ? 'other' : 'sign';
}

export function isPath(value: string): boolean {
  return PATH.test(value) && !looksRandom(value.replaceAll('/', ''));
}
