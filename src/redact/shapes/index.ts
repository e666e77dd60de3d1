import type { Finder } from '../span.js';
import { HintIndex } from './hint-index.js';
import { HINTS } from './secret-hints.js';
import { applyRules } from './secret-rules.js';

const hints = new HintIndex(HINTS);

/**
 * Finds secrets by their format or their context, without knowing their values. In dist/, the rules
 * are loaded only once a text contains one of their hints, which shortens a typical step.
 */
export const findShapes: Finder = (text, spans) => {
  const matches = hints.find(text);
  if (matches) applyRules(text, matches, spans, hints);
};
