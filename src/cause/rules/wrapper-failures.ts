// How a program reports that another program, which it started, has failed. The other program has
// given the reason further up, so these lines must rank below it, however much they look like errors.
import { defineRules } from './rule.js';

export const WRAPPER_FAILURES = defineRules('wrapperFailure', {
  // Maven reports that the compiler, the tests or a linter failed. Its other failures are causes.
  'maven-plugin-failed': {
    pattern:
      /^Failed to execute goal .*(?:Compilation failure|There (?:are|were|was a) (?:test|timeout)|You have \d+ |violations?\b)/,
    sample: '[ERROR] Failed to execute goal compile on project shop: Compilation failure',
  },
  // Gradle reports that the compiler, the tests or a process failed.
  'gradle-tool-failed': {
    pattern:
      /^> (?:Compilation (?:failed|error)|There were failing tests|Process '.*' finished with non-zero)/,
    sample: '> There were failing tests. See the report at: index.html',
  },
  // sbt reports that the compiler or the tests failed.
  'sbt-task-failed': {
    pattern: /^\([\w /:.-]{1,99}\) (?:Compilation failed|sbt\.TestsFailed)/,
    sample: '[error] (Compile / compileIncremental) Compilation failed',
  },
  // Cargo and rustc close with `error:`, after the diagnostics or the failed tests.
  'cargo-tool-failed': {
    pattern:
      /^error: (?:[Cc]ould not compile|aborting due to|(?:doc)?[Tt]est(?: run)? failed|build failed|\d+ targets? failed)/,
    sample: 'error: could not compile `shop` (lib) due to 1 previous error',
  },
  // GCC and Clang report the linker's exit code, after the linker's own message.
  'linker-failed': {
    pattern:
      /^(?:collect2|clang(?:\+\+)?)(?:\.exe|-\d+)?: error: (?:ld returned|linker command failed)/,
    sample: 'collect2: error: ld returned 1 exit status',
  },
  // GCC explains -Werror, after it has printed the warnings as errors.
  'gcc-warnings-as-errors': {
    pattern: /^cc1\w*: (?:all|some) warnings/,
    sample: 'cc1: all warnings being treated as errors',
  },
  // Ninja names the output that it could not build, above the compiler's errors.
  'ninja-command-failed': {
    pattern: /^FAILED: (?:\[code=\d+\] |\S+\.(?:o|obj|so|a)\b)/,
    sample: 'FAILED: CMakeFiles/shop.dir/cart.c.o',
  },
  // Bazel gives the location of the build rule, so its line looks like a diagnostic.
  'bazel-action-failed': {
    pattern: / failed: \(Exit \d+\)/,
    sample: 'ERROR: /app/BUILD:3:10: Compiling cart.cc failed: (Exit 1): gcc failed',
  },
  // MSBuild reports a command's exit code as a diagnostic in its own project file.
  'msbuild-command-failed': {
    pattern: /error MSB(?:3073|6006): /,
    sample: 'Shop.targets(4,5): error MSB3073: The command "npm test" exited with code 1.',
  },
  // Xcode reports that a build step failed.
  'xcode-command-failed': {
    pattern: /^Command \S+ failed with a nonzero exit/,
    sample: 'Command SwiftCompile failed with a nonzero exit code',
  },
  // Elixir names the file that failed, apart from the errors in it.
  'elixir-compilation-failed': {
    pattern: /^(?:== Compilation error in|\*\* \(CompileError\) .*errors have been logged)/,
    sample: '== Compilation error in file lib/cart.ex ==',
  },
  // pip reports that a package's build script failed, around that script's output.
  'pip-subprocess-failed': {
    pattern:
      /^(?:error: (?:subprocess-exited-with-error|metadata-generation-failed)|× .* did not run successfully|× Encountered error while)/,
    sample: 'error: subprocess-exited-with-error',
  },
  // pip names the package that it could not build.
  'pip-wheel-failed': {
    pattern: /^(?:ERROR: )?Failed (?:building wheel|to build installable)/,
    sample: 'ERROR: Failed building wheel for taxes',
  },
  // tox reports that an environment's command failed.
  'tox-command-failed': {
    pattern: /^ERROR: +(?:InvocationError|\S+: commands failed)/,
    sample: 'ERROR:   py38: commands failed',
  },
  // rpmbuild reports that one of the spec's scripts failed.
  'rpmbuild-script-failed': {
    pattern: /^(?:error: )?Bad exit status from /,
    sample: 'error: Bad exit status from /var/tmp/rpm-tmp.x (%build)',
  },
  // just, gulp and Grunt report that a task failed.
  'task-runner-failed': {
    pattern: /^(?:error: [Rr]ecipe `|'[\w:-]+' errored after |Aborted due to warnings)/,
    sample: "'lint' errored after 2 s",
  },
  // Libraries that start a process throw an exception when it fails.
  'child-process-error': {
    pattern:
      /^(?:stack )?[\w.]{0,60}(?:Error|ERROR|error|Exception):? .{0,600}(?:non-zero exit|did not complete successfully|Command failed)/,
    sample: "subprocess.CalledProcessError: Command 'make' returned non-zero exit status 2.",
  },
  // Many wrappers end a line with the exit code of their command.
  'exited-with-code': {
    pattern:
      /(?:[Ee]xited|failed|ended|finished) with (?:an? )?(?:non-?zero |exit |error |status |return ){0,2}(?:code|status)\W{0,3}[1-9]\d*\W{0,3}$/,
    sample: 'Error: Process exited with code: 2',
  },
  // Many scripts say only that the tests or the build failed.
  'step-failed': {
    pattern:
      /^\W{0,4}(?:\w{0,30}error:? )?(?:(?:one or more|some|the|unit) )?(?:tests?|test suites|build|checks?|lint(?:ing)?|compilation|job|script|command) (?:ha(?:s|ve) )?failed\W{0,3}$/i,
    sample: 'Error: Some tests failed.',
  },
});
