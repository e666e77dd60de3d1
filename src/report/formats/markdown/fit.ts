// GitHub limits the size of a job summary and of a comment. This renders the report with tighter and
// tighter limits until it fits.
import { joinBlocks, type Markdown } from '../../../render/markdown.js';
import type { Report } from '../../model.js';
import { reportBlocks } from './blocks.js';
import type { Limits } from './limits.js';

/** Where the Markdown goes. */
export interface Destination {
  /** How much it can hold, in the unit that `size` counts. */
  room: number;
  size(text: string): number;
  /** Whether to draw the timeline. Without it, fewer of the other events are listed too. */
  timeline: boolean;
}

const FULL_LIMITS: Limits = {
  failures: 1000,
  failuresWithOutput: Infinity,
  causes: 5,
  warnings: 100,
  tableRows: 1000,
  gridRows: 64,
  slowest: 5,
  slowerSteps: 10,
  timelineTasks: 40,
  otherEvents: 500,
  legs: 16,
  outputs: 3,
  outputLength: 16_000,
  textLength: 2000,
};

/** The first few failures keep their output for as long as possible. */
const FIRST_FAILURES = 10;

/** Each step adds to those above it. Failures lose detail here, but none is left out yet. */
const REDUCTIONS: readonly Partial<Limits>[] = [
  { otherEvents: 100 },
  { otherEvents: 0, timelineTasks: 0, tableRows: 200 },
  { warnings: 20, tableRows: 50, gridRows: 24 },
  { outputs: 1, outputLength: 4000, textLength: 500, tableRows: 20 },
  { warnings: 5, tableRows: 5, gridRows: 0, slowest: 0, slowerSteps: 0, outputLength: 1500 },
  { warnings: 0, tableRows: 0, legs: 4, causes: 1 },
  { failuresWithOutput: FIRST_FAILURES, textLength: 200 },
];

const SHORTENED_NOTE =
  '_Shortened to fit: some output and detail is left out. The events files and logs hold all of it._';
const SEPARATOR_SIZE = '\n\n'.length;

function* tighterLimits(first: Limits): Generator<Limits> {
  let limits = first;
  yield limits;
  for (const reduction of REDUCTIONS) {
    limits = { ...limits, ...reduction };
    yield limits;
  }
  while (limits.failures > 0) {
    const failures = Math.floor(limits.failures * 0.8);
    // The last failure has no output, so that one failure can still be shown when its output cannot.
    limits = { ...limits, failures, failuresWithOutput: Math.min(FIRST_FAILURES, failures - 1) };
    yield limits;
  }
}

/**
 * Returns the fullest Markdown that fits, or undefined if none does. It drops whole blocks, so it
 * never cuts inside a code block or a tag.
 */
export function fitMarkdown(report: Report, destination: Destination): Markdown | undefined {
  const first = destination.timeline
    ? FULL_LIMITS
    : { ...FULL_LIMITS, timelineTasks: 0, otherEvents: 100 };
  let footer = '';
  for (const limits of tighterLimits(first)) {
    const blocks: string[] = [];
    let size = destination.size(footer) + SEPARATOR_SIZE;
    for (const block of reportBlocks(report, limits, destination.room)) {
      blocks.push(block);
      size += destination.size(block) + SEPARATOR_SIZE;
      if (size > destination.room) break;
    }
    if (size <= destination.room) return joinBlocks([...blocks, footer]);
    footer = SHORTENED_NOTE;
  }
  return undefined;
}
