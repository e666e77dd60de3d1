import { toNumber, type Json, type JsonObject } from '../../../base/json.js';
import { elapsedMs } from '../durations.js';
import { appendOutput } from '../failure.js';
import { asObject, asString } from '../json/values.js';
import { paragraphs, sourceAt, type Failure } from '../model.js';
import { NEVER_ENDED, createOutcomeTable, parseOutcome } from '../outcomes.js';
import type { LineFormat } from './parser.js';

const NAME = 'output of dart test';
const OUTCOMES = createOutcomeTable({ passed: 'success', failed: 'failure error' });
/** The runner's own steps are reported as tests: `loading test/cart_test.dart`, `cart (setUpAll)`. */
const RUNNER_STEP = /^loading \S|\((?:setUp|tearDown)All\)$/;

interface RunningTest extends Failure {
  errors: string;
  printed: string;
  startTime?: number;
}

/** The output of `dart test --reporter json` and `flutter test --machine`. */
export const dart: LineFormat = {
  name: NAME,
  recognisesRecord: ({ get, has }) =>
    get('type') === 'start' && has('protocolVersion', 'runnerVersion'),
  createReader(results) {
    const tests = results.tests();
    const running = new Map<Json | undefined, RunningTest>();
    let failuresAtStart = tests.failureCount;
    let isDone = false;

    function startTest(
      { id, name, url, line, root_url, root_line }: JsonObject,
      time?: number,
    ): void {
      const source = sourceAt(root_url, root_line) ?? sourceAt(url, line);
      running.set(id, {
        name: asString(name) ?? '',
        source,
        errors: '',
        printed: '',
        startTime: time,
      });
    }

    function endTest(test: RunningTest, { result, skipped, hidden, time }: JsonObject): void {
      // Flutter prints the exception, and its error only refers to that, so the output goes first.
      const texts = /^Test failed\. See exception logs above/.test(test.errors)
        ? [test.printed, test.errors]
        : [test.errors, test.printed];
      const { outcome, message } = parseOutcome(OUTCOMES, asString(result), paragraphs(texts));
      if (hidden === true || (RUNNER_STEP.test(test.name) && outcome === 'failed')) {
        if (outcome === 'failed') tests.addError({ ...test, message });
        return;
      }
      const durationMs = elapsedMs(test.startTime, toNumber(time));
      tests.add({ ...test, outcome: skipped === true ? 'skipped' : outcome, message, durationMs });
    }

    function failUnfinished(): void {
      for (const test of running.values()) {
        tests.add({ ...test, outcome: 'failed', message: paragraphs([NEVER_ENDED, test.errors]) });
      }
      running.clear();
    }

    return {
      readRecord(record) {
        const { type, testID, time } = record;
        const test = running.get(testID);
        if (type === 'start') {
          failuresAtStart = tests.failureCount;
          isDone = false;
        } else if (type === 'testStart') startTest(asObject(record.test), toNumber(time));
        else if (type === 'print' && test) {
          test.printed = appendOutput(test.printed, `${asString(record.message) ?? ''}\n`);
        } else if (type === 'error') {
          const text = `${asString(record.error) ?? ''}\n${asString(record.stackTrace) ?? ''}\n`;
          if (test) test.errors = appendOutput(test.errors, text);
          else tests.addError({ name: 'A test failed after it had ended', message: text });
        } else if (type === 'testDone') {
          running.delete(testID);
          endTest(test ?? { name: '', errors: '', printed: '' }, record);
        } else if (type === 'done') {
          isDone = true;
          failUnfinished();
          tests.addRunDuration(toNumber(time));
          tests.checkFailureCount(Number(record.success !== true), failuresAtStart);
        }
        return type !== undefined && time !== undefined;
      },
      end() {
        if (!isDone) results.markDamaged(NAME, 'cut off');
        failUnfinished();
      },
    };
  },
};
