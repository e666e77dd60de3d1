import { isQuietTest } from '../event/event.js';
import { RANK } from '../event/level.js';
import type { SafeEvent } from '../redact/redactor.js';
import { PLAIN } from '../render/color.js';
import { columnFor, lineRenderer, type LineStyle } from '../render/line.js';
import type { Measurer } from '../render/measurer.js';
import { watchedAsciiMeasurer, loadUnicodeMeasurer } from '../render/width.js';
import type { Uses } from './session.js';

/** Prints status lines, in a column that widens with a batch and never shrinks. */
export class Printer {
  private unicodeMeasurer?: Measurer;
  private column: number;

  constructor(
    private readonly session: Uses<'host' | 'settings' | 'palette'>,
    private readonly style: Pick<LineStyle, 'fields' | 'withOutput'>,
  ) {
    this.column = session.settings['component-width'];
  }

  async print(events: readonly SafeEvent[]): Promise<void> {
    const { host, settings, palette } = this.session;
    const least = RANK[settings['log-level']];
    const shown = events.filter(
      (event) => RANK[isQuietTest(event) ? 'DEBUG' : event.level] >= least,
    );
    const sink = settings.stderr ? host.stderr : host.stdout;
    if (shown.length === 0 || sink.closed) return;
    const { text, column } = await this.render(shown, {
      palette,
      withOutput: this.style.withOutput,
    });
    this.column = column;
    sink.write(text);
  }

  async plainLine(event: SafeEvent): Promise<string> {
    const alone = { ...event, causes: undefined };
    return (await this.render([alone], { palette: PLAIN, withOutput: false })).text.slice(0, -1);
  }

  /** Tries ASCII widths first, and loads the Unicode tables only if other text had to be measured. */
  private async render(
    events: readonly SafeEvent[],
    look: Pick<LineStyle, 'palette' | 'withOutput'>,
  ): Promise<{ text: string; column: number }> {
    let sure = true;
    const measurer = this.unicodeMeasurer ?? watchedAsciiMeasurer(() => (sure = false));
    const { timestamps, 'max-length': maxLength } = this.session.settings;
    const column = columnFor(events, this.column, measurer);
    const line = lineRenderer({
      ...look,
      measurer,
      timestamps,
      maxLength,
      componentWidth: column,
      fields: this.style.fields,
    });
    let text = '';
    for (const event of events) text += `${line(event)}\n`;
    if (sure) return { text, column };
    this.unicodeMeasurer = await loadUnicodeMeasurer();
    return this.render(events, look);
  }
}
