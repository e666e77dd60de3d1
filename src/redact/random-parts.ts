// Tells the generated parts of a secret from its ordinary text, such as the host of a URL.
//
// Each character gets a score, positive if it suits ordinary text and negative if it suits random
// text. Each field of the secret is then divided in the way that agrees best with the scores, where
// a division has a cost. Twelve characters are never judged alone: some of any key read like a word.
import { isCommonPair } from './random.js';
import type { Span } from './span.js';

/** No run of this many characters from a random part is published. */
export const RUN_LENGTH = 12;

/** Roughly the logarithm of how much likelier each is in ordinary text than in random text. */
const SCORES = {
  commonLetters: 1,
  rareLetters: -1.9,
  changeOfKind: -1.5,
  digits: -0.3,
  otherScript: 0.5,
  commonSign: 0.2,
  rareSign: -1.5,
  /** For each letter or digit of a word beyond `USUAL_WORD`. */
  longWord: -0.6,
};
const USUAL_WORD = 8;
/** What it costs to divide a field at each kind of place. */
const COSTS = { atSeparator: 2, atSign: 4.5, inWord: 10 };
/** Text counts as random unless its scores add up to this much. Beside random text, it takes more. */
const LEAST_ORDINARY = { wholeField: 2, partOfField: 5 };

const SEPARATORS = ' \t:=/';
const COMMON_SIGNS = `${SEPARATORS}-_.,;"@?&`;

/** A URL's user, password and host, and then its port and the short words that start its path. */
const URL_START =
  /(?<![\w+.-])[a-z][\w+.-]{0,40}:\/\/(?:([^\s/:@]{0,256})(?::(\S{0,1024}))?@(?=[\w.-]+(?:[:/?,\s"]|$)))?([\w.-]*)(?::\d{1,5}\b)?(?:\/[a-z][a-z\d_-]{0,10}(?=[/?\s"]|$)){0,16}\/?/g;
/** A URL, JSON or a connection string. */
const HAS_FIELDS = /:\/\/|"\w{1,64}" ?:|^[A-Za-z _]{3,40}=.{0,1024}?[;&][A-Za-z _]{4,40}=/m;
/** The name of a field in JSON, a query or a connection string, with the signs around it. */
const FIELD_NAME =
  /"?[,{]? ?"[\w-]{1,64}" ?: ?"?|"[}\]]+$|(?:^|[;&?])([A-Za-z][A-Za-z _-]{3,40})=(?!=?$)/g;
/** `qzkd-wmfa-eint-obsx`. Groups so short may each read like a word. */
const IN_GROUPS = /^[A-Za-z\d]{4}(?:[ -][A-Za-z\d]{4}){3,7}$/;
/** A time, and padding such as the zeros of `00000000000000a1`. Both are all over logs. */
const NEVER_RANDOM = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d|(.)\1{11,4096}/g;

/** The parts of a secret that look generated and are long enough to hold a run. */
export function randomParts(secret: string): string[] {
  const isLongEnough = (text: string): boolean => text.length >= RUN_LENGTH;
  const parts = fieldsOf(secret)
    // A space may be part of a password, or stand between a password and a sentence.
    .flatMap((field) => (field.includes(' ') ? [field.trim(), ...field.split(' ')] : field))
    .filter(isLongEnough)
    .flatMap(randomPartsOfField);
  return [...new Set(parts.filter(isLongEnough))];
}

export function readsLikeWords(text: string): boolean {
  return sum(scoresOf(text)) > text.length / 3;
}

/** Splits a secret where its format says that a value starts or ends. */
function fieldsOf(secret: string): string[] {
  let text = secret.replace(NEVER_RANDOM, '\n');
  if (text.includes('://')) {
    text = text.replace(URL_START, (_url, user?: string, password?: string, host: string = '') => {
      const labels = host.split(/^[\da-f]{8}-/.test(host) ? '.' : /[.-]/);
      return ['', user, password, ...labels, ''].join('\n');
    });
  }
  if (HAS_FIELDS.test(secret)) {
    text = text.replace(FIELD_NAME, (field, name?: string) => {
      // In a password with symbols, a few letters may stand between such signs by chance.
      return !name || name.length >= USUAL_WORD || sum(scoresOf(name)) > 0 ? '\n' : field;
    });
  }
  return text.replaceAll('\r', '\n').split('\n');
}

function randomPartsOfField(field: string): string[] {
  if (IN_GROUPS.test(field)) return [field];
  const scores = scoresOf(field);
  const parts: string[] = [];
  let from = 0;
  for (const [start, end] of ordinarySpans(field, scores)) {
    // Words too short to make a run by themselves, such as the prefix `sk_live_`, stay in the part.
    if (end - start < RUN_LENGTH) continue;
    const least = LEAST_ORDINARY[end - start === field.length ? 'wholeField' : 'partOfField'];
    if (sum(scores.slice(start, end)) < least) continue;
    parts.push(field.slice(from, start));
    from = end;
  }
  return [...parts, field.slice(from)];
}

/** The best division of a field, by the Viterbi algorithm with two states: ordinary and random. */
function ordinarySpans(field: string, scores: readonly number[]): Span[] {
  // Before each character: by how much the best division that ends ordinary beats the other.
  const leads: number[] = [];
  const costs: number[] = [];
  let lead = 0;
  for (let at = 0; at < field.length; at++) {
    const cost = costOfDividing(field, at);
    leads.push(lead);
    costs.push(cost);
    lead = (lead > cost ? cost : lead < -cost ? -cost : lead) + (scores[at] as number);
  }
  const spans: Span[] = [];
  let isOrdinary = lead > 0;
  for (let at = field.length - 1, end = field.length; at >= 0; at--) {
    const leadOfOther = (leads[at] as number) * (isOrdinary ? -1 : 1);
    if (at > 0 && leadOfOther <= (costs[at] as number)) continue;
    if (isOrdinary) spans.push([at, end]);
    isOrdinary = !isOrdinary;
    end = at;
  }
  return spans.reverse();
}

function costOfDividing(field: string, at: number): number {
  if (kindAt(field, at - 1) !== 'sign' && kindAt(field, at) !== 'sign') return COSTS.inWord;
  const isAtSeparator =
    SEPARATORS.includes(field.charAt(at - 1)) || SEPARATORS.includes(field.charAt(at));
  return isAtSeparator ? COSTS.atSeparator : COSTS.atSign;
}

function scoresOf(text: string): number[] {
  const scores: number[] = [];
  let before: Kind = 'sign';
  let wordLength = 0;
  for (let at = 0; at < text.length; at++) {
    const kind = kindAt(text, at);
    const followsCapital = before === 'upper' && kind === 'lower' && wordLength === 1;
    wordLength = kind === before || followsCapital ? wordLength + 1 : 1;
    if (kind === 'sign') {
      scores.push(COMMON_SIGNS.includes(text.charAt(at)) ? SCORES.commonSign : SCORES.rareSign);
    } else if (kind === 'other') scores.push(SCORES.otherScript);
    else if (wordLength === 1) {
      scores.push(before === 'sign' || before === 'other' ? 0 : SCORES.changeOfKind);
    } else {
      const pair = kind === 'digit' ? SCORES.digits : scoreOfLetters(text, at);
      scores.push(wordLength > USUAL_WORD ? pair + SCORES.longWord : pair);
    }
    before = kind;
  }
  return scores;
}

function scoreOfLetters(text: string, at: number): number {
  return isCommonPair(text.charAt(at - 1), text.charAt(at))
    ? SCORES.commonLetters
    : SCORES.rareLetters;
}

/** `other` is all that is not ASCII. */
type Kind = 'lower' | 'upper' | 'digit' | 'other' | 'sign';

function kindAt(text: string, at: number): Kind {
  const code = at < 0 ? 0 : text.charCodeAt(at);
  if (code >= 97 && code <= 122) return 'lower';
  if (code >= 65 && code <= 90) return 'upper';
  if (code >= 48 && code <= 57) return 'digit';
  return code > 127 ? 'other' : 'sign';
}

function sum(scores: readonly number[]): number {
  return scores.reduce((total, score) => total + score, 0);
}
