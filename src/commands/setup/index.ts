import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../base/errors.js';
import { exportVariables } from '../../github/variables.js';
import { isGiven } from '../../settings/parse.js';
import { sharedVariables } from '../../settings/shared-variables.js';
import { eventsFileSetting } from '../../workspace/events-file.js';
import { appendToRunner } from '../../workspace/write.js';
import type { Session } from '../../session/session.js';
import { DeferredErrors } from '../../session/deferred-errors.js';
import { Store } from '../../session/store.js';
import { fileOutputs } from '../../session/targets.js';
import { checkWrite } from '../../workspace/guard.js';

/**
 * Puts `status` on PATH. The launchers ship beside the bundle, so no file has to be written, and a
 * later checkout cannot delete them.
 */
export function setup(session: Session): number {
  const { host, frontend } = session;
  const store = new Store(session);
  const file = store.target && checkWrite(store.target).relative;
  const errors = new DeferredErrors();
  store.checkForLoss();
  store.close(errors);
  if (isGiven(session.given.secrets)) {
    session.tell(
      'warning',
      'secrets: setup does not pass these on, since every later step would get them. ' +
        'Set STATUS_SECRETS on the steps that hold them.',
    );
  }

  const shared = sharedVariables(session.given, session.settings, session.redactor);
  for (const name of shared.withheld) {
    session.tell('warning', `${name}: setup does not pass this on, since it holds a secret.`);
  }
  const variables = {
    ...shared.variables,
    STATUS_EVENTS_FILE: eventsFileSetting(file),
    STATUS_NODE: host.node,
  };
  const launchers = join(realpathSync(host.script), '..', '..', 'bin');
  // The last folder comes first on PATH. PowerShell would pick the sh launcher if it met that first.
  const folders = `${launchers}\n${join(launchers, 'powershell')}\n`;
  if (!exportVariables(host.env, variables) || !appendToRunner(host.env, 'GITHUB_PATH', folders)) {
    throw new UserError(
      'setup needs GITHUB_ENV and GITHUB_PATH, which a GitHub Actions runner sets.',
    );
  }
  frontend.setOutputs(fileOutputs(session.ci, store.target));
  session.tell('note', 'The status command is on PATH for the rest of the job.');
  errors.throwIfAny();
  return 0;
}
