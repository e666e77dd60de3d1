import type { Level } from '../event/level.js';

export type ColorMode = 'auto' | 'always' | 'never';
const STYLES = [
  'bold',
  'dim',
  'red',
  'yellow',
  'green',
  'cyan',
  'blue',
  'magenta',
  'black',
  'white',
  'gray',
] as const;

export type Palette = Record<(typeof STYLES)[number], (text: string) => string> & {
  isColorSupported: boolean;
};

export const PLAIN = {
  ...Object.fromEntries(STYLES.map((style) => [style, (text: string) => text])),
  isColorSupported: false,
} as Palette;

export const LEVEL_COLORS = {
  DEBUG: 'dim',
  INFO: 'cyan',
  SKIP: 'dim',
  OK: 'green',
  WARN: 'yellow',
  ERR: 'red',
} as const satisfies Record<Level, keyof Palette>;

/**
 * Does not use picocolors' detection, which turns colour on in CI and for FORCE_COLOR=0. For plain
 * output picocolors is not loaded at all, because its detection initialises Node's streams.
 */
export async function paletteFor(
  mode: ColorMode,
  env: NodeJS.ProcessEnv,
  terminal: boolean,
): Promise<Palette> {
  const wanted = mode === 'auto' ? detect(env, terminal) : mode === 'always';
  return wanted ? (await import('picocolors')).default.createColors(true) : PLAIN;
}

function detect(env: NodeJS.ProcessEnv, terminal: boolean): boolean {
  const isOn = (value: string): boolean => !/^(?:0|false)$/i.test(value.trim());
  if (env.FORCE_COLOR) return isOn(env.FORCE_COLOR);
  if (env.NO_COLOR || (env.CI && isOn(env.CI)) || env.TERM === 'dumb') return false;
  return terminal;
}
