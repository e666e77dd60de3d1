import { splitLines, escapeControls } from './inert.js';

/** Escapes control characters, except for line breaks, which all become `\n`. */
export function visibleLines(text: string): string {
  return /[\r\n]/.test(text)
    ? splitLines(text).map(escapeControls).join('\n')
    : escapeControls(text);
}
