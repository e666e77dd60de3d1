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
];
