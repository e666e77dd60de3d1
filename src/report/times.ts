import type { Leg, TimedEntry } from './leg.js';
import { longest } from './longest.js';

export interface Task extends TimedEntry {
  /** From the start of its attempt. */
  startMs: number;
}

export interface Times {
  durationMs?: number;
  /** The longest first. */
  timed: Task[];
  slowestTests: TimedEntry[];
}

/** Each attempt is timed by itself, so that the hours before a re-run do not count. */
export function measureTimes(legs: readonly Leg[]): Times {
  const spans = new Map<number, { start: number; end: number }>();
  for (const leg of legs.filter(({ start, end }) => start <= end)) {
    const { start, end } = spans.get(leg.attempt) ?? leg;
    spans.set(leg.attempt, { start: Math.min(start, leg.start), end: Math.max(end, leg.end) });
  }
  const timed = longest(legs.flatMap((leg) => leg.longestTasks.tasks)).map((task) => ({
    ...task,
    startMs: task.start === undefined ? 0 : task.start - (spans.get(task.leg.attempt)?.start ?? 0),
  }));
  const total = [...spans.values()].reduce((sum, { start, end }) => sum + end - start, 0);
  const slowestTests = longest(legs.flatMap((leg) => leg.longestTests.tasks));
  return { durationMs: total || undefined, timed, slowestTests };
}

export function drawBar(durationMs: number, longestMs: number): string {
  return '■'.repeat(Math.max(1, Math.round((durationMs / longestMs) * 12)));
}
