import { lastGroup, lineEnd, matchAt, matchesAt } from '../../match.js';
import type { Span } from '../../span.js';
import { unquotedValueEnd } from './unquoted-value.js';
import { isInConnectionString, type LeftSide } from './left-side.js';

export interface Assignment extends LeftSide {
  span: Span;
  value: string;
  /** Whether quotes, tags or brackets mark where the value ends. */
  delimited: boolean;
  /** The start of what follows the value on its line. */
  after: string;
}

/** Some("…"), SecretStr('…'), []string{"…"} or ["…"] */
const WRAPPER = /(?:(?:Some|Optional|Secret\w{0,8})[([]|\[\]string\{|\[\s{0,40})(?=["'])/y;
/** "a\"b", $'a\tb', 'a'\''b' or `ab`, with a prefix such as Python's b or SQL's N. */
const QUOTED =
  /[buNr@]?"(?:[^"\\\r\n]|\\.|""(?=[^\s,])){0,4096}"|\$'(?:[^'\\\r\n]|\\.){0,4096}'|[buNr]?'(?:'\\''|'"'"'|''|\\'(?=[^\s,])(?!\\'')|[^'\r\n]){0,4096}'|`[^`\s$]{0,4096}`(?![^\s,;)])/y;
/** A closing quote and what follows it, as in `print("token: " + token)`. */
const AFTER_STRING = /["'](?:\s|$|[),;\]]\s|\)|\+\w)/y;
/** A shell joins `"a"b` into one word. */
const JOINED = /\w[^\s=]*(?!\S)/y;
/** The next item of a list, or the new value in a Terraform plan. */
const NEXT_ITEM = /,\s{0,40}(?=["'])/y;
const NEW_VALUE = / -> (?=")/y;
/** The text of an XML element. */
const CONTENT = /<!\[CDATA\[([^\n]{0,1024}?)\]\]>|([^<]{0,4095}[^<\s])(?=\s{0,80}<\/)/dy;
/** A block of YAML: `|` and then the lines that are indented like the first. */
const BLOCK = /[|>][-+]?\r?\n([ \t]{1,40})(\S.*(?:\r?\n\1.*){0,400})/dy;
/** ODBC's {a;b}, and Go's list of one value. */
const BRACED = /\{([^{}\r\n]{1,256})\}(?=;|\s|$)/dy;
const BRACKETED = /\[([^\s\]]{1,4096})\]/dy;

const AFTER = /.{0,100}/y;

/** The values that start at an index: one, or each of a list. */
export function assignmentsAt(text: string, start: number, left: LeftSide): Assignment[] {
  const { name, form, before, sign } = left;
  const delimitedSpans = readDelimited(text, start, left);
  const delimited = delimitedSpans !== undefined;
  return (delimitedSpans ?? [readUnquoted(text, start, left)]).map((span) => {
    const value = text.slice(span[0], span[1]);
    const after = matchAt(AFTER, text, span[1])?.[0] ?? '';
    return { name, form, before, sign, span, value, delimited, after };
  });
}

function readDelimited(text: string, start: number, left: LeftSide): Span[] | undefined {
  const enclosed = matchEnclosed(text, start, left);
  if (enclosed) return [lastGroup(enclosed)];
  const closesString =
    matchesAt(AFTER_STRING, text, start) && isQuoteOpen(text.charAt(start), left);
  if (left.form === 'element' || (closesString && left.form !== 'tight')) return [];

  const wrapper = matchAt(WRAPPER, text, start)?.[0] ?? '';
  const next = /[[{]/.test(wrapper) ? NEXT_ITEM : NEW_VALUE;
  const spans: Span[] = [];
  for (let at = start + wrapper.length; matchesAt(QUOTED, text, at); at = next.lastIndex) {
    const end = QUOTED.lastIndex;
    if (left.form === 'tight' && matchesAt(JOINED, text, end)) return [[at, JOINED.lastIndex]];
    spans.push([text.indexOf(text.charAt(end - 1), at) + 1, end - 1]);
    if (!matchesAt(next, text, end)) break;
  }
  return spans.length > 0 || closesString ? spans : undefined;
}

function isQuoteOpen(quote: string, { before, sign }: LeftSide): boolean {
  return (before + sign).split(quote).length % 2 === 0;
}

function readUnquoted(text: string, start: number, left: LeftSide): Span {
  // An unclosed quote: the line was truncated, or the value is too long for the patterns.
  if (text[start] === '"' || text[start] === "'") return [start + 1, lineEnd(text, start)];
  return [start, unquotedValueEnd(text, start, left)];
}

function matchEnclosed(text: string, start: number, left: LeftSide): RegExpExecArray | null {
  const { form } = left;
  if (form === 'element') return matchAt(CONTENT, text, start);
  if (form === 'colon') return matchAt(BLOCK, text, start);
  if (form === 'label') return matchAt(BRACKETED, text, start);
  return text[start] === '{' && isInConnectionString(left) ? matchAt(BRACED, text, start) : null;
}
