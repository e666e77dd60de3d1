// Decides from its name whether a variable, key or flag holds a secret. This runs on the
// environment at every start, so it prefers word lists to regular expressions, which are slow to
// compile.
import { isEncodedLogin, isTrivialOrVersion } from './value-kinds.js';
import { looksRandom } from './random.js';

const list = (words: string): string[] => words.split(' ');

/** A word with one of these suffixes names a secret, as PGPASSWORD does. */
const SECRET_SUFFIXES = list(
  'password passwd passphrase secret token apikey privatekey accesskey secretkey storepass keypass',
);
const SECRET_WORDS = list(
  'secrets passwords credential credentials authorization cookie sshpass dbpass requirepass',
);
/** Words that name a secret only after one of the listed words, as in API_KEY or DB_PW. */
const SECRET_AFTER = new Map([
  [
    'key',
    list(
      'api access private signing encryption master deploy ssh gpg account license app auth ' +
        'session subscription',
    ),
  ],
  ['pw', list('db admin root user')],
  ['string', list('connection')],
  ['ident', list('auth')],
]);
/** These name a secret as the last word, or before `url`. */
const SECRET_URLS = list('webhook');
/** As the last word these name a secret, as in DB_PASS, unless a word of the next list precedes. */
const SHORT_FORMS = list('pass pwd pat auth');
const NOT_BEFORE_SHORT_FORM = list('test tests first second last total num count use render');
/** As the last word, these name something about a secret: TOKEN_FILE, secretName, token_count. */
const METADATA_WORDS = list(
  'file files path dir directory url uri endpoint name names id ids arn ref count total type types ' +
    'kind length size ttl expiry expires expiration in timeout lifetime at enabled required source sources ' +
    'used usage limit budget stdin fd helper provider issuer encoder encryption store keyring ' +
    'manager policy scope scopes permissions header prefix version mode method status scanning ' +
    'scan found ms seconds index user username',
);
/** Before `token`, these mean .NET's cancellation tokens or those of language models. */
const OTHER_TOKENS = list('cancellation cancelation bos eos pad unk sep cls');

/** As the last word, these make a value secret if it looks random. So does `key` after any word. */
const MAYBE_SECRET_WORDS = list('auth oauth pass pw pat cred creds sas salt');
/** This pattern and the next read a name as lower-case words: `vendorKey` is `vendor key`. */
const MAYBE_SECRET = new RegExp(
  String.raw`(?:\w ?keys?|\b(?:${MAYBE_SECRET_WORDS.join('|')}))(?: (?:base|b|hex|data|value|prod|live))?$`,
);
/** Keys that look something up, or that are meant to be seen. */
const OTHER_KEY =
  /(?:cache|pub|public|publishable)(?:keys?)?\b|\b(?:restore|hash|site|host|idempotenc[ey]|dedupe?|(?<!(?:cosmos|storage) )primary|foreign|unique|partition|sort|row|range|shard|routing|group|object|bucket|blob|file|artifact|state|lock|index|lookup|query|map|item|entry|record|message|comment|request|correlation|trace|job|task|build|run|project|issue|test|result|action|content|node|kms|apt|repo|fingerprint|recv|default|export|sub) ?keys?\b/;
/**
 * In a flag, a key after one of these words is an id: `ghc -this-package-key`, `gpg --edit-key`.
 * This does not apply to variables, because people name those freely.
 */
const FLAG_KEY_OWNERS = list(
  'package pkg unit module component crate library dependency target layer snapshot commit revision ' +
    'version ref checksum digest input output label tag annotation metadata property topology column ' +
    'field join merge filter dedup concurrency mutex flag feature experiment step stage ' +
    'trusted edit delete list send receive refresh locate lsign verify verification',
);
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-/i;

/** These occur in ordinary words such as `path`, so they count only after `_` or at a name's end. */
const AMBIGUOUS_WORDS = list('pat pw sas');

const SINGLE_WORDS = [
  ...SECRET_SUFFIXES,
  ...SECRET_WORDS,
  ...SECRET_URLS,
  ...SHORT_FORMS,
  ...MAYBE_SECRET_WORDS,
  'key',
];
/** The pairs of which neither word is searched for by itself, such as `connection string`. */
const WORD_PAIRS = [...SECRET_AFTER].flatMap(([second, firsts]) =>
  firsts
    .filter((first) => !SINGLE_WORDS.includes(first) && !SINGLE_WORDS.includes(second))
    .map((first) => ({ first, second })),
);

/**
 * The substrings by which the name of a secret is found in a text. They are computed from the lists
 * above, so a word that is added there is searched for too.
 */
export const NAME_HINTS = withoutRedundant([
  ...SINGLE_WORDS.map((word) => (AMBIGUOUS_WORDS.includes(word) ? `_${word}` : word)),
  ...WORD_PAIRS.flatMap(({ first, second }) => ['', '_', '-'].map((gap) => first + gap + second)),
]);

/** For example, `password` needs no hint of its own, because `pass` finds it. */
function withoutRedundant(hints: readonly string[]): string[] {
  const kept: string[] = [];
  for (const hint of hints.toSorted((a, b) => a.length - b.length)) {
    if (!kept.some((shorter) => hint.includes(shorter))) kept.push(hint);
  }
  return kept;
}

/**
 * What a name says about its value: it is secret (`DB_PASSWORD`), it is secret if it looks random
 * (`VENDOR_KEY`), or nothing.
 */
export type Secrecy = 'secret' | 'if random' | 'none';

export function classifyName(name: string): Secrecy {
  if (!containsKeyword(name.toLowerCase())) return 'none';
  const words = splitWords(name);
  const spaced = words.join(' ');
  const [last = '', previous = ''] = words.toReversed();
  if (last === 'url' && SECRET_URLS.some((word) => previous.endsWith(word))) return 'secret';
  // A secret id is a password in Vault, but only a name in AWS.
  if (spaced.endsWith('secret id')) return 'if random';
  if (METADATA_WORDS.includes(last) || spaced.endsWith('public key token')) return 'none';
  if (last === 'token' && OTHER_TOKENS.includes(previous)) return 'none';
  if (SECRET_URLS.includes(last) || words.some(isSecretWord)) return 'secret';
  if (previous && SHORT_FORMS.includes(last) && !NOT_BEFORE_SHORT_FORM.includes(previous)) {
    return 'secret';
  }
  if (name !== 'KEY' && !MAYBE_SECRET.test(spaced)) return 'none';
  if (name.startsWith('-') && last.startsWith('key') && FLAG_KEY_OWNERS.includes(previous)) {
    return 'none';
  }
  return OTHER_KEY.test(spaced) ? 'none' : 'if random';
}

/** A cheap first test, derived from the lists above, that most names fail. */
function containsKeyword(name: string): boolean {
  return (
    NAME_HINTS.some((hint) => name.includes(hint)) ||
    AMBIGUOUS_WORDS.some((word) => name.endsWith(word)) ||
    WORD_PAIRS.some(({ first }) => name.includes(first))
  );
}

function splitWords(name: string): string[] {
  return (name.match(/[A-Z]+[a-z]*|[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

function isSecretWord(word: string, index: number, words: readonly string[]): boolean {
  const previousWords = SECRET_AFTER.get(word);
  if (previousWords) return previousWords.includes(words[index - 1] ?? '');
  return SECRET_WORDS.includes(word) || SECRET_SUFFIXES.some((ending) => word.endsWith(ending));
}

export function isSecretName(name: string): boolean {
  return classifyName(name) === 'secret';
}

/** Whether the whole value of a variable or key is secret, given its name. */
export function isSecretValue(name: string, value: string, secrecy = classifyName(name)): boolean {
  if (secrecy !== 'if random') return secrecy === 'secret' && !isTrivialOrVersion(value);
  // A UUID under a key such as `userKey` is a record's id. In a variable it is usually an API key.
  if (/[Kk]eys?$/.test(name) && UUID.test(value)) return false;
  return looksRandom(value) || (/auth$/i.test(name) && isEncodedLogin(value));
}
