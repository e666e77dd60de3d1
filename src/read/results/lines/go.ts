import type { JsonObject } from '../../../base/json.js';
import type { TestOutcome } from '../../../event/event.js';
import { secondsToMs } from '../durations.js';
import { appendOutput } from '../failure.js';
import { asString } from '../json/values.js';
import { paragraphs } from '../model.js';
import { failedOutsideTests, joinNames } from '../names.js';
import { NEVER_ENDED, createOutcomeTable } from '../outcomes.js';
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
const OUTCOMES = createOutcomeTable({ passed: 'pass bench', failed: 'fail', skipped: 'skip' });
/** The status lines that Go prints around a test's own output. */
const STATUS_LINE =
  /^\s*(?:=== [A-Z]+ |--- (?:PASS|FAIL|SKIP|BENCH): |(?:PASS|FAIL)\n|(?:ok {2}|FAIL|\? {3})\t)/;

// Before Go 1.24, the errors of a build are plain text among the JSON.
/** `# example.com/shop [example.com/shop.test]`, above the compiler's errors. */
const BUILD_HEADING = /^# \S+(?: \[\S+\])?$/;
const BUILD_FAILED = /^FAIL\t(\S+) \[(?:build|setup) failed\]/;
/** A heading, and the compiler's lines under it. */
const BUILD_ERRORS = /^# \S+(?: \[\S+\])?\n(?:(?:\S+:\d|[\t ]|# |note: |\S+\.\w+: ).*\n){0,40}/;
const AFTER_BUILD_ERRORS = /^(?:\{"(?:Time|Action)":|FAIL\t\S+ \[)/;

/** The output of `go test -json`. */
export const goTest: LineFormat = {
  name: NAME,
  recognisesRecord: ({ keys, get }) =>
    ACTION.test(asString(get('Action')) ?? '') &&
    keys.every((key) => KEYS.includes(key)) &&
    ['Package', 'Test', 'ImportPath'].some((key) => keys.includes(key)),
  recognisesText(text) {
    if (BUILD_FAILED.test(text)) return 'yes';
    const errors = BUILD_ERRORS.exec(text)?.[0];
    if (errors === undefined) return 'no';
    if (errors === text) return 'undecided';
    return AFTER_BUILD_ERRORS.test(text.slice(errors.length)) ? 'yes' : 'no';
  },
  createReader: (results) => new GoReader(results),
};

interface RunningTest {
  output: string;
  isPaused?: boolean;
  /** A test fails whenever a subtest does. It is then reported only if it has output of its own. */
  hasFailedSubtest?: boolean;
}

interface Package {
  name: string;
  output: string;
  running: Map<string, RunningTest>;
  hasFailure: boolean;
  hasBuildFailed?: boolean;
}

class GoReader implements LineReader {
  private readonly tests: Tests;
  private readonly packages = new Map<string, Package>();
  /** The compiler's output, by the package that it was building. */
  private readonly buildOutputs = new Map<string, string>();
  private readonly failedBuilds = new Set<string>();
  /** The package whose build errors are being read as plain text. */
  private plainBuild?: string;

  constructor(private readonly results: Results) {
    this.tests = results.tests();
  }

  readRecord(record: JsonObject): boolean {
    const action = asString(record.Action);
    if (action === undefined) return false;
    this.plainBuild = undefined;
    const output = asString(record.Output) ?? '';
    const importPath = asString(record.ImportPath);
    if (importPath !== undefined) {
      if (action === 'build-fail') this.failBuild(importPath, importPath);
      else this.addBuildOutput(importPath, output);
      return true;
    }
    const pkg = this.getPackage(asString(record.Package) ?? '');
    const test = asString(record.Test);
    if (test !== undefined) this.readTestRecord(pkg, test, action, record);
    else if (OUTCOMES.has(action)) this.endPackage(pkg, action, record);
    else if (BUILD_FAILED.test(output)) pkg.hasBuildFailed = true;
    else if (!STATUS_LINE.test(output)) pkg.output = appendOutput(pkg.output, output);
    return true;
  }

  readText(text: string): boolean {
    const failed = BUILD_FAILED.exec(text)?.[1];
    if (failed !== undefined) this.failPlainBuild(failed);
    else if (BUILD_HEADING.test(text)) this.plainBuild = text.slice(2);
    else if (this.plainBuild !== undefined && /^\s|\.\w+:\d+/.test(text)) {
      this.addBuildOutput(this.plainBuild, `${text}\n`);
    } else return false;
    return true;
  }

  end(): void {
    for (const pkg of this.packages.values()) {
      this.results.markDamaged(NAME, 'cut off');
      this.endUnfinished(pkg);
    }
  }

  private getPackage(name: string): Package {
    let pkg = this.packages.get(name);
    if (!pkg) {
      pkg = { name, output: '', running: new Map(), hasFailure: false };
      this.packages.set(name, pkg);
    }
    return pkg;
  }

  private readTestRecord(pkg: Package, name: string, action: string, record: JsonObject): void {
    if (action === 'run') pkg.running.set(name, { output: '' });
    const test = pkg.running.get(name);
    const outcome = OUTCOMES.get(action);
    const output = asString(record.Output) ?? '';
    if (outcome && outcome !== 'unfinished') this.endTest(pkg, name, outcome, record);
    else if (test && (action === 'pause' || action === 'cont')) test.isPaused = action === 'pause';
    else if (!STATUS_LINE.test(output)) {
      const target = test ?? pkg;
      target.output = appendOutput(target.output, output);
    }
  }

  private endTest(
    pkg: Package,
    name: string,
    outcome: TestOutcome,
    { Elapsed, message }: JsonObject,
  ): void {
    const { output, hasFailedSubtest } = pkg.running.get(name) ?? { output: '' };
    pkg.running.delete(name);
    if (outcome === 'failed') {
      pkg.hasFailure = true;
      for (const { index } of name.matchAll(/\//g)) {
        const parent = pkg.running.get(name.slice(0, index));
        if (parent) parent.hasFailedSubtest = true;
      }
      if (hasFailedSubtest && output.trim() === '') return;
    }
    this.tests.add({
      name: joinNames([pkg.name, name]),
      outcome,
      message: paragraphs([asString(message), output]),
      durationMs: secondsToMs(Elapsed),
      owner: pkg.name,
    });
  }

  private endPackage(pkg: Package, action: string, { Elapsed, FailedBuild }: JsonObject): void {
    this.packages.delete(pkg.name);
    this.tests.addRunDuration(secondsToMs(Elapsed));
    // Go writes no record for the end of a benchmark that passed.
    for (const name of pkg.running.keys()) {
      if (action === 'pass' && name.startsWith('Benchmark')) this.endTest(pkg, name, 'passed', {});
    }
    this.endUnfinished(pkg);
    if (action !== 'fail' || this.failedBuilds.has(asString(FailedBuild) ?? '')) return;
    if (pkg.hasBuildFailed) return this.failPlainBuild(pkg.name);
    if (pkg.hasFailure && !/^(?:panic|fatal error): /m.test(pkg.output)) return;
    const name = failedOutsideTests(pkg.name || 'The run');
    this.tests.addError({ name, message: pkg.output, owner: pkg.name });
  }

  /**
   * Ends the tests that a panic or a timeout left running, innermost first. A paused test was only
   * waiting its turn, so it counts as skipped if another test can explain the failure.
   */
  private endUnfinished(pkg: Package): void {
    const unfinished = [...pkg.running].reverse();
    const isExplained = pkg.hasFailure || unfinished.some(([, { isPaused }]) => !isPaused);
    for (const [name, test] of unfinished) {
      const isSkipped = test.isPaused && isExplained;
      if (!isSkipped && !test.hasFailedSubtest) {
        // The panic is in the package's output. Give it to the first test that fails.
        test.output += pkg.output;
        pkg.output = '';
      }
      this.endTest(pkg, name, isSkipped ? 'skipped' : 'failed', { message: NEVER_ENDED });
    }
  }

  private addBuildOutput(path: string, output: string): void {
    if (BUILD_HEADING.test(output.trimEnd())) return;
    this.buildOutputs.set(path, appendOutput(this.buildOutputs.get(path) ?? '', output));
  }

  /** Plain text does not say whose errors broke a package. Use its own, or else the first package's. */
  private failPlainBuild(name: string): void {
    const paths = [...this.buildOutputs.keys()];
    this.failBuild(name, paths.find((path) => path.split(' ')[0] === name) ?? paths[0] ?? name);
  }

  private failBuild(target: string, path: string): void {
    const [name] = target.split(' ');
    this.failedBuilds.add(path);
    this.tests.addError({
      name: `${name} did not build`,
      message: this.buildOutputs.get(path),
      owner: name,
    });
    this.buildOutputs.delete(path);
  }
}
