import type { Palette } from './color.js';

const NAMED = {
  red: '🔴',
  yellow: '🟡',
  green: '🟢',
  cyan: '🔵',
  blue: '🔵',
  magenta: '🟣',
  black: '⚫',
  white: '⚪',
  gray: '⚪',
} as const;

export const TINT_NAMES = Object.keys(NAMED);

/** A colour that a view asks for: a name, or red, green and blue. */
export type Tint = keyof typeof NAMED | readonly [number, number, number];

export function parseTint(text: string): Tint | undefined {
  const word = text.toLowerCase().replace('grey', 'gray').replace('orange', '#ff8800');
  if (Object.hasOwn(NAMED, word)) return word as Tint;
  const hex = /^#(?:[0-9a-f]{3}){1,2}$/.test(word) ? word.slice(1) : undefined;
  if (!hex) return undefined;
  const value = parseInt(hex.length === 3 ? hex.replace(/./g, '$&$&') : hex, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

export function paint(text: string, tint: Tint | undefined, palette: Palette): string {
  if (!tint || text === '' || !palette.isColorSupported) return text;
  return typeof tint === 'string'
    ? palette[tint](text)
    : `\x1b[38;2;${tint.join(';')}m${text}\x1b[39m`;
}

const HUES: readonly [upTo: number, mark: string][] = [
  [15, '🔴'],
  [45, '🟠'],
  [70, '🟡'],
  [165, '🟢'],
  [255, '🔵'],
  [330, '🟣'],
  [360, '🔴'],
];

/** Markdown has no colour, so a tint becomes the nearest round mark. */
export function markOf(tint: Tint): string {
  if (typeof tint === 'string') return NAMED[tint];
  const [red, green, blue] = tint;
  if (Math.max(...tint) - Math.min(...tint) < 32) return red < 96 ? '⚫' : '⚪';
  const angle = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  const hue = ((angle * 180) / Math.PI + 360) % 360;
  return HUES.find(([upTo]) => hue < upTo)?.[1] ?? '🔴';
}
