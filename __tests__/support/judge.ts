// Reads an input as `status log --fail-on` does, in this process.
import { setTimeout as sleep } from 'node:timers/promises';
import { emptyCounts, statusOf } from '../../src/event/tally.js';
import { Redactor } from '../../src/redact/redactor.js';
import { DeferredErrors } from '../../src/session/deferred-errors.js';
import { EventFactory } from '../../src/session/event-factory.js';
import { readAndJudge } from '../../src/session/judged-inputs.js';
import { tempFolder } from './job.js';

const root = tempFolder();
/** Longer than the reader waits before it takes a pipe to have paused. */
const PAUSE_MS = 110;

/** `pieces` is a text, or the texts that a pipe delivers. With `pauses`, it goes quiet after each. */
export async function judged(pieces, { name = 'in', pauses = false, stake } = {}) {
  const host = { env: { GITHUB_WORKSPACE: root }, cwd: root, now: () => 0, v8Version: '' };
  const [events, told] = [[], []];
  const tell = (_kind, message) => told.push(message);
  const session = { settings: {}, root, redactor: new Redactor([]), host, tell };
  const errors = new DeferredErrors();
  const factory = new EventFactory(session, errors, { level: 'INFO', component: 'app' });
  // Where a failure lies in the repository is no concern here, and finding out starts git.
  async function add(drafts) {
    const made = await factory.create(
      drafts.map((draft) => ({ ...draft, source: undefined, likelySources: undefined })),
    );
    events.push(...made);
    return made;
  }
  async function* bytes() {
    for (const piece of [pieces].flat()) {
      yield Buffer.from(piece);
      if (pauses) await sleep(PAUSE_MS);
    }
  }
  await readAndJudge(session, [{ name, live: Array.isArray(pieces), bytes }], {
    stake: stake ?? { on: 'verdict', name: 'the verdict' },
    factory,
    errors,
    hasOtherEvents: false,
    isStreamed: true,
    async onBatch(parts) {
      const made = [];
      for (const { drafts } of parts) made.push(await add(drafts));
      return made;
    },
    onGap: (draft) => add([draft]),
  });
  const counts = emptyCounts();
  for (const { level } of events) counts[level]++;
  const lines = events.map(({ level, component, message }) => `${level} ${component}: ${message}`);
  return { status: statusOf(counts), events, lines, told };
}
