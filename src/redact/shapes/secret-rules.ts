import { findMasks } from '../masks.js';
import { findPrivateKeys } from '../private-key.js';
import type { Finder } from '../span.js';
import { assignment } from './assignments/index.js';
import { commandRule } from './commands.js';
import { encodedFile, jwt } from './encoded.js';
import { escapedLine } from './escapes.js';
import { authorization, cookies } from './headers.js';
import { kubernetesSecret } from './kubernetes.js';
import { pipedSecret } from './piped.js';
import { CONTEXTS, contextRule } from './contexts.js';
import { PROGRAMS } from './programs.js';
import { findRepeats } from './repeats.js';
import type { Rule } from './rule.js';
import { Scanner } from './scanner.js';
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

export const RULES = {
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

const scanner = new Scanner(RULES);

/** Finds secrets by their format or their context, without knowing their values. */
export const findShapes: Finder = (text, spans) => {
  const known = spans.length;
  scanner.find(text, spans);
  if (spans.length > known) findRepeats(text, spans);
};
