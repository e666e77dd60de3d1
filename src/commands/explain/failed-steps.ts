import type { LogStep } from '../../github/logs/step.js';

const MAX_FAILED_STEPS = 5;

/** Of the steps of one job, keeps those that failed, or else the one that most likely did. */
export class FailedSteps {
  private readonly certain: LogStep[] = [];
  /** The runner logs no exit code for an action, so only an error line shows that one failed. */
  private actionWithError?: LogStep;
  private lastStep?: LogStep;

  add(step: LogStep): void {
    const { ending, isScript } = step;
    this.lastStep = step;
    if (ending === 'exit code' || ending === 'stopped') {
      if (this.certain.length < MAX_FAILED_STEPS) this.certain.push(step);
    } else if (ending && !isScript) {
      // A later action is preferred, unless it went on after its error and the earlier one did not.
      const isWeaker = ending === 'error' && this.actionWithError?.ending === 'error at the end';
      if (!isWeaker) this.actionWithError = step;
    }
  }

  list(): LogStep[] {
    if (this.certain.length > 0) return this.certain;
    // A log that ends before the runner's clean-up is taken to end with the step that failed.
    const title = this.lastStep?.names.title;
    const endsInCleanUp = title !== undefined && !title.startsWith('Run ');
    const last = endsInCleanUp ? undefined : this.lastStep;
    const likeliest = last?.ending ? last : (this.actionWithError ?? last);
    return likeliest ? [likeliest] : [];
  }
}
