// Works out which folder a tool ran in, so that the relative paths that it printed can be resolved.
import type { LineFormat } from '../trace/locations.js';
import type { Line, Log } from './log.js';
import { stripPrefixes, type StrippedLine } from './prefixes.js';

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

type NamingLine = StrippedLine & { index: number };

export class WorkingFolders {
  /** The lines that may name a folder, by pages of `MAX_DISTANCE` lines. Many causes share a page. */
  private readonly named = new Map<number, NamingLine[]>();

  constructor(private readonly log: Log) {}

  /** The folders that a relative path in this line may start from, the likeliest first. */
  of(line: Line): string[] {
    // pnpm prefixes each line with the folder and the script.
    const prefixed = /^(?:#\d+)?([\w./-]+) /.exec(line.stream)?.[1];
    if (prefixed) return [prefixed];
    const below = this.nearby(line, 1);
    if (line.text.startsWith('--- FAIL')) return findGoPackageFolders(below);
    const [after] = below.flatMap((text) => matchFolder(FOLDER_AFTER_FAILURE, text) ?? []);
    return [findEnteredFolder(this.nearby(line, -1)), after].filter((each) => each !== undefined);
  }

  /** The stream's lines that may name a folder, the nearest first. A `step` of 1 looks below. */
  private nearby({ index, stream }: Line, step: 1 | -1): string[] {
    const page = Math.floor(index / MAX_DISTANCE);
    const lines = [page, page + step]
      .flatMap((each) => this.readPage(each))
      .filter((each) => each.stream === stream && (each.index - index) * step > 0)
      .sort((a, b) => (a.index - b.index) * step);
    return lines.map(({ text }) => text);
  }

  private readPage(page: number): NamingLine[] {
    let lines = this.named.get(page);
    if (!lines) {
      const start = page * MAX_DISTANCE;
      lines = this.log.raw
        .slice(Math.max(0, start), start + MAX_DISTANCE)
        .flatMap((raw, offset) =>
          raw.length < 500 && MAY_NAME_FOLDER.test(raw)
            ? { ...stripPrefixes(raw), index: start + offset }
            : [],
        );
      this.named.set(page, lines);
    }
    return lines;
  }
}

/** The nearest folder named above the line, skipping those that make has left again. */
function findEnteredFolder(above: readonly string[]): string | undefined {
  const left = new Set<string | undefined>();
  for (const text of above) {
    const folder = matchFolder(FOLDER_BEFORE_OUTPUT, text);
    if (folder !== undefined && !left.delete(folder)) return folder;
    left.add(LEAVING_DIRECTORY.exec(text)?.[1]);
  }
  return undefined;
}

/** Go prints a test's file without its folder, which is some suffix of the import path below. */
function findGoPackageFolders(below: readonly string[]): string[] {
  const [path = ''] = below.flatMap((text) => GO_PACKAGE.exec(text)?.[1] ?? []);
  const names = path.split('/').slice(-8);
  return names.map((_, at) => names.slice(at).join('/')).filter(Boolean);
}

function matchFolder(formats: readonly LineFormat[], text: string): string | undefined {
  return formats.map(([, pattern]) => pattern.exec(text)?.[1]).find(Boolean);
}
