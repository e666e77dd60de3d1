import type { Palette } from '../color.js';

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

export const COLOR_NAMES = Object.keys(NAMED);

/** A colour that a view asks for: a name, or red, green and blue. */
export type Color = keyof typeof NAMED | readonly [number, number, number];

export function parseColor(text: string): Color | undefined {
  const word = text.toLowerCase().replace('grey', 'gray').replace('orange', '#ff8800');
  if (Object.hasOwn(NAMED, word)) return word as Color;
  const hex = /^#(?:[0-9a-f]{3}){1,2}$/.test(word) ? word.slice(1) : undefined;
  if (!hex) return undefined;
  const value = parseInt(hex.length === 3 ? hex.replace(/./g, '$&$&') : hex, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

export function paint(text: string, color: Color | undefined, palette: Palette): string {
  if (!color || text === '' || !palette.isColorSupported) return text;
  return typeof color === 'string'
    ? palette[color](text)
    : `\x1b[38;2;${color.join(';')}m${text}\x1b[39m`;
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

/** Markdown has no colour, so a colour becomes the nearest round mark. */
export function markOf(color: Color): string {
  if (typeof color === 'string') return NAMED[color];
  const [red, green, blue] = color;
  if (Math.max(...color) - Math.min(...color) < 32) return red < 96 ? '⚫' : '⚪';
  const angle = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  const hue = ((angle * 180) / Math.PI + 360) % 360;
  return HUES.find(([upTo]) => hue < upTo)?.[1] ?? '🔴';
}
