const SECRET_WORD =
  /(?:password|passwd|passphrase|secret|token|apikey|privatekey|accesskey|secretkey)$|^(?:secrets|passwords|credentials?|authorization|cookie)$/;
const SECRET_PAIR =
  /\b(?:api|access|private|signing|encryption|master|deploy|ssh|gpg|account|license|app|auth|session|subscription) key\b|\bconnection string\b|\w(?<!tests?|first|second|last|total|num|count|use) (?:pass|pwd|pat|auth)$|\bwebhook(?: url)?$/;

// A last word that makes the name one about a secret: TOKEN_FILE, secretName, token_count.
const ABOUT_A_SECRET = new Set(
  `file files path dir directory url uri endpoint name names id ids arn ref count total type kind
   length size ttl expiry expires expiration at enabled required source used usage limit budget
   stdin helper provider store manager policy scope scopes permissions header prefix version mode
   method status scanning scan found ms seconds index user username`.split(/\s+/),
);

/** Whether the name of a variable, key or flag says that its value is secret. */
export function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z]+/g);
  if (!words) return false;
  const spaced = words.join(' ');
  if (ABOUT_A_SECRET.has(words.at(-1) ?? '')) return spaced.endsWith('webhook url');
  return words.some((word) => SECRET_WORD.test(word)) || SECRET_PAIR.test(spaced);
}

/** Whether a value is no secret even under a name that says so, as in `"auth-token": "^6.0.0"`. */
export function isHarmless(value: string): boolean {
  return isTrivial(value) || /^[~^]?\d{1,3}\.\d{1,3}\.\d{1,4}$/.test(value);
}

/** Values that are all over ordinary text, so that hiding them would do harm and no good. */
export function isTrivial(value: string): boolean {
  return /^(?:true|false|null|nil|none|undefined|yes|no|on|off|\d{1,2}|[\s!-/:-@[-`{-~]{0,7})$/i.test(
    value,
  );
}
