// Loaded with --require. Counts the calls that change a file, in all processes of a job, and makes one
// of them go wrong. FAULT is `{ at, kind, counter }`, where `counter` is a file with a byte for each call.
const fs = require('node:fs');

const { at, kind, counter } = JSON.parse(process.env.FAULT);
const { openSync, writeSync, mkdirSync } = fs;
const counted = openSync(counter, 'a');
/** Those that have taken half of a write, and now have no room. */
const full = new Set();

function isDue() {
  writeSync(counted, '.');
  return fs.fstatSync(counted).size === at;
}

function fail() {
  const code = kind === 'half' ? 'ENOSPC' : kind;
  throw Object.assign(new Error(code), { code });
}

/** What another process could do to the workspace between two of our writes. */
function disturb() {
  const folder = `${process.env.GITHUB_WORKSPACE}/status-events`;
  fs.rmSync(folder, { recursive: true, force: true });
  if (kind === 'link') fs.symlinkSync('../outside', folder);
}

/** Another process can act at any moment, and is tried just after each call. */
const disturbs = kind === 'wipe' || kind === 'link';

function faulty(call) {
  const isHit = isDue();
  if (isHit && !disturbs) fail();
  const result = call();
  if (isHit) disturb();
  return result;
}

fs.mkdirSync = (...args) => faulty(() => mkdirSync(...args));
fs.openSync = (file, flags, ...rest) => {
  const writes = typeof flags === 'number' && (flags & 3) !== 0 && !file.startsWith('/proc/');
  const open = () => openSync(file, flags, ...rest);
  return writes ? faulty(open) : open();
};
fs.writeSync = (fd, bytes, from = 0, ...rest) => {
  if (full.delete(fd)) fail();
  const write = () => writeSync(fd, bytes, from, ...rest);
  if (kind !== 'half') return faulty(write);
  if (!isDue()) return write();
  full.add(fd);
  return writeSync(fd, bytes, from, (bytes.length - from) >> 1);
};
