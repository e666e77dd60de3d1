import { isoTime } from '../base/iso-time.js';
import type { JsonObject } from '../base/json.js';
import { randomId } from '../base/random-id.js';
import type { Level } from './level.js';
import type { State } from './task.js';

export interface Ci {
  repository?: string;
  sha?: string;
  /** In a pull request, this is its head branch. */
  branch?: string;
  pullRequest?: number;
  /** What started the run, such as `push`. */
  event?: string;
  runId?: string;
  attempt?: number;
  workflow?: string;
  job?: string;
  jobId?: string;
  matrix?: JsonObject;
  os?: string;
  step?: string;
}

export interface Source {
  file: string;
  line?: number;
}

/** After `infrastructure`, running it again may well pass. `access` lasts until a setting changes. */
export const CAUSE_KINDS = ['infrastructure', 'access'] as const;
export type CauseKind = (typeof CAUSE_KINDS)[number];

export function isCauseKind(value: unknown): value is CauseKind {
  return CAUSE_KINDS.includes(value as CauseKind);
}

/** A line of a failed command's output that says what broke. */
export interface Cause {
  text: string;
  source?: Source;
  /** Absent means the code. */
  kind?: CauseKind;
}

/** The cause finder lists no more than this, so a list this long may have left others out. */
export const MAX_CAUSES = 10;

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
  /** Ordered from most to least likely. */
  causes?: Cause[];
  output?: string;
  /** Set when the event is the result of one test. */
  test?: TestOutcome;
  /** The work was stopped from outside, so the code may not be to blame. */
  unfinished?: boolean;
  ci?: Ci;
}

/** The parts of an event that an input supplies. A draft with `v` is a complete, stored event. */
export interface Draft extends Partial<StatusEvent> {
  /** Candidates for `source`, such as stack frames. The first that is in the repository is used. */
  likelySources?: readonly Source[];
  /**
   * The line or fields that the level and other parts were inferred from. A view's `level` is
   * evaluated on them, and overrides the inferred level.
   */
  inferredFrom?: string | JsonObject;
  /**
   * A field whose value is not a known level, such as `level "audit"`. `isLevelKey` is set if its key can
   * only mean a level, unlike `status`.
   */
  unknownLevel?: { text: string; isLevelKey: boolean };
  /**
   * Set on lines that continue a record which was already printed, because the pipe paused between
   * them. Holds that record's level and its text so far.
   */
  continues?: { level?: Level; text: string };
  /** The component to use if the user did not give one. */
  defaultComponent?: string;
  /**
   * Computes further parts from the event after redaction, so that truncating a text cannot leave
   * half of a secret in it.
   */
  derive?: (event: StatusEvent) => Partial<Pick<StatusEvent, 'message' | 'causes' | 'data'>>;
}

/** Whether this is a passed or skipped test. It is stored, but only its file's summary is shown. */
export function isQuietTest({ test, level }: Draft): boolean {
  return (test === 'passed' || test === 'skipped') && level !== 'ERR' && level !== 'WARN';
}

/** The start of every line in an events file. */
export const EVENT_START = '{"v":1,"id":"';

/**
 * Whether a line starts like a stored event. This runs on every line, and `startsWith` is slower.
 */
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

/** Returns a function that completes a draft with an id, a time and the defaults. */
export function createEventBuilder(
  defaults: Defaults,
  now: () => number,
): (draft: Draft) => StatusEvent {
  const prefix = `${randomId()}-`;
  let serial = 0;

  return (draft) => {
    if (draft.v) return draft as StatusEvent;
    return {
      v: 1,
      id: draft.id ?? prefix + serial++,
      ts: draft.ts ?? isoTime(now()),
      level: draft.level ?? defaults.level,
      component:
        draft.component ??
        (defaults.isComponentGiven ? undefined : draft.defaultComponent) ??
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
