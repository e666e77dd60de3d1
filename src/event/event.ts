import { isoTime } from '../base/iso-time.js';
import type { JsonObject } from '../base/json.js';
import { randomId } from '../base/random-id.js';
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

/** A line of a failed command's output that says what broke. */
export interface Cause {
  text: string;
  source?: Source;
}

/** `flaky` is a test that passed on a rerun. */
export const TEST_OUTCOMES = ['passed', 'failed', 'skipped', 'flaky'] as const;
export type TestOutcome = (typeof TEST_OUTCOMES)[number];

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
  /** The likeliest first. */
  causes?: Cause[];
  output?: string;
  /** Set when the event is the result of one test. */
  test?: TestOutcome;
  /** The work was stopped from outside, so the code may not be to blame. */
  unfinished?: boolean;
  ci?: Ci;
}

/** What an input says of an event. A draft with `v` is a stored event, and whole already. */
export interface Draft extends Partial<StatusEvent> {
  /** Guesses, such as the frames of a trace. The first that is a file of the repository becomes `source`. */
  likelySources?: readonly Source[];
  /** The line or fields from which parts were inferred. A view's `level` sees them, and overrules ours. */
  inferredFrom?: string | JsonObject;
  /** A field that was not understood, as `level "audit"`. One that is `sure` can only be a level. */
  unknownLevel?: { text: string; sure: boolean };
  /** Set for lines that came after a pause in a pipe, when the record that they belong to was out. */
  continues?: { level?: Level; text: string };
  /** The component, unless the user gave one. */
  usualComponent?: string;
  /** Makes further parts from the redacted event. Text that is cut there cannot leave half a secret. */
  derive?: (event: StatusEvent) => Partial<Pick<StatusEvent, 'message' | 'causes' | 'data'>>;
}

/** A test that passed or was skipped. It is stored, and its file's summary speaks for it. */
export function isQuietTest({ test, level }: Draft): boolean {
  return (test === 'passed' || test === 'skipped') && level !== 'ERR' && level !== 'WARN';
}

/** How every stored line begins. */
export const EVENT_START = '{"v":1,"id":"';

/** Whether a line begins as ours do. It runs on every line of a log, and `startsWith` is slow in V8. */
export function isStoredEventLine(text: string, at = 0): boolean {
  return text.slice(at, at + EVENT_START.length) === EVENT_START;
}

export interface Defaults {
  level: Level;
  component: string;
  /** Whether the user chose `component`. */
  isComponentGiven?: boolean;
  type?: string;
  data?: JsonObject;
  ci?: Ci;
}

/** Returns the function that makes a draft whole. */
export function createStamper(
  defaults: Defaults,
  now: () => number,
): (draft: Draft) => StatusEvent {
  const prefix = `${randomId()}-`;
  let serial = 0;

  return (draft) => {
    if (draft.v) return draft as StatusEvent;
    return {
      v: 1,
      id: prefix + serial++,
      ts: draft.ts ?? isoTime(now()),
      level: draft.level ?? defaults.level,
      component:
        draft.component ??
        (defaults.isComponentGiven ? undefined : draft.usualComponent) ??
        defaults.component,
      message: draft.message ?? '',
      type: draft.type ?? defaults.type,
      data: defaults.data ? { ...defaults.data, ...draft.data } : draft.data,
      task: draft.task,
      state: draft.state,
      durationMs: draft.durationMs,
      source: draft.source,
      causes: draft.causes,
      output: draft.output,
      test: draft.test,
      unfinished: draft.unfinished,
      ci: defaults.ci,
    };
  };
}
