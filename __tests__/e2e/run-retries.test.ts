import { describe, expect, test } from '@jest/globals';
import { Job } from '../support/job.js';
import { run } from '../support/run.js';

const retryOn = (conditions) => conditions.flatMap((each) => ['--retry-on', each]);

describe('--retry-on', () => {
  test.each([
    [['75'], 'exit 75', 2],
    [['75'], 'exit 7', 1],
    [['1', '75'], 'exit 75', 2],
    [['1, 75'], 'exit 75', 2],
    [['137'], 'kill -9 $$', 2],
    [['timeout'], 'exit 124', 1],
    [['/ECONNRESET|5\\d{2,2} /'], 'echo "npm error 503 Unavailable" >&2; exit 1', 2],
    [['/econnreset/'], 'echo ECONNRESET; exit 1', 1],
    [['/econnreset/i'], 'echo ECONNRESET; exit 1', 2],
    [['/^net error$/'], String.raw`printf 'a\r\n\033[31mnet\033[0m error\r\nb'; exit 1`, 2],
    [['/registry/left-pad/'], 'echo registry/left-pad; seq 100000; exit 1', 2],
    [['9', '/busy/'], 'echo busy; exit 1', 2],
    [['/busy/'], 'echo busy', 1],
  ])('%j after `%s` makes %d attempts', async (conditions, script, attempts) => {
    const job = new Job();
    await job.cli(run(script, '--retries', '1', '--retry-wait', '0', ...retryOn(conditions)));
    expect(job.events().at(-1).data?.attempts ?? 1).toBe(attempts);
  });

  test.each([
    ['timeout', 2],
    ['124', 2],
    ['1', 1],
  ])('%s after a time-out makes %d attempts', async (condition, attempts) => {
    const job = new Job();
    const flags = ['--timeout=50ms', '--retries=1', '--retry-wait=0', `--retry-on=${condition}`];
    const { code } = await job.cli(run('exec sleep 300', ...flags));
    expect([code, job.events().length - 1]).toEqual([124, attempts]);
  });

  test("looks at each attempt's own output, and says why it stops", async () => {
    const job = new Job();
    const script = '[ -e once ] && exit 2; : >once; echo busy; exit 1';
    const { code, stderr } = await job.cli(
      run(script, '--retries=5', '--retry-wait=0', '--retry-on=/busy/'),
    );
    expect([code, stderr, job.events().at(-1).data]).toEqual([
      2,
      'status: Not retried: --retry-on names no such failure.\n',
      { exitCode: 2, attempts: 2 },
    ]);
  });

  test('keeps the failure when a pattern never finishes', async () => {
    const job = new Job();
    const { code, stderr } = await job.cli(
      run(`echo ${'a'.repeat(60)}!; exit 3`, '--retries=1', '--retry-on=/(a+)+$/'),
    );
    expect([code, job.events()[1].level, stderr]).toEqual([
      3,
      'ERR',
      '::warning::Not retried: a pattern of --retry-on was still running after 3 seconds. Avoid nested repeats such as (a+)+.\n',
    ]);
  });

  test('warns without --retries', async () => {
    expect((await new Job().cli(run('true', '--retry-on=1'))).stderr).toBe(
      '::warning::--retry-on: has no effect without --retries.\n',
    );
  });
});

const NO_FAILURE = 'is not a failure. Use an exit code of 1 or more, timeout, or a /pattern/.';
test.each([
  ['--retry-on', 'ECONNRESET', `"ECONNRESET" ${NO_FAILURE}`],
  ['--retry-on', '0', `"0" ${NO_FAILURE}`],
  ['--retry-on', '//', `"//" ${NO_FAILURE}`],
  ['--retry-on', '/(/', '"/(/" is not a JavaScript regular expression: unterminated group.'],
  [
    '--retry-wait',
    '5s,soon',
    '"soon" is not a duration. Use a number and ms, s, m or h, such as 30s or 1h30m.',
  ],
  [
    '--retry-wait',
    '5s,',
    '"5s," has an empty item. Use durations with commas between, such as 5s,30s,2m.',
  ],
])('%s %s is refused before anything runs', async (flag, value, reason) => {
  expect(await new Job().cli(run('echo ran', '--retries=1', flag, value))).toMatchObject({
    code: 2,
    stdout: '',
    stderr: `::error::${flag}: ${reason}\n`,
  });
});

test('--retry-wait takes its values in turn', async () => {
  const job = new Job();
  const { child, printed, done } = job.startCli(
    run('exit 1', '--retries=9', '--retry-wait=0, 0,1h,0'),
  );
  await printed('Attempt 3');
  child.kill();
  await done;
  expect(job.events().at(-1).data.attempts).toBe(3);
});

test('its last value repeats', async () => {
  const job = new Job();
  await job.cli(run('exit 1', '--retries=3', '--retry-wait=0,300ms'));
  const [, , second, third, last] = job.events().map(({ ts }) => Date.parse(ts));
  expect(Math.min(third - second, last - third)).toBeGreaterThanOrEqual(299);
});

test('each retried attempt keeps its own diagnosis, under the one task', async () => {
  const job = new Job();
  const script = `[ -e once ] && E='port in use' || E='no database'; : >once; echo "Error: $E"; exit 1`;
  await job.cli(run(script, '--retries=1', '--retry-wait=0'));
  const [{ task }, ...rest] = job.events();
  expect(rest).toMatchObject(
    [
      ['WARN', 'Error: no database'],
      ['ERR', 'Error: port in use'],
    ].map(([level, text]) => ({ level, task, output: text, causes: [{ text }] })),
  );
});
