/** As many as any format shows. */
const MOST = 40;

export function longest<T extends { durationMs: number }>(tasks: readonly T[]): T[] {
  return tasks.toSorted((a, b) => b.durationMs - a.durationMs).slice(0, MOST);
}

/** Keeps the longest of any number of tasks, in flat memory. */
export class Longest<T extends { durationMs: number }> {
  tasks: T[] = [];
  private shortest = 0;

  admits(durationMs: number): boolean {
    return durationMs > this.shortest;
  }

  add(task: T): void {
    if (this.tasks.push(task) < 2 * MOST) return;
    this.tasks = longest(this.tasks);
    this.shortest = this.tasks.at(-1)?.durationMs ?? 0;
  }
}
