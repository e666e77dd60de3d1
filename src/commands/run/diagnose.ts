import { diagnose } from '../../cause/find.js';
import type { Attempt } from '../../child/attempt.js';
import type { Draft } from '../../event/event.js';
import type { Uses } from '../../session/session.js';
import { openRepository } from '../../session/sources.js';

/** What a failed attempt's output adds to its event. */
export function diagnoseAttempt(
  session: Uses<'host' | 'root' | 'redactor'>,
  { capture, stopped }: Attempt,
): Draft {
  const repository = openRepository(session);
  const { causes, output } = diagnose(session.redactor.texts(capture.finish()), {
    locate: (spelled) => repository.find(spelled),
    stopped: stopped !== undefined,
  });
  const [first] = causes;
  return first ? { causes, source: first.source, output } : { output };
}
