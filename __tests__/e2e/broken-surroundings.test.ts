import { describe, expect, test } from '@jest/globals';
import { withoutTimes } from '../support/job.js';
import { isLinux, jobWithStatus } from '../support/run.js';

const linux = isLinux ? test.concurrent : test.skip;
const told = (job) => job.events().map(({ level, message }) => `${level} ${message}`);

describe('a command whose output cannot be delivered has failed', () => {
  const lostOutput = (reason) => `Work could not write its output: ${reason}`;
  const FULL = lostOutput('the disk is full (ENOSPC)');

  linux.each([
    ['echo one', '>/dev/full', 1],
    ['yes', '>/dev/full', 1],
    ['sh -c "echo one; exit 3"', '>/dev/full', 3],
    ['sh -c "echo one >&2"', '2>/dev/full', 1],
  ])('%s %s, which is not retried', async (command, redirection, exitCode) => {
    const job = jobWithStatus();
    const { code } = await job.shell(
      `status run -m Work --stderr --retries 1 -- ${command} ${redirection}`,
    );
    expect([code, told(job)]).toEqual([exitCode, ['DEBUG Work', `ERR ${FULL}`]]);
    expect(job.events()[1].output).toBe(exitCode === 1 ? undefined : 'one');
  });

  test.concurrent('when only its last write is cut short', async () => {
    const job = jobWithStatus({ actions: false }).write({ data: 'x'.repeat(10_000) });
    const { code, stderr } = await job.shell(
      'ulimit -f 8; status run -m Work --stderr -- cat data >out',
    );
    expect([code, withoutTimes(stderr)]).toEqual([
      1,
      `[ERR ] app          - ${lostOutput('the file has reached its size limit (EFBIG)')} (T) exitCode=1\n`,
    ]);
  });

  test.concurrent('but a reader that wants no more is no failure', async () => {
    const job = jobWithStatus();
    await job.shell(
      `status run -m Work --stderr -- sh -c 'until [ -e left ]; do sleep 0.1; done; echo one' | { exec <&-; touch left; }`,
    );
    expect(told(job)).toEqual(['DEBUG Work', 'OK Work']);
  });
});

describe('with fail-on, unread input is no pass', () => {
  const MANY = "yes 'info;app;all is well' | head -n 50000";
  const underHead = async (before, args) => {
    const job = jobWithStatus({ actions: false });
    await job.shell(`{ ${MANY}; echo 'err;db;Broken'; } >in; ${MANY} >fine`);
    const { stderr } = await job.shell(
      `${before} { status log ${args}; echo $? >code; } | head -1`,
    );
    return [Number(job.read('code')), stderr];
  };
  const FAILING = 'status: Failing: the status is err, and --fail-on is err.\n';
  const UNREAD =
    'status: warning: stdin was not read to its end, since standard output was closed.\n' +
    'status: Failing: --fail-on cannot pass the unread rest of stdin.\n';

  test.concurrent.each([
    ['', 'in --fail-on err', [1, FAILING]],
    ['', '--fail-on err <in', [1, FAILING]],
    ['', 'fine --fail-on err', [0, '']],
    ['cat in |', '--fail-on err', [1, UNREAD]],
    ['yes |', '--fail-on err --level info', [1, UNREAD]],
    ['cat in |', '', [0, '']],
  ])('%s status log %s | head -1', async (before, args, expected) => {
    expect(await underHead(before, args)).toEqual(expected);
  });

  test.concurrent('a file after the pipe is still read', async () => {
    const job = jobWithStatus().write({ in: 'err;db;Broken\n' });
    await job.shell("yes 'info;a;b' | status log - in | head -1");
    expect(told(job)).toContain('ERR Broken');
  });
});

describe('a pattern that is too slow withholds only its text', () => {
  const LONG = 'QUJD'.repeat(50_000);
  const env = { STATUS_REDACT_PATTERNS: '\\S+@corp\\.com' };
  const WARNING =
    '::warning::redact-patterns: pattern 1 needed more than 3 seconds, so the text that it could not ' +
    'check is shown as [withheld]. Bound its repeats, as in \\S{1,64}, and avoid nested ones such as (a+)+.\n';

  test('status run keeps its retry, its event and its exit code', async () => {
    const job = jobWithStatus({ env }).write({ out: `${LONG}\nError: no user kim@corp.com\n` });
    const { code, stderr } = await job.shell(
      `status run -m Work --retries 1 --retry-wait 0 -- sh -c 'cat out; exit 3'`,
    );
    expect([code, stderr]).toEqual([3, WARNING]);
    const output = '[withheld]\nError: no user ***';
    expect(job.events()).toMatchObject([
      { level: 'DEBUG' },
      { level: 'WARN', output },
      { level: 'ERR', output, causes: [{ text: 'Error: no user ***' }] },
    ]);
  });

  test('a report has all the rest, and does not look green', async () => {
    const job = jobWithStatus({ env }).write({
      in: `ok;mail;Sent to kim@corp.com\nlevel=info msg=start blob=${LONG}\nok;db;Migrated\n`,
    });
    const { code, stderr } = await job.shell('status report in --export r.csv --export r.json');
    expect([code, stderr, JSON.parse(job.read('r.json')).status]).toEqual([0, WARNING, 'warn']);
    const rows = job.read('r.csv').trim().split('\n').slice(1);
    expect(rows.map((row) => row.split(',').slice(1, 4).join(' '))).toEqual([
      'OK mail Sent to ***',
      'INFO app [withheld]',
      'OK db Migrated',
      'WARN status "Some text was withheld',
    ]);
  });
});

describe('what cannot be written or found is named', () => {
  test.concurrent.each(['OUTPUT', 'STEP_SUMMARY'])(
    'GITHUB_%s, and the rest is done',
    async (name) => {
      const job = jobWithStatus().write({ file: '' });
      const path = job.path('file/below');
      const { code, stdout } = await job.step(
        { mode: 'report', events: 'err;db;Broken', export: 'r.md' },
        { env: { [`GITHUB_${name}`]: path } },
      );
      expect([code, stdout.split('\n').at(-2), job.files()]).toEqual([
        1,
        `::error::Cannot write GITHUB_${name} ("${path}"): a part of the path is a file, not a folder (ENOTDIR).`,
        ['file', 'r.md'],
      ]);
    },
  );

  linux.each(['--version', '--help', 'log --help'])('%s on a full disk', async (args) => {
    expect(await jobWithStatus().shell(`status ${args} >/dev/full`)).toMatchObject({
      code: 1,
      stderr: 'status: Cannot write to standard output: the disk is full (ENOSPC).\n',
    });
  });

  const inDeleted = (job, args) => job.shell(`mkdir d; cd d; rmdir ../d; "$N" "$S" ${args}`);
  const DELETED = 'The working folder has been deleted. Change to one that exists.\n';

  test.concurrent('a deleted working folder, where it is needed', async () => {
    const [home, ci] = [jobWithStatus({ actions: false }), jobWithStatus()];
    expect(await inDeleted(home, 'ok Fine')).toMatchObject({
      code: 1,
      stderr: `status: ${DELETED}`,
    });
    expect(await inDeleted(ci, 'log in')).toMatchObject({ code: 1, stderr: `::error::${DELETED}` });
  });

  test.concurrent('with a workspace, a failure is stored without it', async () => {
    const job = jobWithStatus().write({ 'a.log': 'err;db;Down\n' });
    await inDeleted(job, 'err Broken');
    await inDeleted(job, 'log "$GITHUB_WORKSPACE/*.log"');
    expect((await inDeleted(job, 'run -m Work false')).code).toBe(1);
    expect(told(job)).toEqual(['ERR Broken', 'ERR Down', 'DEBUG Work', 'ERR Work failed']);
  });
});
