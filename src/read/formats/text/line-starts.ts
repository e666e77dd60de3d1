import type { Layout } from './layout.js';
import {
  BARE_LEVEL,
  BRACKETED_LEVEL,
  ENCLOSED,
  FIELD,
  GAP,
  UPPER_LEVEL,
  PLAIN_TIME,
  ANY_CASE_LEVEL,
} from './patterns.js';

const { raw } = String;

/** The layouts of loggers whose lines do not start with a time. */
export const LINE_STARTS: readonly Layout[] = [
  {
    name: 'the level first',
    pattern: raw` {0,12}(?<level>${BARE_LEVEL}|${BRACKETED_LEVEL}(?!\())(?::? {0,8}\[?(?<time>${PLAIN_TIME})\]?)?`,
    hasLoggerName: true,
    samples: {
      'ERROR:root:db down': 'ERR root - db down',
      '[ERROR] db down': 'ERR - db down',
      '[warn] slow query': 'WARN - slow query',
      'SEVERE: db down': 'ERR - db down',
      'INFO retrying after ERROR': 'INFO - retrying after ERROR',
      'ERROR [2026-03-01 10:00:00,123] com.acme.Db: db down': 'ERR com.acme.Db - db down',
      '[  FAILED  ] Db.Connects': 'ERR - Db.Connects',
      'ERROR: 0': '- ERROR: 0',
      'ERROR_LIMIT is 5': '- ERROR_LIMIT is 5',
      '0 errors': '- 0 errors',
    },
  },
  {
    name: 'glog, klog',
    pattern: raw`(?<level>[IWEF])(?<time>(?:\d{4}){1,2} \d\d:\d\d:\d\d\.\d{3,9}) {1,12}(?<thread>\w{1,20}) (?<component>[^\s:]{1,120}):(?<line>\d{1,7})\] ?`,
    samples: { 'E0301 10:00:00.123456 7 db.cc:12] db down': 'ERR db.cc - db down' },
  },
  {
    name: 'Ruby',
    pattern: raw`[DIWEF], \[(?<time>${PLAIN_TIME}) ?#(?<pid>\d{1,10})\] {1,2}(?<level>${UPPER_LEVEL}) -- (?<component>[^:]{0,80}): `,
    samples: { 'E, [2026-03-01T10:00:00.123456 #7] ERROR -- shop: db down': 'ERR shop - db down' },
  },
  {
    name: '.NET',
    pattern: raw`(?<level>trce|dbug|info|warn|fail|crit): (?<component>[\w.+]{1,200})\[(?<event>-?\d{1,10})\] ?`,
    samples: { 'fail: Shop.Db[20] db down': 'ERR Shop.Db - db down' },
  },
  {
    name: 'PHP',
    pattern: raw`(?:PHP |(?=(?:Fatal|Parse) error))(?<level>(?:Fatal|Parse) error|Warning|Notice|Deprecated): `,
    samples: { '[01-Mar-2026 10:00:00 UTC] PHP Fatal error:  db down': 'ERR - db down' },
  },
  {
    name: 'Redis',
    pattern: raw`(?<pid>\d{1,10}):[MCSX] (?<time>\d\d \w{3} [\d :.]{13,24}?) (?<level>[.*#-]) `,
    level: { '.': 'DEBUG', '-': 'DEBUG', '*': 'INFO', '#': 'WARN' },
    samples: { '7:M 01 Mar 2026 10:00:00.123 # slow query': 'WARN - slow query' },
  },
  {
    name: 'Android, brief',
    pattern: raw`(?<level>[VDIWEF])/(?<component>[\w.$ -]{1,80}?) {0,20}(?:\( {0,6}(?<pid>\d{1,7})\))?: `,
    samples: { 'E/SQLiteLog( 1702): db down': 'ERR SQLiteLog - db down' },
  },
  {
    name: 'Tornado, Jupyter',
    pattern: raw`\[(?<level>[DIWEC]) (?<time>[\d-]{6,10} [\d:.]{8,15}) (?<component>[\w.:]{1,80})\] `,
    level: { D: 'DEBUG', I: 'INFO', W: 'WARN', E: 'ERR', C: 'ERR' },
    samples: { '[C 2026-03-01 10:00:00.123 ServerApp] db down': 'ERR ServerApp - db down' },
  },
  {
    name: 'NestJS',
    pattern: raw`\[Nest\] (?<pid>\d{1,10}) {1,4}- (?<time>[\d/.-]{8,10},? [\d:]{7,8}(?: [AP]M)?) {1,8}(?<level>LOG|${UPPER_LEVEL})`,
    hasLoggerName: true,
    samples: { '[Nest] 7  - 01.03.2026, 10:00:00   ERROR [Db] db down': 'ERR Db - db down' },
  },
  {
    name: 'an access log',
    pattern: raw`(?:(?<host>\S{1,260}) )?(?<client>\S{1,260}) \S{1,64} (?<user>\S{1,64}) \[(?<time>\d\d/\w{3}/[\d :+-]{13,24})\] (?="(?:[^"\\]|\\.){0,8000}" (?<status>\d{3}) )`,
    samples: {
      '::1 - - [01/Mar/2026:11:00:00 +0100] "GET /a" 200 5': 'INFO - "GET /a" 200 5',
      '::1 - - [01/Mar/2026:10:00:00 +0000] "GET /b" 404 5': 'WARN - "GET /b" 404 5',
      'shop:443 ::1 - ci [01/Mar/2026:10:00:00 +0000] "GET /c" 502 5': 'ERR - "GET /c" 502 5',
    },
  },
  {
    name: 'a thread, then the level',
    pattern: raw`(?<fields>(?:${ENCLOSED} *){1,6}?|[\w.-]{1,60}::)(?<level>${BARE_LEVEL}|\[${ANY_CASE_LEVEL} {0,4}\])(?:::(?<time>${PLAIN_TIME}))?`,
    hasLoggerName: true,
    samples: {
      '[main] ERROR com.acme.Db - db down': 'ERR com.acme.Db - db down',
      '[shop] [warning] slow query': 'WARN shop - slow query',
      'Thread-1::ERROR::2026-03-01 10:00:00,123::db down': 'ERR Thread-1 - db down',
    },
  },
  {
    name: 'a name, the time and the level',
    pattern: raw`(?<fields>\S{1,120}) \[?(?<time>${PLAIN_TIME})${GAP}(?:- |(?<pid>\d{1,10}) )?(?<level>${BARE_LEVEL}|${BRACKETED_LEVEL})`,
    hasLoggerName: true,
    samples: { 'shop 2026-03-01 10:00:00.123 7 ERROR db down': 'ERR shop - db down' },
  },
  {
    name: 'numbers and codes, then the level',
    pattern: raw`(?=(?:- )?\S*\d)(?!\d{1,5}[\s:|])(?<fields>(?:${FIELD}${GAP}){1,12}?(?:[A-Z]{3,12} ){0,2}?)(?<level>${BARE_LEVEL})`,
    hasLoggerName: true,
    samples: {
      '1772359200 ERROR db down': 'ERR - db down',
      '#12 0.532 ERROR: db down': 'ERR - db down',
      '0 ERROR lines': '- 0 ERROR lines',
    },
  },
  {
    name: 'a level among pairs that are not quite logfmt',
    pattern: raw`(?=(?:[\w.@-]+=(?:"[^"]*"|[^\s"]*) ){0,12}?(?:level|lvl|severity|at)="?(?<level>[A-Za-z]+))`,
    samples: { 'app=shop level=error db down': 'ERR - app=shop level=error db down' },
  },
];
