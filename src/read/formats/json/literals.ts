/** A text that recurs in an input, and what it stands for. */
export interface Literal<T> {
  length: number;
  /** Its code units, four to a number. The last four may overlap those before. */
  words: number[];
  value: T;
}

export const SHORTEST_LITERAL = 4;
const MOST_TRIED = 8;

/** `units` holds UTF-16, and the literal is what stands there between two places. */
export function literalAt<T>(units: DataView, start: number, end: number, value: T): Literal<T> {
  const words: number[] = [];
  for (let at = start; at < end; at += 4) words.push(wordAt(units, Math.min(at, end - 4)));
  return { length: end - start, words, value };
}

/** Adds a literal to those that are tried at some place. The oldest gives way. */
export function addLiteral<T>(literals: Literal<T>[], literal: Literal<T>): void {
  if (literals.push(literal) > MOST_TRIED) literals.shift();
}

/** The literal that stands at `start`. It reads at most three units past the first that differs. */
export function findLiteral<T>(
  units: DataView,
  start: number,
  literals: readonly Literal<T>[],
): Literal<T> | undefined {
  for (let n = 0; n < literals.length; n++) {
    const literal = literals[n] as Literal<T>;
    const { words, length } = literal;
    let at = 0;
    while (at < length && wordAt(units, start + Math.min(at, length - 4)) === words[at >> 2]) {
      at += 4;
    }
    if (at >= length) return literal;
  }
  return undefined;
}

/** Equal doubles have equal bits, but for the two zeros, and no literal holds a NUL. */
function wordAt(units: DataView, at: number): number {
  return units.getFloat64(at * 2, true);
}
