// What release 1.0.0 offered. These lists only ever grow.
import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { Job } from '../support/job.js';
import { jsonl, stored } from '../support/values.js';

const SETTINGS = {
  color: ['auto', 'always', 'never'],
  timestamps: ['true'],
  'log-level': ['debug'],
  'max-length': ['0'],
  'component-width': ['8'],
  fields: ['a.b,c', 'none'],
  annotations: ['warn', 'err', 'never'],
  'fail-on': ['warn', 'err', 'never'],
  'events-file': ['out/{job}-{run}-{attempt}-{yyyy}{MM}{dd}.jsonl', 'none'],
  secrets: ['open sesame'],
  'redact-patterns': ['(?i)id-\\d+'],
  views: ['views.yml'],
  matrix: ['{"node":24}'],
  'job-id': ['900'],
};
const READING = { type: ['t'], events: ['ok;a;b'], from: ['in.log'] };
const LINE = {
  component: ['build'],
  data: ['a=1', '{"a":1}'],
  type: ['t'],
  file: ['in.log'],
  line: ['1'],
  task: ['t'],
  state: ['pending', 'new', 'running', 'processing', 'done'],
};
const OUTPUT = { title: ['T'], format: ['text', 'markdown', 'json', 'csv'], summary: ['true'] };
const LOG = { ...LINE, ...READING, message: ['m'], level: ['ok', 'info', 'skip', 'debug'] };
const RUN = {
  message: ['m'],
  component: ['build'],
  data: ['a=1'],
  retries: ['1'],
  'retry-wait': ['0', '1.5s', '1h30m'],
  timeout: ['10m'],
};
const REPORT = {
  ...READING,
  ...OUTPUT,
  component: ['build'],
  comment: ['never', 'always', 'on-failure'],
  'comment-key': ['k'],
  pr: ['5'],
  export: ['r.md', 'r.json', 'r.csv'],
  'job-status': ['success', 'failure', 'cancelled'],
  'github-token': ['a-token'],
};
const SHOW = { ...READING, ...OUTPUT };

const newJob = () => new Job().write({ 'in.log': 'ok;a;b\n', 'views.yml': 'views: { t: {} }' });
const flags = (offered) =>
  Object.entries(offered).flatMap(([name, values]) => values.map((value) => `--${name}=${value}`));

test('every input and output is still declared', () => {
  const { inputs, outputs } = parse(fs.readFileSync('action.yml', 'utf8'));
  const offered = Object.keys({ mode: [], ...SETTINGS, ...LOG, ...REPORT, ...SHOW });
  expect([offered.length, offered.filter((name) => !(name in inputs))]).toEqual([35, []]);
  expect(Object.keys(outputs)).toEqual(
    expect.arrayContaining([
      'line',
      'status',
      'counts',
      'events-file',
      'artifact-name',
      'comment-url',
    ]),
  );
});

test.each([
  ['log', { message: 'm' }, ['line', 'status', 'counts', 'events-file', 'artifact-name']],
  ['setup', {}, ['events-file', 'artifact-name']],
  ['report', { events: 'ok;a;b' }, ['status', 'counts', 'comment-url']],
  ['show', { events: 'ok;a;b' }, []],
])('mode %s still sets its outputs', async (mode, inputs, names) => {
  const { code, outputs } = await newJob().step({ mode, ...inputs });
  expect([code, Object.keys(outputs)]).toEqual([0, expect.arrayContaining(names)]);
});

test.each([
  ['ok', LINE, ['-c', 'build', '-d', 'a=1', '--no-timestamps', 'm']],
  ['log', LOG, ['-m', 'm']],
  ['run', RUN, ['-m', 'm', '-c', 'build', '-d', 'a=1', '--', 'true']],
  ['report', REPORT, ['--no-summary', '--comment=never']],
  ['show', SHOW, []],
])('status %s still takes every flag and value', async (word, own, rest) => {
  const offered = Object.entries({ ...SETTINGS, ...own });
  for (let turn = 0; turn < 5; turn++) {
    const chosen = offered.map(([name, values]) => [name, [values[turn % values.length]]]);
    const { code, stderr } = await newJob().cli([
      word,
      ...flags(Object.fromEntries(chosen)),
      ...rest,
    ]);
    // Only fail-on may fail it, and only a shared setting may be without effect.
    const complaints = stderr
      .split('\n')
      .filter(
        (line) =>
          /^::/.test(line) && !(/^::warning::--([\w-]+): has no/.exec(line)?.[1] in SETTINGS),
      );
    expect([code, complaints]).toEqual([Number(stderr.includes('Failing:')), []]);
  }
});

test('the JSON export still has every key', async () => {
  const ci = (node) => ({ matrix: { node }, jobId: String(node) });
  const detail = { data: { attempts: 2 }, source: { file: 'a.ts', line: 1 }, output: 'x' };
  const events = [
    stored('ERR', 'a', 'm', { ...detail, ci: ci(22), durationMs: 5 }),
    stored('WARN', 'b', 'm', { ...detail, ci: ci(24) }),
    stored('OK', 'c', 'm', { ...detail, ci: ci(24), task: 't', state: 'done', second: 1 }),
  ];
  const { stdout } = await new Job()
    .write({ e: jsonl(events) })
    .cli(['report', 'e', '--format=json']);

  const leg = ['name', 'job', 'matrix', 'attempt', 'url'];
  const finding = [
    ...[
      'component',
      'message',
      'count',
      'data',
      'outputs',
      'source.file',
      'source.line',
      'source.url',
    ],
    ...leg.map((key) => `legs.0.${key}`),
  ];
  const paths = [
    ...['version', 'status', 'title', 'durationMs', 'commit', 'url'],
    ...['DEBUG', 'INFO', 'SKIP', 'OK', 'WARN', 'ERR'].map((level) => `counts.${level}`),
    ...['failures', 'warnings', 'retried'].flatMap((list) =>
      finding.map((key) => `${list}.0.${key}`),
    ),
    ...[...leg, 'components'].map((key) => `grid.0.${key}`),
    ...['component', 'message', 'durationMs', 'leg'].map((key) => `slowest.0.${key}`),
  ];
  const json = JSON.parse(stdout);
  for (const path of paths) expect(json).toHaveProperty(path);
  expect(json.version).toBe(1);
});

test('the CSV export still starts with the same columns', async () => {
  const { stdout } = await newJob().cli(['report', 'in.log', '--format=csv']);
  expect(stdout).toMatch(
    /^ts,level,component,message,leg,attempt,type,task,state,durationMs,file,line,data,output[,\n]/,
  );
});

test("a linter's JSON is still its own records for show, and for a view that gives the level", async () => {
  const job = new Job({ actions: false }).write({
    'lint.json': JSON.stringify([
      { filePath: 'a.js', errorCount: 1, messages: [{ ruleId: 'r', severity: 2, message: 'No' }] },
    ]),
    '.github/status-views.yml': `views:
  lint: { message: "{{ filePath }}", fields: [], level: "{% if errorCount > 5 %}err{% else %}ok{% endif %}" }`,
  });
  const printed = async (...args) => (await job.cli([...args, 'lint.json'])).stdout;
  expect(await printed('show', '--fields', 'filePath,errorCount', '--format', 'csv')).toMatch(
    /^filePath,errorCount\r?\na.js,1/,
  );
  expect(await printed('log', '--type', 'lint')).toBe('[OK  ] app          - a.js\n');
  expect(await printed('report', '--type', 'lint')).toMatch(/^\[OK {2}\] Status passed/);
  expect(await printed('log', '--type', 'other')).toMatch(/^\[ERR \] eslint {7}- No /);
});
