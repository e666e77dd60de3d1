const SHORTEST = 16;
const LONGEST_SAMPLE = 256;
/** Of the pairs of neighbours in random text, about three in four are odd. In a name, one in six. */
const LEAST_ODD_SHARE = 0.42;

/** Each letter, and those that commonly follow it in the words of build logs. */
const FOLLOWERS = [
  'abcdgiklmnprstuvy baeilorsu caehiklortu daeiorsu eabcdefgilmnprstvwxy faefilotu gaehioru haeiot',
  'iabcdefglmnoprstvz jaos kaeio ladeilostuy mabeiop nacdefgiknostuv oabcdgklmnoprstuvwx paehiloprstu',
  'qu racdegikmnorstuy sacehilopstu tacehilorstuy uabceilmnprstx vaei waeio xt yp ze',
].flatMap((line) => line.split(' '));

/** 3f9a1c7e5b2d8046, or a UUID. */
const HEX = /^(?=.*\d)(?=.*[a-f])(?:0x)?[\da-f]{8}[\da-f-]*$/i;
/** A text with spaces, quotes or markup, a URL, a file's name, or a digest that says what it is. */
const NOT_ONE_VALUE = /[^!-~]|["'\\]|:\/\/|<\/?\w+>|\.[a-z]{2,4}$|^sha\d+[:/-]/i;
/** /tmp/x, ./build/x, ~/.ssh/x or C:\x */
const PATH = /^(?:\.{1,2}\/|~\/|\/[a-z.]{3,}\/|[A-Z]:\\)/;
/** linux-node-3f9a1c7e5b2d8046 */
const LABELLED_DIGEST =
  /^[A-Za-z][A-Za-z\d.]{1,15}[-/][a-z]{2,12}\d{0,2}[-/](?:[\w.]{1,12}[-/])*[\da-f]+$/;

/** Whether a value looks generated, and not like a name, a path or a label with a digest. */
export function looksRandom(value: string): boolean {
  if (value.length < SHORTEST) return false;
  const sample = value.slice(0, LONGEST_SAMPLE);
  if (HEX.test(sample)) return true;
  if (NOT_ONE_VALUE.test(sample) || PATH.test(sample) || LABELLED_DIGEST.test(sample)) return false;
  let pairs = 0;
  let odd = 0;
  for (let at = 1; at < sample.length; at++) {
    const oddness = oddnessOf(sample.charAt(at - 1), sample.charAt(at));
    if (oddness === undefined) continue;
    pairs++;
    odd += oddness;
  }
  return pairs >= SHORTEST / 2 && odd >= pairs * LEAST_ODD_SHARE;
}

/** From 0 for neighbours such as `th` to 1 for `qz` or `7k`. Nothing for those that tell nothing. */
function oddnessOf(first: string, second: string): number | undefined {
  const before = kindOf(first);
  const after = kindOf(second);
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
  const followers = FOLLOWERS[first.toLowerCase().charCodeAt(0) - 'a'.charCodeAt(0)];
  return followers?.includes(second.toLowerCase(), 1) ?? false;
}

function kindOf(char: string): 'lower' | 'upper' | 'digit' | 'sign' {
  if (char >= 'a' && char <= 'z') return 'lower';
  if (char >= 'A' && char <= 'Z') return 'upper';
  return char >= '0' && char <= '9' ? 'digit' : 'sign';
}

export function isPath(value: string): boolean {
  return PATH.test(value) && !looksRandom(value.replaceAll('/', ''));
}
