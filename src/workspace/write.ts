// The only module that writes files. A lint rule keeps the means from every other.
import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { dirname } from 'node:path';
import { UserError, reasonOf } from '../base/errors.js';
import { pause } from '../system/sleep-sync.js';
import { borrowUtf8 } from '../system/utf8.js';
import { checkWrite, objectionToFile, tryLocate, type Target } from './guard.js';

// The last two keep a link or a FIFO that appeared since the check from being followed or waited on.
const { O_APPEND, O_CREAT, O_RDWR, O_WRONLY, O_NOFOLLOW = 0, O_NONBLOCK = 0 } = constants;

const SWAPPED = 'it was replaced as it was being opened';

export type RunnerFile = 'GITHUB_ENV' | 'GITHUB_OUTPUT' | 'GITHUB_PATH' | 'GITHUB_STEP_SUMMARY';

/**
 * Appends whole lines in one write, so that the lines of parallel steps never interleave. Returns the
 * file as it then is.
 */
export function appendLines(target: Target, lines: readonly string[]): Stats {
  return withFile(target, O_RDWR | O_APPEND, (fd) => {
    appendAllOrNothing(fd, endsTorn(fd) ? ['\n', ...lines] : lines);
    return fstatSync(fd);
  });
}

/** A file that cannot be finished is removed, since its first part could pass for the whole. */
export function replaceFile(target: Target, parts: Iterable<string>): void {
  withFile(target, O_WRONLY, (fd) => {
    ftruncateSync(fd);
    try {
      for (const part of parts) writeAll(fd, borrowUtf8([part]));
    } catch (error) {
      ftruncateSync(fd);
      const file = tryLocate(target);
      if (file) rmSync(file.real, { force: true });
      throw error;
    }
  });
}

/** Appends to a file that the runner handed this step, if it did. It never creates one. */
export function appendToRunner(env: NodeJS.ProcessEnv, name: RunnerFile, text: string): boolean {
  const file = env[name];
  if (!file) return false;
  using(
    `${name} ("${file}")`,
    () => openSync(file, O_WRONLY | O_APPEND),
    (fd) => appendAllOrNothing(fd, [text]),
  );
  return true;
}

/** Here because `openSync` could also create a file. */
export function openToRead(path: string): number {
  return openSync(path, 'r');
}

/** The only way to a file of the workspace. Nothing is awaited between the check and the opening. */
function withFile<T>(target: Target, flags: number, work: (fd: number) => T): T {
  const { real, relative } = checkWrite(target);
  const open = (): number => {
    const folder = dirname(real);
    if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
    if (realpathSync.native(folder) !== folder) throw new Error(SWAPPED);
    return openSync(real, flags | O_CREAT | O_NOFOLLOW | O_NONBLOCK);
  };
  return using(`"${relative}"`, open, (fd) => {
    const opened = fstatSync(fd);
    const objection = isAt(fd, real, opened) ? objectionToFile(opened) : SWAPPED;
    if (objection) throw new Error(objection);
    return work(fd);
  });
}

/**
 * Node cannot open a file within a folder that it has checked, and another process can swap the folder
 * for a link at any moment. So what was opened is checked before a byte is written.
 */
function isAt(fd: number, real: string, opened: Stats): boolean {
  const link = `/proc/self/fd/${fd}`;
  // Linux can tell where the open file lies. Elsewhere we can only ask the path again.
  const place = existsSync(link) ? readlinkSync(link) : realpathSync.native(real);
  return place.toLowerCase() === real.toLowerCase() && lstatSync(real).ino === opened.ino;
}

function using<T>(name: string, open: () => number, work: (fd: number) => T): T {
  try {
    const fd = open();
    try {
      return work(fd);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    throw new UserError(`Cannot write ${name}: ${reasonOf(error).replace(/\.$/, '')}.`);
  }
}

function writeAll(fd: number, bytes: Buffer): void {
  for (let done = 0; done < bytes.length;) done += writeSync(fd, bytes, done);
}

/** A full disk takes the first part of a write. That is taken back, unless others have written too. */
function appendAllOrNothing(fd: number, texts: readonly string[]): void {
  const bytes = borrowUtf8(texts);
  const { size } = fstatSync(fd);
  let done = 0;
  try {
    while (done < bytes.length) done += writeSync(fd, bytes, done);
  } catch (error) {
    if (done > 0 && fstatSync(fd).size === size + done) ftruncateSync(fd, size);
    throw error;
  }
}

/** Whether a killed writer left half a line. A live writer's half line is whole a moment later. */
function endsTorn(fd: number): boolean {
  const last = Buffer.alloc(1);
  for (let seen = -1; ; pause(25)) {
    const { size } = fstatSync(fd);
    if (size === 0 || (readSync(fd, last, 0, 1, size - 1) === 1 && last[0] === 0x0a)) return false;
    if (size === seen) return true;
    seen = size;
  }
}
