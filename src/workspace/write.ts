// The only module that writes files. A lint rule keeps the means from every other.
import {
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { UserError, reasonOf, codeOf } from '../base/errors.js';
import { pause } from '../system/pause.js';
import { borrowUtf8 } from '../system/utf8.js';
import { objectionToFile, type WorkspacePath } from './guard.js';

// The last two keep a link or a FIFO that appeared since the check from being followed or waited on.
const { O_APPEND, O_CREAT, O_RDWR, O_WRONLY, O_NOFOLLOW = 0, O_NONBLOCK = 0 } = constants;

export type RunnerFile = 'GITHUB_ENV' | 'GITHUB_PATH' | 'GITHUB_STEP_SUMMARY';

/** Appends whole lines in one write, so that the lines of parallel steps never interleave. */
export function appendLines(file: WorkspacePath, lines: readonly string[]): void {
  withFile(file, O_RDWR | O_APPEND, (fd) => writeAll(fd, endsTorn(fd) ? ['\n', ...lines] : lines));
}

/** A file that cannot be finished is removed, since its first part could pass for the whole. */
export function replaceFile(file: WorkspacePath, parts: Iterable<string>): void {
  withFile(file, O_WRONLY, (fd) => {
    ftruncateSync(fd);
    try {
      for (const part of parts) writeAll(fd, [part]);
    } catch (error) {
      ftruncateSync(fd);
      unlinkSync(file.real);
      throw error;
    }
  });
}

/** Appends to a file that the runner handed this step, if it did. It never creates one. */
export function appendToRunner(env: NodeJS.ProcessEnv, name: RunnerFile, text: string): boolean {
  const file = env[name];
  if (!file) return false;
  using(
    name,
    () => openSync(file, O_WRONLY | O_APPEND),
    (fd) => writeAll(fd, [text]),
  );
  return true;
}

/** Here because `openSync` could also create a file. */
export function openToRead(path: string): number {
  return openSync(path, 'r');
}

function withFile(file: WorkspacePath, flags: number, work: (fd: number) => void): void {
  const open = (): number => {
    const all = flags | O_CREAT | O_NOFOLLOW | O_NONBLOCK;
    try {
      return openSync(file.real, all);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
      mkdirSync(dirname(file.real), { recursive: true });
      return openSync(file.real, all);
    }
  };
  using(`"${file.relative}"`, open, (fd) => {
    const objection = objectionToFile(fstatSync(fd));
    if (objection) throw new Error(objection);
    work(fd);
  });
}

function using(name: string, open: () => number, work: (fd: number) => void): void {
  try {
    const fd = open();
    try {
      work(fd);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    throw new UserError(`Cannot write ${name}: ${reasonOf(error).replace(/\.$/, '')}.`);
  }
}

function writeAll(fd: number, texts: readonly string[]): void {
  const bytes = borrowUtf8(texts);
  for (let done = 0; done < bytes.length;) done += writeSync(fd, bytes, done);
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
