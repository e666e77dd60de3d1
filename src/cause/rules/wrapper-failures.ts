// How a program reports that another program, which it started, has failed. The other program has
// given the reason further up, so these lines must rank below it, however much they look like errors.
import { MAY_TELL_FAILURE, namesWhatFailed } from './outcome-words.js';
import { defineRules } from './rule.js';

/** These have words of their own, or would be taken for another sort of line. */
export const WRAPPER_FAILURES = defineRules('wrapperFailure', {
  // make, and tools that follow it, report the exit code of the recipe that failed.
  'make-target-failed': {
    pattern: /^\S{1,30}: \*\*\* \[.*\] Error \d/,
    sample: 'make: *** [Makefile:3: app] Error 1',
    endsTask: true,
  },
  // Maven, Gradle and sbt report that the compiler, the tests or a linter failed.
  'jvm-tool-failed': {
    pattern:
      /^(?:Failed to execute goal .*|> |\([\w /:.-]{1,99}\) )(?:Compilation (?:fail|error)|There (?:are|were|was a) (?:failing test|test|timeout)|You have \d+ |violations?\b|sbt\.TestsFailed)/,
    sample: '[ERROR] Failed to execute goal compile on project shop: Compilation failure',
  },
  // Compilers and build tools name what they could not build, apart from the errors in it.
  'could-not-build': {
    pattern:
      /^(?:error: |ERROR: |== )?(?:[Cc]ould not (?:compile|document) `|Compilation error in file|Failed (?:building wheel|to build installable)|failed to run custom build|Bad exit status from)|\(CompileError\) .*errors have been logged/,
    sample: 'error: could not compile `shop` (lib) due to 1 previous error',
  },
  // Ninja names the output that it could not build, above the compiler's errors.
  'ninja-command-failed': {
    pattern: /^FAILED: (?:\[code=\d+\] |\S+\.(?:o|obj|so|a)\b)/,
    sample: 'FAILED: CMakeFiles/shop.dir/cart.c.o',
  },
  // Linkers, Bazel and MSBuild give a command's exit code in the form of a diagnostic.
  'build-step-failed': {
    pattern:
      /: error: (?:ld returned|linker command failed)| failed: \(Exit \d+\)|error MSB(?:3073|6006): /,
    sample: 'Shop.targets(4,5): error MSB3073: The command "npm test" exited with code 1.',
  },
  // pip reports that a package's build script failed, around that script's output.
  'pip-subprocess-failed': {
    pattern:
      /^(?:error: (?:subprocess-exited-with-error|metadata-generation-failed)|× .* did not run successfully|× Encountered error while)/,
    sample: 'error: subprocess-exited-with-error',
  },
  // Libraries that start a process quote its whole command, in which any word may occur.
  'child-process-error': {
    pattern:
      /non-zero exit|did not complete successfully|Command failed|InvocationError| failed with exit code \d+$/,
    when: (text) => /error|exception|^(?:\S+ > )?Command /i.test(text),
    sample: "subprocess.CalledProcessError: Command 'make' returned non-zero exit status 2.",
  },
  // A pipe's second program fails because the first one sent nothing.
  'input-ended-early': {
    pattern:
      /^(?:gzip|xz|bzip2): \(?stdin\)?: |^tar: (?:Error is not recoverable|Exiting with failure)/,
    sample: 'gzip: stdin: unexpected end of file',
  },
  // git ends a failed push or rebase with a line that only repeats it.
  'git-gave-up': {
    pattern:
      /^(?:error: )?(?:failed to push some refs|[Cc]ould not apply \w+\.{3})|hook declined\)$/,
    sample: "error: failed to push some refs to 'origin'",
  },
});

/** This comes after the rules for tests, since `test_total FAILED` has the same words. */
export const NAMED_FAILURES = defineRules('wrapperFailure', {
  // Most wrappers name what failed, perhaps with its exit code, and say no more.
  'named-outcome': {
    pattern: MAY_TELL_FAILURE,
    sample: 'web-1 exited with code 1',
    when: namesWhatFailed,
    withoutLocation: true,
  },
});
