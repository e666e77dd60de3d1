import { UserError } from '../base/errors.js';

/** Holds errors back until everything that can still be done has been. */
export class DeferredErrors {
  private readonly messages = new Set<string>();

  get any(): boolean {
    return this.messages.size > 0;
  }

  add(error: unknown): void {
    if (!(error instanceof UserError)) throw error;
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

  raise(): void {
    if (this.any) throw new UserError(...this.messages);
  }
}
