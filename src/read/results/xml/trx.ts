import { outcomes, paragraphs, verdict, type TestResult } from '../model.js';
import type { Tests } from '../tests.js';
import { child, sumOf, type Element, type XmlFormat } from './element.js';

const OUTCOMES = outcomes({
  passed: 'passed passedbutrunaborted completed warning',
  failed: 'failed error timeout notrunnable',
  unfinished: 'aborted disconnected inprogress pending',
  skipped: 'notexecuted inconclusive',
});
/** `UnitTestResult`, `WebTestResult`, `TestResultAggregation` and their kin stand in these. */
const LISTS = ['Results', 'InnerResults'];
const FAILURE_COUNTS = ['failed', 'error', 'timeout', 'aborted'];
const CRASH = /\btest run was (?:aborted|cancell?ed)|\bprocess crashed/i;

export const trx: XmlFormat = {
  name: 'TRX',
  roots: ['TestRun'],
  keeps: [
    'Output',
    'ErrorInfo',
    'Message',
    'StackTrace',
    'Counters',
    'RunInfos',
    'RunInfo',
    'Text',
  ],
  read(results) {
    const tests = results.tests();
    const before = tests.failures;
    // A test's class is in its definition, which mostly follows all the results.
    const classes = new Map<string, string>();
    const waiting = new Map<string, TestResult[]>();
    /** The results that have rows of data below them, and whether one of those failed. */
    const parents = new WeakMap<Element, boolean>();
    let hasSeenResults = false;
    let listed = 0;

    function closeResult(element: Element): void {
      listed++;
      const test = testOf(element);
      const hasFailed = test.outcome === 'failed';
      const above = element.parent?.name === 'InnerResults' && element.parent.parent;
      if (above) parents.set(above, hasFailed || Boolean(parents.get(above)));
      if (parents.has(element) && (parents.get(element) || !hasFailed)) return;

      const id = detached(element.attributes.testId ?? '');
      const owner = classes.get(id);
      if (owner !== undefined) tests.add(inClass(test, owner));
      else if (!waiting.get(id)?.push(test)) waiting.set(id, [test]);
    }

    function define(id: string, className: string): void {
      // Older files add the assembly: `Shop.CartTests, Shop, Version=1.0.0.0`.
      const owner = className.replace(/, [^]*Version=[^]*/, '');
      if (!hasSeenResults) classes.set(detached(id), detached(owner));
      for (const test of waiting.get(id) ?? []) tests.add(inClass(test, owner));
      waiting.delete(id);
    }

    function flush(): void {
      for (const list of waiting.values()) for (const test of list) tests.add(test);
      waiting.clear();
    }

    let summary: Element | undefined;
    return {
      close(element) {
        const { name, attributes, parent } = element;
        if (LISTS.includes(parent?.name ?? '')) closeResult(element);
        else if (name === 'Results') hasSeenResults = true;
        else if (name === 'TestMethod') {
          define(parent?.attributes.id ?? '', attributes.className ?? '');
        } else if (name === 'ResultSummary') summary = element;
        else if (name === 'Times') {
          tests.took(Date.parse(attributes.finish ?? '') - Date.parse(attributes.start ?? ''));
        }
      },
      end() {
        flush();
        if (summary) checkRun(summary, tests, before);
        tests.expect(Number(child(summary, 'Counters')?.attributes.total), listed);
      },
    };
  },
};

function testOf(element: Element): TestResult {
  const { testName = '', outcome, duration = '' } = element.attributes;
  const error = child(element, 'Output', 'ErrorInfo');
  const [, days = 0, hours, minutes, seconds] =
    /^(?:(\d+)\.)?(\d+):(\d+):([\d.]+)$/.exec(duration) ?? [];
  return {
    name: detached(testName),
    ...verdict(OUTCOMES, outcome, child(error, 'Message')?.text),
    trace: child(error, 'StackTrace')?.text,
    durationMs:
      (((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000,
  };
}

function inClass(test: TestResult, owner: string): TestResult {
  const isNamed = owner === '' || test.name.startsWith(owner);
  return { ...test, owner, name: isNamed ? test.name : `${owner}.${test.name}` };
}

/** A run that crashed lists only the tests that had ended, and says so here. */
function checkRun(summary: Element, tests: Tests, before: number): void {
  const { outcome = 'Completed' } = summary.attributes;
  const errors = (child(summary, 'RunInfos')?.children ?? [])
    .filter(({ attributes }) => attributes.outcome === 'Error')
    .map((info) => child(info, 'Text')?.text ?? '');
  const crashes = errors.filter((text) => CRASH.test(text));
  const { outcome: ending } = verdict(OUTCOMES, outcome, undefined);
  if (crashes.length > 0 || /^(?:Aborted|PassedButRunAborted|InProgress)$/.test(outcome)) {
    tests.error({
      name: 'The test run was aborted',
      message: paragraphs(crashes.length > 0 ? crashes : errors),
    });
  } else if (ending === 'failed' && tests.failures === before) {
    tests.error({ name: 'The test run failed outside its tests', message: paragraphs(errors) });
  }
  // The counts include the parents of rows of data, so only whether any failed can be compared.
  const counters = child(summary, 'Counters');
  if (counters && tests.failures === before) tests.claim(sumOf(counters, FAILURE_COUNTS), before);
}

/** A copy. V8 keeps the whole piece of the input alive for as long as any part of it is held. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}
