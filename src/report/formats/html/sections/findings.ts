// The lists of failures and warnings.
import { plural } from '../../../../base/words.js';
import type { RunContext } from '../../../../github/run-context.js';
import { splitLines } from '../../../../render/inert.js';
import type { Finding } from '../../../findings.js';
import { failuresTitle, listFailures, listWarnings, type ListedFinding } from '../../findings.js';
import { tag, type Content } from '../element.js';
import { mark } from '../marks.js';
import { renderFinding, renderOutput } from './finding.js';
import { folded, omittedNote, splitForFolding, type Page, type Section } from './section.js';

const MAX_FINDINGS = 1000;
/** The output of the others can be found in the list of events. */
const MAX_FINDINGS_WITH_OUTPUT = 100;
const MAX_OPEN = { failure: 8, warning: 4 };
const MAX_OPEN_LINES = 12;

export function failuresSection({ report }: Page): Section | undefined {
  const failures = listFailures(report, Infinity);
  if (failures.length === 0) return undefined;
  const content = renderList(report.run, failures, 'failure');
  return { id: 'failures', title: failuresTitle(report), count: failures.length, content };
}

export function warningsSection({ report }: Page): Section | undefined {
  const warnings = listWarnings(report);
  if (warnings.length === 0) return undefined;
  const content = renderList(report.run, warnings, 'warning');
  return { id: 'warnings', title: 'Warnings', count: warnings.length, content };
}

function renderList(
  run: RunContext,
  all: readonly ListedFinding[],
  noun: 'failure' | 'warning',
): Content {
  const items = all.slice(0, MAX_FINDINGS).map((item, index) => {
    const isOpen = noun === 'failure' && startsWithOpenOutput(item.finding, all.length);
    const output = index < MAX_FINDINGS_WITH_OUTPUT && renderOutput(item, isOpen);
    return tag('li', {}, mark(item.kind), tag('div', {}, renderFinding(run, item), output));
  });
  const [open, rest] = splitForFolding(items, MAX_OPEN[noun]);
  return [
    tag(
      'div',
      { class: 'box findings' },
      tag('ul', {}, open),
      rest.length > 0 && folded(plural(rest.length, `more ${noun}`), tag('ul', {}, rest)),
    ),
    omittedNote(all.length - MAX_FINDINGS, noun, 'Look for them among the events.'),
  ];
}

/**
 * The causes should be on the first screen, so output is open only where it says more than they do
 * and pushes no other failure's cause down.
 */
function startsWithOpenOutput({ causes, event }: Finding, failureCount: number): boolean {
  if (causes.size === 0) return failureCount <= 2;
  const lines = splitLines(event.output?.trim() ?? '').length;
  return failureCount === 1 && lines > 1 && lines <= MAX_OPEN_LINES;
}
