import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { Job, NODES, tempFolder } from '../support/job.js';

// On a runner these would point the command at the real job's workspace and events file.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(?:GITHUB|STATUS|RUNNER)_/.test(name)),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** What a checkout has, without node_modules. */
function exported() {
  const folder = tempFolder();
  for (const name of [
    'action.yml',
    'package.json',
    'package-lock.json',
    'README.md',
    'LICENSE',
    'dist',
    'scripts',
  ]) {
    fs.cpSync(name, path.join(folder, name), { recursive: true });
  }
  return folder;
}

test.each(['a packed tarball', 'a git URL'])(
  'the command installs from %s, offline and with no build',
  (kind) => {
    const source = exported();
    let spec = `git+file://${encodeURI(source)}`;
    if (kind === 'a git URL') {
      run(source, 'git', 'init', '-q');
      run(source, 'git', 'add', '.');
      run(
        source,
        'git',
        '-c',
        'user.name=CI',
        '-c',
        'user.email=ci@example.com',
        'commit',
        '-qm',
        'Export',
      );
    } else {
      spec = path.join(source, run(source, 'npm', 'pack', '--silent').trim());
      expect(fs.statSync(spec).size).toBeLessThan(600_000);
    }
    const app = tempFolder();
    fs.writeFileSync(path.join(app, 'package.json'), '{}');
    run(app, 'npm', 'install', '--offline', '--cache', tempFolder(), spec);

    expect(
      fs.readdirSync(path.join(app, 'node_modules')).filter((name) => !name.startsWith('.')),
    ).toEqual(['status-action']);
    expect(run(app, 'node_modules/.bin/status', 'ok', 'hi')).toBe('[OK  ] app          - hi\n');
    expect(run(app, 'node_modules/.bin/status-action', 'show', '--events', '{"a":1}')).toBe(
      'a\n-\n1\n',
    );
    fs.writeFileSync(path.join(app, 'v.yml'), 'views: { t: { message: "a is {{ a }}" } }');
    const viewed = ['log', '--events', '{"a":1}', '--type', 't', '--views', 'v.yml'];
    expect(run(app, 'node_modules/.bin/status', ...viewed)).toBe(
      '[INFO] app          - a is 1 a=1\n',
    );
  },
);

test('the action runs from a plain export', async () => {
  const script = path.join(exported(), parse(fs.readFileSync('action.yml', 'utf8')).runs.main);
  expect((await new Job().step({ events: 'ok;a;b' }, { script })).stdout).toBe(
    '[OK  ] a            - b\n',
  );
});

test('the demo runs with nothing installed', () => {
  expect(run(exported(), NODES[20], 'scripts/demo.js')).toMatch(
    /ci:\*\*\*@[^]*\| src\/cart\.test\.js:10: applies the discount once — 81 !== 90\n[^]*\{"v":1[^]*Demo failed/,
  );
});

test('reading a named log loads neither the glob library nor the schema of events', async () => {
  const dist = path.join(exported(), 'dist');
  fs.rmSync(path.join(dist, 'event-schema'), { recursive: true });
  for (const name of fs.readdirSync(path.join(dist, 'shared'))) {
    const file = path.join(dist, 'shared', name);
    // Chunks are numbered, so the glob library's is recognised by one of its own messages.
    if (name.endsWith('.js') && fs.readFileSync(file, 'utf8').includes('pattern is too long')) {
      fs.rmSync(file);
    }
  }
  const job = new Job().write({ 'a.log': '{"msg":"m"}' });
  const script = path.join(dist, 'action/index.js');
  expect([
    (await job.step({ from: 'a.log' }, { script })).code,
    (await job.step({ from: '*.log' }, { script })).code,
  ]).toEqual([0, 1]);
});

test('a single message loads no chunk, and not the rules of redaction', async () => {
  const folder = path.join(exported(), 'dist/shared');
  for (const name of fs.readdirSync(folder)) {
    if (['index.js', 'secret-hints.js', 'left-out.js'].includes(name)) continue;
    fs.rmSync(path.join(folder, name), { recursive: true });
  }
  const job = new Job().write({ '.github/status-views.yml': 'views: {}' });
  const script = path.join(folder, '../action/index.js');
  expect([
    (await job.step({ level: 'warn', message: 'Größe ✅' }, { script })).code,
    (await job.step({ events: 'm' }, { script })).code,
  ]).toEqual([0, 1]);
});
