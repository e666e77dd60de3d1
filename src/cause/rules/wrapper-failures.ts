import { rules } from './rule.js';

/** How a program says that one which it started has failed. That one has said why, further up. */
export const RELAYS = rules('relay', 'summary', [
  [
    'Maven',
    /^Failed to execute goal .*(?:Compilation failure|There (?:are|were|was a) (?:test|timeout)|You have \d+ |violations?\b)/,
    '[ERROR] Failed to execute goal compile on project shop: Compilation failure',
  ],
  [
    'Gradle',
    /^> (?:Compilation (?:failed|error)|There were failing tests|Process '.*' finished with non-zero)/,
    '> There were failing tests. See the report at: index.html',
  ],
  [
    'sbt',
    /^\([\w /:.-]{1,99}\) (?:Compilation failed|sbt\.TestsFailed)/,
    '[error] (Compile / compileIncremental) Compilation failed',
  ],
  [
    'Cargo',
    /^error: (?:[Cc]ould not compile|aborting due to|(?:doc)?[Tt]est(?: run)? failed|build failed|\d+ targets? failed)/,
    'error: could not compile `shop` (lib) due to 1 previous error',
  ],
  [
    'GCC, Clang',
    /^(?:collect2|clang(?:\+\+)?)(?:\.exe|-\d+)?: error: (?:ld returned|linker command failed)/,
    'collect2: error: ld returned 1 exit status',
  ],
  ['GCC', /^cc1\w*: (?:all|some) warnings/, 'cc1: all warnings being treated as errors'],
  [
    'Ninja',
    /^FAILED: (?:\[code=\d+\] |\S+\.(?:o|obj|so|a)\b)/,
    'FAILED: CMakeFiles/shop.dir/cart.c.o',
  ],
  [
    'Bazel',
    / failed: \(Exit \d+\)/,
    'ERROR: /app/BUILD:3:10: Compiling cart.cc failed: (Exit 1): gcc failed',
  ],
  [
    'MSBuild',
    /error MSB(?:3073|6006): /,
    'Shop.targets(4,5): error MSB3073: The command "npm test" exited with code 1.',
  ],
  [
    'Xcode',
    /^Command \S+ failed with a nonzero exit/,
    'Command SwiftCompile failed with a nonzero exit code',
  ],
  [
    'Elixir',
    /^(?:== Compilation error in|\*\* \(CompileError\) .*errors have been logged)/,
    '== Compilation error in file lib/cart.ex ==',
  ],
  [
    'pip',
    /^(?:error: (?:subprocess-exited-with-error|metadata-generation-failed)|× .* did not run successfully|× Encountered error while)/,
    'error: subprocess-exited-with-error',
  ],
  [
    'pip',
    /^(?:ERROR: )?Failed (?:building wheel|to build installable)/,
    'ERROR: Failed building wheel for taxes',
  ],
  ['tox', /^ERROR: +(?:InvocationError|\S+: commands failed)/, 'ERROR:   py38: commands failed'],
  [
    'rpmbuild',
    /^(?:error: )?Bad exit status from /,
    'error: Bad exit status from /var/tmp/rpm-tmp.x (%build)',
  ],
  [
    'just, gulp, Grunt',
    /^(?:error: [Rr]ecipe `|'[\w:-]+' errored after |Aborted due to warnings)/,
    "'lint' errored after 2 s",
  ],
  [
    'any wrapper',
    /^(?:stack )?[\w.]{0,60}(?:Error|ERROR|error|Exception):? .{0,600}(?:non-zero exit|did not complete successfully|Command failed)/,
    "subprocess.CalledProcessError: Command 'make' returned non-zero exit status 2.",
  ],
  [
    'any wrapper',
    /(?:[Ee]xited|failed|ended|finished) with (?:an? )?(?:non-?zero |exit |error |status |return ){0,2}(?:code|status)\W{0,3}[1-9]\d*\W{0,3}$/,
    'Error: Process exited with code: 2',
  ],
  [
    'any wrapper',
    /^\W{0,4}(?:\w{0,30}error:? )?(?:(?:one or more|some|the|unit) )?(?:tests?|test suites|build|checks?|lint(?:ing)?|compilation|job|script|command) (?:ha(?:s|ve) )?failed\W{0,3}$/i,
    'Error: Some tests failed.',
  ],
]);
