import { UserError } from '../base/errors.js';

export const STATES = ['pending', 'running', 'done'] as const;
export type State = (typeof STATES)[number];

export interface StateChange {
  state: State;
  ts: string;
}

/** Checks that a task may move to `next`, and returns its duration when that ends it. */
export function checkStateChange(
  task: string,
  history: readonly StateChange[],
  next: StateChange,
): number | undefined {
  const reached = STATES.findLast((state) => history.some((change) => change.state === state));
  if (reached === 'done') {
    throw new UserError(`Task "${task}" is done, and done is final. Give new work another name.`);
  }
  if (reached && STATES.indexOf(next.state) <= STATES.indexOf(reached)) {
    throw new UserError(
      `Task "${task}" is ${reached} and cannot move to ${next.state}. ` +
        'States only move forward: pending, running, done.',
    );
  }
  const start = history.find((change) => change.state === 'running');
  return start && Math.max(0, Date.parse(next.ts) - Date.parse(start.ts));
}
