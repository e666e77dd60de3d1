import { StringCache } from '../base/string-cache.js';
import type { Draft, Source } from '../event/event.js';
import { Repository } from '../workspace/repository.js';
import type { Uses } from './session.js';

const MAX_CACHED_PATHS = 10_000;

export function openRepository({ host, root }: Uses<'host' | 'root'>): Repository {
  return new Repository(host.env.GITHUB_WORKSPACE ? root : undefined, host.cwd ?? root);
}

/** Returns a function that makes a draft's source relative to the root of the repository. */
export function createSourceResolver(
  session: Uses<'host' | 'root' | 'redactor'>,
): (draft: Draft) => Draft {
  const repository = openRepository(session);
  const foundPaths = new StringCache((file) => repository.find(file), MAX_CACHED_PATHS);
  // Leave a path that contains a secret unchanged, or redaction might no longer match it.
  const relativePaths = new StringCache(
    (file) => (session.redactor.text(file) === file ? repository.relative(file) : file),
    MAX_CACHED_PATHS,
  );

  function resolveSource({ likelySources = [], source }: Draft): Source | undefined {
    for (const { file, line } of likelySources) {
      const found = foundPaths.get(file);
      if (found) return { file: found, line };
    }
    return source && { ...source, file: relativePaths.get(source.file) };
  }
  return (draft) => ({ ...draft, source: resolveSource(draft) });
}
