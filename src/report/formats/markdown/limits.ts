import { plural } from '../../../base/words.js';

/** How much of each part to show. */
export interface Limits {
  failures: number;
  /** How many failures show their output; all, if not set. */
  explained?: number;
  causes: number;
  warnings: number;
  tableRows: number;
  gridRows: number;
  slowest: number;
  timeline: number;
  rest: number;
  legs: number;
  outputs: number;
  outputLength: number;
  textLength: number;
}

export const NAME_LENGTH = 120;

/** Says how many a limit has left out, if any. */
export function more(count: number, noun: string): string {
  return count > 0 ? `_… ${plural(count, `more ${noun}`)} left out._` : '';
}
