import { undecorate } from './prefixes.js';
import type { Line, Log } from './log.js';

/** How a tool says which folder it runs in: before its output, or once it has failed. */
export type FolderSign = readonly [tool: string, pattern: RegExp, sample: string];

export const BEFORE: readonly FolderSign[] = [
  ['make, Ninja', /: Entering directory [`'"](.+)['"]$/, "make[1]: Entering directory '/app/web'"],
  ['pnpm', /^> \S+@\S* \S+ ((?:\w:)?[\\/].+)$/, '> web@1.0.0 test /app/web'],
  ['Vitest', /^RUN +v\S+ (.+)$/, 'RUN  v4.1.0 /app/web'],
  ['pytest', /^rootdir: ([^,]+)/, 'rootdir: /app/web'],
];

export const AFTER: readonly FolderSign[] = [
  ['npm', /^(?:path|location) ((?:\w:)?[\\/].+)$/, 'npm error path /app/web'],
  ['Yarn', /^Directory: (.+)$/, 'Directory: /app/web'],
  [
    'Turborepo',
    /\bcommand \((.{1,300}?)\) .* exited/,
    'web#test: command (/app/web) npm run test exited (1)',
  ],
];

/** Spares taking apart the lines that cannot be a sign. */
const MAY_BE_SIGN = /irectory|> \S{1,99}@|RUN|rootdir|path |location |command \(|FAIL/;
const LEFT = /: Leaving directory [`'"](.+)['"]$/;
const GO_PACKAGE = /^FAIL\s+(\S+)\s/;
const REACH = 3000;

/** The folders that a relative path in this line may start from, the likeliest first. */
export function foldersOf(log: Log, line: Line): string[] {
  // pnpm prefixes each line with the folder and the script.
  const prefixed = /^(?:#\d+)?([\w./-]+) /.exec(line.stream)?.[1];
  if (prefixed) return [prefixed];
  if (line.text.startsWith('--- FAIL')) return goPackageOf(log, line);
  const [after] = signs(log, line, 1).flatMap((text) => folderIn(AFTER, text) ?? []);
  return [enteredBefore(log, line), after].filter((folder) => folder !== undefined);
}

function enteredBefore(log: Log, line: Line): string | undefined {
  const left = new Set<string | undefined>();
  for (const text of signs(log, line, -1)) {
    const folder = folderIn(BEFORE, text);
    if (folder !== undefined && !left.delete(folder)) return folder;
    left.add(LEFT.exec(text)?.[1]);
  }
  return undefined;
}

/** Go names a test's file alone, and then the import path, whose end is the folder. */
function goPackageOf(log: Log, line: Line): string[] {
  const [path = ''] = signs(log, line, 1).flatMap((text) => GO_PACKAGE.exec(text)?.[1] ?? []);
  const names = path.split('/').slice(-8);
  return names.map((_, at) => names.slice(at).join('/')).filter(Boolean);
}

function signs({ raw }: Log, { index, stream }: Line, step: 1 | -1): string[] {
  const lines =
    step > 0
      ? raw.slice(index + 1, index + REACH)
      : raw.slice(Math.max(0, index - REACH), index).reverse();
  return lines
    .filter((each) => each.length < 500 && MAY_BE_SIGN.test(each))
    .map(undecorate)
    .flatMap((each) => (each.stream === stream ? each.text : []));
}

function folderIn(table: readonly FolderSign[], text: string): string | undefined {
  return table.map(([, pattern]) => pattern.exec(text)?.[1]).find(Boolean);
}
