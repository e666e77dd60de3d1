// Logs like those of a busy service: nearly every message is new, records come in several shapes,
// and some errors have a stack trace.
import pino from 'pino';
import { writePieces } from './inputs.js';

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
export const PHRASES = {
  ascii: ['completed for', 'cache miss for', 'signed in from'],
  unicode: ['リクエストが完了しました', 'Größe überschritten ⚠️ für', 'вошёл в систему с'],
};

/** The random numbers have a fixed seed, so every run gets the same entries. */
function* entries(count: number, [completed, missed, signedIn]: string[]): Generator<Entry> {
  let state = 20_260_301;
  const randomBelow = (limit: number): number => (state = (state * 48_271) % 2_147_483_647) % limit;
  const hex = (): string =>
    randomBelow(2 ** 28)
      .toString(16)
      .padStart(7, '0');
  let time = Date.UTC(2026, 0, 1);

  const request = (n: number): Omit<Entry, 'time' | 'level'> => ({
    logger: 'api',
    message: `request ${n} ${completed} /v1/orders/${randomBelow(100_000)}`,
    fields: {
      reqId: `req-${hex()}`,
      method: randomBelow(4) ? 'GET' : 'POST',
      status: 200,
      ms: randomBelow(90_000) / 100,
    },
  });
  const kinds: (typeof request)[] = [
    request,
    request,
    () => ({
      logger: 'db',
      message: `query ${hex()} returned ${randomBelow(500)} rows`,
      fields: {
        table: ['orders', 'users', 'items'][randomBelow(3)],
        pool: { idle: randomBelow(8), busy: randomBelow(8) },
      },
    }),
    () => ({ logger: 'cache', message: `${missed} product:${randomBelow(100_000)}`, fields: {} }),
    () => ({
      logger: 'auth',
      message: `user ${randomBelow(50_000)} ${signedIn} 10.${randomBelow(256)}.${randomBelow(256)}.${randomBelow(256)}`,
      fields: {
        traceId: hex() + hex(),
        ...(randomBelow(3) === 0 && { roles: ['buyer', 'admin'] }),
      },
    }),
  ];
  for (let n = 1; n <= count; n++) {
    const level = randomBelow(200) === 0 ? 'error' : randomBelow(40) === 0 ? 'warn' : 'info';
    const entry: Entry = {
      time: (time += randomBelow(20)),
      level,
      ...kinds[randomBelow(kinds.length)]!(n),
    };
    if (level === 'error') {
      entry.error = new Error(`connect ECONNREFUSED 10.0.0.${randomBelow(256)}:5432`);
      const frame = (): string =>
        `    at Pool.open (/srv/shop/lib/pool.js:${randomBelow(900)}:${randomBelow(80)})`;
      entry.error.stack = [String(entry.error), ...Array.from({ length: 10 }, frame)].join('\n');
    }
    yield entry;
  }
}

/** For example, `2026-01-01T09:00:00.123456+09:00`. */
function tokyoTime(time: number): string {
  const micros = String(time % 997).padStart(3, '0');
  return new Date(time + 9 * 3_600_000).toISOString().replace('Z', `${micros}+09:00`);
}

/** Each returns a function that formats an entry. */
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
      const head = { time: tokyoTime(time), level: level.toUpperCase(), msg: message, logger };
      return `${JSON.stringify({ ...head, ...fields, error: error?.message, stack: error?.stack })}\n`;
    },
  /** As Logback writes it. */
  text:
    () =>
    ({ time, level, logger, message, error }: Entry) => {
      const stamp = tokyoTime(time).slice(0, 23).replace('T', ' ');
      const head = `${stamp} [worker-${time % 8}] ${level.toUpperCase().padEnd(5)} com.shop.${logger}`;
      return `${head} - ${message}\n${error ? `${error.stack}\n` : ''}`;
    },
};

export function writeLog(
  file: string,
  logger: keyof typeof LOGGERS,
  count: number,
  words = PHRASES.ascii,
): void {
  const format = LOGGERS[logger]();
  function* lines(): Generator<string> {
    for (const entry of entries(count, words)) yield format(entry);
  }
  writePieces(file, lines());
}
