// What tools print after every failure, whatever caused it. These lines come last and are full of
// words such as "error", so without these rules they would outrank the real cause.
import { defineRules } from './rule.js';

const NPM_LABEL = /^(?:npm|gyp|lerna) /;

export const EPILOGUES = defineRules('epilogue', {
  // GitHub Actions ends every failed or cancelled step with one of these.
  'actions-step-ended': {
    pattern: /^(?:Error: )?(?:Process completed with exit code|The operation was canceled)/,
    sample: 'Process completed with exit code 1.',
  },
  // The toolkit of GitHub Actions says this when a program that an action started fails.
  'actions-process-failed': {
    pattern: /^(?:Error: )?The process '[^']*' failed with exit code/,
    sample: "The process '/usr/bin/git' failed with exit code 1",
  },
  // Travis CI and Docker repeat the command with its exit code.
  'command-exit-code': {
    pattern: /^The command ["'].*(?:exited with|non-zero code:) \d/,
    sample: 'The command "make" exited with 2.',
  },
  // Travis CI ends every failed build with one of these.
  'travis-build-ended': {
    pattern: /^(?:Done\. Your build exited|Your build has been stopped)/,
    sample: 'Done. Your build exited with 1.',
  },
  // npm lists the fields of its error object, each labelled as an error.
  'npm-error-field': {
    pattern: /^(?:code|errno|syscall|path|cwd|command|signal|workspace|location|argv) /,
    sample: 'npm error code ELIFECYCLE',
    label: NPM_LABEL,
  },
  // npm says which script failed, after the script has said why.
  'npm-script-failed': {
    pattern:
      /^(?:Lifecycle script|in workspace|at location|Test failed|Error: command failed|not ok)/,
    sample: 'npm error Lifecycle script `test` failed with error:',
    label: NPM_LABEL,
  },
  // npm points to its own log file.
  'npm-log-file': {
    pattern: /^(?:A complete log|Log files were|For a full report|\S+(?:\.log|report\.txt)$)/,
    sample: 'npm error A complete log of this run can be found in:',
    label: NPM_LABEL,
  },
  // npm 6 names the failed script, and adds that npm is probably not to blame.
  'npm6-script-failed': {
    pattern: /^(?:Failed at the|This is (?:probably|most likely)|\S+@\S+ [\w:-]+: `)/,
    sample: 'npm ERR! Failed at the shop@1.0.0 test script.',
    label: NPM_LABEL,
  },
  // npm 3 prints a long paragraph on where to report the failure.
  'npm3-advice': {
    pattern:
      /^(?:Make sure you|If you do,|not with npm|Tell the author|You can get|Or if that|There is likely|Please include)/,
    sample: 'npm ERR! Please include the following file',
    label: NPM_LABEL,
  },
  // npm 3 and node-gyp list the system and their versions as errors.
  'npm-environment': {
    pattern: /^(?:Linux |Darwin |Windows_NT |System |node(?:-gyp)? +-?v|npm +(?:v\d|bugs|owner))/,
    sample: 'gyp ERR! node -v v22.1.0',
    label: NPM_LABEL,
  },
  // npm follows some errors with parts of the command's help.
  'npm-help': {
    pattern: /^(?:Run "npm help|aliases: |Clean install a project)/,
    sample: 'npm error Run "npm help ci" for more info',
    label: NPM_LABEL,
  },
  // Yarn gives the script's exit code, and a link to its documentation.
  'yarn-script-failed': {
    pattern: /^(?:error Command failed|info Visit https)/,
    sample: 'error Command failed with exit code 1.',
  },
  // pnpm says that a script failed, in several ways that depend on its version.
  'pnpm-script-failed': {
    pattern: /^(?:\[?ELIFECYCLE\b|(?:Error: |\[)?ERR_PNPM_RECURSIVE_|Exit status \d+$|Failed$)/,
    sample: 'ELIFECYCLE  Test failed. See above for more details.',
  },
  // pnpm counts the failed packages behind a cross, which would otherwise mean a failed test.
  'pnpm-recursive-failed': {
    pattern: /^× "pnpm recursive /,
    sample: '× "pnpm recursive run" failed in 1 packages',
  },
  // Bun and npm-run-all give the exit code of the script that they ran.
  'script-exit-code': {
    pattern: /^(?:error: script|ERROR:) "[^"]*" exited with/,
    sample: 'error: script "test" exited with code 1',
  },
  // Turborepo reports a failed task once for the task and again for the run.
  'turborepo-task-failed': {
    pattern:
      /^(?:[^\s#]+#\S+: +)?(?:(?:ERROR|WARNING):? +)?(?:[^\s#]+#\S+: )?(?:run failed:|command finished with error|command \(.*exited)/,
    sample: 'ERROR  run failed: command  exited (1)',
  },
  // Node prints its version after an uncaught exception.
  'node-version': { pattern: /^Node\.js v\d+\./, sample: 'Node.js v24.1.0' },
  // Each level of make reports the exit code of the recipe that failed.
  'make-target-failed': {
    pattern:
      /^[\w-]{0,9}make(?:\.exe)?(?:\[\d+\])?: (?:\*\*\* (?:\[.*\] Error \d|Waiting)|Target .* not remade|\[.*\(ignored\))/,
    sample: 'make: *** [Makefile:3: app] Error 1',
  },
  // Older versions of make begin this line with a location, so it looks like a diagnostic.
  'make3-recipe-failed': {
    pattern: /^\S{1,200}: recipe for target/,
    sample: "Makefile:3: recipe for target 'app' failed",
  },
  // Ninja and GCC say that they have stopped, after the error that stopped them.
  'build-stopped': {
    pattern: /^(?:ninja: build stopped|compilation terminated)/,
    sample: 'ninja: build stopped: subcommand failed.',
  },
  // Maven labels its advice on debugging as errors.
  'maven-help': {
    pattern:
      /^(?:(?:-> )?\[Help \d|To see the full stack trace|Re-run Maven|For more information about th)/,
    sample: '[ERROR] -> [Help 1]',
  },
  // Maven says how to resume the build, and how long it took.
  'maven-footer': {
    pattern:
      /^(?:After correcting the problems|mvn <\w+> -rf|Total time:|Finished at:|Final Memory:)/,
    sample: '[INFO] Total time:  3.1 s',
  },
  // Surefire points to its report files, in lines that are labelled as errors.
  'surefire-report-files': {
    pattern: /^(?:Please refer to|See) (?:\S+ for the individual|dump files)/,
    sample: '[ERROR] See dump files (if any exist)',
  },
  // Gradle follows every failure with advice on debugging.
  'gradle-help': {
    pattern: /^(?:\* Try:|(?:[>*] )?(?:Run with --|Get more help at)|\d+ actionable task)/,
    sample: '> Run with --scan to get full insights.',
  },
  // Gradle puts this notice near the end, though it has nothing to do with the failure.
  'gradle-deprecations': {
    pattern: /^(?:Deprecated Gradle features|You can use '--warning-mode)/,
    sample: 'Deprecated Gradle features were used in this build',
  },
  // Cargo and Rust say how to get more detail.
  'cargo-help': {
    pattern:
      /^(?:note: (?:[Rr]un with `RUST_B|Some details are omitted)|To learn more, run the|Some errors have detailed)/,
    sample: 'To learn more, run the command again with --verbose.',
  },
  // pip says that the failure is the package's, and not its own.
  'pip-not-to-blame': {
    pattern: /^(?:note: This (?:error originates|is an issue with)|hint: See above)/,
    sample: 'hint: See above for details.',
  },
  // rake and CMake say where to find more detail.
  'see-full-output': {
    pattern: /^(?:\(See full trace by|Tasks: TOP|See also ")/,
    sample: '(See full trace by running task with --trace)',
  },
  // Jest and Vitest print times and totals below the count of failed tests.
  'js-test-footer': {
    pattern: /^(?:Snapshots: |Time: +[\d.]+ ?m?s|Ran all test suites|Start at +\d|Duration +\d)/,
    sample: 'Ran all test suites.',
  },
});
