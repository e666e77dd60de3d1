// How tools sum up a failed run. A summary closes the excerpt, but it does not say what went wrong,
// so it is a cause only when no line says more.
import { defineRules, type Rule } from './rule.js';

const FAILURE_COUNTS = defineRules('summary', {
  // Jest and Vitest count the failed tests and files.
  'jest-failure-count': {
    pattern: /^Test(?:s| Suites| Files):? +\d+ failed/,
    sample: 'Tests:       1 failed, 7 passed, 8 total',
  },
  // Surefire and PHPUnit count failures. With `<<<`, Surefire's line is about one class.
  'tests-run-count': {
    pattern: /^Tests(?: run)?: \d+, .*(?:Failures|Errors): [1-9](?!.*<<< )/,
    sample: 'Tests: 3, Assertions: 2, Failures: 1.',
  },
  // pytest, Mocha, RSpec, Gradle and others count failures in a list of totals.
  'failure-count': {
    pattern:
      /^(?:=+ )?(?:\d+ [a-z ]{1,20}[,/] ){0,4}[1-9]\d* (?:tests? |specs? )?(?:fail(?:ed|ing|ures?)?|errors?)(?:$|[,.]| (?:in|generated|found|occurred|\(|\/))/,
    sample: '4 examples, 2 failures',
  },
  // node:test and TAP harnesses count failures, mostly in comments.
  'tap-failure-count': {
    pattern:
      /^(?:[ℹ#] (?:fail|FAIL:|ERROR:) +[1-9]|# Looks like you|Result: FAIL|Failed \d+\/\d+ )/,
    sample: 'ℹ fail 1',
  },
  // Karma repeats its running total after each test.
  'karma-failure-count': {
    pattern: /Executed \d+ of \d+ .{0,20}(?:FAILED|ERROR)/,
    sample: 'Chrome 120: Executed 3 of 9 (1 FAILED) (0.1 secs)',
  },
  // Go closes a failed package with FAIL, which would otherwise name a failed test.
  'go-package-failed': {
    pattern: /^(?:FAIL(?:$|\t| +\S+\s+(?:[\d.]+s$|\[\w+ failed\]))|exit status \d+$)/,
    sample: 'FAIL\texample.com/shop\t0.01s',
  },
  // unittest, Deno and Cargo close with FAILED, which would otherwise name a failed test.
  'run-failed': {
    pattern: /^(?:FAILED(?:$| \(| \|)|test result: FAILED)/,
    sample: 'FAILED (failures=1)',
  },
  // GoogleTest counts failures behind the same tag that it puts before a failed test.
  'googletest-failure-count': {
    pattern: /^(?:\[ +FAILED +\] \d+ tests?,|\d+ FAILED TESTS?$)/,
    sample: '[  FAILED  ] 1 test, listed below:',
  },
  // CTest gives the share of tests that passed.
  'ctest-failure-count': {
    pattern: /^(?:\d+% tests passed, [1-9]|Errors while running CTest)/,
    sample: '50% tests passed, 1 tests failed out of 2',
  },
  // PHPUnit and Vim announce the failure in capitals.
  'failures-banner': {
    pattern: /^(?:(?:FAILURES|ERRORS)!+|TESTS? FAIL(?:URE|ED)S?)$/,
    sample: 'FAILURES!',
  },
  // dotnet test closes each failed assembly this way.
  'dotnet-test-failed': {
    pattern: /^(?:Failed! +- |Test Run Failed)/,
    sample: 'Failed!  - Failed: 1, Passed: 7',
  },
  // XCTest closes each failed suite this way.
  'xctest-failure-count': {
    pattern: /^(?:Test Suite '.*' failed at|Executed \d+ tests?, with .{0,40}[1-9]\d* failure)/,
    sample: 'Executed 8 tests, with 1 failure',
  },
  // sbt counts failures in a different way for each test framework.
  'sbt-failure-count': {
    pattern:
      /^(?:\*\*\* \d+ TESTS? FAILED|(?:Failed|Error): Total \d|Tests: succeeded \d+, failed [1-9])/,
    sample: '[info] *** 1 TEST FAILED ***',
  },
  // tox gives the exit code of each environment.
  'tox-environment-failed': {
    pattern: /^(?:[\w.-]{1,60}: (?:FAIL code|exit) -?\d|evaluation failed :\()/,
    sample: 'py312: FAIL code 1 (4.1 seconds)',
  },
  // tsc, mypy and Biome count their errors.
  'found-errors': {
    pattern: /^Found (?:\d+ warnings? and )?[1-9]\d* errors?\b/,
    sample: 'Found 3 errors in 2 files.',
  },
  // ESLint counts problems. If it failed and found only warnings, those are the causes.
  'eslint-problem-count': {
    pattern: /^[✖⚠] \d+ problems?/,
    sample: '✖ 5 problems (2 errors, 3 warnings)',
    failsOnWarnings: true,
  },
  // SwiftLint counts violations. If it failed and found only warnings, those are the causes.
  'swiftlint-violation-count': {
    pattern: /^Done linting! Found [1-9]/,
    sample: 'Done linting! Found 2 violations, 0 serious in 5 files.',
    failsOnWarnings: true,
  },
  // RuboCop counts offenses.
  'rubocop-offense-count': {
    pattern: /^\d+ files? inspected, [1-9]/,
    sample: '1 file inspected, 2 offenses detected',
  },
  // MSBuild and Scala count errors, Scala sometimes in words.
  'compiler-error-count': {
    pattern: /^(?:[1-9]\d* Error\(s\)|(?![Nn]o )\w+ errors? found$)/,
    sample: '2 Error(s)',
  },
  // Black and Prettier sum up the files that they would change.
  'unformatted-files': {
    pattern: /^(?:\d+ files? would be reformatted|Code style issues found)/,
    sample: '1 file would be reformatted.',
  },
  // Biome closes with a cross, which would otherwise mean a failed test.
  'biome-checks-failed': {
    pattern: /^× Some errors were emitted/,
    sample: '× Some errors were emitted while running checks.',
  },
  // webpack counts the errors of each compilation.
  'webpack-error-count': {
    pattern: /^webpack \S+ compiled with \d+ error/,
    sample: 'webpack 5.99.0 compiled with 1 error in 210 ms',
  },
  // The sanitizers and Valgrind sum up below their full report.
  'memory-checker-summary': {
    pattern: /^(?:SUMMARY: \w+Sanitizer|ERROR SUMMARY: [1-9])/,
    sample: 'ERROR SUMMARY: 1 errors from 1 contexts',
  },
});

const FAILED_BUILDS = defineRules('summary', {
  // Maven, Gradle and Ant announce that the build failed.
  'jvm-build-failed': {
    pattern: /^(?:BUILD FAIL(?:URE|ED)|FAILURE: Build (?:failed|completed))/,
    sample: 'BUILD FAILED in 4s',
  },
  // Maven marks the failed module in its table of modules.
  'maven-module-failed': {
    pattern: /^\S.{0,200} \.{0,99} ?FAILURE \[/,
    sample: '[INFO] shop ........ FAILURE [  2.1 s]',
  },
  // Gradle marks a failed task just as it does a failed test.
  'gradle-task-failed': { pattern: /^(?:> Task )?:\S+ FAILED$/, sample: '> Task :test FAILED' },
  // Xcode announces that a build, a test run or an archive failed.
  'xcode-action-failed': { pattern: /^\*\* [A-Z ]{1,20} FAILED \*\*/, sample: '** TEST FAILED **' },
  // MSBuild and Vite announce that the build failed.
  'build-failed': {
    pattern: /^(?:[✗x] )?Build (?:FAILED|failed)(?:\.?$| in | with \d)/,
    sample: 'Build FAILED.',
  },
  // Bazel announces that the build failed, with the label of an error.
  'bazel-build-failed': {
    pattern: /^(?:ERROR|FAILED): Build did NOT/,
    sample: 'ERROR: Build did NOT complete successfully',
  },
  // CMake says this after the errors themselves.
  'cmake-configure-failed': {
    pattern: /^-- Configuring incomplete/,
    sample: '-- Configuring incomplete, errors occurred!',
  },
  // rake and R say that they stopped, next to the error that stopped them.
  'script-aborted': {
    pattern: /^(?:(?:rake|rails) aborted!|Execution halted)/,
    sample: 'rake aborted!',
  },
});

const FAILURE_LISTS = defineRules('failureListHeading', {
  // Many test runners put one of these above their reports.
  'failures-heading': {
    pattern:
      /^(?:[Ff]ailures:|Errors:|FAILURES|ERRORS|(?:✖ f|F)ail(?:ed|ing) (?:examples|tests):)$/,
    sample: 'Failures:',
  },
  // Surefire and Maven's compiler put these above their errors.
  'maven-errors-heading': {
    pattern: /^(?:Tests in error|COMPILATION ERROR ):$/,
    sample: '[ERROR] COMPILATION ERROR :',
  },
  // PHPUnit and JUnit count the reports that follow.
  'numbered-failures-heading': {
    pattern: /^There w(?:as|ere) \d+ (?:failure|error)s?:/,
    sample: 'There was 1 failure:',
  },
  // CTest and Xcode introduce their lists with a sentence.
  'following-failed-heading': {
    pattern: /^(?:The following (?:tests FAILED|build commands failed)|Testing failed):/,
    sample: 'The following tests FAILED:',
  },
  // Jest repeats every report below this line when it ran many files.
  'jest-failures-heading': {
    pattern: /^Summary of all failing/,
    sample: 'Summary of all failing tests',
  },
  // pytest draws a ruler around the title of each section.
  'pytest-failures-heading': {
    pattern: /^={3,99} (?:FAILURES|ERRORS|short test summary info) =/,
    sample: '=== FAILURES ===',
  },
  // Vitest draws a ruler around the title of each section.
  'vitest-failures-heading': {
    pattern: /^⎯+ (?:Failed|Unhandled Errors)/,
    sample: '⎯⎯⎯ Failed Tests 3 ⎯⎯⎯',
  },
});

export const SUMMARIES: readonly Rule[] = [...FAILURE_COUNTS, ...FAILED_BUILDS, ...FAILURE_LISTS];
