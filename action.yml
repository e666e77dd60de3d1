# Generated from src/settings/declarations.ts by `npm run generate`.
name: Status lines and report
description: "Says what broke in a run and why: status lines, JSONL events and one pull request report, with secrets redacted."
branding:
  icon: check-square
  color: green
inputs:
  mode:
    description: "What the step does: `log`, `setup`, `report` or `show`. Default: `log`."
  message:
    description: What happened. For `status run`, a name for the command.
  level:
    description: "`ok`, `info`, `skip`, `warn`, `err` or `debug`. The outcome of a step works too. Default: `info`."
  component:
    description: "What the line is about. In a batch, for records that name none. Default: `app`."
  data:
    description: "Further fields: a JSON object, or `key=value`, one a line."
  type:
    description: The kind of record, which picks its view. In a batch, for records that name none.
  file:
    description: The file that the annotation and the report point at.
  line:
    description: The line in `file`.
  duration:
    description: How long the work took, such as `1.5s`.
  task:
    description: Names a piece of work to follow across steps.
  state:
    description: Moves `task` to `pending`, `running` or `done`.
  events:
    description: A batch as text, such as `toJSON(steps)` or `toJSON(needs)`.
  from:
    description: "A batch from files: paths or globs, one a line."
  from-run:
    description: "Also report GitHub's record of a run: `current`, a run's id, or its URL."
  baseline:
    description: "What to compare `from-run` with: `auto`, `none` or a run's id. For `explain`, the log of a run that passed. Default: `auto`; none for `explain`."
  title:
    description: "The heading. Default: the workflow's name; none for `show`."
  format:
    description: "What to print: `text`, `markdown`, `json`, `csv` or, for `report`, `html`. Default: `text`."
  summary:
    description: "Also write to the job summary. Default: `true` for `report`, `false` for `show`."
  comment:
    description: "Keep one comment on the pull request: `never`, `always`, `on-failure`, or `while-failing`, which deletes it once green. Default: `never`."
  comment-key:
    description: "Tells this comment from those of other reports. Default: the workflow's name."
  pr:
    description: "The number of the pull request. Default: found from the event."
  export:
    description: Files to write the report to, ending `.md`, `.json`, `.csv` or `.html`, one a line. A `.jsonl` file gets the events of every leg.
  color:
    description: "`auto`, `always` or `never`. Default: `auto`."
  timestamps:
    description: "Start each line with the event's time, in UTC. Default: `false`."
  log-level:
    description: "The lowest level printed. All levels are stored. Default: `debug` in a debug run, else `LOG_LEVEL`, else `info`."
  max-length:
    description: "Columns of a message to print; `0` for all. Default: `120`."
  component-width:
    description: "The least width of the component column. Default: `12`."
  fields:
    description: "The `data` fields to print, or the columns of `show`: dotted paths with commas between, or `none`. Default: the first five scalar fields; all for `show`."
  annotations:
    description: "The lowest level that becomes an annotation: `warn`, `err` or `never`. Default: `warn`."
  fail-on:
    description: "Exit 1 at `warn` or `err` or worse, once all is printed and stored; or `never`. Default: `never`."
  events-file:
    description: "Where events are stored, inside the workspace; `none` or `false` stores nothing. Default: `status-events/{job}.jsonl`; for the command outside GitHub Actions, `none`."
  secrets:
    description: Values to redact, one a line, or a JSON object of them.
  redact-patterns:
    description: Further regular expressions to redact, one a line.
  views:
    description: "The file that says how each type of record looks. Default: `.github/status-views.yml` if present."
  matrix:
    description: The matrix leg, as JSON. Leave it alone.
    default: ${{ toJSON(matrix) }}
  job-id:
    description: The job's check run, for links to its log. Leave it alone.
    default: ${{ job.check_run_id }}
  job-status:
    description: How the job stands. `failure` and `cancelled` make the verdict `err`.
    default: ${{ job.status }}
  action-status:
    description: The same of the composite action that the step is in.
    default: ${{ github.action_status }}
  github-token:
    description: The token for the comment and for `from-run`. The command also reads `GITHUB_TOKEN` and `GH_TOKEN`.
    default: ${{ github.token }}
outputs:
  line:
    description: The last status line, without colour.
  status:
    description: "`ok`, `warn`, `err`, or `empty` when there were no events."
  counts:
    description: The number of events at each level, as JSON.
  events-file:
    description: The events file, relative to the workspace.
  artifact-name:
    description: A name for upload-artifact that differs per job, matrix leg and attempt.
  comment-url:
    description: The address of the comment, when there is one.
runs:
  using: node24
  main: dist/action/index.js
