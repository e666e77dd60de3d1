// What tools print after every failure, whatever caused it. These lines come last and are full of
// words such as "error", so without these rules they would outrank the real cause.
import { givesOnlyExitCode } from './outcome-words.js';
import { defineRules } from './rule.js';

const NPM_LABEL = /^(?:npm|gyp|lerna) /;

export const EPILOGUES = defineRules('epilogue', {
  // Runners and wrappers give an exit code, and do not even say of what.
  'exit-code': {
    pattern: /exit|code|status/i,
    sample: 'Process completed with exit code 1.',
    when: givesOnlyExitCode,
  },
  // CI services say that they have ended a step or a build.
  'ci-step-ended': {
    pattern:
      /^(?:Error: )?(?:The operation was canceled|Done\. Your build exited|Your build has been stopped|The command ["'].*(?:exited with|non-zero code:) \d|Executing the custom container implementation failed)/,
    sample: 'The operation was canceled.',
  },
  // Tools say where to read more, or how to get more output.
  'pointer-to-details': {
    pattern:
      /^(?:[>*ⓘ(] *|(?:note|hint|help|info):? )?(?:(?:please )?(?:see|visit|refer to|include the|check (?:the|your))|get (?:more )?help|(?:re-?)?run (?:with|again|Maven|["'`])|use ["'`-]|for (?:more|further|a full|details)|to (?:see|learn)|(?:learn|read) more|some (?:details|errors have)|a complete)(?:(?:(?!: ).){0,160}?\b(?:logs?|detail(?:s|ed)|info(?:rmation)?|verbose|debug|(?:stack ?|back)?trace|help|documentation|report|insights|results|dump files|following file)\b|.{0,160}https?:)|^\* Try:$|^See also |^For more info/i,
    sample: 'To learn more, run the command again with --verbose.',
    withoutLocation: true,
  },
  // npm lists the fields of its error object, each labelled as an error.
  'npm-error-field': {
    pattern:
      /^(?:(?:code|errno|syscall|path|cwd|command|signal|workspace|location|argv|aliases:|Linux|Darwin|Windows_NT|System) |node(?:-gyp)? +-?v|npm +(?:v\d|bugs|owner)|\S+(?:\.log|report\.txt)$)/,
    sample: 'npm error code ELIFECYCLE',
    label: NPM_LABEL,
  },
  // npm says which script failed, after the script has said why.
  'npm-script-failed': {
    pattern:
      /^(?:Lifecycle script|in workspace|at location|Test failed|Error: command failed|not ok|Failed at the|\S+@\S+ [\w:-]+: `)/,
    sample: 'npm error Lifecycle script `test` failed with error:',
    label: NPM_LABEL,
  },
  // npm adds paragraphs on who is to blame, and where to report the failure.
  'npm-advice': {
    pattern:
      /^(?:This is (?:probably|most likely)|Make sure you|If you do,|not with npm|Tell the author|You can get|Or if that|There is likely|Log files were|Clean install a project)/,
    sample: 'npm ERR! Tell the author that this fails on your system:',
    label: NPM_LABEL,
  },
  // pnpm says that a script failed, in several ways that depend on its version.
  'pnpm-script-failed': {
    pattern: /^(?:\[?ELIFECYCLE\b|(?:Error: |\[)?ERR_PNPM_RECURSIVE_|Failed$|× "pnpm recursive )/,
    sample: 'ELIFECYCLE  Test failed. See above for more details.',
  },
  // Turborepo reports a failed task once for the task and again for the run.
  'turborepo-task-failed': {
    pattern:
      /^(?:[^\s#]+#\S+: +)?(?:(?:ERROR|WARNING):? +)?(?:[^\s#]+#\S+: )?(?:run failed:|command finished with error|command \(.*exited)/,
    sample: 'web#test: command (/app/web) npm run test exited (1)',
  },
  // Node prints its version after an uncaught exception.
  'node-version': { pattern: /^Node\.js v\d+\./, sample: 'Node.js v24.1.0' },
  // make says what it gave up on. Older versions begin with a location, like a diagnostic.
  'make-gave-up': {
    pattern:
      /^[\w-]{0,9}make(?:\.exe)?(?:\[\d+\])?: (?:\*\*\* Waiting|Target .* not remade|\[.*\(ignored\))|^\S{1,200}: recipe for target/,
    sample: "Makefile:3: recipe for target 'app' failed",
  },
  // Maven, Gradle and rake close with notes that have nothing to do with the failure.
  'build-tool-footer': {
    pattern:
      /^(?:(?:-> )?\[Help \d|After correcting the problems|mvn <\w+> -rf|Finished at:|Final Memory:|\d+ actionable task|Deprecated Gradle features|You can use '--warning-mode|Tasks: TOP)/,
    sample: '[ERROR] -> [Help 1]',
  },
});
