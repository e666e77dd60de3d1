import type { Api } from '../api.js';

/** A report may cost a hundred requests. The rest of them are for the comment. */
const MAX_REQUESTS = 86;
/** One to the API, and one to the address that it redirects to. */
const REQUESTS_PER_LOG = 2;
/** The requests of so many logs are set aside for retries. */
const SPARE_LOGS = 2;
/** The time for all logs together. */
const LOGS_MS = 120_000;
/** The log of a job that has just ended may not be there yet. This is how long we wait for it. */
const LATE_LOG_MS = 4000;

/**
 * The requests and the time that reading a run may take. Every request counts, but only logs are ever
 * given up: a missing log costs its causes, while a missing page of jobs could hide a failure.
 */
export class Budget {
  private logsStarted?: { at: number; requests: number };

  constructor(private readonly api: Pick<Api, 'requests'>) {}

  /** How many logs to plan for. It is fixed once the first is asked for, so that the plan stays the same. */
  get maxLogs(): number {
    const spent = this.logsStarted?.requests ?? this.api.requests;
    return (MAX_REQUESTS - spent) / REQUESTS_PER_LOG - SPARE_LOGS;
  }

  /** The limits of a download, as `performance.now()` counts time. The first call starts the clock. */
  forLog(): { waitUntil: number; stopAt: number; hasRoom: () => boolean } {
    const { at } = (this.logsStarted ??= { at: performance.now(), requests: this.api.requests });
    const stopAt = at + LOGS_MS;
    const hasRoom = (): boolean => this.api.requests < MAX_REQUESTS && performance.now() < stopAt;
    return { waitUntil: at + LATE_LOG_MS, stopAt, hasRoom };
  }
}
