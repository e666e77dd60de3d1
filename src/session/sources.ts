import type { Draft, Source } from '../event/event.js';
import { Repository } from '../workspace/repository.js';
import type { Uses } from './session.js';

const MOST_REMEMBERED = 10_000;

export function openRepository({ host, root }: Uses<'host' | 'root'>): Repository {
  return new Repository(host.env.GITHUB_WORKSPACE ? root : undefined, host.cwd ?? root);
}

/** Returns the function that spells a draft's source from the root of the repository. */
export function createSourcePlacer(
  session: Uses<'host' | 'root' | 'redactor'>,
): (draft: Draft) => Draft {
  const repository = openRepository(session);
  const find = remembering((file) => repository.find(file));
  // Another spelling could put a secret in the path beyond the reach of redaction.
  const relative = remembering((file) =>
    session.redactor.text(file) === file ? repository.relative(file) : file,
  );

  function sourceOf({ likelySources = [], source }: Draft): Source | undefined {
    for (const { file, line } of likelySources) {
      const found = find(file);
      if (found) return { file: found, line };
    }
    return source && { ...source, file: relative(source.file) };
  }
  return (draft) => ({ ...draft, source: sourceOf(draft) });
}

function remembering<T>(work: (file: string) => T): (file: string) => T {
  const known = new Map<string, T>();
  return (file) => {
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (!known.has(file)) known.set(file, work(file));
    return known.get(file) as T;
  };
}
