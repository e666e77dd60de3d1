import type { Status } from '../event/tally.js';
import type { Uses } from './session.js';

/** Says why the step fails, and returns its exit code. */
export function failOn(
  { frontend, settings, tell }: Uses<'frontend' | 'settings' | 'tell'>,
  status: Status,
): 1 {
  tell(
    'note',
    `Failing: the status is ${status}, and ${frontend.label('fail-on')} is ${settings['fail-on']}.`,
  );
  return 1;
}
