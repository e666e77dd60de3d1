// Shortens text. It is cut only between words, because the runner masks a secret only if it is whole.

const GAP = '\n[… shortened …]\n';

/** Whether a cut at `index` would split a run of printable ASCII, or a surrogate pair. */
function splitsWord(text: string, index: number): boolean {
  return /[!-~]{2}|[\ud800-\udbff]./s.test(text.slice(index - 1, index + 1));
}

/** Keeps at most the first `maxLength` characters, and adds an ellipsis if there were more. */
export function clip(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  let end = maxLength;
  while (end > 0 && splitsWord(text, end)) end--;
  return `${text.slice(0, end).trimEnd()}…`;
}

/**
 * Cuts out the middle, so that the result has at most `maxLength` characters. A command's output
 * usually has its first error near the start, and its summary at the end.
 */
export function clipMiddle(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const tailLength = Math.floor(maxLength / 4);
  let tailStart = text.length - tailLength;
  const lineBreak = text.indexOf('\n', tailStart - 1);
  if (lineBreak >= 0) tailStart = lineBreak + 1;
  while (tailStart < text.length && splitsWord(text, tailStart)) tailStart++;
  const head = clip(text, maxLength - tailLength - GAP.length - '…'.length);
  return (head + GAP + text.slice(tailStart)).trimEnd();
}
