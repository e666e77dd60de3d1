// The emoji that show a status. Each has a shape of its own, so that none depends on colour.
import type { Level } from '../../../event/level.js';
import { VERDICTS } from '../../verdict.js';
import type { LegResult } from '../../leg.js';
import type { FindingKind } from '../findings.js';

export const LEVEL_MARKS: Record<Level, string> = {
  ERR: '❌',
  WARN: '⚠️',
  OK: '✅',
  SKIP: '⏭️',
  INFO: 'ℹ️',
  DEBUG: '🔍',
};

export const FINDING_MARKS: Record<FindingKind, string> = {
  failed: LEVEL_MARKS.ERR,
  unfinished: VERDICTS.unfinished.mark,
  recovered: '🔁',
  warned: LEVEL_MARKS.WARN,
};

export function resultMark(result: LegResult): string {
  return VERDICTS[result === 'unknown' ? 'empty' : result].mark;
}
