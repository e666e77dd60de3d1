import { ApiError } from '../errors.js';
import { CLOSING_LINE } from '../logs/split.js';
import type { LogStep } from '../logs/step.js';
import type { Log } from './download.js';

/**
 * Checks that a download begins and ends as a job's log does. HTTP cannot show that: a proxy may send
 * a page of its own with a 200, or pass on half a log as if it were the whole.
 */
export class LogCheck {
  private isEmpty = true;
  private looksLikeLog = false;
  private hasClosingLine = false;

  /** `ranToEnd` says whether the job reached its last step, and so wrote the closing line. */
  constructor(
    private readonly log: Log,
    private readonly ranToEnd: boolean,
  ) {}

  /** Call it with each step of the log. */
  add({ stamps: [first], names, ending }: LogStep): void {
    this.isEmpty = false;
    this.looksLikeLog ||= Boolean(first ?? names.title ?? ending);
    this.hasClosingLine ||= names.title === CLOSING_LINE;
  }

  throwIfIncomplete(): void {
    if (this.isEmpty) this.throwCutOff();
    if (!this.looksLikeLog) this.fail('something other than a log, such as a web page');
    if (this.ranToEnd && !this.hasClosingLine) this.throwCutOff();
  }

  throwCutOff(): never {
    this.fail('a log that is cut off');
  }

  private fail(what: string): never {
    throw new ApiError(`${this.log.sender} sent ${what}.`, { isTemporary: true });
  }
}
