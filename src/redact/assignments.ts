import { isSecretName, isHarmless } from './names.js';
import type { Finder } from './span.js';

const NAME_AND_SIGN =
  /((?:pass|pwd|secret|token|key|auth|credential|cookie)[\w-]{0,32})(\\?["'])?( ?=>? {0,8}| ?: {0,8}| )/gi;
const QUOTED = /\\"([^"\r\n]{0,4096})\\"|"((?:[^"\\\r\n]|\\.){0,4096})"|'([^'\r\n]{0,4096})'/dy;
const BARE = /\\?["']?([^\s"'`;&]*)/dy;
const PLACEHOLDER = /^(?:\$\{|\$\(|\$[A-Z_]+$|\{\{|<.*>$|%\w+%$|\[?redacted\]?$|\*\*\*)/i;
const ORDINARY_WORD =
  /^(?:required|missing|invalid|incorrect|expired|empty|unset|string|changed|updated|denied|failed|option|flag|argument|instead)\W?$/i;

/** Finds the values in `password=…`, `"apiKey": "…"` and `--token …`. */
export const findAssignments: Finder = (text, spans) => {
  NAME_AND_SIGN.lastIndex = 0;
  for (let match; (match = NAME_AND_SIGN.exec(text));) {
    const [, tail = '', quote, sign = ''] = match;
    const name = nameStart(text, match.index) + tail;
    if (sign === ' ' ? quote || !name.startsWith('--') : sign === ':' && !quote) continue;
    if (!isSecretName(name) && name !== 'Pwd' && name !== '_auth') continue;

    QUOTED.lastIndex = BARE.lastIndex = NAME_AND_SIGN.lastIndex;
    const quoted = QUOTED.exec(text);
    const span = (quoted ?? BARE.exec(text))?.indices?.findLast(Boolean);
    if (!span) continue;
    const value = text.slice(...span);
    if (isHarmless(value.replace(/[,})\]]{1,4}$/, '')) || PLACEHOLDER.test(value)) continue;

    const certain = sign === '=' ? value[0] !== '=' : quoted && (quote || !/^token$/i.test(name));
    const last = sign === ' ' || /^[\r\n]?$/.test(text.charAt(span[1]));
    if (certain || looksSecret(value, last && /pass/i.test(name))) spans.push(span);
    // A long value is never read twice, which keeps the time linear.
    if (value.length > 64) NAME_AND_SIGN.lastIndex = span[1];
  }
};

function nameStart(text: string, end: number): string {
  let start = end;
  while (start > 0 && end - start < 48 && /[\w-]/.test(text.charAt(start - 1))) start--;
  return text.slice(start, end);
}

/** Prose and source code also put words after "token:", so a value there has to look the part. */
function looksSecret(value: string, wordsCount: boolean): boolean {
  if (value.length < 6 || /^[{[]|^[A-Za-z_.:]+[(<[]|^[A-Za-z_]+(?:\.[A-Za-z_]+)+,?$/.test(value)) {
    return false;
  }
  if (wordsCount) return !ORDINARY_WORD.test(value);
  return /[\d!@#%^+]/.test(value) || /^[A-Za-z]{20}/.test(value);
}
