import { describe, expect, test } from '@jest/globals';
import { judge } from '../../src/event/evidence.js';
import { judged } from '../support/judge.js';

const lines = async (...args) => (await judged(...args)).lines;
const MISSING = 'so results may be missing';
const VIEW_ADVICE = "A view's `level` can say what such records mean.";
const FAILURE_WARNING = `WARN status: in: a line without a level of its own speaks of a failure, which the verdict does not count. ${VIEW_ADVICE}`;

test('work has passed only if it was read to its end and its outcome is a pass', () => {
  const [warn, err] = ['WARN', 'ERR'].map((level) => ({ level, reason: level }));
  expect(judge({ end: 'reached', outcome: 'passed' })).toEqual({ hasPassed: true });
  expect(judge({ end: 'reached', outcome: 'failed' })).toEqual({ hasPassed: false });
  expect(judge({ end: warn, outcome: 'passed' })).toEqual({ hasPassed: false, gap: warn });
  expect(judge({ end: 'reached', outcome: warn })).toEqual({ hasPassed: false, gap: warn });
  expect(judge({ end: warn, outcome: err })).toEqual({ hasPassed: false, gap: err });
});

describe('a file whose name promises results', () => {
  const FORMATS = {
    'a.tap': 'TAP',
    'a.xml': 'XML of test results or findings',
    'a.trx': 'TRX',
    'a.sarif': 'SARIF',
    'a.SARIF.json': 'SARIF',
  };
  const NOT_RESULTS = [
    'sh: 1: bats: not found\n',
    '{"version":"2.1',
    '{}',
    '[]',
    'INFO up\n',
    'a,b\n1,2\n',
  ];

  test.each(Object.entries(FORMATS))(
    '%s is an error unless it holds results',
    async (name, kind) => {
      for (const text of NOT_RESULTS) {
        expect(await lines(text, { name, stake: { on: 'nothing' } })).toContain(
          `ERR tests: ${name}: the file is not ${kind}, ${MISSING}`,
        );
      }
    },
  );

  test.each([
    ['a.sarif', '{"version":"2.1.0","runs":[{"tool":{"driver":{"name":"x"}},"results":[]}]}', 'ok'],
    ['a.xml', '<checkstyle/>', 'ok'],
    ['coverage.xml', '<?xml version="1.0"?>\n<coverage line-rate="1"/>\n', 'warn'],
    ['coverage.xml', 'Wrote it\n<?xml version="1.0"?>\n<coverage line-rate="1"/>\n', 'warn'],
    ['a.trx', '<html><body>Bad Gateway</body></html>\n', 'err'],
    ['test-results.json', 'INFO up\n', 'warn'],
    ['test-results.json', '[]', 'empty'],
  ])('%s with %j is %s', async (name, text, status) => {
    expect((await judged(text, { name })).status).toBe(status);
  });
});

describe('results', () => {
  const TAP = ['1..2', 'ok 1 - a', 'not ok 2 - b'];
  const EXPECTED = ['OK tests: a', 'ERR tests: b', 'INFO tests: 1 failed, 1 passed'];
  const suite = (cases, attributes = '') => `<testsuite ${attributes}>${cases}</testsuite>\n`;

  test.each(['web-1  | ', '2026-03-01T10:00:00.1234567Z ', 'remote: ', '[INFO] '])(
    'TAP behind %j is read',
    async (prefix) => {
      const all = await lines(TAP.map((line) => `${prefix}${line}\n`).join(''));
      expect(all.filter((line) => line.includes(' tests: '))).toEqual(EXPECTED);
    },
  );

  test('from two services are kept apart, and the log of a third stays a log', async () => {
    const text = [
      'web-1  | 1..2',
      'web-2  | TAP version 13',
      'db-1   | ERROR:root:slow',
      'web-1  | ok 1 - a',
      'web-2  | not ok 1 - c',
      'web-1  | ok 2 - b',
      'web-2  | 1..1',
      '',
    ];
    expect(await lines(text.join('\n'))).toEqual([
      'ERR db-1: slow',
      'OK tests: a',
      'ERR tests: c',
      'OK tests: b',
      'INFO tests: 1 failed, 2 passed',
    ]);
  });

  test('may begin in the middle of a line', async () => {
    const xml = `<?xml version="1.0"?>${suite('<testcase name="b"><failure/></testcase>')}`;
    expect(await lines(`...F.${xml}`)).toEqual([
      'INFO app: ...F.',
      'ERR tests: b',
      'INFO tests: 1 failed',
    ]);
  });

  test.each([
    'INFO wrote <?xml version="1.0"?><testsuite name="a">',
    'INFO the pages are 1..3',
    '{"level":"info","msg":"<?xml version=\\"1.0\\"?><testsuite>"}',
  ])('are not read from %j, which only quotes them', async (line) => {
    expect((await judged(`${line}\nINFO done\n`)).lines).toHaveLength(2);
  });

  test.each(
    [
      [suite('<testcase name="a"/>', 'tests="40"'), 'the run'],
      [
        '{"numTotalTests":40,"testResults":[{"assertionResults":[{"title":"a","status":"passed"}]}]}',
      ],
      ['{"stats":{"tests":40,"passes":40},"tests":[],"passes":[{"title":"a"}]}'],
      ['{"results":{"summary":{"tests":40},"tests":[{"name":"a","status":"passed"}]}}'],
      ['{"examples":[{"full_description":"a","status":"passed"}],"summary":{"example_count":40}}'],
      ['<test-run total="40"><test-case name="a" result="Passed"/></test-run>'],
      [
        '<assemblies><assembly name="x" total="40"><test name="a" result="Pass"/></assembly></assemblies>',
        'the assembly "x"',
      ],
      [
        '<TestRun><Results><UnitTestResult testName="a" outcome="Passed"/></Results><ResultSummary><Counters total="40"/></ResultSummary></TestRun>',
      ],
    ].map(([text, subject = 'the run']) => [text, subject]),
  )('%j counts more tests than it lists', async (text, subject) => {
    expect(await lines(text)).toEqual([
      'OK tests: a',
      `WARN tests: in: ${subject} counts 40 tests but lists 1, ${MISSING}`,
      'INFO tests: 1 passed',
    ]);
  });

  test('skipped tests need not be listed', async () => {
    expect((await judged(suite('<testcase name="a"/>', 'tests="3" skipped="2"'))).status).toBe(
      'ok',
    );
  });

  const notRun = (why) =>
    `<testcase name="b" status="notrun"><skipped message="${why}"/></testcase>`;
  test.each([
    ['<testcase time="0.000" />', 'ERR', 'The test started and never ended'],
    [notRun('Unable to find executable'), 'ERR', 'Unable to find executable'],
    [notRun('Fixture dependency failed'), 'ERR', 'Fixture dependency failed'],
    [notRun('SKIP_RETURN_CODE=77'), 'SKIP', 'SKIP_RETURN_CODE=77'],
    ['<testcase name="b" status="notrun" result="suppressed"/>', 'SKIP', undefined],
    [
      '<testcase name="b" status="run" result="completed"><properties/></testcase>',
      'OK',
      undefined,
    ],
    ['<testcase name="b" status="lost"/>', 'WARN', 'The outcome "lost" is not one that we know'],
    [
      '<testcase name="b"><crash/></testcase>',
      'WARN',
      'The test holds <crash>, whose meaning we do not know',
    ],
  ])('%s is %s', async (element, level, output) => {
    const { events } = await judged(suite(element));
    expect([events[0].level, events[0].output]).toEqual([level, output]);
    expect(events.at(-1).level).toBe(level === 'OK' || level === 'SKIP' ? 'OK' : 'INFO');
  });

  test.each([
    ['1..3|ok 1|ok 2|ok 4', 'the plan is 3 tests, but test 3 is missing'],
    ['1..3|ok 1|ok 3|ok 3', 'the plan is 3 tests, but test 2 is missing'],
    ['1..1|    1..2|    ok 1|ok 1 - a', 'the plan of a subtest is 2 tests, but 1 ran'],
    ['1..3|ok 2|ok 3|ok 1', undefined],
    ['1..3|ok|ok 2|ok', undefined],
  ])('the numbers in %s are checked against the plan', async (tap, problem) => {
    const errors = (await lines(tap.replaceAll('|', '\n'))).filter((line) => /^ERR/.test(line));
    expect(errors).toEqual(problem ? [`ERR tests: in: ${problem}`] : []);
  });

  test.each([
    [['accepted', 'rejected'], 'err'],
    [['underReview', 'accepted'], 'err'],
    [[], 'err'],
    [['accepted', undefined], 'ok'],
  ])('a SARIF result whose suppressions are %j is %s', async (statuses, status) => {
    const suppressions = statuses.map((each) => ({ kind: 'external', status: each }));
    const results = [{ ruleId: 'r', level: 'error', suppressions }];
    expect((await judged(JSON.stringify({ runs: [{ results }] }))).status).toBe(status);
  });
});

describe('a log', () => {
  const CRASH = [
    'Shop.Cart.InvalidStateException: no cart',
    '   at Shop.Cart.Get() in Cart.cs:line 9',
  ];
  const behind = (prefix, texts) => texts.map((text) => `${prefix}${text}\n`).join('');

  test.each(['', '2026-03-01T10:00:00.784Z [api] ', 'api:start: '])(
    'has its traces read behind %j',
    async (prefix) => {
      const attached = await judged(behind(prefix, ['INFO up', ...CRASH, 'INFO down']));
      expect([attached.events[0].output, attached.lines.at(-1)]).toEqual([
        CRASH.join('\n'),
        FAILURE_WARNING,
      ]);
      const alone = await judged(behind(prefix, [...CRASH, 'INFO down']));
      expect(alone.events[0]).toMatchObject({ level: 'ERR', message: CRASH[0], output: CRASH[1] });
    },
  );

  test("does not give one program's exception to another's line", async () => {
    expect(await lines(`[db] WARN slow\n${behind('[api] ', CRASH)}`)).toEqual([
      'WARN db: slow',
      `ERR api: ${CRASH[0]}`,
    ]);
  });

  test.each([
    'the deploy failed',
    'web-1 exited with code 137',
    "cart.rb:3:in 'total': no cart (NoCart)",
    'Shop.NoCart: gone\n   at Shop.Cart.Get()',
    'says java.io.IOException: gone',
    'sh: 1: bats: not found',
    '  3 errors',
    'says not ok 2 - b',
  ])('with the line %j gets a warning', async (line) =>
    expect((await lines(`INFO a\n${line}\nINFO b\n`)).at(-1)).toBe(FAILURE_WARNING),
  );

  test.each([
    '0 errors',
    'no failures',
    'errors=0',
    'ran with --fail-fast',
    'src/error.js',
    'done',
  ])('with the line %j passes', async (line) =>
    expect((await judged(`INFO a\n${line}\nINFO b\n`)).status).toBe('ok'),
  );

  test.each([
    ['{"msg":"login failed","credentials":{"pin":"4829137"}}', 'login failed'],
    [`${['-----BEGIN', 'PRIVATE KEY-----'].join(' ')}\n${'Qx4829137'.repeat(6)}+FAILED+Zz`, '***'],
  ])('is redacted where a warning quotes it: %j', async (text, quoted) => {
    const { events, lines } = await judged(`INFO a\n${text}\n`);
    expect([lines.at(-1), events.at(-1).output]).toEqual([FAILURE_WARNING, quoted]);
    expect(JSON.stringify(events)).not.toContain('4829137');
  });

  test('that is only stored gets a warning only for a clear sign of failure', async () => {
    const stake = { on: 'events' };
    expect((await judged('it handles errors\ndone', { stake })).status).toBe('ok');
    expect((await judged('tests: 2 FAILED\n', { stake })).status).toBe('warn');
  });

  test('that ends in the middle of a line without a level may be cut off', async () => {
    expect((await lines('INFO a\n2026-03-01 10:00:00 ER')).at(-1)).toBe(
      'WARN status: in: the last line has no level and no line break, so it may be cut off.',
    );
  });

  test('that is empty gets a warning, and leaves the status empty', async () => {
    expect(await judged('\n')).toMatchObject({
      status: 'empty',
      told: ['in holds no records, so nothing in it is known to have passed.'],
    });
  });

  test.each([
    ['{"v":1,"id":"a","ts":"2026-03-01T10:00:00Z","level":"ERR","compo', 'ERR'],
    ['{"v":1,"id":"a","ts":"2026-03-01T10:00:00Z","level":"E', 'ERR'],
    ['{"v":2,"id":"a","ts":"","level":"ERR","component":"a","message":"m"}', 'ERR'],
    ['{"level":50,"msg":"db do', 'ERR'],
    ['{"name":"db","status":"failed","ms":', 'ERR'],
    ['{"v":1,"id":"a","ts":"2026-03-01T10:00:00Z","level":"OK","data":{"level":"ERR"', 'WARN'],
    ['{"v":1,"id":"a","ts":"2026', 'WARN'],
  ])('with the broken record %s has an %s', async (text, level) => {
    expect((await judged(text)).events.map((event) => event.level)).toEqual([level]);
  });

  test('with an error that is too large to read has an ERR', async () => {
    expect(await lines(`{"level":50,"msg":"${'x'.repeat(9e6)}"}\n`)).toEqual([
      'ERR status: in:1: the record is larger than the limit of 8 MiB',
    ]);
  });
});

describe('a table', () => {
  test('in TSV, quotes do not swallow the rows between them', async () => {
    expect(await lines('level\tmessage\nok\t"start\nerr\tdisk full\nok\tpipe is 20"\n')).toEqual([
      'OK app: "start',
      'ERR app: disk full',
      'OK app: pipe is 20"',
    ]);
  });

  test('in TSV, a quoted cell may still hold a stack trace', async () => {
    expect(await lines('level\tmessage\nerr\t"boom\n\tat Db.open"\n')).toEqual([
      'ERR app: boom\n\tat Db.open',
    ]);
  });

  test('in CSV, quotes that swallow a failed row give a warning', async () => {
    expect(await lines('level,message\nok,"start\nerr,disk full\nok,20"\n')).toEqual([
      'OK app: start\nerr,disk full\nok,20',
      'WARN status: in:2: a quoted cell holds what looks like a row that did not pass',
    ]);
  });

  test.each([
    ['db,\n', 'warn'],
    ['db', 'warn'],
    ['db,failed,twice\n', 'err'],
    ['"db,failed\n', 'err'],
    ['Traceback (most recent call last):\n', 'err'],
  ])('that ends in %j is %s', async (end, status) => {
    expect((await judged(`name,result\nweb,passed\n${end}`)).status).toBe(status);
  });
});

describe('a pause in a pipe', () => {
  const paused = (...pieces) => judged(pieces, { pauses: true });

  test('does not separate a header from its rows', async () => {
    const { events } = await paused(
      'Checks\n',
      'host,password\n',
      'db,swordfish\n',
      'web,marlin\n',
    );
    expect(events[1].data).toEqual({ host: 'db', password: '***' });
    expect((await paused('name,result\n', 'db,failed\n')).lines).toEqual(['ERR app: ']);
  });

  test('does not make an error of the trace under a warning', async () => {
    const { lines } = await paused('WARN retrying\n', 'Error: busy\n', '    at open (db.js:1:1)\n');
    expect(lines.slice(0, 2)).toEqual(['WARN app: retrying', 'INFO app: (continued)']);
    expect(lines.filter((line) => line.startsWith('ERR'))).toEqual([]);
  });

  test('does not make redaction forget the lines before it', async () => {
    const pieces = ['ERROR refused\n  ran: login --token k3y9x7w2\n', '  sent k3y9x7w2 twice\n'];
    const outputs = async (read) => (await read).events.map(({ output }) => output).join('\n');
    const expected = '  ran: login --token ***\n  sent *** twice';
    expect(await outputs(judged([pieces.join('')]))).toBe(expected);
    expect(await outputs(paused(...pieces))).toBe(expected);
  });
});
