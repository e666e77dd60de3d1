import { existsSync } from 'node:fs';
import { Failure } from '../event/failure.js';
import { inActions, jobName } from '../github/context.js';
import { exportVariables } from '../github/variables.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { Outputs } from '../settings/outputs.js';
import { DEFAULT_EVENTS_FILE, appendEvents, ignoreFolder } from '../workspace/events-file.js';
import { checkWrite, type WorkspacePath } from '../workspace/guard.js';
import { expandPath } from '../workspace/placeholders.js';
import { Faults } from './faults.js';
import type { Session } from './session.js';

/** Tells later steps which events file has been written, so that they notice if it vanishes. */
const WRITTEN = 'STATUS_WRITTEN';

/** Expands and checks a path that a setting names for writing. */
export function locate(
  session: Session,
  name: 'events-file' | 'export',
  path: string,
): WorkspacePath {
  const { ci, host, root, surface } = session;
  try {
    return checkWrite(root, expandPath(path, jobName(ci), ci, host.now()));
  } catch (error) {
    throw new Failure(`${surface.label(name)}: ${(error as Error).message}`);
  }
}

export function locateEventsFile(session: Session): WorkspacePath | undefined {
  const stores = session.surface.kind === 'action' || inActions(session.host.env);
  const path = session.settings['events-file'] ?? (stores ? DEFAULT_EVENTS_FILE : 'none');
  return path.toLowerCase() === 'none' ? undefined : locate(session, 'events-file', path);
}

export function fileOutputs({ ci }: Session, file: WorkspacePath | undefined): Outputs {
  return { 'events-file': file?.relative ?? '', 'artifact-name': `status-${jobName(ci)}` };
}

export function warnIfVanished(session: Session, file: WorkspacePath): void {
  if (session.host.env[WRITTEN] !== file.relative || existsSync(file.real)) return;
  session.tell(
    'warning',
    `The events that earlier steps stored in "${file.relative}" are gone. A checkout wipes the ` +
      'workspace: run actions/checkout before the first status step.',
  );
}

/** Returns the function that stores events in the job's file. */
export function openStore(
  session: Session,
  file: WorkspacePath,
): (events: readonly SafeEvent[]) => void {
  const { env } = session.host;
  warnIfVanished(session, file);
  let first = true;
  return (events) => {
    appendEvents(file, events);
    if (!first) return;
    first = false;
    ignoreFolder(session.root, file);
    // Only a hint, so a script in a container that cannot reach the runner's file goes without.
    if (inActions(env) && env[WRITTEN] !== file.relative) {
      new Faults().attempt(() => exportVariables(env, { [WRITTEN]: file.relative }));
    }
  };
}
