import { statSync } from 'node:fs';
import { createDrafter } from '../../read/fields/drafts.js';
import { identityOf } from '../../read/input/input.js';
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

  // No event is held here, so there is memory to spare for collecting garbage half as often.
  const keepHeapSmall = createHeapKeeper(session.host.v8Version, { enoughMiB: 32 });
  const keepsJson = await logger.factory.isJudgedByView();

  for await (const parts of readInputs(session, inputs, { handOn: 'all', keepsJson })) {
    keepHeapSmall();
    const kept = [];
    for (const { input, records } of parts) {
      const stored = eventsFile !== undefined && input.identity === eventsFile;
      const drafts = records.map(draftOf);
      kept.push(await (stored ? logger.count(drafts) : logger.store(drafts)));
      guard.see(input, records, drafts);
    }
    await logger.print(kept.length === 1 ? (kept[0] ?? []) : kept.flat());
    // With no one reading, a file is still worth storing to its end. A pipe may have no end.
    if (session.host.stdout.closed && (printsOnly || parts.at(-1)?.input.live)) break;
  }
  for (const warning of guard.warnings()) session.tell('warning', warning);
}
