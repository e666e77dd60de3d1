// The colours that a view may give to a row or a cell.
import type { Palette } from '../color.js';

/** The eight colours that stand in for any other in Markdown and HTML. */
export type BasicColor =
  'red' | 'orange' | 'yellow' | 'green' | 'blue' | 'purple' | 'black' | 'white';

/** The colours of a terminal, each with its nearest basic colour. */
const NAMED_COLORS = {
  red: 'red',
  yellow: 'yellow',
  green: 'green',
  cyan: 'blue',
  blue: 'blue',
  magenta: 'purple',
  black: 'black',
  white: 'white',
  gray: 'white',
} as const satisfies Record<string, BasicColor>;

export const COLOR_NAMES = Object.keys(NAMED_COLORS);

export type Color = keyof typeof NAMED_COLORS | readonly [red: number, green: number, blue: number];

/** Reads a name, `#rgb` or `#rrggbb`. */
export function parseColor(text: string): Color | undefined {
  const name = text.toLowerCase().replace('grey', 'gray').replace('orange', '#ff8800');
  if (Object.hasOwn(NAMED_COLORS, name)) return name as Color;
  if (!/^#(?:[0-9a-f]{3}){1,2}$/.test(name)) return undefined;
  const digits = name.slice(1);
  const hex = digits.length === 3 ? digits.replace(/./g, '$&$&') : digits;
  const channel = (start: number): number => parseInt(hex.slice(start, start + 2), 16);
  return [channel(0), channel(2), channel(4)];
}

/** Colours text for a terminal. */
export function paint(text: string, color: Color | undefined, palette: Palette): string {
  if (!color || text === '' || !palette.isColorSupported) return text;
  return typeof color === 'string'
    ? palette[color](text)
    : `\x1b[38;2;${color.join(';')}m${text}\x1b[39m`;
}

/** The colour wheel, in degrees. It starts and ends with red. */
const HUE_RANGES: readonly [end: number, color: BasicColor][] = [
  [15, 'red'],
  [45, 'orange'],
  [70, 'yellow'],
  [165, 'green'],
  [255, 'blue'],
  [330, 'purple'],
];

/** A colour whose channels differ by less than this is a shade of gray. */
const MIN_CHROMA = 32;
/** A gray that is darker than this counts as black. */
const MIN_WHITE = 96;

export function nearestBasicColor(color: Color): BasicColor {
  if (typeof color === 'string') return NAMED_COLORS[color];
  const [red, green, blue] = color;
  const isGray = Math.max(...color) - Math.min(...color) < MIN_CHROMA;
  if (isGray) return red < MIN_WHITE ? 'black' : 'white';
  const radians = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  const hue = ((radians * 180) / Math.PI + 360) % 360;
  return HUE_RANGES.find(([end]) => hue < end)?.[1] ?? 'red';
}
