import type { Layout } from './layout.js';
import { EXCEPTION, NO_VALUE, LOWER_LEVEL } from './patterns.js';

const { raw } = String;

/**
 * The lines with a level that CI runners, compilers and runtimes print. What a pattern matches is
 * left out of the message, so a pattern that is only a lookahead keeps the whole line.
 */
const LINES: readonly Layout[] = [
  {
    name: "a runner's job log",
    pattern: raw`##\[(?<level>error|warning|notice|debug)\]`,
    samples: {
      '2026-03-01T10:00:00.1234567Z ##[error]Process completed with exit code 1.':
        'ERR - Process completed with exit code 1.',
    },
  },
  {
    name: 'a workflow command',
    pattern: raw`\s{0,40}::(?<level>error|warning|notice|debug)(?: (?<properties>(?:[^:]|:(?!:)){0,2000}))?::`,
    escaped: true,
    samples: {
      '::error file=db.ts,line=12,title=Shop%3A db::db down%0A100%25':
        'ERR Shop: db - db down\n100%',
      '::warning::slow query': 'WARN - slow query',
    },
  },
  {
    name: 'an Azure Pipelines command',
    pattern: raw`##vso\[task\.logissue [^\]]{0,500}?type=(?<level>error|warning)[^\]]{0,500}\]`,
    samples: { '##vso[task.logissue type=error]db down': 'ERR - db down' },
  },
  {
    name: 'a crash',
    pattern: raw`(?=Traceback \(most recent call last\):|Exception in thread "|Unhandled exception[. ]|panic: |fatal error: |thread '[^']{1,200}'(?: \(\d{1,10}\))? panicked at |Segmentation fault\b)`,
    level: 'ERR',
    samples: {
      'panic: db down': 'ERR - panic: db down',
      "thread 'main' panicked at db.rs:1:2:": "ERR - thread 'main' panicked at db.rs:1:2:",
    },
  },
  {
    name: 'an exception',
    pattern: raw`(?=(?:Uncaught )?${EXCEPTION}(?: \[\w{1,60}\])?(?:${NO_VALUE}: \S|(?<=\.\w{1,90})$))`,
    level: 'ERR',
    samples: {
      'TypeError: db is null': 'ERR - TypeError: db is null',
      'java.lang.NullPointerException': 'ERR - java.lang.NullPointerException',
      'Error: none': '- Error: none',
      'onError: retry': '- onError: retry',
    },
  },
  {
    name: 'a label',
    pattern: raw`(?<level>${LOWER_LEVEL})(?:\[(?<code>[\w-]{1,40})\])?${NO_VALUE}: (?= {0,20}\S)`,
    samples: {
      'error: db down': 'ERR - db down',
      'warning[E0170]: slow query': 'WARN - slow query',
      'error: null': '- error: null',
    },
  },
  {
    name: 'a compiler',
    pattern: raw`(?=(?<file>(?:[A-Z]:)?[^\s:(]{1,260})[:(](?<line>\d{1,7})(?:[:,]\d{1,5}){0,3}\)? ?(?::| -) (?:fatal )?(?<level>error|warning)(?: [A-Z]{1,8}\d{1,6})?:)`,
    samples: {
      'db.c:12:3: error: no db': 'ERR - db.c:12:3: error: no db',
      'db.ts(12,3): warning TS1: slow': 'WARN - db.ts(12,3): warning TS1: slow',
    },
  },
  {
    name: 'a program',
    pattern: raw`(?=[\w./+-]{1,120} ?: (?:fatal )?(?<level>error|ERROR|fatal|FATAL|warning|WARNING)(?: [A-Z]{1,8}\d{1,6})?${NO_VALUE}: )`,
    samples: { 'psql: error: db down': 'ERR - psql: error: db down' },
  },
  {
    name: 'npm',
    pattern: raw`(?<component>npm) (?<level>ERR|error|WARN|warn|notice)!?(?: |$)`,
    samples: { 'npm ERR! db down': 'ERR npm - db down' },
  },
  {
    name: 'Yarn',
    pattern: '(?<level>error) (?=Command failed|An unexpected error)',
    samples: { 'error Command failed.': 'ERR - Command failed.' },
  },
  {
    name: 'apt',
    pattern: '(?<level>[EW]): ',
    samples: { 'E: Unable to locate package db': 'ERR - Unable to locate package db' },
  },
  {
    name: 'a failed test or build',
    pattern: raw`(?=(?:--- | )?FAIL(?:ED|URE)?${NO_VALUE}(?:[\s:]|$)|BUILD FAILED|g?make(?:\[\d{1,3}\])?: \*\*\* (?!.{0,400}\(ignored\)$))`,
    level: 'ERR',
    samples: {
      '--- FAIL: TestDb (0.00s)': 'ERR - --- FAIL: TestDb (0.00s)',
      'make: *** [db] Error 2': 'ERR - make: *** [db] Error 2',
      'FAILED: 0': '- FAILED: 0',
    },
  },
];

export const TOOL_LINES: readonly Layout[] = LINES.map((layout) => ({
  ...layout,
  isFromTool: true,
}));
