import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Job, commandsIn } from '../support/job.js';
import { noise } from '../support/values.js';

const V = noise(14);
const LOG = `::add-mask::${V}\nerr;login;cannot log in with ${V}\n`;
const LINE = '[ERR ] login        - cannot log in with ***\n';
const masksIn = (log) => commandsIn(log).filter((line) => line.includes('add-mask'));

test('a script that is piped to status log hands its mask on, and publishes neither', async () => {
  const job = new Job();
  const script = `(echo "::add-mask::$V"; echo "err;login;cannot log in with $V") | "$N" "$S" log`;
  const { stdout, stderr } = await job.shell(script, { env: { V } });
  expect(stdout).toBe(LINE);
  expect(commandsIn(stderr)).toEqual([
    `::add-mask::${V}`,
    '::error title=login::cannot log in with ***',
  ]);
  expect(job.events().map(({ message }) => message)).toEqual(['cannot log in with ***']);
});

test('outside a runner, where nothing would swallow it, the mask is not printed', async () => {
  const result = await new Job({ actions: false }).cli(['log'], { input: LOG });
  expect(result).toMatchObject({ stdout: LINE, stderr: '' });
});

test('the mask of one file holds for the next, however far before the value', async () => {
  const job = new Job().write({
    'a.log.gz': gzipSync(`x ##[add-mask]${V}\n${'filler\n'.repeat(20_000)}`),
    'b.jsonl': JSON.stringify({ level: 'err', msg: 'refused', tried: [V] }),
  });
  const { stdout, stderr, outputs } = await job.step({ from: 'a.log.gz\nb.jsonl' });
  expect(masksIn(stdout + stderr)).toEqual([`::add-mask::${V}`]);
  expect(job.events()).toHaveLength(20_001);
  expect(job.events().at(-1).data).toEqual({ tried: ['***'] });
  expect(stdout + outputs.line).not.toContain(V);
});

test.each(['show', 'report'])('status %s keeps its JSON whole', async (command) => {
  const job = new Job().write({ 'in.log': LOG });
  const piped = await job.cli([command, '-', '--format=json'], { input: LOG });
  const named = await job.cli([command, 'in.log', '--format=json']);
  for (const { stdout, summary } of [piped, named]) {
    expect(JSON.stringify(JSON.parse(stdout))).toContain('cannot log in with ***');
    expect(stdout + summary).not.toMatch(new RegExp(`${V}|add-mask`));
  }
  // A file may be another's artifact, which has no say in what this job masks.
  expect([masksIn(piped.stderr), masksIn(named.stderr)]).toEqual([[`::add-mask::${V}`], []]);
});

describe('a mask counts for the whole file, wherever it stands', () => {
  const filler = '<testcase name="fine"/>'.repeat(20_000);
  const FILES = {
    'out.tap': `TAP version 13\nnot ok 1 - sends ${V}\n${'# filler\n'.repeat(20_000)}# ::add-mask::${V}\n1..1\n`,
    'junit.xml': `<testsuite><testcase name="sends ${V}"><failure/></testcase>${filler}<system-out>up&#10;::add-mask::${V}</system-out></testsuite>`,
    'app.log.gz': gzipSync(`ERROR sends ${V}\n${'INFO filler\n'.repeat(20_000)}::add-mask::${V}\n`),
  };
  const published = ({ stdout, stderr, summary }, job) =>
    [stdout + stderr, summary, JSON.stringify(job.events())]
      .join('\n')
      .split('\n')
      .filter((line) => !line.startsWith('::add-mask::'))
      .join('\n');

  test.each(Object.keys(FILES))('%s', async (name) => {
    for (const script of [`log ${name}`, `log <${name}`, `report ${name}`, `show ${name}`]) {
      const job = new Job().write({ [name]: FILES[name] });
      const text = published(await job.shell(`"$N" "$S" ${script}`), job);
      expect([script, text.includes('sends ***'), text.includes(V)]).toEqual([script, true, false]);
    }
  });

  test('and for the files before it', async () => {
    const job = new Job().write({ 'a.log': `ERROR sends ${V}\n`, 'b.log': `::add-mask::${V}\n` });
    const { stdout } = await job.cli(['log', 'a.log', 'b.log']);
    expect(stdout).toBe('[ERR ] app          - sends ***\n');
  });
});

test('a mask in a comment of TAP holds for the next attempt of a command', async () => {
  const job = new Job();
  const command = `if [ -e ran ]; then echo "Error: refused $V"; else touch ran; echo "# ::add-mask::$V"; fi; exit 1`;
  await job.cli(['run', '--retries=1', '--retry-wait=0', '--', 'sh', '-c', command], {
    env: { V },
  });
  expect(job.events().at(-1).output).toBe('Error: refused ***');
});
