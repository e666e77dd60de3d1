// Decides whether TAP begins in a text. Its version line is optional, and a line such as
// `ok 1 of 3 mirrors` can be in any log, so a weak start has to be confirmed by a later line.
import type { Recognition } from './parser.js';

const VERSION = /^K?TAP version \d+\s/;
const CLEAR_START = /^(?:# Subtest\b|1\.\.\d+ *(?:#.*)?\n|(?:not )?ok 1 - |not ok 1\s|Bail out!)/;
const FIRST_POINT = /^ok 1\b/;
const UNNUMBERED_POINT = /^(?:not )?ok(?: [-#] |\n)/;
const PLAN = /^1\.\.\d+ *(?:#|$)/;
const SECOND_POINT = /^(?:(?:not )?ok 2\b|Bail out!)/;
const TAP_LINE = /^(?:(?:not )?ok\b|#|\s|$)/;
/** Tests may print between the lines of TAP. More than this many other lines in a row mean a log. */
const MAX_OTHER_LINES = 3;

export function recogniseTap(text: string, { isAfterText }: { isAfterText: boolean }): Recognition {
  if (VERSION.test(text)) return 'yes';
  if (CLEAR_START.test(text)) {
    if (!isAfterText) return 'yes';
    // Any sentence can end in `1..3`, so a start in the middle of a line is not enough.
    return confirm(text, (line) => PLAN.test(line) || /^\s*(?:not )?ok \d/.test(line));
  }
  if (FIRST_POINT.test(text)) {
    return confirm(text, (line) => PLAN.test(line) || SECOND_POINT.test(line));
  }
  // Without numbers, only a plan further down tells TAP from a list of checks.
  return UNNUMBERED_POINT.test(text) ? confirm(text, (line) => PLAN.test(line)) : 'no';
}

function confirm(text: string, isConfirmation: (line: string) => boolean): Recognition {
  let otherLines = 0;
  for (const line of text.split('\n').slice(1, -1)) {
    if (isConfirmation(line)) return 'yes';
    otherLines = TAP_LINE.test(line) ? 0 : otherLines + 1;
    if (otherLines > MAX_OTHER_LINES) return 'no';
  }
  return 'undecided';
}
