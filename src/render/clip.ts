// Text is cut only between words: the runner cannot mask half a secret.

const GAP = '\n[… shortened …]\n';

function splitsWord(text: string, at: number): boolean {
  return /[!-~]{2}|[\ud800-\udbff]./s.test(text.slice(at - 1, at + 1));
}

/** The first `length` characters, and a mark. */
export function clip(text: string, length: number): string {
  if (text.length <= length) return text;
  let end = length;
  while (end > 0 && splitsWord(text, end)) end--;
  return `${text.slice(0, end).trimEnd()}…`;
}

/** At most `length` characters: the start, where the first error is, and the end, where the summary is. */
export function clipMiddle(text: string, length: number): string {
  if (text.length <= length) return text;
  const endLength = Math.floor(length / 4);
  let start = text.length - endLength;
  const line = text.indexOf('\n', start - 1) + 1;
  if (line > 0) start = line;
  while (start < text.length && splitsWord(text, start)) start++;
  return (clip(text, length - endLength - GAP.length - 1) + GAP + text.slice(start)).trimEnd();
}
