// What the formats show at the top of a report. The texts are plain, and each format escapes them.
import type { RunContext } from '../../github/run-context.js';
import { describeTotals } from '../verdict.js';
import type { Report } from '../model.js';

export const NO_EVENTS_NOTE = 'No events were found, so nothing is known to have passed.';

export function shortCommit(commit: string): string {
  return commit.slice(0, 7);
}

/** For example, `run 7` or `run 7, attempt 2`. */
export function describeRun({ id, attempt = 1 }: RunContext): string {
  return attempt > 1 ? `run ${id}, attempt ${attempt}` : `run ${id}`;
}

/** The counts and the duration. The first is bold if it counts errors or warnings. */
export function listFigures(report: Report): { text: string; isBold: boolean }[] {
  const hasProblems = report.counts.ERR + report.counts.WARN > 0;
  return describeTotals(report).map((text, index) => ({
    text,
    isBold: hasProblems && index === 0,
  }));
}
