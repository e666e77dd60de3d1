// Logs like those of a busy service: nearly every message is new, records come in several shapes,
// and some errors have a stack trace.
import { appendFileSync, writeFileSync } from 'node:fs';
import pino from 'pino';

type Level = 'info' | 'warn' | 'error';

interface Entry {
  time: number;
  level: Level;
  logger: string;
  message: string;
  fields: Record<string, unknown>;
  error?: Error;
}

/** How a request, a cache miss and a sign-in are worded. */
export const WORDS = {
  ascii: ['completed for', 'cache miss for', 'signed in from'],
  unicode: ['リクエストが完了しました', 'Größe überschritten ⚠️ für', 'вошёл в систему с'],
};

/** The same entries on every run. */
function* entries(count: number, [completed, missed, signedIn]: string[]): Generator<Entry> {
  let state = 20_260_301;
  const below = (limit: number): number => (state = (state * 48_271) % 2_147_483_647) % limit;
  const hex = (): string =>
    below(2 ** 28)
      .toString(16)
      .padStart(7, '0');
  let time = Date.UTC(2026, 0, 1);

  const request = (n: number): Omit<Entry, 'time' | 'level'> => ({
    logger: 'api',
    message: `request ${n} ${completed} /v1/orders/${below(100_000)}`,
    fields: {
      reqId: `req-${hex()}`,
      method: below(4) ? 'GET' : 'POST',
      status: 200,
      ms: below(90_000) / 100,
    },
  });
  const kinds: (typeof request)[] = [
    request,
    request,
    () => ({
      logger: 'db',
      message: `query ${hex()} returned ${below(500)} rows`,
      fields: {
        table: ['orders', 'users', 'items'][below(3)],
        pool: { idle: below(8), busy: below(8) },
      },
    }),
    () => ({ logger: 'cache', message: `${missed} product:${below(100_000)}`, fields: {} }),
    () => ({
      logger: 'auth',
      message: `user ${below(50_000)} ${signedIn} 10.${below(256)}.${below(256)}.${below(256)}`,
      fields: { traceId: hex() + hex(), ...(below(3) === 0 && { roles: ['buyer', 'admin'] }) },
    }),
  ];
  for (let n = 1; n <= count; n++) {
    const level = below(200) === 0 ? 'error' : below(40) === 0 ? 'warn' : 'info';
    const entry: Entry = { time: (time += below(20)), level, ...kinds[below(kinds.length)]!(n) };
    if (level === 'error') {
      entry.error = new Error(`connect ECONNREFUSED 10.0.0.${below(256)}:5432`);
      const frame = (): string =>
        `    at Pool.open (/srv/shop/lib/pool.js:${below(900)}:${below(80)})`;
      entry.error.stack = [String(entry.error), ...Array.from({ length: 10 }, frame)].join('\n');
    }
    yield entry;
  }
}

/** `2026-01-01T09:00:00.123456+09:00`. */
function inTokyo(time: number): string {
  const micros = String(time % 997).padStart(3, '0');
  return new Date(time + 9 * 3_600_000).toISOString().replace('Z', `${micros}+09:00`);
}

/** Each returns the function that gives the text of an entry. */
export const LOGGERS = {
  pino() {
    let [now, text] = [0, ''];
    const options = {
      base: { pid: 4242, hostname: 'runner-1' },
      timestamp: () => `,"time":${now}`,
    };
    const root = pino(options, { write: (line) => (text = line) });
    const children: Record<string, pino.Logger> = {};
    return ({ time, level, logger, message, fields, error }: Entry) => {
      now = time;
      (children[logger] ??= root.child({ name: logger }))[level](
        { ...fields, err: error },
        message,
      );
      return text;
    };
  },
  slog:
    () =>
    ({ time, level, logger, message, fields, error }: Entry) => {
      const head = { time: inTokyo(time), level: level.toUpperCase(), msg: message, logger };
      return `${JSON.stringify({ ...head, ...fields, error: error?.message, stack: error?.stack })}\n`;
    },
  /** As Logback writes it. */
  text:
    () =>
    ({ time, level, logger, message, error }: Entry) => {
      const stamp = inTokyo(time).slice(0, 23).replace('T', ' ');
      const head = `${stamp} [worker-${time % 8}] ${level.toUpperCase().padEnd(5)} com.shop.${logger}`;
      return `${head} - ${message}\n${error ? `${error.stack}\n` : ''}`;
    },
};

export function writeLog(
  file: string,
  logger: keyof typeof LOGGERS,
  count: number,
  words = WORDS.ascii,
): void {
  const textOf = LOGGERS[logger]();
  let held: string[] = [];
  writeFileSync(file, '');
  for (const entry of entries(count, words)) {
    if (held.push(textOf(entry)) < 10_000) continue;
    appendFileSync(file, held.join(''));
    held = [];
  }
  appendFileSync(file, held.join(''));
}
