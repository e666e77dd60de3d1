// Turns TAP's test points into tests. A subtest's points are indented, and come before the point of
// their parent. Only the leaves count as tests, so that no failure is counted twice.
import { paragraphs } from '../model.js';
import { failedOutsideTests, joinNames } from '../names.js';
import type { Tests } from '../tests.js';
import { readDuration, readFailure, type Point } from './tap-point.js';

const MAX_COMMENTS = 60;

export class SubtestTree {
  /** The comments since the last point that was reported. */
  readonly comments: string[] = [];
  /** tape writes the name of a test as a comment above its assertions. */
  private lastComment?: string;
  /** The subtests that are open, outermost first. */
  private parents: { indent: number; name: string }[] = [];
  /** For each depth at which points have been reported, whether one of them failed. */
  private readonly depths: { indent: number; hasFailed: boolean }[] = [];

  constructor(private readonly tests: Tests) {}

  /** Whether the last point was a subtest's, so that the point of its parent is still to come. */
  get isInSubtest(): boolean {
    return (this.depths.at(-1)?.indent ?? 0) > 0;
  }

  addComment(comment: string): void {
    this.lastComment = comment;
    if (this.comments.length < MAX_COMMENTS) this.comments.push(comment);
  }

  open(indent: number, name: string): void {
    this.parents = [...this.parents.filter((parent) => parent.indent < indent), { indent, name }];
  }

  /** `position` is used in the name of a point that has neither a name nor a number. */
  report(point: Point, position: number): void {
    const { indent, isOk, skipReason, yaml } = point;
    const hasFailed = !isOk && skipReason === undefined;
    const closed = this.depths.splice(
      this.depths.findLastIndex((each) => each.indent < indent) + 1,
    );
    const subtests = closed.filter((each) => each.indent > indent);
    this.depths.push({ indent, hasFailed: hasFailed || closed.some((each) => each.hasFailed) });

    const suites = this.closeParents(point);
    const isFromTape = hasFailed && /^operator: /m.test(yaml) && /^at: /m.test(yaml);
    if (isFromTape && suites.length === 0) suites.push(this.lastComment ?? '');
    const name = joinNames([...suites, point.name || `Test ${point.number ?? position}`]);
    const comments = this.comments.splice(0).join('\n');
    const durationMs = readDuration(point);

    if (!hasFailed) {
      const outcome = skipReason === undefined ? 'passed' : 'skipped';
      if (subtests.length === 0) this.tests.add({ name, outcome, message: skipReason, durationMs });
      return;
    }
    const failure = { name, ...readFailure(point) };
    // When a test file crashes, Node puts what it printed in comments above the point.
    if (/^exitCode: /m.test(yaml)) failure.message = paragraphs([comments, failure.message]);
    const hasOwnFailure =
      !subtests.some((each) => each.hasFailed) || /^failureType: '(?!subtests)/m.test(yaml);
    if (subtests.length === 0) this.tests.add({ ...failure, outcome: 'failed', durationMs });
    else if (hasOwnFailure) this.tests.addError({ ...failure, name: failedOutsideTests(name) });
  }

  /** Closes the subtests that a point ends, and returns the names of those that remain around it. */
  private closeParents({ indent, name }: Point): string[] {
    // Some tools indent `# Subtest` like the parent's point, and some like the subtest's own points.
    this.parents = this.parents.filter(
      (parent) =>
        parent.indent < indent || (parent.indent === indent && indent > 0 && parent.name !== name),
    );
    return this.parents.map((parent) => parent.name);
  }
}
