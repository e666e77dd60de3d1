// The only module that writes files. A lint rule keeps all others from doing so.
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
import { UserError, describeError } from '../base/errors.js';
import { sleepSync } from '../system/sleep-sync.js';
import { checkWrite, whyFileIsRefused, tryLocate, type Target } from './guard.js';

// A link or a FIFO may appear after a path was checked. O_NOFOLLOW keeps us from following the
// link, and O_NONBLOCK from waiting on the FIFO. Windows has neither flag.
const { O_APPEND, O_CREAT, O_RDWR, O_WRONLY, O_NOFOLLOW = 0, O_NONBLOCK = 0 } = constants;

const REPLACED_MEANWHILE = 'it was replaced as it was being opened';

const PARTIAL_LINE_WAIT_MS = 25;
const LF = 0x0a;

type RunnerFile = 'GITHUB_ENV' | 'GITHUB_OUTPUT' | 'GITHUB_PATH' | 'GITHUB_STEP_SUMMARY';

/**
 * Appends whole lines in one write, so that the lines of parallel steps never interleave. Returns
 * the file's stats after the write.
 */
export function appendLines(target: Target, lines: readonly string[]): Stats {
  return withWorkspaceFile(target, O_RDWR | O_APPEND, (fd) => {
    appendAllOrNothing(fd, (endsWithPartialLine(fd) ? '\n' : '') + lines.join(''));
    return fstatSync(fd);
  });
}

/** A file that cannot be finished is removed, since its first part could pass for the whole. */
export function replaceFile(target: Target, parts: Iterable<string>): void {
  withWorkspaceFile(target, O_WRONLY, (fd) => {
    ftruncateSync(fd);
    try {
      for (const part of parts) writeAll(fd, Buffer.from(part));
    } catch (error) {
      ftruncateSync(fd);
      const file = tryLocate(target);
      if (file) rmSync(file.real, { force: true });
      throw error;
    }
  });
}

/** Appends to a file of the runner, and never creates it. False if its variable is not set. */
export function appendToRunner(env: NodeJS.ProcessEnv, name: RunnerFile, text: string): boolean {
  const file = env[name];
  if (!file) return false;
  withDescriptor(
    `${name} ("${file}")`,
    () => openSync(file, O_WRONLY | O_APPEND),
    (fd) => appendAllOrNothing(fd, text),
  );
  return true;
}

/** This is here because `openSync` can also create a file, so other modules may not import it. */
export function openToRead(path: string): number {
  return openSync(path, 'r');
}

/** All writes to the workspace go through here. Nothing is awaited between checking and opening. */
function withWorkspaceFile<T>(target: Target, flags: number, work: (fd: number) => T): T {
  const { real, relative } = checkWrite(target);
  const open = (): number => {
    const folder = dirname(real);
    if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
    if (realpathSync.native(folder) !== folder) throw new Error(REPLACED_MEANWHILE);
    return openSync(real, flags | O_CREAT | O_NOFOLLOW | O_NONBLOCK);
  };
  return withDescriptor(`"${relative}"`, open, (fd) => {
    const opened = fstatSync(fd);
    const refusal = isOpenedAt(fd, real, opened) ? whyFileIsRefused(opened) : REPLACED_MEANWHILE;
    if (refusal) throw new Error(refusal);
    return work(fd);
  });
}

/**
 * Node cannot open a file within a folder that it has checked, and another process can swap the
 * folder for a link at any moment. So what was opened is checked before a byte is written.
 */
function isOpenedAt(fd: number, real: string, opened: Stats): boolean {
  const link = `/proc/self/fd/${fd}`;
  // Linux shows the path of an open file. Elsewhere we can only resolve the path again.
  const actualPath = existsSync(link) ? readlinkSync(link) : realpathSync.native(real);
  return actualPath.toLowerCase() === real.toLowerCase() && lstatSync(real).ino === opened.ino;
}

function withDescriptor<T>(name: string, open: () => number, work: (fd: number) => T): T {
  try {
    const fd = open();
    try {
      return work(fd);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    throw new UserError(`Cannot write ${name}: ${describeError(error).replace(/\.$/, '')}.`);
  }
}

function writeAll(fd: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) written += writeSync(fd, bytes, written);
}

/** A write that a full disk has cut short is undone, unless others have written too. */
function appendAllOrNothing(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  const { size } = fstatSync(fd);
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(fd, bytes, written);
  } catch (error) {
    if (written > 0 && fstatSync(fd).size === size + written) ftruncateSync(fd, size);
    throw error;
  }
}

/** Whether a killed writer left half a line. We wait, since a live writer may yet finish it. */
function endsWithPartialLine(fd: number): boolean {
  const last = Buffer.alloc(1);
  for (let previousSize = -1; ; sleepSync(PARTIAL_LINE_WAIT_MS)) {
    const { size } = fstatSync(fd);
    if (size === 0 || (readSync(fd, last, 0, 1, size - 1) === 1 && last[0] === LF)) return false;
    if (size === previousSize) return true;
    previousSize = size;
  }
}
