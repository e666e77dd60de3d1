import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { AFTER_TIME, AFTER_TIME_FALLBACKS } from '../../src/read/formats/text/after-time.js';
import { LINE_STARTS } from '../../src/read/formats/text/line-starts.js';
import { LOGGER_NAMES } from '../../src/read/formats/text/logger-names.js';
import { Pattern } from '../../src/base/pattern.js';
import { TOOL_LINES } from '../../src/read/formats/text/tool-lines.js';
import { WRAPPERS } from '../../src/read/formats/text/wrappers.js';
import { TRACE_LINES } from '../../src/trace/trace-lines.js';
import { brief, read } from '../support/read.js';
import { runs } from '../support/values.js';

const LAYOUTS = [
  WRAPPERS,
  AFTER_TIME,
  AFTER_TIME_FALLBACKS,
  LINE_STARTS,
  TOOL_LINES,
  LOGGER_NAMES,
].flat();
const SAMPLES = LAYOUTS.flatMap(({ samples }) => Object.entries(samples));
const briefs = async (...lines) => (await read(lines.join('\n'))).map(brief);

describe('the samples', () => {
  test.each(SAMPLES)('%j is %j', async (line, expected) => {
    const drafts = await read(line);
    expect(drafts.map(brief)).toEqual([expected]);
    // Every sample that has a time has this one. One that names no moment stays in the data.
    const { ts, data, message } = drafts[0];
    if (!/\d:00/.test(line) || /\d:00/.test(message)) return;
    expect(ts ?? data.clock ?? data.time).toMatch(ts ? /^2026-03-01T10:00:00/ : /10:00/);
  });

  test.each(LAYOUTS)('of $name include one of its own', ({ pattern, samples }) => {
    const compiled = new Pattern(pattern);
    const matches = Object.keys(samples).flatMap((line) =>
      [...line].flatMap((_char, at) => compiled.match(line, at) ?? []),
    );
    expect(matches).not.toEqual([]);
    // A group without a name would shift the others.
    const groups = new RegExp(`${compiled.expression.source}|`).exec('').length - 1;
    expect(groups).toBe(compiled.names.length);
  });

  test('read the same in a job log, under Compose and in colour', async () => {
    const own = LAYOUTS.filter((layout) => !WRAPPERS.includes(layout) && !layout.mayBeProse);
    for (const line of own.flatMap(({ samples }) => Object.keys(samples))) {
      const [{ level }] = await read(line);
      for (const wrapped of [
        `2026-03-01T10:00:00.1234567Z ${line}`,
        `\x1b[36mweb-1  |\x1b[0m ${line}`,
        `\x1b[31m${line}\x1b[0m`,
      ]) {
        expect([wrapped, (await read(wrapped))[0].level]).toEqual([wrapped, level]);
      }
    }
  });
});

describe('real programs', () => {
  const logOf = (name) => read(fs.readFileSync(`__tests__/read/logs/${name}.log`));
  const told = (drafts) => drafts.filter(({ level }) => level && level !== 'DEBUG');

  test.each([
    ['glog', 'db.cc'],
    ['hclog'],
    ['hclog-json', 'db'],
    ['jul'],
    ['log4j2', 'com.acme.Db'],
    ['logback', 'com.acme.Db'],
    ['logrus'],
    ['logrus-tty'],
    ['loguru', '__main__'],
    ['loguru-json', '__main__'],
    ['monolog', 'db'],
    ['monolog-json', 'db'],
    ['pino-pretty', 'db'],
    ['python-basic', 'app.db'],
    ['python-dashes', 'app.db'],
    ['ruby', 'db'],
    ['slf4j-simple', 'com.acme.Db'],
    ['spdlog'],
    ['structlog'],
    ['winston'],
    ['zap', 'db'],
    ['zerolog'],
  ])('%s tells the story', async (name, ...[component]) => {
    const drafts = await logOf(name);
    const story = [
      ['INFO', 'retrying after ERROR'],
      ['WARN', 'slow query'],
      ['ERR', 'db down'],
      ['INFO', '0 errors'],
    ];
    expect(told(drafts).map((draft) => [draft.level, draft.component, draft.message])).toEqual(
      story.map(([level, text]) => [level, component, expect.stringMatching(`^(db: )?${text}`)]),
    );
    // No line of a trace is left over. java.util.logging gives each time a line of its own.
    expect(drafts.filter(({ level }) => !level)).toHaveLength(name === 'jul' ? 4 : 0);
  });

  test.each([
    ['apache-error', 'IIEI'],
    ['gunicorn', 'IIIIEIII'],
    ['mariadb', 'WIEWEE'],
    ['nginx-access', 'IWE'],
    ['nginx-error', 'IIIIEEIIIIII'],
    ['panic', 'IE'],
    ['php', 'WE'],
    ['postgres', 'IIIIEEIIIIIII'],
    ['redis', 'WWWIIWI-WIW'],
  ])('%s has the levels %s', async (name, initials) => {
    expect((await logOf(name)).map(({ level = '-' }) => level[0]).join('')).toBe(initials);
  });
});

test.each([
  [
    '10:00:00.123 [main] ERROR com.acme.Db - db down',
    { component: 'com.acme.Db', data: { clock: '10:00:00.123', thread: 'main' } },
  ],
  [
    'time=2026-03-01T19:00:00+09:00 level=error msg="db down" host=a err="no \\"db\\""',
    { ts: '2026-03-01T10:00:00.000Z', data: { host: 'a', err: 'no "db"' } },
  ],
  ['level=error err="db down"', { data: { err: 'db down' } }],
  ['::error file=a%2Cb.ts,line=3,col=1::db down', { source: { file: 'a,b.ts', line: 3 } }],
  ['03/04/2026 10:00:00 ERROR db down', { data: { time: '03/04/2026 10:00:00' } }],
  ['fail: Shop.Db[0]\n      db down', { component: 'Shop.Db', data: { event: '0' } }],
])('%j loses no part', async (text, parts) => {
  expect(await read(text)).toEqual([{ level: 'ERR', message: 'db down', ...parts }]);
});

test.each([
  'Found 0 errors and 2 warnings',
  'Errors: 0',
  'Tests run: 3, Failures: 0, Errors: 0',
  'Checking ERROR handling',
  'error_page 500 /50x.html',
  'errors.go',
  'DEBUG = True',
  'ERROR=0',
  '  error: boom',
  '[error](https://docs.test/error)',
  'Compiling error-chain v0.12.4',
  '✓ logs an ERROR when the db is down',
  'src/error.ts:12:3',
  'make: *** [clean] Error 1 (ignored)',
  '2026-03-01 10:00:00 Found ERROR in the fixture',
  '2026-03-01 10:00:00 GET /error 200',
])('%j has no level', async (line) => {
  expect((await read(line)).map(({ level }) => level)).toEqual([undefined]);
});

test('a word in small letters is a level only in a log that has levels there', async () => {
  const at = (text) => `2026/03/01 10:00:00 ${text}`;
  expect(await briefs(at('started'), at('error boundary set'))).toEqual([
    '- started',
    '- error boundary set',
  ]);
  expect(await briefs(at('info up'), at('banner'), at('error db down'))).toEqual([
    'INFO - up',
    '- banner',
    'ERR - db down',
  ]);
});

test('millions of escapes in one value are no fault', async () => {
  const value = '\\n'.repeat(3_500_000);
  expect(await read(`level=error msg="${value}"`)).toMatchObject([{ level: 'ERR' }]);
  const table = `level,message\nerr,"${'""'.repeat(3_500_000)}"`;
  expect((await read(table))[0].message).toHaveLength(3_500_000);
});

test('the failure of a line outweighs the record that it quotes', async () => {
  expect(await briefs('ERROR cannot send {"level":"info","msg":"m"}')).toEqual([
    'ERR - cannot send {"level":"info","msg":"m"}',
  ]);
});

describe('a stack trace', () => {
  const NODE = ['Error: boom', '    at open (db.js:1:2)'];
  const PYTHON = ['Traceback (most recent call last):', '  File "db.py", line 1', 'db.Gone: boom'];

  test.each([...TRACE_LINES.map(([, sample]) => [[sample]]), [NODE], [PYTHON]])(
    'belongs to the record above: %j',
    async (trace) => {
      for (const prefix of ['', 'web-1  | ', '2026-03-01T10:00:00.1234567Z ']) {
        const lines = ['WARN retrying', ...trace, 'Done'].map((line) => prefix + line);
        expect(await read(lines.join('\n'))).toMatchObject([
          { level: 'WARN', message: 'retrying', output: trace.join('\n') },
          { message: 'Done' },
        ]);
      }
    },
  );

  test.each([
    ['plain text', ['starting']],
    ["a tool's warning", ['npm warn old']],
    ['a blank line', ['INFO up', '']],
    ['another trace', ['WARN retrying', ...PYTHON]],
    ['JSON', ['{"level":"info","msg":"up"}']],
    ['another service', ['web-1  | INFO up']],
    ['a success', ['[OK  ] db - up']],
  ])('is an error of its own under %s', async (_name, above) => {
    for (const trace of [NODE, PYTHON]) {
      expect((await read([...above, ...trace].join('\n'))).at(-1)).toMatchObject({
        level: 'ERR',
        message: trace[0],
        output: trace.slice(1).join('\n'),
      });
    }
  });

  test('takes no error for one of its lines', async () => {
    expect(await briefs('WARN slow', 'Error: boom', 'INFO step', '    ERROR db down')).toEqual([
      'WARN - slow',
      'ERR - Error: boom',
      'INFO - step',
      'ERR - db down',
    ]);
  });

  test('stays whole where a pipe cuts it', async () => {
    const text = `WARN retrying\n${NODE.join('\n')}\n`.repeat(1000);
    const drafts = await read(text, { size: 37, live: true });
    expect(new Set(drafts.map(({ level, output }) => `${level} ${output}`))).toEqual(
      new Set([`WARN ${NODE.join('\n')}`]),
    );
  });

  test('that is too long for one event goes on in the next', async () => {
    const frames = Array.from({ length: 4000 }, (_, n) => `\tat com.acme.Db.open(Db.java:${n})`);
    const text = ['ERROR overflow', ...frames].join('\n');
    const drafts = await read(text);
    expect(drafts.map(({ level }) => level)).toEqual(['ERR', undefined, undefined]);
    expect(`ERROR ${drafts.flatMap(({ message, output }) => [message, output]).join('\n')}`).toBe(
      text,
    );
  });
});

describe('fuzzing', () => {
  const fragments = [...SAMPLES.map(([line]) => line), ...TRACE_LINES.map(([, line]) => line)];
  const line = fc.oneof(
    fc.constantFrom(...fragments, '', 'Error: boom', 'main.open', '  more'),
    fc
      .tuple(fc.constantFrom(...fragments), fc.constantFrom(...fragments), fc.nat(60), fc.nat(60))
      .map(([a, b, end, start]) => a.slice(0, end) + b.slice(start)),
  );

  test('any lines read the same in any pieces, and none is lost', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(line, { maxLength: 8 }), fc.nat(40), async (lines, size) => {
        const marked = lines.map((text, n) => (text.trim() ? `${text} mark${n}.` : text));
        // JSON first, so that the lines are neither a table's title nor all in the first piece.
        const text = `{"msg":"${'x'.repeat(33_000)}"}\n${marked.join('\n')}`;
        const drafts = await read(text, { size: 33_012 + size });
        expect(drafts).toEqual(await read(text, { size: 65_536 }));
        expect(new Set(JSON.stringify(drafts).match(/mark\d\./g))).toEqual(
          new Set(text.match(/mark\d\./g)),
        );
      }),
      runs(400),
    );
  });

  test('a header that has been seen before reads as it did the first time', async () => {
    const word = fc.constantFrom(
      ...['- ', ': ', '-  ', 'db ', 'a.b ', '[main] ', '7 ', '0 ', 'INFO ', 'ERROR ', 'UTC '],
    );
    const time = fc.constantFrom(
      '10:00:00',
      '2026-03-01 10:00:00',
      '2026-03-01 19:00:00,123+09:00',
      '2026-02-30 10:00:00.123456',
      '2026-03-01T10:00:00.123Z',
    );
    const header = fc.constantFrom('', 'INFO - ', 'ERROR : ', 'INFO db - ', '[main] ERROR a.b - ');
    const timed = fc
      .tuple(time, header, fc.array(word, { maxLength: 4 }), fc.constantFrom('m', '0'))
      .map(([start, known, words, end]) => `${start} ${known}${words.join('')}${end}`);
    await fc.assert(
      fc.asyncProperty(fc.array(timed, { maxLength: 30, size: 'max' }), async (lines) => {
        const start = '10:00:00 started\n';
        const alone = await Promise.all(lines.map(async (text) => (await read(start + text))[1]));
        expect((await read(start + lines.join('\n'))).slice(1)).toEqual(alone);
      }),
      runs(150),
    );
  });

  test('an error stays one, whatever comes before it', async () => {
    const error = fc.constantFrom(...SAMPLES.filter(([, as]) => /^ERR.* - db down$/.test(as)));
    await fc.assert(
      fc.asyncProperty(fc.array(line, { maxLength: 4 }), error, async (lines, [last]) => {
        const drafts = await read(
          ['{"msg":"m"}', '2026-03-01 10:00:00 info up', ...lines, last].join('\n'),
        );
        expect(drafts.at(-1)).toMatchObject({ level: 'ERR', message: 'db down' });
      }),
      runs(600),
    );
  });
});
