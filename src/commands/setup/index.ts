import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../base/errors.js';
import { stringifyJson } from '../../base/json.js';
import { exportVariables } from '../../github/variables.js';
import { ALL, variableOf } from '../../settings/declarations.js';
import { isGiven } from '../../settings/parse.js';
import { eventsFile } from '../../settings/values.js';
import { objectionToSpelling } from '../../workspace/rules.js';
import { appendToRunner } from '../../workspace/write.js';
import type { Session, Uses } from '../../session/session.js';
import { DeferredErrors } from '../../session/deferred-errors.js';
import { Store } from '../../session/store.js';
import { fileOutputs } from '../../session/targets.js';
import { checkWrite } from '../../workspace/guard.js';

/**
 * Puts `status` on PATH. Its launchers ship beside the bundle, so nothing is written, and a
 * checkout has nothing to wipe.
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

  const variables = {
    ...sharedSettings(session),
    STATUS_EVENTS_FILE: file === undefined ? 'none' : asSetting(file),
    STATUS_NODE: host.node,
  };
  const launchers = join(realpathSync(host.script), '..', '..', 'bin');
  if (
    !exportVariables(host.env, variables) ||
    !appendToRunner(host.env, 'GITHUB_PATH', `${launchers}\n`)
  ) {
    throw new UserError(
      'setup needs GITHUB_ENV and GITHUB_PATH, which a GitHub Actions runner sets.',
    );
  }
  frontend.setOutputs(fileOutputs(session.ci, store.target));
  session.tell('note', 'The status command is on PATH for the rest of the job.');
  errors.raise();
  return 0;
}

/** A file named `false` or `~x` would be taken for something else. */
function asSetting(file: string): string {
  return eventsFile(file).value === file && !objectionToSpelling(file) ? file : `./${file}`;
}

function sharedSettings({
  given,
  settings,
  redactor,
  tell,
}: Uses<'given' | 'settings' | 'redactor' | 'tell'>): Record<string, string> {
  const variables: Record<string, string> = {};
  for (const [name, { env }] of ALL) {
    const raw = given[name];
    if (env !== 'shared' || name === 'matrix' || !isGiven(raw)) continue;
    if (!redactor.holdsValue(String(raw))) variables[variableOf(name)] = String(raw);
    else tell('warning', `${name}: setup does not pass this on, since it holds a secret.`);
  }
  if (settings.matrix) {
    variables.STATUS_MATRIX = stringifyJson(redactor.records([settings.matrix])[0]);
  }
  return variables;
}
