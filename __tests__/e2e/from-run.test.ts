import { describe, expect, test } from '@jest/globals';
import { Actions, SIGNATURE, jobOf } from '../support/actions.js';
import { TOKEN } from '../support/github.js';
import { Job, SHA, commandsIn } from '../support/job.js';
import { jsonl, noise, stored } from '../support/values.js';
import {
  BASE,
  TYPE_ERROR,
  OTHER_ERROR,
  passing,
  failing,
  running,
  onMain,
  report,
  serve,
  told,
} from '../support/from-run.js';

test('one step tells which legs failed, where and why', async () => {
  const jobs = ['linux', 'windows'].flatMap((os, at) =>
    [8, 17].map((jdk) => {
      const steps = [
        { name: `Set up JDK ${jdk}`, output: '##[error]A matcher took this for an error' },
        { name: 'Build', seconds: 20 },
      ];
      if (at === 1) Object.assign(steps[1], { conclusion: 'failure', output: TYPE_ERROR });
      return jobOf(at * 100 + jdk, `Build on ${os} with JDK ${jdk}`, steps);
    }),
  );
  const github = Object.assign(await serve(jobs), { pulls: [{ number: 5, sha: SHA }] });
  const { stdout, code, job } = await report(github, { comment: 'on-failure' });
  expect(stdout).toBe(`\
[ERR ] CI failed: 2 errors, 4 jobs (2 failed, 2 passed), 6 ok, 20.0s, c0ffee1, https://github.example/org/app/actions/runs/7

== Failures
[ERR ] Build        - Step failed exitCode=1
                    | ${TYPE_ERROR}
                    | only on windows, in Build on windows with JDK 8, Build on windows with JDK 17
                    | https://github.example/org/app/actions/runs/7/job/108#step:3:1

== Jobs
job                           result  Set up JDK …  Build
----------------------------  ------  ------------  -----
Build on windows with JDK 8   failed  OK            ERR
Build on windows with JDK 17  failed  OK            ERR
Build on linux with JDK 8     passed  OK            OK
Build on linux with JDK 17    passed  OK            OK

== Where the time went
${['linux with JDK 8', 'linux with JDK 17'].map((leg) => `20.0s  ■■■■■■■■■■■■  Build  Step succeeded  Build on ${leg}`).join('\n')}
${['windows with JDK 8', 'windows with JDK 17'].map((leg) => `20.0s  ■■■■■■■■■■■■  Build  Step failed     Build on ${leg}`).join('\n')}
`);
  expect(github.comments[0].body).toContain(
    '[Build on windows with JDK 17](https://github.example/org/app/actions/runs/7/job/117#step:3:1)',
  );
  expect([code, job.files()]).toEqual([0, ['r.json']]);
});

describe('the verdict', () => {
  test.each([
    ['all passed', [passing(1, 'a')], 'ok', 'passed'],
    ['only the reporting job', [], 'empty', 'empty'],
    [
      'a running job has failed already',
      [{ ...running(2, 'b'), steps: failing(2, 'b').steps }],
      'err',
      'failed',
    ],
    [
      'a job failed with no step',
      [passing(1, 'a', { conclusion: 'failure', steps: [], log: undefined })],
      'err',
      'failed',
    ],
    [
      'a job waits for approval',
      [passing(1, 'a', { conclusion: 'action_required', steps: [] })],
      'warn',
      'warned',
    ],
    ['all were skipped', [passing(1, 'a', { conclusion: 'skipped', steps: [] })], 'ok', 'skipped'],
    [
      'a job was cancelled in the queue',
      [passing(1, 'a', { conclusion: 'cancelled', steps: [] })],
      'err',
      'unfinished',
    ],
  ])('when %s', async (_name, jobs, status, verdict) => {
    expect((await report(await serve(jobs))).json).toMatchObject({ status, verdict });
  });

  test('a job that timed out shows its last output', async () => {
    const { markdown } = await report(
      await serve([
        passing(
          1,
          'e2e',
          {},
          { conclusion: 'cancelled', output: 'opening /cart\nwaiting for the browser' },
        ),
      ]),
    );
    expect(markdown).toMatch(
      /CI did not finish[^]*\*\*Build\*\* — Step was cancelled or timed out[^]*opening \/cart\nwaiting for the browser/,
    );
  });

  test.each([[403], [404]])(
    'a %i for the jobs is no pass, and names the permission',
    async (status) => {
      const github = Object.assign(await serve([]), { fault: () => [status] });
      const { code, outputs, stdout } = await report(github, { events: 'ok;a;b' });
      expect([code, outputs.status]).toEqual([1, 'err']);
      expect(stdout).toMatch(/^::error::Cannot list the jobs of run 7.*"actions: read"/m);
    },
  );
});

describe('the step that failed', () => {
  const broken = { conclusion: 'failure', output: TYPE_ERROR };
  test.each([
    [
      'after one that was allowed to fail in the same second',
      [
        { name: 'Try', output: `${OTHER_ERROR}\n##[error]Process completed with exit code 2.` },
        { name: 'Build', seconds: 3, ...broken },
      ],
    ],
    [
      'with a group that looks like a step',
      [
        {
          name: 'Build',
          ...broken,
          output: `${TYPE_ERROR}\n##[group]Run cleanup\nremoved 3 files\n##[endgroup]`,
        },
      ],
    ],
    [
      'of a composite action',
      [
        {
          name: 'Build',
          seconds: 3,
          ...broken,
          output: `${OTHER_ERROR}\n##[group]Run tsc\n\x1b[36;1mtsc\x1b[0m\n##[endgroup]\n${TYPE_ERROR}`,
        },
      ],
    ],
    [
      'before one that prints errors',
      [
        { name: 'Build', ...broken },
        { name: 'Dump', output: `##[error]${OTHER_ERROR}` },
      ],
    ],
    [
      'before one that fails too',
      [
        { name: 'Build', seconds: 2, ...broken },
        { name: 'Upload', seconds: 2, conclusion: 'failure', output: OTHER_ERROR },
      ],
    ],
  ])('is cut out %s', async (_name, steps) => {
    const { json } = await report(await serve([jobOf(1, 'a', steps)]));
    expect(json.failures[0].causes).toEqual([{ text: TYPE_ERROR }]);
  });

  const checkout = (folder, repository = 'org/app') => ({
    name: 'Checkout',
    script: 'actions/checkout@v7',
    output: `Syncing repository: ${repository}\nWorking directory is '/home/runner/work/app/app${folder}'`,
  });
  test.each([
    ['/home/runner/work/app/app/src/a.c', checkout(''), 'src/a.c'],
    ['/home/runner/work/app/app/app/src/a.c', checkout('/app'), 'src/a.c'],
    ['/home/runner/work/app/app/lib/a.c', checkout('/lib', 'org/lib'), undefined],
    ['/home/runner/work/app/app/build/a.c', checkout(''), undefined],
    ['src/a.c', checkout(''), undefined],
  ])('gives a source for %s only if it is certain', async (path, step, file) => {
    const output = `${path}:4:7: error: expected ';' before '}' token`;
    const { json } = await report(
      await serve([jobOf(1, 'a', [step, { name: 'Build', conclusion: 'failure', output }])]),
    );
    expect(json.failures[0].source?.file).toBe(file);
  });
});

describe('stored events', () => {
  const leg = (jobId, more) => ({ job: 'test', jobId, ...more });
  const files = (...events) => ({ files: { 'status-events/e.jsonl': jsonl(events) } });

  test('tell a failure that the log has too only once, with a link to its step', async () => {
    const own = stored('ERR', 'tsc', 'npm run build failed', {
      ci: leg('1'),
      second: 10,
      causes: [{ text: 'Stored cause' }],
    });
    const { json } = await report(
      await serve([failing(1, 'a / test')]),
      { events: '{"a":{"result":"failure"}}' },
      files(own),
    );
    expect([told(json), json.counts.ERR, json.failures[0].legs[0].step]).toEqual([
      [['tsc', 'Stored cause', 'a / test']],
      1,
      'Build',
    ]);
  });

  test('do not hide the failure of another step', async () => {
    const job = jobOf(1, 'test', [
      { name: 'Lint', seconds: 30 },
      { name: 'Build', seconds: 5, conclusion: 'failure', output: TYPE_ERROR },
    ]);
    const { json } = await report(
      await serve([job]),
      {},
      files(stored('ERR', 'size', 'Over budget', { ci: leg('1'), second: 10 })),
    );
    expect(json.failures.map(({ component }) => component)).toEqual(['size', 'Build']);
  });

  test('of twins are settled by the API, also for a job that was carried over', async () => {
    const first = [failing(1, 'a / test'), failing(2, 'b / test')];
    const second = [
      passing(3, 'a / test', { attempt: 2, at: 600 }),
      { ...first[1], id: 4, run_attempt: 2 },
    ];
    const broke = (jobId) =>
      stored('ERR', 'tsc', `Broke in ${jobId}`, { ci: leg(jobId), second: 10 });
    const { json } = await report(
      await serve([...first, ...second]),
      {},
      { env: { GITHUB_RUN_ATTEMPT: '2' }, ...files(broke('1'), broke('2')) },
    );
    expect(json.failures.map(({ message, legs }) => [message, legs[0].name])).toEqual([
      ['Broke in 2', 'b / test'],
    ]);
  });

  test('of a job that still runs may hold a task that is open', async () => {
    const open = stored('DEBUG', 'test', 'npm test', { ci: leg('2'), task: 't', state: 'running' });
    expect(
      (await report(await serve([running(2, 'test')]), {}, files(open))).json.failures,
    ).toEqual([]);
  });
});

describe('real conditions', () => {
  test('256 failed legs cost at most 100 requests, and no cause is claimed for an unread log', async () => {
    const names = Array.from({ length: 255 }, (_, n) => `test (${n})`);
    const lint = jobOf(999, 'lint', [{ name: 'Lint', conclusion: 'failure', output: OTHER_ERROR }]);
    const github = await serve(
      [...names.map((name, n) => failing(1000 + n, name)), lint],
      onMain(
        3,
        names.map((name, n) => passing(2000 + n, name)),
      ),
    );
    github.pulls = [{ number: 5, sha: SHA }];
    const { json } = await report(github, { comment: 'always' });
    expect(github.requests.length + github.downloads.length).toBeLessThanOrEqual(100);
    const read = github.requests
      .flatMap((line) => /jobs\/(1\d{3})\/logs/.exec(line)?.[1] ?? [])
      .map((id) => `test (${id - 1000})`);
    expect(
      told(json).map(([step, cause, legs]) => [
        step,
        cause,
        cause === TYPE_ERROR ? legs : legs.split(',').length,
      ]),
    ).toEqual([
      ['Build', TYPE_ERROR, read.toSorted((a, b) => names.indexOf(a) - names.indexOf(b)).join()],
      ['Build', undefined, 255 - read.length],
      ['Lint', OTHER_ERROR, 1],
    ]);
  });

  test('a log that is late is waited for, and one that is gone or breaks off costs only its cause', async () => {
    const breaksOff = (response) => response.write(failing(3, 'c').log, () => response.destroy());
    const github = await serve([
      failing(1, 'a'),
      failing(2, 'b'),
      failing(3, 'c', TYPE_ERROR, { log: breaksOff }),
    ]);
    let asked = 0;
    github.fault = (_method, path) =>
      path.endsWith('/1/logs') && asked++ === 0 ? [404] : path.endsWith('/2/logs') && [410];
    const { json, stdout, stderr } = await report(github);
    expect(told(json)).toEqual([
      ['Build', TYPE_ERROR, 'a'],
      ['Build', undefined, 'b,c'],
    ]);
    expect(stdout + stderr).not.toContain(SIGNATURE);
  });

  test('logs and names are redacted, and stay text', async () => {
    const secret = noise(20);
    const name = `@octo ##[error] ${secret}`;
    const github = await serve([
      jobOf(1, name, [
        { name, conclusion: 'failure', output: `Error: ##[set-env]x <img src=x> ${secret}` },
      ]),
      passing(2, '::error::x'),
    ]);
    const { stdout, summary, job } = await report(github, {}, { env: { API_TOKEN: secret } });
    expect(summary).toContain('`Error: ##[set-env]x <img src=x> ***`');
    expect(stdout + summary + job.read('r.json')).not.toContain(secret);
    expect(commandsIn(stdout)).toEqual([]);
  });

  test("the token stays with the API, and the log's host is reached through the proxy", async () => {
    const github = await serve([failing(1, 'a')]);
    const asked = github.proxy(
      (host) => (host.startsWith('logs.') ? github.store : github.server).address().port,
    );
    github.storeUrl = 'http://logs.invalid';
    const { json } = await report(
      github,
      {},
      { env: { GITHUB_API_URL: 'http://api.invalid', http_proxy: github.url } },
    );
    expect([told(json)[0][1], [...asked]]).toEqual([
      TYPE_ERROR,
      ['api.invalid:80', 'logs.invalid:80'],
    ]);
    expect(JSON.stringify(github.downloads)).not.toMatch(new RegExp(`${TOKEN}|authorization`));
  });
});

describe('which run', () => {
  const finished = () =>
    Actions.start({ id: 6, name: 'Fix the cart', conclusion: 'failure', jobs: [failing(1, 'a')] });
  const terminal = (github, run, env) =>
    new Job({
      actions: false,
      node: 20,
      env: { GITHUB_API_URL: github.url, GH_TOKEN: TOKEN, ...env },
    }).cli(['report', '--from-run', run]);

  test('under workflow_run, current is the run that triggered it, and a fork is compared too', async () => {
    const github = await finished();
    github.runs.push(onMain(3, [passing(31, 'a')]));
    github.pulls = [{ number: 5, sha: SHA, head: 'fork:fix', into: { ref: 'main', sha: BASE } }];
    const workflow_run = {
      id: 6,
      head_sha: SHA,
      head_branch: 'fix',
      head_repository: { owner: { login: 'fork' } },
      conclusion: 'failure',
    };
    await report(
      github,
      { comment: 'on-failure' },
      { payload: { workflow_run, workflow: { name: 'CI' } } },
    );
    expect(github.comments[0].body).toMatch(/CI failed[^]*Cannot find name.*\*\*new\*\*/);
  });

  test('a URL works in a terminal', async () => {
    const { stdout } = await terminal(
      await finished(),
      'https://github.com/org/app/actions/runs/6/job/1?pr=5',
    );
    expect(stdout).toMatch(
      /^\[ERR \] CI failed: .*c0ffee1, https:\/\/github.com\/org\/app\/actions\/runs\/6\n[^]*Cannot find name/,
    );
  });

  test.each([
    ['https://other.invalid/org/app/actions/runs/6', /is not the server of the API/],
    ['https://github.com@other.invalid/org/app/actions/runs/6', /is not a run/],
    ['6', /an id needs GITHUB_REPOSITORY/],
    ['current', /there is no current run/],
  ])('%s is refused there, with no request', async (run, reason) => {
    const github = await finished();
    const { code, stderr } = await terminal(github, run);
    expect([code, stderr, github.requests]).toEqual([2, expect.stringMatching(reason), []]);
  });
});
