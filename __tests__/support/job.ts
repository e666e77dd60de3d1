import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from '@jest/globals';

export const NODES = {
  24: path.resolve('node_modules/node/bin/node'),
  20: path.resolve('node_modules/node20/bin/node'),
};
export const ACTION = path.resolve('dist/action/index.js');
export const CLI = path.resolve('dist/cli/index.js');
export const SHA = 'c0ffee1'.padEnd(40, '2');

const folders = [];
const running = new Set();
afterAll(() => {
  // A child that hangs has failed its test by now, and its pipes would keep Jest from ending.
  for (const child of running) {
    child.kill('SIGKILL');
    child.stdio.forEach((stream) => stream?.destroy());
  }
  folders.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true, force: true }));
});

export function tempFolder() {
  folders.push(fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'status test '))));
  return folders.at(-1);
}

/** With `deadlineMs`, a child that is late is killed with all that it started, and `isLate` is set. */
export function start(program, args, { input, deadlineMs, ...options }) {
  const child = spawn(program, args, { detached: deadlineMs !== undefined, ...options });
  running.add(child);
  let isLate = false;
  const kill = () => {
    isLate = true;
    process.kill(-child.pid, 'SIGKILL');
  };
  const timer = deadlineMs && setTimeout(kill, deadlineMs);
  const [out, err] = [[], []];
  child.stdout?.on('data', (chunk) => out.push(chunk));
  child.stderr?.on('data', (chunk) => err.push(chunk));
  child.stdin?.on('error', () => {});
  if (input !== 'open') child.stdin?.end(input);
  const text = (chunks) => Buffer.concat(chunks).toString();
  const done = new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, signal) => {
      running.delete(child);
      clearTimeout(timer);
      const streams = { stdout: text(out), stderr: text(err), bytes: Buffer.concat(out) };
      resolve({ code, signal, ...streams, ...(isLate && { isLate }) });
    });
  });
  return { child, done, printed: (part) => until(() => text(out).includes(part)) };
}

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 3000) throw new Error(`Never came true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

function readCommandFile(file) {
  const entries = fs.readFileSync(file, 'utf8').matchAll(/^(.+?)<<(.+)\n([^]*?)\n\2$/gm);
  return Object.fromEntries([...entries].map(([, name, , value]) => [name, value]));
}

/** A workspace and the steps of one job, started as the runner starts them. */
export class Job {
  home = tempFolder();
  root = path.join(this.home, 'work');
  steps = 0;

  constructor({ node = 24, env = {}, context = {}, actions = true, prefix = [] } = {}) {
    fs.mkdirSync(this.root);
    this.node = NODES[node];
    this.prefix = prefix;
    this.actions = actions;
    this.context = { matrix: 'null', 'job-id': '900', 'job-status': 'success', ...context };
    const runner = {
      CI: 'true',
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: this.root,
      GITHUB_REPOSITORY: 'org/app',
      GITHUB_SHA: SHA,
      GITHUB_RUN_ID: '7',
      GITHUB_RUN_ATTEMPT: '1',
      GITHUB_WORKFLOW: 'CI',
      GITHUB_JOB: 'test',
      GITHUB_ACTION: 'step',
      GITHUB_SERVER_URL: 'https://github.example',
    };
    // Port 9 on loopback, so that no test can fall back on the real API.
    this.env = {
      PATH: process.env.PATH,
      GITHUB_API_URL: 'http://127.0.0.1:9',
      ...(actions && runner),
      ...env,
    };
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  files() {
    const names = fs.readdirSync(this.root, { recursive: true });
    return names.filter((name) => fs.lstatSync(this.path(name)).isFile()).sort();
  }

  events(name = this.files().find((file) => /^status-events\/.*\.jsonl$/.test(file))) {
    return name
      ? this.read(name)
          .split('\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line))
      : [];
  }

  start(command, { env = {}, summary = '', ...options } = {}) {
    const id = ++this.steps;
    const names = this.actions ? ['OUTPUT', 'ENV', 'PATH', 'STEP_SUMMARY'] : [];
    const files = Object.fromEntries(
      names.map((name) => [`GITHUB_${name}`, path.join(this.home, `${name}-${id}`)]),
    );
    for (const file of Object.values(files)) {
      fs.writeFileSync(file, file.includes('SUMMARY') ? summary : '');
    }
    const [program, ...args] = [...this.prefix, ...command];
    const started = start(program, args, {
      cwd: this.root,
      env: { ...this.env, ...files, ...env },
      ...options,
    });
    const done = started.done.then((result) => {
      if (!this.actions) return result;
      const exported = readCommandFile(files.GITHUB_ENV);
      const added = fs.readFileSync(files.GITHUB_PATH, 'utf8').split('\n').filter(Boolean);
      Object.assign(this.env, exported, { PATH: [...added.reverse(), this.env.PATH].join(':') });
      const outputs = readCommandFile(files.GITHUB_OUTPUT);
      return {
        ...result,
        exported,
        outputs,
        summary: fs.readFileSync(files.GITHUB_STEP_SUMMARY, 'utf8'),
      };
    });
    return { ...started, done };
  }

  step(inputs, { env, script = ACTION, ...options } = {}) {
    const given = Object.entries({ ...this.context, ...inputs }).map(([name, value]) => [
      `INPUT_${name.toUpperCase()}`,
      value,
    ]);
    return this.start([this.node, script], {
      env: { ...Object.fromEntries(given), ...env },
      ...options,
    }).done;
  }

  startCli(args, options) {
    return this.start([this.node, CLI, ...args], options);
  }

  cli(args, options) {
    return this.startCli(args, options).done;
  }

  /** A `run:` step. $S is the command, for jobs that have not run `setup`. */
  shell(script, { env, ...options } = {}) {
    return this.start(['/bin/sh', '-c', script], {
      env: { N: this.node, S: CLI, ...env },
      ...options,
    }).done;
  }

  /** Starts a `shell: pwsh` step, wrapped as the runner wraps it. */
  pwsh(script, options) {
    const file = path.join(this.home, `step-${this.steps}.ps1`);
    const last = 'if ((Test-Path -LiteralPath variable:\\LASTEXITCODE)) { exit $LASTEXITCODE }';
    fs.writeFileSync(file, `$ErrorActionPreference = 'stop'\n${script}\n${last}\n`);
    const env = {
      HOME: this.home,
      POWERSHELL_TELEMETRY_OPTOUT: '1',
      POWERSHELL_UPDATECHECK: 'Off',
    };
    return this.start(['pwsh', '-command', `. '${file}'`], { env, ...options });
  }
}

/** The lines that the runner would take for commands. It looks past characters without width. */
export function commandsIn(log) {
  return log
    .split(/\r\n|\r|\n/)
    .map((line) => line.replace(/[\p{Cf}\p{Mn}\0-\x08]/gu, ''))
    .filter((line) => /^[\s\x85]*::/.test(line) || line.includes('##['));
}

export const withoutTimes = (text) => text.replace(/\([\d.]+m?s\)/g, '(T)');
