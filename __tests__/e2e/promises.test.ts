import { execFileSync, spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { lintSource } from '@secretlint/core';
import { creator } from '@secretlint/secretlint-rule-preset-recommend';
import { ESLint } from 'eslint';
import { Redactor } from '../../src/redact/redactor.js';
import { GitHub } from '../support/github.js';
import { Job, NODES } from '../support/job.js';
import { jsonl, noise } from '../support/values.js';

async function secretlint(content) {
  const source = { content, filePath: 'job.txt', ext: '.txt', contentType: 'text' };
  const { messages } = await lintSource({
    source,
    options: { config: { rules: [{ id: 'recommend', rule: creator }] } },
  });
  return messages.map(({ messageId }) => messageId);
}

test('secretlint finds nothing in what a job full of secrets prints, stores and posts', async () => {
  const digits = (length) => noise(length, '123456789');
  const secrets = [
    `ghp_${noise(36)}`,
    `github_pat_${noise(22)}_${noise(59)}`,
    `npm_${noise(36)}`,
    `xoxb-${digits(12)}-${digits(13)}-${noise(24)}`,
    `https://hooks.slack.com/services/T${noise(8).toUpperCase()}/B${noise(10).toUpperCase()}/${noise(24)}`,
    `AWS_SECRET_ACCESS_KEY=${noise(40)}`,
    `SG.${noise(22)}.${noise(43)}`,
    `shpat_${noise(32, 'abcdef0123456')}`,
    `sk-${noise(20)}T3BlbkFJ${noise(20)}`,
    `sk-ant-api03-${noise(93)}AA`,
    `lin_api_${noise(40)}`,
    `https://deploy:${noise(14)}@example.com/x`,
    `postgres://app:${noise(15)}@db.example.com:5432/app`,
    generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({
      type: 'pkcs1',
      format: 'pem',
    }),
  ];
  // The judge has to know each of them, or its silence below would mean nothing.
  for (const [index, secret] of secrets.entries()) {
    expect([index, (await secretlint(secret)).length > 0]).toEqual([index, true]);
  }

  const github = await GitHub.start();
  const text = secrets.join('\n');
  const job = new Job({
    env: { GITHUB_API_URL: github.url },
    context: { 'github-token': noise(20) },
  });
  job.write({
    '../plain': text,
    '../json': jsonl(secrets.map((msg) => ({ level: 'error', msg, nested: { msg } }))),
  });
  const steps = [
    await job.step({ level: 'err', message: text, data: JSON.stringify({ text }) }),
    await job.step({ level: text, message: 'm' }),
    await job.step({ from: '../plain\n../json' }),
    await job.step({ mode: 'show', from: '../plain\n../json', summary: 'true' }),
    // The command's own output is passed on unchanged, so only what we add is judged.
    {
      ...(await job.cli(['run', '--', 'sh', '-c', 'cat ../plain; exit 1', ...secrets])),
      stdout: '',
    },
    await job.step({
      mode: 'report',
      comment: 'always',
      pr: '5',
      export: 'r.md\nr.json\nr.csv\nr.html',
    }),
  ];
  const published = [
    ...steps.flatMap(({ stdout, stderr, summary, outputs }) => [
      stdout,
      stderr,
      summary,
      ...Object.values(outputs),
    ]),
    ...job.files().map((name) => job.read(name)),
    github.comments[0].body,
  ].join('\n');
  expect(await secretlint(published)).toEqual([]);
  expect(
    text.split('\n').filter((line) => !/^(-----|$)/.test(line) && published.includes(line)),
  ).toEqual([]);
});

test('ordinary output of npm, git, a compiler and a test runner comes through unchanged', () => {
  const job = new Job().write({
    'token.ts': 'const token: string = 5;\nconst password: number = token;\n',
    'auth.test.js': `require('node:test')('rejects a bad password', () => require('assert').deepEqual({ tokens: 1523 }, { tokens: 0 }));`,
  });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=CI', '-c', 'user.email=ci@example.com', ...args], {
      cwd: job.root,
      encoding: 'utf8',
    });
  const output = (program, args, cwd = job.root) =>
    spawnSync(program, args, { cwd, encoding: 'utf8' }).stdout;
  const logs = [
    git('init', '-q') +
      git('add', '.') +
      git('commit', '-m', 'Refresh the token: keys expire') +
      git('log', '-p', '--format=fuller'),
    output('npm', ['ls', '--all'], '.') + fs.readFileSync('package-lock.json', 'utf8'),
    output(NODES[24], [
      path.resolve('node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--lib',
      'es5',
      'token.ts',
    ]),
    output(NODES[24], ['--test', '--test-reporter=tap', 'auth.test.js']),
  ];
  const redactor = new Redactor([]);
  for (const log of logs) {
    expect(log.length).toBeGreaterThan(100);
    expect(log.split('\n').filter((line) => redactor.text(line) !== line)).toEqual([]);
  }
});

test('the lint rules keep writing to one module', async () => {
  const config = await new ESLint().calculateConfigForFile('src/commands/log.ts');
  const rules = Object.fromEntries(
    ['no-restricted-imports', 'no-restricted-syntax'].map((name) => [name, config.rules[name]]),
  );
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: { rules } });
  const imports = ['{ writeFileSync }', '{ openSync }', '{ promises }', 'fs', '* as fs'].map(
    (names) => `import ${names} from 'node:fs';`,
  );
  const sources = [
    ...imports,
    `import 'fs/promises';`,
    `import('node:fs');`,
    `import { readFileSync } from 'node:fs';`,
  ];
  const results = await Promise.all(sources.map((source) => eslint.lintText(source)));
  expect(results.map(([{ errorCount }]) => errorCount)).toEqual([1, 1, 1, 1, 1, 1, 1, 0]);
});
