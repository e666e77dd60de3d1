// Plays a small job against dist/, in a temporary workspace. Needs only Node 20 or later.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// A project with a bug, whose tests also log an error that does no harm.
const PROJECT = {
  'src/cart.js': `exports.total = (price, discount) => price * (1 - discount) * (1 - discount);
`,
  'src/cart.test.js': `const assert = require('node:assert');
const { test } = require('node:test');
const { total } = require('./cart.js');

test('goes on without the price service', () => {
  console.error('Error: connect ECONNREFUSED 127.0.0.1:8080');
});

test('applies the discount once', () => {
  assert.strictEqual(total(100, 0.1), 90);
});
`,
};

const workspace = mkdtempSync(join(tmpdir(), 'status-demo-'));
mkdirSync(join(workspace, 'src'));
for (const [name, text] of Object.entries(PROJECT)) writeFileSync(join(workspace, name), text);

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GITHUB_/.test(name))),
  PATH: dirname(process.execPath) + delimiter + process.env.PATH,
  GITHUB_WORKSPACE: workspace,
  STATUS_EVENTS_FILE: 'events.jsonl',
};

function start(entry, args, extra, expected = 0) {
  const script = fileURLToPath(new URL(`../dist/${entry}/index.js`, import.meta.url));
  const options = { cwd: workspace, env: { ...env, ...extra }, stdio: 'inherit' };
  if (spawnSync(process.execPath, [script, ...args], options).status !== expected) {
    process.exitCode = 1;
  }
}

function step(inputs) {
  const variables = Object.entries(inputs).map(([name, value]) => [
    `INPUT_${name.toUpperCase()}`,
    value,
  ]);
  start('action', [], Object.fromEntries(variables));
}

console.log('# The action');
step({ level: 'ok', component: 'deps', message: 'Restore complete' });
step({
  level: 'warn',
  component: 'deps',
  message: 'Fell back on https://ci:not-for-logs@mirror.example',
});

console.log('\n# status run -c test -- node --test');
start('cli', ['run', '-c', 'test', '--', 'node', '--test'], {}, 1);

console.log('\n# The stored events');
console.log(readFileSync(join(workspace, 'events.jsonl'), 'utf8'));

console.log('# The report');
step({ mode: 'report', title: 'Demo' });
rmSync(workspace, { recursive: true });
