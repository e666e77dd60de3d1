import * as parsers from './values.js';

export const MODES = ['log', 'setup', 'run', 'report', 'show', 'explain'] as const;
export type Mode = (typeof MODES)[number];

export interface Declaration {
  /** The description in action.yml, `--help` and the reference. */
  about: string;
  parse: parsers.Parser<unknown>;
  /** Replaces `parse` in a mode where the setting takes other values. */
  parseInMode?: Partial<Record<Mode, parsers.Parser<unknown>>>;
  /** The placeholder for the value in `--help`. A flag without one is a switch. */
  hint?: string;
  /** It is parsed in the same way as a value that the user gives. */
  default?: string;
  /** The default in words, where it depends on the circumstances. */
  defaultInWords?: string;
  /** The default in action.yml, which the runner fills in. */
  expression?: string;
  modes: readonly Mode[];
  /** Set if it is only an input of the action, or only a flag of the command. */
  only?: 'action' | 'command';
  /**
   * Set if it is also read from the variable STATUS_<NAME>. `setup` passes a `shared` setting on to
   * later steps, but never a `private` one.
   */
  env?: 'shared' | 'private';
  /** The letter of its short flag. */
  short?: string;
  repeatable?: true;
}

/** The modes that use the settings for printing and storing status lines. */
const PRINTING_MODES: Mode[] = ['log', 'setup', 'run', 'report'];
/** The modes that read a batch of records. */
const READING_MODES: Mode[] = ['log', 'report', 'show'];

/** Every input and flag. action.yml, `--help` and docs/reference.md are generated from this. */
export const DECLARATIONS = {
  mode: {
    about: 'What the step does: `log`, `setup`, `report` or `show`.',
    parse: parsers.choice('log', 'setup', 'report', 'show'),
    default: 'log',
    modes: MODES,
    only: 'action',
  },
  message: {
    about: 'What happened. For `status run`, a name for the command.',
    parse: parsers.text,
    hint: 'TEXT',
    short: 'm',
    modes: ['log', 'run'],
  },
  level: {
    about: '`ok`, `info`, `skip`, `warn`, `err` or `debug`. The outcome of a step works too.',
    parse: parsers.level,
    hint: 'LEVEL',
    default: 'info',
    modes: ['log'],
  },
  component: {
    about: 'What the line is about. In a batch, for records that name none.',
    parse: parsers.name,
    hint: 'NAME',
    default: 'app',
    short: 'c',
    modes: ['log', 'run', 'report'],
  },
  data: {
    about: 'Further fields: a JSON object, or `key=value`, one a line.',
    parse: parsers.data,
    hint: 'KEY=VALUE',
    short: 'd',
    repeatable: true,
    modes: ['log', 'run'],
  },
  type: {
    about: 'The kind of record, which picks its view. In a batch, for records that name none.',
    parse: parsers.name,
    hint: 'NAME',
    modes: READING_MODES,
  },
  file: {
    about: 'The file that the annotation and the report point at.',
    parse: parsers.name,
    hint: 'PATH',
    modes: ['log'],
  },
  line: { about: 'The line in `file`.', parse: parsers.integer(1), hint: 'N', modes: ['log'] },
  duration: {
    about: 'How long the work took, such as `1.5s`.',
    parse: parsers.duration,
    hint: 'TIME',
    modes: ['log'],
  },
  task: {
    about: 'Names a piece of work to follow across steps.',
    parse: parsers.name,
    hint: 'NAME',
    modes: ['log'],
  },
  state: {
    about: 'Moves `task` to `pending`, `running` or `done`.',
    parse: parsers.state,
    hint: 'STATE',
    modes: ['log'],
  },
  events: {
    about: 'A batch as text, such as `toJSON(steps)` or `toJSON(needs)`.',
    parse: parsers.text,
    hint: 'TEXT',
    modes: READING_MODES,
  },
  from: {
    about: 'A batch from files: paths or globs, one a line.',
    parse: parsers.lines,
    hint: 'PATH',
    repeatable: true,
    modes: READING_MODES,
  },

  retries: {
    about: 'How often to try again after a failure.',
    parse: parsers.integer(0, 1000),
    hint: 'N',
    default: '0',
    modes: ['run'],
    only: 'command',
  },
  'retry-on': {
    about: 'Retry only after this: an exit code, `timeout`, or a `/pattern/` of the output.',
    parse: parsers.retryConditions,
    hint: 'WHAT',
    defaultInWords: 'any failure',
    repeatable: true,
    modes: ['run'],
    only: 'command',
  },
  'retry-wait': {
    about: 'The pause between attempts, or a list such as `5s,30s,2m`, whose last value repeats.',
    parse: parsers.durations,
    hint: 'TIME',
    default: '5s',
    modes: ['run'],
    only: 'command',
  },
  timeout: {
    about: 'Ends an attempt, and all that it started, after this long, such as `10m`.',
    parse: parsers.duration,
    hint: 'TIME',
    defaultInWords: 'no limit',
    modes: ['run'],
    only: 'command',
  },
  stderr: {
    about: 'Print the status lines on standard error, and leave standard output alone.',
    parse: parsers.boolean,
    default: 'false',
    modes: ['log', 'run'],
    only: 'command',
  },

  'from-run': {
    about: "Also report GitHub's record of a run: `current`, a run's id, or its URL.",
    parse: parsers.run,
    hint: 'RUN',
    modes: ['report'],
  },
  baseline: {
    about:
      "What to compare `from-run` with: `auto`, `none` or a run's id. For `explain`, the log of a run that passed.",
    parse: parsers.baseline,
    parseInMode: { explain: parsers.name },
    hint: 'RUN|FILE',
    defaultInWords: '`auto`; none for `explain`',
    modes: ['report', 'explain'],
  },
  why: {
    about: 'Also list the best candidates, each with its rule and what raised or lowered it.',
    parse: parsers.boolean,
    default: 'false',
    modes: ['explain'],
    only: 'command',
  },
  title: {
    about: 'The heading.',
    parse: parsers.name,
    hint: 'TEXT',
    defaultInWords: "the workflow's name; none for `show`",
    modes: ['report', 'show'],
  },
  format: {
    about: 'What to print: `text`, `markdown`, `json`, `csv` or, for `report`, `html`.',
    parse: parsers.choice('text', 'markdown', 'json', 'csv', 'html'),
    parseInMode: {
      show: parsers.choice('text', 'markdown', 'json', 'csv'),
      explain: parsers.choice('text', 'markdown', 'json'),
    },
    hint: 'FORMAT',
    default: 'text',
    modes: ['report', 'show', 'explain'],
  },
  summary: {
    about: 'Also write to the job summary.',
    parse: parsers.boolean,
    defaultInWords: '`true` for `report`, `false` for `show`',
    modes: ['report', 'show'],
  },
  comment: {
    about:
      'Keep one comment on the pull request: `never`, `always`, `on-failure`, or `while-failing`, which deletes it once green.',
    parse: parsers.choice('never', 'always', 'on-failure', 'while-failing'),
    hint: 'WHEN',
    default: 'never',
    modes: ['report'],
  },
  'comment-key': {
    about: 'Tells this comment from those of other reports.',
    parse: parsers.name,
    hint: 'KEY',
    defaultInWords: "the workflow's name",
    modes: ['report'],
  },
  pr: {
    about: 'The number of the pull request.',
    parse: parsers.integer(1),
    hint: 'N',
    defaultInWords: 'found from the event',
    modes: ['report'],
  },
  export: {
    about:
      'Files to write the report to, ending `.md`, `.json`, `.csv` or `.html`, one a line. A `.jsonl` file gets the events of every leg.',
    parse: parsers.exportPaths,
    hint: 'PATH',
    repeatable: true,
    modes: ['report'],
  },

  color: {
    about: '`auto`, `always` or `never`.',
    parse: parsers.choice('auto', 'always', 'never'),
    hint: 'WHEN',
    default: 'auto',
    env: 'shared',
    modes: MODES,
  },
  timestamps: {
    about: "Start each line with the event's time, in UTC.",
    parse: parsers.boolean,
    default: 'false',
    env: 'shared',
    modes: PRINTING_MODES,
  },
  'log-level': {
    about: 'The lowest level printed. All levels are stored.',
    parse: parsers.level,
    hint: 'LEVEL',
    default: 'info',
    defaultInWords: '`debug` in a debug run, else `LOG_LEVEL`, else `info`',
    env: 'shared',
    modes: PRINTING_MODES,
  },
  'max-length': {
    about: 'Columns of a message to print; `0` for all.',
    parse: parsers.integer(0),
    hint: 'N',
    default: '120',
    env: 'shared',
    modes: PRINTING_MODES,
  },
  'component-width': {
    about: 'The least width of the component column.',
    parse: parsers.integer(0, 200),
    hint: 'N',
    default: '12',
    env: 'shared',
    modes: PRINTING_MODES,
  },
  fields: {
    about:
      'The `data` fields to print, or the columns of `show`: dotted paths with commas between, or `none`.',
    parse: parsers.fields,
    hint: 'PATHS',
    defaultInWords: 'the first five scalar fields; all for `show`',
    env: 'shared',
    modes: MODES,
  },
  annotations: {
    about: 'The lowest level that becomes an annotation: `warn`, `err` or `never`.',
    parse: parsers.threshold,
    hint: 'LEVEL',
    default: 'warn',
    env: 'shared',
    modes: ['log', 'setup', 'run'],
  },
  'fail-on': {
    about: 'Exit 1 at `warn` or `err` or worse, once all is printed and stored; or `never`.',
    parse: parsers.threshold,
    hint: 'LEVEL',
    default: 'never',
    env: 'shared',
    modes: ['log', 'setup', 'report'],
  },
  'events-file': {
    about: 'Where events are stored, inside the workspace; `none` or `false` stores nothing.',
    parse: parsers.eventsFile,
    hint: 'PATH',
    defaultInWords: '`status-events/{job}.jsonl`; for the command outside GitHub Actions, `none`',
    env: 'shared',
    modes: PRINTING_MODES,
  },
  secrets: {
    about: 'Values to redact, one a line, or a JSON object of them.',
    parse: parsers.text,
    hint: 'VALUE',
    repeatable: true,
    env: 'private',
    modes: MODES,
  },
  'redact-patterns': {
    about: 'Further regular expressions to redact, one a line.',
    parse: parsers.patterns,
    hint: 'REGEX',
    repeatable: true,
    env: 'shared',
    modes: MODES,
  },
  views: {
    about: 'The file that says how each type of record looks.',
    parse: parsers.name,
    hint: 'PATH',
    defaultInWords: '`.github/status-views.yml` if present',
    env: 'shared',
    modes: MODES,
  },

  matrix: {
    about: 'The matrix leg, as JSON. Leave it alone.',
    parse: parsers.matrix,
    hint: 'JSON',
    expression: 'toJSON(matrix)',
    env: 'shared',
    modes: MODES,
  },
  'job-id': {
    about: "The job's check run, for links to its log. Leave it alone.",
    parse: parsers.name,
    hint: 'ID',
    expression: 'job.check_run_id',
    env: 'shared',
    modes: MODES,
  },
  'job-status': {
    about: 'How the job stands. `failure` and `cancelled` make the verdict `err`.',
    parse: parsers.choice('success', 'failure', 'cancelled'),
    hint: 'STATUS',
    expression: 'job.status',
    env: 'private',
    modes: ['report'],
  },
  'action-status': {
    about: 'The same of the composite action that the step is in.',
    parse: parsers.choice('success', 'failure', 'cancelled', 'skipped'),
    expression: 'github.action_status',
    modes: ['report'],
    only: 'action',
  },
  'github-token': {
    about:
      'The token for the comment and for `from-run`. The command also reads `GITHUB_TOKEN` and `GH_TOKEN`.',
    parse: parsers.name,
    hint: 'TOKEN',
    expression: 'github.token',
    env: 'private',
    modes: ['report'],
  },
} as const satisfies Record<string, Declaration>;

export type Name = keyof typeof DECLARATIONS;

export const ALL_SETTINGS = Object.entries(DECLARATIONS) as [Name, Declaration][];

export function variableName(name: Name): string {
  return `STATUS_${name.toUpperCase().replaceAll('-', '_')}`;
}
