// Escapes untrusted text so that it is inert: unable to act as a workflow command or to control a
// terminal.

// Controls, and the characters that break a line or reorder it in some viewer.
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const NAMED: Record<string, string> = { '\t': '    ', '\n': '\\n', '\r': '\\r' };

// The runner's search for `##[` is culture-sensitive, so it may skip zero-width characters. Listing
// those would slow start-up, so any short run of non-ASCII characters is treated as zero-width.
const COMMAND_START = /(#[^ -~\n]{0,64}#[^ -~\n]{0,64}|[^ -~\n]{64}#?)\[/g;

export function splitLines(text: string): string[] {
  return text.split(/\r\n|[\r\n]/);
}

/**
 * Escapes control characters. They are not removed, because that could form a command or a secret.
 */
export function escapeControls(text: string): string {
  UNPRINTABLE.lastIndex = 0;
  if (!UNPRINTABLE.test(text)) return text;
  return text.replace(UNPRINTABLE, (char) => {
    const code = char.charCodeAt(0).toString(16);
    return NAMED[char] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`);
  });
}

/** Puts a space into each `##[`, which the runner treats as a command anywhere in a line. */
export function escapeCommands(text: string): string {
  return text.includes('#') ? text.replace(COMMAND_START, '$1 [') : text;
}

/** A quick test for the common text that `escapeInline` would leave as it is. */
export function isInert(text: string): boolean {
  return !/[^ -"$-~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/.test(text);
}

/** Escapes text for use within a line. It is not safe at the start of a line. */
export function escapeInline(text: string): string {
  return escapeCommands(escapeControls(text));
}

/** Like `escapeInline`, but keeps line breaks and starts each further line with `| `. */
export function escapeLines(text: string): string {
  return splitLines(text).map(escapeInline).join('\n| ');
}

// Starts of lines that have an effect: `::` is a workflow command, `[error]` is a tag of the log
// viewer, and `[OK  ]` would look like one of our status lines.
const ACTIVE_START =
  /^(?=[^!-~\n]*:[^ -~\n]*:|\[(?:command|debug|error|warning|notice|section|(?:end)?group)\]|[^!-~\n]*(?:\[\d\d:\d\d:\d\d\] )?\[(?:DBG |INFO|SKIP|OK {2}|WARN|ERR )\])/gim;

/** Whether a line that starts with user text, such as a table row, needs `| ` before it. */
export function needsGutter(line: string): boolean {
  return line.search(ACTIVE_START) === 0;
}

/** Escapes the workflow commands in a document, and puts `| ` before the lines that need it. */
export function escapeDocument(text: string): string {
  return escapeCommands(text).replace(ACTIVE_START, '| ');
}
