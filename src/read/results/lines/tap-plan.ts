import { grouped, plural } from '../../../base/words.js';

/** Holds the points at one depth of TAP against their plan. They may come in any order. */
class PlanCheck {
  plan?: number;
  count = 0;
  /** The lowest number that has not come yet, and the higher ones that have. */
  private missing = 1;
  private readonly early = new Set<number>();

  /** A point without a number has that of its position. */
  add(number: number | undefined): void {
    this.count++;
    this.early.add(number ?? this.count);
    while (this.early.delete(this.missing)) this.missing++;
  }

  get hasFirst(): boolean {
    return this.missing > 1;
  }

  /** What does not fit the plan, if there is one. */
  mismatch(): string | undefined {
    const { plan, count, missing } = this;
    if (plan === undefined || (count === plan && missing > plan)) return undefined;
    const fault = count === plan ? `test ${grouped(missing)} is missing` : `${grouped(count)} ran`;
    return `is ${plural(plan, 'test')}, but ${fault}`;
  }
}

/** The plan of a run of TAP, and those of the subtests that are open. */
export class Plans {
  readonly top = new PlanCheck();
  /** That of the first subtest whose points did not fit its plan. */
  subtestMismatch?: string;
  private readonly byIndent = new Map([[0, this.top]]);

  /** The check for a line with this indent. The subtests that are indented further have ended. */
  at(indent: number): PlanCheck {
    const { byIndent } = this;
    for (const [depth, check] of byIndent) {
      if (depth <= indent) continue;
      this.subtestMismatch ??= check.mismatch();
      byIndent.delete(depth);
    }
    const check = byIndent.get(indent) ?? new PlanCheck();
    byIndent.set(indent, check);
    return check;
  }
}
