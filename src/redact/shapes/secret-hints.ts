// The build replaces this module with its value, so that dist/ has the hints without the rules.
import { RULE_HINTS } from './secret-rules.js';

export const HINTS: readonly string[] = RULE_HINTS.map(({ text }) => text);
