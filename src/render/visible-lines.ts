import { splitLines, visible } from './inert.js';

/** Escapes control characters, except for line breaks, which all become `\n`. */
export function visibleLines(text: string): string {
  return /[\r\n]/.test(text) ? splitLines(text).map(visible).join('\n') : visible(text);
}
