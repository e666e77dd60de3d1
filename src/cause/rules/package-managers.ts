// How package managers report that they cannot resolve, fetch or install what a project needs.
import { defineRules } from './rule.js';

const NPM_LABEL = /^npm (?:ERR!|error)/;

export const PACKAGE_MANAGER_ERRORS = defineRules('toolError', {
  // npm labels many lines as errors, of which the peer dependency explains the conflict.
  'npm-peer-conflict': {
    pattern: /^ERESOLVE \w/,
    sample: 'npm error ERESOLVE unable to resolve dependency tree',
    label: NPM_LABEL,
    until: /^Fix the upstream/,
    reasons: [/^peer(?:Optional)? \S+ from /],
  },
  // npm lists the packages in which the lock file differs below this sentence.
  'npm-lockfile-outdated': {
    pattern: /^`npm ci` can only/,
    sample: 'npm error `npm ci` can only install packages when',
    label: NPM_LABEL,
    until: /^Clean install/,
    reasons: [/^(?:Missing|Invalid): /],
  },
  // npm gives the version of Node that it needs a few lines below.
  'npm-unsupported-engine': {
    pattern: /^engine Unsupported/,
    sample: 'npm error engine Unsupported engine',
    label: NPM_LABEL,
    reasons: [/^notsup (?<name>Required: .+)/],
  },
  // Of npm's many error lines, this one names the missing script, version or file, or the request.
  'npm-request-failed': {
    pattern: /^(?:[Mm]issing script|notarget No|40[134] +\S|enoent \w|network request)/,
    sample: 'npm error Missing script: "deploy"',
    label: NPM_LABEL,
  },
  // pnpm gives each of its own errors a code.
  'pnpm-error': {
    pattern: /^(?:Error: )?\[?ERR_PNPM_\w+/,
    sample: 'ERR_PNPM_OUTDATED_LOCKFILE  Cannot install with "frozen-lockfile"',
  },
  // Yarn gives every message a code, and these codes are errors.
  'yarn-error': {
    pattern: /^➤ YN00(?:01|09|18|28|35|82): (?:│ )?(?<name>[A-Za-z@].*)/,
    sample: '➤ YN0028: │ The lockfile would have been modified by this install',
  },
  // Yarn 1 puts no colon after `error`, so the generic rules would rank these too low.
  'yarn1-error': {
    pattern: /^error (?:Your lockfile|An unexpected error|Couldn't find|\S+: The engine)/,
    sample: 'error Your lockfile needs to be updated',
  },
  // pip cannot find or install a requirement.
  'pip-not-found': {
    pattern: /^(?:ERROR: )?Could not (?:find a version|install packages|open requirements)/,
    sample: 'ERROR: Could not find a version that satisfies the requirement taxes==9.9',
    // When its last retry has failed too, pip says only that there is no version.
    reasonAbove: /^WARNING: Retrying \(Retry\(total=0,.*\n.*\(from versions: none\)/,
  },
  // pip finds that requirements conflict with each other or with the version of Python.
  'pip-conflict': {
    pattern: /^ERROR: (?:Cannot install|Package '.*' requires)/,
    sample: "ERROR: Package 'shop' requires a different Python",
  },
  // Poetry and pub explain a conflict or an outdated lock file without the word "error".
  'version-solving-failed': {
    pattern: /^(?:Because .* depends on|pyproject\.toml changed significantly)/,
    sample: 'Because shop depends on taxes (^9), version solving failed.',
  },
  // conda names the sort of failure, and lists the packages below.
  'conda-unresolvable': {
    pattern: /^(?:ResolvePackageNotFound|PackagesNotFoundError|UnsatisfiableError)/,
    sample: 'ResolvePackageNotFound:',
  },
  // Bundler cannot find a gem, or a set of versions that fit together.
  'ruby-gem-not-found': {
    pattern:
      /^(?:Bundler could not find|Could not find (?:gem |compatible versions|\S+ in (?:any of|locally)))/,
    sample: "Could not find gem 'taxes' in locally installed gems.",
  },
  // Bundler has the wrong version of Ruby, or cannot build a gem.
  'ruby-gem-not-installed': {
    pattern: /^(?:Your Ruby version is|An error occurred while installing)/,
    sample: 'Your Ruby version is 3.1.2, but your Gemfile specified 3.3.0',
  },
  // Maven gives the reason in this line, unless `maven-plugin-failed` has matched it first.
  'maven-goal-failed': {
    pattern: /^(?:Failed to execute goal |Non-resolvable (?:parent|import) POM)/,
    sample: '[ERROR] Failed to execute goal on project shop: Could not resolve dependencies',
  },
  // Leiningen and sbt cannot fetch a dependency. The same words in a warning do not count.
  'jvm-artifact-not-found': {
    pattern:
      /^(?:Could not (?:find|transfer|resolve) (?:artifact|dependenc)|.{0,40}unresolved dependency: )/,
    sample: 'Could not find artifact taxes:taxes:jar:9.9',
    label: /^(?!.*warn)/i,
  },
  // Go begins its progress lines with `go:` too, so only the words show an error.
  'go-module-error': {
    pattern:
      /^go: .*(?:missing go\.sum|unknown revision|requires go >=|updates to go\.mod|cannot find|invalid version|not found)/,
    sample: 'go: updates to go.mod needed; to update it:',
  },
  // Cabal and Stack cannot find versions that fit together.
  'haskell-unresolvable': {
    pattern: /^(?:Error: )?(?:cabal: Could not resolve|While constructing the build plan)/,
    sample: 'cabal: Could not resolve dependencies:',
  },
  // apt marks errors with `E:`. Its line about index files only sums up earlier ones.
  'apt-error': {
    pattern: /^E: (?!Some index files)[A-Z]/,
    sample: 'E: Unable to locate package taxes',
  },
  // dnf cannot find a package, or something that a package needs.
  'dnf-not-found': {
    pattern:
      /^(?:No match(?:ing package to install| for argument): |(?:- |Problem(?: \d+)?: )nothing provides )/,
    sample: "No matching package to install: 'taxes-devel'",
  },
});
