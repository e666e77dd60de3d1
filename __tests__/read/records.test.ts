import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { brief, read, readExactly } from '../support/read.js';
import { jsonl, runs } from '../support/values.js';

const T = '2026-03-01T10:00:00.000Z';
const one = async (record) => (await read(jsonl([record])))[0];

test.each([
  [{ level: 400, level_name: 'ERROR' }, 'ERR'],
  [{ level: 100, level_name: 'DEBUG' }, 'DEBUG'],
  [{ level: 300, message: 'm' }, 'WARN'],
  [{ level: 30, severity: 'ERROR' }, 'ERR'],
  [{ level: 'audit', severity: 'error' }, 'ERR'],
  [{ level: 40, levelname: 'ERROR' }, 'ERR'],
  [{ levelno: 40, msg: 'm' }, 'ERR'],
  [{ level: 40, msg: 'm' }, 'WARN'],
  [{ severityText: 'ERROR' }, 'ERR'],
  [{ SeverityNumber: 13 }, 'WARN'],
  [{ '@level': 'error' }, 'ERR'],
  [{ log: { level: 'error' } }, 'ERR'],
  [{ level: { levelStr: 'ERROR' } }, 'ERR'],
  [{ '@fields': { lvl: 'FATAL' } }, 'ERR'],
  [{ PRIORITY: '3' }, 'ERR'],
  [{ PRIORITY: '6' }, 'INFO'],
  [{ priority: 3 }, undefined],
  [{ s: 'E' }, 'ERR'],
  [{ s: 'F', age: 30 }, undefined],
  [{ level: 3 }, 'ERR'],
  [{ level: 2, short_message: 'm' }, 'ERR'],
  [{ level: 7, short_message: 'm' }, 'DEBUG'],
  [{ level: 1, reqId: 'r', app: 'files', remoteAddr: '' }, 'INFO'],
  [{ LogLevel: 3, Category: 'c' }, 'WARN'],
  [{ Level: 2, ProviderName: 'p' }, 'ERR'],
  [{ level: 3, tag: '', args: [] }, 'INFO'],
  [{ severity: 4, facility: 1 }, 'WARN'],
  [{ level: 1, msg: 'm' }, undefined],
  [{ level: 3, player: 'p' }, undefined],
  [{ '@t': T, '@m': 'm' }, 'INFO'],
  [{ status: 'completed', conclusion: 'timed_out' }, 'ERR'],
  [{ Result: '❌ Failed' }, 'ERR'],
  [{ name: 'n', success: false }, 'ERR'],
  [{ level: 'info', status: 'failed' }, 'INFO'],
  [{ status: 500 }, undefined],
  [{ status: 'active' }, undefined],
  [{ log: 'ERROR db down\n', stream: 'stderr', time: T }, 'ERR'],
  [{ message: '0 errors' }, undefined],
])('%j is %s', async (record, level) => {
  expect((await one(record)).level).toBe(level);
});

test.each([
  [{ t: { $date: T }, s: 'E', c: 'db', msg: 'down' }],
  [{ __REALTIME_TIMESTAMP: '1772359200000000', PRIORITY: '3', _COMM: 'db', MESSAGE: 'down' }],
  [{ timestamp: 1772359200, level: 3, component: 'db', short_message: 'down' }],
  [{ instant: { epochSecond: 1772359200 }, level: 'ERROR', loggerName: 'db', message: 'down' }],
  [{ '@timestamp': T, level: 'ERROR', logger_name: 'db', message: 'down' }],
  [{ L: 'ERROR', T, logger: 'db', M: 'down' }],
])('%j has all its parts read', async (record) => {
  expect(await one(record)).toMatchObject({
    ts: T,
    level: 'ERR',
    component: 'db',
    message: 'down',
  });
});

test("OpenTelemetry's envelope gives an event for each record", async () => {
  const attribute = (key, value) => ({ key, value });
  const logRecords = [
    {
      timeUnixNano: '1772359200000000000',
      severityNumber: 17,
      body: { stringValue: 'down' },
      attributes: [
        attribute('level', { stringValue: 'info' }),
        attribute('ports', { arrayValue: { values: [{ intValue: 80 }] } }),
        attribute('exception.stacktrace', { stringValue: 'at open' }),
      ],
    },
    { timeUnixNano: '0', severityText: 'Info', body: { stringValue: 'up' } },
  ];
  const resource = { attributes: [attribute('service.name', { stringValue: 'db' })] };
  const envelope = { resourceLogs: [{ resource, scopeLogs: [{ logRecords }] }] };
  expect(await read(JSON.stringify(envelope, null, 2))).toEqual([
    {
      ts: T,
      level: 'ERR',
      component: 'db',
      message: 'down',
      output: 'at open',
      data: { 'attributes.level': 'info', ports: [80], severityNumber: 17 },
    },
    { level: 'INFO', component: 'db', message: 'up' },
  ]);
});

test.each([
  [{ msg: { reason: 'disk full' } }, '{"reason":"disk full"}', undefined],
  [{ err: { message: 'disk full' } }, 'disk full', undefined],
  [{ error: 'disk full' }, 'disk full', undefined],
  [{ msg: 'm', err: { message: 'disk full' } }, 'm', 'disk full'],
  [{ msg: 'm', Error: { Message: 'disk full', Stack: 'at a' } }, 'm', 'disk full\nat a'],
  [{ msg: 'm', err: { message: 'disk full', stack: 'E: disk full' } }, 'm', 'E: disk full'],
])('the reason of %j is not hidden', async (record, message, output) => {
  const draft = await one({ level: 50, ...record });
  expect([draft.message, draft.output]).toEqual([message, output]);
});

test.each([
  ['2026-03-01', '10:00:00'],
  ['01.03.2026', '10:00'],
  ['2026-03-01T00:00:00', '11:00 AM +01:00'],
])('the date %s and the time %s make one', async (date, time) => {
  expect(await read(`Date,Time,Level,Message\n${date},${time},ok,m`)).toEqual([
    { ts: T, level: 'OK', message: 'm' },
  ]);
});

test('any object gives a draft that keeps every value', async () => {
  const key = fc.constantFrom(
    ...'level msg message status s t time date err error stack data PRIORITY text record 7'.split(
      ' ',
    ),
  );
  const value = fc.constantFrom('kept', 3, null, true, [], ['kept'], { message: 'kept' });
  const count = (json) => json.split('kept').length - 1;
  await fc.assert(
    fc.asyncProperty(fc.dictionary(key, value, { minKeys: 1 }), async (record) => {
      const line = JSON.stringify(record);
      expect(count(await readExactly(line))).toBeGreaterThanOrEqual(count(line));
    }),
    runs(1500),
  );
});

describe('tables', () => {
  const csv = (text) => read(text, { name: 'in.csv' });

  test('a status column gives the level', async () => {
    expect(await read('name,status,message\ndns,failed,no answer\nweb,passed,up')).toEqual([
      { level: 'ERR', message: 'no answer', data: { name: 'dns', status: 'failed' } },
      { level: 'OK', message: 'up', data: { name: 'web', status: 'passed' } },
    ]);
  });

  test.each([
    ['host,level,message\n"a1", "err", "disk, full" ', 'disk, full'],
    ['"host", "level", "message"\n"a1", "err", "a ""full""\ndisk"', 'a "full"\ndisk'],
    ['host\tlevel\tmessage\na1\terr\t"Hi" she said', '"Hi" she said'],
    ['message,level,host\n"Hi" she said,err,a1', '"Hi" she said'],
    ['message\tlevel\thost\n"5 inch\terr\ta1', '"5 inch'],
  ])('the quotes of %j cost nothing', async (text, message) => {
    expect(await read(text)).toEqual([{ level: 'ERR', message, data: { host: 'a1' } }]);
  });

  test.each([
    'name,size,note,owner\na,1\nb,2',
    'Sizes\nname,size,note\na,1\nb,2',
    'Sizes, by name\nname,size,note\na,1,\nb,2,',
    'Sizes, by name, in March, final\nname,size\na,1\nb,2',
    'Sizes,March\nname;size\na;1\nb;2',
  ])('the header of %j is found', async (text) => {
    expect((await csv(text)).map(({ data }) => data.name + data.size)).toEqual(['a1', 'b2']);
  });

  test('a header stands even if every row has one cell', async () => {
    expect(await csv('name,size\na')).toEqual([{ data: { name: 'a', size: null } }]);
  });

  test('columns keep their order, whatever their names', async () => {
    const data = '[{"data":{"name":"a","2025":"1","10":"2","2024":"3"}}]';
    expect(await readExactly('name,2025,10,2024\na,1,2,3', { name: 'in.csv' })).toBe(data);
    expect(await readExactly('{"name":"a","2025":"1","10":"2","2024":"3"}')).toBe(data);
  });

  test('a line of a log is neither a header nor a title to leave out', async () => {
    expect((await read('ERROR db down,retrying\nINFO db up,done')).map(brief)).toEqual([
      'ERR - db down,retrying',
      'INFO - db up,done',
    ]);
    expect((await read('ERROR db down\nlevel,message\nok,m')).map(brief)).toEqual([
      'ERR - db down',
      'OK - m',
    ]);
  });
});
