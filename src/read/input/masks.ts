import { tryParseJson } from '../../base/parse-json.js';
import { stripAnsi } from '../../redact/ansi.js';
import { maskIn } from '../../redact/masks.js';
import { MARK } from '../../redact/span.js';
import { MAX_RECORD } from '../record.js';

const MENTION = /add-mask/i;
/** A longer line, such as a whole JSON document, is passed on in pieces, unless it is a mask. */
const LONGEST_HELD = 64 * 1024;
/** What Compose or a job log puts before a line: `web-1  | 2026-03-01T10:00:00Z `. */
const PREFIX = /^\ufeff?(?:[\w.-]{1,64} +\| )?(?:\d{4}-\d\d-\d\dT[\d:.+Z-]{8,30} )?/;
/** A line of JSON, whole or from an indented document: `{"msg":…`, `  "msg": …`. */
const JSON_LINE = /^[\s,[{]*"/;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/g;
const XML_START = /^\s*<(?:\?xml|!--|[A-Za-z][\w:.-]*[\s>/])/;
const XML_MARKUP = /<!\[CDATA\[|\]\]>|<\/?[A-Za-z][^<>]*>|&#(?:1[03]|x0?[AD]);/i;
const XML_ESCAPES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const FAILURE = /\b(?:err(?:or)?|fail(?:ed|ure)?|fatal|critical)\b/i;

/**
 * The same text with each `add-mask` line left blank, so that no parser sees one and the lines keep
 * their numbers. `onMasks` gets the values before the text that follows them is passed on.
 */
export async function* withoutMasks(
  texts: AsyncIterable<string>,
  onMasks: (values: string[]) => void,
): AsyncGenerator<string> {
  /** Unknown until there has been some text. */
  let isXml: boolean | undefined;

  function filter(text: string): string {
    if (!MENTION.test(text)) {
      if (isXml === undefined && /\S/.test(text)) isXml = XML_START.test(text);
      return text;
    }
    const values: string[] = [];
    const lines = text.split('\n').map((line) => {
      if (isXml === undefined && /\S/.test(line) && !startsWithMask(line)) {
        isXml = XML_START.test(line);
      }
      if (!MENTION.test(line)) return line;
      const marksUp = isXml && (XML_MARKUP.test(line) || !startsWithMask(line));
      return marksUp ? takeQuoted(line, xmlTexts(line), values) : takeMask(line, values);
    });
    // What has been through a redactor already has its mark for a value.
    const secrets = [...new Set(values)].filter((value) => !['', MARK].includes(value.trim()));
    if (secrets.length > 0) onMasks(secrets);
    return lines.join('\n');
  }

  let held = '';
  for await (const text of texts) {
    const end = text.lastIndexOf('\n') + 1;
    const lines = end > 0 ? held + text.slice(0, end) : '';
    held = (end > 0 ? '' : held) + text.slice(end);
    if (lines) yield filter(lines);
    if (held.length <= LONGEST_HELD) continue;
    if (held.length <= MAX_RECORD && startsWithMask(held.slice(0, 256))) continue;
    yield filter(held);
    held = '';
  }
  if (held) yield filter(held);
}

function bare(line: string): string {
  return stripAnsi(line).replace(PREFIX, '');
}

function startsWithMask(line: string): boolean {
  return /^\s*(?:::|##\[)add-mask/i.test(bare(line));
}

/** Adds the line's mask to `values`, and returns what is left of the line. */
function takeMask(line: string, values: string[]): string {
  const text = bare(line);
  if (!startsWithMask(line) && (JSON_LINE.test(text) || /\{"|[,;\t]"##\[/.test(text))) {
    return takeQuoted(line, quotedTexts(text), values);
  }
  const value = maskIn(text) ?? maskIn(line);
  if (value === undefined) return line;
  values.push(value);
  // `##[add-mask]` counts anywhere in a line, and must not take a failure before it along.
  const before = startsWithMask(line) ? '' : text.slice(0, Math.max(0, text.indexOf('##[')));
  return FAILURE.test(before) ? before.trimEnd() : '';
}

/** A record that quotes a mask is still a record. It stays, and redaction hides the value in it. */
function takeQuoted(line: string, texts: readonly string[], values: string[]): string {
  for (const text of texts) {
    for (const each of MENTION.test(text) ? text.split(/[\r\n]/) : []) {
      const value = maskIn(bare(each));
      if (value !== undefined) values.push(value);
    }
  }
  return line;
}

function quotedTexts(line: string): string[] {
  return (line.match(JSON_STRING) ?? []).map((quoted) => {
    const text = tryParseJson(quoted);
    return typeof text === 'string' ? text : quoted.replace(/^"|"$/g, '');
  });
}

function xmlTexts(line: string): string[] {
  // In CDATA an escape stands for itself, so both readings count.
  return line
    .split(XML_MARKUP)
    .flatMap((text) => [
      text,
      text.replace(/&(\w{2,4});/g, (escape, name: string) => XML_ESCAPES[name] ?? escape),
    ]);
}
