import { UserError, reasonOf } from '../base/errors.js';
import type { Head } from './formats/format.js';
import { parserFor } from './formats/index.js';
import { plainBytes } from './input/bytes.js';
import { decode } from './input/decode.js';
import type { Input } from './input/input.js';
import { withoutMasks } from './input/masks.js';
import { Collector, type LoadingParser, type LogRecord } from './record.js';

export interface Part {
  input: Input;
  records: LogRecord[];
  /** How much text these records were read from. */
  length: number;
}

export interface ReadOptions {
  /** Gets the values of `add-mask` lines, before any record that follows them. */
  onMasks?: (values: string[], input: Input) => void;
  /** Gives a year to the times that have none. */
  now?: number;
  /** Leaves test results and findings in JSON as their own records, for the user to lay out or judge. */
  keepsJson?: boolean;
  /** The taker drops each batch before the next, which allows a quicker way to read. */
  isStreamed?: boolean;
}

const HEAD_LENGTH = 32 * 1024;
const HEAD_LINES = 40;
/** How long a pipe's first line waits for the next ones, which may show it to be a header. */
const HEAD_WAIT_MS = 100;
/** How long a pipe's last line waits for its stack trace. */
const TRACE_WAIT_MS = 50;
const PAUSE = Symbol('pause');
/** Small files share a batch, and so a column width. */
const BATCH_LENGTH = 12 * 1024;
/** A format may hold its records back until its end. All at once, their events would fill memory. */
const MOST_IN_BATCH = 2048;

/** Bytes → text → records, in batches. Nothing more is read until a batch has been taken. */
export async function* readRecords(
  inputs: readonly Input[],
  options: ReadOptions = {},
): AsyncGenerator<Part[]> {
  let batch: Part[] = [];
  let length = 0;
  for (const input of inputs) {
    try {
      for await (const part of readInput(input, options)) {
        length += part.length;
        // Even with no records, a long read must give its taker a turn to mind the heap.
        if (part.records.length === 0 && length < BATCH_LENGTH) continue;
        while (part.records.length > MOST_IN_BATCH) {
          batch.push({ input, records: part.records.splice(0, MOST_IN_BATCH), length: 0 });
          yield batch.splice(0);
        }
        batch.push(part);
        if (!input.live && length < BATCH_LENGTH) continue;
        yield batch;
        batch = [];
        length = 0;
      }
    } catch (error) {
      if (batch.length > 0) yield batch;
      throw error instanceof UserError
        ? error
        : new UserError(`Cannot read "${input.name}": ${reasonOf(error)}.`);
    }
  }
  if (batch.length > 0) yield batch;
}

async function* readInput(
  input: Input,
  { onMasks, now, keepsJson, isStreamed }: ReadOptions,
): AsyncGenerator<Part> {
  const out = new Collector(input.name, now);
  out.keepsJson = keepsJson;
  out.isStreamed = isStreamed;
  let damage: string | undefined;
  let parser: LoadingParser | undefined;
  const bytes = plainBytes(input, (reason) => (damage = reason));
  const texts = withoutMasks(decode(bytes), (values) => onMasks?.(values, input));
  const pieces = withHead(texts, input);
  for await (const text of input.live ? withPauses(pieces, () => out.unfinished > 0) : pieces) {
    if (text === PAUSE) yield { input, records: out.takeAll(), length: 0 };
    else {
      await (parser ??= await parserFor(headOf(text, input), out)).push(text);
      yield { input, records: out.takeFinished(), length: text.length };
    }
  }
  await parser?.end();
  if (damage) out.unreadable(damage);
  yield { input, records: out.takeAll(), length: 0 };
}

function headOf(start: string, { size }: Input): Head {
  const text = start.slice(0, HEAD_LENGTH).replace(/^\ufeff/, '');
  return { text, lines: text.split('\n', HEAD_LINES), whole: start.length <= HEAD_LENGTH, size };
}

/** The same text, with a first piece long enough to tell its format by. */
async function* withHead(texts: AsyncGenerator<string>, { live }: Input): AsyncGenerator<string> {
  let head = '';
  let timer: NodeJS.Timeout | undefined;
  let waited: Promise<undefined> | undefined;
  let next = texts.next();
  try {
    while (head.length <= HEAD_LENGTH) {
      const result = await (waited ? Promise.race([next, waited]) : next);
      if (!result || result.done) break;
      head += result.value;
      next = texts.next();
      if (live && head.trim() !== '') {
        waited ??= new Promise(
          (resolve) => (timer = setTimeout(() => resolve(undefined), HEAD_WAIT_MS)),
        );
      }
    }
    // An error of the read under way surfaces below, and must not count as unhandled until then.
    next.catch(() => undefined);
    yield head;
    const result = await next;
    if (!result.done) yield result.value;
    yield* texts;
  } finally {
    clearTimeout(timer);
    texts.return(undefined).catch(() => undefined);
  }
}

/** The same text, with a `PAUSE` wherever something `isWaiting` and no more comes for a while. */
async function* withPauses(
  texts: AsyncGenerator<string>,
  isWaiting: () => boolean,
): AsyncGenerator<string | typeof PAUSE> {
  try {
    for (;;) {
      const next = texts.next();
      if (isWaiting() && (await isLate(next, TRACE_WAIT_MS))) yield PAUSE;
      const result = await next;
      if (result.done) return;
      yield result.value;
    }
  } finally {
    texts.return(undefined).catch(() => undefined);
  }
}

function isLate(work: Promise<unknown>, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    // After a stall the timer fires first, so what has arrived meanwhile gets one more turn.
    const timer = setTimeout(() => setImmediate(resolve, true), ms);
    const inTime = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    work.then(inTime, inTime);
  });
}
