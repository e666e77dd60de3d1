import { generateKeyPairSync } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { CLI, Job } from '../support/job.js';
import { noise } from '../support/values.js';

const run = (script) => ['run', '--', 'sh', '-c', script];

describe('the output of a failure', () => {
  const outputOf = async (script, files = {}, env = {}) => {
    const job = new Job({ env }).write(files);
    await job.cli(run(`${script}; exit 1`), { stdio: 'ignore' });
    return job.events()[1].output;
  };

  test('holds a cause from long before the end, and the end', async () => {
    const output = await outputOf(
      'seq 100; echo "a.c:3:1: error: no such type"; echo "    3 | foo x;"; seq 201 700',
    );
    expect(output.split('\n').join('/')).toBe(
      'a.c:3:1: error: no such type/    3 | foo x;/[… 496 lines …]/697/698/699/700',
    );
  });

  test('holds the cause from a real compiler', async () => {
    const tsc = `"${new Job().node}" "${fs.realpathSync('node_modules/typescript/bin/tsc')}" --pretty --noEmit --lib es5 a.ts`;
    expect(
      await outputOf(`seq 50; ${tsc}; seq 300`, { 'a.ts': 'const n: number = "x";' }),
    ).toContain(
      "a.ts:1:7 - error TS2322: Type 'string' is not assignable to type 'number'.\n\n1 const n",
    );
  });

  test('has no ANSI, one frame of a progress bar, and no broken character', async () => {
    expect(
      await outputOf(
        String.raw`printf '\033[1m10%%\r99%%\033[0m\r\n\346'; sleep 0.2; printf '\274\242'`,
      ),
    ).toBe('99%\n漢');
  });

  test('holds no secret that came in two chunks around the other stream', async () => {
    const secret = noise(20);
    const script = `printf ${secret.slice(0, 9)}; sleep 0.2; echo between >&2; sleep 0.2; echo ${secret.slice(9)}`;
    expect(await outputOf(script, {}, { API_TOKEN: secret })).toBe('between\n***');
  });

  test('holds nothing of a private key that is longer than the kept part', async () => {
    const key = generateKeyPairSync('rsa', { modulusLength: 4096 }).privateKey.export({
      type: 'pkcs1',
      format: 'pem',
    });
    expect(await outputOf('cat key; echo end', { key })).toBe('***\nend');
  });

  test('keeps the start and the end of more than it can hold, and of an endless line', async () => {
    expect(await outputOf('echo "fatal: first"; yes filler | head -n 3000000; echo last')).toMatch(
      /^fatal: first\n[^]{0,300}\nlast$/,
    );
    expect(await outputOf('yes "word " | tr -d "\\n" | head -c 30000000; echo end')).toMatch(
      /… ?(word )+end$/,
    );
  });

  test('and the command line are redacted', async () => {
    const job = new Job({ env: { API_TOKEN: "it's secret" } });
    await job.cli(['run', 'false', '--password', 'hunter2', "it's secret"]);
    expect(job.events()[1].message).toBe('false --password *** "***" failed');
  });
});

describe('the causes of a failure', () => {
  const CART = "const cart = {};\nconsole.error('ERROR no cache');\ncart.owner.name;\n";
  const TEXT = "TypeError: Cannot read properties of undefined (reading 'name')";

  test("are on the event, with the first one's source, from the root of the repository", async () => {
    const job = new Job().write({ 'web/src/cart.js': CART, 'src/cart.js': '' });
    await job.cli(['run', '--', job.node, 'src/cart.js'], { cwd: job.path('web') });
    const source = { file: 'web/src/cart.js', line: 3 };
    expect(job.events().at(-1)).toMatchObject({
      level: 'ERR',
      source,
      causes: [{ text: TEXT, source }],
    });
  });

  test('have a relative path resolved from the folder of the step', async () => {
    const job = new Job().write({ 'web/src/cart.ts': '', 'src/cart.ts': '' });
    await job.cli(run('echo "src/cart.ts(2,1): error TS1005: no"; exit 2'), {
      cwd: job.path('web'),
    });
    expect(job.events().at(-1).source).toEqual({ file: 'web/src/cart.ts', line: 2 });
  });

  test('are absent when nothing looks like one, and after a time-out', async () => {
    const job = new Job();
    await job.cli(run('echo done; exit 1'));
    await job.cli([
      'run',
      '--timeout',
      '1s',
      '--',
      'sh',
      '-c',
      'echo "Error: no cache"; echo waiting; sleep 60',
    ]);
    const failures = job
      .files()
      .filter((file) => file.endsWith('.jsonl'))
      .flatMap((file) => job.events(file))
      .filter(({ level }) => level === 'ERR');
    expect(failures.map(({ causes, source, output }) => [causes, source, output]).sort()).toEqual([
      [undefined, undefined, 'Error: no cache\nwaiting'],
      [undefined, undefined, 'done'],
    ]);
  });

  test('hold no secret', async () => {
    const job = new Job({ env: { API_TOKEN: noise(20) } });
    await job.cli(run('echo "fatal: $API_TOKEN was refused"; exit 1'));
    expect(job.events().at(-1).causes).toEqual([{ text: 'fatal: *** was refused' }]);
  });

  test('cost a command that passes nothing: the rules are not even loaded', async () => {
    const job = new Job().write({
      'trace.cjs': `require('node:module').registerHooks({
        load(url, context, next) {
          const loaded = next(url, context);
          if (String(loaded.source).includes('Valgrind')) process.stderr.write('rules loaded');
          return loaded;
        },
      });`,
    });
    const stderrOf = async (command) =>
      (await job.start([job.node, '-r', './trace.cjs', CLI, 'run', command]).done).stderr;
    expect(await stderrOf('true')).not.toContain('rules loaded');
    expect(await stderrOf('false')).toContain('rules loaded');
  });
});

test("a cause's kind is on the line, in the event and in the report's JSON", async () => {
  const job = new Job({ actions: false });
  const text = 'curl: (22) The requested URL returned error: 503';
  const args = ['run', '--events-file', 'e.jsonl', '--', 'sh', '-c', `echo '${text}'; exit 22`];
  const cause = { text, kind: 'infrastructure' };
  expect((await job.cli(args)).stdout).toContain(`| ${text} [infrastructure]\n`);
  expect(JSON.parse(job.read('e.jsonl').trim().split('\n').at(-1)).causes).toEqual([cause]);
  const report = await job.cli(['report', 'e.jsonl', '--format', 'json']);
  expect(JSON.parse(report.stdout).failures[0].causes).toEqual([cause]);
});

test('a stored kind that this release does not know is kept, and not shown', async () => {
  const event = {
    v: 1,
    id: 'a',
    ts: '2026-03-01T12:00:01.000Z',
    level: 'ERR',
    component: 'app',
    message: 'Failed',
  };
  const line = `${JSON.stringify({ ...event, causes: [{ text: 'no tag', kind: 'later' }] })}\n`;
  const job = new Job({ actions: false }).write({ old: line });
  const { stdout } = await job.cli(['log', 'old', '--events-file', 'new']);
  expect([job.read('new'), stdout.split('| ')[1]]).toEqual([line, 'no tag\n']);
});
