import type { Finder, Span } from './span.js';
import { SecretValues } from './values.js';

// .NET counts U+0085 as white space, and JavaScript does not.
const COLON_FORM = /^[\s\x85]*::([\w-]+)(?: .*?)?::/s;
const BRACKET_FORM = /^##\[add-mask(?: [^\]]*)?\]/i;
const OTHER_COMMAND =
  /^(?:(?:add|remove)-matcher|debug|notice|warning|error|(?:end)?group|echo|stop-commands|set-(?:output|env)|save-state|add-path)$/i;
const COLON_ESCAPES = /%(?:0D|0A|25)/g;
const BRACKET_ESCAPES = /%(?:0D|0A|25|3B|5D)/g;

/** The value that the runner would mask if it read this line. It may be blank. */
export function parseMaskCommand(line: string): string | undefined {
  if (!/add-mask/i.test(line)) return undefined;
  const [header = '', name = ''] = COLON_FORM.exec(line) ?? [];
  if (name.toLowerCase() === 'add-mask') {
    return line.slice(header.length).replace(COLON_ESCAPES, decodeURIComponent);
  }
  if (OTHER_COMMAND.test(name)) return undefined;
  // The runner looks no further than the first `##[`.
  const rest = line.slice(Math.max(0, line.indexOf('##[')));
  const bracket = BRACKET_FORM.exec(rest)?.[0];
  return bracket && rest.slice(bracket.length).replace(BRACKET_ESCAPES, decodeURIComponent);
}

/** The line, without its line break, that makes the runner mask a value. */
export function formatMaskCommand(value: string): string {
  return `::add-mask::${value.replace(/[%\r\n]/g, encodeURIComponent)}`;
}

const MENTION = /::add-mask(?: [^\r\n]{0,200}?)?::|## ?\[add-mask(?: [^\]\r\n]{0,200})?\]/gi;
/** Where a value ends, by the quote that opens its command. A shell escapes `'` as `'\''`. */
const QUOTED_VALUE_ENDS: Record<string, RegExp> = {
  "'": /(?<!['"\\])'(?![\w'"\\])|[\r\n]|$/g,
  '"': /(?<!\\)"(?![\w'"$])|[\r\n]|$/g,
};
const LINE_END = /[\r\n]|$/g;
/** A variable that has not been expanded, as when a script's source is printed. */
const VARIABLE = /"?\$(?:[A-Z_]+|\{\w{1,64}\}|\{\{[\w .-]{1,80}\}\})(?=["';]| [&|]|[\r\n]|$)/y;

interface Mention {
  span: Span;
  /** The values that the script may have meant, since its quoting is ambiguous. */
  values: string[];
}

/** Finds the add-mask commands in a text, including quoted ones such as `set -x` prints. */
function findMentions(text: string): Mention[] {
  const mentions: Mention[] = [];
  MENTION.lastIndex = 0;
  for (let match; (match = MENTION.exec(text));) {
    const start = (VARIABLE.lastIndex = MENTION.lastIndex);
    const before = text.charAt(match.index - 1);
    if (/[" ]/.test(before) && VARIABLE.test(text)) continue;
    // After printf's `%s`, the value is in the arguments, so take the rest of the line.
    const ending =
      (text.startsWith('%s', start) ? undefined : QUOTED_VALUE_ENDS[before]) ?? LINE_END;
    ending.lastIndex = start;
    const end = (MENTION.lastIndex = ending.exec(text)?.index ?? text.length);
    const value = text.slice(start, end);
    if (!value.trim()) continue;
    const values = [value.replace(BRACKET_ESCAPES, decodeURIComponent).replaceAll("'\\''", "'")];
    // In a command line, more commands may follow a value that is not quoted.
    if (before === ' ') values.push(/^["']?([^"';&|]*)/.exec(value)?.[1] ?? '');
    mentions.push({ span: [start, end], values });
  }
  return mentions;
}

export function findMaskedValues(text: string): string[] {
  return findMentions(text).flatMap(({ values }) => values);
}

/** Finds the value of each add-mask command in a text, and wherever else the text repeats it. */
export const findMasks: Finder = (text, spans) => {
  let known: SecretValues | undefined;
  for (const { span, values } of findMentions(text)) {
    spans.push(span);
    for (const value of values) (known ??= new SecretValues()).add(value);
  }
  known?.find(text, spans);
};
