import type { PlatformPath } from 'node:path';

const RESERVED = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\.|$)/i;
// Git also answers to its Windows short name, and to spellings that macOS folds into `.git`.
const GIT = /^(?:\.git|git~\d)$/i;
const FOLDED_AWAY = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;

/** The absolute path that `spelled` names. Both slashes separate, on every system. */
export function absolute(path: PlatformPath, base: string, spelled: string): string {
  return path.resolve(base, spelled.replaceAll('\\', '/'));
}

/** The names that lead from `root` down to `target`, or nothing if it lies elsewhere. */
export function namesBelow(path: PlatformPath, root: string, target: string): string[] | undefined {
  const relative = path.relative(root, target);
  const names = relative === '' ? [] : relative.split(path.sep);
  return path.isAbsolute(relative) || names[0] === '..' ? undefined : names;
}

/** Why a path to write cannot mean what it would be taken for. */
export function objectionToSpelling(spelled: string): string | undefined {
  if (spelled.startsWith('~')) return '~ is not expanded. Give a path inside the workspace';
  return /[/\\]$/.test(spelled) ? 'it names a folder' : undefined;
}

/** Why a file may not be written under these names. The rules are the same on every system. */
export function objectionTo(names: readonly string[]): string | undefined {
  if (names.length === 0) return 'it is the workspace itself';
  if (/^[a-z]:/i.test(names[0] ?? '')) return 'it names another drive';
  for (const name of names) {
    if (GIT.test(name.replace(FOLDED_AWAY, ''))) return 'it lies under .git';
    if (/["*:<>?|\\\0-\x1f]/.test(name)) {
      return 'Windows and upload-artifact reject names that hold " * : < > ? | or a control character';
    }
    if (RESERVED.test(name)) return `Windows reserves the name "${name}"`;
    if (/[. ]$/.test(name)) return 'Windows rejects names that end in a dot or a space';
  }
  return undefined;
}
