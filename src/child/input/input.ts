import type { Writable } from 'node:stream';

/** Writes an attempt's input, until the target is destroyed. */
export type Feed = (target: Writable) => void;

/** The caller's own descriptor, one that was opened for this attempt, or a pipe that we fill. */
export type Stdin = 'inherit' | number | Feed;

/** A command's standard input, over all of its attempts. */
export interface Input {
  readonly first: Stdin;
  /** The same input for a retry. */
  again(): Stdin;
  /** Why a retry would not get the same input, if that is so by now. */
  obstacle?(): string | undefined | Promise<string | undefined>;
  close?(): void;
}

/** A terminal, a device, or a pipe that has ended empty: an attempt uses up nothing of these. */
export const INHERITED: Input = { first: 'inherit', again: () => 'inherit' };

export const SHARED_PIPE = 'standard input is a pipe that cannot be read twice';

/** An input that is left to the command and its caller, at the price of the retries. */
export function onlyOnce(obstacle: string): Input {
  return { ...INHERITED, obstacle: () => obstacle };
}
