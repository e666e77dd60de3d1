// What may differ between the last release and this build. CONTRIBUTING.md says how to add to it.

export const LAST_RELEASE = {
  version: '1.1.0',
  commit: '3affb919caffb92fb8c41a08db10067f9e25e47f',
};

/**
 * `section` is a heading of docs/upgrading.md. `call` and `part` say where the builds may differ.
 * `was` gives the lines that only the release has, and `now` those that only this build has. Each of
 * those four is a whole text, a pattern, or a list of them.
 */
export const DIFFERENCES = [
  {
    section: 'A job that still runs makes the status `warn`',
    call: 'from-run: a job still runs',
    part: ['stdout', 'summary', 'output status', 'output counts', 'file r.json'],
    was: [
      /still running/,
      /^(?:<details>|\| |grid\[\])/,
      /^(?:status: )?"?ok"?$/,
      /WARN: 0$/,
      'warnings: []',
    ],
    now: [
      /still running|Not every job has ended|Warnings$|\| in test$/,
      /^(?:<details>|\| |grid\[\]|warnings\[\]|== Jobs|job |----|test |lint |$)/,
      /^(?:status: )?"?warn"?$/,
      /WARN: 1$/,
    ],
  },
  {
    section: 'A doubt about an input is a WARN event',
    call: /^status log (?:sizes\.csv|plain\.txt) --fail-on err$/,
    part: /^file status-events/,
    now: [
      /^(?:v|id|ts|ci\.\w+): /,
      'level: "WARN"',
      'component: "status"',
      /no record has a level/,
    ],
  },
  {
    section: 'More failures are found',
    call: /^printf 'web-1 {2}\| 1\.\.1/,
    part: ['exit code', 'stdout', 'stderr'],
    was: ['0', /^\[INFO\] web-1 /, /no record has a level/],
    now: ['1', /^\[(?:ERR |INFO)\] tests /, /^status: Failing/],
  },
  {
    // 1.1.0 told nothing of the files, so nothing of it may be gone.
    section: 'The other files are read when one is missing',
    call: /^action .*\\nmissing\.log"}$/,
    part: ['stdout', 'summary', /^file status-events/],
    now: /^/,
  },
  {
    section: 'Redaction hides more, and warns of doubtful settings',
    call: 'a piece of a secret',
    part: 'stdout',
    was: /^\[OK {2}\] app +- \w{14}$/,
    now: '[OK  ] app          - ***',
  },
  {
    section: 'Long runs of backticks are split in Markdown',
    call: 'long runs of backticks',
    part: ['stdout', 'summary'],
    was: /`{81}|^`{255}$/,
    now: /`{79} `|^`{255}(?:text)?$/,
  },
  {
    section: '`show` has a column for the lines under a record',
    call: 'status show trace.log --format csv, outside a job',
    part: 'stdout',
    was: ['level,message,port', 'ERR,db down,', 'INFO,up,80'],
    now: ['level,message,port,output', 'ERR,db down,,"    at open (db.js:12:1)"', 'INFO,up,80,'],
  },
  {
    section: 'An export that cannot be finished is removed',
    call: 'an export that outgrows the disk',
    part: 'file r.csv',
    was: /^/,
  },
  {
    section: 'A wiped error or warning still counts',
    call: 'a wiped error',
    part: ['stdout', 'stderr', 'summary', /^file status-events/],
    was: [/CI passed/, /^1 ok /, /^<details>/],
    now: [
      /CI failed|are gone, and one of them was an error|Failures$|\| in test$/,
      /^(?:\*\*1 error|<details>|$)/,
      /^(?:v|id|ts|level|component|ci\.\w+): /,
    ],
  },
  {
    section: 'Unread input and undelivered output fail',
    call: 'unread input',
    part: ['file code', 'stderr'],
    was: '0',
    now: ['1', /not read to its end|cannot pass the unread rest/],
  },
  {
    section: 'Some paths to write mean something else',
    call: 'events-file: false',
    part: 'file false',
    was: /^/,
  },
  {
    section: 'A slow pattern no longer fails the step',
    call: 'a slow pattern',
    part: ['exit code', 'stdout', 'stderr'],
    was: ['1', /still running after 3 seconds/],
    now: ['0', /\[withheld\]/],
  },
  {
    section: 'A proxy is never bypassed',
    call: 'a proxy with no scheme',
    part: 'stdout',
    was: /No comment was posted: GitHub/,
    now: /No comment was posted: The proxy localhost:9 /,
  },
  {
    section: 'In PowerShell, a status line keeps `$LASTEXITCODE`',
    call: 'a status line in PowerShell',
    part: 'exit code of step 2',
    was: '0',
    now: '1',
  },
  {
    section: 'Markdown ends with a blank line',
    call: /^/,
    part: [/^summary/, 'stdout', 'file r.md'],
    now: '',
  },
  {
    section: 'Causes say more, and a short output is whole',
    call: 'explain every sample',
    part: 'stdout',
    was: /^(?:failures\[\]\.)?(?:output|causes\[\]\.(?:text|source\.\w+)): /,
    now: /^(?:failures\[\]\.)?(?:output|causes\[\]\.(?:text|source\.\w+)): /,
  },
  {
    section: 'Causes say more, and a short output is whole',
    call: /^explain (?:a pipe|as Markdown|with a baseline)$/,
    part: 'stdout',
    was: /\[… \d+ lines …\]$| — (?:Expected: 90|expect\(.*)$/,
    now: /^(?!\[ERR \]|###)/,
  },
  {
    section: 'Some messages are reworded',
    call: 'status report --export r.txt',
    part: 'stderr',
    was: /names no format/,
    now: /names no format/,
  },
];
