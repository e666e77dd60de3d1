import path from 'node:path';
import { reporter } from '../support/github.js';
import { Job } from '../support/job.js';

const CLOCK = path.resolve('__tests__/releases/clock.cjs');

/**
 * Runs a call through one build. Returns all that it left behind, as texts under their names, or
 * undefined if a step did not end.
 */
export async function observe(call, dist, deadlineMs = 90_000) {
  const { steps, files = {}, env, context, actions = true } = call;
  const github = await call.github?.();
  const job = github ? reporter(github, { env, context }) : new Job({ env, context, actions });
  job.write(files);
  const status = (line) =>
    job.shell(`status() { "$N" --require "$CLOCK" "$S" "$@"; }; ${line}`, {
      env: { CLOCK, S: path.join(dist, 'cli/index.js') },
      deadlineMs,
    });
  const action = (inputs) =>
    job.step(inputs, {
      env: { NODE_OPTIONS: `--require "${CLOCK}"` },
      script: path.join(dist, 'action/index.js'),
      deadlineMs,
    });
  const powerShell = ({ pwsh }) => job.pwsh(pwsh, { deadlineMs }).done;

  const parts = {};
  for (const [index, step] of steps.entries()) {
    const run = typeof step === 'string' ? status : step.pwsh ? powerShell : action;
    const { code, stdout, stderr, summary, outputs, exported, isLate } = await run(step);
    if (isLate) return undefined;
    const results = [
      ...Object.entries({ 'exit code': String(code), stdout, stderr, summary }),
      ...Object.entries(outputs ?? {}).map(([name, value]) => [`output ${name}`, value]),
      ...Object.entries(exported ?? {}).map(([name, value]) => [`variable ${name}`, value]),
    ];
    const ofStep = steps.length > 1 ? ` of step ${index + 1}` : '';
    for (const [name, text = ''] of results) parts[name + ofStep] = text;
  }
  for (const name of job.files()) {
    if (job.read(name) !== String(files[name])) parts[`file ${name}`] = job.read(name);
  }
  if (github) {
    parts.comments = github.comments.map(({ body }) => body).join('\n');
    parts['writes to GitHub'] = github.writes.join('\n');
  }
  return Object.fromEntries(
    Object.entries(parts).map(([name, text]) => [name, withoutChance(text, job.home, dist)]),
  );
}

/** Takes out what differs from run to run. */
function withoutChance(text, home, dist) {
  const plain = text
    .replaceAll(home, '<home>')
    .replaceAll(dist, '<dist>')
    // Markdown splits the path at its spaces.
    .replaceAll(home.split(' ').at(-1), '<home>')
    .replace(/127\.0\.0\.1:\d+/g, '<server>')
    .replace(/(?<=^\{"v":1,"id":")[^"]+/gm, '<id>')
    .replace(/(?<=^\S+ ")[\w-]+(?="$)/, '<id>')
    .replace(/\brun-[a-z0-9]{10,}\b/g, 'run-<id>');
  return plain.startsWith('<!doctype html>') ? pageContent(plain) : plain;
}

/** A tag a line, without the page's own script and style. */
function pageContent(html) {
  return html
    .replace(/<(script|style)>[^]*?<\/\1>/g, '<$1></$1>')
    .replace(/sha256-[\w+/=]+/g, 'sha256')
    .replaceAll('><', '>\n<');
}
