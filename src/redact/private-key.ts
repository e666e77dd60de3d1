import { matchAt } from './match.js';
import { REDACTED, type Finder } from './span.js';

const BEGIN = /-----BEGIN [A-Z0-9 ]{0,32}PRIVATE KEY(?: BLOCK)?-----/g;
const END = /-----END [A-Z0-9 ]{0,32}PRIVATE KEY(?: BLOCK)?-----/g;
const BODY_LINE =
  /(?:\s|\\[rn]){0,64}(?:[A-Za-z0-9+/=]{16}[A-Za-z0-9+/=]*|(?:Proc-Type|DEK-Info|Version|Comment): [^\r\n\\]*|[A-Za-z0-9+/=]+$)/y;

/** Finds PEM private keys. A truncated key is hidden up to the end of its body. */
export const findPrivateKeys: Finder = (text, spans) => {
  let hasEndMarker = true;
  let end = 0;
  for (let begin; (begin = matchAt(BEGIN, text, end));) {
    const body = (end = BEGIN.lastIndex);
    hasEndMarker &&= matchAt(END, text, body) !== null;
    if (hasEndMarker) end = END.lastIndex;
    else while (matchAt(BODY_LINE, text, end)) end = BODY_LINE.lastIndex;
    if (end > body) spans.push([begin.index, end]);
  }
};

/** More lines than any real key has. It limits the effect of a BEGIN line that has no END. */
const MAX_KEY_LINES = 400;
const BODY_IN_LINE = /[A-Za-z0-9+/=]{40}[A-Za-z0-9+/=]*/g;
const LAST_LINE = /(?<=^|[|:\]] )[A-Za-z0-9+/=]+$/;

/** Returns a filter for successive lines that hides a key printed one line at a time. */
export function createPrivateKeyFilter(): (line: string) => string {
  let linesLeft = 0;
  let afterBody = false;
  return (line) => {
    if (line.includes('PRIVATE KEY')) {
      const opens = matchAt(BEGIN, line, 0) && !matchAt(END, line, BEGIN.lastIndex);
      linesLeft = opens ? MAX_KEY_LINES : 0;
      afterBody = false;
      return line;
    }
    if (linesLeft === 0) return line;
    linesLeft--;
    const hidden = line.replace(BODY_IN_LINE, REDACTED);
    const result = afterBody && hidden === line ? line.replace(LAST_LINE, REDACTED) : hidden;
    afterBody = hidden !== line;
    return result;
  };
}
