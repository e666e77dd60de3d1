// What both builds are asked to do. Each call has a workspace of its own, with the files of inputs.ts.
// A step is a line for the shell, a `pwsh` script, or the inputs of the action.
import { Actions } from '../support/actions.js';
import {
  OTHER_ERROR,
  TYPE_ERROR,
  failing,
  onMain,
  passing,
  running,
  serve,
} from '../support/from-run.js';
import { GitHub } from '../support/github.js';
import { jsonl, noise, stored } from '../support/values.js';
import { FILES, SECRET, samplesIn } from './inputs.js';

const call = (name, steps, more) => ({ name, steps: [steps].flat(), files: FILES, ...more });
const inJob = (line) => call(line, line);
const atHome = (line) => call(`${line}, outside a job`, line, { actions: false });
const action = (inputs) => call(`action ${JSON.stringify(inputs)}`, inputs);

const FORMATS = ['text', 'markdown', 'json', 'csv'];
const EXPORTS = 'r.md\nr.json\nr.csv\nr.html';
const needs = (result) =>
  JSON.stringify({ build: { result: 'success', outputs: {} }, test: { result, outputs: {} } });
const failWith = (text) => `sh -c 'echo "${text}"; exit 3'`;

const PIECED = noise(24);

const LINES = [
  inJob('for level in info skip debug success failure; do status $level Said; done'),
  inJob(
    'status warn -c size -d kb=912 -d \'{"a":{"b":1}}\' --file a.ts --line 3 --fail-on warn Big',
  ),
  inJob('status err --timestamps --color always --max-length 9 --component-width 3 Cut off here'),
  inJob(
    'status err --stderr --annotations never --events-file "out/{job}-{run}.jsonl" "##[x] ::y"',
  ),
  inJob('for state in pending running done done; do status ok --task t --state $state Work; done'),
  inJob(
    `status ok --secrets ${SECRET} --redact-patterns 'id-\\d+' "a ${SECRET} id-7 https://u:${noise(9)}@x.example"`,
  ),
  call(
    'a piece of a secret',
    `status ok --events-file none --secrets ${PIECED} ${PIECED.slice(0, 14)}`,
  ),
  call('a known shape of token', `status ok ghp_${noise(36)}`),
  call('settings in the environment', `status debug "${SECRET}"`, {
    env: { STATUS_LOG_LEVEL: 'debug', API_TOKEN: SECRET },
  }),
  atHome('status warn Careful'),
  action({
    level: 'err',
    component: 'db',
    message: 'Down\nfor good',
    data: 'a=1',
    'fail-on': 'err',
  }),
  action({ message: 'In a leg', matrix: '{"node":24}', type: 't', 'events-file': 'e.jsonl' }),
  call('setup', [
    { mode: 'setup', 'component-width': '3', matrix: '{"os":"linux"}' },
    'command status ok --events-file none Later',
  ]),
  call('a status line in PowerShell', [
    { mode: 'setup', 'events-file': 'none' },
    { pwsh: "node -e 'process.exit(3)'; status info Finished" },
  ]),
];

const BAD_INPUT = [
  ...['status eror x', 'status ok --colour x', 'status run', 'status log missing.log'].map(atHome),
  ...['status ok --events-file ../e.jsonl x', 'status report --export r.txt'].map(inJob),
  inJob('status show sizes.csv --views plain.txt --type t'),
  action({ level: 'eror', message: 'x' }),
  action({ mode: 'reprot' }),
  action({ from: 'checks.tsv\nmissing.log' }),
  action({ mode: 'report', from: 'matrix.jsonl\nmissing.log' }),
];

const LOGS = [
  ...Object.keys(FILES)
    .filter((name) => name !== 'views.yml')
    .map((name) => inJob(`status log ${name} --fail-on err`)),
  ...['ok', 'warn', 'err'].map((level) =>
    inJob(`status log levels.log --level ${level} --fail-on err`),
  ),
  inJob('status log app.jsonl -c own -d run=1 --fields ms,nested.deep.value --log-level debug'),
  inJob('status log sizes.csv --views views.yml --type bundle'),
  inJob(`printf '::add-mask::%s\\nerror: %s\\n' ${SECRET} ${SECRET} | status log`),
  atHome(`printf 'web-1  | 1..1\\nweb-1  | not ok 1 - a\\n' | status log --fail-on err`),
  atHome('cat levels.log | status log --timestamps'),
  action({ from: '*.jsonl', 'fail-on': 'warn' }),
  action({
    events: JSON.stringify({ lint: { outcome: 'failure', conclusion: 'success', outputs: {} } }),
  }),
  call('the sample logs', { from: '*.log' }, { files: samplesIn('__tests__/read/logs') }),
  ...Object.entries(samplesIn('__tests__/read/results/samples')).map(([name, bytes]) =>
    call(`the sample ${name}`, { from: name, 'fail-on': 'err' }, { files: { [name]: bytes } }),
  ),
];

const RUNS = [
  inJob(`status run -c test -- ${failWith(TYPE_ERROR.replaceAll("'", ''))}`),
  inJob(`status run -m Work -- sh -c 'printf out; printf err >&2'`),
  inJob('status run --log-level err -- printf out'),
  atHome('status run --stderr -d a=1 -- printf out'),
  atHome('echo in | status run -- cat'),
  inJob('status run -- no-such-program'),
  inJob('status run --timeout 200ms -- sleep 30'),
  inJob(`status run --retries 2 --retry-wait 0 --retry-on 4 -- ${failWith('error: no')}`),
  call('a retry that passes, and its report', [
    `status run --retries 2 --retry-wait 0 -- sh -c '[ -e once ] || { : >once; echo "error: flaky"; exit 1; }'`,
    { mode: 'report', export: 'r.json' },
  ]),
];

const SHOWS = [
  ...FORMATS.flatMap((format) => [
    inJob(`status show app.jsonl --format ${format} --title Records --summary`),
    atHome(`status show levels.log --format ${format}`),
    atHome(
      `status show sizes.csv --views views.yml --type bundle --format ${format} --color always`,
    ),
  ]),
  ...['card', 'brief', 'grouped'].map((type) =>
    inJob(`status show sizes.csv --views views.yml --type ${type} --summary`),
  ),
  atHome('status show trace.log --format csv'),
  atHome('status show plain.txt'),
  atHome('status show --fields bytes,name <sizes.csv'),
  atHome('status show --format json </dev/null'),
  action({ mode: 'show', from: 'matrix.jsonl', summary: 'true' }),
];

const REPORTS = [
  ...[...FORMATS, 'html'].map((format) => atHome(`status report matrix.jsonl --format ${format}`)),
  ...['green.jsonl', 'matrix.jsonl', 'app.jsonl', 'plain.txt', 'broken.jsonl'].map((from) =>
    action({ mode: 'report', from, export: EXPORTS, views: 'views.yml', 'fail-on': 'warn' }),
  ),
  ...['success', 'failure', 'cancelled', 'skipped'].map((result) =>
    call(`a needed job ends as ${result}`, {
      mode: 'report',
      events: needs(result),
      export: 'r.json',
    }),
  ),
  action({ mode: 'report', 'fail-on': 'err' }),
  action({ mode: 'report', from: 'green.jsonl', 'job-status': 'failure', title: 'Build' }),
  action({ mode: 'report', from: 'green.jsonl', 'action-status': 'cancelled', summary: 'false' }),
  call('a task that never ends', ['status info --task t --state running Deploy', 'status report']),
  // Only those that a release has stored, which are named after it.
  ...Object.entries(samplesIn('__tests__/fixtures', /^events-\d/)).map(([name, bytes]) =>
    call(
      `the stored ${name}`,
      { mode: 'report', from: name, export: EXPORTS },
      { files: { [name]: bytes } },
    ),
  ),
  call(
    'a report of test results',
    'status report jest-junit.xml pytest.xml node.tap eslint.sarif --export r.json',
    {
      files: samplesIn('__tests__/read/results/samples'),
    },
  ),
  call(
    'an export that outgrows the disk',
    'ulimit -f 1; status report matrix.jsonl --export r.csv >/dev/null',
    { actions: false },
  ),
  call('a wiped error', 'status err Broken; rm -r status-events; status ok Fine; status report'),
  call(
    'unread input',
    "yes 'ok;a;b' | { status log --fail-on err --events-file none; echo $? >code; } | head -1",
  ),
  call('events-file: false', 'status ok Fine --events-file false', { actions: false }),
  call('a slow pattern', `status ok ${'a'.repeat(60)}! --redact-patterns '(a+)+$'`, {
    actions: false,
  }),
  call('long runs of backticks', 'status report e.jsonl --format markdown', {
    files: { 'e.jsonl': jsonl([stored('ERR', 'a', '`'.repeat(80), { output: '`'.repeat(255) })]) },
  }),
];

const FAILED_LOGS = { files: samplesIn('__tests__/cause/logs', /\.log$/) };
const EXPLAINS = [
  call('explain every sample', 'status explain *.log --format json', FAILED_LOGS),
  call('explain a pipe', 'status explain <jest.log', FAILED_LOGS),
  call('explain as Markdown', 'status explain tsc.log pytest.log --format markdown', FAILED_LOGS),
  call('explain with a baseline', 'status explain gcc.log --baseline clang.log', FAILED_LOGS),
];

const commenting = (comment, from) => ({ mode: 'report', from, comment });
const COMMENTS = [
  ...['always', 'on-failure', 'while-failing'].map((comment) =>
    call(
      `comment: ${comment}, green, red and green`,
      ['green', 'matrix', 'green'].map((name) => commenting(comment, `${name}.jsonl`)),
    ),
  ),
  call('a proxy with no scheme', commenting('always', 'green.jsonl'), {
    env: { GITHUB_API_URL: 'http://api.invalid', http_proxy: 'localhost:9' },
  }),
  call('a comment that two jobs share', [
    { ...commenting('always', 'matrix.jsonl'), 'comment-key': 'k', pr: '5' },
    {
      ...commenting('always', 'green.jsonl'),
      'comment-key': 'k',
      matrix: '{"n":2}',
      'job-id': '901',
    },
  ]),
].map((each) => ({ ...each, github: () => GitHub.start() }));

const fromRun = (name, github, inputs) =>
  call(
    `from-run: ${name}`,
    {
      mode: 'report',
      'from-run': 'current',
      comment: 'on-failure',
      export: 'r.json',
      'fail-on': 'err',
      ...inputs,
    },
    { github },
  );
const FROM_RUNS = [
  fromRun('all pass', () => serve([passing(1, 'lint'), passing(2, 'test')])),
  fromRun(
    'a matrix fails',
    () => serve([passing(1, 'test (linux)'), failing(2, 'test (windows)')]),
    { export: EXPORTS },
  ),
  fromRun('main fails too', () =>
    serve(
      [failing(1, 'types'), failing(2, 'tax', OTHER_ERROR)],
      onMain(6, [failing(11, 'types'), passing(12, 'tax')], { conclusion: 'failure' }),
    ),
  ),
  fromRun('a job was cancelled', () =>
    serve([passing(1, 'test', {}, { conclusion: 'cancelled' })]),
  ),
  fromRun('a job still runs', () => serve([passing(1, 'lint'), running(2, 'test')])),
  fromRun('a log is gone', () => serve([failing(1, 'test', TYPE_ERROR, { log: undefined })]), {
    baseline: 'none',
  }),
  fromRun('there is no such run', () => Actions.start()),
  fromRun('the comment is refused', async () =>
    Object.assign(await serve([failing(1, 'test')]), {
      fault: (method) => (method === 'POST' ? [403] : undefined),
    }),
  ),
];

// The help may be reworded, and may gain flags. As the keys of JSON, only a flag that goes is a change.
const FLAGS = ['ok', 'log', 'run', 'report', 'explain', 'show'].map((word) =>
  call(
    `the flags of ${word}`,
    `status ${word} --help | grep -o -e '--[a-z][a-z-]*' | sort -u | sed 's/.*/{"&":true}/'`,
    { files: {} },
  ),
);

/** Those that wait come first, so that the others run meanwhile. */
export const CALLS = [
  COMMENTS,
  FROM_RUNS,
  EXPLAINS,
  LINES,
  BAD_INPUT,
  LOGS,
  RUNS,
  SHOWS,
  REPORTS,
  FLAGS,
].flat();
