import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { connect } from '../../src/github/api.js';
import { splitIntoSteps } from '../../src/github/logs/split.js';
import { readLog } from '../../src/github/runs/download.js';
import { Actions, jobOf } from '../support/actions.js';
import { TOKEN } from '../support/github.js';
import { hostile, runs } from '../support/values.js';

const nothing = () => {};

async function stepsOf(log, { chunkBytes = 65_536, keptBytes } = {}) {
  const bytes = Buffer.from(log);
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkBytes) }, (_, n) =>
    bytes.subarray(n * chunkBytes, (n + 1) * chunkBytes),
  );
  const options = { onMasks: nothing, onDamage: nothing, keepHeapSmall: nothing, keptBytes };
  const steps = [];
  for await (const step of splitIntoSteps(
    { name: 'log', live: false, bytes: () => chunks },
    options,
  )) {
    steps.push({ title: step.names.title, ending: step.ending, texts: step.texts() });
  }
  return steps;
}

test('whatever steps print, and however the log arrives, each keeps its own output', async () => {
  const line = hostile.map((text) => `> ${text.replace(/[\r\n\0]/g, '')}`);
  const step = fc.record({
    lines: fc.array(line, { minLength: 1, maxLength: 4 }),
    conclusion: fc.constantFrom('success', 'failure'),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 4 }),
      fc.integer({ min: 4, max: 300 }),
      async (steps, chunkBytes) => {
        const { log } = jobOf(
          1,
          'a',
          steps.map(({ lines, conclusion }, n) => ({
            name: `s${n}`,
            output: lines.join('\n'),
            conclusion,
          })),
        );
        expect((await stepsOf(log, { chunkBytes })).slice(1, -1)).toEqual(
          steps.map(({ lines, conclusion }, n) => ({
            title: `Run s${n}`,
            ending: conclusion === 'failure' ? 'exit code' : undefined,
            texts: [
              `${lines.join('\n')}\n${conclusion === 'failure' ? '##[error]Process completed with exit code 1.\n' : ''}`,
            ],
          })),
        );
      },
    ),
    runs(200),
  );
});

test('markers in any order never lose an error', async () => {
  const marker = fc.constantFrom(
    '##[group]Run a',
    'a',
    'with:',
    'shell: sh',
    '##[endgroup]',
    'Post job cleanup.',
    '',
    '\ufeff',
  );
  const lines = fc.array(
    fc
      .tuple(fc.constantFrom('', '2026-03-01T12:00:00.0000000Z '), marker)
      .map((parts) => parts.join('')),
  );
  await fc.assert(
    fc.asyncProperty(lines, lines, async (before, after) => {
      const steps = await stepsOf([...before, '##[error]Broke', ...after].join('\n'));
      expect(
        steps.filter(({ texts }) => texts[0].includes('Broke')).map(({ ending }) => ending),
      ).toEqual([expect.stringMatching(/^error/)]);
    }),
    runs(300),
  );
});

test('a long step keeps whole lines of its start and its end, and an endless line is cut', async () => {
  const output = Array.from({ length: 50_000 }, (_, n) => `line ${n}`).join('\n');
  const [, { texts }] = await stepsOf(jobOf(1, 'a', [{ name: 's', output }]).log, {
    keptBytes: 90_000,
  });
  expect(texts).toEqual([
    expect.stringMatching(/^line 0\n(?:line \d+\n)+$/),
    expect.stringMatching(/^(?:line \d+\n)+line 49999\n$/),
  ]);
  const [endless] = await stepsOf(`${'x'.repeat(5e6)}\nend\n`);
  expect([endless.texts[0].length < 2e6, endless.texts[0].slice(-6)]).toEqual([true, 'x\nend\n']);
});

test.each([
  ['says nothing', nothing],
  ['falls silent', (response) => response.write('a\n')],
  [
    'drips',
    (response) => {
      const timer = setInterval(() => response.write('a\n'), 20);
      response.on('close', () => clearInterval(timer));
    },
  ],
])('a host that %s is given up on', async (_name, log) => {
  const github = await Actions.start({ id: 7, jobs: [{ id: 1, log }] });
  const api = await connect({ GITHUB_API_URL: github.url }, TOKEN, 'org/app');
  const limits = {
    silenceMs: 1500,
    msPerMegabyte: 1000,
    waitUntil: 0,
    stopAt: Infinity,
    hasRoom: () => true,
  };
  const read = async ({ bytes }) => {
    for await (const chunk of bytes()) expect(String(chunk)).toMatch(/^(?:a\n)+$/);
  };
  await expect(readLog(api, [1], limits, read)).rejects.toMatchObject({
    message: "GitHub's log server did not answer in time.",
  });
});
