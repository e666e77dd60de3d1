import { extended } from '../failure.js';
import { fullName, paragraphs } from '../model.js';
import type { Results } from '../results.js';
import type { Tests } from '../tests.js';
import type { LineFormat, LineReader } from './parser.js';
import { Plans } from './tap-plan.js';
import { durationOf, failureOf, pointOf, unescaped, type Point } from './tap-point.js';
import { tapBegins } from './tap-start.js';

const NAME = 'TAP';
const VERSION = /^K?TAP version \d+$/;
const PLAN = /^1\.\.(\d+)\s*(?:#.*)?$/s;
const SUBTEST = /^# Subtest(?::(.*))?$/s;
/** The totals at the end: `# fail 2`, `# Looks like you failed 1 test of 4.` */
const TOTAL =
  /^# (?:(tests|suites|pass|fail|cancelled|skip|skipped|todo|duration_ms) +([\d.]+)$|Looks like )/;
const COLOR = /\x1b\[[\d;]+m/g;
const MOST_COMMENTS = 60;

export const tap: LineFormat = {
  name: NAME,
  begins: tapBegins,
  read: (results) => new TapReader(results),
};

class TapReader implements LineReader {
  private readonly tests: Tests;
  private stream: Stream;
  /** The last point, while what stands under it may go on. */
  private point?: Point;
  private yamlIndent?: number;
  private keyIndent = 0;
  /** The names of the subtests that we are in. */
  private names: { indent: number; name: string }[] = [];
  /** Points that came before their subtests, and wait for their `}`. */
  private readonly openers: Point[] = [];
  /** For each depth at which tests have ended, whether one failed. */
  private readonly ended: { indent: number; hasFailed: boolean }[] = [];
  /** The comments since the last point, and the last of all, which is tape's name for a test. */
  private comments: string[] = [];
  private heading?: string;

  constructor(private readonly results: Results) {
    this.tests = results.tests();
    this.stream = newStream(this.tests.failures);
  }

  text(line: string): boolean {
    const text = line.replace(COLOR, '').trim();
    const indent = line.length - line.trimStart().length;
    return (
      this.readYaml(line, text, indent) ||
      this.readStructure(text, indent) ||
      this.readNote(line, text)
    );
  }

  end(): void {
    this.endStream();
  }

  private readYaml(line: string, text: string, indent: number): boolean {
    const { point, yamlIndent } = this;
    if (!point) return false;
    if (yamlIndent === undefined) {
      if (text !== '---' || indent <= point.indent || point.yaml || point.notes.trim()) {
        return false;
      }
      this.yamlIndent = indent;
    } else if (text === '...' && indent === yamlIndent) {
      this.yamlIndent = undefined;
      if (!point.mayOpen) this.finishPoint(0);
    } else if (text === '' || indent >= yamlIndent) {
      // tape indents the keys further than the dashes.
      if (point.yaml === '') this.keyIndent = indent;
      point.yaml = extended(point.yaml, `${line.slice(Math.min(indent, this.keyIndent))}\n`);
    } else {
      this.yamlIndent = undefined;
      return false;
    }
    return true;
  }

  private readStructure(text: string, indent: number): boolean {
    const point = pointOf(text, indent);
    // An indented `ok` without a number is more likely a word of some message.
    if (point && (indent % 4 === 0 || point.number !== undefined)) this.addPoint(point);
    else if (PLAN.test(text)) this.addPlan(parseInt(text.slice(3)), indent);
    else if (SUBTEST.test(text)) {
      this.finishPoint(indent);
      this.enter(indent, unescaped(SUBTEST.exec(text)?.[1] ?? ''));
    } else if (VERSION.test(text)) {
      if (indent === 0 && this.stream.hasBegun) this.endStream();
    } else if (text.startsWith('Bail out!')) {
      this.finishPoint(0);
      const message = text.slice('Bail out!'.length).trim();
      // A subtest's bail-out is repeated at each depth above it.
      if (!this.stream.hasBailed) this.tests.error({ name: 'The test run bailed out', message });
      this.stream.hasBailed = true;
    } else if (text === '}' && (this.openers.at(-1)?.indent === indent || this.point?.mayOpen)) {
      const isOwn = this.point?.mayOpen && this.point.indent === indent;
      this.finishPoint(indent);
      const opener = isOwn ? undefined : this.openers.pop();
      if (opener) this.report(opener);
    } else return false;
    return true;
  }

  private readNote(line: string, text: string): boolean {
    const { point } = this;
    const total = TOTAL.exec(text);
    if (total) {
      this.finishPoint(0);
      if (total[1] === 'fail') this.stream.claimed = Number(total[2]);
      if (total[1] === 'duration_ms') this.tests.took(Number(total[2]));
      return true;
    }
    const isComment = text.startsWith('#');
    const note = isComment ? text.replace(/^# ?/, '') : line;
    if (point && !point.isOk && (isComment || /^\s|^$/.test(line))) {
      point.notes = extended(point.notes, `${note}\n`);
      return true;
    }
    if (!isComment) return text.startsWith('pragma ');
    this.finishPoint(0);
    this.heading = note;
    if (this.comments.length < MOST_COMMENTS) this.comments.push(note);
    return true;
  }

  private addPoint(point: Point): void {
    this.finishPoint(point.indent);
    if (point.indent === 0) {
      const { top } = this.stream.plans;
      const isOver = top.plan === top.count || this.stream.hasBailed;
      // `prove -v` says `ok` after each file, and then numbers the next from 1.
      if (isOver && point.isOk && point.number === undefined && point.name === '') return;
      if (point.number === 1 && (top.hasFirst || isOver)) this.endStream();
    }
    this.stream.plans.at(point.indent).add(point.number);
    this.stream.hasBegun = true;
    this.point = point;
  }

  private addPlan(count: number, indent: number): void {
    this.finishPoint(indent);
    if (indent === 0 && this.stream.plans.top.plan !== undefined) this.endStream();
    this.stream.plans.at(indent).plan = count;
    this.stream.hasBegun ||= indent === 0;
  }

  private enter(indent: number, name: string): void {
    this.names = [...this.names.filter((each) => each.indent < indent), { indent, name }];
  }

  /** The last point is whole, since a line at `indent` has begun something else. */
  private finishPoint(indent: number): void {
    const { point } = this;
    this.point = this.yamlIndent = undefined;
    if (point?.mayOpen && indent > point.indent) {
      this.openers.push(point);
      this.enter(point.indent, point.name);
    } else if (point) this.report(point);
  }

  private report(point: Point): void {
    const { indent, isOk, excuse, yaml } = point;
    const hasFailed = !isOk && excuse === undefined;
    const below = this.ended.splice(this.ended.findLastIndex((each) => each.indent < indent) + 1);
    const subtests = below.filter((each) => each.indent > indent);
    this.ended.push({ indent, hasFailed: hasFailed || below.some((each) => each.hasFailed) });

    // Some announce a subtest at the depth of its parent, and some at that of its points.
    this.names = this.names.filter(
      (each) =>
        each.indent < indent || (each.indent === indent && indent > 0 && each.name !== point.name),
    );
    const suites = this.names.map(({ name }) => name);
    if (hasFailed && suites.length === 0 && /^operator: /m.test(yaml) && /^at: /m.test(yaml)) {
      suites.push(this.heading ?? '');
    }
    const name = fullName([
      ...suites,
      point.name || `Test ${point.number ?? this.stream.plans.top.count}`,
    ]);
    const comments = this.comments.splice(0).join('\n');
    const durationMs = durationOf(point);

    if (!hasFailed) {
      const outcome = excuse === undefined ? 'passed' : 'skipped';
      if (subtests.length === 0) this.tests.add({ name, outcome, message: excuse, durationMs });
      return;
    }
    const failure = { name, ...failureOf(point) };
    // Node gives what a file printed as it crashed in comments, before the point.
    if (/^exitCode: /m.test(yaml)) failure.message = paragraphs([comments, failure.message]);
    if (subtests.length === 0) this.tests.add({ ...failure, outcome: 'failed', durationMs });
    else if (
      !subtests.some((each) => each.hasFailed) ||
      /^failureType: '(?!subtests)/m.test(yaml)
    ) {
      this.tests.error({ ...failure, name: `${name} failed outside its tests` });
    }
  }

  private endStream(): void {
    const { results, tests, stream } = this;
    const isInYaml = this.yamlIndent !== undefined;
    const isOpening = this.point?.mayOpen && this.point.durationMs !== undefined;
    this.finishPoint(0);
    const isInSubtest = this.openers.length > 0 || (this.ended.at(-1)?.indent ?? 0) > 0;
    for (const opener of this.openers.splice(0).reverse()) this.report(opener);
    const top = this.stream.plans.at(0);
    const { hasBailed, claimed, before } = stream;
    const { subtestMismatch } = stream.plans;
    const mismatch = top.mismatch();
    if (!hasBailed && top.plan === undefined) results.broken(NAME, 'cut off (it has no plan)');
    else if (!hasBailed && mismatch) {
      const name = `${results.out.file}: the plan ${mismatch}`;
      tests.error({ name, message: this.comments.join('\n') });
    } else if (!hasBailed && (isInYaml || isInSubtest || isOpening)) {
      results.broken(NAME, 'cut off');
    } else if (subtestMismatch && tests.failures === before) {
      tests.error({ name: `${results.out.file}: the plan of a subtest ${subtestMismatch}` });
    }
    if (tests.failures === before) tests.claim(claimed, before);
    this.stream = newStream(tests.failures);
  }
}

/** One run of TAP, from its first line to its last. An input may hold several. */
interface Stream {
  hasBegun?: boolean;
  hasBailed?: boolean;
  plans: Plans;
  claimed?: number;
  /** The input's failures before it. */
  before: number;
}

function newStream(before: number): Stream {
  return { plans: new Plans(), before };
}
