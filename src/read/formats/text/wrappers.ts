import type { JsonObject } from '../../../base/json.js';
import { Pattern } from '../../../base/pattern.js';
import { readTime } from '../../../base/time.js';
import type { Level } from '../../../event/level.js';
import { SCALES, levelOnScale, readLevelWord } from '../../fields/levels.js';
import { COLOR } from '../prefix.js';
import type { Layout } from './layout.js';
import { UPPER_LEVEL, LOWER_LEVEL, ANY_CASE_LEVEL } from './patterns.js';

const { raw } = String;
const ISO = raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:?\d\d)`;
const PRIORITY = raw`<(?<priority>\d{1,3})>`;
const NO_LEVEL = raw`(?!${ANY_CASE_LEVEL})`;

/** What log collectors put before each line of a program's output. Wrappers may be nested. */
export const WRAPPERS: readonly Layout[] = [
  {
    name: 'syslog',
    pattern: raw`(?:${PRIORITY})?(?<time>[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d(?:\.\d{1,6})?|${ISO}(?= \w\S{0,259} (?:[^\s[]{1,80}\[\d|kernel:))) ${NO_LEVEL}(?<host>\w[\w.:-]{0,260}) (?:\w{1,8}\.(?<level>${LOWER_LEVEL}) )?${NO_LEVEL}(?<component>[\w./()@-]{1,80})(?:\[(?<pid>\d{1,10})\])?(?: <(?<level>${LOWER_LEVEL})>)?: `,
    samples: {
      'Mar  1 10:00:00 host shop[7]: error: db down': 'ERR shop - db down',
      '<11>Mar  1 10:00:00 host shop: db down': 'ERR shop - db down',
      'Mar  1 10:00:00 host daemon.warn shop[7]: slow query': 'WARN shop - slow query',
      'Mar  1 10:00:00 phone Shop(Data)[7] <Error>: db down': 'ERR Shop(Data) - db down',
      '2026-03-01T11:00:00+01:00 host shop[7]: ready': 'shop - ready',
    },
  },
  {
    name: 'syslog, by RFC 5424',
    pattern: raw`${PRIORITY}1 (?<time>${ISO}) (?<host>\S{1,260}) (?<component>\S{1,48}) (?<pid>\S{1,128}) (?<id>\S{1,32}) (?:- )?`,
    samples: { '<12>1 2026-03-01T10:00:00Z host shop 7 - - slow query': 'WARN shop - slow query' },
  },
  {
    name: 'the stamp of a job log, Docker, Kubernetes or Heroku',
    pattern: raw`(?<time>${ISO})(?: std(?:out|err) [FP]| (?<component>\w{1,20}\[[a-z][\w.-]{0,60}\]):)?(?: |$)`,
    samples: {
      '2026-03-01T19:00:00.123+09:00 ready': '- ready',
      '2026-03-01T10:00:00.123456789Z stderr F ERROR db down': 'ERR - db down',
      '2026-03-01T10:00:00.123456+00:00 app[web.1]: [ERROR] db down': 'ERR app[web.1] - db down',
    },
  },
  {
    name: 'Compose',
    // Tables also have `|`, so the name must be numbered or padded, or be followed by a clear log
    // line.
    pattern: raw`${COLOR}${NO_LEVEL}(?<component>[A-Za-z][\w.-]{0,63})(?:(?<=[-_]\d{1,3}) {1,64}| {2,64}| (?=\|${COLOR} ${COLOR}(?:\{"|\[?(?:\d{4}[-/]|${UPPER_LEVEL}))))\|${COLOR}(?: |$)${COLOR}(?![ \d.]{1,40}\|)`,
    samples: {
      'web-1  | ERROR:root:db down': 'ERR web-1 - db down',
      'db | 2026-03-01 10:00:00.123 UTC [7] ERROR:  db down': 'ERR db - db down',
      'web_1  | 2026-03-01T10:00:00.123456789Z ready': 'web_1 - ready',
      'db.js    |   100 |': '- db.js    |   100 |',
    },
  },
  {
    name: 'kubectl logs --prefix',
    pattern: raw`\[pod/(?<component>[\w./-]{1,320})\] `,
    samples: { '[pod/shop-1/web] ERROR db down': 'ERR shop-1/web - db down' },
  },
];

const PATTERNS = WRAPPERS.map(({ pattern }) => new Pattern(pattern));
/** Every wrapper starts with a time, a syslog priority, a pod, or a name before `|`. */
const MAY_BE_WRAPPED = /^(?:\d{4}-|<\d|\[pod|[A-Z][a-z][a-z] [ \d]\d |\S+ +\|)/;
const MAX_NESTING = 3;
/** The runner's timestamps have seven decimals. Any other timestamp may be the logger's own. */
const RUNNER_TIMESTAMP = /\.\d{7}Z$/;

/** A line without its wrappers, and the parts that they supplied. */
export interface Unwrapped {
  text: string;
  /** The line without its leading timestamp. */
  withoutTimestamp: string;
  /** Whether the text starts the program's line, or follows what may be the program's time. */
  from: 'start' | 'time';
  ts: string | undefined;
  component: string | undefined;
  level: Level | undefined;
  data: JsonObject | undefined;
}

/** A line that has no wrapper. */
export function withoutWrapper(whole: string): Unwrapped {
  return {
    text: whole,
    withoutTimestamp: whole,
    from: 'start',
    ts: undefined,
    component: undefined,
    level: undefined,
    data: undefined,
  };
}

export function unwrap(whole: string, now?: number): Unwrapped {
  const line = withoutWrapper(whole);
  for (let depth = 0; depth < MAX_NESTING && unwrapOnce(line, now);) {
    if (depth++ === 0 && line.component === undefined) line.withoutTimestamp = line.text;
  }
  return line;
}

function unwrapOnce(line: Unwrapped, now: number | undefined): boolean {
  if (!MAY_BE_WRAPPED.test(line.text)) return false;
  for (const pattern of PATTERNS) {
    const match = pattern.match(line.text, 0);
    if (!match) continue;
    const time = match[pattern.groupNumber('time')];
    const ts = time && readTime(time, now);
    if (typeof ts === 'object') continue;
    line.ts = ts ?? line.ts;
    line.from =
      time?.length === match[0].length - 1 && !RUNNER_TIMESTAMP.test(time) ? 'time' : 'start';
    line.text = line.text.slice(match[0].length);
    pattern.names.forEach((name, index) => {
      const value = match[index + 1];
      if (!value || value === '-' || name === 'time') return;
      if (name === 'component' && line.component === undefined) line.component = value;
      else if (name === 'priority') line.level = levelOnScale(SCALES.syslog, Number(value) % 8);
      else if (name === 'level') line.level = readLevelWord(value)?.level;
      else (line.data ??= {})[name === 'component' ? 'logger' : name] = value;
    });
    return true;
  }
  return false;
}
