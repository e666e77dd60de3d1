// Every step reads the names of its variables. Lists cost it less than patterns, which are compiled.
import { isEncodedLogin, isHarmless } from './value-kinds.js';
import { looksRandom } from './random.js';

const list = (words: string): string[] => words.split(' ');

/** A word that ends so names a secret, as PGPASSWORD does. */
const SECRET_ENDINGS = list(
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
      'api access private signing encryption master deploy ssh gpg account license app auth session subscription',
    ),
  ],
  ['pw', list('db admin root user')],
  ['string', list('connection')],
  ['ident', list('auth')],
]);
/** These name a secret as the last word, or before `url`. */
const SECRET_URLS = list('webhook');
/** These end the name of a secret, as in DB_PASS, unless a count or an order comes before. */
const SHORT_FORMS = list('pass pwd pat auth');
const NOT_BEFORE_SHORT_FORM = list('test tests first second last total num count use render');
/** A last word that makes the name one about a secret: TOKEN_FILE, secretName, token_count. */
const ABOUT_A_SECRET = list(
  'file files path dir directory url uri endpoint name names id ids arn ref count total type types ' +
    'kind length size ttl expiry expires expiration in timeout lifetime at enabled required source sources ' +
    'used usage limit budget stdin fd helper provider issuer encoder encryption store keyring ' +
    'manager policy scope scopes permissions header prefix version mode method status scanning ' +
    'scan found ms seconds index user username',
);
/** The tokens of .NET and of language models. */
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
 * In a flag, a key of one of these is a name or an id: `ghc -this-package-key`, `gpg --edit-key`.
 * A variable is not trusted so far, since people name theirs freely.
 */
const FLAG_KEY_OWNERS = list(
  'package pkg unit module component crate library dependency target layer snapshot commit revision ' +
    'version ref checksum digest input output label tag annotation metadata property topology column ' +
    'field join merge filter dedup concurrency mutex flag feature experiment step stage ' +
    'trusted edit delete list send receive refresh locate lsign verify verification',
);
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-/i;

/** These are part of too many ordinary words, such as `path`, to be searched for by themselves. */
const AMBIGUOUS_WORDS = list('pat pw sas');

/**
 * The substrings by which the name of a secret is found in a text. They are computed from the lists
 * above, so a word that is added there is searched for too.
 */
export const NAME_HINTS = deriveHints();

function deriveHints(): string[] {
  const words = [
    ...SECRET_ENDINGS,
    ...SECRET_WORDS,
    ...SECRET_URLS,
    ...SHORT_FORMS,
    ...MAYBE_SECRET_WORDS,
    'key',
  ];
  for (const [word, previousWords] of SECRET_AFTER) {
    for (const previous of previousWords) {
      if (words.includes(word) || words.includes(previous)) continue;
      words.push(previous + word, `${previous}_${word}`, `${previous}-${word}`);
    }
  }
  const hints = [...new Set(words)].map((word) =>
    AMBIGUOUS_WORDS.includes(word) ? `_${word}` : word,
  );
  // `password` needs no hint of its own, because `pass` finds it.
  return hints.filter((hint) => !hints.some((other) => other !== hint && hint.includes(other)));
}

/**
 * What the name of a variable, key or flag says of its value: that it is secret, as `DB_PASSWORD`
 * does, or that it is if it looks random, as `VENDOR_KEY` does.
 */
export type Secrecy = 'secret' | 'if random' | 'none';

export function secrecyOf(name: string): Secrecy {
  if (!holdsHint(name.toLowerCase())) return 'none';
  const words = wordsOf(name);
  const spaced = words.join(' ');
  const [last = '', previous = ''] = words.toReversed();
  if (last === 'url' && SECRET_URLS.some((word) => previous.endsWith(word))) return 'secret';
  // Vault's is a password, and that of AWS a name.
  if (spaced.endsWith('secret id')) return 'if random';
  if (ABOUT_A_SECRET.includes(last) || spaced.endsWith('public key token')) return 'none';
  if (last === 'token' && OTHER_TOKENS.includes(previous)) return 'none';
  if (SECRET_URLS.includes(last) || words.some(namesSecret)) return 'secret';
  if (previous && SHORT_FORMS.includes(last) && !NOT_BEFORE_SHORT_FORM.includes(previous)) {
    return 'secret';
  }
  if (name !== 'KEY' && !MAYBE_SECRET.test(spaced)) return 'none';
  if (name.startsWith('-') && last.startsWith('key') && FLAG_KEY_OWNERS.includes(previous)) {
    return 'none';
  }
  return OTHER_KEY.test(spaced) ? 'none' : 'if random';
}

function holdsHint(name: string): boolean {
  for (const hint of NAME_HINTS) if (name.includes(hint)) return true;
  return name.endsWith('pat') || name.endsWith('pw') || name.includes('connection');
}

function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+[a-z]*|[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

function namesSecret(word: string, index: number, words: readonly string[]): boolean {
  const previousWords = SECRET_AFTER.get(word);
  if (previousWords) return previousWords.includes(words[index - 1] ?? '');
  return SECRET_WORDS.includes(word) || SECRET_ENDINGS.some((ending) => word.endsWith(ending));
}

export function isSecretName(name: string): boolean {
  return secrecyOf(name) === 'secret';
}

/** Whether a whole value, such as that of a variable or a key, is secret under its name. */
export function isSecretUnder(name: string, value: string, secrecy = secrecyOf(name)): boolean {
  if (secrecy !== 'if random') return secrecy === 'secret' && !isHarmless(value);
  // Programs look their records up by UUID, whereas a variable that holds one is mostly a key.
  if (/[Kk]eys?$/.test(name) && UUID.test(value)) return false;
  return looksRandom(value) || (/auth$/i.test(name) && isEncodedLogin(value));
}
