import { fromSeconds, type TestResult } from '../model.js';
import { sumOf, type Element, type XmlFormat } from './element.js';
import {
  FAILURES,
  TELLING,
  doubtAbout,
  isAttempt,
  isUnknownChild,
  named,
  printedIn,
  testOf,
  textsOf,
} from './junit-case.js';

interface Counts {
  failures: number;
  cases: number;
  skipped: number;
}

export const junit: XmlFormat = {
  name: 'JUnit XML',
  roots: ['testsuites', 'testsuite'],
  keeps: TELLING,
  read(results) {
    const tests = results.tests();
    /** What had been shown when each open suite began. */
    const suites: Counts[] = [];
    const shown = { cases: 0, skipped: 0 };
    /** A child of the open test whose meaning we do not know. */
    let unknownChild: string | undefined;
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
      const attempts = element.children.filter(isAttempt).length;
      const doubt = test.outcome === 'passed' && doubtAbout(element, unknownChild);
      unknownChild = undefined;
      shown.cases++;
      if (test.outcome === 'skipped') shown.skipped++;
      if (doubt) tests.addUnknown({ ...test, message: doubt });
      else if (test.outcome === 'failed' && !test.trace && isAlone && attempts === 1) {
        awaitingLog = test;
      } else tests.add(test, attempts || undefined);
    }

    function closeSuite(suite: Element): void {
      flush(suite);
      const { name, time, file } = suite.attributes;
      const label = name ? `the suite "${name}"` : 'the run';
      for (const failure of named(suite, FAILURES)) {
        const heading = `${name ?? 'The run'} failed outside its tests`;
        tests.error({ name: heading, owner: file ?? name, ...textsOf([failure]) });
      }
      const before = suites.pop() ?? { failures: 0, cases: 0, skipped: 0 };
      tests.claim(sumOf(suite, ['failures', 'errors']), before.failures, label);
      // Some reporters count the tests that they skipped, and do not list them.
      const unlisted = sumOf(suite, ['skipped', 'disabled']) - (shown.skipped - before.skipped);
      const stated = sumOf(suite, ['tests']) - Math.max(0, unlisted);
      tests.expect(stated, shown.cases - before.cases, label);
      if (!suite.parent) tests.took(fromSeconds(time) || suitesMs);
      else if (!suite.parent.parent) suitesMs += fromSeconds(time) || 0;
    }

    return {
      open(element) {
        if (isSuite(element)) suites.push({ failures: tests.failures, ...shown });
        else if (isUnknownChild(element)) unknownChild ??= element.name;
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
