import type { Writable } from 'node:stream';

/** Writes an attempt's input to `target`, and stops early if that is destroyed. */
export type StdinWriter = (target: Writable) => void;

/** The caller's own descriptor, one that was opened for this attempt, or a pipe that we fill. */
export type Stdin = 'inherit' | number | StdinWriter;

/** A command's standard input, over all of its attempts. */
export interface CommandInput {
  readonly firstAttempt: Stdin;
  /** The same input again. Call it once for each retry. */
  forRetry(): Stdin;
  /** Why a retry would not get the same input, or undefined if it would. Ask after each attempt. */
  whyNotRepeatable?(): string | undefined | Promise<string | undefined>;
  close?(): void;
}

/** For input that an attempt cannot use up: a terminal, /dev/null, or an empty closed pipe. */
export const INHERITED_INPUT: CommandInput = { firstAttempt: 'inherit', forRetry: () => 'inherit' };

export const PIPE_NOT_REPEATABLE = 'standard input is a pipe that cannot be read twice';

/** Leaves the input to the command and its caller, which rules out a retry. */
export function unrepeatableInput(reason: string): CommandInput {
  return { ...INHERITED_INPUT, whyNotRepeatable: () => reason };
}
