import { rules, type Rule } from './rule.js';

const NPM = { label: /^(?:npm|gyp|lerna) / };

const EPILOGUES = rules('epilogue', 'none', [
  [
    'GitHub Actions',
    /^(?:Error: )?(?:Process completed with exit code|The operation was canceled)/,
    'Process completed with exit code 1.',
  ],
  [
    'GitHub Actions',
    /^(?:Error: )?The process '[^']*' failed with exit code/,
    "The process '/usr/bin/git' failed with exit code 1",
  ],
  [
    'Travis CI, Docker',
    /^The command ["'].*(?:exited with|non-zero code:) \d/,
    'The command "make" exited with 2.',
  ],
  [
    'Travis CI',
    /^(?:Done\. Your build exited|Your build has been stopped)/,
    'Done. Your build exited with 1.',
  ],
  [
    'npm',
    /^(?:code|errno|syscall|path|cwd|command|signal|workspace|location|argv) /,
    'npm error code ELIFECYCLE',
    NPM,
  ],
  [
    'npm',
    /^(?:Lifecycle script|in workspace|at location|Test failed|Error: command failed|not ok)/,
    'npm error Lifecycle script `test` failed with error:',
    NPM,
  ],
  [
    'npm',
    /^(?:A complete log|Log files were|For a full report|\S+(?:\.log|report\.txt)$)/,
    'npm error A complete log of this run can be found in:',
    NPM,
  ],
  [
    'npm 6',
    /^(?:Failed at the|This is (?:probably|most likely)|\S+@\S+ [\w:-]+: `)/,
    'npm ERR! Failed at the shop@1.0.0 test script.',
    NPM,
  ],
  [
    'npm 3',
    /^(?:Make sure you|If you do,|not with npm|Tell the author|You can get|Or if that|There is likely|Please include)/,
    'npm ERR! Please include the following file',
    NPM,
  ],
  [
    'npm 3, node-gyp',
    /^(?:Linux |Darwin |Windows_NT |System |node(?:-gyp)? +-?v|npm +(?:v\d|bugs|owner))/,
    'gyp ERR! node -v v22.1.0',
    NPM,
  ],
  [
    'npm',
    /^(?:Run "npm help|aliases: |Clean install a project)/,
    'npm error Run "npm help ci" for more info',
    NPM,
  ],
  ['Yarn', /^(?:error Command failed|info Visit https)/, 'error Command failed with exit code 1.'],
  [
    'pnpm',
    /^(?:\[?ELIFECYCLE\b|(?:Error: |\[)?ERR_PNPM_RECURSIVE_|Exit status \d+$|Failed$)/,
    'ELIFECYCLE  Test failed. See above for more details.',
  ],
  ['pnpm', /^× "pnpm recursive /, '× "pnpm recursive run" failed in 1 packages'],
  [
    'Bun, npm-run-all',
    /^(?:error: script|ERROR:) "[^"]*" exited with/,
    'error: script "test" exited with code 1',
  ],
  [
    'Turborepo',
    /^(?:[^\s#]+#\S+: +)?(?:(?:ERROR|WARNING):? +)?(?:[^\s#]+#\S+: )?(?:run failed:|command finished with error|command \(.*exited)/,
    'ERROR  run failed: command  exited (1)',
  ],
  ['Node', /^Node\.js v\d+\./, 'Node.js v24.1.0'],
  [
    'make',
    /^[\w-]{0,9}make(?:\.exe)?(?:\[\d+\])?: (?:\*\*\* (?:\[.*\] Error \d|Waiting)|Target .* not remade|\[.*\(ignored\))/,
    'make: *** [Makefile:3: app] Error 1',
  ],
  ['make 3', /^\S{1,200}: recipe for target/, "Makefile:3: recipe for target 'app' failed"],
  [
    'Ninja, GCC',
    /^(?:ninja: build stopped|compilation terminated)/,
    'ninja: build stopped: subcommand failed.',
  ],
  [
    'Maven',
    /^(?:(?:-> )?\[Help \d|To see the full stack trace|Re-run Maven|For more information about th)/,
    '[ERROR] -> [Help 1]',
  ],
  [
    'Maven',
    /^(?:After correcting the problems|mvn <\w+> -rf|Total time:|Finished at:|Final Memory:)/,
    '[INFO] Total time:  3.1 s',
  ],
  [
    'Surefire',
    /^(?:Please refer to|See) (?:\S+ for the individual|dump files)/,
    '[ERROR] See dump files (if any exist)',
  ],
  [
    'Gradle',
    /^(?:\* Try:|(?:[>*] )?(?:Run with --|Get more help at)|\d+ actionable task)/,
    '> Run with --scan to get full insights.',
  ],
  [
    'Gradle',
    /^(?:Deprecated Gradle features|You can use '--warning-mode)/,
    'Deprecated Gradle features were used in this build',
  ],
  [
    'Cargo',
    /^(?:note: (?:[Rr]un with `RUST_B|Some details are omitted)|To learn more, run the|Some errors have detailed)/,
    'To learn more, run the command again with --verbose.',
  ],
  [
    'pip',
    /^(?:note: This (?:error originates|is an issue with)|hint: See above)/,
    'hint: See above for details.',
  ],
  [
    'rake, CMake',
    /^(?:\(See full trace by|Tasks: TOP|See also ")/,
    '(See full trace by running task with --trace)',
  ],
  [
    'Jest, Vitest',
    /^(?:Snapshots: |Time: +[\d.]+ ?m?s|Ran all test suites|Start at +\d|Duration +\d)/,
    'Ran all test suites.',
  ],
]);

const PROGRESS = rules('noise', 'none', [
  [
    'GitHub Actions',
    /^/,
    '##[group]Run check || echo failed',
    { label: /^::(?:group|endgroup|command|section|debug)/ },
  ],
  [
    'shells, tracing',
    /^(?:\$|\+{1,4}) (?:echo|printf|grep|test|\[+|set|trap|exit|export|local|if|\w+=)(?:(?<==)| )/,
    '+ echo "error: no tag"',
  ],
  ['shells, echoing', /^(?:(?:if|elif) .*; then\b|echo ["'])/, 'echo "error: no tag"'],
  ['npm', /^> \S+@\d/, '> error-page@1.0.0 test'],
  [
    'make',
    /^[\w-]{0,9}make(?:\.exe)?(?:\[\d+\])?: (?:Leaving|Entering) /,
    "make[1]: Entering directory '/app'",
  ],
  ['configure', /^checking (?:for|whether|if) /, 'checking for error.h... not found'],
  ['CMake', /^-- (?:Performing Test|Looking for|Check)/, '-- Performing Test HAS_TAX - Failed'],
  [
    'package managers',
    /^(?:Compiling|Download(?:ing|ed)|Installing|Fetching|Unpacking|Setting up|Checking) \S+ (?:v?\(?\d|from )/,
    'Compiling quick-error v1.2.2',
  ],
  [
    'Maven',
    /^(?:Download(?:ing|ed)(?: from \S+)?:|Progress \(\d+\):) /,
    '[INFO] Downloading from central: error.pom',
  ],
  [
    'node:test',
    /^[ℹ#] (?:tests|suites|pass|cancelled|skipped|todo|duration_ms) [\d.]+$/,
    'ℹ suites 2',
  ],
  ['Go', /^=== (?:RUN|PAUSE|CONT|NAME) /, '=== RUN   TestError'],
  ['GoogleTest, TAP', /^(?:\[ RUN +\]|# Subtest:) /, '[ RUN      ] Cart.Error'],
  ['many', /^(?:[○↓] |skipped |SKIP(?:PED)?\b|XFAIL\b)/, '○ skipped reports an error'],
]);

/** Lines that are no cause, however many alarming words they hold. */
export const NOISE: readonly Rule[] = [...EPILOGUES, ...PROGRESS];
