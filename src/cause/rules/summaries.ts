import { STRICT, rules, type Rule } from './rule.js';

const COUNTS = rules('summary', 'summary', [
  [
    'Jest, Vitest',
    /^Test(?:s| Suites| Files):? +\d+ failed/,
    'Tests:       1 failed, 7 passed, 8 total',
  ],
  [
    'Surefire, PHPUnit',
    /^Tests(?: run)?: \d+, .*(?:Failures|Errors): [1-9](?!.*<<< )/,
    'Tests: 3, Assertions: 2, Failures: 1.',
  ],
  [
    'pytest, Mocha, RSpec, Gradle and others',
    /^(?:=+ )?(?:\d+ [a-z ]{1,20}[,/] ){0,4}[1-9]\d* (?:tests? |specs? )?(?:fail(?:ed|ing|ures?)?|errors?)(?:$|[,.]| (?:in|generated|found|occurred|\(|\/))/,
    '4 examples, 2 failures',
  ],
  [
    'node:test, TAP',
    /^(?:[ℹ#] (?:fail|FAIL:|ERROR:) +[1-9]|# Looks like you|Result: FAIL|Failed \d+\/\d+ )/,
    'ℹ fail 1',
  ],
  [
    'Karma',
    /Executed \d+ of \d+ .{0,20}(?:FAILED|ERROR)/,
    'Chrome 120: Executed 3 of 9 (1 FAILED) (0.1 secs)',
  ],
  [
    'Go',
    /^(?:FAIL(?:$|\t| +\S+\s+(?:[\d.]+s$|\[\w+ failed\]))|exit status \d+$)/,
    'FAIL\texample.com/shop\t0.01s',
  ],
  ['unittest, Deno, Cargo', /^(?:FAILED(?:$| \(| \|)|test result: FAILED)/, 'FAILED (failures=1)'],
  [
    'GoogleTest',
    /^(?:\[ +FAILED +\] \d+ tests?,|\d+ FAILED TESTS?$)/,
    '[  FAILED  ] 1 test, listed below:',
  ],
  [
    'CTest',
    /^(?:\d+% tests passed, [1-9]|Errors while running CTest)/,
    '50% tests passed, 1 tests failed out of 2',
  ],
  ['PHPUnit, Vim', /^(?:(?:FAILURES|ERRORS)!+|TESTS? FAIL(?:URE|ED)S?)$/, 'FAILURES!'],
  ['dotnet test', /^(?:Failed! +- |Test Run Failed)/, 'Failed!  - Failed: 1, Passed: 7'],
  [
    'XCTest',
    /^(?:Test Suite '.*' failed at|Executed \d+ tests?, with .{0,40}[1-9]\d* failure)/,
    'Executed 8 tests, with 1 failure',
  ],
  [
    'sbt',
    /^(?:\*\*\* \d+ TESTS? FAILED|(?:Failed|Error): Total \d|Tests: succeeded \d+, failed [1-9])/,
    '[info] *** 1 TEST FAILED ***',
  ],
  [
    'tox',
    /^(?:[\w.-]{1,60}: (?:FAIL code|exit) -?\d|evaluation failed :\()/,
    'py312: FAIL code 1 (4.1 seconds)',
  ],
  [
    'tsc, mypy, Biome',
    /^Found (?:\d+ warnings? and )?[1-9]\d* errors?\b/,
    'Found 3 errors in 2 files.',
  ],
  ['ESLint', /^[✖⚠] \d+ problems?/, '✖ 5 problems (2 errors, 3 warnings)', STRICT],
  [
    'SwiftLint',
    /^Done linting! Found [1-9]/,
    'Done linting! Found 2 violations, 0 serious in 5 files.',
    STRICT,
  ],
  ['RuboCop', /^\d+ files? inspected, [1-9]/, '1 file inspected, 2 offenses detected'],
  ['MSBuild, Scala', /^(?:[1-9]\d* Error\(s\)|(?![Nn]o )\w+ errors? found$)/, '2 Error(s)'],
  [
    'Black, Prettier',
    /^(?:\d+ files? would be reformatted|Code style issues found)/,
    '1 file would be reformatted.',
  ],
  ['Biome', /^× Some errors were emitted/, '× Some errors were emitted while running checks.'],
  [
    'webpack',
    /^webpack \S+ compiled with \d+ error/,
    'webpack 5.99.0 compiled with 1 error in 210 ms',
  ],
  [
    'sanitizers, Valgrind',
    /^(?:SUMMARY: \w+Sanitizer|ERROR SUMMARY: [1-9])/,
    'ERROR SUMMARY: 1 errors from 1 contexts',
  ],
]);

const ENDS = rules('summary', 'summary', [
  [
    'Maven, Gradle, Ant',
    /^(?:BUILD FAIL(?:URE|ED)|FAILURE: Build (?:failed|completed))/,
    'BUILD FAILED in 4s',
  ],
  ['Maven', /^\S.{0,200} \.{0,99} ?FAILURE \[/, '[INFO] shop ........ FAILURE [  2.1 s]'],
  ['Gradle', /^(?:> Task )?:\S+ FAILED$/, '> Task :test FAILED'],
  ['Xcode', /^\*\* [A-Z ]{1,20} FAILED \*\*/, '** TEST FAILED **'],
  ['MSBuild, Vite', /^(?:[✗x] )?Build (?:FAILED|failed)(?:\.?$| in | with \d)/, 'Build FAILED.'],
  ['Bazel', /^(?:ERROR|FAILED): Build did NOT/, 'ERROR: Build did NOT complete successfully'],
  ['CMake', /^-- Configuring incomplete/, '-- Configuring incomplete, errors occurred!'],
  ['rake, R', /^(?:(?:rake|rails) aborted!|Execution halted)/, 'rake aborted!'],
]);

const LISTS = rules('summary', 'hint', [
  [
    'many',
    /^(?:[Ff]ailures:|Errors:|FAILURES|ERRORS|(?:✖ f|F)ail(?:ed|ing) (?:examples|tests):)$/,
    'Failures:',
  ],
  ['Surefire', /^(?:Tests in error|COMPILATION ERROR ):$/, '[ERROR] COMPILATION ERROR :'],
  ['PHPUnit, JUnit', /^There w(?:as|ere) \d+ (?:failure|error)s?:/, 'There was 1 failure:'],
  [
    'CTest, Xcode',
    /^(?:The following (?:tests FAILED|build commands failed)|Testing failed):/,
    'The following tests FAILED:',
  ],
  ['Jest', /^Summary of all failing/, 'Summary of all failing tests'],
  ['pytest', /^={3,99} (?:FAILURES|ERRORS|short test summary info) =/, '=== FAILURES ==='],
  ['Vitest', /^⎯+ (?:Failed|Unhandled Errors)/, '⎯⎯⎯ Failed Tests 3 ⎯⎯⎯'],
]);

/** How tools close. Each is a cause only where no line says more. */
export const SUMMARIES: readonly Rule[] = [...COUNTS, ...ENDS, ...LISTS];
