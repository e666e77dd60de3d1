import { existsSync } from 'node:fs';
import { UserError } from '../base/errors.js';
import type { Ci } from '../event/event.js';
import { inActions, jobName } from '../github/context.js';
import { exportVariables } from '../github/variables.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { Outputs } from '../settings/outputs.js';
import { DEFAULT_EVENTS_FILE, appendEvents, ignoreFolder } from '../workspace/events-file.js';
import { checkWrite, type WorkspacePath } from '../workspace/guard.js';
import { expandPath } from '../workspace/placeholders.js';
import { DeferredErrors } from './deferred-errors.js';
import type { Uses } from './session.js';

/** What it takes to find where a file is written. */
export type PathUses = Uses<'ci' | 'host' | 'root' | 'frontend' | 'settings'>;

/** Tells later steps which events file has been written, so that they notice if it vanishes. */
const WRITTEN = 'STATUS_WRITTEN';

/** Expands and checks a path that a setting names for writing. */
export function locate(
  { ci, host, root, frontend }: PathUses,
  name: 'events-file' | 'export',
  path: string,
): WorkspacePath {
  try {
    return checkWrite(root, expandPath(path, jobName(ci), ci, host.now()));
  } catch (error) {
    throw new UserError(`${frontend.label(name)}: ${(error as Error).message}`);
  }
}

export function locateEventsFile(session: PathUses): WorkspacePath | undefined {
  const stores = session.frontend.kind === 'action' || inActions(session.host.env);
  const path = session.settings['events-file'] ?? (stores ? DEFAULT_EVENTS_FILE : 'none');
  return path.toLowerCase() === 'none' ? undefined : locate(session, 'events-file', path);
}

export function fileOutputs(ci: Ci | undefined, file: WorkspacePath | undefined): Outputs {
  return { 'events-file': file?.relative ?? '', 'artifact-name': `status-${jobName(ci)}` };
}

export function warnIfVanished({ host, tell }: Uses<'host' | 'tell'>, file: WorkspacePath): void {
  if (host.env[WRITTEN] !== file.relative || existsSync(file.real)) return;
  tell(
    'warning',
    `The events that earlier steps stored in "${file.relative}" are gone. A checkout wipes the ` +
      'workspace: run actions/checkout before the first status step.',
  );
}

/** Returns the function that stores events in the job's file. */
export function openStore(
  session: Uses<'host' | 'root' | 'tell'>,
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
      new DeferredErrors().attempt(() => exportVariables(env, { [WRITTEN]: file.relative }));
    }
  };
}
