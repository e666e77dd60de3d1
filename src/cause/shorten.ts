import { truncate } from '../base/truncate.js';

const MAX_LENGTH = 300;
/** An error word needs this many characters after it, and is shown with half as many before it. */
const CONTEXT = 100;
const MAX_SEARCHED = 2000;
const ERROR_WORD = /error|exception|fail|fatal|panic|undefined reference/i;

/** Shortens a line to the part around its first error word, or else to its start or both its ends. */
export function shortenAroundError(line: string, maxLength = MAX_LENGTH): string {
  if (line.length <= maxLength) return line;
  const at = line.slice(0, MAX_SEARCHED).search(ERROR_WORD);
  const from = at < maxLength - CONTEXT ? 0 : line.lastIndexOf(' ', at - CONTEXT / 2);
  if (from === 0 && line.includes(': ', maxLength - CONTEXT)) return keepBothEnds(line, maxLength);
  return truncate(dropStart(line, at - from > 2 * CONTEXT ? at - CONTEXT / 2 : from), maxLength);
}

/** In a chain such as `cannot build: cannot fetch: 502`, the reason comes last. */
function keepBothEnds(line: string, maxLength: number): string {
  const start = truncate(line, Math.floor(maxLength / 2));
  return start + dropStart(line, line.length - (maxLength - start.length)).slice(1);
}

/** Without an error word, the log's last line keeps its end, which is what was printed last. */
export function shortenLastLine(line: string): string {
  if (line.length <= MAX_LENGTH || ERROR_WORD.test(line.slice(0, MAX_SEARCHED))) {
    return shortenAroundError(line);
  }
  return dropStart(line, line.length - MAX_LENGTH);
}

/** Also drops the rest of the word at `from`, because the runner could not mask half of a secret. */
function dropStart(text: string, from: number): string {
  if (from <= 0) return text;
  return `…${text.slice(from).replace(/^(?:[!-~]{0,200}(?![!-~]))?[\udc00-\udfff]?/, '')}`;
}
