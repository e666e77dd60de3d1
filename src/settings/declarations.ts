import * as is from './values.js';

export const MODES = ['log', 'setup', 'run', 'report', 'show', 'explain'] as const;
export type Mode = (typeof MODES)[number];

export interface Declaration {
  about: string;
  value: is.Value<unknown>;
  /** For a mode in which it takes other values. */
  valueIn?: Partial<Record<Mode, is.Value<unknown>>>;
  /** Stands for the value in `--help`. A flag without one is a switch. */
  hint?: string;
  /** Parsed like a given value. */
  default?: string;
  /** The default in words, where it depends on the circumstances. */
  otherwise?: string;
  /** The default in action.yml, which the runner fills in. */
  expression?: string;
  modes: readonly Mode[];
  only?: 'action' | 'command';
  /** Also read from STATUS_<NAME>. `setup` passes on those that are `shared`, never `private` ones. */
  env?: 'shared' | 'private';
  short?: string;
  repeatable?: true;
}

const LINES: Mode[] = ['log', 'setup', 'run', 'report'];
const READERS: Mode[] = ['log', 'report', 'show'];

/** Every input and flag. action.yml, `--help` and docs/reference.md are made from this. */
export const DECLARATIONS = {
  mode: {
    about: 'What the step does: `log`, `setup`, `report` or `show`.',
    value: is.choice('log', 'setup', 'report', 'show'),
    default: 'log',
    modes: MODES,
    only: 'action',
  },
  message: {
    about: 'What happened. For `status run`, a name for the command.',
    value: is.text,
    hint: 'TEXT',
    short: 'm',
    modes: ['log', 'run'],
  },
  level: {
    about: '`ok`, `info`, `skip`, `warn`, `err` or `debug`. The outcome of a step works too.',
    value: is.level,
    hint: 'LEVEL',
    default: 'info',
    modes: ['log'],
  },
  component: {
    about: 'What the line is about. In a batch, for records that name none.',
    value: is.name,
    hint: 'NAME',
    default: 'app',
    short: 'c',
    modes: ['log', 'run', 'report'],
  },
  data: {
    about: 'Further fields: a JSON object, or `key=value`, one a line.',
    value: is.data,
    hint: 'KEY=VALUE',
    short: 'd',
    repeatable: true,
    modes: ['log', 'run'],
  },
  type: {
    about: 'The kind of record, which picks its view. In a batch, for records that name none.',
    value: is.name,
    hint: 'NAME',
    modes: READERS,
  },
  file: {
    about: 'The file that the annotation and the report point at.',
    value: is.name,
    hint: 'PATH',
    modes: ['log'],
  },
  line: { about: 'The line in `file`.', value: is.integer(1), hint: 'N', modes: ['log'] },
  task: {
    about: 'Names a piece of work to follow across steps.',
    value: is.name,
    hint: 'NAME',
    modes: ['log'],
  },
  state: {
    about: 'Moves `task` to `pending`, `running` or `done`.',
    value: is.state,
    hint: 'STATE',
    modes: ['log'],
  },
  events: {
    about: 'A batch as text, such as `toJSON(steps)` or `toJSON(needs)`.',
    value: is.text,
    hint: 'TEXT',
    modes: READERS,
  },
  from: {
    about: 'A batch from files: paths or globs, one a line.',
    value: is.lines,
    hint: 'PATH',
    repeatable: true,
    modes: READERS,
  },

  retries: {
    about: 'How often to try again after a failure.',
    value: is.integer(0, 1000),
    hint: 'N',
    default: '0',
    modes: ['run'],
    only: 'command',
  },
  'retry-on': {
    about: 'Retry only after this: an exit code, `timeout`, or a `/pattern/` of the output.',
    value: is.retryConditions,
    hint: 'WHAT',
    otherwise: 'any failure',
    repeatable: true,
    modes: ['run'],
    only: 'command',
  },
  'retry-wait': {
    about: 'The pause between attempts, or a list such as `5s,30s,2m`, whose last value repeats.',
    value: is.durations,
    hint: 'TIME',
    default: '5s',
    modes: ['run'],
    only: 'command',
  },
  timeout: {
    about: 'Ends an attempt, and all that it started, after this long, such as `10m`.',
    value: is.duration,
    hint: 'TIME',
    otherwise: 'no limit',
    modes: ['run'],
    only: 'command',
  },
  stderr: {
    about: 'Print the status lines on standard error, and leave standard output alone.',
    value: is.boolean,
    default: 'false',
    modes: ['log', 'run'],
    only: 'command',
  },

  'from-run': {
    about: "Also report GitHub's record of a run: `current`, a run's id, or its URL.",
    value: is.run,
    hint: 'RUN',
    modes: ['report'],
  },
  baseline: {
    about:
      "What to compare `from-run` with: `auto`, `none` or a run's id. For `explain`, the log of a run that passed.",
    value: is.baseline,
    valueIn: { explain: is.name },
    hint: 'RUN|FILE',
    otherwise: '`auto`; none for `explain`',
    modes: ['report', 'explain'],
  },
  title: {
    about: 'The heading.',
    value: is.name,
    hint: 'TEXT',
    otherwise: "the workflow's name; none for `show`",
    modes: ['report', 'show'],
  },
  format: {
    about: 'What to print: `text`, `markdown`, `json`, `csv` or, for `report`, `html`.',
    value: is.choice('text', 'markdown', 'json', 'csv', 'html'),
    valueIn: {
      show: is.choice('text', 'markdown', 'json', 'csv'),
      explain: is.choice('text', 'markdown', 'json'),
    },
    hint: 'FORMAT',
    default: 'text',
    modes: ['report', 'show', 'explain'],
  },
  summary: {
    about: 'Also write to the job summary.',
    value: is.boolean,
    otherwise: '`true` for `report`, `false` for `show`',
    modes: ['report', 'show'],
  },
  comment: {
    about:
      'Keep one comment on the pull request: `never`, `always`, `on-failure`, or `while-failing`, which deletes it once green.',
    value: is.choice('never', 'always', 'on-failure', 'while-failing'),
    hint: 'WHEN',
    default: 'never',
    modes: ['report'],
  },
  'comment-key': {
    about: 'Tells this comment from those of other reports.',
    value: is.name,
    hint: 'KEY',
    otherwise: "the workflow's name",
    modes: ['report'],
  },
  pr: {
    about: 'The number of the pull request.',
    value: is.integer(1),
    hint: 'N',
    otherwise: 'found from the event',
    modes: ['report'],
  },
  export: {
    about: 'Files to write the report to, ending `.md`, `.json`, `.csv` or `.html`, one a line.',
    value: is.exportPaths,
    hint: 'PATH',
    repeatable: true,
    modes: ['report'],
  },

  color: {
    about: '`auto`, `always` or `never`.',
    value: is.choice('auto', 'always', 'never'),
    hint: 'WHEN',
    default: 'auto',
    env: 'shared',
    modes: MODES,
  },
  timestamps: {
    about: "Start each line with the event's time, in UTC.",
    value: is.boolean,
    default: 'false',
    env: 'shared',
    modes: LINES,
  },
  'log-level': {
    about: 'The lowest level printed. All levels are stored.',
    value: is.level,
    hint: 'LEVEL',
    default: 'info',
    otherwise: '`debug` in a debug run, else `LOG_LEVEL`, else `info`',
    env: 'shared',
    modes: LINES,
  },
  'max-length': {
    about: 'Columns of a message to print; `0` for all.',
    value: is.integer(0),
    hint: 'N',
    default: '120',
    env: 'shared',
    modes: LINES,
  },
  'component-width': {
    about: 'The least width of the component column.',
    value: is.integer(0, 200),
    hint: 'N',
    default: '12',
    env: 'shared',
    modes: LINES,
  },
  fields: {
    about:
      'The `data` fields to print, or the columns of `show`: dotted paths with commas between, or `none`.',
    value: is.fields,
    hint: 'PATHS',
    otherwise: 'the first five scalar fields; all for `show`',
    env: 'shared',
    modes: MODES,
  },
  annotations: {
    about: 'The lowest level that becomes an annotation: `warn`, `err` or `never`.',
    value: is.threshold,
    hint: 'LEVEL',
    default: 'warn',
    env: 'shared',
    modes: ['log', 'setup', 'run'],
  },
  'fail-on': {
    about: 'Exit 1 at `warn` or `err` or worse, once all is printed and stored; or `never`.',
    value: is.threshold,
    hint: 'LEVEL',
    default: 'never',
    env: 'shared',
    modes: ['log', 'setup', 'report'],
  },
  'events-file': {
    about: 'Where events are stored, inside the workspace; `none` or `false` stores nothing.',
    value: is.eventsFile,
    hint: 'PATH',
    otherwise: '`status-events/{job}.jsonl`; for the command outside GitHub Actions, `none`',
    env: 'shared',
    modes: LINES,
  },
  secrets: {
    about: 'Values to redact, one a line, or a JSON object of them.',
    value: is.text,
    hint: 'VALUE',
    repeatable: true,
    env: 'private',
    modes: MODES,
  },
  'redact-patterns': {
    about: 'Further regular expressions to redact, one a line.',
    value: is.patterns,
    hint: 'REGEX',
    repeatable: true,
    env: 'shared',
    modes: MODES,
  },
  views: {
    about: 'The file that says how each type of record looks.',
    value: is.name,
    hint: 'PATH',
    otherwise: '`.github/status-views.yml` if present',
    env: 'shared',
    modes: MODES,
  },

  matrix: {
    about: 'The matrix leg, as JSON. Leave it alone.',
    value: is.matrix,
    hint: 'JSON',
    expression: 'toJSON(matrix)',
    env: 'shared',
    modes: MODES,
  },
  'job-id': {
    about: "The job's check run, for links to its log. Leave it alone.",
    value: is.name,
    hint: 'ID',
    expression: 'job.check_run_id',
    env: 'shared',
    modes: MODES,
  },
  'job-status': {
    about: 'How the job stands. `failure` and `cancelled` make the verdict `err`.',
    value: is.choice('success', 'failure', 'cancelled'),
    hint: 'STATUS',
    expression: 'job.status',
    env: 'private',
    modes: ['report'],
  },
  'action-status': {
    about: 'The same of the composite action that the step is in.',
    value: is.choice('success', 'failure', 'cancelled', 'skipped'),
    expression: 'github.action_status',
    modes: ['report'],
    only: 'action',
  },
  'github-token': {
    about:
      'The token for the comment and for `from-run`. The command also reads `GITHUB_TOKEN` and `GH_TOKEN`.',
    value: is.name,
    hint: 'TOKEN',
    expression: 'github.token',
    env: 'private',
    modes: ['report'],
  },
} as const satisfies Record<string, Declaration>;

export type Name = keyof typeof DECLARATIONS;

export const ALL = Object.entries(DECLARATIONS) as [Name, Declaration][];

export function variableOf(name: Name): string {
  return `STATUS_${name.toUpperCase().replaceAll('-', '_')}`;
}
