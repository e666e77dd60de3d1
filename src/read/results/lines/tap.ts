// Reads the Test Anything Protocol. A "point" is TAP's word for an `ok` or `not ok` line.
import { appendOutput } from '../failure.js';
import type { Results } from '../results.js';
import type { Tests } from '../tests.js';
import type { LineFormat, LineReader } from './parser.js';
import { Plans } from './tap-plan.js';
import { parsePoint, unescapeName, type Point } from './tap-point.js';
import { recogniseTap } from './tap-start.js';
import { SubtestTree } from './tap-subtests.js';

const NAME = 'TAP';
const VERSION = /^K?TAP version \d+$/;
const PLAN = /^1\.\.(\d+)\s*(?:#.*)?$/s;
const SUBTEST = /^# Subtest(?::(.*))?$/s;
/** The totals at the end: `# fail 2`, `# Looks like you failed 1 test of 4.` */
const TOTAL =
  /^# (?:(tests|suites|pass|fail|cancelled|skip|skipped|todo|duration_ms) +([\d.]+)$|Looks like )/;
const COLOR = /\x1b\[[\d;]+m/g;

export const tap: LineFormat = {
  name: NAME,
  recognisesText: recogniseTap,
  createReader: (results) => new TapReader(results),
};

/** One run of TAP, from its first line to its last. An input may hold several. */
interface Run {
  hasBegun?: boolean;
  hasBailedOut?: boolean;
  plans: Plans;
  statedFailures?: number;
  failuresAtStart: number;
}

class TapReader implements LineReader {
  private readonly tests: Tests;
  private readonly tree: SubtestTree;
  private run: Run;
  /** The last point, for as long as its YAML block or its diagnostics may still follow. */
  private point?: Point;
  /** The indent of the `---` that began the open YAML block. */
  private yamlIndent?: number;
  private yamlKeyIndent = 0;
  /** Points that end in `{`. Their subtests follow them, so they are reported at their `}`. */
  private readonly openBraces: Point[] = [];

  constructor(private readonly results: Results) {
    this.tests = results.tests();
    this.tree = new SubtestTree(this.tests);
    this.run = this.createRun();
  }

  readText(line: string): boolean {
    const text = line.replace(COLOR, '').trim();
    const indent = line.length - line.trimStart().length;
    return (
      this.readYaml(line, text, indent) ||
      this.readStructure(text, indent) ||
      this.readDiagnostic(line, text)
    );
  }

  end(): void {
    this.endRun();
  }

  private readYaml(line: string, text: string, indent: number): boolean {
    const { point, yamlIndent } = this;
    if (!point) return false;
    if (yamlIndent === undefined) {
      if (text !== '---' || indent <= point.indent || point.yaml || point.diagnostics.trim()) {
        return false;
      }
      this.yamlIndent = indent;
    } else if (text === '...' && indent === yamlIndent) {
      this.yamlIndent = undefined;
      if (!point.endsInBrace) this.finishPoint(0);
    } else if (text === '' || indent >= yamlIndent) {
      // tape indents the keys further than the dashes.
      if (point.yaml === '') this.yamlKeyIndent = indent;
      point.yaml = appendOutput(
        point.yaml,
        `${line.slice(Math.min(indent, this.yamlKeyIndent))}\n`,
      );
    } else {
      this.yamlIndent = undefined;
      return false;
    }
    return true;
  }

  private readStructure(text: string, indent: number): boolean {
    const point = parsePoint(text, indent);
    // Subtests are indented by four. At other indents, an `ok` without a number is just text.
    if (point && (indent % 4 === 0 || point.number !== undefined)) this.addPoint(point);
    else if (PLAN.test(text)) this.addPlan(parseInt(text.slice('1..'.length)), indent);
    else if (SUBTEST.test(text)) {
      this.finishPoint(indent);
      this.tree.open(indent, unescapeName(SUBTEST.exec(text)?.[1] ?? ''));
    } else if (VERSION.test(text)) {
      if (indent === 0 && this.run.hasBegun) this.endRun();
    } else if (text.startsWith('Bail out!')) this.bailOut(text.slice('Bail out!'.length).trim());
    else return text === '}' && this.closeBrace(indent);
    return true;
  }

  private readDiagnostic(line: string, text: string): boolean {
    const { point } = this;
    const total = TOTAL.exec(text);
    if (total) {
      this.finishPoint(0);
      if (total[1] === 'fail') this.run.statedFailures = Number(total[2]);
      if (total[1] === 'duration_ms') this.tests.addRunDuration(Number(total[2]));
      return true;
    }
    const isComment = text.startsWith('#');
    const content = isComment ? text.replace(/^# ?/, '') : line;
    if (point && !point.isOk && (isComment || /^\s|^$/.test(line))) {
      point.diagnostics = appendOutput(point.diagnostics, `${content}\n`);
      return true;
    }
    if (!isComment) return text.startsWith('pragma ');
    this.finishPoint(0);
    this.tree.addComment(content);
    return true;
  }

  private addPoint(point: Point): void {
    this.finishPoint(point.indent);
    if (point.indent === 0) {
      const { top } = this.run.plans;
      const isRunOver = top.planned === top.count || this.run.hasBailedOut;
      // `prove -v` prints `ok` after each file, and then numbers the next file's points from 1.
      if (isRunOver && point.isOk && point.number === undefined && point.name === '') return;
      if (point.number === 1 && (top.hasFirstPoint || isRunOver)) this.endRun();
    }
    this.run.plans.moveTo(point.indent).add(point.number);
    this.run.hasBegun = true;
    this.point = point;
  }

  private addPlan(count: number, indent: number): void {
    this.finishPoint(indent);
    if (indent === 0 && this.run.plans.top.planned !== undefined) this.endRun();
    this.run.plans.moveTo(indent).planned = count;
    this.run.hasBegun ||= indent === 0;
  }

  private bailOut(message: string): void {
    this.finishPoint(0);
    // A subtest's bail-out is repeated at each depth above it.
    if (!this.run.hasBailedOut) this.tests.addError({ name: 'The test run bailed out', message });
    this.run.hasBailedOut = true;
  }

  /** Returns false if no point is waiting for a `}`. */
  private closeBrace(indent: number): boolean {
    if (this.openBraces.at(-1)?.indent !== indent && !this.point?.endsInBrace) return false;
    const isEmptyBlock = this.point?.endsInBrace && this.point.indent === indent;
    this.finishPoint(indent);
    const parent = isEmptyBlock ? undefined : this.openBraces.pop();
    if (parent) this.report(parent);
    return true;
  }

  /** Called when a line at `indent` begins something else, so that the last point is complete. */
  private finishPoint(indent: number): void {
    const { point } = this;
    this.point = this.yamlIndent = undefined;
    if (point?.endsInBrace && indent > point.indent) {
      this.openBraces.push(point);
      this.tree.open(point.indent, point.name);
    } else if (point) this.report(point);
  }

  private report(point: Point): void {
    this.tree.report(point, this.run.plans.top.count);
  }

  private endRun(): void {
    const { results, tests, run } = this;
    const isInYaml = this.yamlIndent !== undefined;
    // A name may end in `{` too, so only one that follows a time is sure to open a block.
    const hasOpenedBlock = this.point?.endsInBrace && this.point.durationMs !== undefined;
    this.finishPoint(0);
    const isInSubtest = this.openBraces.length > 0 || this.tree.isInSubtest;
    for (const parent of this.openBraces.splice(0).reverse()) this.report(parent);

    const top = run.plans.moveTo(0);
    const { hasBailedOut, statedFailures, failuresAtStart } = run;
    const { subtestMismatch } = run.plans;
    const mismatch = top.describeMismatch();
    if (!hasBailedOut && top.planned === undefined) {
      results.markDamaged(NAME, 'cut off (it has no plan)');
    } else if (!hasBailedOut && mismatch) {
      const name = `${results.out.file}: the plan ${mismatch}`;
      tests.addError({ name, message: this.tree.comments.join('\n') });
    } else if (!hasBailedOut && (isInYaml || isInSubtest || hasOpenedBlock)) {
      results.markDamaged(NAME, 'cut off');
    } else if (subtestMismatch && tests.failureCount === failuresAtStart) {
      tests.addError({ name: `${results.out.file}: the plan of a subtest ${subtestMismatch}` });
    }
    if (tests.failureCount === failuresAtStart) {
      tests.checkFailureCount(statedFailures, failuresAtStart);
    }
    this.run = this.createRun();
  }

  private createRun(): Run {
    return { plans: new Plans(), failuresAtStart: this.tests.failureCount };
  }
}
