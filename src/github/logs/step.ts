import { Capture } from '../../child/capture.js';
import type { Ending, LogPart } from '../../triage/log-steps.js';
import type { Checkout } from '../../triage/sources.js';

export interface StepOptions {
  onMasks: (values: readonly string[]) => void;
  /** How much of a step to keep. */
  keptBytes?: number;
}

const EXIT = /^##\[error\]Process completed with exit code (-?\d{1,10})\.?$/;
const STOPPED =
  /^##\[error\](?:The operation was canceled|The action\b.* has timed out|The runner has received a shutdown signal)/;
/** What the runner may still write after a step's last word. */
const TRAILER = /^(?:##\[(?:debug|endgroup|end-action)|\s*$)/;
const PIECE_LENGTH = 64 * 1024;

/** The output of one step in a job's log, without its stamps. A long one keeps its start and its end. */
export class LogStep implements LogPart {
  ending?: Ending;
  exitCode?: number;
  /** Set if the step is `actions/checkout`. */
  checkout?: Partial<Checkout>;
  /** The first and the last stamp. */
  stamps: [first?: string, last?: string] = [];
  isEmpty = true;
  /** A `run:` step, whose failure the runner always states with an exit code. */
  isScript = false;
  private piece = '';
  private capture?: { store: Capture; add(chunk: Buffer): void };

  constructor(
    /** `title` is the runner's own, such as `Run npm test`. Only `gh` gives the names of job and step. */
    readonly names: { title?: string; job?: string; step?: string },
    private readonly options: StepOptions,
  ) {
    if (names.title?.startsWith('Run actions/checkout@')) this.checkout = {};
  }

  /** A line with no stamp goes on with the write before it. */
  add(line: string, stamp: string | undefined): void {
    this.touch(stamp);
    this.isEmpty = false;
    if (line.startsWith('##[error]')) this.noteError(line);
    else if (this.ending === 'error at the end' && stamp && !TRAILER.test(line)) {
      this.ending = 'error';
    }
    if (this.checkout) {
      this.checkout.repository ??= /^Syncing repository: (\S+)$/.exec(line)?.[1];
      this.checkout.folder ??= /^Working directory is '(.+)'$/.exec(line)?.[1];
    }
    this.piece += `${line}\n`;
    if (this.piece.length >= PIECE_LENGTH) this.flush();
  }

  touch(stamp: string | undefined): void {
    if (!stamp) return;
    this.stamps[0] ??= stamp;
    this.stamps[1] = stamp;
  }

  /** One text, or two when the middle was not kept. They are not yet redacted. */
  texts(): string[] {
    if (!this.capture) return [this.piece];
    this.flush();
    return this.capture.store.finish();
  }

  private noteError(line: string): void {
    const code = EXIT.exec(line)?.[1];
    if (code !== undefined) this.exitCode = Number(code);
    if (STOPPED.test(line)) this.ending = 'stopped';
    else if (this.ending !== 'stopped') {
      this.ending = this.exitCode === undefined ? 'error at the end' : 'exit code';
    }
  }

  private flush(): void {
    if (!this.capture) {
      const store = new Capture(this.options.onMasks, this.options.keptBytes);
      this.capture = { store, add: store.open() };
    }
    this.capture.add(Buffer.from(this.piece));
    this.piece = '';
  }
}
