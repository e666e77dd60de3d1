import { documentOf, type Markdown } from '../../../render/markdown.js';
import type { Report } from '../../model.js';
import { reportBlocks } from './blocks.js';
import type { Limits } from './limits.js';

export interface Medium {
  room: number;
  size(text: string): number;
  timeline: boolean;
}

const ROOMY: Limits = {
  failures: 1000,
  causes: 5,
  warnings: 100,
  tableRows: 1000,
  gridRows: 64,
  slowest: 5,
  timeline: 40,
  rest: 500,
  legs: 16,
  outputs: 3,
  outputLength: 16_000,
  textLength: 2000,
};

const SHORTENED =
  '_Shortened to fit: some output and detail is left out. The events files and logs hold all of it._';

/** What gives way, in order. Failures go last: first their detail, then their number. */
const STAGES: readonly Partial<Limits>[] = [
  { rest: 100 },
  { rest: 0, timeline: 0, tableRows: 200 },
  { warnings: 20, tableRows: 50, gridRows: 24 },
  { outputs: 1, outputLength: 4000, textLength: 500, tableRows: 20 },
  { warnings: 5, tableRows: 5, gridRows: 0, slowest: 0, outputLength: 1500 },
  { warnings: 0, tableRows: 0, legs: 4, causes: 1 },
];

function* narrowing(first: Limits): Generator<Limits> {
  let limits = first;
  yield limits;
  for (const stage of STAGES) yield (limits = { ...limits, ...stage });
  // The first few failures keep their output for as long as anything does.
  yield (limits = { ...limits, explained: 10, textLength: 200 });
  while (limits.failures > 0) {
    const failures = Math.floor(limits.failures * 0.8);
    yield (limits = { ...limits, failures, explained: Math.min(10, failures - 1) });
  }
}

/** The fullest Markdown that fits. It drops whole blocks, so it never cuts inside a fence or tag. */
export function fitMarkdown(report: Report, medium: Medium): Markdown | undefined {
  let ending = '';
  for (const limits of narrowing(medium.timeline ? ROOMY : { ...ROOMY, timeline: 0, rest: 100 })) {
    const blocks: string[] = [];
    let used = medium.size(ending) + 2;
    for (const block of reportBlocks(report, limits, medium.room)) {
      blocks.push(block);
      if ((used += medium.size(block) + 2) > medium.room) break;
    }
    if (used <= medium.room) return documentOf([...blocks, ending]);
    ending = SHORTENED;
  }
  return undefined;
}
