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
import { PLACES, placeRule } from './contexts.js';
import { PROGRAMS } from './programs.js';
import { findRepeats } from './repeats.js';
import type { Rule } from './rule.js';
import { Scanner } from './scanner.js';
import { TOKENS, tokenRule } from './tokens.js';
import { urlLogin, urlLoginWithoutHost } from './urls.js';

function overWholeText(hint: string, find: Finder): Rule {
  return {
    hints: [hint],
    find(text, _at, spans) {
      find(text, spans);
      return text.length;
    },
  };
}

export const RULES = {
  outermost: [overWholeText('add-mask', findMasks)],
  raw: [
    ...Object.values(TOKENS).map(tokenRule),
    jwt,
    encodedFile,
    urlLogin,
    urlLoginWithoutHost,
    overWholeText('PRIVATE KEY', findPrivateKeys),
  ],
  unquoted: [
    ...PLACES.map(placeRule),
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

/** Finds the secrets that nobody gave us. */
export const findShapes: Finder = (text, spans) => {
  const known = spans.length;
  scanner.find(text, spans);
  if (spans.length > known) findRepeats(text, spans);
};
