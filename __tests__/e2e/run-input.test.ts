import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Job } from '../support/job.js';
import { isLinux, jobWithStatus, run } from '../support/run.js';

const RETRY = 'status run --retries 1 --retry-wait 0 --log-level err --stderr -m Work --';
const ADVICE =
  'Give the command its input from a file that it leaves as it is, or </dev/null if it needs none.';
const notRetried = (reason) => `::warning::Not retried: ${reason}. ${ADVICE}\n`;
const SHARED = notRetried('standard input is a pipe that cannot be read twice');
const testOnLinux = isLinux ? test : test.skip;
const onLinux = isLinux ? describe : describe.skip;

async function runScript(script, { node, ...options } = {}) {
  const job = jobWithStatus({ node }).write({ list: 'a\nb\nc\n' });
  const { code, stdout, stderr } = await job.shell(script, options);
  const levels = job.events().flatMap(({ level }) => (level === 'DEBUG' ? [] : level));
  return { code, stdout, levels: levels.join(' '), warnings: stderr.replace(/^\[ERR .*\n/gm, '') };
}
const twice = (text) => ({ code: 1, stdout: text + text, levels: 'WARN ERR', warnings: '' });

describe.each([24, 20])('on Node %d, every attempt gets', (node) => {
  test('the same here-document', async () => {
    expect(await runScript(`${RETRY} sh <<'X'\necho ran\nexit 1\nX`, { node })).toEqual(
      twice('ran\n'),
    );
  });

  test('a file from where the caller had got to', async () => {
    expect(
      await runScript(`{ read -r first; ${RETRY} sh -c 'cat; exit 1'; } <list`, { node }),
    ).toEqual(twice('b\nc\n'));
  });

  testOnLinux('what a program sent through a socket', async () => {
    const { code, stdout } = await new Job({ node }).cli(
      run('cat; exit 1', '--retries', '2', '--retry-wait', '0', '--stderr'),
      { input: 'sent\n' },
    );
    expect([code, stdout]).toEqual([1, 'sent\nsent\nsent\n']);
  });
});

test.each([
  ['/dev/null', `${RETRY} sh -c 'cat; exit 1' </dev/null`],
  ['closed', `${RETRY} sh -c 'cat; exit 1' <&-`],
  ["an empty pipe, as a runner's is", `: | { ${RETRY} sh -c 'cat; exit 1'; exit; }`],
  ['an empty socket', `${RETRY} sh -c 'cat; exit 1'; exit`],
])('a command is retried when its input is %s', async (_name, script) => {
  expect(await runScript(script)).toEqual(twice(''));
});

test('a socket that stays open neither blocks the run nor stops the retries', async () => {
  expect(await runScript(`${RETRY} false; exit`, { input: 'open' })).toEqual(twice(''));
});

test('a file that the attempt has changed is not given again', async () => {
  expect(await runScript(`${RETRY} sh -c 'cat; : >list; exit 1' <list`)).toEqual({
    code: 1,
    stdout: 'a\nb\nc\n',
    levels: 'ERR',
    warnings: notRetried('the input file has changed'),
  });
});

test('a file is not given again where its position is unknown', async () => {
  const script = `"$N" --jitless "$S" run --annotations never --retries 1 -- sh 2>&1 <list | grep Not`;
  expect(await runScript(script)).toMatchObject({
    levels: 'ERR',
    stdout: expect.stringContaining('Not retried: the position in the input file is not known'),
  });
});

test('a loop over a file keeps its lines, and each command is retried', async () => {
  const script = `while read -r x; do ${RETRY} sh -c "echo $x; exit 1"; done <list`;
  expect((await runScript(script)).stdout).toBe('a\na\nb\nb\nc\nc\n');
});

test('without retries, the input is never touched', async () => {
  const script = `{ seq 100000; } | { status run --stderr -- true; wc -l; }`;
  expect(Number((await runScript(script)).stdout)).toBe(100_000);
});

onLinux('on Linux', () => {
  test.each([
    ['short', 'echo abc', 'cat /dev/stdin', 'abc\n'],
    ['slow', '{ echo a; sleep 1; echo b; }', 'cat /dev/stdin', 'a\nb\n'],
    ['endless', 'seq inf 2>/dev/null', 'head -n 2', '1\n2\n'],
    ['large', 'seq 1000000', 'cksum', '3634730569 6888896\n'],
  ])('every attempt gets the same %s pipe', async (_name, producer, reader, read) => {
    expect(await runScript(`${producer} | ${RETRY} sh -c '${reader}; exit 1'`)).toEqual(
      twice(read),
    );
  });

  test('a retry reads on beyond where the first attempt gave up', async () => {
    const script = `seq 1000000 | ${RETRY} sh -c '[ -e once ] && exec cksum; : >once; read -r x; exit 1'`;
    expect(await runScript(script)).toMatchObject({ code: 0, stdout: '3634730569 6888896\n' });
  });

  test('a file is still a file in a retry', async () => {
    expect(
      await runScript(`${RETRY} sh -c '[ -f /dev/stdin ] && echo file; exit 1' <list`),
    ).toEqual(twice('file\n'));
  });

  test('more than can be kept reaches the first attempt whole, and there is no second', async () => {
    expect(await runScript(`head -c 70000000 /dev/zero | ${RETRY} sh -c 'wc -c; exit 1'`)).toEqual({
      code: 1,
      stdout: '70000000\n',
      levels: 'ERR',
      warnings: notRetried('the command read over 64 MiB from a pipe, which is more than is kept'),
    });
  });

  test.each([
    ['a pipe', `cat list | while read -r x; do COMMAND; done`],
    ['a here-document', `while read -r x; do COMMAND; done <<X\na\nb\nc\nX`],
  ])('a loop over %s keeps its lines, and each command is retried', async (_name, loop) => {
    const script = loop.replace('COMMAND', `${RETRY} sh -c "echo $x; exit 1"`);
    expect((await runScript(script)).stdout).toBe('a\na\nb\nb\nc\nc\n');
  });

  (fs.existsSync('/usr/bin/perl') ? test : test.skip)(
    'a loop over a socket keeps its lines, and each command is retried',
    async () => {
      const script = `while read -r x; do ${RETRY} sh -c "echo $x; exit 1"; done`;
      expect((await runScript(script, { input: 'a\nb\n' })).stdout).toBe('a\na\nb\nb\n');
    },
  );

  test.each(['cat list | { COMMAND; cat; }', '{ COMMAND; cat; } <list'])(
    'the caller gets what the command did not read: %s',
    async (around) => {
      const script = around.replace('COMMAND', `${RETRY} sh -c 'read -r x; echo "[$x]"; exit 1'`);
      expect((await runScript(script)).stdout).toBe('[a]\n[a]\nb\nc\n');
    },
  );

  test('a pipe that is still being filled is left whole to a caller who shares it', async () => {
    expect(await runScript(`seq 1000000 | { ${RETRY} false; cksum; }`)).toEqual({
      code: 0,
      stdout: '3634730569 6888896\n',
      levels: 'ERR',
      warnings: SHARED,
    });
  });

  const UNTIL = (file) => `until [ -e ${file} ]; do sleep 0.05; done`;

  test('a shared pipe that stays silent does not stop the retries', async () => {
    const script = `{ ${UNTIL('over')}; echo late; } | { ${RETRY} false; : >over; cat; }`;
    expect(await runScript(script)).toMatchObject({ stdout: 'late\n', levels: 'WARN ERR' });
  });

  test('a shared pipe that gets data during the attempt stops the retries', async () => {
    const script = `{ ${UNTIL('up')}; echo 'exit 3'; } | { ${RETRY} sh -c ': >up; sh'; exit; }`;
    expect(await runScript(script)).toEqual({
      code: 3,
      stdout: '',
      levels: 'ERR',
      warnings: SHARED,
    });
  });

  test('a pipe among the arguments, as from <(…), stops the retries', async () => {
    expect(
      await runScript(`echo a | ${RETRY} false --from=/dev/fd/9 9<&0 </dev/null`),
    ).toMatchObject({
      levels: 'ERR',
      warnings: notRetried('/dev/fd/9 is a pipe that cannot be read twice'),
    });
  });
});
