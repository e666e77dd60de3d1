export const LEVELS = ['DEBUG', 'INFO', 'SKIP', 'OK', 'WARN', 'ERR'] as const;
export type Level = (typeof LEVELS)[number];

const ALIASES: Record<Level, readonly string[]> = {
  DEBUG: ['debug', 'dbg', 'trace', 'verbose'],
  INFO: ['info', 'information', 'notice'],
  SKIP: ['skip', 'skipped'],
  OK: ['ok', 'success', 'pass', 'passed'],
  WARN: ['warn', 'warning', 'cancelled'],
  ERR: ['err', 'error', 'failure', 'fail', 'failed', 'fatal', 'critical'],
};

export const RANK: Record<Level, number> = { DEBUG: 0, INFO: 1, SKIP: 1, OK: 1, WARN: 2, ERR: 3 };

const BY_ALIAS = new Map(
  LEVELS.flatMap((level) => ALIASES[level].map((word) => [word, level] as const)),
);

export function parseLevel(text: string): Level | undefined {
  return BY_ALIAS.get(text) ?? BY_ALIAS.get(text.trim().toLowerCase());
}
