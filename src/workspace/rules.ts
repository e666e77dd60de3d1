// The rules for paths that need no look at the disk. `path` is a parameter so that the rules of
// Windows can be tested on any system.
import type { PlatformPath } from 'node:path';

const WINDOWS_DEVICE_NAME = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\.|$)/i;
/** On Windows, `.git` can also be reached by a short name such as `git~1`. */
const GIT_FOLDER = /^(?:\.git|git~\d)$/i;
/** macOS ignores these characters in a file name, so they could disguise `.git`. */
const IGNORED_BY_MACOS = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;

/** Resolves a path against `base`. Both `/` and `\` are separators, on every system. */
export function resolvePath(path: PlatformPath, base: string, givenPath: string): string {
  return path.resolve(base, givenPath.replaceAll('\\', '/'));
}

/** The names that lead from `root` down to `target`, or undefined if it lies elsewhere. */
export function namesBelow(path: PlatformPath, root: string, target: string): string[] | undefined {
  const relative = path.relative(root, target);
  const names = relative === '' ? [] : relative.split(path.sep);
  return path.isAbsolute(relative) || names[0] === '..' ? undefined : names;
}

/** Catches a path to write that would not mean what the user expects. Undefined if it is fine. */
export function whySpellingIsRefused(givenPath: string): string | undefined {
  if (givenPath.startsWith('~')) return '~ is not expanded. Give a path inside the workspace';
  return /[/\\]$/.test(givenPath) ? 'it names a folder' : undefined;
}

/** Why the path with these names may not be written, if so. Every system has the same rules. */
export function whyPathIsRefused(names: readonly string[]): string | undefined {
  if (names.length === 0) return 'it is the workspace itself';
  if (/^[a-z]:/i.test(names[0] ?? '')) return 'it names another drive';
  for (const name of names) {
    if (GIT_FOLDER.test(name.replace(IGNORED_BY_MACOS, ''))) return 'it lies under .git';
    if (/["*:<>?|\\\0-\x1f]/.test(name)) {
      return 'Windows and upload-artifact reject names that hold " * : < > ? | or a control character';
    }
    if (WINDOWS_DEVICE_NAME.test(name)) return `Windows reserves the name "${name}"`;
    if (/[. ]$/.test(name)) return 'Windows rejects names that end in a dot or a space';
  }
  return undefined;
}
