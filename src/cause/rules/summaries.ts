// How tools sum up a failed run. A summary closes the excerpt, but it does not say what went wrong,
// so it is a cause only when no other line is.
import { MAY_TELL_FAILURE, sumsUpFailure } from './outcome-words.js';
import { defineRules, type LineRule } from './rule.js';

const FAILURE_LISTS = defineRules('failureListHeading', {
  // Test runners put a heading above their reports, with a colon or in a ruler.
  'failures-heading': {
    pattern: /^[=⎯]{3}.*(?:fail|error|summary)|(?:fail|error).*:$/i,
    sample: 'There was 1 failure:',
    when: (text) => sumsUpFailure(text) || /(?:ERROR |in error):$|summary info/.test(text),
  },
});

const FAILED_RUNS = defineRules('summary', {
  // A tool that is set to fail for its warnings still prints them as warnings.
  'failed-for-warnings': {
    pattern:
      /too many warnings|warnings?[ -](?:being |are )?(?:treated )?as[ -]errors(?![\]-])|warnings found and -Werror|due to warnings|No warnings can be|warnings? in strict mode/i,
    sample: 'ESLint found too many warnings (maximum: 0).',
    when: (text) => !/^(?:[$+] |\S+:\d)| -[\w-]+ .* -\w/.test(text),
    failsOnWarnings: true,
  },
  // Most summaries have only counts and words such as "failed".
  'failed-outcome': {
    pattern: MAY_TELL_FAILURE,
    sample: 'Tests:       1 failed, 7 passed, 8 total',
    when: sumsUpFailure,
    withoutLocation: true,
  },
  // Go closes a failed package with FAIL, which would otherwise name a failed test.
  'go-package-failed': {
    pattern: /^FAIL(?:\t| +\S+\s+(?:[\d.]+s$|\[\w+ failed\]))/,
    sample: 'FAIL\texample.com/shop\t0.01s',
  },
  // TAP harnesses count failures in comments.
  'tap-failure-count': {
    pattern: /^(?:# (?:Looks like you|ERROR: +[1-9])|Failed \d+\/\d+ )/,
    sample: '# Looks like you failed 1 test of 3.',
  },
  // Formatters sum up the files that they would change.
  'unformatted-files': {
    pattern: /^(?:\d+ files? would be reformatted|Code style issues found)/,
    sample: '1 file would be reformatted.',
  },
  // The sanitizers sum up below their full report.
  'sanitizer-summary': {
    pattern: /^SUMMARY: \w+Sanitizer/,
    sample: 'SUMMARY: AddressSanitizer: heap-use-after-free',
  },
  // Gradle marks a failed task just as it does a failed test.
  'gradle-task-failed': {
    pattern: /^(?:> Task )?:\S+ FAILED$/,
    sample: '> Task :web:assemble FAILED',
  },
  // Maven marks the failed module in its table of modules.
  'maven-module-failed': {
    pattern: /^\S.{0,200} \.{0,99} ?FAILURE \[/,
    sample: '[INFO] Shop web pages ........ FAILURE [  2.1 s]',
  },
});

export const SUMMARIES: readonly LineRule[] = [...FAILURE_LISTS, ...FAILED_RUNS];
