// V8 aborts when its heap is full, and that cannot be caught. So every loop that keeps what it
// creates checks here whether there is enough memory left.
import { env, execArgv, uptime } from 'node:process';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { UserError } from '../base/errors.js';

const MIB = 1024 * 1024;
/** V8 may abort once the heap is 80% full, and reporting the error takes memory too. */
const MAX_LIVE_SHARE = 0.73;
/** We force a garbage collection only above this, so that work near the limit does not crawl. */
const GC_THRESHOLD_SHARE = 0.79;
const MAX_YOUNG_GENERATION_BYTES = 192 * MIB;
// Little can be allocated within these times. A short step ends before the first check, and so
// never has to load `node:v8`.
const FIRST_CHECK_DELAY_MS = 40;
const CHECK_INTERVAL_MS = 2;

let limit: number | undefined;
let nextCheckAt: number | undefined;
let collectGarbage: (() => void) | undefined;

/** The limit for long-lived data. V8 reports only its sum with the young generation's limit. */
function heapLimit(): number {
  if (limit !== undefined) return limit;
  const flags = [env.NODE_OPTIONS, ...execArgv].join(' ');
  const configuredMib = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const total = getHeapStatistics().heap_size_limit;
  const estimate = total - Math.min(MAX_YOUNG_GENERATION_BYTES, total / 4);
  limit = Math.min(total, Number(configuredMib) * MIB || estimate);
  return limit;
}

/** `problem` says what did not fit, and `advice` what the user can do besides raising the limit. */
export class OutOfMemory extends UserError {
  constructor(problem = 'The data does not fit', advice = 'Give less input') {
    const mib = Math.round(heapLimit() / MIB);
    super(
      `${problem} in Node's memory limit of ${mib} MiB. ${advice}, or start Node with --max-old-space-size=${4 * mib}.`,
    );
  }
}

/** Whether the heap is too full to go on, or would be with `extraBytes` more. Cheap to call. */
export function isMemoryLow(extraBytes = 0): boolean {
  const now = uptime() * 1000;
  nextCheckAt ??= now + FIRST_CHECK_DELAY_MS;
  if (now < nextCheckAt && extraBytes < MIB) return false;
  const usedShare = (): number => (getHeapStatistics().used_heap_size + extraBytes) / heapLimit();
  if (usedShare() > GC_THRESHOLD_SHARE) {
    if (!collectGarbage) {
      setFlagsFromString('--expose-gc');
      collectGarbage = runInNewContext('gc') as () => void;
    }
    collectGarbage();
    if (usedShare() > MAX_LIVE_SHARE) return true;
  }
  nextCheckAt = now + CHECK_INTERVAL_MS;
  return false;
}

export function checkMemory(extraBytes = 0): void {
  if (isMemoryLow(extraBytes)) throw new OutOfMemory();
}
