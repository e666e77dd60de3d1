import { matchEnd, matchAt } from '../match.js';
import type { Span } from '../span.js';
import type { Rule } from './rule.js';

const JWT = /(?:eyJ|eyAi|ewog)[\w-]*(?:={0,2}\.[\w-]*){0,4}={0,2}/y;
const MIN_LENGTH = 30;

/** The hints are the base64 of `{"`, and of `{` followed by white space. */
export const jwt: Rule = {
  hints: ['eyJ', 'eyAi', 'ewog'],
  find(text, at, spans) {
    const match = matchAt(JWT, text, at);
    if (!match) return at;
    const token = match[0].replace(/\.{1,4}$/, '');
    if (token.length >= MIN_LENGTH && /\.(?:eyJ|[\w=-]*\.)/.test(token)) {
      spans.push([at, at + token.length]);
    }
    return matchEnd(match);
  },
};

/** Includes the line breaks that the `base64` command inserts. */
const BASE64 =
  /[A-Za-z0-9+/]*(?:(?<=[A-Za-z0-9+/]{64})\r?\n[A-Za-z0-9+/]+(?![^\r\n=])){0,2000}={0,2}/y;
/** Source maps are skipped, because their code often assigns to a name such as `password`. */
const SOURCE_MAP = '{"version":3';

/**
 * A file in base64 that holds a secret, such as Docker's config, a kubeconfig or a key. The hints
 * are how JSON, a JWT, PEM and a Kubernetes manifest start.
 */
export const encodedFile: Rule = {
  hints: ['eyJ', 'ewog', 'ewoJ', 'ZXlK', 'LS0tLS1CRUdJTi', 'YXBpVmVyc2lvbj'],
  find(text, at, spans, findInner) {
    const match = matchAt(BASE64, text, at);
    if (!match || match[0].length < MIN_LENGTH) return at;
    const decoded = Buffer.from(match[0], 'base64').toString('latin1');
    const found: Span[] = [];
    if (!decoded.startsWith(SOURCE_MAP)) findInner(decoded, found);
    if (found.length > 0) spans.push([at, matchEnd(match)]);
    return matchEnd(match);
  },
};
