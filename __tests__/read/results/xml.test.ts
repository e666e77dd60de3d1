import { describe, expect, test } from '@jest/globals';
import { eventsOf, read, repository } from './read.js';

const suite = (body, attributes = '') => `<testsuite name="s" ${attributes}>${body}</testsuite>`;
const failing = (body, attributes = 'classname="Cart" name="total"') =>
  suite(`<testcase ${attributes}>${body}</testcase>`);
const PASS = '<testcase classname="Cart" name="adds"/>';
const PASSED = 'OK tests passed: Cart.adds';
const missing = (place, damage, format = 'JUnit XML') =>
  `ERR tests: ${place}: the ${format} is ${damage}, so results may be missing`;

describe('JUnit XML', () => {
  test('a failed test has its message and trace as output, and the summary comes last', async () => {
    const events = await eventsOf(
      suite(`<testcase classname="Cart" name="total" time="1,250.5">
        <failure message="81 is not 90">
          at Cart.total(Cart.java:4)&#xD;
    at Cart.main(Cart.java:9)
        </failure><system-out>noise</system-out></testcase>`),
    );
    expect(JSON.parse(JSON.stringify(events))).toEqual([
      {
        v: 1,
        ts: '1970-01-01T00:00:00.000Z',
        level: 'ERR',
        component: 'tests',
        message: 'Cart.total',
        durationMs: 1_250_500,
        causes: [{ text: '81 is not 90' }],
        output: '81 is not 90\n\nat Cart.total(Cart.java:4)\n    at Cart.main(Cart.java:9)',
        test: 'failed',
      },
      {
        v: 1,
        ts: '1970-01-01T00:00:00.000Z',
        level: 'INFO',
        component: 'tests',
        message: '1 failed',
        durationMs: 1_250_500,
      },
    ]);
  });

  test.each([
    ['an empty failure', '<failure/>', '', 'ERR tests failed: Cart.total'],
    ['only a type', '<error type="Timeout"/>', '', 'ERR tests failed: Cart.total => Timeout'],
    [
      'a skip and a failure',
      '<skipped/><error message="teardown"/>',
      '',
      'ERR tests failed: Cart.total => teardown',
    ],
    [
      'a rerun that failed',
      '<rerunFailure message="again"/>',
      '',
      'ERR tests failed: Cart.total => again',
    ],
    [
      'a rerun that passed',
      '<flakyFailure message="once"/>',
      '',
      'WARN tests flaky: Cart.total => once',
    ],
    [
      "CTest's status",
      '<system-out>81 is not 90</system-out>',
      'status="fail"',
      'ERR tests failed: Cart.total => 81 is not 90',
    ],
    ['a status of not run', '', 'status="notrun"', 'SKIP tests skipped: Cart.total'],
    ['a negative time', '', 'time="-1"', 'OK tests passed: Cart.total'],
  ])('%s', async (_name, body, attributes, expected) => {
    const [line] = await read(failing(body, `classname="Cart" name="total" ${attributes}`));
    expect(line).toBe(expected);
  });

  test('a test without a qualified class is named after its suites', async () => {
    const nested = (attributes) =>
      `<testsuites><testsuite name="cart"><testsuite name="prices"><testcase name="adds up" ${attributes}/></testsuite></testsuite></testsuites>`;
    const names = [];
    for (const attributes of ['', 'classname="test"', 'classname="prices"', 'classname="a.Cart"']) {
      names.push((await eventsOf(nested(attributes)))[0].message);
    }
    expect(names).toEqual([...Array(3).fill('cart › prices › adds up'), 'a.Cart › adds up']);
  });

  test('a failure of the suite itself is an error', async () => {
    expect(await read(suite(`${PASS}<error message="no database"/>`, 'errors="1"'))).toEqual([
      PASSED,
      'ERR tests: s failed outside its tests => no database',
      'INFO tests: 1 passed, 1 error',
    ]);
  });

  test('totals that claim failures which no test shows are one error', async () => {
    const text = `<testsuites failures="2">${suite(PASS, 'failures="2"')}</testsuites>`;
    expect(await read(text)).toEqual([
      PASSED,
      'ERR tests: in: the suite "s" counts 2 failures that no test shows',
      'INFO tests: 1 passed, 1 error',
    ]);
  });

  test("totals that count a flaky test's attempts are not an error", async () => {
    const text = suite(
      '<testcase classname="Cart" name="total"><flakyError/></testcase>',
      'errors="1"',
    );
    expect(await read(text)).toEqual(['WARN tests flaky: Cart.total', 'OK tests: 1 flaky']);
  });

  test.each([
    '<testsuites/>',
    suite('', 'tests="0"'),
    '<TestRun/>',
    '<test-run/>',
    '<assemblies/>',
  ])('%s holds no tests', async (text) =>
    expect(await read(text)).toEqual(['WARN tests: in holds no tests']),
  );
});

describe('sources', () => {
  const files = [
    'a/com/acme/Cart.java',
    'a/com/acme/CartTest.java',
    'a/com/acme/Assert.java',
    'tests/test_cart.py',
    'web/src/cart.js',
    'api/src/cart.js',
    'cart_test.go',
    'shop/cart_test.go',
    'node_modules/chai/index.js',
  ];
  const root = repository(files);

  test.each([
    [
      'a library class that shares its name with one of ours',
      'at org.junit.Assert.fail(Assert.java:8)\nat com.acme.Cart.total(Cart.java:4)',
      '',
      { file: files[0], line: 4 },
    ],
    ['a Java class', 'no', 'classname="com.acme.CartTest$Nested"', { file: files[1] }],
    ['a Python class', 'no', 'classname="tests.test_cart.TestCart"', { file: files[3] }],
    [
      'a Go package',
      'cart_test.go:7: no',
      'classname="example.com/m/shop"',
      { file: 'shop/cart_test.go', line: 7 },
    ],
    ["a container's path", 'at total (/app/web/src/cart.js:4:2)', '', { file: files[4], line: 4 }],
    [
      'a stated file',
      'at total (web/src/cart.js:4:2)',
      'file="tests/test_cart.py" line="9"',
      { file: files[3], line: 9 },
    ],
    ['an ambiguous path', 'at total (src/cart.js:4:2)', '', undefined],
    [
      'a file that a message only mentions',
      'expected web/src/cart.js:4 to be listed',
      '',
      undefined,
    ],
    ['a dependency', 'at total (node_modules/chai/index.js:4:2)', '', undefined],
  ])('%s', async (_name, trace, attributes, source) => {
    const [event] = await eventsOf(
      failing(`<failure>${trace}</failure>`, `name="t" ${attributes}`),
      { root },
    );
    expect(event.source).toEqual(source);
  });

  test('an ambiguous path is resolved next to the results file', async () => {
    const text = failing('<failure>at total (src/cart.js:4:2)</failure>');
    const [event] = await eventsOf(text, { root, name: 'api/reports/junit.xml' });
    expect(event.source).toEqual({ file: 'api/src/cart.js', line: 4 });
  });
});

describe('TRX', () => {
  const run = (results, summary = '') =>
    `<TestRun><Results>${results}</Results>${summary}</TestRun>`;
  const result = (outcome) => `<UnitTestResult testId="1" testName="Adds" outcome="${outcome}"/>`;
  const summary = (outcome, text) =>
    `<ResultSummary outcome="${outcome}"><RunInfos><RunInfo outcome="Error"><Text>${text}</Text></RunInfo></RunInfos></ResultSummary>`;

  test.each([
    ['Timeout', 'ERR tests failed: Adds'],
    ['InProgress', 'ERR tests failed: Adds => The test started and never ended'],
    ['Splendid', 'ERR tests failed: Adds => The outcome "Splendid" is not one that we know'],
    ['Inconclusive', 'SKIP tests skipped: Adds'],
  ])('%s', async (outcome, expected) => {
    expect((await read(run(result(outcome))))[0]).toBe(expected);
  });

  test('a crash is an error, though every test listed has passed', async () => {
    const text = 'The active test run was aborted. Reason: Test host process crashed';
    expect(await read(run(result('Passed'), summary('Failed', text)))).toEqual([
      'OK tests passed: Adds',
      `ERR tests: The test run was aborted => ${text}`,
      'INFO tests: 1 passed, 1 error',
    ]);
  });

  test('a failed test that the summary repeats counts once', async () => {
    expect(await read(run(result('Failed'), summary('Failed', 'Adds [FAIL]')))).toEqual([
      'ERR tests failed: Adds',
      'INFO tests: 1 failed',
    ]);
    expect((await read(run(result('Passed'), summary('Failed', 'no adapter'))))[1]).toBe(
      'ERR tests: The test run failed outside its tests => no adapter',
    );
  });

  test('the definitions may come first', async () => {
    const definitions =
      '<TestDefinitions><UnitTest id="1"><TestMethod className="Shop.Cart"/></UnitTest></TestDefinitions>';
    const [line] = await read(
      `<TestRun>${definitions}<Results>${result('Passed')}</Results></TestRun>`,
    );
    expect(line).toBe('OK tests passed: Shop.Cart.Adds');
  });
});

test.each([
  ['<test-run result="Failed" label="Cancelled">', 'the run counts 1 failure'],
  ['<test-results errors="1" invalid="1">', 'the run counts 2 failures'],
])('NUnit: %s is an error', async (start, claim) => {
  const end = `</${start.slice(1).split(' ')[0]}>`;
  const lines = await read(`${start}<test-case name="Adds" executed="True" success="True"/>${end}`);
  expect(lines.slice(0, 2)).toEqual([
    'OK tests passed: Adds',
    `ERR tests: in: ${claim} that no test shows`,
  ]);
});

test('Checkstyle: a clean file is OK, and a finding without a severity is an error', async () => {
  const report = (body) => `<checkstyle><file name="a.go">${body}</file></checkstyle>`;
  expect(await read(report(''))).toEqual(['OK lint: No findings']);
  const body =
    '<error line="0" message="unchecked" source="errcheck"/><error severity="ignore"/><exception>boom</exception>';
  expect(await read(report(body))).toEqual([
    'ERR lint: unchecked [errcheck] @ a.go',
    'ERR lint: The check ended in an exception @ a.go',
    'INFO lint: 2 errors, 1 suppressed',
  ]);
});

describe('irregular XML', () => {
  test('control characters, raw or as references, are accepted', async () => {
    const body =
      '<failure message="&#27;[31mno&#x1B;[0m &#55357;&#56832;">\x1b[1mat\x1b[0m \x01&#0;</failure>';
    const events = await eventsOf(failing(body));
    expect(events.map(({ level, output }) => [level, output])).toEqual([
      ['ERR', 'no 😀\n\nat \x01\0'],
      ['INFO', undefined],
    ]);
  });

  test('Windows-1252 is read, whatever the declaration says', async () => {
    const text = `<?xml version="1.0" encoding="ISO-8859-1"?>\n${suite('<testcase name="Größe"/>')}`;
    expect((await read(Buffer.from(text, 'latin1')))[0]).toBe('OK tests passed: s › Größe');
  });

  test.each(['<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;">', '<!ENTITY b SYSTEM "package.json">'])(
    'an entity is not expanded, and may hide a failure: %s',
    async (entities) => {
      const text = `<?xml version="1.0"?>\n<!DOCTYPE testsuite [${entities}]>\n${suite('<testcase name="&b;"/>')}`;
      expect(await read(text)).toEqual([
        'OK tests passed: s › &b;',
        missing('in:3', 'malformed (invalid character entity)'),
        'INFO tests: 1 passed, 1 error',
      ]);
    },
  );

  test('what follows a syntax error is still read', async () => {
    const text = suite(`\n</oops>\n<testcase classname="Cart" name="total"><failure/></testcase>`);
    expect(await read(text)).toEqual([
      'ERR tests failed: Cart.total',
      missing('in:2', 'malformed (unexpected close tag)'),
      'INFO tests: 1 failed, 1 error',
    ]);
  });

  test.each([
    [
      'the rest of a longer file',
      `${suite(PASS)}me="x"><failure/></testcase></testsuite>`,
      'in:1',
      'malformed (text data outside of root node)',
    ],
    [
      'a test after the root',
      `${suite(PASS)}\n<testcase><failure/></testcase>`,
      'in:2',
      'malformed (more than one root)',
    ],
    ['the start of another document', `${suite(PASS)}\n<testsu`, 'in', 'cut off'],
    [
      'endless nesting',
      `<testsuite>${PASS}${'<a>'.repeat(500)}`,
      'in:1',
      'malformed (max tag depth exceeded)',
    ],
  ])('%s is an error', async (_name, text, place, damage) => {
    expect(await read(text)).toEqual([
      PASSED,
      missing(place, damage),
      'INFO tests: 1 passed, 1 error',
    ]);
  });

  test('documents in a row have one summary, after the text around them', async () => {
    const document = `<?xml version="1.0"?>\n${suite(PASS, 'time="1"')}\n<!-- end -->\n`;
    expect(await read(`Running\n${document}${document}Done in 2s\n{"msg":\n`)).toEqual([
      'INFO app: Running',
      PASSED,
      PASSED,
      'INFO app: Done in 2s',
      'WARN status: in:9: not valid JSON @ in:9',
      'OK tests: 2 passed (2000)',
    ]);
  });

  test('a file that ends before its root is an error', async () => {
    expect((await read('<?xml version="1.0"?>\n<testsu'))[0]).toBe(missing('in', 'cut off', 'XML'));
    expect((await read('\n', { name: 'junit.xml' }))[0]).toBe(
      missing('junit.xml', 'empty', 'file'),
    );
    expect(await read('', { name: 'app.log' })).toEqual([]);
  });

  test('other XML gets a warning, and loses no line', async () => {
    const lines = await read('<?xml version="1.0"?>\n<phpunit>\n<testsuites/>\n</phpunit>\n');
    expect(lines).toEqual([
      'WARN status: in: <phpunit> is no format of test results or findings that we know, so this XML is read as text, and a failure in it would go unseen @ in',
      ...['<?xml version="1.0"?>', '<phpunit>', '<testsuites/>', '</phpunit>'].map(
        (line) => `INFO app: ${line}`,
      ),
    ]);
  });
});
