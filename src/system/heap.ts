import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { OutOfMemory, isMemoryShort } from './memory.js';

const CALLS_PER_LOOK = 16;
const ENOUGH_BYTES = 16 * 1024 * 1024;

/**
 * Returns a function for a long stream to call as it goes. When the heap is nearly full it calls
 * `makeRoom`, and throws `OutOfMemory` if that has nothing more to free.
 */
export function createHeapKeeper(v8Version: string, makeRoom?: () => boolean): () => void {
  const limitYoungGeneration = createYoungLimiter(v8Version);
  return () => {
    limitYoungGeneration();
    if (isMemoryShort() && !makeRoom?.()) throw new OutOfMemory();
  };
}

/**
 * Node 24 lets the young generation grow to 128 MiB however little survives, which gains no speed,
 * and an action cannot pass Node a flag. So its growth is stopped once it is large enough: only on
 * the V8 where that was measured, since V8's flags are no stable interface.
 */
function createYoungLimiter(v8Version: string): () => void {
  let watching = v8Version.startsWith('13.');
  let calls = 0;
  return () => {
    if (!watching || ++calls % CALLS_PER_LOOK !== 0) return;
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (!young || young.space_size < ENOUGH_BYTES) return;
    setFlagsFromString('--semi-space-growth-factor=1');
    watching = false;
  };
}
