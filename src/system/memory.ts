// V8 aborts when its heap is full, and that cannot be caught. So each loop that holds on to what it
// makes asks here whether there is room to go on.
import { env, execArgv, uptime } from 'node:process';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { UserError } from '../base/errors.js';

const MIB = 1024 * 1024;
/** V8 may give up from 80% of its limit on, and reporting the error takes memory too. */
const USABLE_SHARE = 0.73;
/** Garbage is collected only past this, so that work near the limit is not slowed to a crawl. */
const COLLECTED_SHARE = 0.79;
const LARGEST_YOUNG_GENERATION = 192 * MIB;
/** Little can be allocated in these times. A short step ends before it has to load `node:v8`. */
const MS_BEFORE_FIRST_LOOK = 40;
const MS_BETWEEN_LOOKS = 2;

let limit: number | undefined;
let nextLook: number | undefined;
let collectGarbage: (() => void) | undefined;

/** The bytes that long-lived data may take. V8 tells only their sum with the young generation. */
function heapLimit(): number {
  if (limit !== undefined) return limit;
  const flags = [env.NODE_OPTIONS, ...execArgv].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const total = getHeapStatistics().heap_size_limit;
  const estimate = total - Math.min(LARGEST_YOUNG_GENERATION, total / 4);
  return (limit = Math.min(total, Number(given) * MIB || estimate));
}

/** `cannot` says what did not fit, and `advice` what to do other than to raise the limit. */
export class OutOfMemory extends UserError {
  constructor(cannot = 'The data does not fit', advice = 'Give less input') {
    const mib = Math.round(heapLimit() / MIB);
    super(
      `${cannot} in Node's memory limit of ${mib} MiB. ${advice}, or start Node with --max-old-space-size=${4 * mib}.`,
    );
  }
}

/** Whether the heap is too full to go on, or would be with `bytes` more. Cheap to call often. */
export function isMemoryShort(bytes = 0): boolean {
  const now = uptime() * 1000;
  if (now < (nextLook ??= now + MS_BEFORE_FIRST_LOOK) && bytes < MIB) return false;
  const share = (): number => (getHeapStatistics().used_heap_size + bytes) / heapLimit();
  if (share() > COLLECTED_SHARE) {
    if (!collectGarbage) {
      setFlagsFromString('--expose-gc');
      collectGarbage = runInNewContext('gc') as () => void;
    }
    collectGarbage();
    if (share() > USABLE_SHARE) return true;
  }
  nextLook = now + MS_BETWEEN_LOOKS;
  return false;
}

export function checkMemory(bytes = 0): void {
  if (isMemoryShort(bytes)) throw new OutOfMemory();
}
