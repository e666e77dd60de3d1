import { matchEnd, matchAt, matchesAt } from '../match.js';
import { looksRandom } from '../random.js';
import { isRealValue, isPlaceholder } from './non-secrets.js';
import type { Rule } from './rule.js';

/** From `://` to the last `@` before the path. */
const LOGIN = /:\/\/([^\s/"<>]*)@/y;
/**
 * Scripts often put a password in a URL without escaping it. Ports and drive letters are excluded.
 */
const UNESCAPED_LOGIN =
  /:\/\/([\w.%-]{2,128}:(?!\d{1,5}[/?#"<>,]|\$[{(A-Z]|port\b|\/[a-z]{3})(?:[^\s"]|"(?![,:>])){3,256}(?<!\/))@(?=[\w.-]{1,253}(?:[:/?\s"']|$))(?!v?\d+\.\d+(?:\.\d+)?(?![\d.]))/y;
const HOST = /(?:[a-z\d._-]{1,253}|\[[\da-f:]{2,45}\])(?:[:/?#\s"'<>)\],;\\]|$)/y;
/** In `host:443?to=a@b`, the @ is part of the query. */
const QUERY = /^[^:]*['?#]|^[^:]*:\d{1,5}(?:[,]|[?#].*=)/;
/** Fixed passwords that services expect when the user name is the token. */
const DUMMY_PASSWORD = /^(?:x-oauth-basic|x-oauth-token|api_token)$/;

/** Finds the password of a URL, and its user if that is a token. */
export const urlLogin: Rule = {
  hints: ['://'],
  appliesAt: (text, at) => matchesAt(LOGIN, text, at) || matchesAt(UNESCAPED_LOGIN, text, at),
  find(text, at, spans) {
    const plain = matchAt(LOGIN, text, at);
    const isFollowedByHost = plain && matchesAt(HOST, text, matchEnd(plain));
    const match = isFollowedByHost ? plain : (matchAt(UNESCAPED_LOGIN, text, at) ?? plain);
    const login = match?.[1];
    // `docker://node:24@sha256:…` names an image.
    if (!login || QUERY.test(login) || text.startsWith('sha256:', matchEnd(match))) return at;
    const start = at + '://'.length;
    const [user = ''] = login.split(':', 1);
    const password = login.slice(user.length + 1);
    if (isToken(user, password)) spans.push([start, start + user.length]);
    if (password && !(user.startsWith('[') && text[matchEnd(match)] === ']')) {
      spans.push([start + user.length + 1, start + login.length]);
    }
    return at;
  },
};

/** `://app-1:…?tenantId=`, where the query shows the end of a password that may hold slashes. */
const BEFORE_QUERY = /:\/\/([\w.%~-]{0,128}):([^\s"'<>?@]{3,256})(?=\?[\w.-]{1,64}=)/y;
const WITHOUT_QUERY =
  /:\/\/([\w.%~-]{0,128}):([^\s"'`<>?@/\\,;)\]}]{6,256}?)(?=[.:]?(?:[\s"'`<>,;)\]}\\/]|$))/y;
/** Schemes in which a colon comes before a tag, a version, a path or another name. */
const OTHER_SCHEME =
  /(?<=\b(?:docker|image|oci|oras|container|containerd|library|registry|daemon|helm|npm|pkg|maven|mvn|gav|gradle|file|webpack|git|ssh|rsync|arn|urn))/iy;
/** A port or a range, possibly followed by text, or a placeholder for a port. */
const PORT =
  /^(?:\d{1,5}(?:$|[^\w~]|[a-z]+$|_)|[$%{#*[(:/\\]|(?:[a-z]*[_-]?port|undefined|null|none|nan|invalid|https?|grpc)\b)/i;
/** 1.2.3, v20, latest-3 or alpine3.19, and the name of an ARN. */
const TAG = /^v?\d+\.\d|^[a-z]+\d*[.-][a-z\d.-]*\d[a-z\d.-]*$|^aws[\w-]*:/;

/** Finds the password in `scheme://user:password`, which has the same form as a host and a port. */
export const urlLoginWithoutHost: Rule = {
  hints: ['://'],
  appliesAt: (text, at) => matchesAt(/:\/\/[\w.%~-]{0,128}:/y, text, at),
  find(text, at, spans) {
    const beforeQuery = matchAt(BEFORE_QUERY, text, at);
    const match = beforeQuery ?? matchAt(WITHOUT_QUERY, text, at);
    const [, user = '', password = ''] = match ?? [];
    if (!match || !isRealValue(password)) return at;
    if (matchesAt(OTHER_SCHEME, text, at) && !(beforeQuery && /[A-Z]/.test(password))) return at;
    // After a host name, or with no other evidence, a word is more likely an invalid port.
    const isHost = /\.[a-z]{2,}$|^localhost$|^[\d.]+$/.test(user);
    const looksGenerated = /^(?=.*\d)[^/]+$|[a-z][A-Z].*[a-z][A-Z]|[!^~]/.test(password);
    const looksSecret = !PORT.test(password) && !TAG.test(password) && !isHost;
    if (isRandomPassword(password) || (looksSecret && (beforeQuery || looksGenerated))) {
      spans.push([matchEnd(match) - password.length, matchEnd(match)]);
    }
    return at;
  },
};

/** Such a password may start with digits, as a port does. */
function isRandomPassword(password: string): boolean {
  return !/^\d{1,5}(?:[/;,#:]|%2F)|^[$%{/]/i.test(password) && looksRandom(password);
}

/** Whether the user of a login is itself a secret. */
export function isToken(user: string, password: string): boolean {
  if (!user || isPlaceholder(user) || /@|%40/.test(user)) return false;
  if (DUMMY_PASSWORD.test(password)) return true;
  // A key that is split between the user and the password.
  if (/^[\da-f]{8,}:[\da-f]{8,}$/.test(`${user}:${password}`)) return true;
  // With a real password, a UUID is just the account's id.
  if (password.length > 8 && /^[\da-f]{8}-/i.test(user)) return false;
  return looksRandom(user) || (password.length <= 1 && /^[A-Za-z\d]{32}/.test(user));
}
