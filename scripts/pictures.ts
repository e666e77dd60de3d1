// Makes the pictures in docs/images/. It runs a small project's matrix through dist/, so every line,
// cause and time in them is real output.
import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { launchChromium } from './chromium.js';

const CLI = resolve('dist/cli/index.js');
const JEST = resolve('node_modules/jest/bin/jest.js');
const ZONES = ['UTC', 'Europe/Oslo', 'Asia/Tokyo'];
const NODES = { 20: resolve('node_modules/node20/bin'), 24: resolve('node_modules/node/bin') };

const LEGS = ZONES.flatMap((zone) => ([20, 24] as const).map((node) => ({ zone, node })));
type Leg = (typeof LEGS)[number];

/** Its test fails in Tokyo's time zone. With COLD set, its first e2e run fails too. */
const PROJECT = {
  'package.json': JSON.stringify({
    scripts: {
      build: 'node work.js',
      e2e: 'node work.js && node e2e.js',
      test: `node work.js && node "${JEST}"`,
    },
    jest: { transform: {} },
  }),
  'work.js': 'setTimeout(() => {}, 4000 * (1 + Math.random()));',
  'e2e.js': `const fs = require('node:fs');
if (process.env.COLD && !fs.existsSync('warm')) {
  fs.writeFileSync('warm', '');
  console.error('Error: connect ECONNREFUSED 127.0.0.1:5432');
  process.exit(1);
}`,
  'src/due.js': 'exports.dayOf = (time) => new Date(time).getDate();',
  'src/due.test.js': `const { dayOf } = require('./due.js');

test('is due on the 1st', () => {
  expect(dayOf('2026-03-01T20:00Z')).toBe(1);
});`,
};

const STEPS = [
  ['info', '-c', 'cache', 'Restored', '-d', 'key=npm-4f2a'],
  ['run', '-c', 'deps', '--', 'npm', 'install', '--offline'],
  ['run', '-c', 'build', '--', 'npm', 'run', 'build'],
  ['run', '-c', 'e2e', '--retries', '1', '--retry-wait', '0', '--', 'npm', 'run', 'e2e'],
  ['run', '-c', 'test', '--', 'npm', 'test'],
];

const root = mkdtempSync(join(tmpdir(), 'status-pictures-'));
const RUN_ENV = {
  PATH: process.env.PATH,
  HOME: root,
  TMPDIR: root,
  npm_config_update_notifier: 'false',
  GITHUB_REPOSITORY: 'org/shop',
  GITHUB_WORKFLOW: 'CI',
  GITHUB_RUN_ID: '7',
  GITHUB_SHA: 'c0ffee1'.padEnd(40, '0'),
};

/** Returns the command's stdout, even if it fails. */
function runStatus(cwd: string, args: string[], env: NodeJS.ProcessEnv): Promise<string> {
  const options = { cwd, env: { ...RUN_ENV, GITHUB_WORKSPACE: cwd, ...env } };
  return new Promise((done) => {
    execFile(process.execPath, [CLI, ...args], options, (_error, stdout) => done(stdout));
  });
}

/** Runs one leg in a checkout of its own, and returns what it printed. */
async function runLeg({ zone, node }: Leg, index: number): Promise<string> {
  const folder = join(root, `leg-${index}`);
  for (const [name, text] of Object.entries(PROJECT)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  execFileSync('git', ['init', '-q'], { cwd: folder });
  execFileSync('git', ['add', '.'], { cwd: folder });
  const env = {
    PATH: `${NODES[node]}${delimiter}${process.env.PATH}`,
    TZ: zone,
    COLD: index === LEGS.length - 1 ? 'true' : '',
    GITHUB_JOB: 'test',
    STATUS_JOB_ID: String(index + 1),
    STATUS_MATRIX: JSON.stringify({ zone, node }),
    STATUS_EVENTS_FILE: 'events.jsonl',
    STATUS_COLOR: 'always',
  };
  let printed = '';
  for (const step of STEPS) printed += await runStatus(folder, step, env);
  return printed;
}

/** A coloured status line, or a line under one. The rest is the commands' own output. */
const STATUS_LINE = /^(?:\x1b\[\d+m\[[A-Z ]{4}\]| +\x1b\[2m\|)/;
const TERMINAL_CSS = `
  body { margin: 0 }
  pre { display: inline-block; margin: 0; padding: 18px 22px; border-radius: 10px; color: #e3e8ee;
    background: #151a21; font: 14px/1.6 ui-monospace, Menlo, 'DejaVu Sans Mono', monospace }
  .c2 { color: #8b96a5 } .c31 { color: #ff8589 } .c32 { color: #56c877 } .c33 { color: #e3b341 }
  .c34 { color: #74b2ff } .c36 { color: #62c3de }`;

async function screenshotLines(browser: Browser, printed: string): Promise<void> {
  const lines = printed
    .split('\n')
    .filter((line) => STATUS_LINE.test(line))
    .join('\n')
    .replace(/[&<]/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/\x1b\[(?:22|39)m/g, '</span>')
    .replace(/\x1b\[(\d+)m/g, '<span class="c$1">');
  const tab = await browser.newPage({ deviceScaleFactor: 2 });
  await tab.setContent(`<style>${TERMINAL_CSS}</style><pre>${lines}</pre>`);
  await tab.locator('pre').screenshot({ path: 'docs/images/lines.png', omitBackground: true });
}

async function screenshotPage(browser: Browser): Promise<void> {
  await runStatus(root, ['report', '*/events.jsonl', '--export', 'report.html'], {});
  const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await tab.goto(pathToFileURL(join(root, 'report.html')).href);
  const { y = 0, height = 0 } = (await tab.locator('#timeline').boundingBox()) ?? {};
  const clip = { x: 0, y: 0, width: 1280, height: y + height + 22 };
  await tab.screenshot({ path: 'docs/images/page.png', fullPage: true, clip });
}

try {
  const legs = await Promise.all(LEGS.map(runLeg));
  const browser = await launchChromium();
  try {
    await screenshotLines(browser, legs.at(-1) ?? '');
    await screenshotPage(browser);
  } finally {
    await browser.close();
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
