import type { Span } from '../span.js';
import type { HintIndex, HintMatch } from './hint-index.js';
import { findInString, QuotedStrings } from './quoted-strings.js';
import type { Rule } from './rule.js';

/**
 * The text that a rule is applied to.
 * - `raw`: the text as it is, and any text that another rule decodes from it.
 * - `unquoted`: like `raw`, but each quoted string is unescaped and searched separately, so that
 * the rule need not know about JSON.
 * - `outermost`: only the original text.
 */
export type Scope = 'raw' | 'unquoted' | 'outermost';

/** Limits nested decoding. JSON inside JSON inside a shell's quotes has depth three. */
const MAX_DEPTH = 4;

export interface RuleHint {
  text: string;
  rule: Rule;
  scope: Scope;
}

/** Applies rules where their hints were found, and again to each text that a rule decodes. */
export class Scanner {
  constructor(
    private readonly hints: readonly RuleHint[],
    private readonly index: HintIndex,
  ) {}

  apply(text: string, matches: readonly HintMatch[], spans: Span[], depth: number): void {
    const findInner = (inner: string, found: Span[]): void => {
      const innerMatches = depth < MAX_DEPTH && this.index.find(inner);
      if (innerMatches) this.apply(inner, innerMatches, found, depth + 1);
    };
    const strings = new QuotedStrings(text);
    let stringEnd = 0;
    let searchedUpTo: Map<Rule, number> | undefined;
    for (const { hint, at } of matches) {
      const { rule, scope } = this.hints[hint] as RuleHint;
      if ((scope === 'outermost' && depth > 0) || rule.appliesAt?.(text, at) === false) continue;
      if (scope === 'unquoted' && depth < MAX_DEPTH) {
        const string = at >= stringEnd && strings.containing(at);
        if (string) {
          findInString(text, string, spans, findInner);
          stringEnd = string[1];
        }
        if (at < stringEnd) continue;
      }
      if (at < (searchedUpTo?.get(rule) ?? 0)) continue;
      const end = rule.find(text, at, spans, findInner);
      if (end > at) (searchedUpTo ??= new Map()).set(rule, end);
    }
  }
}
