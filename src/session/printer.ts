import { isQuietTest } from '../event/event.js';
import { LEVELS, RANK, type Level } from '../event/level.js';
import type { SafeEvent } from '../redact/redactor.js';
import { PLAIN } from '../render/color.js';
import { fitComponentColumn, lineRenderer, type LineStyle } from '../render/line.js';
import { guardedAsciiMeasurer, loadUnicodeMeasurer } from '../render/width.js';
import type { Uses } from './session.js';

type RenderOptions = Pick<LineStyle, 'palette' | 'withOutput'>;

/** Prints status lines. The component column widens to fit each batch, and never shrinks. */
export class Printer {
  /** ASCII widths are tried first. The Unicode tables load only if other text had to be measured. */
  private measurer = guardedAsciiMeasurer(() => (this.hasSeenNonAscii = true));
  private hasSeenNonAscii = false;
  private column: number;
  private readonly options: RenderOptions;
  private readonly hidden: readonly Level[];
  /**
   * A renderer caches the starts of lines, so it is reused until its options or the column change.
   */
  private last?: { options: RenderOptions; column: number; line: (event: SafeEvent) => string };

  constructor(
    private readonly session: Uses<'host' | 'settings' | 'palette'>,
    private readonly style: Pick<LineStyle, 'fields' | 'withOutput'>,
  ) {
    const { settings, palette } = session;
    this.column = settings['component-width'];
    this.options = { palette, withOutput: style.withOutput };
    this.hidden = LEVELS.filter((level) => RANK[level] < RANK[settings['log-level']]);
  }

  /**
   * With `stop`, the write is asynchronous, so that a blocked stdout cannot delay signal handlers.
   */
  async print(events: readonly SafeEvent[], stop?: AbortSignal): Promise<void> {
    const { host, settings } = this.session;
    const sink = settings.stderr ? host.stderr : host.stdout;
    const shown = events.filter((event) => !this.isHidden(event));
    if (shown.length === 0 || sink.closed) return;
    const { text, column } = await this.render(shown, this.options);
    this.column = column;
    if (stop) await sink.send(text, stop);
    else sink.write(text);
  }

  async plainLine(event: SafeEvent): Promise<string> {
    const alone = { ...event, causes: undefined };
    return (await this.render([alone], { palette: PLAIN, withOutput: false })).text.slice(0, -1);
  }

  private isHidden(event: SafeEvent): boolean {
    return this.hidden.includes(isQuietTest(event) ? 'DEBUG' : event.level);
  }

  private async render(
    events: readonly SafeEvent[],
    options: RenderOptions,
  ): Promise<{ text: string; column: number }> {
    const column = fitComponentColumn(events, this.column, this.measurer);
    const text = renderLines(events, this.rendererFor(options, column));
    if (!this.hasSeenNonAscii) return { text, column };
    this.measurer = await loadUnicodeMeasurer();
    this.hasSeenNonAscii = false;
    this.last = undefined;
    return this.render(events, options);
  }

  private rendererFor(options: RenderOptions, column: number): (event: SafeEvent) => string {
    if (this.last?.options === options && this.last.column === column) return this.last.line;
    const { timestamps, 'max-length': maxLength } = this.session.settings;
    const line = lineRenderer({
      ...options,
      measurer: this.measurer,
      timestamps,
      maxLength,
      componentWidth: column,
      fields: this.style.fields,
    });
    this.last = { options, column, line };
    return line;
  }
}

function renderLines(events: readonly SafeEvent[], line: (event: SafeEvent) => string): string {
  let text = '';
  for (const event of events) text += `${line(event)}\n`;
  return text;
}
