// Works out where each job and its tasks lie on the timeline's axis.
import { checkMemory } from '../../../../system/memory.js';
import type { Leg } from '../../../leg.js';
import type { Task } from '../../../times.js';

const MAX_LANES = 3;
const MAX_TICKS = 6;
const ROUND_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600];
const ROUND_MS = [
  1,
  2,
  5,
  10,
  20,
  50,
  100,
  200,
  500,
  ...ROUND_SECONDS.map((seconds) => seconds * 1000),
];
const DAY_MS = 86_400_000;

/** One job on the timeline. */
export interface Track {
  leg: Leg;
  startMs: number;
  endMs: number;
  /** Failures first, then the longest. */
  tasks: Task[];
}

/** Each attempt starts at zero, so that the hours before a re-run do not count. */
export function buildTracks(legs: readonly Leg[]): Track[] {
  const origins = new Map<number, number>();
  for (const { attempt, start } of legs) {
    origins.set(attempt, Math.min(start, origins.get(attempt) ?? Infinity));
  }
  const failed = ({ event }: Task): number => Number(event.level === 'ERR');
  return legs.flatMap((leg) => {
    checkMemory();
    const origin = origins.get(leg.attempt) ?? 0;
    const tasks = leg.longestTasks.tasks
      .map((task) => ({ ...task, startMs: task.start === undefined ? 0 : task.start - origin }))
      .sort((a, b) => failed(b) - failed(a) || b.durationMs - a.durationMs);
    const times = [
      ...(leg.start < leg.end ? [leg.start - origin, leg.end - origin] : []),
      ...tasks.flatMap(({ startMs, durationMs }) => [startMs, startMs + durationMs]),
    ];
    if (times.length === 0) return [];
    return { leg, tasks, startMs: Math.min(...times), endMs: Math.max(...times) };
  });
}

/** Tasks that overlap by more than `toleranceMs` get separate lanes. If none is free, one is left out. */
export function assignLanes(tasks: readonly Task[], toleranceMs: number): Task[][] {
  const precedes = (a: Task, b: Task): boolean =>
    a.startMs + a.durationMs <= b.startMs + toleranceMs;
  const lanes: Task[][] = [[]];
  for (const task of tasks) {
    const free = lanes.find((lane) =>
      lane.every((other) => precedes(task, other) || precedes(other, task)),
    );
    if (free) free.push(task);
    else if (lanes.length < MAX_LANES) lanes.push([task]);
  }
  return lanes.map(sortByStart);
}

export function sortByStart(tasks: readonly Task[]): Task[] {
  return tasks.toSorted((a, b) => a.startMs - b.startMs);
}

/** A round interval that divides the axis into a few parts. */
export function tickInterval(totalMs: number): number {
  const minMs = totalMs / MAX_TICKS;
  return ROUND_MS.find((ms) => ms >= minMs) ?? Math.ceil(minMs / DAY_MS) * DAY_MS;
}
