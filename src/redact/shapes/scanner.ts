import type { Span } from '../span.js';
import { HintIndex, type Hint, type HintMatch } from './hints.js';
import { findInString, Strings } from './quoted-strings.js';
import type { Rule } from './rule.js';

/**
 * What a rule reads. `raw` is the text as it stands. `unquoted` makes each quoted string a text of
 * its own, without its escapes, so that no such rule has to know JSON. `outermost` is `raw`, but
 * leaves out the texts that were decoded.
 */
export type Reach = 'raw' | 'unquoted' | 'outermost';

/** JSON in JSON in a shell's quotes is three deep. */
const DEEPEST = 4;

interface RuleHint extends Hint {
  rule: Rule;
  reach: Reach;
}

/** Applies any number of rules in one pass. */
export class Scanner {
  private readonly hints = new HintIndex<RuleHint>();

  constructor(rules: Record<Reach, readonly Rule[]>) {
    for (const reach of Object.keys(rules) as Reach[]) {
      for (const rule of rules[reach]) {
        for (const text of rule.hints) {
          this.hints.add({ text, rule, reach });
        }
      }
    }
  }

  find(text: string, spans: Span[], depth = 0): void {
    const hits = this.hints.find(text);
    if (hits) this.apply(hits, text, spans, depth);
  }

  private apply(hits: HintMatch<RuleHint>[], text: string, spans: Span[], depth: number): void {
    const findInner = (inner: string, found: Span[]): void => {
      if (depth < DEEPEST) this.find(inner, found, depth + 1);
    };
    const strings = new Strings(text);
    let stringEnd = 0;
    let doneUpTo: Map<Rule, number> | undefined;
    for (const { hint, at } of hits) {
      const { rule, reach } = hint;
      if ((reach === 'outermost' && depth > 0) || rule.appliesAt?.(text, at) === false) continue;
      if (reach === 'unquoted' && depth < DEEPEST) {
        const string = at >= stringEnd && strings.around(at);
        if (string) {
          findInString(text, string, spans, findInner);
          stringEnd = string[1];
        }
        if (at < stringEnd) continue;
      }
      if (at < (doneUpTo?.get(rule) ?? 0)) continue;
      const end = rule.find(text, at, spans, findInner);
      if (end > at) (doneUpTo ??= new Map()).set(rule, end);
    }
  }
}
