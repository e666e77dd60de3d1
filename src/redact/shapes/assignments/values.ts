import { lastGroup, lineEnd, matchAt, matchesAt } from '../../match.js';
import type { Span } from '../../span.js';
import { bareEnd } from './unquoted-value.js';
import { isInConnectionString, type Target } from './left-side.js';

export interface Assignment extends Target {
  span: Span;
  value: string;
  /** Whether the text itself says where the value ends, as quotes and tags do. */
  delimited: boolean;
  /** The start of what follows the value on its line. */
  after: string;
}

/** Some("…"), SecretStr('…'), []string{"…"} or ["…"] */
const WRAPPER = /(?:(?:Some|Optional|Secret\w{0,8})[([]|\[\]string\{|\[\s{0,40})(?=["'])/y;
/** "a\"b", $'a\tb', 'a'\''b' or `ab`, with a prefix such as Python's b or SQL's N. */
const QUOTED =
  /[buNr@]?"(?:[^"\\\r\n]|\\.|""(?=[^\s,])){0,4096}"|\$'(?:[^'\\\r\n]|\\.){0,4096}'|[buNr]?'(?:'\\''|'"'"'|''|\\'(?=[^\s,])(?!\\'')|[^'\r\n]){0,4096}'|`[^`\s$]{0,4096}`(?![^\s,;)])/y;
/** What follows a quote that closes, as in `print("token: " + token)`. */
const AFTER_STRING = /["'](?:\s|$|[),;\]]\s|\)|\+\w)/y;
/** A shell joins `"a"b` into one word. */
const JOINED = /\w[^\s=]*(?!\S)/y;
/** The next item of a list, or the new value in a plan of Terraform. */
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
export function assignmentsAt(text: string, start: number, target: Target): Assignment[] {
  const { name, form, before, sign } = target;
  const delimitedSpans = delimitedAt(text, start, target);
  const delimited = delimitedSpans !== undefined;
  return (delimitedSpans ?? [bareAt(text, start, target)]).map((span) => {
    const value = text.slice(span[0], span[1]);
    const after = matchAt(AFTER, text, span[1])?.[0] ?? '';
    return { name, form, before, sign, span, value, delimited, after };
  });
}

function delimitedAt(text: string, start: number, target: Target): Span[] | undefined {
  const enclosed = enclosedAt(text, start, target);
  if (enclosed) return [lastGroup(enclosed)];
  const closesString = matchesAt(AFTER_STRING, text, start) && isOpen(text.charAt(start), target);
  if (target.form === 'element' || (closesString && target.form !== 'tight')) return [];

  const wrapper = matchAt(WRAPPER, text, start)?.[0] ?? '';
  const next = /[[{]/.test(wrapper) ? NEXT_ITEM : NEW_VALUE;
  const spans: Span[] = [];
  for (let at = start + wrapper.length; matchesAt(QUOTED, text, at); at = next.lastIndex) {
    const end = QUOTED.lastIndex;
    if (target.form === 'tight' && matchesAt(JOINED, text, end)) return [[at, JOINED.lastIndex]];
    spans.push([text.indexOf(text.charAt(end - 1), at) + 1, end - 1]);
    if (!matchesAt(next, text, end)) break;
  }
  return spans.length > 0 || closesString ? spans : undefined;
}

function isOpen(quote: string, { before, sign }: Target): boolean {
  return (before + sign).split(quote).length % 2 === 0;
}

function bareAt(text: string, start: number, target: Target): Span {
  // A quote that is not closed: the line was cut, or the value is longer than any pattern allows.
  if (text[start] === '"' || text[start] === "'") return [start + 1, lineEnd(text, start)];
  return [start, bareEnd(text, start, target)];
}

function enclosedAt(text: string, start: number, target: Target): RegExpExecArray | null {
  const { form } = target;
  if (form === 'element') return matchAt(CONTENT, text, start);
  if (form === 'colon') return matchAt(BLOCK, text, start);
  if (form === 'label') return matchAt(BRACKETED, text, start);
  return text[start] === '{' && isInConnectionString(target) ? matchAt(BRACED, text, start) : null;
}
