import { statSync } from 'node:fs';
import { UserError } from '../base/errors.js';
import type { LevelUse } from '../read/input-evidence.js';
import { fileIdentity, type Input } from '../read/input/input.js';
import type { SafeEvent } from '../redact/redactor.js';
import { findInputs, type InputUses } from './inputs.js';
import { readAndJudge, type DraftPart } from './judged-inputs.js';
import type { Logger } from './logger.js';
import type { Uses } from './session.js';
import { STOP_SIGNALS } from '../system/signals.js';

type BatchUses = InputUses & Uses<'tell' | 'redactor'>;

/** Long enough to read the end of a pipe whose writer has already closed it. */
const PIPE_GRACE_MS = 20;

/**
 * Logs the records of the inputs. `hasLevel` is whether the user gave a default level. If a signal
 * stops the reading, the records so far are still stored and the signal is returned.
 */
export async function logBatch(
  session: BatchUses,
  logger: Logger,
  { hasLevel }: { hasLevel: boolean },
): Promise<NodeJS.Signals | undefined> {
  const { host, settings } = session;
  const inputs = await findInputs(session);
  const file = logger.file.locate();
  const stats = file && statSync(file.real, { bigint: true, throwIfNoEntry: false });
  const eventsFile = stats && fileIdentity(stats);
  const hasFailOn = settings['fail-on'] !== 'never';
  const printsOnly = !file && !hasFailOn;
  const [stopAll, stopPipes] = [new AbortController(), new AbortController()];

  async function storeAndPrint(parts: readonly DraftPart[]): Promise<SafeEvent[][] | undefined> {
    const kept: SafeEvent[][] = [];
    for (const { input, drafts, ending } of parts) {
      const isStored = eventsFile !== undefined && input.identity === eventsFile;
      kept.push(await (isStored ? logger.count(drafts) : logger.store(drafts)));
      if (ending?.stoppedBy && hasFailOn) logger.errors.add(unreadInputError(session, input));
    }
    await logger.print(kept.flat(), stopAll.signal);
    if (!host.stdout.closed) return kept;
    // Stdout is closed. Files are still read to their end, but a pipe might never end.
    setTimeout(() => stopPipes.abort('standard output was closed'), PIPE_GRACE_MS);
    return printsOnly ? undefined : kept;
  }

  let received: NodeJS.Signals | undefined;
  const listeners = STOP_SIGNALS.map((signal) =>
    host.onSignal(signal, () => {
      received ??= signal;
      for (const stop of [stopAll, stopPipes]) stop.abort(`${signal} stopped the reading`);
    }),
  );
  try {
    await readAndJudge(session, inputs, {
      stake: hasLevel ? { on: 'nothing' } : chooseStake(session, logger),
      factory: logger.factory,
      errors: logger.errors,
      hasOtherEvents: Object.values(logger.counts).some(Boolean),
      forwardMasks: 'all',
      isStreamed: true,
      stop: ({ live }) => (live ? stopPipes : stopAll).signal,
      onBatch: storeAndPrint,
      onGap: (draft) => logger.storeSilently(draft),
    });
  } finally {
    for (const stopListening of listeners) stopListening();
  }
  return received;
}

function unreadInputError({ frontend }: BatchUses, { name }: Input): UserError {
  return new UserError(
    `Failing: ${frontend.label('fail-on')} cannot pass the unread rest of ${name}.`,
  );
}

function chooseStake({ settings, frontend }: BatchUses, logger: Logger): LevelUse {
  if (settings['fail-on'] !== 'never') return { on: 'verdict', name: frontend.label('fail-on') };
  return { on: logger.file.target || frontend.kind === 'action' ? 'events' : 'nothing' };
}
