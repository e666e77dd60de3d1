import { Failure, causeOf } from '../event/failure.js';
import { plainBytes } from './bytes.js';
import { findHeader } from './header.js';
import { JsonDocument, startsDocument } from './json-document.js';
import { lineSplitter } from './lines.js';
import { isLogLine, logLines } from './log-lines.js';
import { Collector, type LogRecord, type Parser } from './record.js';
import type { Source } from './source.js';
import { Table } from './table.js';
import { decode } from './text.js';

export interface Part {
  source: Source;
  records: LogRecord[];
  /** How much text these records were read from. */
  length: number;
}

const HEAD_LENGTH = 32 * 1024;
const MOST_BANNER_LINES = 8;
/** How long a pipe's first line waits for the next ones, which may show it to be a header. */
const HEAD_WAIT_MS = 100;
/** Small files share a batch, and so a column width. */
const BATCH_LENGTH = 12 * 1024;

/** Bytes → text → records, in batches. Nothing more is read until a batch has been taken. */
export async function* readRecords(sources: readonly Source[]): AsyncGenerator<Part[]> {
  let batch: Part[] = [];
  let length = 0;
  for (const source of sources) {
    try {
      for await (const part of readSource(source)) {
        length += part.length;
        if (part.records.length === 0) continue;
        batch.push(part);
        if (!source.live && length < BATCH_LENGTH) continue;
        yield batch;
        batch = [];
        length = 0;
      }
    } catch (error) {
      if (batch.length > 0) yield batch;
      throw error instanceof Failure
        ? error
        : new Failure(`Cannot read "${source.name}": ${causeOf(error)}.`);
    }
  }
  if (batch.length > 0) yield batch;
}

async function* readSource(source: Source): AsyncGenerator<Part> {
  const out = new Collector(source.name);
  let damage: string | undefined;
  let parser: Parser | undefined;
  for await (const text of withHead(
    decode(plainBytes(source, (cause) => (damage = cause))),
    source.live,
  )) {
    (parser ??= parserFor(text, source, out)).push(text);
    yield { source, records: out.take(!source.live), length: text.length };
  }
  parser?.end();
  if (damage) out.problem(damage);
  yield { source, records: out.take(false), length: 0 };
}

function parserFor(start: string, source: Source, out: Collector): Parser {
  const lines = start
    .slice(0, HEAD_LENGTH)
    .replace(/^\ufeff/, '')
    .split('\n', 40);
  const documentAt = (index: number): Parser | undefined => {
    const text = lines.slice(index).join('\n');
    return startsDocument(text)
      ? new JsonDocument(out, index, /^\s*\[/.test(text) ? source.size : 0)
      : undefined;
  };
  const document = documentAt(0);
  if (document) return document;
  const header = findHeader(start.length > HEAD_LENGTH ? lines.slice(0, -1) : lines, out.file);
  if (header) return lineSplitter(new Table(header, out), out);

  // A document may follow a few lines of text, such as the banner of `npm run`.
  const first = lines
    .slice(0, MOST_BANNER_LINES + 1)
    .findIndex((line) => /^\[\s*$/.test(line) || isLogLine(line));
  return (first > 0 && documentAt(first)) || lineSplitter(logLines(out), out);
}

/** The same text, with a first piece long enough to tell its format by. */
async function* withHead(texts: AsyncGenerator<string>, live: boolean): AsyncGenerator<string> {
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
    // A fault of the read under way surfaces below, and must not count as unhandled until then.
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
