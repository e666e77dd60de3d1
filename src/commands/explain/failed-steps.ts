import type { LogStep } from '../../github/logs/step.js';

const MOST_STEPS = 5;

/** Of the steps of one job, keeps those that failed, or else the likeliest to have. */
export class FailedSteps {
  private readonly sure: LogStep[] = [];
  private action?: LogStep;
  private last?: LogStep;

  add(step: LogStep): void {
    const { ending, isScript } = step;
    this.last = step;
    if (ending === 'exit code' || ending === 'stopped') {
      if (this.sure.length < MOST_STEPS) this.sure.push(step);
    } else if (
      ending &&
      !isScript &&
      (ending !== 'error' || this.action?.ending !== 'error at the end')
    ) {
      this.action = step;
    }
  }

  /** A log that ends before the runner's clean-up is taken to end in its failure. */
  list(): LogStep[] {
    if (this.sure.length > 0) return this.sure;
    const last = this.last?.names.title?.startsWith('Run ') === false ? undefined : this.last;
    const guess = last?.ending ? last : (this.action ?? last);
    return guess ? [guess] : [];
  }
}
