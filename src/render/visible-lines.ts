import { splitLines, visible } from './inert.js';

/** Escapes control characters, except for line breaks, which all become `\n`. */
export function visibleLines(text: string): string {
  return splitLines(text).map(visible).join('\n');
}
