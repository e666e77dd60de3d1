// The lines in which test frameworks explain a failed assertion. All are matched without indent.

/** What a Go test prints with `t.Log` or `t.Error`. The two look the same. */
export const GO_TEST_MESSAGE = /^\w+_test\.go:\d+: /;

/** pytest marks the lines of an assertion or an exception with `E`. */
export const PYTEST_ERROR_LINE = /^E {3}/;

/** A value of the assertion above: `Expected: 90`, `+  where 81 = total(100)`. */
export const ASSERTION_VALUE =
  /^(?:(?:expected|received|actual|got|want|but was|which is|left|right)\b[\w ]{0,20}:|\+ +where )/i;

/** An added or a removed line, or the start of a hunk. A sentence behind a bullet is not one. */
export const DIFF_LINE = /^(?:[-+](?!-* [A-Z][a-z]+ [a-z])|@@ )/;

/** Lines that say that an assertion failed, and leave the values to a later line. */
export const ASSERTION_HEADINGS: readonly RegExp[] = [
  /^(?:[Ee]rror: )?expect\((?:received|locator|page|jest\.fn\(\))\)/,
  /^(?:Failure\/Error:|Assert(?:ion with \S+ failed|\.\w+\(\) Failure)|Snapshot name:)/,
  /Expected values to be [\w -]+:$|^[\w.:]+:$/,
  /^Difference \(|^Not equal:$/,
  /^thread '.* panicked at \S+:$|^\S+:\d+: Failure$/,
];
