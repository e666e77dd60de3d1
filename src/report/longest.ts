/** No format shows more tasks than this. */
const MAX_TASKS = 40;

export function longest<T extends { durationMs: number }>(tasks: readonly T[]): T[] {
  return tasks.toSorted((a, b) => b.durationMs - a.durationMs).slice(0, MAX_TASKS);
}

/** Keeps the longest of any number of tasks, in constant memory. */
export class Longest<T extends { durationMs: number }> {
  tasks: T[] = [];
  private shortest = 0;

  wouldKeep(durationMs: number): boolean {
    return durationMs > this.shortest;
  }

  add(task: T): void {
    if (this.tasks.push(task) < 2 * MAX_TASKS) return;
    this.tasks = longest(this.tasks);
    this.shortest = this.tasks.at(-1)?.durationMs ?? 0;
  }
}
