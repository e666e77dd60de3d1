import { plural } from '../../../base/words.js';
import { clip } from '../../../render/clip.js';
import { bold, prose } from '../../../render/markdown.js';

/** How much of the report to show. Each is a number of items, unless its name ends in `Length`. */
export interface Limits {
  failures: number;
  failuresWithOutput: number;
  /** For each failure. */
  causes: number;
  warnings: number;
  /** For each table of a view. */
  tableRows: number;
  gridRows: number;
  /** For the slowest tasks, and for the slowest tests. */
  slowest: number;
  slowerSteps: number;
  timelineTasks: number;
  /** Events below WARN. */
  otherEvents: number;
  /** For each finding. */
  legs: number;
  /** For each finding. */
  outputs: number;
  outputLength: number;
  /** For a message, a cause or a cell. */
  textLength: number;
}

export const MAX_NAME_LENGTH = 120;

/** For a title, or the name of a job, a step or a component. */
export function renderName(name: string): string {
  return prose(clip(name, MAX_NAME_LENGTH));
}

export function renderBoldName(name: string): string {
  return bold(clip(name, MAX_NAME_LENGTH));
}

/** Says how many items a limit has left out. It is empty if none were. */
export function omittedNote(count: number, noun: string): string {
  return count > 0 ? `_… ${plural(count, `more ${noun}`)} left out._` : '';
}
