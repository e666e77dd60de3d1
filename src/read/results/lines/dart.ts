import { numberOf, type Json, type JsonObject } from '../../../base/json.js';
import { extended } from '../failure.js';
import { asObject, asString } from '../json/values.js';
import { NEVER_ENDED, outcomes, paragraphs, sourceAt, verdict, type Failure } from '../model.js';
import type { LineFormat } from './parser.js';

const NAME = 'output of dart test';
const OUTCOMES = outcomes({ passed: 'success', failed: 'failure error' });
/** The runner's own steps are reported as tests: `loading test/cart_test.dart`, `cart (setUpAll)`. */
const STEP = /^loading \S|\((?:setUp|tearDown)All\)$/;

interface Running extends Failure {
  errors: string;
  printed: string;
  start?: number;
}

/** `dart test --reporter json` and `flutter test --machine`. */
export const dart: LineFormat = {
  name: NAME,
  recognises: ({ get, has }) => get('type') === 'start' && has('protocolVersion', 'runnerVersion'),
  read(results) {
    const tests = results.tests();
    const running = new Map<Json | undefined, Running>();
    let before = tests.failures;
    let isDone = false;

    function start({ id, name, url, line, root_url, root_line }: JsonObject, time?: number): void {
      const source = sourceAt(root_url, root_line) ?? sourceAt(url, line);
      running.set(id, { name: asString(name) ?? '', source, errors: '', printed: '', start: time });
    }

    function finish(test: Running, { result, skipped, hidden, time }: JsonObject): void {
      // Flutter prints its exception, and then has an error that only points there.
      const texts = /^Test failed\. See exception logs above/.test(test.errors)
        ? [test.printed, test.errors]
        : [test.errors, test.printed];
      const { outcome, message } = verdict(OUTCOMES, asString(result), paragraphs(texts));
      if (hidden === true || (STEP.test(test.name) && outcome === 'failed')) {
        if (outcome === 'failed') tests.error({ ...test, message });
        return;
      }
      const durationMs = (numberOf(time) ?? NaN) - (test.start ?? NaN);
      tests.add({ ...test, outcome: skipped === true ? 'skipped' : outcome, message, durationMs });
    }

    function endRun(): void {
      for (const test of running.values()) {
        tests.add({ ...test, outcome: 'failed', message: paragraphs([NEVER_ENDED, test.errors]) });
      }
      running.clear();
    }

    return {
      record(record) {
        const { type, testID, time } = record;
        const test = running.get(testID);
        if (type === 'start') [before, isDone] = [tests.failures, false];
        else if (type === 'testStart') start(asObject(record.test), numberOf(time));
        else if (type === 'print' && test) {
          test.printed = extended(test.printed, `${asString(record.message) ?? ''}\n`);
        } else if (type === 'error') {
          const text = `${asString(record.error) ?? ''}\n${asString(record.stackTrace) ?? ''}\n`;
          if (test) test.errors = extended(test.errors, text);
          else tests.error({ name: 'A test failed after it had ended', message: text });
        } else if (type === 'testDone') {
          running.delete(testID);
          finish(test ?? { name: '', errors: '', printed: '' }, record);
        } else if (type === 'done') {
          isDone = true;
          endRun();
          tests.took(numberOf(time));
          tests.claim(Number(record.success !== true), before);
        }
        return type !== undefined && time !== undefined;
      },
      end() {
        if (!isDone) results.broken(NAME, 'cut off');
        endRun();
      },
    };
  },
};
