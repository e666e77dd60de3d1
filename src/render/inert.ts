// Controls, and the characters that break a line or reorder it in some viewer.
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const NAMED: Record<string, string> = { '\t': '    ', '\n': '\\n', '\r': '\\r' };

// The runner's search is culture-sensitive, so it may look past characters that have no width.
// Naming those would cost start-up time; any few characters that are not ASCII count instead.
const COMMAND_START = /(#[^ -~\n]{0,64}#[^ -~\n]{0,64}|[^ -~\n]{64}#?)\[/g;

export function splitLines(text: string): string[] {
  return text.split(/\r\n|[\r\n]/);
}

/** Shows what would move the cursor or end the line. Nothing is removed, so nothing is joined. */
export function visible(text: string): string {
  UNPRINTABLE.lastIndex = 0;
  if (!UNPRINTABLE.test(text)) return text;
  return text.replace(UNPRINTABLE, (char) => {
    const code = char.charCodeAt(0).toString(16);
    return NAMED[char] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`);
  });
}

/** Breaks each `##[`, which the runner obeys anywhere in a line. */
export function disarm(text: string): string {
  return text.includes('#') ? text.replace(COMMAND_START, '$1 [') : text;
}

/** A quick test for the common text that `inline` would leave as it is. */
export function isInert(text: string): boolean {
  return !/[^ -"$-~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/.test(text);
}

/** Text that is safe within a line, provided that something of ours starts the line. */
export function inline(text: string): string {
  return disarm(visible(text));
}

/** Like `inline`, with each further line behind a gutter. */
export function guttered(text: string): string {
  return splitLines(text).map(inline).join('\n| ');
}

// `::` is a command, `[error]` a tag of the log viewer, and `[OK  ]` would pass for our line.
const ACTIVE_START =
  /^(?=[^!-~\n]*:[^ -~\n]*:|\[(?:command|debug|error|warning|notice|section|(?:end)?group)\]|[^!-~\n]*(?:\[\d\d:\d\d:\d\d\] )?\[(?:DBG |INFO|SKIP|OK {2}|WARN|ERR )\])/gim;

/** For a line that user text may start, such as a row of a table. */
export function needsGutter(line: string): boolean {
  return line.search(ACTIVE_START) === 0;
}

/** Disarms a whole document, with a gutter for the lines that need one. */
export function disarmBlock(text: string): string {
  return disarm(text).replace(ACTIVE_START, '| ');
}
