import { endOf, matchAt, matchesAt } from '../match.js';
import { looksRandom } from '../random.js';
import { isPlaceholder } from './ordinary.js';
import type { Rule } from './rule.js';

/** From `://` to the last `@` before the path. */
const LOGIN = /:\/\/([^\s/"<>]*)@/y;
/** Scripts put a password in a URL without escaping it. A port or a drive is none. */
const UNESCAPED_LOGIN =
  /:\/\/([\w.%-]{2,128}:(?!\d{1,5}[/?#"<>,]|\$[{(A-Z]|port\b|\/[a-z]{3})(?:[^\s"]|"(?![,:>])){3,256}(?<!\/))@(?=[\w.-]{1,253}(?:[:/?\s"']|$))(?!v?\d+\.\d+(?:\.\d+)?(?![\d.]))/y;
const HOST = /(?:[a-z\d._-]{1,253}|\[[\da-f:]{2,45}\])(?:[:/?#\s"'<>)\],;\\]|$)/y;
/** In `host:443?to=a@b`, the @ is part of the query. */
const QUERY = /^[^:]*['?#]|^[^:]*:\d{1,5}(?:[,]|[?#].*=)/;
/** What stands as the password when the user is the token. */
const FILLER = /^(?:x-oauth-basic|x-oauth-token|api_token)$/;

/** Finds the password of a URL, and its user if that is a token. */
export const urlLogin: Rule = {
  hints: ['://'],
  appliesAt: (text, at) => matchesAt(LOGIN, text, at) || matchesAt(UNESCAPED_LOGIN, text, at),
  find(text, at, spans) {
    const plain = matchAt(LOGIN, text, at);
    const isWhole = plain && matchesAt(HOST, text, endOf(plain));
    const match = isWhole ? plain : (matchAt(UNESCAPED_LOGIN, text, at) ?? plain);
    const login = match?.[1];
    // `docker://node:24@sha256:…` names an image.
    if (!login || QUERY.test(login) || text.startsWith('sha256:', endOf(match))) return at;
    const start = at + '://'.length;
    const [user = ''] = login.split(':', 1);
    const password = login.slice(user.length + 1);
    if (isToken(user, password)) spans.push([start, start + user.length]);
    if (password && !(user.startsWith('[') && text[endOf(match)] === ']')) {
      spans.push([start + user.length + 1, start + login.length]);
    }
    return at;
  },
};

/** Whether the user of a login is itself a secret. */
export function isToken(user: string, password: string): boolean {
  if (!user || isPlaceholder(user) || /@|%40/.test(user)) return false;
  if (FILLER.test(password)) return true;
  // A key in two halves.
  if (/^[\da-f]{8,}:[\da-f]{8,}$/.test(`${user}:${password}`)) return true;
  // Beside a real password, a UUID is the name of an account.
  if (password.length > 8 && /^[\da-f]{8}-/i.test(user)) return false;
  return looksRandom(user) || (password.length <= 1 && /^[A-Za-z\d]{32}/.test(user));
}
