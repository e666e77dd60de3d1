import { isCauseKind, type Cause, type Source } from '../event/event.js';

/** For example, `src/cart.js:4`. */
export function formatSource({ file, line }: Source): string {
  return line ? `${file}:${line}` : file;
}

/** For example, `src/cart.js:4: Expected: 90`. Compilers write this form, so terminals link it. */
export function causeLine({ text, source, kind }: Cause): string {
  const line = source ? `${formatSource(source)}: ${text}` : text;
  return isCauseKind(kind) ? `${line} [${kind}]` : line;
}
