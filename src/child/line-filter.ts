import { masksInside } from '../read/input/masks.js';
import { stripAnsi } from '../redact/ansi.js';
import { maskCommand, maskIn } from '../redact/masks.js';

const LF = 0x0a;
const LONGEST_HELD = 1024 * 1024;
/** Of a line too long to hold: enough of its end for a command that has only begun there. */
const OVERLAP = 1024;
const MENTION = /add-mask/i;
const SEAM = 'add-mask'.length;
/** Where a mask begins in its line: `  ::add-mask::v`, or `any text ##[add-mask]v`. */
const COMMAND = /^\s*::add-mask|##\[add-mask/i;
/** The runner ends a line at a lone CR too. */
const LINE = /[^\r\n]*(?:\r\n?|\n|$)/g;

/**
 * Passes one stream on in whole lines, so that another cannot split a secret in it. It takes the
 * `add-mask` lines out, and hands their values over.
 */
export class LineFilter {
  private held: Buffer[] = [];
  private heldBytes = 0;
  /** Whether what is held mentions add-mask. Most output does not, and is neither copied nor parsed. */
  private mayHoldMask = false;
  /** The last few characters, for a mention that lies across two chunks. */
  private seam = '';

  constructor(
    private readonly onLines: (lines: Buffer) => void,
    private readonly onMasks: (values: readonly string[]) => void,
  ) {}

  add(chunk: Buffer): void {
    // Latin-1 is the quickest to make, and gives each byte back as it was.
    const text = chunk.toString('latin1');
    this.mayHoldMask ||= MENTION.test(text) || MENTION.test(this.seam + text.slice(0, SEAM));
    this.seam = (this.seam + text.slice(-SEAM)).slice(-SEAM);
    const end = chunk.lastIndexOf(LF) + 1;
    this.hold(chunk);
    if (end > 0) this.passAllBut(chunk.length - end);
    if (this.heldBytes > LONGEST_HELD) this.passUnfinished();
  }

  flush(): void {
    if (this.heldBytes > 0) this.add(Buffer.of(LF));
  }

  private hold(bytes: Buffer): void {
    this.held.push(bytes);
    this.heldBytes += bytes.length;
  }

  private heldText(): string {
    return Buffer.concat(this.held).toString('latin1');
  }

  private passAllBut(bytesToHold: number): void {
    const passing: Buffer[] = [];
    let left = this.heldBytes - bytesToHold;
    this.held = this.held.flatMap((bytes) => {
      const cut = Math.min(left, bytes.length);
      left -= cut;
      passing.push(bytes.subarray(0, cut));
      return cut < bytes.length ? [bytes.subarray(cut)] : [];
    });
    this.heldBytes = bytesToHold;
    if (!this.mayHoldMask) return passing.forEach((bytes) => this.onLines(bytes));
    this.onLines(this.withoutMasks(Buffer.concat(passing)));
    this.mayHoldMask = MENTION.test(this.heldText());
  }

  private withoutMasks(lines: Buffer): Buffer {
    const values = new Set<string>();
    const kept = lines.toString('latin1').replace(LINE, (line) => {
      const value = maskOf(line);
      if (value !== undefined) values.add(value);
      else if (MENTION.test(line)) {
        for (const each of masksInside(stripAnsi(textOf(line)))) values.add(each);
      }
      return value === undefined ? line : '';
    });
    if (values.size > 0) this.onMasks([...values]);
    return Buffer.from(kept, 'latin1');
  }

  /** Makes room when no line feed comes, as in a progress bar, without cutting a command in two. */
  private passUnfinished(): void {
    if (!this.mayHoldMask) return this.passAllBut(OVERLAP);
    const text = this.heldText();
    const line = text.slice(text.lastIndexOf('\r') + 1);
    if (maskOf(line) === undefined) return this.passAllBut(Math.min(OVERLAP, line.length));
    const maskLength = line.length - Math.max(0, line.search(COMMAND));
    if (maskLength <= LONGEST_HELD / 2) return this.passAllBut(maskLength);
    // The rest of a mask that is too long to hold counts as a mask of its own.
    this.passAllBut(0);
    this.add(Buffer.from(maskCommand('') + line.slice(-OVERLAP), 'latin1'));
  }
}

/** The value that a line, given as Latin-1, masks. */
function maskOf(line: string): string | undefined {
  if (!MENTION.test(line)) return undefined;
  return maskIn(textOf(line));
}

function textOf(line: string): string {
  return Buffer.from(line.replace(/\r?\n$|\r$/, ''), 'latin1').toString();
}
