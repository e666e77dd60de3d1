// A TAP plan, such as `1..3`, states how many test points (`ok` and `not ok` lines) there are.
import { formatCount, plural } from '../../../base/words.js';

/** Compares the points at one depth with their plan. The points may come in any order. */
class PlanCheck {
  planned?: number;
  count = 0;
  private lowestMissing = 1;
  private readonly seenOutOfOrder = new Set<number>();

  /** A point without a number is numbered by its position. */
  add(number: number | undefined): void {
    this.count++;
    this.seenOutOfOrder.add(number ?? this.count);
    while (this.seenOutOfOrder.delete(this.lowestMissing)) this.lowestMissing++;
  }

  get hasFirstPoint(): boolean {
    return this.lowestMissing > 1;
  }

  /** Completes the sentence "the plan …". Undefined if the points fit, or if there is no plan. */
  describeMismatch(): string | undefined {
    const { planned, count, lowestMissing } = this;
    if (planned === undefined || (count === planned && lowestMissing > planned)) return undefined;
    const problem =
      count === planned
        ? `test ${formatCount(lowestMissing)} is missing`
        : `${formatCount(count)} ran`;
    return `is ${plural(planned, 'test')}, but ${problem}`;
  }
}

/** The plans of one run and of its open subtests. */
export class Plans {
  readonly top = new PlanCheck();
  /** The mismatch of the first subtest whose points did not fit its plan. */
  subtestMismatch?: string;
  private readonly byIndent = new Map([[0, this.top]]);

  /** Ends the subtests that are indented further, and returns the check for this indent. */
  moveTo(indent: number): PlanCheck {
    const { byIndent } = this;
    for (const [openIndent, check] of byIndent) {
      if (openIndent <= indent) continue;
      this.subtestMismatch ??= check.describeMismatch();
      byIndent.delete(openIndent);
    }
    const check = byIndent.get(indent) ?? new PlanCheck();
    byIndent.set(indent, check);
    return check;
  }
}
