// Warns of likely mistakes in `redact-patterns`. A warning names a pattern by its number and never
// quotes it, since a pattern may contain the very value that it is meant to hide.
import { UNEXPANDED_REFERENCE } from './secret-list.js';

/** Valid regular expressions that were probably meant as something else. The first match counts. */
const MISTAKES: readonly [test: RegExp, advice: string][] = [
  [UNEXPANDED_REFERENCE, 'names a variable or an expression that was not filled in.'],
  [/^(?:-|\d{1,2}[.)]) /, 'starts like an item of a list. Write one bare pattern a line.'],
  [
    /^\/.+\/[dgimsuvy]{0,4}$/,
    'stands between slashes, which then have to be in the text. Leave them out, and start with (?i) to ignore case.',
  ],
  [
    /^r?(["'`])(?:(?!\1).)+\1,?$/,
    'stands between quotes, which then have to be in the text. Leave them out.',
  ],
  [/\s#\s/, 'has a comment, which then has to be in the text. Leave it out.'],
  [
    /^(?:\\[.]|[\w:/@= .?*-])*(?<!\\)[\w:/@=-](?:\*|\?\?)[\w:/@= .?*-]*$/,
    'looks like a glob. In a regular expression, * repeats the character before it. Use \\S* for the rest of a word.',
  ],
  [/(?<!\\)\\\\[dws][+*{]/, 'has a doubled backslash, which matches a backslash. Use one.'],
  [
    /\[:[a-z]{4,6}:\]|(?<!\\)\\(?:[AzZhKQ]|p\{)/,
    'uses syntax that JavaScript reads as plain letters, such as [:digit:], \\A or \\p{L}. Use \\d, ^ or a range.',
  ],
];
const MATCHES_EMPTY_TEXT =
  'also matches an empty text, so it may hide too much or nothing. Check it for a stray |, * or ?.';

/** Returns a warning for each pattern that probably does not do what was meant. */
export function patternWarnings(patterns: readonly RegExp[]): string[] {
  return patterns.flatMap((pattern, index) => {
    // `source` escapes each slash.
    const typed = pattern.source.replaceAll('\\/', '/');
    const advice =
      MISTAKES.find(([test]) => test.test(typed))?.[1] ??
      (''.search(pattern) === 0 ? MATCHES_EMPTY_TEXT : undefined);
    return advice ? [`pattern ${index + 1} ${advice}`] : [];
  });
}
