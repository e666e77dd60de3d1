// What one <testcase> says: the test's name, and how it ended.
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
import { child, type Element } from './element.js';

export const FAILURES = ['failure', 'error'];
/** Surefire's further attempts, of a test that never passed and of one that did. */
const RERUNS = ['rerunFailure', 'rerunError'];
const FLAKES = ['flakyFailure', 'flakyError', 'rerun'];
const PRINTED = ['system-out', 'system-err'];

/** The elements that say how a test ended, and why. */
export const TELLING = [...FAILURES, ...RERUNS, ...FLAKES, ...PRINTED, 'skipped', 'stackTrace'];
/** The other children of a test that are known to say nothing of how it ended. */
const NEUTRAL =
  /^(?:propert(?:y|ies)|attachments?|meta(?:data)?|std(?:out|err)|steps?|tags?|description)$/i;
/** Of `status` and `result`, which GoogleTest, Bazel, CTest and others write. */
const STATES = outcomes({
  passed: 'run completed executed pass passed ok success successful succeeded xfail',
  failed: 'fail failed failure error errored timeout timedout broken crashed panicked',
  unfinished: 'interrupted cancelled aborted running',
  skipped: 'notrun disabled skip skipped ignored suppressed filtered pending untested inconclusive',
});
/** `com.acme.Cart`, `test/cart.js`: a name that needs no suite before it. */
const QUALIFIED = /^[^\s./\\:]*[./\\:]\S+$/;

export function isUnknownChild({ name, parent }: Element): boolean {
  return parent?.name === 'testcase' && !TELLING.includes(name) && !NEUTRAL.test(name);
}

export function isAttempt({ name }: Element): boolean {
  return FAILURES.includes(name) || RERUNS.includes(name) || FLAKES.includes(name);
}

export function named({ children }: Element, names: readonly string[]): Element[] {
  return children.filter(({ name }) => names.includes(name));
}

export function testOf(element: Element): TestResult {
  const { time, status, result, file, line, classname } = element.attributes;
  const test: TestResult = {
    name: nameOf(element),
    outcome: 'passed',
    durationMs: fromSeconds(time),
    source: sourceAt(file, line),
    owner: classname ?? element.parent?.attributes.file,
  };
  const states = [result, status].map((word) => word && STATES.get(word.toLowerCase()));

  const skipped = child(element, 'skipped');
  const finals = named(element, FAILURES);
  const failures = finals.length > 0 ? finals : named(element, RERUNS);
  // Node writes the failure of a test that is marked as still to do, and lets the run pass.
  const isExcused = skipped?.attributes.type === 'todo';
  const isUnfinished =
    states.includes('unfinished') || (isNameless(element) && failures.length === 0);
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
    const message = skipped?.attributes.message ?? skipped?.text;
    return couldNotStart(element, message)
      ? { ...test, outcome: 'failed', message, trace: printedIn(element) }
      : { ...test, outcome: 'skipped', message };
  }
  const flakes = named(element, FLAKES);
  return flakes.length > 0 ? { ...test, outcome: 'flaky', ...textsOf(flakes) } : test;
}

/** pytest names a test when it ends, so one that was interrupted has no name. */
function isNameless({ attributes }: Element): boolean {
  return attributes.name === undefined || (attributes.name === '' && !attributes.classname);
}

/**
 * CTest gives `notrun` both to a test that asked to be skipped and to one that it could not start,
 * and fails for the second. Only the reason tells them apart. GoogleTest adds a `result`.
 */
function couldNotStart({ attributes }: Element, reason: string | undefined): boolean {
  const isOfCTest = attributes.status === 'notrun' && attributes.result === undefined;
  return isOfCTest && Boolean(reason) && !/skip|disabled/i.test(reason ?? '');
}

/** A test without a known sign of failure has passed only if it has no unknown sign either. */
export function doubtAbout(
  { attributes }: Element,
  unknownChild: string | undefined,
): string | undefined {
  const word = [attributes.result, attributes.status].find(
    (each) => each && !STATES.has(each.toLowerCase()),
  );
  if (word) return `The outcome "${word}" is not one that we know`;
  return unknownChild && `The test holds <${unknownChild}>, whose meaning we do not know`;
}

/** The first message leads. Those of later failures stand with their traces. */
export function textsOf(failures: readonly Element[]): Pick<Failure, 'message' | 'trace'> {
  const traces = failures.map((failure, at) => {
    const { message = '' } = failure.attributes;
    const trace = child(failure, 'stackTrace')?.text ?? failure.text;
    return at === 0 || trace.includes(message) ? trace : paragraphs([message, trace]);
  });
  const trace = paragraphs([...new Set(traces)]);
  const { message, type } = failures[0]?.attributes ?? {};
  return { message: message || (trace ? undefined : type), trace };
}

export function printedIn(element: Element): string {
  return paragraphs(named(element, PRINTED).map(({ text }) => text));
}

/** `com.acme.CartTest.discount`, or `cart › prices › adds up` where no class says it all. */
function nameOf(element: Element): string {
  if (isNameless(element) && !element.attributes.classname) return '';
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
