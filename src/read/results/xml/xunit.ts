import { fromSeconds, outcomes, sourceAt, verdict, type Failure } from '../model.js';
import { child, sumOf, type Element, type XmlFormat } from './element.js';

const OUTCOMES = outcomes({ passed: 'pass', failed: 'fail', skipped: 'skip notrun' });

export const xunit: XmlFormat = {
  name: 'xUnit.net XML',
  roots: ['assemblies'],
  keeps: ['failure', 'reason', 'message', 'stack-trace'],
  read(results) {
    const tests = results.tests();
    let { failures: before, listed } = tests;
    return {
      close(element) {
        const { attributes } = element;
        const { name = '', type = '', result, time } = attributes;
        if (element.name === 'test') {
          const { message = child(element, 'reason')?.text, trace } = textsOf(element);
          tests.add({
            // A display name replaces the class and the method.
            name: name.startsWith(type) ? name : `${type}.${name}`,
            ...verdict(OUTCOMES, result, message),
            trace,
            durationMs: fromSeconds(time),
            source: sourceAt(attributes['source-file'], attributes['source-line']),
            owner: type,
          });
        } else if (element.name === 'error') {
          const heading = `${name || 'The run'} failed outside its tests`;
          tests.error({ name: type ? `${heading} (${type})` : heading, ...textsOf(element) });
        } else if (element.name === 'assembly') {
          const label = `the assembly "${name}"`;
          tests.claim(sumOf(element, ['failed', 'errors']), before, label);
          tests.expect(sumOf(element, ['total']), tests.listed - listed, label);
          tests.took(fromSeconds(time));
          ({ failures: before, listed } = tests);
        }
      },
    };
  },
};

function textsOf(element: Element): Pick<Failure, 'message' | 'trace'> {
  const failure = child(element, 'failure');
  return {
    message: child(failure, 'message')?.text || failure?.attributes['exception-type'],
    trace: child(failure, 'stack-trace')?.text,
  };
}
