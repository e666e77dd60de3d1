import {
  NEVER_ENDED,
  fromSeconds,
  fullName,
  outcomes,
  paragraphs,
  sourceAt,
  type Failure,
  type TestResult,
} from '../model.js';
import { child, sumOf, type Element, type XmlFormat } from './element.js';

const FAILURES = ['failure', 'error'];
/** Surefire's further attempts, of a test that never passed and of one that did. */
const RERUNS = ['rerunFailure', 'rerunError'];
const FLAKES = ['flakyFailure', 'flakyError', 'rerun'];
const PRINTED = ['system-out', 'system-err'];

/** Of `status` and `result`, which GoogleTest, Bazel and CTest write. Others mean that it ran. */
const STATES = outcomes({
  failed: 'fail failed failure error errored timeout timedout broken crashed',
  unfinished: 'interrupted cancelled aborted running',
  skipped: 'notrun disabled skip skipped ignored suppressed filtered pending untested',
});

/** `com.acme.Cart`, `test/cart.js`: a name that needs no suite before it. */
const QUALIFIED = /^[^\s./\\:]*[./\\:]\S+$/;

export const junit: XmlFormat = {
  name: 'JUnit XML',
  roots: ['testsuites', 'testsuite'],
  keeps: [...FAILURES, ...RERUNS, ...FLAKES, ...PRINTED, 'skipped', 'stackTrace'],
  read(results) {
    const tests = results.tests();
    const failuresBefore: number[] = [];
    /** Bazel's entry for a whole target fails with only an exit code. Its log follows in the suite. */
    let awaitingLog: TestResult | undefined;
    let suitesMs = 0;

    function flush(suite?: Element): void {
      if (awaitingLog) tests.add({ ...awaitingLog, trace: suite && printedIn(suite) });
      awaitingLog = undefined;
    }

    function closeCase(element: Element): void {
      flush();
      const test = testOf(element);
      const isAlone = element.parent?.attributes.tests === '1';
      const shown = element.children.filter(isAttempt).length;
      if (test.outcome === 'failed' && !test.trace && isAlone && shown === 1) awaitingLog = test;
      else tests.add(test, shown || undefined);
    }

    function closeSuite(suite: Element): void {
      flush(suite);
      const { name, time, file } = suite.attributes;
      const label = name ? `the suite "${name}"` : 'the run';
      for (const failure of named(suite, FAILURES)) {
        const heading = `${name ?? 'The run'} failed outside its tests`;
        tests.error({ name: heading, owner: file ?? name, ...textsOf([failure]) });
      }
      tests.claim(sumOf(suite, ['failures', 'errors']), failuresBefore.pop() ?? 0, label);
      if (!suite.parent) tests.took(fromSeconds(time) || suitesMs);
      else if (!suite.parent.parent) suitesMs += fromSeconds(time) || 0;
    }

    return {
      open(element) {
        if (isSuite(element)) failuresBefore.push(tests.failures);
      },
      close(element) {
        if (element.name === 'testcase') closeCase(element);
        else if (isSuite(element)) closeSuite(element);
      },
      end: flush,
    };
  },
};

function isSuite({ name }: Element): boolean {
  return name === 'testsuite' || name === 'testsuites';
}

function isAttempt({ name }: Element): boolean {
  return FAILURES.includes(name) || RERUNS.includes(name) || FLAKES.includes(name);
}

function named({ children }: Element, names: readonly string[]): Element[] {
  return children.filter(({ name }) => names.includes(name));
}

function testOf(element: Element): TestResult {
  const { time, status, result, file, line, classname } = element.attributes;
  const test: TestResult = {
    name: nameOf(element),
    outcome: 'passed',
    durationMs: fromSeconds(time),
    source: sourceAt(file, line),
    owner: classname ?? element.parent?.attributes.file,
  };
  const states = [result, status].map((word) => word && STATES.get(word.toLowerCase()));
  if (element.children.length === 0 && !states.some(Boolean)) return test;

  const skipped = child(element, 'skipped');
  const finals = named(element, FAILURES);
  const failures = finals.length > 0 ? finals : named(element, RERUNS);
  // Node writes the failure of a test that is marked as still to do, and lets the run pass.
  const isExcused = skipped?.attributes.type === 'todo';
  const isUnfinished = states.includes('unfinished');
  if ((failures.length > 0 && !isExcused) || isUnfinished || states.includes('failed')) {
    const { message, trace } = textsOf(failures);
    return {
      ...test,
      outcome: 'failed',
      message: message || (isUnfinished ? NEVER_ENDED : undefined),
      trace: trace || printedIn(element),
    };
  }
  if (skipped || states.includes('skipped')) {
    return { ...test, outcome: 'skipped', message: skipped?.attributes.message ?? skipped?.text };
  }
  const flakes = named(element, FLAKES);
  return flakes.length > 0 ? { ...test, outcome: 'flaky', ...textsOf(flakes) } : test;
}

/** The first message leads. Those of later failures stand with their traces. */
function textsOf(failures: readonly Element[]): Pick<Failure, 'message' | 'trace'> {
  const traces = failures.map((failure, at) => {
    const { message = '' } = failure.attributes;
    const trace = child(failure, 'stackTrace')?.text ?? failure.text;
    return at === 0 || trace.includes(message) ? trace : paragraphs([message, trace]);
  });
  const trace = paragraphs([...new Set(traces)]);
  const { message, type } = failures[0]?.attributes ?? {};
  return { message: message || (trace ? undefined : type), trace };
}

function printedIn(element: Element): string {
  return paragraphs(named(element, PRINTED).map(({ text }) => text));
}

/** `com.acme.CartTest.discount`, or `cart › prices › adds up` where no class says it all. */
function nameOf(element: Element): string {
  const name = element.attributes.name?.trim() ?? '';
  const given = element.attributes.classname?.trim() ?? '';
  // Node's runner has given every test the class "test".
  const owner = given === 'test' ? '' : given;
  const own = withOwner(name, owner);
  // PHPUnit, which writes `class` too, nests suites that only repeat it.
  if (QUALIFIED.test(owner) || element.attributes.class) return own;

  const suites: string[] = [];
  for (let at = element.parent; at; at = at.parent) {
    const suite = at.name === 'testsuite' && at.attributes.name?.trim();
    if (suite) suites.unshift(suite);
  }
  // A single suite around a class is mostly named after the tool.
  if (owner && suites.length < 2) return own;
  return fullName([...suites.filter((suite) => !isIn(suite, own)), own]);
}

function withOwner(name: string, owner: string): string {
  if (owner === '' || isIn(owner, name)) return name;
  const isMethod = /^\w+(?:$|[[(/])/.test(name) && /^(?:[A-Z]\w*|\w+(?:[.$]\w+)+)$/.test(owner);
  return isMethod ? `${owner}.${name}` : fullName([owner, name]);
}

/** Whether a name begins or ends with a part, as a word of its own. */
function isIn(part: string, name: string): boolean {
  if (name.startsWith(part)) return !/\w/.test(name.charAt(part.length));
  return name.endsWith(` ${part}`);
}
