import type { Draft } from '../../../event/event.js';
import type { Layout } from './layout.js';

/** What lies between the time of a line and its message. */
export interface Header {
  layout: Layout;
  length: number;
}

/** A header that ends so reads the same whatever message follows. */
const ENDINGS = [' - ', ' : '];
const MOST_ENDINGS_TRIED = 3;
const MOST_REMEMBERED = 512;

/** The threads and loggers of a log are few, so most lines repeat the header of an earlier one. */
export class KnownHeaders {
  private readonly known = new Map<string, Header & Pick<Draft, 'level' | 'component' | 'data'>>();
  private ending?: string;

  add(text: string, layout: Layout, { level, component, data }: Draft): void {
    this.ending = ENDINGS.find((ending) => text.endsWith(ending));
    if (this.ending === undefined) return;
    if (this.known.size >= MOST_REMEMBERED) this.known.clear();
    this.known.set(text, { layout, length: text.length, level, component, data });
  }

  /** If a known header starts at `start`, gives the draft its parts. */
  find(line: string, start: number, draft: Draft): Header | undefined {
    const { ending } = this;
    if (!ending || draft.component !== undefined || draft.data !== undefined) return undefined;
    for (let tries = 0, at = start; tries < MOST_ENDINGS_TRIED; tries++) {
      at = line.indexOf(ending, at + 1);
      if (at < 0) break;
      const header = this.known.get(line.slice(start, at + ending.length));
      if (!header) continue;
      draft.level = header.level;
      draft.component = header.component;
      draft.data = header.data;
      return header;
    }
    return undefined;
  }
}
