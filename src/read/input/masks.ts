import { tryParseJson } from '../../base/parse-json.js';
import { stripAnsi } from '../../redact/ansi.js';
import { parseMaskCommand, findMaskedValues } from '../../redact/masks.js';
import { REDACTED } from '../../redact/span.js';
import { findPrefix } from '../formats/prefix.js';
import { withoutByteOrderMark } from './decode.js';

const MASK_COMMAND = /add-mask/i;
const COMMAND_STARTS = /(?:::|##\[)add-mask/gi;
/** When a long line comes in pieces, this much of each piece is searched again with the next. */
const OVERLAP = 64 * 1024;
/** The rest of a JSON string or a quoted cell, up to an escaped line break or a closing quote. */
const IN_QUOTES = /^(?:[^"\\]|\\[^nr])*(?=\\[nr]|"(?:[\s,;}\]/>]|$))/;
const XML_END = /\]\]>|<\/[A-Za-z][^<>]*>|&#(?:1[03]|x0?[AD]);/i;
const XML_ESCAPES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const FAILURE = /\b(?:err(?:or)?|fail(?:ed|ure)?|fatal|critical|not ok)\b/i;

/**
 * Blanks each line that is an `add-mask` command, so that no parser sees it and line numbers stay
 * the same. A record that only contains such a command is kept, and redaction hides the value.
 * `onMasks` gets a piece's values before the piece is yielded. Pieces must end at line breaks.
 */
export async function* withoutMasks(
  texts: AsyncIterable<string>,
  onMasks: (values: string[]) => void,
): AsyncGenerator<string> {
  let unfinished = '';
  for await (const text of texts) {
    const found = new Set<string>();
    let rest = text;
    if (unfinished) extractMasks(unfinished + text.slice(0, OVERLAP).replace(/\n[^]*/, ''), found);
    if (MASK_COMMAND.test(text)) {
      const lines = text.split('\n');
      rest = lines
        .map((line) => (MASK_COMMAND.test(line) ? extractMasks(line, found) : line))
        .join('\n');
    }
    unfinished = text.endsWith('\n') ? '' : text.slice(-OVERLAP).replace(/^[^]*\n/, '');
    // In text that was already redacted, the value is the redaction mark.
    const values = [...found].filter((value) => !['', REDACTED].includes(value.trim()));
    if (values.length > 0) onMasks(values);
    yield rest;
  }
}

/** Adds the values of the line's masks to `found`, and returns what is left of the line. */
function extractMasks(line: string, found: Set<string>): string {
  const plain = withoutByteOrderMark(stripAnsi(line));
  const start = Math.max(0, plain.search(COMMAND_STARTS));
  const before = plain.slice(0, start);
  const isAtStart = before.trim() === findPrefix(before).trim();
  const isInRecord = XML_END.test(plain.slice(start)) || (!isAtStart && /["<]/.test(before));
  const command = isInRecord ? undefined : parseMaskCommand(isAtStart ? plain.slice(start) : plain);
  if (command !== undefined) {
    found.add(command).add(withoutXmlEscapes(command));
    // `##[add-mask]` works anywhere in a line. Keep the text before it if that reports a failure.
    return FAILURE.test(before) ? before.trimEnd() : '';
  }
  // It may still be a command, whose value happens to look like the end of an XML element.
  if (isAtStart) found.add(parseMaskCommand(plain.slice(start, OVERLAP)) ?? '');
  for (const value of masksInside(plain)) found.add(value);
  return line;
}

/** The values of `add-mask` commands that are embedded in a line, such as a comment or a record. */
export function masksInside(line: string): string[] {
  const starts = Array.from(line.matchAll(COMMAND_STARTS), ({ index }) => index);
  const firstQuote = line.indexOf('"');
  return starts.flatMap((start, index) => {
    const followsQuote = firstQuote >= 0 && firstQuote < start;
    const text = line.slice(start, starts[index + 1]);
    return possibleDecodings(text, line.charAt(start - 1), followsQuote).flatMap(findMaskedValues);
  });
}

/**
 * An embedded mask ends with its string, element or cell, and uses that format's escapes. The
 * format is unknown here, so return every plausible decoding. `lead` is the character before the
 * command.
 */
function possibleDecodings(text: string, lead: string, followsQuote: boolean): string[] {
  const decodings: string[] = [];
  const quoted = IN_QUOTES.exec(text.slice(0, OVERLAP))?.[0];
  if (quoted !== undefined) {
    const decoded = tryParseJson(`"${quoted}"`);
    decodings.push(typeof decoded === 'string' ? stripAnsi(decoded) : quoted);
  }
  const xmlEnd = text.search(XML_END);
  if (xmlEnd >= 0) decodings.push(text.slice(0, xmlEnd));
  if (decodings.length === 0) decodings.push(text);
  else if (xmlEnd < 0 && !followsQuote) decodings.push(text.slice(0, OVERLAP));
  if (/[,;\t]/.test(lead)) decodings.push(text.split(lead, 1).join(''));
  // CDATA has no escapes. TAP escapes `#` and `\`, and CSV doubles a quote.
  return decodings
    .flatMap((decoding) => [
      decoding,
      withoutXmlEscapes(decoding),
      decoding.replace(/\\([#\\])/g, '$1').replaceAll('""', '"'),
    ])
    .map((decoding) => lead + decoding);
}

function withoutXmlEscapes(text: string): string {
  return text.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w{2,4}));/gi,
    (escape, ...groups: string[]) => {
      const [digits, name = ''] = groups;
      return digits ? String.fromCodePoint(Number(`0${digits}`)) : (XML_ESCAPES[name] ?? escape);
    },
  );
}
