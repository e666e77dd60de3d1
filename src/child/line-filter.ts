// Bytes are searched as Latin-1 here, which is the quickest to decode and loses nothing.
import { masksInside } from '../read/input/masks.js';
import { stripAnsi } from '../redact/ansi.js';
import { formatMaskCommand, parseMaskCommand } from '../redact/masks.js';

const LF = 0x0a;
const MAX_PENDING_BYTES = 1024 * 1024;
/** How much of the end of an overlong line is held back, in case a mask command has begun there. */
const OVERLAP_BYTES = 1024;
const MENTIONS_MASK = /add-mask/i;
/** Where a mask command begins in its line: `  ::add-mask::v`, or `any text ##[add-mask]v`. */
const MASK_COMMAND_START = /^\s*::add-mask|##\[add-mask/i;
/** The runner ends a line at a lone CR too. */
const LINE = /[^\r\n]*(?:\r\n?|\n|$)/g;

/**
 * Passes one stream on in whole lines, so that output from another stream cannot land in the middle
 * of a secret. It removes the `add-mask` lines, and gives their values to `onMasks`.
 */
export class LineFilter {
  /** The start of a line whose line feed has not come yet. */
  private pending: Buffer[] = [];
  private pendingBytes = 0;

  constructor(
    private readonly onLines: (lines: Buffer) => void,
    private readonly onMasks: (values: readonly string[]) => void,
  ) {}

  add(chunk: Buffer): void {
    const firstLineEnd = chunk.indexOf(LF) + 1;
    const lastLineEnd = chunk.lastIndexOf(LF) + 1;
    if (firstLineEnd > 0) {
      // Only the first line is joined to what is pending, which saves copying the whole chunk.
      this.hold(chunk.subarray(0, firstLineEnd));
      this.emit(this.takePending());
      this.emit(chunk.subarray(firstLineEnd, lastLineEnd));
    }
    this.hold(chunk.subarray(lastLineEnd));
    if (this.pendingBytes > MAX_PENDING_BYTES) this.emitOverlongLine();
  }

  flush(): void {
    if (this.pendingBytes > 0) this.add(Buffer.of(LF));
  }

  private hold(bytes: Buffer): void {
    this.pending.push(bytes);
    this.pendingBytes += bytes.length;
  }

  private takePending(): Buffer {
    const bytes = Buffer.concat(this.pending);
    this.pending = [];
    this.pendingBytes = 0;
    return bytes;
  }

  private emit(lines: Buffer): void {
    const text = lines.toString('latin1');
    this.onLines(MENTIONS_MASK.test(text) ? Buffer.from(this.removeMasks(text), 'latin1') : lines);
  }

  private removeMasks(lines: string): string {
    const values = new Set<string>();
    const kept = lines.replace(LINE, (line) => {
      if (!MENTIONS_MASK.test(line)) return line;
      const text = decodeLine(line);
      const value = parseMaskCommand(text);
      if (value !== undefined) {
        values.add(value);
        return '';
      }
      // The line is no command to the runner, but it may quote one, as a comment or a record can.
      for (const each of masksInside(stripAnsi(text))) values.add(each);
      return line;
    });
    if (values.size > 0) this.onMasks([...values]);
    return kept;
  }

  /** Makes room when no line feed comes, as in a progress bar, without splitting a mask command. */
  private emitOverlongLine(): void {
    const bytes = this.takePending();
    const emitAllBut = (count: number): void => {
      this.emit(bytes.subarray(0, bytes.length - count));
      this.hold(bytes.subarray(bytes.length - count));
    };
    const text = bytes.toString('latin1');
    if (!MENTIONS_MASK.test(text)) return emitAllBut(OVERLAP_BYTES);
    const line = text.slice(text.lastIndexOf('\r') + 1);
    const isMask = MENTIONS_MASK.test(line) && parseMaskCommand(decodeLine(line)) !== undefined;
    if (!isMask) return emitAllBut(Math.min(OVERLAP_BYTES, line.length));
    const commandLength = line.length - Math.max(0, line.search(MASK_COMMAND_START));
    if (commandLength <= MAX_PENDING_BYTES / 2) return emitAllBut(commandLength);
    // This mask is too long to hold, so the rest of it is treated as a mask of its own.
    emitAllBut(0);
    this.hold(Buffer.from(formatMaskCommand('') + line.slice(-OVERLAP_BYTES), 'latin1'));
  }
}

/** Decodes a line of Latin-1 as the UTF-8 that it really is, without its line break. */
function decodeLine(line: string): string {
  return Buffer.from(line.replace(/\r?\n$|\r$/, ''), 'latin1').toString();
}
