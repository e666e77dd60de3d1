import fs from 'node:fs';
import path from 'node:path';
import { createDraftReader } from '../../../src/read/fields/drafts.js';
import { readRecords } from '../../../src/read/reader.js';
import { Redactor } from '../../../src/redact/redactor.js';
import { DeferredErrors } from '../../../src/session/deferred-errors.js';
import { EventFactory } from '../../../src/session/event-factory.js';
import { tempFolder } from '../../support/job.js';

const SAMPLES = '__tests__/read/results/samples';
export const SAMPLE_NAMES = fs.readdirSync(SAMPLES).sort();
export const sample = (name) => fs.readFileSync(path.join(SAMPLES, name), 'utf8');

/** A repository with these files, all empty. */
export function repository(files) {
  const root = tempFolder();
  for (const file of files) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), '');
  }
  return root;
}

const EMPTY = repository([]);
const factories = new Map();

/** Factories are cached, because each new one would list the repository's files again. */
function factoryFor(root, secrets) {
  const key = JSON.stringify([root, secrets]);
  if (!factories.has(key)) {
    const host = { env: { GITHUB_WORKSPACE: root }, cwd: root, now: () => 0 };
    const session = { settings: {}, root, redactor: new Redactor(secrets), host };
    const defaults = { level: 'INFO', component: 'app' };
    factories.set(key, new EventFactory(session, new DeferredErrors(), defaults));
  }
  return factories.get(key);
}

/** Reads an input, in pieces of `size` bytes, and returns its events. */
export async function eventsOf(content, options = {}) {
  const { name = 'in', size = 16_384, root = EMPTY, secrets = [] } = options;
  const all = Buffer.from(content);
  const bytes = () =>
    Array.from({ length: Math.ceil(all.length / size) }, (_, n) =>
      all.subarray(n * size, (n + 1) * size),
    );
  const factory = factoryFor(root, secrets);
  const draftOf = createDraftReader(() => {});
  const events = [];
  for await (const parts of readRecords([{ name, live: false, bytes }])) {
    for (const { records } of parts) events.push(...(await factory.create(records.map(draftOf))));
  }
  return events.map((event) => ({ ...event, id: undefined }));
}

/** `ERR tests failed: cart › adds up (2) @ cart.js:5 => Expected: 90` */
export function describeEvent({ level, component, test, message, durationMs, ...rest }) {
  const { source, causes, data } = rest;
  return [
    `${[level, component, test].filter(Boolean).join(' ')}: ${message}`,
    data?.rule && `[${data.rule}]`,
    durationMs !== undefined && `(${durationMs})`,
    source && `@ ${[source.file, source.line].filter(Boolean).join(':')}`,
    causes && `=> ${causes.map(({ text }) => text).join(' | ')}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export const read = async (...args) => (await eventsOf(...args)).map(describeEvent);
