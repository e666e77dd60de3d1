import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Actions, jobOf } from '../support/actions.js';
import {
  TYPE_ERROR,
  OTHER_ERROR,
  passing,
  failing,
  onMain,
  report,
  serve,
  told,
} from '../support/from-run.js';

describe('against the base branch', () => {
  const kinds = ({ failures }) =>
    failures.map(({ legs, baseline }) => [legs[0].name, baseline?.kind]);

  test('a failure is known only if its cause is the same, and new ones come first', async () => {
    const base = onMain(
      3,
      [
        failing(31, 'a'),
        failing(32, 'b', OTHER_ERROR),
        passing(33, 'c'),
        failing(34, 'd', TYPE_ERROR, { log: undefined }),
      ],
      { conclusion: 'failure' },
    );
    const jobs = ['a', 'b', 'c', 'd', 'e'].map((name, at) =>
      failing(at + 1, name, at === 0 ? TYPE_ERROR : TYPE_ERROR.replace('total', name)),
    );
    const { json, summary } = await report(await serve(jobs, base));
    expect(kinds(json)).toEqual([
      ['b', 'new'],
      ['c', 'new'],
      ['d', undefined],
      ['e', undefined],
      ['a', 'known'],
    ]);
    expect([json.status, json.counts.ERR]).toEqual(['err', 5]);
    expect(summary).toContain(
      '[also fails on main](https://github.example/org/app/actions/runs/3/job/31#step:3:1)',
    );
  });

  test('a new cause beside a known one is new, and leads', async () => {
    const { json } = await report(
      await serve(
        [failing(1, 'a', `${TYPE_ERROR}\n${OTHER_ERROR}`)],
        onMain(3, [failing(31, 'a')]),
      ),
    );
    expect([kinds(json), told(json)[0][1]]).toEqual([[['a', 'new']], OTHER_ERROR]);
  });

  test('what the passing log has too is no cause', async () => {
    const base = onMain(3, [passing(31, 'a', {}, { output: TYPE_ERROR })]);
    const { json } = await report(
      await serve([failing(1, 'a', `${TYPE_ERROR}\n${OTHER_ERROR}`)], base),
    );
    expect(json.failures[0].causes).toEqual([{ text: OTHER_ERROR }]);
  });

  const [known, fresh] = [
    (id, more) => onMain(id, [failing(id * 10, 'a')], more),
    (id, more) => onMain(id, [passing(id * 10, 'a')], more),
  ];
  const elsewhere = { head_sha: 'e'.repeat(40) };
  test.each([
    ['the base commit before the latest', [known(3), fresh(4, elsewhere)], {}, 'known'],
    ['else the latest', [fresh(3, elsewhere), known(4, elsewhere)], {}, 'known'],
    [
      "neither a cancelled run nor a fork's main",
      [
        known(3, elsewhere),
        fresh(4, { conclusion: 'cancelled' }),
        fresh(5, { event: 'pull_request' }),
      ],
      {},
      'known',
    ],
    ['the run that is named', [known(3), fresh(4)], { baseline: '3' }, 'known'],
    ['none if told so', [known(3)], { baseline: 'none' }, undefined],
    ['none if there is none', [], {}, undefined],
  ])('the baseline is %s', async (_name, others, inputs, kind) => {
    expect(kinds((await report(await serve([failing(1, 'a')], ...others), inputs)).json)).toEqual([
      ['a', kind],
    ]);
  });

  test('for a push it is the run before', async () => {
    const github = await Actions.start(
      onMain(7, [failing(1, 'a')], { conclusion: null }),
      fresh(3),
      known(5),
      fresh(9),
    );
    expect(kinds((await report(github, {}, { payload: {} })).json)).toEqual([['a', 'known']]);
  });

  test('only what is much slower is named', async () => {
    const timed = (id, times) =>
      Object.entries(times).map(([name, seconds], at) => passing(id + at, name, {}, { seconds }));
    const { markdown, json } = await report(
      await serve(
        timed(1, { a: 130, b: 25, c: 700 }),
        onMain(3, timed(31, { a: 60, b: 5, c: 600 })),
      ),
    );
    expect([json.status, markdown.match(/^- 🐢.*/gm)]).toEqual([
      'ok',
      ['- 🐢 **Build** in a is slower: 2m 10s, up from 1m 00s'],
    ]);
  });

  test('a job that passes on a re-run keeps its old cause, and the run passes', async () => {
    const github = await serve([failing(1, 'a'), passing(2, 'a', { attempt: 2, at: 600 })]);
    const { markdown, json } = await report(github, {}, { env: { GITHUB_RUN_ATTEMPT: '2' } });
    expect(json.status).toBe('ok');
    expect(markdown).toContain(
      `🔁 **Build** — Failed in attempt 1, and passed on a re-run · in a · \`exitCode=1\`<br>\`${TYPE_ERROR}\``,
    );
  });
});

test('the example of the manual is as checked in (UPDATE=1 rewrites it)', async () => {
  const jest = `FAIL src/paths.test.js\n  ● paths › joins with a slash\n\n    expect(received).toBe(expected) // Object.is equality\n\n    Expected: "a/b"\n    Received: "a\\\\b"\n\n      at Object.toBe (D:\\a\\app\\app\\src\\paths.test.js:7:26)\n\nTests:       1 failed, 311 passed, 312 total`;
  const legs = (id, stepOf) =>
    ['ubuntu-latest', 'windows-latest'].flatMap((os, at) =>
      [22, 24].map((node) =>
        jobOf(id + at * 100 + node, `test (${os}, ${node})`, [
          { name: 'Install', seconds: 14 },
          { name: 'Test', seconds: 40, ...stepOf(os, node) },
        ]),
      ),
    );
  const types = (id) =>
    jobOf(id, 'types', [
      { name: 'Install', seconds: 14 },
      { name: 'Check', seconds: 9, conclusion: 'failure', output: TYPE_ERROR },
    ]);
  const own = legs(1000, (os, node) =>
    os.startsWith('windows')
      ? { conclusion: 'failure', output: jest }
      : { seconds: node === 22 ? 125 : 42 },
  );
  const { summary } = await report(
    await serve([types(1), ...own], onMain(3, [types(2), ...legs(2000, () => ({}))])),
  );
  const file = '__tests__/report/rendered/from-run.md';
  if (process.env.UPDATE) fs.writeFileSync(file, summary);
  expect(summary).toBe(fs.readFileSync(file, 'utf8'));
});
