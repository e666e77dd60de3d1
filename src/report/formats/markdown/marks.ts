import type { Level } from '../../../event/level.js';
import { VERDICTS } from '../../headline.js';
import type { Result } from '../../leg.js';

// Each has a shape of its own, so that none depends on colour.
export const MARKS: Record<Level, string> = {
  ERR: '❌',
  WARN: '⚠️',
  OK: '✅',
  SKIP: '⏭️',
  INFO: 'ℹ️',
  DEBUG: '🔍',
};

export const RECOVERED_MARK = '🔁';

export function markOf(result: Result): string {
  return VERDICTS[result === 'unknown' ? 'empty' : result].mark;
}
