// A code frame is the source that a tool quotes under an error. Its lines are matched without indent.

/** Any line of a code frame: a numbered line of source, a border, or the carets. */
export const CODE_FRAME_LINE =
  /^(?:>? ?\d{1,6} ?[|│:](?: |$)|[|│╷╵·╭╰^~]|\d{1,6} {2,}\S|> {2,}\S|[-_ =─━⎯╯`]+$)/;

/** A line of source behind its number and a bar: `5 | total()`. */
export const NUMBERED_SOURCE = /^(?:> )? *\d+ ?[|│]/;

/** The line of source that the error is about: `> 5 | total()`. */
export const MARKED_SOURCE = /^> /;

/** The marks under a line of source: `~~~^~~~`. */
export const CARETS = /^[~^][~^ -]*$/;
