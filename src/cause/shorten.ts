const LONGEST = 300;
const LEAD = 100;
const TROUBLE = /error|exception|fail|fatal|panic|undefined reference/i;

/** Cuts the end off, at a space: the runner cannot mask half a secret. */
export function cutEnd(text: string, longest = LONGEST): string {
  if (text.length <= longest) return text;
  const start = text.slice(0, longest);
  const inWord = /[^\s]/.test(text.charAt(longest));
  const kept = inWord ? start.replace(/(?<![!-~])[!-~]{1,200}$|[\ud800-\udbff]$/, '') : start;
  return `${kept}…`;
}

/** Cuts the start off, up to the first space after `from`. */
function cutStart(text: string, from: number): string {
  if (from <= 0) return text;
  return `…${text.slice(from).replace(/^(?:[!-~]{0,200}(?![!-~]))?[\udc00-\udfff]?/, '')}`;
}

/** Shortens a line around its error, or else to its start. */
export function aroundError(line: string, longest = LONGEST): string {
  if (line.length <= longest) return line;
  const at = line.slice(0, 2000).search(TROUBLE);
  const from = at < longest - LEAD ? 0 : line.lastIndexOf(' ', at - LEAD / 2);
  return cutEnd(cutStart(line, at - from > 2 * LEAD ? at - LEAD / 2 : from), longest);
}

/** Shortens the last line of all, whose end is what was printed last. */
export function toEnd(line: string): string {
  if (line.length <= LONGEST || TROUBLE.test(line.slice(0, 2000))) return aroundError(line);
  return cutStart(line, line.length - LONGEST);
}
