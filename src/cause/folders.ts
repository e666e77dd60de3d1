// Works out which folder a tool ran in, so that the relative paths that it printed can be resolved.
import type { LineFormat } from '../trace/locations.js';
import type { Line, Log } from './log.js';
import { stripPrefixes } from './prefixes.js';

/** How tools name their folder before their output. The first group is the folder. */
export const FOLDER_BEFORE_OUTPUT: readonly LineFormat[] = [
  ['make, Ninja', /: Entering directory [`'"](.+)['"]$/, "make[1]: Entering directory '/app/web'"],
  ['pnpm', /^> \S+@\S* \S+ ((?:\w:)?[\\/].+)$/, '> web@1.0.0 test /app/web'],
  ['Vitest', /^RUN +v\S+ (.+)$/, 'RUN  v4.1.0 /app/web'],
  ['pytest', /^rootdir: ([^,]+)/, 'rootdir: /app/web'],
];

/** How tools name their folder once they have failed. */
export const FOLDER_AFTER_FAILURE: readonly LineFormat[] = [
  ['npm', /^(?:path|location) ((?:\w:)?[\\/].+)$/, 'npm error path /app/web'],
  ['Yarn', /^Directory: (.+)$/, 'Directory: /app/web'],
  [
    'Turborepo',
    /\bcommand \((.{1,300}?)\) .* exited/,
    'web#test: command (/app/web) npm run test exited (1)',
  ],
];

/** A quick test that avoids stripping the prefixes of every line. Each format must pass it. */
const MAY_NAME_FOLDER = /irectory|> \S{1,99}@|RUN|rootdir|path |location |command \(|FAIL/;
const LEAVING_DIRECTORY = /: Leaving directory [`'"](.+)['"]$/;
const GO_PACKAGE = /^FAIL\s+(\S+)\s/;
const MAX_DISTANCE = 3000;

/** The folders that a relative path in this line may start from, the likeliest first. */
export function findWorkingFolders(log: Log, line: Line): string[] {
  // pnpm prefixes each line with the folder and the script.
  const prefixed = /^(?:#\d+)?([\w./-]+) /.exec(line.stream)?.[1];
  if (prefixed) return [prefixed];
  if (line.text.startsWith('--- FAIL')) return findGoPackageFolders(log, line);
  const [after] = nearbyFolderLines(log, line, 1).flatMap(
    (text) => matchFolder(FOLDER_AFTER_FAILURE, text) ?? [],
  );
  return [findEnteredFolder(log, line), after].filter((folder) => folder !== undefined);
}

/** The nearest folder named above the line, skipping those that make has left again. */
function findEnteredFolder(log: Log, line: Line): string | undefined {
  const left = new Set<string | undefined>();
  for (const text of nearbyFolderLines(log, line, -1)) {
    const folder = matchFolder(FOLDER_BEFORE_OUTPUT, text);
    if (folder !== undefined && !left.delete(folder)) return folder;
    left.add(LEAVING_DIRECTORY.exec(text)?.[1]);
  }
  return undefined;
}

/** Go prints a test's file without its folder, which is some suffix of the import path below. */
function findGoPackageFolders(log: Log, line: Line): string[] {
  const [path = ''] = nearbyFolderLines(log, line, 1).flatMap(
    (text) => GO_PACKAGE.exec(text)?.[1] ?? [],
  );
  const names = path.split('/').slice(-8);
  return names.map((_, at) => names.slice(at).join('/')).filter(Boolean);
}

/** The stream's lines that may name a folder, the nearest first. A `step` of 1 looks below. */
function nearbyFolderLines({ raw }: Log, { index, stream }: Line, step: 1 | -1): string[] {
  const lines =
    step > 0
      ? raw.slice(index + 1, index + MAX_DISTANCE)
      : raw.slice(Math.max(0, index - MAX_DISTANCE), index).reverse();
  return lines
    .filter((each) => each.length < 500 && MAY_NAME_FOLDER.test(each))
    .map(stripPrefixes)
    .flatMap((each) => (each.stream === stream ? each.text : []));
}

function matchFolder(formats: readonly LineFormat[], text: string): string | undefined {
  return formats.map(([, pattern]) => pattern.exec(text)?.[1]).find(Boolean);
}
