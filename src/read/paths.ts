import { lstatSync, statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'glob';
import { Failure, causeOf } from '../event/failure.js';
import { naturalKey } from '../render/words.js';
import { escapes } from '../workspace/guard.js';
import { absolute, namesBelow } from '../workspace/rules.js';
import { fileSource, type Source } from './source.js';

/** The files that a path names: itself if it exists, all under it if it is a folder, else a glob. */
export function findFiles(root: string, base: string, spelled: string): Source[] {
  const found = findAnyFiles(root, base, spelled);
  if (found.length > 0) return found;
  throw new Failure(`"${spelled}" matches no file in "${base}".`);
}

export function findAnyFiles(root: string, base: string, spelled: string): Source[] {
  try {
    const literal = absolute(path, base, spelled);
    if (!exists(literal)) return matches(root, base, spelled.replaceAll('\\', '/'));
    const source = open(root, literal);
    return source ? [source] : matches(root, literal, '**');
  } catch (error) {
    throw error instanceof Failure
      ? error
      : new Failure(`Cannot read "${spelled}": ${causeOf(error)}.`);
  }
}

function exists(file: string): boolean {
  try {
    return Boolean(lstatSync(file));
  } catch {
    return false;
  }
}

function matches(root: string, cwd: string, pattern: string): Source[] {
  return globSync(pattern, { cwd, absolute: true, nodir: true })
    .map((file) => ({ file, key: naturalKey(file) + file }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .flatMap(({ file }) => open(root, file) ?? [])
    .filter((source) => !source.live);
}

/** Nothing for a folder. */
function open(root: string, file: string): Source | undefined {
  const name = namesBelow(path, root, file)?.join('/') ?? file;
  if (escapes(root, file)) {
    throw new Failure(`Refused to read "${name}": a link leads it outside the workspace.`);
  }
  const stats = statSync(file, { bigint: true });
  return stats.isDirectory() ? undefined : fileSource(name, file, stats);
}
