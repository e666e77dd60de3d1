import type { Measurer } from './measurer.js';

export const ELLIPSIS = '…';

export const asciiMeasurer: Measurer = {
  width: (text) => text.length,
  fit: (text, columns) => Math.min(text.length, columns),
};

/** An `asciiMeasurer` that calls `onNonAscii` when its answer may be wrong. */
export function guardedAsciiMeasurer(onNonAscii: () => void): Measurer {
  const checked = (text: string): string => {
    if (/[^\0-~]/.test(text)) onNonAscii();
    return text;
  };
  return {
    width: (text) => asciiMeasurer.width(checked(text)),
    fit: (text, columns) => asciiMeasurer.fit(checked(text), columns),
  };
}

export async function loadUnicodeMeasurer(): Promise<Measurer> {
  return (await import('./unicode-measurer.js')).unicodeMeasurer;
}

function isWordAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code > 0x20 && code < 0x7f;
}

/**
 * Where to break `text` so that its start fits `columns`. No break falls inside a run of
 * non-space ASCII, since the runner cannot mask half a secret: a first word that is too long
 * stays whole.
 */
export function breakPoint(text: string, columns: number, measurer: Measurer): number {
  const fitting = measurer.fit(text, columns);
  let end = fitting;
  if (isWordAt(text, end)) while (isWordAt(text, end - 1)) end--;
  if (end === fitting || text.slice(0, end).trim() !== '') return end;
  for (end = fitting; isWordAt(text, end);) end++;
  // Measure again, to include any combining marks on the word's last letter.
  const width = measurer.width(text.slice(0, end));
  return measurer.fit(text, measurer.fit(text, width) < end ? width + 1 : width);
}

/** A long URL is worth printing whole. A first word that overflows by more than this is omitted. */
const MAX_WORD_OVERFLOW = 1024;

/** Cuts to `columns` with an ellipsis; 0 means no limit. */
export function truncate(text: string, columns: number, measurer: Measurer): string {
  // No text is wider than it has bytes, so most needs no measuring.
  if (columns === 0 || text.length * 2 <= columns || Buffer.byteLength(text) <= columns) {
    return text;
  }
  if (measurer.fit(text, columns) === text.length) return text;
  const end = breakPoint(text, columns - 1, measurer);
  if (end > columns + MAX_WORD_OVERFLOW) return ELLIPSIS;
  return end === text.length ? text : text.slice(0, end).trimEnd() + ELLIPSIS;
}

export type Align = 'left' | 'right' | 'center';

/** The spaces to put before and after a text that is `width` wide, to fill `columns`. */
export function padding(width: number, columns: number, align: Align): [string, string] {
  const room = Math.max(0, columns - width);
  const before = align === 'left' ? 0 : align === 'right' ? room : room >> 1;
  return [' '.repeat(before), ' '.repeat(room - before)];
}
