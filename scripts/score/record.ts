// Runs a failing command in a small project, and saves its output with a label to fill in.
// Usage: npm run score:record -- FOLDER/NAME PROJECT COMMAND
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Label } from './label.js';

function listFiles(project: string): Label['files'] {
  const names = execFileSync('git', ['ls-files', '-z'], { cwd: project, encoding: 'utf8' });
  const countLines = (name: string): number =>
    readFileSync(path.join(project, name), 'utf8').trimEnd().split('\n').length;
  return Object.fromEntries(
    names
      .split('\0')
      .filter(Boolean)
      .map((name) => [name, countLines(name)]),
  );
}

function record(target: string, project: string, command: string): string | undefined {
  const files = listFiles(project);
  const { status, stdout } = spawnSync('bash', ['-e', '-c', `exec 2>&1; ${command}`], {
    cwd: project,
    env: { ...process.env, CI: 'true' },
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status === 0) return 'The command passed, so there is nothing to record.';
  const workspace = '/home/runner/work/shop/shop';
  const log = stdout.replaceAll(project, workspace).replaceAll(`${homedir()}/`, '/home/runner/');
  const label: Label = { tool: '', command, workspace, cwd: '.', files, says: [], source: null };
  writeFileSync(`${target}.log`, log);
  writeFileSync(`${target}.json`, `${JSON.stringify(label, undefined, 2)}\n`);
  console.log(`${log}\nSaved. Now fill in tool, says, source and kind in ${target}.json.`);
  return undefined;
}

const [target, project, command] = process.argv.slice(2);
const problem =
  target && project && command
    ? record(target, realpathSync(project), command)
    : 'Usage: npm run score:record -- FOLDER/NAME PROJECT COMMAND';
if (problem) {
  console.error(problem);
  process.exitCode = 1;
}
