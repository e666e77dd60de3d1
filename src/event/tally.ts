import { LEVELS, type Level } from './level.js';

export type Counts = Record<Level, number>;
export type Status = 'ok' | 'warn' | 'err' | 'empty';
export type Threshold = 'warn' | 'err' | 'never';

export function emptyCounts(): Counts {
  return { DEBUG: 0, INFO: 0, SKIP: 0, OK: 0, WARN: 0, ERR: 0 };
}

export function statusOf(counts: Counts): Status {
  if (counts.ERR > 0) return 'err';
  if (counts.WARN > 0) return 'warn';
  return LEVELS.some((level) => counts[level] > 0) ? 'ok' : 'empty';
}

export function reaches(counts: Counts, threshold: Threshold): boolean {
  return threshold !== 'never' && (counts.ERR > 0 || (threshold === 'warn' && counts.WARN > 0));
}
