import { findAssignments } from './assignments.js';
import { findPrivateKeys } from './private-key.js';
import type { Finder, Span } from './span.js';

// Every pattern here runs in linear time: what must match is bounded, and what is unbounded
// comes last, or stops at a character that the next attempt would have to start with.

/** Tokens that a vendor's prefix gives away: prefix, alphabet, and least length after the prefix. */
const TOKENS: readonly (readonly [string, string, number])[] = [
  ['ghs_\\d{1,12}_', '\\w.-', 20],
  ['gh[pousr]_', 'A-Za-z0-9', 30],
  ['github_pat_', '\\w', 30],
  ['gl(?:pat|dt|rt|ptt)-', '\\w.-', 20],
  ['\\b(?:AKIA|ASIA|ABIA|ACCA)(?=[A-Z0-9]{16}\\b)', 'A-Z0-9', 16],
  ['AIza', '\\w-', 35],
  ['ya29\\.', '\\w.-', 20],
  ['GOCSPX-', '\\w-', 20],
  ['x(?:ox[abeoprs]|app)-', 'A-Za-z0-9-', 10],
  ['hooks\\.slack\\.com/(?:services|workflows|triggers)/', '\\w/', 20],
  ['discord\\.com/api/webhooks/', '\\w/-', 30],
  ['npm_', 'A-Za-z0-9', 36],
  ['pypi-AgE', '\\w-', 40],
  ['[sr]k_(?:live|test)_', 'A-Za-z0-9', 16],
  ['whsec_', 'A-Za-z0-9+/=', 24],
  ['\\bsk-(?:proj|svcacct|admin|ant)-', '\\w-', 30],
  ['\\bsk-', 'A-Za-z0-9', 40],
  ['SG\\.[\\w-]{20,24}\\.', '\\w-', 30],
  ['shp(?:at|ca|pa|ss)_', 'A-Za-z0-9', 32],
  ['dckr_pat_', '\\w-', 20],
  ['do[opr]_v1_', 'a-f0-9', 64],
  ['\\bhf_', 'A-Za-z0-9', 34],
  ['\\bhv[sbr]\\.', '\\w-', 24],
  ['lin_api_', 'A-Za-z0-9', 32],
  ['glsa_', '\\w', 32],
  ['AGE-SECRET-KEY-1', 'A-Z0-9', 50],
];

const TOKEN = new RegExp(
  TOKENS.map(([prefix, alphabet, least]) => `${prefix}[${alphabet}]{${least}}[${alphabet}]*`).join(
    '|',
  ),
  'g',
);
const JWT = /eyJ[\w-]*(?:\.[\w-]+){0,4}/g;
const URL_PASSWORD = /:\/\/[^\s/:"'<>]{0,256}:(?!\d{1,5}[?#,])([^\s/"<>]+)@/dg;
const AUTHORIZATION =
  /authorization\\?["']? ?[:=] {0,8}\[?\\?["']?(?:(?:bearer|basic|token|negotiate|ntlm|api-?key) {1,8}([\w.~+/=:%-]+)|(?:digest|oauth|aws4-hmac-sha256) ([^\r\n]+))|\bbearer (?=[\w.~+/-]{0,64}\d)([\w.~+/-]{16}[\w.~+/=-]*)/dgi;

// Most text holds none of these, and is done after one test.
const HINT = /:\/\/|eyJ|pass|pwd|secret|token|key|auth|bearer|credential|cookie/i;
const SHORTEST_TOKEN = 15;
const SHORTEST_SHAPE = 5;

export const findShapes: Finder = (text, spans) => {
  if (text.length < SHORTEST_SHAPE) return;
  if (text.length >= SHORTEST_TOKEN) findMatches(TOKEN, text, spans);
  if (!HINT.test(text)) return;
  findMatches(JWT, text, spans, (token) => token.length >= 30 && /\..*\./.test(token));
  findMatches(URL_PASSWORD, text, spans);
  findMatches(AUTHORIZATION, text, spans);
  findPrivateKeys(text, spans);
  findAssignments(text, spans);
};

/** Adds each match, or only its group if the pattern has the `d` flag. */
function findMatches(
  pattern: RegExp,
  text: string,
  spans: Span[],
  accept?: (match: string) => boolean,
): void {
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) {
    if (accept && !accept(match[0])) continue;
    spans.push(match.indices?.findLast(Boolean) ?? [match.index, pattern.lastIndex]);
  }
}
