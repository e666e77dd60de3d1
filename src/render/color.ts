import picocolors from 'picocolors';
import type { Level } from '../event/level.js';

export type ColorMode = 'auto' | 'always' | 'never';
export type Palette = ReturnType<typeof picocolors.createColors>;

export const PLAIN: Palette = picocolors.createColors(false);

export const LEVEL_COLORS = {
  DEBUG: 'dim',
  INFO: 'cyan',
  SKIP: 'dim',
  OK: 'green',
  WARN: 'yellow',
  ERR: 'red',
} as const satisfies Record<Level, keyof Palette>;

/** Decided here, since picocolors' own detection turns colour on in CI and for FORCE_COLOR=0. */
export function paletteFor(mode: ColorMode, env: NodeJS.ProcessEnv, terminal: boolean): Palette {
  return picocolors.createColors(mode === 'auto' ? detect(env, terminal) : mode === 'always');
}

function detect(env: NodeJS.ProcessEnv, terminal: boolean): boolean {
  const isOn = (value: string): boolean => !/^(?:0|false)$/i.test(value.trim());
  if (env.FORCE_COLOR) return isOn(env.FORCE_COLOR);
  if (env.NO_COLOR || (env.CI && isOn(env.CI)) || env.TERM === 'dumb') return false;
  return terminal;
}
