import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { jobWithStatus } from '../support/run.js';

const RESULTS = '[{"level":"error","message":"Broken"}]';
const refusal = (name, reason = 'it is an input of this report') =>
  `::error::--export: Refused to write "${name}": ${reason}. Choose another name.\n`;

describe('an export never replaces what the report is made from', () => {
  test.concurrent.each([
    ['res.json --export res.json', 'res.json'],
    ['"*.json" --export ./res.json', './res.json'],
    ['. --export res.json', 'res.json'],
    ['res.json --export alias.json', 'alias.json'],
    ['- --export res.json <res.json', 'res.json'],
    ['--export status-events/res.json', 'status-events/res.json'],
  ])('report %s', async (args, name) => {
    const job = jobWithStatus().write({ 'res.json': RESULTS, 'status-events/res.json': RESULTS });
    fs.symlinkSync('res.json', job.path('alias.json'));
    const { code, stdout, stderr } = await job.shell(`status report ${args} --export r.md`);
    expect([code, stderr, job.read(name)]).toEqual([1, refusal(name), RESULTS]);
    for (const report of [stdout, job.read('r.md')]) expect(report).toContain('Broken');
  });

  test.concurrent('nor the events file, nor an export that is its only input', async () => {
    const job = jobWithStatus({ env: { STATUS_EVENTS_FILE: 'e.json' } });
    await job.shell('status err Broken; status report --export r.csv');
    const { stderr } = await job.shell('status report r.csv --export e.json --export r.csv');
    expect(stderr).toBe(refusal('e.json', 'it is the events file') + refusal('r.csv'));
  });

  test.concurrent.each(['md', 'json', 'csv', 'html'])(
    'an earlier %s export is written over, and a folder does not bring it back in',
    async (ending) => {
      const job = jobWithStatus().write({ 'out/in': 'err;db;Broken\n' });
      const report = () => job.step({ mode: 'report', from: 'out', export: `out/r.${ending}` });
      await report();
      job.write({ 'out/in': 'ok;db;Mended\n' });
      expect(await report()).toMatchObject({ code: 0, outputs: { status: 'ok' } });
      expect(job.read(`out/r.${ending}`)).toMatch(/Mended|"status": "ok"/);
    },
  );

  test.concurrent('an earlier export that is named beside newer events is read', async () => {
    const job = jobWithStatus().write({ a: 'err;db;Broken\n', b: 'ok;web;Built\n' });
    const { code } = await job.shell(
      'status report a --export r.csv && status report r.csv b --export r.csv',
    );
    expect([
      code,
      job
        .read('r.csv')
        .match(/Broken|Built/g)
        .sort(),
    ]).toEqual([0, ['Broken', 'Built']]);
  });
});

describe('a path that cannot mean what it says', () => {
  test.concurrent.each(['false', 'False', 'off', 'none'])('events-file: %s', async (word) => {
    const job = jobWithStatus();
    const { outputs } = await job.step({ mode: 'setup', 'events-file': word });
    await job.shell('status ok Fine');
    await job.step({ message: 'm', 'events-file': word });
    expect([outputs['events-file'], job.files()]).toEqual(['', []]);
  });

  test.concurrent('events-file: true is the usual file', async () => {
    const job = jobWithStatus();
    const { outputs } = await job.step({ message: 'm', 'events-file': 'true' });
    expect(outputs['events-file']).toMatch(/^status-events\/test-7-1-\w+\.jsonl$/);
  });

  test.concurrent.each([
    [{ mode: 'report', events: 'ok;a;b', export: '~/r.md' }, 'export', '~/r.md'],
    [{ message: 'm', 'events-file': '~ci\\e.jsonl' }, 'events-file', '~ci\\e.jsonl'],
  ])('a leading ~ is refused: %j', async (inputs, name, path) => {
    const job = jobWithStatus();
    const { code, stdout } = await job.step(inputs);
    expect([code, job.files(), stdout.split('\n').at(-2)]).toEqual([
      1,
      [],
      `::error::${name}: Refused to write "${path}": ~ is not expanded. Give a path inside the workspace.`,
    ]);
  });

  test.concurrent.each(['false', '~e'])('./%s is a file, also after setup', async (name) => {
    const job = jobWithStatus();
    await job.step({ mode: 'setup', 'events-file': `./${name}` });
    await job.shell('status ok Fine');
    expect(job.files()).toEqual([name]);
  });

  test.concurrent('a variable that no shell has expanded is warned of', async () => {
    const { code, stdout } = await jobWithStatus().step({
      message: 'm',
      'events-file': '$RUNNER_TEMP/e.jsonl',
    });
    expect([code, stdout.split('\n')[0]]).toEqual([
      0,
      '::warning::events-file: $RUNNER_TEMP is not expanded, so it names a folder.',
    ]);
  });
});
