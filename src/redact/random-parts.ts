// Separates the random parts of a secret from its ordinary text, such as the host of a URL.
//
// Each character gets a score: positive if it is typical of ordinary text, negative if it is
// typical of random text. Each field of the secret is then split in the way that best fits the
// scores, with a cost for each split. A short window is never judged alone, because some part of
// any key happens to read like a word.
import { charKindAt, isCommonPair, type CharKind } from './random.js';
import type { Span } from './span.js';

/** A piece of a secret's random part is hidden if it is at least this long. */
export const MIN_PIECE_LENGTH = 12;

/** Roughly the logarithm of how much likelier each is in ordinary text than in random text. */
const SCORES = {
  commonLetters: 1,
  rareLetters: -1.9,
  changeOfKind: -1.5,
  digits: -0.3,
  otherScript: 0.5,
  commonSign: 0.2,
  rareSign: -1.5,
  /** For each letter or digit of a word beyond `TYPICAL_WORD_LENGTH`. */
  longWord: -0.6,
};
const TYPICAL_WORD_LENGTH = 8;
/** The cost of splitting a field, by where the split falls. */
const SPLIT_COSTS = { atSeparator: 2, atSign: 4.5, inWord: 10 };
/** The total score that text needs to count as ordinary. It needs more next to random text. */
const MIN_ORDINARY_SCORE = { wholeField: 2, partOfField: 5 };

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
/**
 * Such as `qzkd-wmfa-eint-obsx`, which is random although each short group may read like a word.
 */
const IN_GROUPS = /^[A-Za-z\d]{4}(?:[ -][A-Za-z\d]{4}){3,7}$/;
/** A timestamp, or padding such as the zeros of `00000000000000a1`. Both are common in logs. */
const NEVER_RANDOM = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d|(.)\1{11,4096}/g;

/** The parts of a secret that look random and have at least `MIN_PIECE_LENGTH` characters. */
export function randomParts(secret: string): string[] {
  const isLongEnough = (text: string): boolean => text.length >= MIN_PIECE_LENGTH;
  const parts = splitFields(secret)
    // A space may be part of a password, or stand between a password and a sentence.
    .flatMap((field) => (field.includes(' ') ? [field.trim(), ...field.split(' ')] : field))
    .filter(isLongEnough)
    .flatMap(randomPartsOfField);
  return [...new Set(parts.filter(isLongEnough))];
}

export function readsLikeWords(text: string): boolean {
  return sum(scoreCharacters(text)) > text.length / 3;
}

/** Splits a secret where its format says that a value starts or ends. */
function splitFields(secret: string): string[] {
  let text = secret.replace(NEVER_RANDOM, '\n');
  if (text.includes('://')) {
    text = text.replace(URL_START, (_url, user?: string, password?: string, host: string = '') => {
      const labels = host.split(/^[\da-f]{8}-/.test(host) ? '.' : /[.-]/);
      return ['', user, password, ...labels, ''].join('\n');
    });
  }
  if (HAS_FIELDS.test(secret)) {
    text = text.replace(FIELD_NAME, (field, name?: string) => {
      // A password with symbols may contain something like `&abcd=` by chance.
      return !name || name.length >= TYPICAL_WORD_LENGTH || sum(scoreCharacters(name)) > 0
        ? '\n'
        : field;
    });
  }
  return text.replaceAll('\r', '\n').split('\n');
}

function randomPartsOfField(field: string): string[] {
  if (IN_GROUPS.test(field)) return [field];
  const scores = scoreCharacters(field);
  const parts: string[] = [];
  let from = 0;
  for (const [start, end] of ordinarySpans(field, scores)) {
    // Short ordinary text, such as the prefix `sk_live_`, stays in the random part.
    if (end - start < MIN_PIECE_LENGTH) continue;
    const minScore =
      MIN_ORDINARY_SCORE[end - start === field.length ? 'wholeField' : 'partOfField'];
    if (sum(scores.slice(start, end)) < minScore) continue;
    parts.push(field.slice(from, start));
    from = end;
  }
  return [...parts, field.slice(from)];
}

/**
 * Finds the best split of a field with the Viterbi algorithm. The states are ordinary and random.
 */
function ordinarySpans(field: string, scores: readonly number[]): Span[] {
  // Before each character: the best score that ends as ordinary, minus the best that ends as
  // random.
  const leads: number[] = [];
  const costs: number[] = [];
  let lead = 0;
  for (let at = 0; at < field.length; at++) {
    const cost = splitCost(field, at);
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

function splitCost(field: string, at: number): number {
  if (charKindAt(field, at - 1) !== 'sign' && charKindAt(field, at) !== 'sign') {
    return SPLIT_COSTS.inWord;
  }
  const isAtSeparator =
    SEPARATORS.includes(field.charAt(at - 1)) || SEPARATORS.includes(field.charAt(at));
  return isAtSeparator ? SPLIT_COSTS.atSeparator : SPLIT_COSTS.atSign;
}

function scoreCharacters(text: string): number[] {
  const scores: number[] = [];
  let before: CharKind = 'sign';
  let wordLength = 0;
  for (let at = 0; at < text.length; at++) {
    const kind = charKindAt(text, at);
    const followsCapital = before === 'upper' && kind === 'lower' && wordLength === 1;
    wordLength = kind === before || followsCapital ? wordLength + 1 : 1;
    if (kind === 'sign') {
      scores.push(COMMON_SIGNS.includes(text.charAt(at)) ? SCORES.commonSign : SCORES.rareSign);
    } else if (kind === 'other') scores.push(SCORES.otherScript);
    else if (wordLength === 1) {
      scores.push(before === 'sign' || before === 'other' ? 0 : SCORES.changeOfKind);
    } else {
      const pair = kind === 'digit' ? SCORES.digits : scoreLetterPair(text, at);
      scores.push(wordLength > TYPICAL_WORD_LENGTH ? pair + SCORES.longWord : pair);
    }
    before = kind;
  }
  return scores;
}

function scoreLetterPair(text: string, at: number): number {
  return isCommonPair(text.charAt(at - 1), text.charAt(at))
    ? SCORES.commonLetters
    : SCORES.rareLetters;
}

function sum(scores: readonly number[]): number {
  return scores.reduce((total, score) => total + score, 0);
}
