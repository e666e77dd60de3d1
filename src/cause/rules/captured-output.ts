import { rules } from './rule.js';

/** Output that a runner only passes on, and tests that do not count. Each runs as far as its indent, or `until`. */
export const ASIDES = rules('aside', 'none', [
  ['Jest', /^● Console$/, '● Console'],
  ['Jest', /^console\.(?:error|warn|log|info|debug)(?: \S+:\d+)?$/, 'console.error'],
  ['Vitest', /^std(?:err|out) \| /, 'stderr | cart.test.ts > logs', { until: /^$/ }],
  ['Deno', /^-+ (?:post-test )?output -+$/, '------- output -------', { until: /output end -+$/ }],
  ['Playwright', /^Retry #\d+ ─/, 'Retry #1 ─────', { until: /^\d+\)? / }],
  ['Playwright', /^\d+ flaky$/, '1 flaky', { listsFlaky: true }],
  [
    'Surefire',
    /^Flak(?:es|ed tests):$/,
    '[WARNING] Flakes:',
    { listsFlaky: true, until: /^Tests run:/ },
  ],
  ['pytest', /^-{3,99} Captured /, '----- Captured log call -----', { until: /^(?:_+|={3,}) \w/ }],
  [
    'pytest',
    /^={3,99} (?:warnings summary|XFAILURES|PASSES|RERUNS) /,
    '=== warnings summary ===',
    { until: /^={3,} \w/ },
  ],
  [
    'Python',
    /^Exception ignored /,
    'Exception ignored in: <function close>',
    { until: /^[\w.]+(?:Error|Exception)\b/ },
  ],
  ['RSpec', /^Pending:/, 'Pending:', { until: /^(?:Failures:|Finished in )/ }],
  ['Minitest', /^(?:\d+\) )?Skipped:$/, '1) Skipped:', { until: /^$/ }],
  [
    'PHPUnit',
    /^(?:There w(?:as|ere) \d+ (?:skipped|incomplete|risky)|\d+ tests? triggered \d)/,
    'There was 1 skipped test:',
    { until: /^(?:There w|FAILURES!|ERRORS!|OK|Tests: )/ },
  ],
  ['TAP', /^(?:not ok|⚠|✖) .*# (?:TODO|SKIP)/i, 'not ok 3 - rounds # TODO'],
  ['Gradle', / STANDARD_(?:OUT|ERROR)$/, 'CartTest > pays() STANDARD_ERROR'],
  ['npm', /^Usage:$/, 'npm error Usage:', { label: /^npm/, until: /^Run "npm help/ }],
]);
