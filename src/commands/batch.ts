import { statSync } from 'node:fs';
import { createDrafter } from '../read/drafts.js';
import { readRecords } from '../read/reader.js';
import { identityOf } from '../read/source.js';
import { createHeapKeeper } from '../system/heap.js';
import type { Journal } from '../session/journal.js';
import type { Session } from '../session/session.js';
import { namedSources } from '../session/sources.js';

export async function logBatch(session: Session, journal: Journal): Promise<void> {
  const sources = namedSources(session);
  const stats =
    journal.file && statSync(journal.file.real, { bigint: true, throwIfNoEntry: false });
  const eventsFile = stats && identityOf(stats);
  const draftOf = createDrafter((warning) => session.tell('warning', warning));
  const printsOnly = !journal.file && session.settings['fail-on'] === 'never';

  const keepHeapSmall = createHeapKeeper(session.host.v8Version);

  for await (const parts of readRecords(sources)) {
    keepHeapSmall();
    const kept = [];
    for (const { source, records } of parts) {
      const stored = eventsFile !== undefined && source.identity === eventsFile;
      kept.push(await journal.keep(records.map(draftOf), stored));
    }
    await journal.show(kept.length === 1 ? (kept[0] ?? []) : kept.flat());
    // With no one reading, a file is still worth storing to its end. A pipe may have no end.
    if (session.host.stdout.closed && (printsOnly || parts.at(-1)?.source.live)) break;
  }
}
