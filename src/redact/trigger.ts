import { NAME_HINTS } from './names.js';
import { findShapes } from './shapes/index.js';
import type { Finder } from './span.js';

/** What rules start from, apart from flags and long words. A list, since a pattern is compiled. */
const TELLING = [
  ...NAME_HINTS,
  ...'\\ %3 &quot &# &lt :5432: :*: sig= signature= hmac= pw= add-mask'.split(' '),
  ...'bearer basic login identified secure config bundle_ _user alias unseal sqlplus'.split(' '),
];
/** A name with none of these, such as that of the job `auth-tests`, has no value beside it. */
const GAPS = [...' \n=:>,]%&\\'];
const SHORTEST_TOKEN = 15;
/** A longer word may be a token even if it reads like a name, as a made-up one does. */
const LONGEST_NAME = 24;
/** What few names, paths and versions have: a long run of letters or digits, or a jumble of both. */
const JUMBLE = /[A-Za-z]{14}|\d{6}|[a-z][A-Z]|[A-Z]{4}|\d[A-Za-z]+\d|\d[a-z][a-z]/;
/** Beyond so many characters, the rules cost less than this test does. */
export const MOST_TESTED = 4096;

/** Whether any rule could find something. It says yes far more often than one does. */
export function mayHoldShape(text: string): boolean {
  const isCommit = text.length === 40 && Buffer.from(text, 'hex').length === 20;
  if (text.length < 5 || isCommit) return false;
  const lower = text.toLowerCase().replaceAll('passed', '');
  const holds = (part: string): boolean => lower.includes(part);
  // Slack's tokens can be short and plain.
  if (holds('xox') || holds('xapp-') || (GAPS.some(holds) && TELLING.some(holds))) return true;
  if (text.includes('\t') || (text.includes('@') && text.includes(':'))) return true;
  if (text.includes('://') && /:\/\/[^\s/:]*:(?!\d{1,5}(?:[/\s]|$))/.test(text)) return true;
  return text.split(' ').some((word) => isFlag(word) || mayBeToken(word));
}

function mayBeToken(word: string): boolean {
  if (word.length < SHORTEST_TOKEN) return false;
  return (word.length > LONGEST_NAME && !word.includes('/')) || JUMBLE.test(word);
}

/** Also in quotes or in a list, and as `/p` on Windows. */
function isFlag(word: string): boolean {
  const isSwitch = word.startsWith('/') && !word.includes('/', 1);
  return word.length > 1 && (isSwitch || `'${word}`.replaceAll('"', "'").includes("'-"));
}

/**
 * `findShapes`, which most steps never need. In dist/ its code is a file of its own, and is loaded
 * when that name is first used.
 */
export function createShapeFinder(): Finder {
  let loaded: Finder | undefined;
  let tested = 0;
  return (text, spans) => {
    if (!loaded) {
      tested += text.length;
      if (tested <= MOST_TESTED && !mayHoldShape(text)) return;
      loaded = findShapes;
    }
    loaded(text, spans);
  };
}
