import { RANK } from '../event/level.js';
import type { SafeEvent } from '../redact/redactor.js';
import { PLAIN, type Palette } from '../render/color.js';
import { columnFor, lineRenderer, type LineStyle } from '../render/line.js';
import type { Ruler } from '../render/ruler.js';
import { doubtingRuler, loadUnicodeRuler } from '../render/width.js';
import type { Session } from './session.js';

/** Prints status lines, in a column that widens with a batch and never shrinks. */
export class Printer {
  private unicodeRuler?: Ruler;
  private column: number;

  constructor(
    private readonly session: Session,
    private readonly style: Pick<LineStyle, 'fields' | 'withOutput'>,
  ) {
    this.column = session.settings['component-width'];
  }

  async print(events: readonly SafeEvent[]): Promise<void> {
    const { host, settings, palette } = this.session;
    const least = RANK[settings['log-level']];
    const shown = events.filter((event) => RANK[event.level] >= least);
    if (shown.length === 0 || host.stdout.closed) return;
    const { text, column } = await this.render(shown, palette, this.style.withOutput);
    this.column = column;
    host.stdout.write(text);
  }

  async plainLine(event: SafeEvent): Promise<string> {
    return (await this.render([event], PLAIN, false)).text.slice(0, -1);
  }

  /** Tries ASCII widths first, and loads the Unicode tables only if other text had to be measured. */
  private async render(
    events: readonly SafeEvent[],
    palette: Palette,
    withOutput: boolean,
  ): Promise<{ text: string; column: number }> {
    let sure = true;
    const ruler = this.unicodeRuler ?? doubtingRuler(() => (sure = false));
    const { timestamps, 'max-length': maxLength } = this.session.settings;
    const column = columnFor(events, this.column, ruler);
    const line = lineRenderer({
      palette,
      ruler,
      timestamps,
      maxLength,
      withOutput,
      componentWidth: column,
      fields: this.style.fields,
    });
    let text = '';
    for (const event of events) text += `${line(event)}\n`;
    if (sure) return { text, column };
    this.unicodeRuler = await loadUnicodeRuler();
    return this.render(events, palette, withOutput);
  }
}
