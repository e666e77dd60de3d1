import type { SafeEvent } from '../redact/redactor.js';

/** How a failure stands to the base branch's run. */
export interface Comparison {
  kind: 'new' | 'known';
  branch: string;
  /** The same job in that run. */
  url?: string;
}

/** What is known of an event from elsewhere. Its texts are redacted. */
export interface Background {
  step?: { name: string; number: number };
  baseline?: Comparison;
  /** The step's log was not read, so nothing is known of its cause. */
  unread?: boolean;
  /** A sentence on a doubt or a circumstance. */
  note?: string;
  /** Earlier attempts of the command that failed in another way. */
  attempts?: FailedAttempt[];
}

export interface FailedAttempt {
  number: number;
  event: SafeEvent;
}
