import { UserError } from '../base/errors.js';
import { Router } from './formats/router.js';
import { plainBytes } from './input/bytes.js';
import { decode } from './input/decode.js';
import { readError, type Input } from './input/input.js';
import { inWholeLines } from './input/lines.js';
import { withoutMasks } from './input/masks.js';
import { PAUSE, untilStopped, withPauses } from './input/waiting.js';
import { Collector, type LogRecord } from './record.js';

/** How the reading of an input ended, and what it showed besides its records. */
export interface Ending extends Pick<Collector, 'found' | 'titles' | 'unterminated'> {
  /** Why it could not be read, or not all of it. */
  error?: UserError;
  /** Why we did not wait for its end. It completes "since". */
  stoppedBy?: string;
}

export interface Part {
  input: Input;
  records: LogRecord[];
  /** How much text these records were read from. */
  length: number;
  /** Set on the last part of each input. */
  ending?: Ending;
}

export interface ReadOptions {
  /** Gets the values of `add-mask` commands: those of files first of all, and a pipe's as they come. */
  onMasks?: (values: string[], input: Input) => void;
  /** Gives a year to the times that have none. */
  now?: number;
  /** Leaves test results and findings in JSON as their own records, for the user to lay out or judge. */
  keepsJson?: boolean;
  /**
   * Set if the caller prints records as they arrive. They are then handed over whenever a pipe
   * pauses.
   */
  isStreamed?: boolean;
  /** Gives the signal that ends an input as if it had no more bytes. Its reason becomes `stoppedBy`. */
  stop?: (input: Input) => AbortSignal;
}

/** Small files share a batch, and so a column width. */
const BATCH_LENGTH = 12 * 1024;
/** A format may hold its records back until its end. All at once, their events would fill memory. */
const MOST_IN_BATCH = 2048;

/**
 * Bytes → text → records, in batches. Nothing more is read until a batch has been taken. It does not
 * throw for an input: what was read is kept, and the input's `ending` says what went wrong.
 */
export async function* readRecords(
  inputs: readonly Input[],
  options: ReadOptions = {},
): AsyncGenerator<Part[]> {
  for (const input of inputs) await findMasks(input, options);
  let batch: Part[] = [];
  let length = 0;
  for (const input of inputs) {
    for await (const part of readInput(input, options)) {
      length += part.length;
      // Yield empty batches too, so that the caller of a long read can check memory.
      if (part.records.length === 0 && !part.ending && length < BATCH_LENGTH) continue;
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
  }
  if (batch.length > 0) yield batch;
}

/** A mask may stand after its value, so a file is searched for masks before any of it is used. */
async function findMasks(input: Input, { onMasks, stop }: ReadOptions): Promise<void> {
  if (input.live || !onMasks) return;
  try {
    const bytes = untilStopped(input.preview?.() ?? input.bytes(), stop?.(input));
    const lines = inWholeLines(decode(plainBytes(input.name, bytes, () => undefined)));
    const texts = withoutMasks(lines, (values) => onMasks(values, input));
    while (!(await texts.next()).done);
  } catch {
    // Reading it for its records meets the same error, and tells of it.
  }
}

async function* readInput(input: Input, options: ReadOptions): AsyncGenerator<Part> {
  const { onMasks, now, keepsJson, isStreamed, stop } = options;
  const out = new Collector(input.name, now);
  out.keepsJson = keepsJson;
  const router = new Router(out, input.size);
  const ending: Partial<Ending> = {};
  let damage: string | undefined;

  /** Ends early on an error, so that the parsers still give up what they hold. */
  async function* bytes(): AsyncGenerator<Buffer> {
    try {
      const chunks = untilStopped(
        input.bytes(),
        stop?.(input),
        (reason) => (ending.stoppedBy = reason),
      );
      yield* plainBytes(input.name, chunks, (reason) => (damage = reason));
    } catch (error) {
      ending.error = asUserError(error, input);
    }
  }

  const texts = withoutMasks(inWholeLines(decode(bytes())), (values) => onMasks?.(values, input));
  let hasText = false;
  try {
    for await (const text of input.live && isStreamed ? withPauses(texts) : texts) {
      if (text === PAUSE) {
        router.pause();
        yield { input, records: out.takeDecided(), length: 0 };
      } else {
        hasText = true;
        await router.push(text);
        yield { input, records: out.takeFinished(), length: text.length };
      }
    }
    // An input that could not be opened is not also an empty one.
    if (hasText || !(ending.error ?? ending.stoppedBy)) await router.end();
  } catch (error) {
    ending.error ??= asUserError(error, input);
  }
  if (damage) out.unreadable(damage);
  const { found, titles, unterminated } = out;
  yield {
    input,
    records: out.takeAll(),
    length: 0,
    ending: { ...ending, found, titles, unterminated },
  };
}

function asUserError(error: unknown, { name }: Input): UserError {
  return error instanceof UserError ? error : readError(name, error);
}
