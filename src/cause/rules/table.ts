import { ASIDES } from './captured-output.js';
import { CRASHES } from './crashes.js';
import { DIAGNOSTICS } from './diagnostics.js';
import { HABITS } from './generic-errors.js';
import { LISTED_TESTS } from './listed-tests.js';
import { NOISE } from './epilogues.js';
import { PASSES } from './passes.js';
import { RELAYS } from './wrapper-failures.js';
import type { Rule } from './rule.js';
import { SUMMARIES } from './summaries.js';
import { TESTS } from './tests.js';
import { TOOLS } from './tools.js';

/** The first rule that matches a line decides, so the particular stand before the general. */
export const RULES: readonly Rule[] = [
  ...ASIDES,
  ...NOISE,
  ...PASSES,
  ...SUMMARIES,
  ...RELAYS,
  ...TESTS,
  ...TOOLS,
  ...LISTED_TESTS,
  ...CRASHES,
  ...DIAGNOSTICS,
  ...HABITS,
];
