import type { Form } from './separators.js';

/** The left side of an assignment. */
export interface LeftSide {
  name: string;
  form: Form;
  /** The part of the line before the name. */
  before: string;
  /** The text between the name and the value. */
  sign: string;
}

/**
 * The start of a line in a settings file: an optional timestamp, indentation or prefix such as
 * `db.`.
 */
const OWN_LINE = /^(?:\S{1,40}Z )?[\s>*<|~-]*(?:set )?[\w.]*$/;
/** Server=db; */
const IN_CONNECTION_STRING = /=[^;]{0,100}; ?$/;

export function isPassword(name: string): boolean {
  return /pass|pwd|_pw$/i.test(name);
}

export function isOnOwnLine({ before }: LeftSide): boolean {
  return OWN_LINE.test(before);
}

export function isInConnectionString({ before }: LeftSide): boolean {
  return IN_CONNECTION_STRING.test(before);
}

export function isVariable({ name }: LeftSide): boolean {
  return /^[A-Z\d_]+$/.test(name);
}
