// Needs `pwsh`. Each script runs as a step of a job that has run `setup`.
import { describe, expect, test } from '@jest/globals';
import { Job, withoutTimes } from '../support/job.js';
import { noise } from '../support/values.js';

const ARGS = 'console.log(JSON.stringify(process.argv.slice(2)))';

async function setUp(files = {}) {
  const job = new Job().write({ 'args.js': ARGS, ...files });
  await job.step({ mode: 'setup', color: 'never', annotations: 'never' });
  return job;
}

async function step(script, files) {
  const job = await setUp(files);
  const result = await job.pwsh(script).done;
  return { ...result, job, events: job.events() };
}

const brief = (events) => events.map(({ level, message }) => `${level} ${message}`);

describe('the exit code of a step', () => {
  const FAIL = "node -e 'console.log(`error: no`); process.exit(3)'";

  // `pwsh -command` turns every code but 0 into 1, so each script also prints the variable.
  test.each([
    [`${FAIL}\nstatus info 'Tests finished'`, '3'],
    [`${FAIL} | status log`, '3'],
    [`${FAIL}\n$line = status ok Fine\nstatus --version\nstatus report`, '3'],
    [`${FAIL}\nstatus info Cut | Select-Object -First 1`, '3'],
    [`${FAIL}\nSet-StrictMode -Version Latest\n& { status ok Inner }`, '3'],
    [`status run -- ${FAIL}\nstatus ok Later`, '3'],
    [`${FAIL}\nstatus run -- node -e 0`, '0'],
    ['status err Broken --fail-on err', '1'],
    ['status eror Typo', '2'],
    ['node -e 0\nstatus err Broken', '0'],
    ['status ok Fine', 'unset'],
  ])('%s leaves %s', async (script, left) => {
    const { stdout, code } = await step(
      `${script}\nif (Test-Path variable:LASTEXITCODE) { "$LASTEXITCODE" } else { 'unset' }`,
    );
    expect([stdout.split('\n').at(-2), code === 0]).toEqual([left, ['0', 'unset'].includes(left)]);
  });

  test('$PSNativeCommandUseErrorActionPreference stops the script', async () => {
    const { code, events } = await step(
      `$PSNativeCommandUseErrorActionPreference = $true
      status ok Before
      status run -m Tests -- ${FAIL}
      status ok After`,
    );
    expect([code, brief(events)]).toEqual([1, ['OK Before', 'DEBUG Tests', 'ERR Tests failed']]);
  });

  test('a launcher that cannot start Node fails, even if errors are to be ignored', async () => {
    const { code } = await step(
      `$ErrorActionPreference = 'Continue'; $env:STATUS_NODE = 'no-such-node'\n${FAIL}\nstatus ok Fine`,
    );
    expect(code).not.toBe(0);
  });

  test('PowerShell gets its own launcher, and sh still gets its own', async () => {
    const { job, stdout } = await step('(Get-Command status).Name');
    expect(stdout).toBe('status.ps1\n');
    expect((await job.shell('status ok Fine')).stdout).toBe('[OK  ] app          - Fine\n');
  });

  test('the environment is left as it was, and the command gets NODE_OPTIONS', async () => {
    const { stdout } = await step(
      `$env:NODE_OPTIONS = '--title=mine'
      $before = (Get-ChildItem env:).ForEach({ "$($_.Name)=$($_.Value)" })
      status run --log-level err -- node -p process.title
      $after = (Get-ChildItem env:).ForEach({ "$($_.Name)=$($_.Value)" })
      @(Compare-Object $before $after).Count`,
    );
    expect(stdout).toBe('mine\n0\n');
  });
});

describe('arguments', () => {
  const VARIABLES = "$b = 'B b'; $list = 'x', 'y'; $star = '*.txt'; $nested = @(1, @(2, 3))";
  const TYPED = [
    '-p:Version=1.2.3 -p: x -q:$b -r:"a $b" -s:a,b -t:$list -u:$false -v:$null',
    '-- -p:V=1.2.3 -q:$b -- -z:1',
    '-Dfoo.bar=1 --foo.bar=1 --a:b --c=1,2 --d=$b -e=$b -f$b -g"x y"',
    '1,75 5s,30s,2m a,b 1.10 0x10 007 1e3 1kb 5s -5 +3 1d',
    "$null '' $true $list @list (1,2) @(1,2) $nested",
    `*.txt '*.txt' $star "$star" ~ '~'`,
    `a\`,b a"b c"d 'it''s' 'say "hi"' 'a & b %PATH%' é -- -`,
    '-p:A=1 `\n  -p:B=2,3 `\n  5s',
    '($global:calls += 1) "$(($global:calls += 1) -gt 0)"',
  ];

  test.each(TYPED)('a command gets %s as a direct call would give it', async (typed) => {
    const { stdout, stderr } = await step(
      `${VARIABLES}
      $global:calls = 0; node args.js ${typed}
      $global:calls = 0; status run --log-level err -- node args.js ${typed}`,
      { 'a.txt': '', 'b.txt': '' },
    );
    const [direct, ours] = stdout.split('\n');
    expect([direct[0], ours, stderr]).toEqual(['[', direct, '']);
  });

  test('-p:Version=1.2.3 stays whole', async () => {
    const { stdout } = await step('status run --log-level err -- node args.js -p:Version=1.2.3');
    expect(stdout).toBe('["-p:Version=1.2.3"]\n');
  });

  test('our own lists stay whole', async () => {
    const { stdout } = await step(
      `status ok -d k=1,2 -d a=x -d b=y --fields k,b Listed
      status run -m Work --retries 1 --retry-on 1,75 --retry-wait 0s,30s,2m -- sh -c 'exit 75'`,
    );
    expect(withoutTimes(stdout).split('\n')).toEqual([
      '[OK  ] app          - Listed k=1,2 b=y',
      '[WARN] app          - Attempt 1 of 2 failed with exit code 75, retrying (T)',
      '[ERR ] app          - Work failed (T) exitCode=75 attempts=2',
      '',
    ]);
  });

  test('a hashtable is data, and a time span is a duration', async () => {
    const { events } = await step(
      `status ok -d @{ files = 214 } -d ([ordered] @{ day = [DayOfWeek] 'Monday'; ids = 1, 2 }) --duration 1.5s One
      $message = '* is no pattern'
      status ok --duration (New-TimeSpan -Minutes 2) $message`,
      { '* is no pattern.txt': '', 'x is no pattern': '' },
    );
    expect(events).toMatchObject([
      { message: 'One', durationMs: 1500, data: { files: 214, day: 'Monday', ids: [1, 2] } },
      { message: '* is no pattern', durationMs: 120_000 },
    ]);
  });

  test.each([
    ['function Go { status run -- node args.js @args }; Go -p:Version=1', /Put it in quotes with/],
    ['function Go { status run -- node args.js @args }; Go 5s,30s', /Put it in quotes, such as/],
    ['$b = 1; status run -- node args.js a,$b', /Put the whole of it in one pair of quotes/],
  ])('%s is refused, and nothing is run', async (script, advice) => {
    const { code, stdout, stderr, events } = await step(script);
    expect([code, stdout, events]).toEqual([1, '', []]);
    expect(stderr).toMatch(advice);
  });
});

describe('a pipe', () => {
  test('streams', async () => {
    const job = await setUp();
    const { printed, done } = job.pwsh(
      `& { '[ERR] one'; while (-not (Test-Path go)) { Start-Sleep -Milliseconds 20 } } | status log`,
    );
    await printed('one');
    job.write({ go: '' });
    expect((await done).code).toBe(0);
  });

  test('keeps what came before a throw', async () => {
    const { code, events } = await step(`& { '[ERR] two'; throw 'bang' } | status log`);
    expect([code, brief(events)]).toEqual([1, ['ERR two']]);
  });

  test('that a caught throw has cut off is ended before the next call', async () => {
    // An open array is held until the pipe ends.
    const { stdout } = await step(
      `try { & { '[', '{"level":"err","message":"two"},'; throw 'bang' } | status log --log-level err } catch {}
      (status report --format json | ConvertFrom-Json).status`,
    );
    expect(stdout).toBe('[ERR ] app          - two\nerr\n');
  });

  test('is not ended by a call inside it', async () => {
    const { code, events } = await step(
      `function Inner { 'ok;b;three' | status log --stderr }
      & { 'ok;a;one'; status ok --stderr two; Inner; 'ok;a;four' } | status log
      1, 2 | ForEach-Object { "ok;a;five"; $null = status ok six } | status log | status show`,
    );
    expect([
      code,
      events
        .map(({ message }) => message)
        .sort()
        .join(' '),
    ]).toEqual([0, 'five five four one six six three two']);
  });

  test('reaches the command of status run', async () => {
    const { stdout } = await step(`'é', 'b' | status run --log-level err -- cat`);
    expect(stdout).toBe('é\nb\n');
  });

  test('of objects gives events', async () => {
    const { events } = await step(
      `[pscustomobject] @{ Component = 'db'; Level = 'ERR'; Message = 'down é' },
      [pscustomobject] @{
        Level = [Diagnostics.TraceLevel] 'Warning'; Message = 'slow'; Rows = 7
        Time = [DateTimeOffset] '2026-03-01T13:00:00+01:00'; Day = [DayOfWeek] 'Monday'
      },
      @{ level = 'ok'; message = 'from a hashtable' }, 'warning: from text' | status log`,
    );
    expect(events).toMatchObject([
      { level: 'ERR', component: 'db', message: 'down é' },
      { level: 'WARN', ts: '2026-03-01T12:00:00.000Z', data: { Rows: 7, Day: 'Monday' } },
      { level: 'OK', message: 'from a hashtable' },
      { level: 'WARN', message: 'from text' },
    ]);
  });

  test('of an XML document gives its results', async () => {
    const { code, events } = await step(
      `[xml] '<testsuite><testcase name="a"><failure/></testcase></testsuite>' | status log --fail-on err`,
    );
    expect([code, events[0].test]).toEqual([1, 'failed']);
  });

  test('of processes gives a table', async () => {
    const { stdout } = await step('Get-Process -Id $PID | select Name, Id | status show');
    expect(stdout).toMatch(/^Name +Id\n-+ +-+\npwsh +\d+\n$/);
  });
});

describe('errors, warnings and verbose lines', () => {
  const LONG =
    'The cluster did not answer within the time that was allowed for it, which is 30 seconds';
  const SCRIPT = {
    'build.ps1': `$ErrorActionPreference = 'Continue'
Write-Warning 'low on disk'
Write-Verbose chatty -Verbose
Get-Date -Month 13
Write-Error '${LONG}'
1, 2 | ForEach-Object { [int]::Parse('x') }
`,
    'throw.ps1': `\nthrow '${LONG}'\n`,
  };
  const errorsOf = (events) =>
    events
      .filter(({ level }) => level === 'ERR')
      .map(({ message }) => message.replace(/^(Cannot validate|Exception calling) .*/, '$1'));
  const ERRORS = ['Cannot validate', LONG, 'Exception calling', 'Exception calling'];

  test.each([
    ['as records', './build.ps1 *>&1 | status log --fail-on err', true],
    ['from a child', 'pwsh -File build.ps1 2>&1 | status log --fail-on err', true],
    [
      'in a transcript',
      'Start-Transcript t.log; ./build.ps1; Stop-Transcript; status log t.log --fail-on err',
      true,
    ],
    // PowerShell writes warnings and verbose lines to a file without saying what they are.
    ['in a file', './build.ps1 *> all.log; status log all.log --fail-on err', false],
  ])('%s', async (_name, script, showsLevels) => {
    const { code, events } = await step(script, SCRIPT);
    expect([code, errorsOf(events)]).toEqual([1, ERRORS]);
    expect(events.find(({ level }) => level === 'ERR').source).toEqual({
      file: 'build.ps1',
      line: 4,
    });
    expect(brief(events).filter((line) => /^(?:WARN|DEBUG)/.test(line))).toEqual(
      showsLevels ? ['WARN low on disk', 'DEBUG chatty'] : [],
    );
  });

  test.each(['ConciseView', 'NormalView'])('a throw in %s is one event', async (view) => {
    const { events } = await step(
      `pwsh -Command '$ErrorView = "${view}"; ./throw.ps1' 2>&1 | status log`,
      SCRIPT,
    );
    expect(events).toMatchObject([
      { level: 'ERR', message: LONG, source: { file: 'throw.ps1', line: 2 } },
    ]);
  });

  test('a secret that PowerShell has wrapped is hidden', async () => {
    const words = Array.from({ length: 9 }, () => noise(7).toLowerCase());
    const { events, stdout } = await step(
      `$env:STATUS_SECRETS = '${words.join(' ')}'; pwsh -File leak.ps1 2>&1 | status log`,
      { 'leak.ps1': 'throw "The server has refused to accept the phrase $env:STATUS_SECRETS"' },
    );
    expect(brief(events)).toEqual(['ERR The server has refused to accept the phrase ***']);
    expect(words.filter((word) => stdout.includes(word))).toEqual([]);
  });
});

describe("the cause of a script's error", () => {
  const LONG = `The package was not produced, ${'and the reason for that is long, '.repeat(4)}so it is wrapped.`;

  test.each([
    [`'Packing'\nthrow '${LONG}'`, 2, LONG],
    [
      "'Packing'\n\nforeach ($rid 'a') {}",
      3,
      /^Missing 'in' after variable in foreach loop\. .*\{\.\.\.\}$/,
    ],
    ['Assert-Chanel stable', 1, /^The term 'Assert-Chanel' is not recognized .* try again\.$/],
  ])('%j is its whole message, at its line', async (script, line, text) => {
    const { events } = await step('status run -- pwsh -NoProfile -Command ./build.ps1', {
      'build.ps1': `$ErrorActionPreference = 'Stop'; ${script}`,
    });
    const [cause] = events.at(-1).causes;
    expect(cause.text).toMatch(text);
    expect(cause.source).toEqual({ file: 'build.ps1', line });
  });
});
