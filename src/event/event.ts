import type { JsonObject } from './json.js';
import type { Level } from './level.js';
import type { State } from './task.js';

export interface Ci {
  repository?: string;
  sha?: string;
  runId?: string;
  attempt?: number;
  workflow?: string;
  job?: string;
  jobId?: string;
  matrix?: JsonObject;
  step?: string;
}

export interface Source {
  file: string;
  line?: number;
}

export interface StatusEvent {
  v: 1;
  id: string;
  ts: string;
  level: Level;
  component: string;
  message: string;
  type?: string;
  data?: JsonObject;
  task?: string;
  state?: State;
  durationMs?: number;
  source?: Source;
  output?: string;
  ci?: Ci;
}

/** What an input says of an event. A draft with `v` is a stored event, and whole already. */
export type Draft = Partial<StatusEvent>;

/** How every stored line begins. */
export const EVENT_START = '{"v":1,"id":"';

export interface Defaults {
  level: Level;
  component: string;
  type?: string;
  data?: JsonObject;
  ci?: Ci;
}

export function randomId(): string {
  const half = (): string => Math.random().toString(36).slice(2, 8).padEnd(6, '0');
  return half() + half();
}

/** Returns the function that makes a draft whole. */
export function createStamper(
  defaults: Defaults,
  now: () => number,
): (draft: Draft) => StatusEvent {
  const prefix = `${randomId()}-`;
  let serial = 0;
  let lastTime = NaN;
  let lastStamp = '';

  function timestamp(): string {
    const time = now();
    if (time !== lastTime) lastStamp = new Date((lastTime = time)).toISOString();
    return lastStamp;
  }

  return (draft) => {
    if (draft.v) return draft as StatusEvent;
    return {
      v: 1,
      id: prefix + serial++,
      ts: draft.ts ?? timestamp(),
      level: draft.level ?? defaults.level,
      component: draft.component ?? defaults.component,
      message: draft.message ?? '',
      type: draft.type ?? defaults.type,
      data: defaults.data ? { ...defaults.data, ...draft.data } : draft.data,
      task: draft.task,
      state: draft.state,
      durationMs: draft.durationMs,
      source: draft.source,
      output: draft.output,
      ci: defaults.ci,
    };
  };
}
