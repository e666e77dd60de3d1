// What the formats say about single legs, in the grid of jobs and in the list of slower steps.
import { formatDuration } from '../../base/duration.js';
import type { Level } from '../../event/level.js';
import type { Leg } from '../leg.js';
import type { Report } from '../model.js';

/**
 * What a cell of the grid shows. A leg with an unknown result may have failed in a step that logged
 * nothing, so its OK events must not look like a pass.
 */
export function gridCellStatus(leg: Leg, component: string): Level | 'unknown' | undefined {
  const level = leg.levels.get(component);
  return level === 'OK' && leg.result === 'unknown' ? 'unknown' : level;
}

/** Follows the name of a job or a step. */
export function describeSlowdown({ durationMs, baselineMs }: Report['slower'][number]): string {
  return `is slower: ${formatDuration(durationMs)}, up from ${formatDuration(baselineMs)}`;
}
