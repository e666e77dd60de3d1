import { UsageError, UserError } from '../base/errors.js';

/** Collects user errors, so that a command can finish its other work before it fails. */
export class DeferredErrors {
  private readonly messages = new Set<string>();
  private isUsage = false;

  get hasErrors(): boolean {
    return this.messages.size > 0;
  }

  add(error: unknown): void {
    if (!(error instanceof UserError)) throw error;
    this.isUsage ||= error instanceof UsageError;
    for (const message of error.messages) this.messages.add(message);
  }

  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.add(error);
      return undefined;
    }
  }

  throwIfAny(Kind: typeof UserError = this.isUsage ? UsageError : UserError): void {
    if (this.hasErrors) throw new Kind(...this.messages);
  }
}
