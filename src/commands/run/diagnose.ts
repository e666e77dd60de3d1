import { diagnose } from '../../cause/find.js';
import type { Attempt } from '../../child/attempt.js';
import type { Draft } from '../../event/event.js';
import type { Uses } from '../../session/session.js';
import { openRepository } from '../../session/sources.js';

/** Finds the causes in a failed attempt's output, and returns them as fields for its event. */
export function diagnoseAttempt(
  session: Uses<'host' | 'root' | 'redactor' | 'operands'>,
  { capture, stoppedBy }: Attempt,
): Draft {
  const repository = openRepository(session);
  const { causes, output } = diagnose(session.redactor.texts(capture.finish()), {
    locate: (path) => repository.find(path),
    command: session.operands.join(' '),
    stopped: stoppedBy !== undefined,
  });
  const [first] = causes;
  return first ? { causes, source: first.source, output } : { output };
}
