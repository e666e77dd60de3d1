import { describe, expect, test } from '@jest/globals';
import { Job, withoutTimes } from '../support/job.js';
import { jobWithStatus, run } from '../support/run.js';
import { noise } from '../support/values.js';

const OK = '[OK  ] app          - Work (T)\n';
const ERR = '[ERR ] app          - Work failed (T) exitCode=1\n';

describe('a last line without a newline gets one only before a line of ours', () => {
  const BOTH = `-m Work -- sh -c 'printf out; printf err >&2`;
  test.each([
    [`${BOTH}'`, `out\n${OK}`, 'err'],
    [`--log-level err ${BOTH}'`, 'out', 'err'],
    [`--stderr ${BOTH}'`, 'out', `err\n${OK}`],
    [`--stderr ${BOTH}' 2>&1`, `outerr\n${OK}`, ''],
    [
      `--stderr --log-level err --retries 1 --retry-wait 0 -m Work -- sh -c 'printf out; exit 1'`,
      'outout',
      ERR.replace('\n', ' attempts=2\n'),
    ],
  ])('%s', async (args, out, err) => {
    const { stdout, stderr } = await jobWithStatus().shell(`status run ${args}`);
    expect([stdout, stderr].map(withoutTimes)).toEqual([out, err]);
  });

  test('also before an annotation, which the runner reads only at the start of a line', async () => {
    const { stderr } = await new Job().cli(['run', '--', 'sh', '-c', 'printf err >&2; exit 1']);
    expect(stderr).toMatch(/^err\n::error [^\n]*\n$/);
  });
});

test('--stderr leaves stdout to a substitution, for a level too', async () => {
  const script = `v=$(status ok --stderr Work; status run --stderr -m Work -- printf 1.2; echo .); echo "$v"`;
  const { stdout, stderr } = await jobWithStatus().shell(script);
  expect([stdout, withoutTimes(stderr)]).toEqual(['1.2.\n', OK.replace(' (T)', '') + OK]);
});

describe('with 2>&1, the two streams keep their order', () => {
  const TURNS = 'i=0; while [ $i -lt 500 ]; do echo out $i; echo err $i >&2; i=$((i + 1)); done';
  const inTurn = Array.from({ length: 500 }, (_, n) => `out ${n}\nerr ${n}\n`).join('');
  test.each(['2>&1', '2>&1 | cat', '>log 2>&1; cat log'])('%s', async (redirection) => {
    const job = jobWithStatus();
    const { stdout } = await job.shell(
      `status run -m Work -- sh -c '${TURNS}; exit 1' ${redirection}`,
    );
    expect(withoutTimes(stdout)).toBe(inTurn + ERR);
    expect(job.events()[1].output).toMatch(/out 498\nerr 498\nout 499\nerr 499$/);
  });
});

describe("NODE_OPTIONS is the command's", () => {
  const NODE_OPTIONS = `--import tsx --require "./a b.cjs" --title='$x!'`;
  const SHOW = `sh -c 'echo "\${NODE_OPTIONS-unset}" "\${STATUS_NODE_OPTIONS-unset}"'`;
  test.each([
    [`status run --stderr -- ${SHOW}`, `${NODE_OPTIONS} unset\n`],
    [`status run --stderr -- status run --stderr -- ${SHOW}`, `${NODE_OPTIONS} unset\n`],
    [`status run --stderr -- env -u NODE_OPTIONS status run --stderr -- ${SHOW}`, 'unset unset\n'],
    ['status ok fine', '[OK  ] app          - fine\n'],
  ])('%s', async (script, stdout) => {
    expect(await jobWithStatus({ env: { NODE_OPTIONS } }).shell(script)).toMatchObject({
      code: 0,
      stdout,
    });
  });
});

describe('a value that the command masks', () => {
  const V = noise(14, 'bcdfghjk');
  const FAIL = 'echo "cannot log in with $V"; exit 1';
  const FILLER = 'yes filler | head -n 1500000';

  test.each([
    ['on stdout', 'echo "::add-mask::$V"'],
    ['on stderr', 'echo "  ::ADD-MASK::$V" >&2'],
    ['in the older syntax', 'echo "12:00 ##[add-mask]$V"'],
    ['between carriage returns', String.raw`printf '\r::add-mask::%s\r' "$V"`],
    ['in pieces', 'printf ::add-m; sleep 0.2; printf "ask::$V"; sleep 0.2; echo'],
    ['without a newline', 'printf "::add-mask::$V" >&2'],
  ])('%s is hidden, and its line is passed on but not stored', async (_name, mask) => {
    const job = new Job({ env: { V } });
    const { stdout, stderr } = await job.cli(run(`${mask}; ${FAIL}`));
    expect(job.events()[1].output).toBe('cannot log in with ***');
    expect(stdout + stderr).toMatch(new RegExp(`add-mask(::|])${V}`, 'i'));
    expect(JSON.stringify(job.events())).not.toContain(V);
  });

  test('in the part of a long output that is not kept is hidden', async () => {
    const job = new Job({ env: { V } });
    await job.cli(run(`${FILLER}; echo "::add-mask::$V"; ${FILLER}; ${FAIL}`), { stdio: 'ignore' });
    expect(job.events()[1].output).toContain('cannot log in with ***');
  });

  test('in an earlier attempt is hidden', async () => {
    const job = new Job({ env: { V } });
    const script = `[ -e once ] || printf "::add-mask::$V" >&2; : >once; ${FAIL}`;
    await job.cli(run(script, '--retries=1', '--retry-wait=0'));
    expect(job.events().map(({ output }) => output)).toEqual([
      undefined,
      'cannot log in with ***',
      'cannot log in with ***',
    ]);
  });

  test('is hidden in the last event of a command that passes', async () => {
    const job = new Job({ env: { V } });
    await job.cli(run('printf "::add-mask::$V"', '-d', `user=${V}`));
    expect(job.events()[1].data).toEqual({ user: '***' });
  });
});
