import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from '@jest/globals';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { ACTION, Job, SHA, commandsIn } from '../support/job.js';
import { jsonl, noise, stored } from '../support/values.js';

const validate = addFormats(new Ajv()).compile(
  JSON.parse(fs.readFileSync('docs/event.schema.json', 'utf8')),
);
const counts = (some) =>
  JSON.stringify({ DEBUG: 0, INFO: 0, SKIP: 0, OK: 0, WARN: 0, ERR: 0, ...some });

describe.each([24, 20])('on Node %d', (node) => {
  test('a step prints one line, stores one valid event and sets its outputs', async () => {
    const job = new Job({ node, context: { matrix: '{\n  "node": 24\n}' } });
    execFileSync('git', ['init', '-q'], { cwd: job.root });
    const step = await job.step({
      level: 'success',
      component: 'build',
      message: 'Compiled 214 files',
    });

    const line = '[OK  ] build        - Compiled 214 files';
    expect(step).toMatchObject({ code: 0, stdout: `${line}\n`, stderr: '' });
    expect(step.outputs).toEqual({
      line,
      status: 'ok',
      counts: counts({ OK: 1 }),
      'events-file': expect.stringMatching(/^status-events\/test-7-1-\w+\.jsonl$/),
      'artifact-name': expect.stringMatching(/^status-test-7-1-\w+$/),
    });
    const events = job.events(step.outputs['events-file']);
    expect(events).toEqual([
      {
        v: 1,
        id: expect.any(String),
        ts: expect.any(String),
        level: 'OK',
        component: 'build',
        message: 'Compiled 214 files',
        ci: {
          repository: 'org/app',
          sha: SHA,
          runId: '7',
          attempt: 1,
          workflow: 'CI',
          job: 'test',
          jobId: '900',
          matrix: { node: 24 },
          step: 'step',
        },
      },
    ]);
    expect([validate(events[0]), validate({ ...events[0], level: 'ok' })]).toEqual([true, false]);
    expect(
      execFileSync('git', ['status', '--porcelain'], { cwd: job.root, encoding: 'utf8' }),
    ).toBe('');
  });

  test('an error is annotated, and fail-on acts after it is stored', async () => {
    const job = new Job({ node });
    const inputs = {
      level: 'failure',
      component: '日本',
      message: '50% bad\n::stop-commands::x',
      file: '.\\src\\a.ts',
      line: '4',
    };
    const step = await job.step({
      ...inputs,
      data: '{"id":9007199254740993}',
      'fail-on': ' WARN ',
    });
    expect(step.stdout).toBe(
      '[ERR ] 日本         - 50% bad id=9007199254740993\n' +
        '                    | ::stop-commands::x\n' +
        '::error title=日本,file=src/a.ts,line=4::50%25 bad%0A| ::stop-commands::x\n',
    );
    expect([step.code, step.outputs.status, validate(job.events()[0])]).toEqual([1, 'err', true]);
    expect(job.read(step.outputs['events-file'])).toContain('"data":{"id":9007199254740993}');
  });

  test('a batch is one aligned block, whatever files it comes from', async () => {
    const job = new Job({ node }).write({
      'logs/10.csv': 'level,message\nok,ten\n',
      'logs/9.txt': 'skip;a-rather-long-name;nine\n',
    });
    const step = await job.step({
      from: 'logs\\*',
      events: 'last',
      component: 'dflt',
      type: 'check',
    });
    expect(step.stdout).toBe(
      '[SKIP] a-rather-long-name - nine\n[OK  ] dflt               - ten\n[INFO] dflt               - last\n',
    );
    expect(job.events().map((event) => [event.type, validate(event)])).toEqual(
      Array(3).fill(['check', true]),
    );
  });
});

test('all bad inputs are named at once, and nothing is stored', async () => {
  const job = new Job();
  const step = await job.step(
    { message: 'm', level: 'eror', line: '0', data: 'x ##[a]', 'events-file': '../e' },
    { env: { STATUS_COLOR: 'red' } },
  );
  expect(step.stdout.split('\n')).toEqual([
    '::error::line: needs file, to say which file the line is in.',
    '::error::level: "eror" is not a level. Use ok, info, skip, warn, err or debug.',
    '::error::data: "x ## [a]" has no key. Use a JSON object or key=value.',
    '::error::line: "0" is not a whole number of 1 or more.',
    '::error::STATUS_COLOR: "red" is not a choice. Use auto, always or never.',
    '::error::events-file: Refused to write "../e": it lies outside the workspace.',
    '',
  ]);
  expect([step.code, step.stderr, job.files()]).toEqual([1, '', []]);
});

test.each([
  [
    { message: ' ' },
    1,
    '::error::Nothing to log. Give message, data, task, from or events; an empty input counts as not given.\n',
  ],
  [
    { message: 'm', comment: 'always' },
    0,
    '::warning::comment: has no effect in mode log.\n[INFO] app          - m\n',
  ],
  [{ message: 'm', level: 'warn', annotations: 'err' }, 0, '[WARN] app          - m\n'],
  [{ events: '{}', 'fail-on': 'warn' }, 0, ''],
  [{ data: 'a=1' }, 0, '[INFO] app          - a=1\n'],
])('%j exits %d', async (inputs, code, stdout) => {
  expect(await new Job().step(inputs)).toMatchObject({ code, stdout });
});

test.each([
  [{}, {}, false],
  [{}, { RUNNER_DEBUG: '1' }, true],
  [{}, { LOG_LEVEL: 'TRACE' }, true],
  [{}, { LOG_LEVEL: 'loud' }, false],
  [{}, { STATUS_LOG_LEVEL: 'info', LOG_LEVEL: 'debug' }, false],
  [{ 'log-level': 'debug' }, { STATUS_LOG_LEVEL: 'err' }, true],
])('with %j and %j, DEBUG is printed: %s, and stored', async (inputs, env, printed) => {
  const job = new Job({ env });
  const { stdout } = await job.step({ level: 'debug', message: 'm', ...inputs });
  expect([stdout, job.events().length]).toEqual([printed ? '[DBG ] app          - m\n' : '', 1]);
});

test('colour reaches the console alone', async () => {
  const job = new Job();
  const step = await job.step({ level: 'warn', message: '\x1b[31mm', color: 'always' });
  expect(step.stdout).toBe(
    '\x1b[33m[WARN]\x1b[39m \x1b[34mapp\x1b[39m          - m\n::warning title=app::m\n',
  );
  expect([step.outputs.line, job.events()[0].message]).toEqual(['[WARN] app          - m', 'm']);
});

test('names differ for each leg and attempt, and suit upload-artifact', async () => {
  const jobs = [
    { context: { matrix: '{"os":"A/b:c"}' } },
    { context: { matrix: '{"os":"a/b:c"}' } },
    {},
    { env: { GITHUB_RUN_ATTEMPT: '2' } },
  ];
  const steps = await Promise.all(jobs.map((options) => new Job(options).step({ message: 'm' })));
  const names = steps.map(({ outputs }) => outputs['artifact-name']);
  expect(new Set(names).size).toBe(4);
  for (const name of names) expect(name).toMatch(/^status-[a-z0-9-]+$/);
});

test('no secret reaches the log, an error, an output or the file', async () => {
  const [given, token, variable] = [noise(14), noise(15), noise(16)];
  const text = `${given} ${token} ${variable} ID-1234`;
  const job = new Job({
    env: { DEPLOY_TOKEN: variable },
    context: { 'github-token': token, matrix: JSON.stringify({ k: given }) },
  });
  const hiding = { secrets: JSON.stringify({ A: given }), 'redact-patterns': '(?i)id-\\d+' };
  const good = await job.step({
    ...hiding,
    level: 'err',
    message: text,
    component: text,
    file: text,
    data: `${given}=${text}`,
  });
  const bad = await job.step({ ...hiding, level: text, message: 'm' });
  expect(bad.stdout).toContain('level: "*** *** *** ***" is not a level.');
  expect(JSON.stringify([good.stdout, good.outputs, good.exported, job.events()])).not.toMatch(
    new RegExp(text.replaceAll(' ', '|')),
  );
  expect(job.events()[0].message).toBe('*** *** *** ***');
});

test('secrets in the environment count beside the input, also as JSON', async () => {
  const env = { STATUS_SECRETS: 'first-one', ALL_SECRETS: '{\n  "A": "second-one"\n}' };
  const step = await new Job({ env }).step({
    secrets: 'third-one',
    message: 'first-one second-one third-one',
  });
  expect(step.outputs.line).toBe('[INFO] app          - *** *** ***');
});

test('a wide pattern leaves an event valid, and of its run', async () => {
  const job = new Job();
  await job.step({
    level: 'err',
    message: 'm 1',
    file: 'a',
    line: '2',
    'redact-patterns': '\\d+|file|job',
  });
  const [event] = job.events();
  expect([validate(event), event.message, event.source]).toEqual([
    true,
    'm ***',
    { file: 'a', line: 2 },
  ]);
  expect((await job.step({ mode: 'report' })).outputs.status).toBe('err');
});

test('a bad pattern gives an error, and never unredacted text', async () => {
  const job = new Job();
  const invalid = await job.step({
    message: 'private',
    level: 'private',
    'redact-patterns': 'priv(ate',
  });
  expect(invalid.stdout).toBe(
    '::error::level: the value is not a level. Use ok, info, skip, warn, err or debug.\n' +
      '::error::redact-patterns: "priv(ate" is not a JavaScript regular expression: unterminated group.\n',
  );
  const slow = await job.step({ message: `${'a'.repeat(60)}!`, 'redact-patterns': 'x\n(a+)+$' });
  expect(slow.stdout).toMatch(
    /^::warning::redact-patterns: pattern 2 needed more than 3 seconds.*\n\[INFO\] app +- \[withheld\]\n$/,
  );
  expect([invalid.code, slow.code, job.events()]).toMatchObject([
    1,
    0,
    [{ message: '[withheld]' }],
  ]);
});

test('the next step says when a checkout has wiped the events', async () => {
  const job = new Job();
  await job.step({ message: 'before' });
  fs.rmSync(job.path('status-events'), { recursive: true });
  expect((await job.step({ message: 'after' })).stdout).toMatch(
    /^::warning::The events .* are gone\. A checkout wipes the workspace/,
  );
  expect((await job.step({ message: 'later' })).stdout).toBe('[INFO] app          - later\n');
});

test('runs from a folder that is a link', async () => {
  const job = new Job();
  fs.symlinkSync(path.dirname(ACTION), path.join(job.home, 'cached'));
  const step = await job.step(
    { events: 'ok;a;b' },
    { script: path.join(job.home, 'cached/index.js') },
  );
  expect(step.stdout).toBe('[OK  ] a            - b\n');
});

describe('batches', () => {
  test.each([
    ['many lines', Array.from({ length: 900 }, (_, n) => `line ${n}`).join('\n')],
    ['one line', 'some words '.repeat(900)],
  ])('an annotation of %s keeps its start and its end', async (_name, middle) => {
    const { stdout } = await new Job().step({ level: 'err', message: `First ${middle} last` });
    const message = decodeURIComponent(/^::error title=app::(.*)/m.exec(stdout)[1]);
    expect(message).toMatch(/^First [^]{2000,}\n\| \[… shortened …\]\n\| [^]{500,} last$/);
    expect(message.length).toBeLessThanOrEqual(4096);
  });

  test('causes stand under their line, and each with a source is an annotation', async () => {
    const at = (line) => ({ file: 'src/a.ts', line });
    const causes = [
      { text: 'one', source: at(1) },
      { text: '::two ##[group]' },
      { text: 'three', source: at(3) },
      { text: 'four' },
    ];
    const events = jsonl([stored('ERR', 'tsc', 'tsc failed', { causes, source: at(1) })]);
    const { stdout, outputs } = await new Job().step({ events });
    expect(stdout).toBe(`\
[ERR ] tsc          - tsc failed
                    | src/a.ts:1: one
                    | ::two ## [group]
                    | src/a.ts:3: three
                    | … and 1 more
::error title=tsc,file=src/a.ts,line=1::tsc failed%0A| one
::error title=tsc,file=src/a.ts,line=3::three
`);
    expect(outputs.line).toBe('[ERR ] tsc          - tsc failed');
  });

  test('the tenth annotation of a kind counts the rest', async () => {
    const events = Array.from({ length: 13 }, (_, n) => `err;a;e${n}\nwarn;a;##[w]`).join('\n');
    const step = await new Job().step({ events, 'fail-on': 'err' });
    const commands = commandsIn(step.stdout);
    expect(step.stderr).toBe('status: Failing: the status is err, and fail-on is err.\n');
    expect(step.stdout.split('\n').slice(26, -1)).toEqual(commands);
    expect(commands.slice(-2)).toEqual([
      '::error title=a::e9 (and 3 more errors)',
      '::warning title=a::## [w] (and 3 more warnings)',
    ]);
    expect([commands.length, step.code, step.outputs.counts]).toEqual([
      20,
      1,
      counts({ WARN: 13, ERR: 13 }),
    ]);
  });

  test('a path that exists is literal, and one that matches nothing is an error', async () => {
    const job = new Job().write({ 'a[1].log': 'literal', 'a1.log': 'glob' });
    expect((await job.step({ from: 'a[1].log' })).stdout).toBe('[INFO] app          - literal\n');
    expect(await job.step({ from: 'a1.log\nb*.log' })).toMatchObject({
      code: 1,
      stdout: `[INFO] app          - glob\n::error::from: "b*.log" matches no file in "${job.root}".\n`,
    });
  });

  test('a planted link is not followed out, but a path spelled outside is read', async () => {
    const job = new Job().write({ '../private/x.log': 'outside' });
    fs.symlinkSync('../private/x.log', job.path('a.log'));
    fs.symlinkSync('../private', job.path('logs'));
    for (const from of ['a.log', '*.log', 'logs/*.log', 'logs']) {
      expect((await job.step({ from })).stdout).toMatch(
        /^::error::from: Refused to read ".*": a link leads it outside the workspace\.\n$/,
      );
    }
    expect((await job.step({ from: '../private/x.log' })).stdout).toBe(
      '[INFO] app          - outside\n',
    );
  });

  test('a glob that matches the events file ends, and stores nothing twice', async () => {
    const foreign = stored('OK', 'a', 'kept', { ci: { runId: '1' } });
    const job = new Job().write({ 'a.jsonl': jsonl([foreign, ...Array(2000).fill({ msg: 'm' })]) });
    await job.step({ message: 'first' });
    const step = await job.step({ from: '**/*.jsonl' });
    expect([step.code, job.events().length, job.events()[1]]).toEqual([0, 2002, foreign]);
  });

  test('an event made of the deepest record opens again', async () => {
    const job = new Job();
    await job.step({ events: `${'{"a":'.repeat(100)}1${'}'.repeat(100)}` });
    expect((await job.step({ mode: 'report' })).outputs.counts).toBe(counts({ INFO: 1 }));
  });
});

test('a task moves forward only, and done gets its duration', async () => {
  const job = new Job();
  const move = (state, env) => job.step({ task: 'ship', state, 'events-file': 'e.jsonl' }, { env });
  await move('new');
  await move('processing');
  expect(await move('pending')).toMatchObject({
    code: 1,
    stdout:
      '::error::Task "ship" is running and cannot move to pending. States only move forward: pending, running, done.\n',
  });
  expect((await move('done')).stdout).toMatch(/^\[INFO\] app {10}- ship done \([\d.]+m?s\)\n$/);
  expect((await move('done')).stdout).toBe(
    '::error::Task "ship" is done, and done is final. Give new work another name.\n',
  );

  const [, running, done, ...more] = job.events('e.jsonl');
  expect([done.durationMs, more]).toEqual([Date.parse(done.ts) - Date.parse(running.ts), []]);
  expect((await move('running', { GITHUB_RUN_ID: '8' })).code).toBe(0);
});

test('an id that was read is redacted, and one that was made is left whole', async () => {
  const job = new Job();
  const events = jsonl([stored('OK', 'a', 'read', { id: 'x-0' }), { message: 'made' }]);
  await job.step({ events, 'redact-patterns': '-\\d$' });
  expect(job.events().map(({ id }) => id)).toEqual([
    expect.stringMatching(/^x\*\*\*-\w{6}$/),
    expect.stringMatching(/^\w{12}-0$/),
  ]);
});
