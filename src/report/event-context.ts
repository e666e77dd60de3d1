import type { SafeEvent } from '../redact/redactor.js';

/** Whether a failure also happened in the baseline, which is usually the base branch's run. */
export interface Comparison {
  kind: 'new' | 'known';
  branch: string;
  /** For a known failure, the link to it in that run. */
  url?: string;
}

/** What a report knows about an event that the event does not say itself. Its texts are redacted. */
export interface EventContext {
  step?: { name: string; number: number };
  baseline?: Comparison;
  /** The step's log was not read, so nothing is known of its cause. */
  unread?: boolean;
  /** A sentence for the reader, such as on what we cannot be sure of. */
  note?: string;
  /** Earlier attempts of the command that failed in another way. */
  attempts?: FailedAttempt[];
}

export interface FailedAttempt {
  number: number;
  event: SafeEvent;
}
