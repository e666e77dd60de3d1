import { stringifyJson } from '../../src/base/json.js';
import { createDraftReader } from '../../src/read/fields/drafts.js';
import { readRecords } from '../../src/read/reader.js';

/** The parts of a draft that are for the session, and not for the event. */
const HINTS = { inferredFrom: undefined, unknownLevel: undefined };

/** The drafts of an input that arrives in pieces of `size` bytes, as JSON. */
export async function readExactly(
  content,
  { size = 16_384, name = 'in', warnings = [], live = false } = {},
) {
  const all = Buffer.from(content);
  const bytes = () =>
    Array.from({ length: Math.ceil(all.length / size) }, (_, n) =>
      all.subarray(n * size, (n + 1) * size),
    );
  const draftOf = createDraftReader((warning) => warnings.push(warning));
  const texts = [];
  const now = Date.UTC(2026, 11, 31);
  for await (const parts of readRecords([{ name, live, bytes }], { now })) {
    for (const draft of parts.flatMap(({ records }) => records.map(draftOf))) {
      texts.push(stringifyJson({ ...draft, ...draft.derive?.(draft), ...HINTS }));
    }
  }
  return `[${texts.join()}]`;
}

export const read = async (...args) => JSON.parse(await readExactly(...args));

/** `ERR db - down`, with what the draft lacks left out. */
export const brief = ({ level, component, message }) =>
  [level, component, '-', message].filter(Boolean).join(' ');
