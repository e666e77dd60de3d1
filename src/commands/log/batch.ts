import { statSync } from 'node:fs';
import { createDrafter } from '../../read/fields/drafts.js';
import { identityOf } from '../../read/input/input.js';
import type { Part } from '../../read/reader.js';
import { createHeapKeeper } from '../../system/heap.js';
import { LevelGuard } from '../../session/level-guard.js';
import type { Logger } from '../../session/logger.js';
import type { Uses } from '../../session/session.js';
import { namedInputs, readInputs, type InputUses } from '../../session/inputs.js';

/** `hasLevel` is whether the user gave a level for the records that have none. */
export async function logBatch(
  session: InputUses & Uses<'tell' | 'redactor'>,
  logger: Logger,
  { hasLevel }: { hasLevel: boolean },
): Promise<void> {
  const inputs = await namedInputs(session);
  const stats = logger.file && statSync(logger.file.real, { bigint: true, throwIfNoEntry: false });
  const eventsFile = stats && identityOf(stats);
  const draftOf = createDrafter((warning) => session.tell('warning', warning));
  const mayFail = session.settings['fail-on'] !== 'never';
  const printsOnly = !logger.file && !mayFail;
  const verdict = mayFail && !hasLevel ? session.frontend.label('fail-on') : undefined;
  const guard = new LevelGuard(verdict, (draft) => logger.factory.hasLevelView(draft));

  const keepHeapSmall = createHeapKeeper(session.host.v8Version);
  const keepsJson = await logger.factory.isJudgedByView();

  async function logParts(parts: readonly Part[]): Promise<void> {
    const kept = [];
    for (const part of parts) {
      // Taken out, since the readers hold on to the part while they make the next one.
      const records = part.records.splice(0);
      const stored = eventsFile !== undefined && part.input.identity === eventsFile;
      const drafts = [];
      for (const record of records) drafts.push(draftOf(record));
      kept.push(await (stored ? logger.count(drafts) : logger.store(drafts)));
      guard.see(part.input, records, drafts);
    }
    await logger.print(kept.length === 1 ? (kept[0] ?? []) : kept.flat());
  }

  for await (const parts of readInputs(session, inputs, {
    handOn: 'all',
    keepsJson,
    isStreamed: true,
  })) {
    keepHeapSmall();
    await logParts(parts);
    // With no one reading, a file is still worth storing to its end. A pipe may have no end.
    if (session.host.stdout.closed && (printsOnly || parts.at(-1)?.input.live)) break;
  }
  for (const warning of guard.warnings()) session.tell('warning', warning);
}
