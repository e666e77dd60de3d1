// Reads one <testcase> of JUnit XML. The format has no standard, so this covers many tools' variants.
import { secondsToMs } from '../durations.js';
import { paragraphs, sourceAt, type Failure, type TestResult } from '../model.js';
import { joinNames } from '../names.js';
import { NEVER_ENDED, createOutcomeTable, describeUnknownOutcome } from '../outcomes.js';
import { findChild, findChildren, type Element } from './element.js';

export const FAILURE_ELEMENTS = ['failure', 'error'];
/** Surefire's elements for the reruns of a test that never passed. */
const RERUN_ELEMENTS = ['rerunFailure', 'rerunError'];
/** The failed attempts of a test that passed in the end. */
const FLAKY_ELEMENTS = ['flakyFailure', 'flakyError', 'rerun'];
const ATTEMPT_ELEMENTS = [...FAILURE_ELEMENTS, ...RERUN_ELEMENTS, ...FLAKY_ELEMENTS];
const OUTPUT_ELEMENTS = ['system-out', 'system-err'];
/** The elements that say how a test ended, and why. */
export const OUTCOME_ELEMENTS = [...ATTEMPT_ELEMENTS, ...OUTPUT_ELEMENTS, 'skipped', 'stackTrace'];
/** Other children of a test, which are known to have no bearing on its outcome. */
const METADATA_ELEMENT =
  /^(?:propert(?:y|ies)|attachments?|meta(?:data)?|std(?:out|err)|steps?|tags?|description)$/i;

/** The values of `status` and `result`, which GoogleTest, Bazel, CTest and others write. */
const OUTCOMES = createOutcomeTable({
  passed: 'run completed executed pass passed ok success successful succeeded xfail',
  failed: 'fail failed failure error errored timeout timedout broken crashed panicked',
  unfinished: 'interrupted cancelled aborted running',
  skipped: 'notrun disabled skip skipped ignored suppressed filtered pending untested inconclusive',
});
/** A class such as `com.acme.Cart` or `test/cart.js`, which is unique without the names of suites. */
const QUALIFIED_CLASS = /^[^\s./\\:]*[./\\:]\S+$/;

export function parseTestCase(element: Element): TestResult {
  const { time, status, result, file, line, classname } = element.attributes;
  const test: TestResult = {
    name: buildName(element),
    outcome: 'passed',
    durationMs: secondsToMs(time),
    source: sourceAt(file, line),
    owner: classname ?? element.parent?.attributes.file,
  };
  const stated = [result, status].map((word) => word && OUTCOMES.get(word.toLowerCase()));

  const skipped = findChild(element, 'skipped');
  const finalFailures = findChildren(element, FAILURE_ELEMENTS);
  const failures = finalFailures.length > 0 ? finalFailures : findChildren(element, RERUN_ELEMENTS);
  // Node writes the failure of a test that is marked as todo, but lets the run pass.
  const isTodo = skipped?.attributes.type === 'todo';
  const isUnfinished =
    stated.includes('unfinished') || (isNameless(element) && failures.length === 0);
  if ((failures.length > 0 && !isTodo) || isUnfinished || stated.includes('failed')) {
    const { message, trace } = mergeFailures(failures);
    return {
      ...test,
      outcome: 'failed',
      message: message || (isUnfinished ? NEVER_ENDED : undefined),
      trace: trace || readOutput(element),
    };
  }
  if (skipped || stated.includes('skipped')) {
    const message = skipped?.attributes.message ?? skipped?.text;
    return couldNotStart(element, message)
      ? { ...test, outcome: 'failed', message, trace: readOutput(element) }
      : { ...test, outcome: 'skipped', message };
  }
  const flakes = findChildren(element, FLAKY_ELEMENTS);
  return flakes.length > 0 ? { ...test, outcome: 'flaky', ...mergeFailures(flakes) } : test;
}

export function countFailedAttempts(element: Element): number {
  return findChildren(element, ATTEMPT_ELEMENTS).length;
}

export function isUnknownChild({ name, parent }: Element): boolean {
  return (
    parent?.name === 'testcase' && !OUTCOME_ELEMENTS.includes(name) && !METADATA_ELEMENT.test(name)
  );
}

/** Names a status or a child element that we do not know. Either may be a tool's way to fail a test. */
export function describeUnknownPart(
  { attributes }: Element,
  unknownChild: string | undefined,
): string | undefined {
  const word = [attributes.result, attributes.status].find(
    (each) => each && !OUTCOMES.has(each.toLowerCase()),
  );
  if (word) return describeUnknownOutcome(word);
  return unknownChild && `The test holds <${unknownChild}>, whose meaning we do not know`;
}

/** The message is the first failure's. The messages of later failures go above their traces. */
export function mergeFailures(failures: readonly Element[]): Pick<Failure, 'message' | 'trace'> {
  const traces = failures.map((failure, index) => {
    const { message = '' } = failure.attributes;
    const trace = findChild(failure, 'stackTrace')?.text ?? failure.text;
    return index === 0 || trace.includes(message) ? trace : paragraphs([message, trace]);
  });
  const trace = paragraphs([...new Set(traces)]);
  const { message, type } = failures[0]?.attributes ?? {};
  return { message: message || (trace ? undefined : type), trace };
}

/** What a test or a suite printed. */
export function readOutput(element: Element): string {
  return paragraphs(findChildren(element, OUTPUT_ELEMENTS).map(({ text }) => text));
}

/** pytest names a test when it ends, so one that was interrupted has no name. */
function isNameless({ attributes }: Element): boolean {
  return attributes.name === undefined || (attributes.name === '' && !attributes.classname);
}

/**
 * CTest writes `notrun` both for a test that asked to be skipped and for one that it could not start,
 * which fails the run. Only the reason tells them apart. GoogleTest's `notrun` comes with a `result`.
 */
function couldNotStart({ attributes }: Element, reason: string | undefined): boolean {
  const isFromCTest = attributes.status === 'notrun' && attributes.result === undefined;
  return isFromCTest && Boolean(reason) && !/skip|disabled/i.test(reason ?? '');
}

/** `com.acme.CartTest.discount`, or `cart › prices › adds up` if no class identifies the test. */
function buildName(element: Element): string {
  const { attributes } = element;
  if (isNameless(element) && !attributes.classname) return '';
  const statedClass = attributes.classname?.trim() ?? '';
  // Node's test runner gives every test the class "test".
  const className = statedClass === 'test' ? '' : statedClass;
  const name = combineWithClass(className, attributes.name?.trim() ?? '');
  // PHPUnit, which also writes `class`, nests suites that only repeat the class.
  if (QUALIFIED_CLASS.test(className) || attributes.class) return name;

  const suites: string[] = [];
  for (let ancestor = element.parent; ancestor; ancestor = ancestor.parent) {
    const suite = ancestor.name === 'testsuite' && ancestor.attributes.name?.trim();
    if (suite) suites.unshift(suite);
  }
  // A single suite around a class is usually named after the tool.
  if (className && suites.length < 2) return name;
  return joinNames([...suites.filter((suite) => !hasAtEitherEnd(name, suite)), name]);
}

/** Tools put anything in `classname`, such as a sentence. Only a class and a method get a dot. */
function combineWithClass(className: string, name: string): string {
  if (className === '' || hasAtEitherEnd(name, className)) return name;
  const isMethod = /^\w+(?:$|[[(/])/.test(name) && /^(?:[A-Z]\w*|\w+(?:[.$]\w+)+)$/.test(className);
  return isMethod ? `${className}.${name}` : joinNames([className, name]);
}

/** Whether `name` begins or ends with `part` as a whole word. */
function hasAtEitherEnd(name: string, part: string): boolean {
  if (name.startsWith(part)) return !/\w/.test(name.charAt(part.length));
  return name.endsWith(` ${part}`);
}
