import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Job, commandsIn } from '../support/job.js';
import { noise } from '../support/values.js';

const sample = (name) => fs.readFileSync(`__tests__/read/results/samples/${name}`, 'utf8');
const GREEN = `<testsuite time="41"><testcase classname="Cart" name="adds"/>
<testcase classname="Cart" name="ships"><skipped/></testcase></testsuite>`;

describe.each([24, 20])('on Node %i', (node) => {
  test('a failed test fails the step, with an annotation at its line', async () => {
    const job = new Job({ node }).write({
      'junit.xml': sample('phpunit.xml'),
      'php/CartTest.php': '',
    });
    const { code, stdout, outputs } = await job.step({ from: 'junit.xml', 'fail-on': 'err' });
    expect(code).toBe(1);
    expect(stdout.split('\n').filter((line) => line.startsWith('['))).toEqual([
      '[ERR ] tests        - CartTest.testDiscount (0ms)',
      '[INFO] tests        - 1 failed, 1 passed (3ms)',
    ]);
    expect(commandsIn(stdout)[0]).toMatch(
      /^::error title=tests,file=php\/CartTest.php,line=5::.*81 is identical to 90/,
    );
    expect(JSON.parse(outputs.counts)).toMatchObject({ ERR: 1, OK: 1 });
    expect(job.events().map((event) => event.test)).toEqual(['passed', 'failed', undefined]);
  });
});

test('a green file is one line, under the component that the user gives', async () => {
  const job = new Job({ actions: false }).write({ 'junit.xml': GREEN });
  expect(await job.cli(['log', '--fail-on', 'warn', 'junit.xml'])).toMatchObject({
    code: 0,
    stdout: '[OK  ] tests        - 1 passed, 1 skipped (41.0s)\n',
    stderr: '',
  });
  expect((await job.cli(['log', '-c', 'app', 'junit.xml'])).stdout).toBe(
    '[OK  ] app          - 1 passed, 1 skipped (41.0s)\n',
  );
});

test('a finding shows its rule and its place in the repository', async () => {
  const job = new Job({ actions: false }).write({ 'eslint.json': sample('eslint.json') });
  expect((await job.cli(['log', '-c', 'checks', 'eslint.json'])).stdout.split('\n')[1]).toBe(
    "[ERR ] eslint       - 'missing' is not defined. rule=no-undef file=src/lint.js line=2",
  );
});

test('a report on a results file fails, and says why', async () => {
  const job = new Job().write({ 'jest.json': sample('jest-npm.txt'), 'test/cart.test.js': '' });
  const { outputs, summary } = await job.step({ mode: 'report', from: 'jest.json' });
  expect(outputs.status).toBe('err');
  expect(summary).toContain('applies the discount once');
  expect(summary).toContain('Received: 81');
  expect(summary).toContain('test/cart.test.js#L5');
});

test('on a pipe, results may come long after a banner, and a failure is printed at once', async () => {
  const started = new Job({ actions: false }).startCli(['log', '--fail-on', 'err'], {
    input: 'open',
  });
  const send = (Action, Test) =>
    started.child.stdin.write(`${JSON.stringify({ Action, Package: 'shop', Test })}\n`);
  started.child.stdin.write('go: downloading example.com/money v1.2.0\n');
  await started.printed('downloading');
  send('run', 'TestTotal');
  send('fail', 'TestTotal');
  await started.printed('[ERR ] tests        - shop › TestTotal\n');
  send('fail');
  started.child.stdin.end();
  const { code, stdout } = await started.done;
  expect([code, stdout.split('\n').at(-2)]).toEqual([1, '[INFO] tests        - 1 failed']);
});

test("a test's text is redacted, and cannot act as a command", async () => {
  const secret = `${noise(20)}<&>${noise(21)}`;
  const spelled = secret.replace('<&>', '&lt;&amp;&#62;');
  const job = new Job({ env: { STATUS_SECRETS: secret } }).write({
    'junit.xml': `<testsuite><testcase name="a ${spelled}&#10;::warning::b"><failure message="${spelled}">
::stop-commands::x
${noise(20)}<![CDATA[<&>]]>${noise(21)}</failure></testcase></testsuite>`,
  });
  const { stdout } = await job.step({ from: 'junit.xml' });
  const { summary } = await job.step({ mode: 'report' });
  const published = stdout + summary + JSON.stringify(job.events());
  expect(published).toContain('stop-commands');
  expect([20, 21].filter((length) => published.includes(noise(length)))).toEqual([]);
  expect(commandsIn(stdout).filter((line) => !line.startsWith('::error '))).toEqual([]);
});
