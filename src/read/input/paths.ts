import { lstatSync, statSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors.js';
import { naturalKey } from '../../base/words.js';
import { linksOutOfWorkspace } from '../../workspace/guard.js';
import { resolvePath, namesBelow } from '../../workspace/rules.js';
import { failedInput, fileInput, readError, type Input } from './input.js';

/** Finds the file at a path, or every file under a folder. A path that does not exist is a glob. */
export async function findFiles(root: string, base: string, pathOrGlob: string): Promise<Input[]> {
  const found = await findAnyFiles(root, base, pathOrGlob);
  if (found.length > 0) return found;
  return [failedInput(pathOrGlob, new UserError(`"${pathOrGlob}" matches no file in "${base}".`))];
}

/**
 * Like `findFiles`, but no match is not an error. An unreadable file is included, with its `error`.
 */
export async function findAnyFiles(
  root: string,
  base: string,
  pathOrGlob: string,
): Promise<Input[]> {
  try {
    const literal = resolvePath(path, base, pathOrGlob);
    if (!exists(literal)) return await globFiles(root, base, pathOrGlob.replaceAll('\\', '/'));
    const input = open(root, literal);
    return input ? [input] : await globFiles(root, literal, '**');
  } catch (error) {
    return [failedInput(pathOrGlob, readError(pathOrGlob, error))];
  }
}

function exists(file: string): boolean {
  try {
    return Boolean(lstatSync(file));
  } catch {
    return false;
  }
}

async function globFiles(root: string, cwd: string, pattern: string): Promise<Input[]> {
  const { globSync } = await import('glob');
  return globSync(pattern, { cwd, absolute: true, nodir: true })
    .map((file) => ({ file, key: naturalKey(file) + file }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .flatMap(({ file }) => open(root, file) ?? [])
    .filter((input) => !input.live)
    .map((input) => ({ ...input, isMatch: true }));
}

/** Returns undefined for a folder. */
function open(root: string, file: string): Input | undefined {
  const name = namesBelow(path, root, file)?.join('/') ?? file;
  try {
    if (linksOutOfWorkspace(root, file)) {
      const refusal = `Refused to read "${name}": a link leads it outside the workspace.`;
      return failedInput(name, new UserError(refusal));
    }
    const stats = statSync(file, { bigint: true });
    return stats.isDirectory() ? undefined : fileInput(name, file, stats);
  } catch (error) {
    return failedInput(name, readError(name, error));
  }
}
