import type { Status } from '../event/tally.js';
import type { Session } from './session.js';

/** Says why the step fails, and returns its exit code. */
export function failOn(session: Session, status: Status): 1 {
  const { surface, settings } = session;
  session.tell(
    'note',
    `Failing: the status is ${status}, and ${surface.label('fail-on')} is ${settings['fail-on']}.`,
  );
  return 1;
}
