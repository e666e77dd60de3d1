const CHUNK_LENGTH = 64 * 1024;

/**
 * Joins small pieces of text into chunks of about `length`, and never splits a piece. A long document
 * is then written in few calls, and is never held whole.
 */
export function* joinIntoChunks(
  pieces: Iterable<string>,
  length = CHUNK_LENGTH,
): Generator<string> {
  let pending: string[] = [];
  let pendingLength = 0;
  for (const piece of pieces) {
    pending.push(piece);
    if ((pendingLength += piece.length) < length) continue;
    yield pending.join('');
    pending = [];
    pendingLength = 0;
  }
  if (pendingLength > 0) yield pending.join('');
}

/** Joins the pieces, but stops as soon as the text is longer than `room`. */
export function textUpTo(pieces: Iterable<string>, room: number): string {
  const [first = ''] = joinIntoChunks(pieces, room + 1);
  return first;
}
