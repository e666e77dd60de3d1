import { randomUUID } from 'node:crypto';
import { writePieces } from '../inputs.js';
import { compare, type Case } from '../measure.js';
import { ACTION, RUNNER_ENV, tempPath, baselinePath } from '../environment.js';

interface Test {
  id: string;
  suite: string;
  name: string;
  ms: number;
  hasFailed: boolean;
}

/** Each yields a file in pieces, in the format that its key names. */
type Writer = (suites: Iterable<Test[]>) => Iterable<string>;

const TESTS_IN_SUITE = 50;
const FAIL_ONE_IN = 1000;
const TIME = '2026-03-01T12:00:01.2500000Z';
const AREAS = ['cart', 'orders', 'billing', 'shipping', 'search', 'accounts'];
const VERBS = ['applies', 'rejects', 'rounds', 'retries', 'stores'];

function createSuites(count: number): Test[][] {
  return Array.from({ length: count / TESTS_IN_SUITE }, (_, s) =>
    Array.from({ length: TESTS_IN_SUITE }, (_, t) => ({
      id: randomUUID(),
      suite: `com.acme.${AREAS[s % AREAS.length]}.Service${s}Test`,
      name: `${VERBS[t % VERBS.length]}TheDiscountOfCase${s * TESTS_IN_SUITE + t}`,
      ms: (s * 31 + t * 17) % 400,
      hasFailed: (s * TESTS_IN_SUITE + t) % FAIL_ONE_IN === 7,
    })),
  );
}

function stackTrace({ suite, name }: Test): string {
  const frames = `\tat org.junit.runners.ParentRunner.run(ParentRunner.java:413)\n`.repeat(25);
  return `java.lang.AssertionError: expected 90 but was 81\n\tat ${suite}.${name}(${suite.split('.').at(-1)}.java:42)\n${frames}`;
}

const WRITERS: Record<string, Writer> = {
  *'JUnit XML'(suites) {
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n';
    for (const tests of suites) {
      yield `  <testsuite name="${tests[0]?.suite}" tests="${tests.length}" timestamp="${TIME}">\n`;
      for (const test of tests) {
        const start = `    <testcase name="${test.name}" classname="${test.suite}" time="${test.ms / 1000}"`;
        yield test.hasFailed
          ? `${start}>\n      <failure type="java.lang.AssertionError">${stackTrace(test)}</failure>\n    </testcase>\n`
          : `${start}/>\n`;
      }
      yield '  </testsuite>\n';
    }
    yield '</testsuites>\n';
  },

  *TRX(suites) {
    const all = [...suites].flat();
    const dll = '/home/runner/work/shop/shop/Shop.Tests/bin/Debug/net8.0/Shop.Tests.dll';
    yield '<?xml version="1.0" encoding="utf-8"?>\n<TestRun>\n  <Results>\n';
    for (const test of all) {
      const { id, name, ms, hasFailed } = test;
      const start = `    <UnitTestResult executionId="${id}" testId="${id}" testName="${name}" computerName="runner" duration="00:00:0${(ms / 1000).toFixed(7)}" startTime="${TIME}" endTime="${TIME}" testType="${id}" outcome="${hasFailed ? 'Failed' : 'Passed'}" testListId="${id}" relativeResultsDirectory="${id}"`;
      yield hasFailed
        ? `${start}><Output><ErrorInfo><Message>${stackTrace(test)}</Message></ErrorInfo></Output></UnitTestResult>\n`
        : `${start} />\n`;
    }
    yield '  </Results>\n  <TestDefinitions>\n';
    for (const { id, suite, name } of all) {
      yield `    <UnitTest name="${name}" storage="${dll}" id="${id}">\n      <Execution id="${id}" />\n      <TestMethod codeBase="${dll}" adapterTypeName="executor://mstestadapter/v2" className="${suite}" name="${name}" />\n    </UnitTest>\n`;
    }
    yield '  </TestDefinitions>\n  <TestEntries>\n';
    for (const { id } of all) {
      yield `    <TestEntry testId="${id}" executionId="${id}" testListId="${id}" />\n`;
    }
    yield '  </TestEntries>\n</TestRun>\n';
  },

  *"Jest's JSON, on one line"(suites) {
    let comma = '';
    yield '{"numFailedTestSuites":1,"numFailedTests":1,"success":false,"testResults":[';
    for (const tests of suites) {
      const assertionResults = tests.map((test) => ({
        ancestorTitles: [test.suite],
        duration: test.ms,
        failureDetails: [],
        failureMessages: test.hasFailed ? [stackTrace(test)] : [],
        fullName: `${test.suite} ${test.name}`,
        invocations: 1,
        location: null,
        numPassingAsserts: 1,
        retryReasons: [],
        status: test.hasFailed ? 'failed' : 'passed',
        title: test.name,
      }));
      yield comma + JSON.stringify({ assertionResults, name: `${tests[0]?.suite}.test.js` });
      comma = ',';
    }
    yield ']}\n';
  },

  *'`go test -json`'(suites) {
    for (const tests of suites) {
      const Package = `example.com/${tests[0]?.suite.replaceAll('.', '/')}`;
      const line = (Action: string, rest: object): string =>
        `${JSON.stringify({ Time: TIME, Action, Package, ...rest })}\n`;
      for (const { name: Test, ms, hasFailed } of tests) {
        yield line('run', { Test }) + line('output', { Test, Output: `=== RUN   ${Test}\n` });
        if (hasFailed) yield line('output', { Test, Output: '    cart_test.go:42: got 81\n' });
        yield line('output', {
          Test,
          Output: `--- ${hasFailed ? 'FAIL' : 'PASS'}: ${Test} (0.01s)\n`,
        });
        yield line(hasFailed ? 'fail' : 'pass', { Test, Elapsed: ms / 1000 });
      }
      yield line(tests.some(({ hasFailed }) => hasFailed) ? 'fail' : 'pass', { Elapsed: 1.5 });
    }
  },

  *"Node's TAP"(suites) {
    let count = 0;
    yield 'TAP version 13\n';
    for (const tests of suites) {
      yield `# Subtest: ${tests[0]?.suite}\n`;
      for (const [index, { name, ms, hasFailed }] of tests.entries()) {
        const error = hasFailed ? "      error: 'expected 90 but was 81'\n" : '';
        yield `    # Subtest: ${name}\n    ${hasFailed ? 'not ok' : 'ok'} ${index + 1} - ${name}\n      ---\n      duration_ms: ${ms}.25\n      type: 'test'\n${error}      ...\n`;
      }
      const not = tests.some(({ hasFailed }) => hasFailed) ? 'not ' : '';
      yield `    1..${tests.length}\n${not}ok ${++count} - ${tests[0]?.suite}\n`;
    }
    yield `1..${count}\n`;
  },
};

function createCases(count: number, names: readonly string[]): Case[] {
  const suites = createSuites(count);
  const cases = names.map((name, index) => {
    const file = tempPath(`results-${index}`);
    writePieces(file, WRITERS[name]?.(suites) ?? []);
    return { name, args: [ACTION], env: { ...RUNNER_ENV, INPUT_FROM: file } };
  });
  return [{ name: 'an empty script', args: [baselinePath('empty.cjs')] }, ...cases];
}

export function results(): void {
  compare('100,000 tests, printed and stored', 3, createCases(100_000, Object.keys(WRITERS)));
}

export function manyResults(): void {
  compare('1,000,000 tests, printed and stored', 1, createCases(1_000_000, ['JUnit XML']));
}
