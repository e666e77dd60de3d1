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
/** What the runner may still write after a step's last line of output. */
const AFTER_LAST_LINE = /^(?:##\[(?:debug|endgroup|end-action)|\s*$)/;
const FLUSH_LENGTH = 64 * 1024;

/** The output of one step in a job's log, without timestamps. Of a long output, the start and the end are kept. */
export class LogStep implements LogPart {
  ending?: Ending;
  exitCode?: number;
  /** Set if the step is `actions/checkout`. */
  checkout?: Partial<Checkout>;
  /** The timestamps of its first and its last line. */
  stamps: [first?: string, last?: string] = [];
  isEmpty = true;
  /** Whether it is a `run:` step. When one of those fails, the runner always logs its exit code. */
  isScript = false;
  private buffer = '';
  private capture?: { store: Capture; add(chunk: Buffer): void };

  constructor(
    /** `title` is the runner's own, such as `Run npm test`. Only `gh` gives the names of job and step. */
    readonly names: { title?: string; job?: string; step?: string },
    private readonly options: StepOptions,
  ) {
    if (names.title?.startsWith('Run actions/checkout@')) this.checkout = {};
  }

  /** A line with no timestamp is a further line of the message before it. */
  add(line: string, stamp: string | undefined): void {
    this.addTimestamp(stamp);
    this.isEmpty = false;
    if (line.startsWith('##[error]')) this.noteError(line);
    else if (this.ending === 'error at the end' && stamp && !AFTER_LAST_LINE.test(line)) {
      this.ending = 'error';
    }
    if (this.checkout) {
      this.checkout.repository ??= /^Syncing repository: (\S+)$/.exec(line)?.[1];
      this.checkout.folder ??= /^Working directory is '(.+)'$/.exec(line)?.[1];
    }
    this.buffer += `${line}\n`;
    if (this.buffer.length >= FLUSH_LENGTH) this.flush();
  }

  addTimestamp(stamp: string | undefined): void {
    if (!stamp) return;
    this.stamps[0] ??= stamp;
    this.stamps[1] = stamp;
  }

  /** One text, or two when the middle was not kept. They are not yet redacted. */
  texts(): string[] {
    if (!this.capture) return [this.buffer];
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
    this.capture.add(Buffer.from(this.buffer));
    this.buffer = '';
  }
}
