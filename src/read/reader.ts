import { UserError } from '../base/errors.js';
import { Router } from './formats/router.js';
import { decompress } from './input/bytes.js';
import { decode } from './input/decode.js';
import { readError, type Input } from './input/input.js';
import { alignToLines } from './input/lines.js';
import { withoutMasks } from './input/masks.js';
import { PAUSE, untilStopped, withPauses } from './input/waiting.js';
import { Collector, type LogRecord } from './record.js';

/** How reading an input ended, and what was found in it besides records. */
export interface Ending extends Pick<Collector, 'found' | 'titles' | 'unterminated'> {
  /** Why some or all of the input could not be read. */
  error?: UserError;
  /** Why reading stopped before the end, as a clause that can follow "since" in a message. */
  stoppedBy?: string;
}

/** Consecutive records of one input. */
export interface Part {
  input: Input;
  records: LogRecord[];
  /** The length of the text that these records were read from. */
  length: number;
  /** Set on the last part of each input. */
  ending?: Ending;
}

export interface ReadOptions {
  /**
   * Receives the values of `add-mask` commands: for files before any record is read, and for pipes
   * as they arrive.
   */
  onMasks?: (values: string[], input: Input) => void;
  /** The current time, used to complete times that have no year. */
  now?: number;
  /**
   * Reads JSON as plain records even if it holds test results or findings, so that the user's view
   * can format or judge them.
   */
  keepsJson?: boolean;
  /**
   * Set if the caller prints records as they arrive. They are then yielded whenever a pipe pauses.
   */
  isStreamed?: boolean;
  /**
   * Returns a signal that stops reading the input, as if it had ended. The abort reason becomes
   * `stoppedBy`.
   */
  stop?: (input: Input) => AbortSignal;
}

/** Small files are read into one batch, so that their lines get the same column width. */
const BATCH_LENGTH = 12 * 1024;
/**
 * Some formats produce all records at their end. Making all those events at once would fill memory.
 */
const MAX_BATCH_RECORDS = 2048;

/**
 * Reads inputs into batches of records, one batch at a time. An unreadable input does not throw:
 * its records so far are kept, and its `ending` has the error.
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
      while (part.records.length > MAX_BATCH_RECORDS) {
        batch.push({ input, records: part.records.splice(0, MAX_BATCH_RECORDS), length: 0 });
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

/**
 * An `add-mask` command may come after its value, so search the whole file before using any of it.
 */
async function findMasks(input: Input, { onMasks, stop }: ReadOptions): Promise<void> {
  if (input.live || !onMasks) return;
  try {
    const bytes = untilStopped(input.preview?.() ?? input.bytes(), stop?.(input));
    const lines = alignToLines(decode(decompress(input.name, bytes, () => undefined)));
    const texts = withoutMasks(lines, (values) => onMasks(values, input));
    while (!(await texts.next()).done);
  } catch {
    // Reading the records will hit the same error, and report it.
  }
}

async function* readInput(input: Input, options: ReadOptions): AsyncGenerator<Part> {
  const { onMasks, now, keepsJson, isStreamed, stop } = options;
  const out = new Collector(input.name, now);
  out.keepsJson = keepsJson;
  const router = new Router(out, input.size);
  const ending: Partial<Ending> = {};
  let gzipError: string | undefined;

  /**
   * Ends rather than throws on an error, so that the parsers still flush what they have buffered.
   */
  async function* bytes(): AsyncGenerator<Buffer> {
    try {
      const chunks = untilStopped(
        input.bytes(),
        stop?.(input),
        (reason) => (ending.stoppedBy = reason),
      );
      yield* decompress(input.name, chunks, (reason) => (gzipError = reason));
    } catch (error) {
      ending.error = asUserError(error, input);
    }
  }

  const texts = withoutMasks(alignToLines(decode(bytes())), (values) => onMasks?.(values, input));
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
    // Do not also report an input as empty if it could not be opened.
    if (hasText || !(ending.error ?? ending.stoppedBy)) await router.end();
  } catch (error) {
    ending.error ??= asUserError(error, input);
  }
  if (gzipError) out.unreadable(gzipError);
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
