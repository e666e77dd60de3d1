import { ApiError } from '../errors.js';
import type { Job } from '../../triage/attempts.js';
import { CLOSING_LINE } from '../logs/cut.js';
import type { Log } from './download.js';
import type { LogStep } from '../logs/step.js';

/**
 * Checks that a download begins and ends as a job's log does. HTTP cannot show that: a proxy may send
 * a page of its own with a 200, or pass on half a log as if it were all.
 */
export class LogEnds {
  private hasBegun = false;
  private isLog = false;
  private hasEnded = false;

  constructor(
    private readonly log: Log,
    private readonly job: Job,
  ) {}

  /** Takes each step in turn. */
  see({ stamps: [first], names, ending }: LogStep): void {
    this.hasBegun = true;
    this.isLog ||= Boolean(first ?? names.title ?? ending);
    this.hasEnded ||= names.title === CLOSING_LINE;
  }

  checkWhole(): void {
    if (this.hasBegun && !this.isLog) this.fail('something other than a log, such as a web page');
    // The log of a runner that was lost has no end.
    const ranToEnd = this.job.steps?.some(
      ({ name, conclusion }) => name === 'Complete job' && conclusion === 'success',
    );
    if (!this.hasBegun || (ranToEnd && !this.hasEnded)) this.throwCutOff();
  }

  throwCutOff(): never {
    this.fail('a log that is cut off');
  }

  private fail(what: string): never {
    throw new ApiError(`${this.log.sender} sent ${what}.`, { isTemporary: true });
  }
}
