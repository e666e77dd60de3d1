import { secondsToMs } from '../durations.js';
import { sourceAt, type Failure, type TestResult } from '../model.js';
import { failedOutsideTests, prependClass } from '../names.js';
import { createOutcomeTable, parseOutcome } from '../outcomes.js';
import { findChild, sumAttributes, type Element, type XmlFormat } from './element.js';

const OUTCOMES = createOutcomeTable({ passed: 'pass', failed: 'fail', skipped: 'skip notrun' });

export const xunit: XmlFormat = {
  name: 'xUnit.net XML',
  roots: ['assemblies'],
  keptElements: ['failure', 'reason', 'message', 'stack-trace'],
  createReader(results) {
    const tests = results.tests();
    let assemblyStart = tests.currentTotals();

    function closeError(error: Element): void {
      const { name, type } = error.attributes;
      const heading = failedOutsideTests(name || 'The run');
      tests.addError({ name: type ? `${heading} (${type})` : heading, ...readFailure(error) });
    }

    function closeAssembly(assembly: Element): void {
      const { name = '', time } = assembly.attributes;
      const stated = {
        tests: sumAttributes(assembly, ['total']),
        failures: sumAttributes(assembly, ['failed', 'errors']),
      };
      tests.checkTotals(stated, assemblyStart, `the assembly "${name}"`);
      tests.addRunDuration(secondsToMs(time));
      assemblyStart = tests.currentTotals();
    }

    return {
      onClose(element) {
        if (element.name === 'test') tests.add(parseXunitTest(element));
        else if (element.name === 'error') closeError(element);
        else if (element.name === 'assembly') closeAssembly(element);
      },
    };
  },
};

function parseXunitTest(element: Element): TestResult {
  const { attributes } = element;
  const { name = '', type = '', result, time } = attributes;
  const { message = findChild(element, 'reason')?.text, trace } = readFailure(element);
  return {
    // `name` lacks the class if the test has a display name.
    name: prependClass(type, name),
    ...parseOutcome(OUTCOMES, result, message),
    trace,
    durationMs: secondsToMs(time),
    source: sourceAt(attributes['source-file'], attributes['source-line']),
    owner: type,
  };
}

function readFailure(element: Element): Pick<Failure, 'message' | 'trace'> {
  const failure = findChild(element, 'failure');
  return {
    message: findChild(failure, 'message')?.text || failure?.attributes['exception-type'],
    trace: findChild(failure, 'stack-trace')?.text,
  };
}
