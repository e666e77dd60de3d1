import { formatCount, plural } from '../../base/words.js';
import type { Draft, StatusEvent } from '../../event/event.js';
import { judge, type Evidence } from '../../event/evidence.js';
import type { Collector } from '../record.js';
import type { Finding } from './model.js';
import { listPossiblePaths } from './likely-sources.js';

/** The component of a finding whose report names no tool, unless the user gives one. */
const COMPONENT = 'lint';

/** Turns the findings of one input into drafts, and ends with a summary. */
export class Findings {
  /** Why the input could not be read in full. */
  damage?: string;
  /** Set if the input does not show that the tool checked anything. It becomes a warning. */
  notRunReason?: string;
  errorCount = 0;
  /** Suppressed findings are only counted in the summary. They get no event. */
  suppressedCount = 0;
  private warningCount = 0;
  private noteCount = 0;
  private readonly tools = new Set<string | undefined>();

  constructor(private readonly out: Collector) {}

  /** Records a tool that ran, even if it found nothing. If it is the only one, the summary names it. */
  addTool(tool: string | undefined): void {
    this.tools.add(tool);
  }

  add({ level, tool, message, rule, source, output }: Finding): void {
    if (level === 'ERR') this.errorCount++;
    else if (level === 'WARN') this.warningCount++;
    else this.noteCount++;
    this.addTool(tool);
    const data = { ...(rule && { rule }), ...source };
    this.emit({
      level,
      component: tool,
      message: message.trim() || rule || 'A finding without a message',
      data: rule || source ? data : undefined,
      source,
      likelySources: source && listPossiblePaths(source, this.out.file),
      output: output?.trimEnd() || undefined,
      derive: source && copySourceFileToData,
    });
  }

  /** Adds an error that concerns the input as a whole. */
  addError(tool: string | undefined, message: string): void {
    this.add({ level: 'ERR', tool, message: `${this.out.file}: ${message}` });
  }

  end(): void {
    const tool = this.tools.size === 1 ? [...this.tools][0] : undefined;
    const { hasPassed, gap } = judge(this.evidence());
    if (gap) this.add({ level: gap.level, tool, message: gap.reason });

    const counts = { error: this.errorCount, warning: this.warningCount, note: this.noteCount };
    const parts = Object.entries(counts)
      .filter(([, count]) => count > 0)
      .map(([noun, count]) => plural(count, noun));
    if (parts.length === 0) parts.push('No findings');
    if (this.suppressedCount > 0) parts.push(`${formatCount(this.suppressedCount)} suppressed`);
    // Each error already has an ERR. The summary is INFO, so that none counts twice.
    this.emit({ level: hasPassed ? 'OK' : 'INFO', component: tool, message: parts.join(', ') });
  }

  private evidence(): Evidence {
    const { damage, notRunReason } = this;
    const end: Evidence['end'] = damage ? { level: 'ERR', reason: damage } : 'reached';
    if (notRunReason) return { end, outcome: { level: 'WARN', reason: notRunReason } };
    return { end, outcome: this.errorCount > 0 ? 'failed' : 'passed' };
  }

  private emit(draft: Draft): void {
    draft.defaultComponent = COMPONENT;
    this.out.add({ kind: 'draft', draft });
  }
}

/**
 * A status line shows an event's data but not its source, so a finding has its file in both. This
 * runs once the source's path has been resolved in the repository, and keeps the two the same.
 */
function copySourceFileToData({ data, source }: StatusEvent): Pick<StatusEvent, 'data'> {
  return { data: source ? { ...data, file: source.file } : data };
}
