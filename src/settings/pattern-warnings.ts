// A warning names a pattern by its number. It may spell out the very value that it is to hide.
import { UNEXPANDED } from './secret-list.js';

/** Valid regular expressions that were probably meant as something else. The first that fits counts. */
const MISTAKES: readonly [test: RegExp, advice: string][] = [
  [UNEXPANDED, 'names a variable or an expression that was not filled in.'],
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
const MATCHES_NOTHING =
  'also matches an empty text, so it may hide too much or nothing. Check it for a stray |, * or ?.';

/** For each of the patterns that probably does not do what was meant, the reason. */
export function patternWarnings(patterns: readonly RegExp[]): string[] {
  return patterns.flatMap((pattern, index) => {
    // `source` escapes each slash.
    const typed = pattern.source.replaceAll('\\/', '/');
    const advice =
      MISTAKES.find(([test]) => test.test(typed))?.[1] ??
      (''.search(pattern) === 0 ? MATCHES_NOTHING : undefined);
    return advice ? [`pattern ${index + 1} ${advice}`] : [];
  });
}
