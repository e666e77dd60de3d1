// Plays a small job against dist/, in a temporary workspace. Needs only Node 20 or later.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const workspace = mkdtempSync(join(tmpdir(), 'status-demo-'));
const env = {
  ...process.env,
  GITHUB_WORKSPACE: workspace,
  STATUS_EVENTS_FILE: 'events.jsonl',
  GITHUB_ACTIONS: '',
};
for (const name of ['GITHUB_OUTPUT', 'GITHUB_ENV', 'GITHUB_STEP_SUMMARY']) delete env[name];

function start(entry, args, extra, expected = 0) {
  const script = fileURLToPath(new URL(`../dist/${entry}/index.js`, import.meta.url));
  const options = { cwd: workspace, env: { ...env, ...extra }, stdio: 'inherit' };
  if (spawnSync(process.execPath, [script, ...args], options).status !== expected) {
    process.exitCode = 1;
  }
}

const step = (inputs) =>
  start(
    'action',
    [],
    Object.fromEntries(
      Object.entries(inputs).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value]),
    ),
  );

const FLAKY = `try { fs.readFileSync('warm') } catch { fs.writeFileSync('warm', ''); console.log('Error: port 3000 is busy'); process.exit(1) }`;
const FAILING = `console.log('Error: config missing: db.conn'); process.exit(3)`;

console.log('# The action');
step({ level: 'success', component: 'build', message: 'Compiled 214 files' });
step({
  level: 'warn',
  component: 'deps',
  message: 'Retrying https://ci:not-for-logs@mirror.example',
});

console.log('\n# status run');
start('cli', [
  'run',
  '-c',
  'test',
  '-m',
  'Unit tests',
  '--retries',
  '2',
  '--retry-wait',
  '0',
  '--',
  process.execPath,
  '-e',
  FLAKY,
]);
start(
  'cli',
  ['run', '-c', 'init', '-m', 'Migration', '--', process.execPath, '-e', FAILING],
  {},
  3,
);

console.log('\n# The stored events');
console.log(readFileSync(join(workspace, 'events.jsonl'), 'utf8'));

console.log('# The report');
step({ mode: 'report', title: 'Demo' });
rmSync(workspace, { recursive: true });
