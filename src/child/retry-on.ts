import { UserError } from '../base/errors.js';
import type { Attempt } from './attempt.js';
import { stripAnsi } from '../redact/ansi.js';
import type { RetryCondition } from '../settings/values.js';
import { withDeadline } from '../system/deadline.js';

const PATTERN_DEADLINE_MS = 3000;

/** Whether a failure is one that `--retry-on` names. Throws if a pattern takes too long. */
export function matchesRetryCondition(
  conditions: readonly RetryCondition[],
  { exitCode, stoppedBy, capture }: Attempt,
): boolean {
  if (conditions.some((each) => each === exitCode || each === stoppedBy)) return true;
  const patterns = conditions.filter((each) => each instanceof RegExp);
  if (patterns.length === 0) return false;
  const texts = capture.finish().map(stripAnsi);
  return withDeadline(
    PATTERN_DEADLINE_MS,
    () => patterns.some((pattern) => texts.some((text) => pattern.test(text))),
    () =>
      new UserError(
        `a pattern of --retry-on was still running after ${PATTERN_DEADLINE_MS / 1000} seconds. ` +
          'Avoid nested repeats such as (a+)+.',
      ),
  );
}
