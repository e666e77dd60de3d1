// Progress lines and echoed commands. They may hold a word such as "error" in a name or an
// argument, but they report no failure.
import { defineRules } from './rule.js';

export const TRACED_COMMANDS = defineRules('tracedCommand', {
  // `set -x` prints each command, including those that only test for or print an error.
  'shell-trace': { pattern: /^\+{1,4} \S/, sample: '+ echo "error: no tag"', tool: 'shell' },
});

export const PROGRESS = defineRules('noise', {
  // GitHub Actions echoes a step's command in the title of a group.
  'actions-group': {
    pattern: /^/,
    sample: '##[group]Run check || echo failed',
    label: /^::(?:group|endgroup|command|section|debug)/,
  },
  // Runners echo a script's source, including the branches that never run.
  'shell-script-source': {
    pattern: /^(?:(?:if|elif) .*; then\b|echo ["']|\$ [\w[./])/,
    sample: 'echo "error: no tag"',
  },
  // npm prints the package's name before it runs a script.
  'npm-script-banner': { pattern: /^(?:> \S+@\d|yarn run v)/, sample: '> error-page@1.0.0 test' },
  // make names each folder that it enters and leaves.
  'make-directory': {
    pattern: /^[\w-]{0,9}make(?:\.exe)?(?:\[\d+\])?: (?:Leaving|Entering) /,
    sample: "make[1]: Entering directory '/app'",
  },
  // configure tests for features, and many of them are expected to be missing.
  'configure-probe': {
    pattern: /^checking (?:for|whether|if) /,
    sample: 'checking for error.h... not found',
  },
  // CMake tests for features, and many of those tests are expected to fail.
  'cmake-probe': {
    pattern: /^-- (?:Performing Test|Looking for|Check)/,
    sample: '-- Performing Test HAS_TAX - Failed',
  },
  // Package managers list packages, whose names can be anything.
  'package-progress': {
    pattern:
      /^(?:Compiling|Download(?:ing|ed)|Installing|Fetching|Unpacking|Setting up|Checking) \S+ (?:v?\(?\d|from )(?!.*(?: failed|error: ))/,
    sample: 'Compiling quick-error v1.2.2',
  },
  // Maven lists each download, whose name can be anything.
  'maven-download': {
    pattern: /^(?:Download(?:ing|ed)(?: from \S+)?:|Progress \(\d+\):) /,
    sample: '[INFO] Downloading from central: error.pom',
  },
  // Go, GoogleTest and TAP name each test as it starts.
  'test-started': {
    pattern: /^(?:=== (?:RUN|PAUSE|CONT|NAME)|\[ RUN +\]|# Subtest:) /,
    sample: '[ RUN      ] Cart.Error',
  },
  // Many test runners list the tests that they skipped or expected to fail.
  'test-skipped': {
    pattern: /^(?:[○↓] |skipped |(?:SKIP(?:PED)?|XFAIL)(?:$|:? ))/,
    sample: '○ skipped reports an error',
  },
});
