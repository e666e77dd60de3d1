import { secondsToMs } from '../durations.js';
import type { Failure } from '../model.js';
import { failedOutsideTests } from '../names.js';
import { createOutcomeTable, parseOutcome } from '../outcomes.js';
import { findChild, sumAttributes, type Element, type XmlFormat } from './element.js';

const OUTCOMES = createOutcomeTable({
  passed: 'passed success warning',
  failed: 'failed failure error notrunnable invalid',
  unfinished: 'cancelled',
  skipped: 'skipped ignored inconclusive explicit',
});

/** NUnit 3 has the root `test-run`. NUnit 2, whose format Pester also writes, has `test-results`. */
export const nunit: XmlFormat = {
  name: 'NUnit XML',
  roots: ['test-run', 'test-results'],
  keptElements: ['failure', 'reason', 'message', 'stack-trace'],
  createReader(results) {
    const tests = results.tests();
    const start = tests.currentTotals();
    const failuresAtSuiteStart: number[] = [];

    function closeCase(element: Element): void {
      const { duration, time, classname } = element.attributes;
      const failure = { ...readFailure(element), owner: classname };
      const word = readOutcomeWord(element);
      tests.add({
        ...failure,
        ...parseOutcome(OUTCOMES, word, failure.message),
        durationMs: secondsToMs(duration ?? time),
      });
      if (word === 'Warning') tests.addWarning(failure);
    }

    /** A suite fails whenever one of its tests does. It is reported only for a failure of its own. */
    function closeSuite(suite: Element): void {
      const { site, duration, time } = suite.attributes;
      const hasInnerFailure = tests.failureCount > (failuresAtSuiteStart.pop() ?? 0);
      const word = readOutcomeWord(suite)?.toLowerCase();
      const outcome = word && (OUTCOMES.get(word) ?? 'failed');
      const failure = readFailure(suite);
      if (outcome === 'unfinished') {
        tests.addError({ ...failure, name: `${failure.name} was cancelled` });
      } else if (outcome === 'failed' && (!hasInnerFailure || site === 'TearDown')) {
        tests.addError({ ...failure, name: failedOutsideTests(failure.name) });
      }
      if (!suite.parent?.parent && suite.parent?.name === 'test-results') {
        tests.addRunDuration(secondsToMs(duration ?? time));
      }
    }

    function closeRun(run: Element): void {
      const { result, duration } = run.attributes;
      tests.addRunDuration(secondsToMs(duration));
      tests.checkTestCount(sumAttributes(run, ['total']), tests.testCount - start.tests);
      if (tests.failureCount > start.failures) return;
      const stated = sumAttributes(run, ['failed', 'failures', 'errors', 'invalid']);
      // NUnit 2 gives the run no result. NUnit 3 may add a label to it: `Failed(Child)`.
      const word = result === undefined ? 'passed' : readOutcomeWord(run)?.replace(/[(:].*/, '');
      const hasFailed = parseOutcome(OUTCOMES, word).outcome === 'failed';
      tests.checkFailureCount(stated || Number(hasFailed), start.failures);
    }

    return {
      onOpen({ name }) {
        if (name === 'test-suite') failuresAtSuiteStart.push(tests.failureCount);
      },
      onClose(element) {
        if (element.name === 'test-case') closeCase(element);
        else if (element.name === 'test-suite') closeSuite(element);
        else if (!element.parent) closeRun(element);
      },
    };
  },
};

/** A label can override the result. Before NUnit 2.5 there were only `executed` and `success`. */
function readOutcomeWord({ attributes }: Element): string | undefined {
  const { result, label, executed, success } = attributes;
  if (label === 'Invalid' || label === 'Cancelled') return label;
  if (result !== undefined) return result;
  if (executed?.toLowerCase() === 'false') return 'Ignored';
  return success && (success.toLowerCase() === 'true' ? 'Success' : 'Failure');
}

function readFailure(element: Element): Failure {
  const { fullname, name = '' } = element.attributes;
  const details = findChild(element, 'failure') ?? findChild(element, 'reason');
  return {
    name: fullname ?? name,
    message: findChild(details, 'message')?.text,
    trace: findChild(details, 'stack-trace')?.text,
  };
}
