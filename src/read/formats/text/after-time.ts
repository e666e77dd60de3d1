import type { Layout } from './layout.js';
import {
  BARE_LEVEL,
  ENCLOSED,
  FIELD,
  GAP,
  LEVEL,
  UPPER_LEVEL,
  NO_VALUE,
  LOWER_LEVEL,
  ANY_CASE_LEVEL,
} from './patterns.js';

const { raw } = String;

/** Layouts for the text after a line's leading time. The first row that matches is used. */
export const AFTER_TIME: readonly Layout[] = [
  {
    name: 'the level, at once or after a thread',
    pattern: raw`(?:- |(?<fields>\d{1,10}|${ENCLOSED}) {0,8})??${LEVEL}`,
    hasLoggerName: true,
    samples: {
      '2026-03-01 10:00:00,123 ERROR [main] db down': 'ERR main - db down',
      '10:00:00.123 [main] ERROR com.acme.Db - db down': 'ERR com.acme.Db - db down',
      '2026-03-01 10:00:00 INFO retrying after ERROR': 'INFO - retrying after ERROR',
      '2026-03-01 10:00:00,123:ERROR:db down': 'ERR - db down',
      '2026-03-01 11:00:00.123 +01:00 [WRN] slow query': 'WARN - slow query',
      '[2026-03-01 10:00:00 +0000] [7] [CRITICAL] db down': 'ERR - db down',
      '[10:00:00 ERR] db down': 'ERR - db down',
      '10:00AM FTL db down': 'ERR - db down',
      '2026-03-01 10:00:00, Error      CBS    db down': 'ERR - CBS    db down',
      '2026-03-01T10:00:00.123456Z 0 [Note] ready': 'INFO - ready',
      '2026-03-01 02:00:00.123 PST [7] FATAL:  db down': 'ERR - db down',
      '26/03/01 10:00:00 WARN storage.Blocks: slow query': 'WARN storage.Blocks - slow query',
    },
  },
  {
    name: 'PostgreSQL',
    pattern: raw`(?:(?<fields>\[[\d-]{1,16}\]:?(?: \S{1,130}){0,2}?) )?(?<level>LOG|${UPPER_LEVEL}): {2}`,
    samples: {
      '2026-03-01 10:00:00.123 UTC [7] LOG:  ready': 'INFO - ready',
      '2026-03-01 10:00:00.123 UTC [7] ci@shop ERROR:  db down': 'ERR - db down',
    },
  },
  {
    name: 'PostgreSQL, on the line above',
    pattern: raw`\[[\d-]{1,16}\] (?:\S{1,130} )?(?=(?:DETAIL|HINT|QUERY|CONTEXT|LOCATION|STATEMENT): {2})`,
    continues: true,
    samples: { '2026-03-01 10:00:00.123 UTC [7] HINT:  Add a cast.': '- HINT:  Add a cast.' },
  },
  {
    name: 'Monolog, Laravel',
    pattern: raw`(?<component>[\w.-]{1,60})\.(?<level>${UPPER_LEVEL}): `,
    samples: { '[2026-03-01 10:00:00] production.ERROR: db down': 'ERR production - db down' },
  },
  {
    name: 'Apache',
    pattern: raw`\[(?<component>\w{0,40}):(?<level>${LOWER_LEVEL}|trace\d)\] (?:\[pid (?<pid>\d{1,10})[^\]]{0,40}\] )?`,
    samples: {
      '[Sun Mar 01 10:00:00.123456 2026] [proxy:error] [pid 7:tid 8] db down':
        'ERR proxy - db down',
    },
  },
  {
    name: 'Android',
    pattern: raw`(?:(?<pid>\d{1,7}) {1,6}(?<thread>\d{1,7}) |(?=./))(?<level>[VDIWEF])[ /](?<component>[^:(]{0,80}?) {0,20}(?:\( {0,6}\d{1,7}\))?:(?: |$)`,
    samples: {
      '03-01 10:00:00.123  1702  2395 E SQLiteLog: db down': 'ERR SQLiteLog - db down',
      '03-01 10:00:00.123 W/SQLiteLog( 1702): slow query': 'WARN SQLiteLog - slow query',
    },
  },
  {
    name: 'Android Studio',
    pattern: raw`(?<pid>\d{1,7})-(?<thread>\d{1,7}) {1,6}(?<component>\S{1,80}) {1,40}(?<app>\S{1,120}) {1,40}(?<level>[VDIWEF]) {2}`,
    samples: { '2026-03-01 10:00:00.123 17-23 Db   com.acme   E  db down': 'ERR Db - db down' },
  },
  {
    name: "Apple's log show",
    pattern: raw`(?<thread>0x[\da-f]{1,16}) {1,12}(?<level>Default|Info|Debug|Error|Fault) {1,12}0x[\da-f]{1,16} {1,24}(?<pid>\d{1,7}) {1,8}\d{1,3} {1,8}(?:(?<component>[\w.-]{1,80}): )?`,
    samples: {
      '2026-03-01 10:00:00.123456+0000 0x1a2b  Fault  0x0  17  0  Shop: db down':
        'ERR Shop - db down',
    },
  },
  {
    name: 'MongoDB before 4.4',
    pattern: raw`(?<level>[FEWID]|D[1-5]) {1,2}(?<component>[A-Z_]{1,12}|-) {1,9}\[(?<thread>[^\]]{1,60})\] `,
    samples: {
      '2026-03-01T10:00:00.123+0000 E  STORAGE  [conn1] db down': 'ERR STORAGE - db down',
    },
  },
  {
    name: 'an initial in brackets',
    pattern: raw`\[(?<level>[DIWEF])\] `,
    samples: { '2026/03/01 10:00:00 [E] db down': 'ERR - db down' },
  },
  {
    name: "Django's server",
    pattern: raw`(?="[A-Z]{3,7} [^"]{1,8000}" (?<status>\d{3}) )`,
    samples: { '[01/Mar/2026 10:00:00] "GET / HTTP/1.1" 500 9': 'ERR - "GET / HTTP/1.1" 500 9' },
  },
];

/** Tried last, when no more specific layout has matched. */
export const AFTER_TIME_FALLBACKS: readonly Layout[] = [
  {
    name: 'some fields, then the level',
    pattern: raw`(?<fields>(?:${FIELD}${GAP}){1,10}?)${LEVEL}`,
    hasLoggerName: true,
    samples: {
      '2026-03-01 10:00:00,123 - shop - ERROR - db down': 'ERR shop - db down',
      '[2026-03-01 10:00:00.123] [shop] [db] [warning] slow query': 'WARN db - slow query',
      '2026-03-01 10:00:00,123 [myid:1] - ERROR [Peer[id=1]:Db@7] - db down':
        'ERR Peer[id=1]:Db@7 - db down',
      '2026.03.01 10:00:00.123456 [ 7 ] {} <Error> db down': 'ERR - db down',
      '2026-03-01 10:00:00 shop.db ERROR db down': 'ERR shop.db - db down',
      '2026-03-01 10:00:00 gave up after ERROR 3': '- gave up after ERROR 3',
      '2026-03-01 10:00:00 0 errors': '- 0 errors',
    },
  },
  {
    name: 'a plain word, then the level',
    pattern: raw`(?!(?:[A-Z][a-z]{1,40}|no|NO|an|on|the|got|found|\w{2,20}(?:ed|ing)) )(?<fields>[A-Za-z]{1,40} {1,24}(?:${FIELD}${GAP}){0,6}?)(?<level>${BARE_LEVEL}|\[${ANY_CASE_LEVEL}\])`,
    hasLoggerName: true,
    samples: {
      '2026-03-01 10:00:00,123 shop ERROR db down': 'ERR shop - db down',
      '2026-03-01 10:00:00 no ERROR so far': '- no ERROR so far',
    },
  },
  {
    name: 'the level in small letters',
    pattern: raw`(?<level>${LOWER_LEVEL}) (?!(?:count|rate|ratio|codes?|handl\w{2,3}|log\w{0,4}|level|report\w{0,3}|budget|pages?|mode|path)\b)${NO_VALUE}`,
    mayBeProse: true,
    samples: {
      '2026-03-01T11:00:00+01:00 error db down': 'ERR - db down',
      '2026-03-01 10:00:00 Error rate is low': '- Error rate is low',
    },
  },
];
