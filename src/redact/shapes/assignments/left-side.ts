import type { Form } from './separators.js';

/** The left side of an assignment. */
export interface Target {
  name: string;
  form: Form;
  /** The line before the name. */
  before: string;
  /** From the name to the value. */
  sign: string;
}

/** The start of a line of settings, after any stamp, indentation or prefix such as `db.`. */
const OWN_LINE = /^(?:\S{1,40}Z )?[\s>*<|~-]*(?:set )?[\w.]*$/;
/** Server=db; */
const IN_CONNECTION_STRING = /=[^;]{0,100}; ?$/;

export function isPassword(name: string): boolean {
  return /pass|pwd|_pw$/i.test(name);
}

export function isOnOwnLine({ before }: Target): boolean {
  return OWN_LINE.test(before);
}

export function isInConnectionString({ before }: Target): boolean {
  return IN_CONNECTION_STRING.test(before);
}

export function isVariable({ name }: Target): boolean {
  return /^[A-Z\d_]+$/.test(name);
}
