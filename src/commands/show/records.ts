import { UserError } from '../../base/errors.js';
import type { JsonObject } from '../../base/json.js';
import { plural } from '../../base/words.js';
import { MAX_DOCUMENT } from '../../read/record.js';
import type { Redacted } from '../../redact/redactor.js';
import { namedInputs, readInputs, type InputUses } from '../../session/inputs.js';
import type { Uses } from '../../session/session.js';
import { createMemoryCheck } from '../../system/heap.js';
import { eventToRecord } from '../../views/view.js';

const MAX_RECORDS = 2_000_000;
/** Any further unreadable records get a note instead of a warning. */
const MAX_WARNINGS = 10;

export type Records = Redacted<JsonObject>[];

/** Reads and redacts every record of the inputs. `lastField` is the one for the last column. */
export async function readRecords(
  session: InputUses & Uses<'redactor' | 'tell'>,
): Promise<{ records: Records; lastField?: string }> {
  const { type } = session.settings;
  const inputs = await namedInputs(session);
  const totalSize = inputs.reduce((sum, { size = 0 }) => sum + size, 0);
  checkLimits(totalSize, 0);

  const records: Records = [];
  let length = 0;
  let unreadable = 0;
  let lastField: string | undefined;
  const keepHeapSmall = createMemoryCheck(session.host.v8Version);
  for await (const parts of readInputs(session, inputs, { keepsJson: true })) {
    keepHeapSmall();
    const batch: JsonObject[] = [];
    for (const part of parts) {
      length += part.length;
      checkLimits(length, records.length);
      for (const record of part.records) {
        if (record.kind === 'fields') batch.push(record.fields);
        else if (record.kind === 'unreadable') {
          const { message, output } = record.draft;
          session.tell(
            ++unreadable <= MAX_WARNINGS ? 'warning' : 'note',
            [message, output].filter(Boolean).join('\n'),
          );
        } else {
          const { output, v: isStored, test } = record.draft;
          // Stored events have a type of their own, so for them `type` acts as a filter.
          if (isStored && type && record.draft.type !== type) continue;
          const fields = eventToRecord(record.draft);
          // The reader attaches a stack trace to the log line above it, and it must not be lost.
          if (output && !isStored && !test) {
            fields.output ??= output;
            lastField = 'output';
          }
          batch.push(fields);
        }
      }
    }
    for (const record of session.redactor.records(batch)) records.push(record);
  }
  return { records, lastField };
}

/** The input is limited because all records have to be in memory to size the columns. */
function checkLimits(bytes: number, records: number): void {
  if (bytes <= MAX_DOCUMENT && records <= MAX_RECORDS) return;
  const limit = bytes > MAX_DOCUMENT ? '256 MiB' : plural(MAX_RECORDS, 'record');
  throw new UserError(`The input is past the limit of ${limit} for show. Use log, which streams.`);
}
