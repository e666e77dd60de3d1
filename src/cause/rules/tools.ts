// Errors that build tools and checks report in their own words. Each of them ends the tool's run,
// so it ranks above an exception or a generic error, which may only have been logged.
import { withLocation } from '../../trace/locations.js';
import { POWERSHELL_MESSAGE } from '../../trace/powershell.js';
import { defineRules } from './rule.js';

export const TOOL_ERROR_HEADINGS = defineRules('toolErrorHeading', {
  // Gradle nests its reasons under this heading, and names the build script above it.
  'gradle-what-went-wrong': {
    pattern: /^\* What went wrong:/,
    sample: '* What went wrong:',
    above: /^\w+ file '.*' line: \d+$/,
    until: /^\* /,
    reasons: [/^> (?<name>Could not (?:find|GET|HEAD) .+)/, /^> (?<name>.+)/],
  },
  // Composer lists the conflicting requirements below this sentence.
  'composer-unresolvable': {
    pattern: /^Your requirements could not be resolved/,
    sample: 'Your requirements could not be resolved to an installable set of packages.',
    until: /^Potential causes/,
    reasons: [/^- (?<name>.+)/],
  },
  // Vite and Next.js give the error on the lines below.
  'web-build-failed': {
    pattern: /^(?:error during build:|Failed to compile\.)/,
    sample: 'error during build:',
  },
  // RSpec reports an error in a file or a hook apart from its numbered failures.
  'rspec-error-outside-examples': {
    pattern: /^(?<name>An error occurred (?:while loading|in an? `).*)/,
    sample: 'An error occurred while loading ./spec/cart_spec.rb.',
    until: /^(?:No examples found|Finished in|An error occurred)/,
  },
  // PowerShell and Helm give only a name and a location here, and the message below.
  'location-heading': {
    pattern: withLocation(/^(?:[^\s:]{1,99}: ){1,2}FILE:LINE(?::\d+)?$/),
    sample: 'ParserError: /app/build.ps1:7',
    reasons: [POWERSHELL_MESSAGE],
  },
  // Vim names the script here, and the error below.
  'vim-script-error': {
    pattern: /^(?<name>Error detected while processing.*)/,
    sample: 'Error detected while processing vimrc:',
  },
  // Sphinx names the sort of error here, and gives the message below.
  'sphinx-error': {
    pattern: /^(?:Warning, treated as error|(?:Extension|Configuration) error.*):$/,
    sample: 'Warning, treated as error:',
  },
});

export const BUILD_TOOL_ERRORS = defineRules('toolError', {
  // configure stops at its first error, after many probes that may fail harmlessly.
  'configure-error': {
    pattern: /^configure: error: /,
    sample: 'configure: error: no acceptable C compiler found',
  },
  // make marks its own errors with stars. A failed recipe has matched as an epilogue before this.
  'make-error': {
    pattern: /^\S{1,99}: \*\*\* /,
    sample: "make: *** No rule to make target 'deploy'.  Stop.",
  },
  // CocoaPods, fastlane and Rollup mark an error with `[!]`.
  'bracketed-bang': { pattern: /^\[!\] (?<name>.+)/, sample: '[!] No podspec found for `Taxes`' },
  // BuildKit quotes the lines of the Dockerfile above its error.
  'buildkit-error': {
    pattern: /^(?:ERROR: )?failed to (?:solve|build)/,
    sample: 'ERROR: failed to solve: node:99: not found',
    above: /^\S*Dockerfile\S*:\d+$/,
  },
  // Docker and kubectl pass on the error of the daemon or the server.
  'container-error': {
    pattern: /^(?:docker: |Error response from daemon|Error from server|COPY failed: )/,
    sample: 'Error response from daemon: manifest unknown',
  },
  // Terraform draws a box around an error, with the explanation at the bottom.
  'terraform-error': {
    pattern: /^Error: /,
    sample: '│ Error: Unsupported argument',
    label: /│/,
    until: /^╵/,
    reasons: [/^[A-Z][a-z]* /],
  },
  // Ansible names the task above the host's result.
  'ansible-task-failed': {
    pattern: /^fatal: \[.*\]: (?:FAILED|UNREACHABLE)!/,
    sample: 'fatal: [web]: FAILED! => {"msg": "no such file"}',
    above: /^TASK \[/,
  },
  // git reports a merge conflict or a rejected push without the word "error".
  'git-conflict': {
    pattern: /^(?:CONFLICT \(|! \[(?:remote )?rejected\])/,
    sample: 'CONFLICT (content): Merge conflict in cart.js',
  },
});

/** These checks fail a run in which nothing else went wrong. */
export const THRESHOLD_ERRORS = defineRules('finding', {
  // Test runners fail for low coverage, even when every test passed.
  'coverage-too-low': {
    pattern:
      /coverage\b.*(?:does not meet|not met|not reached|is (?:below|under|less than))|^Jest: .*threshold/i,
    sample: 'ERROR: Coverage for lines (62%) does not meet global threshold (90%)',
    failsPassingRun: true,
  },
});
