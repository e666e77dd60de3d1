import { fromSeconds, outcomes, verdict, type Failure } from '../model.js';
import { child, sumOf, type Element, type XmlFormat } from './element.js';

/** The words of NUnit 3, and of NUnit 2, which Pester writes too. */
const OUTCOMES = outcomes({
  passed: 'passed success warning',
  failed: 'failed failure error notrunnable invalid',
  unfinished: 'cancelled',
  skipped: 'skipped ignored inconclusive explicit',
});

export const nunit: XmlFormat = {
  name: 'NUnit XML',
  roots: ['test-run', 'test-results'],
  keeps: ['failure', 'reason', 'message', 'stack-trace'],
  read(results) {
    const tests = results.tests();
    const { failures: before, listed } = tests;
    const failuresBefore: number[] = [];

    function closeCase(element: Element): void {
      const { duration, time, classname } = element.attributes;
      const failure = { ...failureOf(element), owner: classname };
      const word = wordOf(element);
      tests.add({
        ...failure,
        ...verdict(OUTCOMES, word, failure.message),
        durationMs: fromSeconds(duration ?? time),
      });
      if (word === 'Warning') tests.warning(failure);
    }

    /** A suite fails with each of its tests. Only a failure of its own is told again. */
    function closeSuite(suite: Element): void {
      const { site, duration, time } = suite.attributes;
      const isExplained = tests.failures > (failuresBefore.pop() ?? 0);
      const word = wordOf(suite)?.toLowerCase();
      const outcome = word && (OUTCOMES.get(word) ?? 'failed');
      if (
        outcome === 'unfinished' ||
        (outcome === 'failed' && (!isExplained || site === 'TearDown'))
      ) {
        const failure = failureOf(suite);
        const ending = outcome === 'failed' ? 'failed outside its tests' : 'was cancelled';
        tests.error({ ...failure, name: `${failure.name} ${ending}` });
      }
      if (!suite.parent?.parent && suite.parent?.name === 'test-results') {
        tests.took(fromSeconds(duration ?? time));
      }
    }

    function closeRun(run: Element): void {
      const { result, duration } = run.attributes;
      tests.took(fromSeconds(duration));
      tests.expect(sumOf(run, ['total']), tests.listed - listed);
      if (tests.failures > before) return;
      const counted = sumOf(run, ['failed', 'failures', 'errors', 'invalid']);
      // NUnit 2 gives the run no result. NUnit 3 may add a label to it: `Failed(Child)`.
      const word = result === undefined ? 'passed' : wordOf(run)?.replace(/[(:].*/, '');
      tests.claim(counted || Number(verdict(OUTCOMES, word, '').outcome === 'failed'), before);
    }

    return {
      open({ name }) {
        if (name === 'test-suite') failuresBefore.push(tests.failures);
      },
      close(element) {
        if (element.name === 'test-case') closeCase(element);
        else if (element.name === 'test-suite') closeSuite(element);
        else if (!element.parent) closeRun(element);
      },
    };
  },
};

/** A label can overrule the result. Before NUnit 2.5 there were only `executed` and `success`. */
function wordOf({ attributes: { result, label, executed, success } }: Element): string | undefined {
  if (label === 'Invalid' || label === 'Cancelled') return label;
  if (result !== undefined) return result;
  if (executed?.toLowerCase() === 'false') return 'Ignored';
  return success && (success.toLowerCase() === 'true' ? 'Success' : 'Failure');
}

function failureOf(element: Element): Failure {
  const { fullname, name = '' } = element.attributes;
  const details = child(element, 'failure') ?? child(element, 'reason');
  return {
    name: fullname ?? name,
    message: child(details, 'message')?.text,
    trace: child(details, 'stack-trace')?.text,
  };
}
