import type { LineFormat } from './parser.js';

// The version is optional, and `ok 1 of 3 mirrors` is a line that any log may have.
const VERSION = /^K?TAP version \d+\s/;
const SURE_START = /^(?:# Subtest\b|1\.\.\d+ *(?:#.*)?\n|(?:not )?ok 1 - |not ok 1\s|Bail out!)/;
const FIRST_POINT = /^ok 1\b/;
const UNNUMBERED_POINT = /^(?:not )?ok(?: [-#] |\n)/;
const PLAN = /^1\.\.\d+ *(?:#|$)/;
const SECOND_POINT = /^(?:(?:not )?ok 2\b|Bail out!)/;
const TAP_LINE = /^(?:(?:not )?ok\b|#|\s|$)/;
/** What tests print may stand among the lines of TAP. After this many in a row, it is a log. */
const MOST_OTHER_LINES = 3;

export const tapBegins: NonNullable<LineFormat['begins']> = (text, { isAfterText }) => {
  if (VERSION.test(text)) return 'yes';
  // Any sentence can end in `1..3`, so there the next line has to be TAP too.
  if (SURE_START.test(text)) {
    if (!isAfterText) return 'yes';
    return confirmed(text, (line) => PLAN.test(line) || /^\s*(?:not )?ok \d/.test(line));
  }
  if (FIRST_POINT.test(text)) {
    return confirmed(text, (line) => PLAN.test(line) || SECOND_POINT.test(line));
  }
  // Without numbers, only a plan further down tells TAP from a list of checks.
  return UNNUMBERED_POINT.test(text) ? confirmed(text, (line) => PLAN.test(line)) : 'no';
};

function confirmed(text: string, confirms: (line: string) => boolean): 'yes' | 'no' | 'perhaps' {
  let others = 0;
  for (const line of text.split('\n').slice(1, -1)) {
    if (confirms(line)) return 'yes';
    others = TAP_LINE.test(line) ? 0 : others + 1;
    if (others > MOST_OTHER_LINES) return 'no';
  }
  return 'perhaps';
}
