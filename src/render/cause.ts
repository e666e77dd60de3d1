import type { Cause, Source } from '../event/event.js';

/** `src/cart.js:4`. */
export function placeOf({ file, line }: Source): string {
  return line ? `${file}:${line}` : file;
}

/** `src/cart.js:4: Expected: 90`, as compilers write it and terminals link it. */
export function causeLine({ text, source }: Cause): string {
  return source ? `${placeOf(source)}: ${text}` : text;
}
