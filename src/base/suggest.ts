import leven from 'leven';

/** Returns ` Did you mean "x"?` for the nearest known word, or an empty string if none is near. */
export function suggest(word: string, known: readonly string[]): string {
  const typed = word.toLowerCase();
  const [best] = known
    .map((candidate) => ({
      candidate,
      distance: typed.length > 2 && candidate.startsWith(typed) ? 1 : leven(typed, candidate),
    }))
    .sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.min(2, typed.length - 1)
    ? ` Did you mean "${best.candidate}"?`
    : '';
}
