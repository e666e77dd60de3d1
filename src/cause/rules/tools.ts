import { STRICT, rules, type Rule } from './rule.js';

const NPM = { label: /^npm (?:ERR!|error)/ };
const COVERAGE = { despitePasses: true } as const;

const HEADINGS = rules('heading', 'toolError', [
  [
    'Gradle',
    /^\* What went wrong:/,
    '* What went wrong:',
    {
      above: /^\w+ file '.*' line: \d+$/,
      until: /^\* /,
      reasons: [/^> (?<name>Could not find .+)/, /^> (?<name>.+)/],
    },
  ],
  [
    'Composer',
    /^Your requirements could not be resolved/,
    'Your requirements could not be resolved to an installable set of packages.',
    { until: /^Potential causes/, reasons: [/^- (?<name>.+)/] },
  ],
  ['Vite, Next.js', /^(?:error during build:|Failed to compile\.)/, 'error during build:'],
  [
    'RSpec',
    /^(?<name>An error occurred (?:while loading|in an? `).*)/,
    'An error occurred while loading ./spec/cart_spec.rb.',
    { until: /^(?:No examples found|Finished in|An error occurred)/ },
  ],
  ['Vim', /^(?<name>Error detected while processing.*)/, 'Error detected while processing vimrc:'],
  [
    'Sphinx',
    /^(?:Warning, treated as error|(?:Extension|Configuration) error.*):$/,
    'Warning, treated as error:',
  ],
]);

const PACKAGES = rules('error', 'toolError', [
  [
    'npm',
    /^ERESOLVE \w/,
    'npm error ERESOLVE unable to resolve dependency tree',
    { ...NPM, until: /^Fix the upstream/, reasons: [/^peer(?:Optional)? \S+ from /] },
  ],
  [
    'npm',
    /^`npm ci` can only/,
    'npm error `npm ci` can only install packages when',
    { ...NPM, until: /^Clean install/, reasons: [/^(?:Missing|Invalid): /] },
  ],
  [
    'npm',
    /^engine Unsupported/,
    'npm error engine Unsupported engine',
    { ...NPM, reasons: [/^notsup (?<name>Required: .+)/] },
  ],
  [
    'npm',
    /^(?:[Mm]issing script|notarget No|40[134] +\S|enoent \w|network request)/,
    'npm error Missing script: "deploy"',
    NPM,
  ],
  [
    'pnpm',
    /^(?:Error: )?\[?ERR_PNPM_\w+/,
    'ERR_PNPM_OUTDATED_LOCKFILE  Cannot install with "frozen-lockfile"',
    { reasons: [/^╰─▶ (?<name>.+)/] },
  ],
  [
    'Yarn',
    /^➤ YN00(?:01|09|18|28|35|82): (?:│ )?(?<name>[A-Za-z@].*)/,
    '➤ YN0028: │ The lockfile would have been modified by this install',
  ],
  [
    'Yarn 1',
    /^error (?:Your lockfile|An unexpected error|Couldn't find|\S+: The engine)/,
    'error Your lockfile needs to be updated',
  ],
  [
    'pip',
    /^(?:ERROR: )?Could not (?:find a version|install packages|open requirements)/,
    'ERROR: Could not find a version that satisfies the requirement taxes==9.9',
  ],
  [
    'pip',
    /^ERROR: (?:Cannot install|Package '.*' requires)/,
    "ERROR: Package 'shop' requires a different Python",
  ],
  [
    'Poetry, pub',
    /^(?:Because .* depends on|pyproject\.toml changed significantly)/,
    'Because shop depends on taxes (^9), version solving failed.',
  ],
  [
    'conda',
    /^(?:ResolvePackageNotFound|PackagesNotFoundError|UnsatisfiableError)/,
    'ResolvePackageNotFound:',
  ],
  [
    'Bundler',
    /^(?:Bundler could not find|Could not find (?:gem |compatible versions|\S+ in (?:any of|locally)))/,
    "Could not find gem 'taxes' in locally installed gems.",
  ],
  [
    'Bundler',
    /^(?:Your Ruby version is|An error occurred while installing)/,
    'Your Ruby version is 3.1.2, but your Gemfile specified 3.3.0',
  ],
  [
    'Maven',
    /^(?:Failed to execute goal |Non-resolvable (?:parent|import) POM)/,
    '[ERROR] Failed to execute goal on project shop: Could not resolve dependencies',
  ],
  [
    'Leiningen, sbt',
    /^(?:Could not (?:find|transfer|resolve) (?:artifact|dependenc)|.{0,40}unresolved dependency: )/,
    'Could not find artifact taxes:taxes:jar:9.9',
    { label: /^(?!.*warn)/i },
  ],
  [
    'Go',
    /^go: .*(?:missing go\.sum|unknown revision|requires go >=|updates to go\.mod|cannot find|invalid version|not found)/,
    'go: updates to go.mod needed; to update it:',
  ],
  [
    'Cabal, Stack',
    /^(?:Error: )?(?:cabal: Could not resolve|While constructing the build plan)/,
    'cabal: Could not resolve dependencies:',
  ],
  ['apt', /^E: (?!Some index files)[A-Z]/, 'E: Unable to locate package taxes'],
  [
    'dnf',
    /^(?:No match(?:ing package to install| for argument): |(?:- |Problem(?: \d+)?: )nothing provides )/,
    "No matching package to install: 'taxes-devel'",
  ],
]);

const BUILDS = rules('error', 'toolError', [
  ['configure', /^configure: error: /, 'configure: error: no acceptable C compiler found'],
  ['make', /^\S{1,99}: \*\*\* /, "make: *** No rule to make target 'deploy'.  Stop."],
  [
    'CMake, Ninja',
    /^(?:CMake Error: |ninja: error: )/,
    'CMake Error: The source directory does not exist.',
  ],
  ['CocoaPods, fastlane, Rollup', /^\[!\] (?<name>.+)/, '[!] No podspec found for `Taxes`'],
  [
    'BuildKit',
    /^(?:ERROR: )?failed to (?:solve|build)/,
    'ERROR: failed to solve: node:99: not found',
    { above: /^\S*Dockerfile\S*:\d+$/ },
  ],
  [
    'Docker, kubectl',
    /^(?:docker: |Error response from daemon|Error from server|COPY failed: )/,
    'Error response from daemon: manifest unknown',
  ],
  [
    'Terraform',
    /^Error: /,
    '│ Error: Unsupported argument',
    { label: /│/, until: /^╵/, reasons: [/^[A-Z].* .*\.$/] },
  ],
  [
    'Ansible',
    /^fatal: \[.*\]: (?:FAILED|UNREACHABLE)!/,
    'fatal: [web]: FAILED! => {"msg": "no such file"}',
    { above: /^TASK \[/ },
  ],
  [
    'git',
    /^(?:CONFLICT \(|! \[(?:remote )?rejected\])/,
    'CONFLICT (content): Merge conflict in cart.js',
  ],
]);

const LIMITS = rules('error', 'toolError', [
  [
    'Jest, Vitest, nyc',
    /^(?:Jest: .*threshold|ERROR: Coverage for )/,
    'ERROR: Coverage for lines (62%) does not meet global threshold (90%)',
    COVERAGE,
  ],
  [
    'coverage.py',
    /^(?:(?:ERROR: )?Coverage failure: |FAIL Required test coverage)/,
    'FAIL Required test coverage of 90% not reached.',
    COVERAGE,
  ],
  [
    'SimpleCov',
    /coverage \([\d.]+%\) is below the expected/i,
    'Line coverage (62.0%) is below the expected minimum coverage (90.00%).',
    COVERAGE,
  ],
  [
    'ESLint',
    /^ESLint found too many warnings/,
    'ESLint found too many warnings (maximum: 0).',
    STRICT,
  ],
  [
    'javac, Kotlin',
    /warnings found and -Werror/,
    'error: warnings found and -Werror specified',
    STRICT,
  ],
  [
    'Elixir, Scala',
    /^(?:Compilation failed due to warnings|No warnings can be incurred)/,
    'Compilation failed due to warnings while using --warnings-as-errors',
    STRICT,
  ],
  ['Sphinx', /^build finished with problems/, 'build finished with problems, 2 warnings.', STRICT],
]);

/** How package managers, build tools and checks give up. */
export const TOOLS: readonly Rule[] = [...HEADINGS, ...PACKAGES, ...BUILDS, ...LIMITS];
