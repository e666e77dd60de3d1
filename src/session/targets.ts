// Resolves the settings that name files to write.
import type { Ci } from '../event/event.js';
import { inActions, jobName } from '../github/context.js';
import type { Outputs } from '../settings/outputs.js';
import { DEFAULT_EVENTS_FILE } from '../workspace/events-file.js';
import { tryLocate, type Target } from '../workspace/guard.js';
import { expandPath } from '../workspace/placeholders.js';
import type { Uses } from './session.js';

export type PathUses = Uses<'ci' | 'host' | 'root' | 'frontend' | 'settings'>;

export function settingTarget(
  { ci, host, root, frontend }: PathUses,
  name: 'events-file' | 'export',
  path: string,
): Target {
  const givenPath = expandPath(path, jobName(ci), ci, host.now());
  return { root, givenPath, setting: frontend.label(name) };
}

/** Returns undefined if events are not to be stored. */
export function eventsTarget(session: PathUses): Target | undefined {
  const stores = session.frontend.kind === 'action' || inActions(session.host.env);
  const path = session.settings['events-file'] ?? stores;
  if (path === false) return undefined;
  return settingTarget(session, 'events-file', path === true ? DEFAULT_EVENTS_FILE : path);
}

/** No shell expands an action's inputs, so `$RUNNER_TEMP/x` would silently create such a folder. */
export function warnAboutVariables({
  given,
  frontend,
  tell,
}: Uses<'given' | 'frontend' | 'tell'>): void {
  for (const name of ['events-file', 'export'] as const) {
    const paths = [given[name] ?? []].flat().join('\n');
    const variable = /^[ \t]*(\$\{?\w+\}?|%\w+%)[/\\]/m.exec(paths)?.[1];
    if (!variable) continue;
    tell('warning', `${frontend.label(name)}: ${variable} is not expanded, so it names a folder.`);
  }
}

export function fileOutputs(ci: Ci | undefined, target: Target | undefined): Outputs {
  return {
    'events-file': (target && tryLocate(target)?.relative) ?? '',
    'artifact-name': `status-${jobName(ci)}`,
  };
}
