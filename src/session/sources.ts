import { UsageFailure } from '../event/failure.js';
import { findFiles } from '../read/paths.js';
import { stdinSource, textSource, withoutRepeats, type Source } from '../read/source.js';
import type { Session } from './session.js';

/** What `from`, FILE arguments and `events` name. */
export function namedSources({ settings, operands, host, root, surface }: Session): Source[] {
  const problems: string[] = [];
  const find = (label: string, base: string, pattern: string): Source[] => {
    try {
      return findFiles(root, base, pattern);
    } catch (error) {
      problems.push(label + (error as Error).message);
      return [];
    }
  };
  const files = [
    ...(settings.from ?? []).flatMap((path) => find(`${surface.label('from')}: `, root, path)),
    ...operands.flatMap((path) => (path === '-' ? [stdinSource(host)] : find('', host.cwd, path))),
  ];
  if (problems.length > 0) throw new UsageFailure(...problems);
  const text = settings.events === undefined ? [] : [textSource('events', settings.events)];
  return [...withoutRepeats(files), ...text];
}
