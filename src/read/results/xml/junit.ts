import { secondsToMs } from '../durations.js';
import type { TestResult } from '../model.js';
import { failedOutsideTests } from '../names.js';
import { findChildren, sumAttributes, type Element, type XmlFormat } from './element.js';
import {
  FAILURE_ELEMENTS,
  OUTCOME_ELEMENTS,
  countFailedAttempts,
  describeUnknownPart,
  isUnknownChild,
  mergeFailures,
  parseTestCase,
  readOutput,
} from './junit-case.js';

interface Counts {
  failures: number;
  cases: number;
  skipped: number;
}

export const junit: XmlFormat = {
  name: 'JUnit XML',
  roots: ['testsuites', 'testsuite'],
  keptElements: OUTCOME_ELEMENTS,
  createReader(results) {
    const tests = results.tests();
    const listed = { cases: 0, skipped: 0 };
    /** The counts at the start of each open suite, outermost first. */
    const suiteStarts: Counts[] = [];
    /** The name of the first child of the current test that we do not know. */
    let unknownChild: string | undefined;
    /** Bazel's entry for a whole target fails with only an exit code. Its log follows in the suite. */
    let awaitingLog: TestResult | undefined;
    let topLevelSuitesMs = 0;

    function flush(suite?: Element): void {
      if (awaitingLog) tests.add({ ...awaitingLog, trace: suite && readOutput(suite) });
      awaitingLog = undefined;
    }

    function closeCase(element: Element): void {
      flush();
      const test = parseTestCase(element);
      const isOnlyTest = element.parent?.attributes.tests === '1';
      const attempts = countFailedAttempts(element);
      const unknownPart = test.outcome === 'passed' && describeUnknownPart(element, unknownChild);
      unknownChild = undefined;
      listed.cases++;
      if (test.outcome === 'skipped') listed.skipped++;
      if (unknownPart) tests.addUnknown({ ...test, message: unknownPart });
      else if (test.outcome === 'failed' && !test.trace && isOnlyTest && attempts === 1) {
        awaitingLog = test;
      } else tests.add(test, attempts || undefined);
    }

    function closeSuite(suite: Element): void {
      flush(suite);
      const { name, time, file } = suite.attributes;
      for (const failure of findChildren(suite, FAILURE_ELEMENTS)) {
        tests.addError({
          name: failedOutsideTests(name ?? 'The run'),
          owner: file ?? name,
          ...mergeFailures([failure]),
        });
      }

      const subject = name ? `the suite "${name}"` : 'the run';
      const start = suiteStarts.pop() ?? { failures: 0, cases: 0, skipped: 0 };
      tests.checkFailureCount(
        sumAttributes(suite, ['failures', 'errors']),
        start.failures,
        subject,
      );
      // Some reporters count the tests that they skipped, but do not list them.
      const unlistedSkips =
        sumAttributes(suite, ['skipped', 'disabled']) - (listed.skipped - start.skipped);
      const stated = sumAttributes(suite, ['tests']) - Math.max(0, unlistedSkips);
      tests.checkTestCount(stated, listed.cases - start.cases, subject);

      if (!suite.parent) tests.addRunDuration(secondsToMs(time) || topLevelSuitesMs);
      else if (!suite.parent.parent) topLevelSuitesMs += secondsToMs(time) || 0;
    }

    return {
      onOpen(element) {
        if (isSuite(element)) suiteStarts.push({ failures: tests.failureCount, ...listed });
        else if (isUnknownChild(element)) unknownChild ??= element.name;
      },
      onClose(element) {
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
