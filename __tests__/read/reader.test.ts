import { Writable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import bunyan from 'bunyan';
import fc from 'fast-check';
import Papa from 'papaparse';
import pino from 'pino';
import winston from 'winston';
import { stringifyJson } from '../../src/base/json.js';
import { parseJson } from '../../src/base/parse-json.js';
import { parseStoredEvent } from '../../src/read/formats/json/stored.js';
import { read, readExactly } from '../support/read.js';
import { jsonl, runs, stored } from '../support/values.js';

const T = '2026-03-01T12:00:01.250Z';

const unreadable = (line, cause, output) => ({
  level: 'WARN',
  component: 'status',
  type: 'unreadable',
  message: `in:${line}: ${cause}`,
  source: { file: 'in', line },
  output,
});

describe('real loggers', () => {
  const error = Object.assign(new Error('boom'), {
    stack: 'Error: boom\n    at main (app.js:1:1)',
  });
  const loggers = {
    pino: (stream) => pino({ name: 'api' }, stream),
    bunyan: (stream) =>
      bunyan.createLogger({ name: 'api', stream, serializers: bunyan.stdSerializers }),
    winston(stream) {
      const { combine, colorize, timestamp, json, label } = winston.format;
      const format = combine(colorize(), label({ label: 'api' }), timestamp(), json());
      const logger = winston.createLogger({
        format,
        transports: [new winston.transports.Stream({ stream })],
      });
      return {
        warn: (data, text) => logger.warn(text, data),
        error: ({ err }, text) => logger.error(text, { stack: err.stack }),
      };
    },
  };

  test.each(Object.keys(loggers))('%s', async (name) => {
    let text = '';
    const logger = loggers[name](
      new Writable({ write: (chunk, _encoding, done) => done(void (text += chunk)) }),
    );
    logger.warn({ port: 80 }, 'slow');
    logger.error({ err: error }, 'failed');
    await new Promise(setImmediate);
    const { time, timestamp } = JSON.parse(text.split('\n')[0]);
    expect(await read(text)).toMatchObject([
      {
        level: 'WARN',
        component: 'api',
        message: 'slow',
        ts: new Date(time ?? timestamp).toISOString(),
        data: { port: 80 },
      },
      { level: 'ERR', component: 'api', message: 'failed', output: error.stack },
    ]);
  });
});

test.each([
  ['zap', `{"level":"warn","ts":1772366401.2504,"logger":"db","msg":"m","n":1}`, 'db'],
  ['zap with ISO times', `{"level":"warn","ts":"2026-03-01T21:00:01.250+0900","msg":"m","n":1}`],
  ['logrus', `{"level":"warning","time":"${T}","msg":"m","n":1}`],
  ['slog', `{"time":"${T}","level":"WARN","msg":"m","n":1}`],
  ['zerolog', `{"level":"warn","n":1,"time":"${T}","message":"m"}`],
  ['structlog', `{"event":"m","level":"warning","timestamp":1772366401.25,"n":1}`],
  ['Serilog', `{"@t":"${T}","@l":"wArNiNg","@m":"m","SourceContext":"db","n":1}`, 'db'],
  ['ECS', `{"@timestamp":"${T}","log.level":"warn","log.logger":"db","message":"m","n":1}`, 'db'],
  [
    'tracing',
    `{"timestamp":"${T}","level":"WARN","fields":{"message":"m","n":1},"target":"db"}`,
    'db',
  ],
  [
    'plain, in any case',
    `{"TS":"${T}","Level":"Warn","Component":"db","Message":"m","data":{"n":1}}`,
    'db',
  ],
  ['a job log prefix', `${T} {"level":"warn","msg":"m","n":1}`],
  [
    'a compose prefix',
    `\x1b[36mdb  |\x1b[0m {"level":40,"time":1772366401250,"msg":"m","n":1}`,
    'db',
  ],
])('reads %s', async (_name, line, ...[component]) => {
  expect(await read(line)).toEqual([
    { ts: T, level: 'WARN', component, message: 'm', data: { n: 1 } },
  ]);
});

test('fills in Serilog templates, but not with a value that its key marks as secret', async () => {
  const record = {
    '@t': T,
    '@mt': '{{{N:x2}}} {@U} {Gone} {Password}',
    '@r': ['2a'],
    N: 42,
    U: { id: 1, token: 't0k' },
    Password: 'pw',
  };
  expect((await read(jsonl([record])))[0].message).toBe('{2a} {"id":1,"token":"***"} {Gone} ***');
});

describe('formats', () => {
  const expected = [
    { level: 'OK', component: 'build', message: 'Größe; 5 € “ok”' },
    { level: 'ERR', component: 'test', message: 'Broke' },
  ];
  const records = expected.map((record) => ({
    ...record,
    level: record.level === 'OK' ? 'success' : 'error',
  }));
  const texts = {
    'JSON Lines': jsonl(records),
    'a JSON array': JSON.stringify(records),
    'an indented array': JSON.stringify(records, null, 4),
    'indented objects': records.map((record) => JSON.stringify(record, null, 2)).join('\n'),
    CSV: Papa.unparse(records, { newline: '\n' }),
    TSV: Papa.unparse(records, { delimiter: '\t', newline: '\n' }),
    'Export-Csv': `#TYPE System.Management.Automation.PSCustomObject\n${Papa.unparse(records, { quotes: true, newline: '\n' })}`,
    'a titled sheet':
      'sep=;\nNightly checks;;\n;;\n LEVEL ; Component ; Message \nok ; build ; Größe; 5 € “ok”\n\n;;\nerr;test;Broke\n',
    'a header of two rows': `Result,,Text\n${Papa.unparse(records, { newline: '\n' })}`,
    'delimited lines': 'ok;build;Größe; 5 € “ok”\nERROR;test;Broke\n',
    'status lines': '[OK  ] build        - Größe; 5 € “ok”\n\x1b[31m[ERR ]\x1b[39m test - Broke\n',
  };
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const savings = {
    'UTF-8': (text) => text,
    'with a BOM': (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'UTF-16LE': (text) => utf16(`\ufeff${text}`),
    'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
    'bare UTF-16LE': utf16,
    'bare UTF-16BE': (text) => utf16(text).swap16(),
    'Windows-1252': (text) =>
      Buffer.from(text.replace('€', '\x80').replace('“', '\x93').replace('”', '\x94'), 'latin1'),
    gzip: (text) => gzipSync(text),
  };

  test.each(Object.keys(texts))('%s reads alike however it is saved and cut', async (name) => {
    for (const [saving, save] of Object.entries(savings)) {
      for (const size of [1, 7, 16_384]) {
        expect([saving, size, await read(save(texts[name]), { size })]).toEqual([
          saving,
          size,
          expected,
        ]);
      }
    }
  });
});

test('steps and needs give an event each, and their outputs are never read', async () => {
  const steps = {
    a: { outputs: { x: 'private' }, outcome: 'success', conclusion: 'success' },
    b: { outputs: {}, outcome: 'failure', conclusion: 'success' },
  };
  expect(
    await read(
      `${JSON.stringify(steps, null, 2)}\n${JSON.stringify({ c: { result: 'failure', outputs: {} } })}\n{}`,
    ),
  ).toEqual([
    { level: 'OK', component: 'a', message: 'Step succeeded' },
    {
      level: 'WARN',
      component: 'b',
      message: 'Step failed, and continue-on-error let the job go on',
    },
    { level: 'ERR', component: 'c', message: 'Job failed' },
  ]);
});

test('a document may stand between lines of text', async () => {
  const drafts = await read(
    '\n> app@1.0.0 check\n\n[\n  {\n    "level": "err",\n    "msg": "m"\n  }\n]\nDone\n',
  );
  expect(drafts).toEqual([
    { message: '> app@1.0.0 check' },
    { level: 'ERR', message: 'm' },
    { message: 'Done' },
  ]);
});

test('a stray byte does not turn a line of UTF-8 into Windows-1252', async () => {
  expect(await read([...Buffer.from('Größe '), 0xff])).toEqual([{ message: 'Größe \ufffd' }]);
});

test('a job log keeps its stamps, gutters and text, past a BOM in the middle', async () => {
  expect(
    await read(`${T} ##[group]Run\n\ufeff${T} [WARN] net - a\n${T}            | b\nplain`),
  ).toEqual([
    { ts: T, message: '##[group]Run' },
    { ts: T, level: 'WARN', component: 'net', message: 'a\nb' },
    { message: 'plain' },
  ]);
});

test.each([
  'Hello, world\nGoodbye, moon',
  'Compiling a,b\nCompiling c,d',
  'ok\tpkg/a\t0.1s\nok\tpkg/b\t0.2s',
  '12:00:00,123 started\n12:00:01,456 stopped',
  '[main] starting\n[1/3] linking',
  '{ not: json }\nThe body was {"a":1}',
])('takes %j for text', async (text) => {
  expect(await read(text)).toEqual(text.split('\n').map((message) => ({ message })));
});

describe('nothing is dropped or changed', () => {
  test('digits, unknown levels and __proto__', async () => {
    expect(
      await readExactly(
        '{"level":"audit","msg":"m","id":18446744073709551615,"v":1.10,"__proto__":{"x":1}}',
      ),
    ).toBe(
      '[{"message":"m","data":{"level":"audit","id":18446744073709551615,"v":1.10,"__proto__":{"x":1}}}]',
    );
  });

  test('our events stay whole, and a newer or invalid one is named', async () => {
    const event = stored('OK', 'a', 'm', { future: [1] });
    const [kept, newer, invalid] = await read(
      jsonl([event, { ...event, v: 2 }, { ...event, ci: 5 }]),
    );
    expect(kept).toEqual(event);
    expect(newer.message).toBe(
      'in:2: the event has format version 2, and this release reads version 1. Update status-action',
    );
    expect(invalid.message).toBe(`in:3: the event's "ci" is not valid`);
  });

  test('a torn line costs no other event, wherever it tore', async () => {
    const [torn, next] = [JSON.stringify(stored('OK', 'a', 'm')), stored('ERR', 'b', 'n')];
    for (let length = 1; length < torn.length; length++) {
      for (const gap of ['', '\n']) {
        expect(await read(torn.slice(0, length) + gap + jsonl([next]))).toEqual([
          unreadable(1, 'not valid JSON', torn.slice(0, length)),
          next,
        ]);
      }
    }
  });

  test('a broken item of an array, and an array that ends early', async () => {
    expect(await read('[\n{"msg":"a"},\n{"msg":oops},\n{"msg":"b"},\n')).toEqual([
      { message: 'a' },
      unreadable(3, 'not valid JSON', '{"msg":oops}'),
      { message: 'b' },
      unreadable(5, 'the JSON array is never closed'),
    ]);
  });

  test('a stray quote or an extra cell costs only its row', async () => {
    expect(await read('message,level\n"open,ok\nb,ok\nc,ok,extra\n"two\nlines",err\n')).toEqual([
      unreadable(2, 'the quotes of the row do not pair up', '"open,ok'),
      { level: 'OK', message: 'b' },
      unreadable(4, 'the row has 3 cells, and the header 2', 'c,ok,extra'),
      { level: 'ERR', message: 'two\nlines' },
    ]);
  });

  test('an ambiguous date stays text, with one warning', async () => {
    const warnings = [];
    const drafts = await read('time,level,message\n03/04/2026,ok,a\n05/04/2026,ok,b', { warnings });
    expect(drafts[0]).toEqual({ level: 'OK', message: 'a', data: { time: '03/04/2026' } });
    expect(warnings).toEqual([
      expect.stringContaining('in:2: the time "03/04/2026" could have the day or the month first.'),
    ]);
  });

  test('a truncated gzip gives what it holds', async () => {
    const lines = Array.from({ length: 20_000 }, (_, n) => `line ${n}`);
    const drafts = await read(gzipSync(`${lines.join('\n')}\n`).subarray(0, -8));
    expect(drafts.map(({ message }) => message)).toEqual([
      ...lines,
      'in: the gzip data ends early',
    ]);
  });

  test('records past a limit are named, and the rest is read', async () => {
    const deep = (levels) => `${'{"a":'.repeat(levels)}1${'}'.repeat(levels)}`;
    const drafts = await read(
      `${'x'.repeat(8 * 1024 * 1024 + 1)}\n${deep(50_000)}\n${deep(101)}\n${deep(100)}\nend`,
    );
    expect(drafts.map(({ message }) => message)).toEqual([
      'in:1: the record is larger than the limit of 8 MiB',
      'in:2: nested more than 100 levels deep',
      'in:3: nested more than 100 levels deep',
      undefined,
      'end',
    ]);
  });
});

describe('fuzzing', () => {
  const pieces = [
    '{',
    '}',
    '[',
    ']',
    '"',
    ',',
    ';',
    '\t',
    ':',
    '\n',
    '\r\n',
    ' ',
    'é',
    '\ufeff',
    '\\',
    'a',
    '1',
    'ok',
    'level,message\n',
  ];
  const text = fc.array(
    fc.constantFrom(...pieces, '{"msg":"m"}', '[WARN] a - b', '         | c', `${T} `),
    { maxLength: 20 },
  );

  test('any text reads the same in any chunks', async () => {
    await fc.assert(
      fc.asyncProperty(text, fc.integer({ min: 1, max: 9 }), async (parts, size) => {
        expect(await read(parts.join(''), { size })).toEqual(await read(parts.join('')));
      }),
      runs(1500),
    );
  });

  test('any bytes give records or a warning, never a fault', async () => {
    const mark = fc.constantFrom(
      [],
      [0xff, 0xfe],
      [0xfe, 0xff],
      [0x1f, 0x8b],
      [0x1f, 0x8b, 8, 0],
      [0xff, 0xfe, 0, 0],
    );
    await fc.assert(
      fc.asyncProperty(mark, fc.uint8Array({ maxLength: 60 }), async (start, bytes) => {
        for (const draft of await read([...start, ...bytes])) {
          expect(draft.message ?? draft.data).toBeDefined();
        }
      }),
      runs(600),
    );
  });

  test('any cells survive a CSV writer', async () => {
    const cell = fc
      .array(fc.constantFrom('a', '"', ',', ';', '\n', ' ', '漢', '{'), { maxLength: 6 })
      .map((parts) => `${parts.join('')}.`);
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(cell, cell), { minLength: 1 }),
        fc.constantFrom(',', ';', '\t'),
        async (rows, delimiter) => {
          const csv = Papa.unparse(
            [['level', 'message', 'note'], ...rows.map((row) => ['ok', ...row])],
            { delimiter },
          );
          expect(await read(csv)).toEqual(
            rows.map(([message, note]) => ({ level: 'OK', message, data: { note } })),
          );
        },
      ),
      runs(500),
    );
  });
});

test('sharing the context of stored events gives what parsing each line gives', () => {
  const ci = fc.constantFrom({ job: 'a' }, { job: 'a', matrix: { n: 1 } }, {}, 5, undefined);
  const outcome = (parse, line) => {
    try {
      return stringifyJson(parse(line));
    } catch (error) {
      return error.message;
    }
  };
  fc.assert(
    fc.property(ci, ci, fc.nat(60), fc.nat(2), (inner, outer, at, cut) => {
      const whole = JSON.stringify({ v: 1, id: 'x', data: { a: 1, ci: inner }, ci: outer });
      const line = whole.slice(0, at) + whole.slice(at + cut);
      expect(outcome(parseStoredEvent, line)).toBe(outcome(parseJson, line));
    }),
    runs(1000),
  );
});
