import { grouped, plural } from '../../base/words.js';
import type { Draft, StatusEvent } from '../../event/event.js';
import { judge, type Evidence } from '../../event/evidence.js';
import type { Collector } from '../record.js';
import type { Finding } from './model.js';
import { spellingsOf } from './places.js';

const COMPONENT = 'lint';

/** Turns the findings of one input into drafts, and sums them up. */
export class Findings {
  /** Why the input could not be read in full. */
  damage?: string;
  /** Why the input does not show that the tool has looked at anything. */
  doubt?: string;
  errors = 0;
  suppressed = 0;
  private warnings = 0;
  private notes = 0;
  private readonly tools = new Set<string | undefined>();

  constructor(private readonly out: Collector) {}

  /** Names a tool that ran, whether or not it found anything. */
  ran(tool: string | undefined): void {
    this.tools.add(tool);
  }

  add({ level, tool, message, rule, source, output }: Finding): void {
    if (level === 'ERR') this.errors++;
    else if (level === 'WARN') this.warnings++;
    else this.notes++;
    this.ran(tool);
    const data = { ...(rule && { rule }), ...source };
    this.say({
      level,
      component: tool,
      message: message.trim() || rule || 'A finding without a message',
      data: rule || source ? data : undefined,
      source,
      likelySources: source && spellingsOf(source, this.out.file),
      output: output?.trimEnd() || undefined,
      derive: source && withPlacedFile,
    });
  }

  /** An error of the input as a whole. */
  error(tool: string | undefined, message: string): void {
    this.add({ level: 'ERR', tool, message: `${this.out.file}: ${message}` });
  }

  end(): void {
    const tool = this.tools.size === 1 ? [...this.tools][0] : undefined;
    const { hasPassed, gap } = judge(this.evidence());
    if (gap) this.add({ level: gap.level, tool, message: gap.reason });
    const found = Object.entries({ error: this.errors, warning: this.warnings, note: this.notes })
      .filter(([, count]) => count > 0)
      .map(([noun, count]) => plural(count, noun));
    const parts = found.length > 0 ? found : ['No findings'];
    if (this.suppressed > 0) parts.push(`${grouped(this.suppressed)} suppressed`);
    this.say({
      level: hasPassed ? 'OK' : 'INFO',
      component: tool,
      message: parts.join(', '),
    });
  }

  private evidence(): Evidence {
    const { damage, doubt } = this;
    const end = damage ? ({ level: 'ERR', reason: damage } as const) : 'reached';
    if (doubt) return { end, outcome: { level: 'WARN', reason: doubt } };
    return { end, outcome: this.errors > 0 ? 'failed' : 'passed' };
  }

  private say(draft: Draft): void {
    draft.usualComponent = COMPONENT;
    this.out.add({ kind: 'draft', draft });
  }
}

/** A status line shows data and not the source, so the file is in both, spelled alike. */
function withPlacedFile({ data, source }: StatusEvent): Pick<StatusEvent, 'data'> {
  return { data: source ? { ...data, file: source.file } : data };
}
