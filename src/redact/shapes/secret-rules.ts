import { findMasks } from '../masks.js';
import { findPrivateKeys } from '../private-key.js';
import type { Finder, Span } from '../span.js';
import { assignment } from './assignments/index.js';
import { commandRule } from './commands.js';
import { encodedFile, jwt } from './encoded.js';
import { escapedLine } from './escapes.js';
import { authorization, cookies } from './headers.js';
import type { HintIndex, HintMatch } from './hint-index.js';
import { kubernetesSecret } from './kubernetes.js';
import { pipedSecret } from './piped.js';
import { CONTEXTS, contextRule } from './contexts.js';
import { PROGRAMS } from './programs.js';
import { findRepeats } from './repeats.js';
import type { Rule } from './rule.js';
import { Scanner, type RuleHint, type Scope } from './scanner.js';
import { TOKENS, tokenRule } from './tokens.js';
import { urlLogin, urlLoginWithoutHost } from './urls.js';

function wholeTextRule(hint: string, find: Finder): Rule {
  return {
    hints: [hint],
    find(text, _at, spans) {
      find(text, spans);
      return text.length;
    },
  };
}

const RULES: Record<Scope, readonly Rule[]> = {
  outermost: [wholeTextRule('add-mask', findMasks)],
  raw: [
    ...Object.values(TOKENS).map(tokenRule),
    jwt,
    encodedFile,
    urlLogin,
    urlLoginWithoutHost,
    wholeTextRule('PRIVATE KEY', findPrivateKeys),
  ],
  unquoted: [
    ...CONTEXTS.map(contextRule),
    ...PROGRAMS.map(commandRule),
    assignment,
    authorization,
    cookies,
    escapedLine,
    kubernetesSecret,
    pipedSecret,
  ],
};

/** Every hint of every rule. A `HintMatch` refers to a hint by its position in this list. */
export const RULE_HINTS: readonly RuleHint[] = (Object.keys(RULES) as Scope[]).flatMap((scope) =>
  RULES[scope].flatMap((rule) => rule.hints.map((text) => ({ text, rule, scope }))),
);

/** Adds the secrets at `matches` to `spans`. `index` must have been built from `RULE_HINTS`. */
export function applyRules(
  text: string,
  matches: readonly HintMatch[],
  spans: Span[],
  index: HintIndex,
): void {
  const known = spans.length;
  new Scanner(RULE_HINTS, index).apply(text, matches, spans, 0);
  if (spans.length > known) findRepeats(text, spans);
}
