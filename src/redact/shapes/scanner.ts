import type { Span } from '../span.js';
import { HintIndex, type Hint, type HintMatch } from './hint-index.js';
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

interface RuleHint extends Hint {
  rule: Rule;
  scope: Scope;
}

/** Applies any number of rules in one pass. */
export class Scanner {
  private readonly hints = new HintIndex<RuleHint>();

  constructor(rules: Record<Scope, readonly Rule[]>) {
    for (const scope of Object.keys(rules) as Scope[]) {
      for (const rule of rules[scope]) {
        for (const text of rule.hints) {
          this.hints.add({ text, rule, scope });
        }
      }
    }
  }

  find(text: string, spans: Span[], depth = 0): void {
    const matches = this.hints.find(text);
    if (matches) this.apply(matches, text, spans, depth);
  }

  private apply(matches: HintMatch<RuleHint>[], text: string, spans: Span[], depth: number): void {
    const findInner = (inner: string, found: Span[]): void => {
      if (depth < MAX_DEPTH) this.find(inner, found, depth + 1);
    };
    const strings = new QuotedStrings(text);
    let stringEnd = 0;
    let searchedUpTo: Map<Rule, number> | undefined;
    for (const { hint, at } of matches) {
      const { rule, scope } = hint;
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
