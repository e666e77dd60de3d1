import type { JsonObject } from '../../../base/json.js';
import { extended } from '../failure.js';
import { asString } from '../json/values.js';
import { NEVER_ENDED, fromSeconds, fullName, outcomes, paragraphs } from '../model.js';
import type { Results } from '../results.js';
import type { Tests } from '../tests.js';
import type { LineFormat, LineReader } from './parser.js';

const NAME = 'output of go test';
const KEYS = [
  'Time',
  'Action',
  'Package',
  'Test',
  'Elapsed',
  'Output',
  'OutputType',
  'ImportPath',
  'FailedBuild',
];
const ACTION = /^(?:start|run|pause|cont|pass|bench|fail|output|skip|build-output|build-fail)$/;
const ENDINGS = outcomes({ passed: 'pass bench', failed: 'fail', skipped: 'skip' });
/** The lines that Go puts around a test's own. */
const FRAMING =
  /^\s*(?:=== [A-Z]+ |--- (?:PASS|FAIL|SKIP|BENCH): |(?:PASS|FAIL)\n|(?:ok {2}|FAIL|\? {3})\t)/;

// Before Go 1.24, the errors of a build are plain text among the JSON.
/** `# example.com/shop [example.com/shop.test]`, above the compiler's errors. */
const BUILD_HEADING = /^# \S+(?: \[\S+\])?$/;
const BUILD_FAILED = /^FAIL\t(\S+) \[(?:build|setup) failed\]/;
/** A heading, and the compiler's lines under it. */
const BUILD_ERRORS = /^# \S+(?: \[\S+\])?\n(?:(?:\S+:\d|[\t ]|# |note: |\S+\.\w+: ).*\n){0,40}/;
const AFTER_BUILD_ERRORS = /^(?:\{"(?:Time|Action)":|FAIL\t\S+ \[)/;

export const goTest: LineFormat = {
  name: NAME,
  recognises: ({ keys, get }) =>
    ACTION.test(asString(get('Action')) ?? '') &&
    keys.every((key) => KEYS.includes(key)) &&
    ['Package', 'Test', 'ImportPath'].some((key) => keys.includes(key)),
  begins(text) {
    if (BUILD_FAILED.test(text)) return 'yes';
    const errors = BUILD_ERRORS.exec(text)?.[0];
    if (errors === undefined) return 'no';
    if (errors === text) return 'perhaps';
    return AFTER_BUILD_ERRORS.test(text.slice(errors.length)) ? 'yes' : 'no';
  },
  read: (results) => new GoReader(results),
};

interface Running {
  output: string;
  isPaused?: boolean;
  /** A test fails with each of its subtests, which is not told again. */
  hasFailedSubtest?: boolean;
}

interface Package {
  name: string;
  output: string;
  running: Map<string, Running>;
  hasFailure: boolean;
  isUnbuilt?: boolean;
}

class GoReader implements LineReader {
  private readonly tests: Tests;
  private readonly packages = new Map<string, Package>();
  /** What the compiler said, by the package that it was building. */
  private readonly builds = new Map<string, string>();
  private readonly failedBuilds = new Set<string>();
  private plainBuild?: string;

  constructor(private readonly results: Results) {
    this.tests = results.tests();
  }

  record(record: JsonObject): boolean {
    const action = asString(record.Action);
    if (action === undefined) return false;
    this.plainBuild = undefined;
    const output = asString(record.Output) ?? '';
    const built = asString(record.ImportPath);
    if (built !== undefined) {
      if (action === 'build-fail') this.failBuild(built, built);
      else this.addToBuild(built, output);
      return true;
    }
    const unit = this.packageOf(asString(record.Package) ?? '');
    const test = asString(record.Test);
    if (test !== undefined) this.inTest(unit, test, action, record);
    else if (ENDINGS.has(action)) this.endPackage(unit, action, record);
    else if (BUILD_FAILED.test(output)) unit.isUnbuilt = true;
    else if (!FRAMING.test(output)) unit.output = extended(unit.output, output);
    return true;
  }

  text(text: string): boolean {
    const failed = BUILD_FAILED.exec(text)?.[1];
    if (failed !== undefined) this.failPlainBuild(failed);
    else if (BUILD_HEADING.test(text)) this.plainBuild = text.slice(2);
    else if (this.plainBuild !== undefined && /^\s|\.\w+:\d+/.test(text)) {
      this.addToBuild(this.plainBuild, `${text}\n`);
    } else return false;
    return true;
  }

  end(): void {
    for (const unit of this.packages.values()) {
      this.results.broken(NAME, 'cut off');
      this.endUnfinished(unit);
    }
  }

  private packageOf(name: string): Package {
    let unit = this.packages.get(name);
    if (!unit) {
      this.packages.set(name, (unit = { name, output: '', running: new Map(), hasFailure: false }));
    }
    return unit;
  }

  private inTest(unit: Package, name: string, action: string, record: JsonObject): void {
    if (action === 'run') unit.running.set(name, { output: '' });
    const test = unit.running.get(name);
    const ending = ENDINGS.get(action);
    const output = asString(record.Output) ?? '';
    if (ending && ending !== 'unfinished') this.endTest(unit, name, ending, record);
    else if (test && (action === 'pause' || action === 'cont')) test.isPaused = action === 'pause';
    else if (!FRAMING.test(output)) (test ?? unit).output = extended((test ?? unit).output, output);
  }

  private endTest(
    unit: Package,
    name: string,
    outcome: 'passed' | 'failed' | 'skipped' | 'flaky',
    { Elapsed, message }: JsonObject,
  ): void {
    const { output, hasFailedSubtest } = unit.running.get(name) ?? { output: '' };
    unit.running.delete(name);
    if (outcome === 'failed') {
      unit.hasFailure = true;
      for (const { index } of name.matchAll(/\//g)) {
        const parent = unit.running.get(name.slice(0, index));
        if (parent) parent.hasFailedSubtest = true;
      }
      if (hasFailedSubtest && output.trim() === '') return;
    }
    this.tests.add({
      name: fullName([unit.name, name]),
      outcome,
      message: paragraphs([asString(message), output]),
      durationMs: fromSeconds(Elapsed),
      owner: unit.name,
    });
  }

  private endPackage(unit: Package, action: string, { Elapsed, FailedBuild }: JsonObject): void {
    this.packages.delete(unit.name);
    this.tests.took(fromSeconds(Elapsed));
    // A benchmark that went well has no event for its end.
    for (const name of unit.running.keys()) {
      if (action === 'pass' && name.startsWith('Benchmark')) this.endTest(unit, name, 'passed', {});
    }
    this.endUnfinished(unit);
    if (action !== 'fail' || this.failedBuilds.has(asString(FailedBuild) ?? '')) return;
    if (unit.isUnbuilt) return this.failPlainBuild(unit.name);
    if (unit.hasFailure && !/^(?:panic|fatal error): /m.test(unit.output)) return;
    const name = `${unit.name || 'The run'} failed outside its tests`;
    this.tests.error({ name, message: unit.output, owner: unit.name });
  }

  /** After a panic or a time-out. The innermost tests first, and those that only waited as skipped. */
  private endUnfinished(unit: Package): void {
    const unfinished = [...unit.running].reverse();
    const hasCulprit = unit.hasFailure || unfinished.some(([, { isPaused }]) => !isPaused);
    for (const [name, test] of unfinished) {
      const isVictim = test.isPaused && hasCulprit;
      if (!isVictim && !test.hasFailedSubtest) {
        [test.output, unit.output] = [test.output + unit.output, ''];
      }
      this.endTest(unit, name, isVictim ? 'skipped' : 'failed', { message: NEVER_ENDED });
    }
  }

  private addToBuild(path: string, output: string): void {
    if (BUILD_HEADING.test(output.trimEnd())) return;
    this.builds.set(path, extended(this.builds.get(path) ?? '', output));
  }

  /** Plain text does not say which package's errors made which fail. Its own are the best guess. */
  private failPlainBuild(name: string): void {
    const paths = [...this.builds.keys()];
    this.failBuild(name, paths.find((path) => path.split(' ')[0] === name) ?? paths[0] ?? name);
  }

  private failBuild(spelled: string, path: string): void {
    const [name] = spelled.split(' ');
    this.failedBuilds.add(path);
    this.tests.error({
      name: `${name} did not build`,
      message: this.builds.get(path),
      owner: name,
    });
    this.builds.delete(path);
  }
}
