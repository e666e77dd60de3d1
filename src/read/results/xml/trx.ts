// TRX is the format of Visual Studio and of `dotnet test --logger trx`.
import { elapsedMs, timeSpanToMs } from '../durations.js';
import { paragraphs, type TestResult } from '../model.js';
import { failedOutsideTests, prependClass } from '../names.js';
import { createOutcomeTable, parseOutcome } from '../outcomes.js';
import type { Tests } from '../tests.js';
import { findChild, sumAttributes, type Element, type XmlFormat } from './element.js';

const OUTCOMES = createOutcomeTable({
  passed: 'passed passedbutrunaborted completed warning',
  failed: 'failed error timeout notrunnable',
  unfinished: 'aborted disconnected inprogress pending',
  skipped: 'notexecuted inconclusive',
});
/** A result is any child of these, since it has many names, such as `UnitTestResult`. */
const RESULT_LISTS = ['Results', 'InnerResults'];
const FAILURE_COUNTERS = ['failed', 'error', 'timeout', 'aborted'];
const CRASH_MESSAGE = /\btest run was (?:aborted|cancell?ed)|\bprocess crashed/i;

export const trx: XmlFormat = {
  name: 'TRX',
  roots: ['TestRun'],
  keptElements: [
    'Output',
    'ErrorInfo',
    'Message',
    'StackTrace',
    'Counters',
    'RunInfos',
    'RunInfo',
    'Text',
  ],
  createReader(results) {
    const tests = results.tests();
    const failuresAtStart = tests.failureCount;
    // A test's class is in its definition, which usually comes after all the results.
    const classesById = new Map<string, string>();
    const pendingById = new Map<string, TestResult[]>();
    /** Has an entry for each data-driven test, whose rows are its inner results. */
    const hasFailedRow = new WeakMap<Element, boolean>();
    let hasSeenResults = false;
    let resultCount = 0;
    let summary: Element | undefined;

    function closeResult(element: Element): void {
      resultCount++;
      const test = parseTrxResult(element);
      const hasFailed = test.outcome === 'failed';
      const parent = element.parent?.name === 'InnerResults' && element.parent.parent;
      if (parent) hasFailedRow.set(parent, hasFailed || Boolean(hasFailedRow.get(parent)));
      // A test with rows is reported only if it failed and none of its rows did.
      if (hasFailedRow.has(element) && (hasFailedRow.get(element) || !hasFailed)) return;

      const id = copyString(element.attributes.testId ?? '');
      const className = classesById.get(id);
      if (className !== undefined) addWithClass(test, className);
      else if (pendingById.has(id)) pendingById.get(id)?.push(test);
      else pendingById.set(id, [test]);
    }

    function closeDefinition({ attributes, parent }: Element): void {
      const id = parent?.attributes.id ?? '';
      // Older files add the assembly: `Shop.CartTests, Shop, Version=1.0.0.0`.
      const className = (attributes.className ?? '').replace(/, [^]*Version=[^]*/, '');
      if (!hasSeenResults) classesById.set(copyString(id), copyString(className));
      for (const test of pendingById.get(id) ?? []) addWithClass(test, className);
      pendingById.delete(id);
    }

    function addWithClass(test: TestResult, className: string): void {
      tests.add({ ...test, owner: className, name: prependClass(className, test.name) });
    }

    return {
      onClose(element) {
        const { name, attributes, parent } = element;
        if (RESULT_LISTS.includes(parent?.name ?? '')) closeResult(element);
        else if (name === 'Results') hasSeenResults = true;
        else if (name === 'TestMethod') closeDefinition(element);
        else if (name === 'ResultSummary') summary = element;
        else if (name === 'Times') {
          const { start = '', finish = '' } = attributes;
          tests.addRunDuration(elapsedMs(Date.parse(start), Date.parse(finish)));
        }
      },
      end() {
        for (const pending of pendingById.values()) for (const test of pending) tests.add(test);
        pendingById.clear();
        if (summary) checkSummary(summary, tests, failuresAtStart);
        tests.checkTestCount(Number(findChild(summary, 'Counters')?.attributes.total), resultCount);
      },
    };
  },
};

function parseTrxResult(element: Element): TestResult {
  const { testName = '', outcome, duration } = element.attributes;
  const error = findChild(element, 'Output', 'ErrorInfo');
  return {
    name: copyString(testName),
    ...parseOutcome(OUTCOMES, outcome, findChild(error, 'Message')?.text),
    trace: findChild(error, 'StackTrace')?.text,
    durationMs: timeSpanToMs(duration),
  };
}

/** A run that crashed lists only the tests that had ended. Only its summary shows the crash. */
function checkSummary(summary: Element, tests: Tests, failuresAtStart: number): void {
  const { outcome = 'Completed' } = summary.attributes;
  const errors = (findChild(summary, 'RunInfos')?.children ?? [])
    .filter(({ attributes }) => attributes.outcome === 'Error')
    .map((info) => findChild(info, 'Text')?.text ?? '');
  const crashes = errors.filter((text) => CRASH_MESSAGE.test(text));
  if (crashes.length > 0 || /^(?:Aborted|PassedButRunAborted|InProgress)$/.test(outcome)) {
    const message = paragraphs(crashes.length > 0 ? crashes : errors);
    tests.addError({ name: 'The test run was aborted', message });
  }
  // The counters include both a data-driven test and its rows, so they are compared only with zero.
  if (tests.failureCount > failuresAtStart) return;
  const counters = findChild(summary, 'Counters');
  if (parseOutcome(OUTCOMES, outcome).outcome === 'failed') {
    tests.addError({ name: failedOutsideTests('The test run'), message: paragraphs(errors) });
  } else if (counters) {
    tests.checkFailureCount(sumAttributes(counters, FAILURE_COUNTERS), failuresAtStart);
  }
}

/** V8 keeps a whole piece of input alive while a substring of it is held. A copy avoids that. */
function copyString(text: string): string {
  return ` ${text}`.slice(1);
}
