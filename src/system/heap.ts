import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { OutOfMemory, isMemoryLow } from './memory.js';

const CALLS_PER_CHECK = 16;
const MAX_YOUNG_GENERATION_BYTES = 16 * 1024 * 1024;

/**
 * Returns a function to call regularly while reading a long stream. When the heap is nearly full,
 * that function calls `freeMemory`, and throws `OutOfMemory` unless `freeMemory` returns true.
 */
export function createMemoryCheck(v8Version: string, freeMemory?: () => boolean): () => void {
  const limitYoungGeneration = createYoungGenerationLimiter(v8Version);
  return () => {
    limitYoungGeneration();
    if (isMemoryLow() && !freeMemory?.()) throw new OutOfMemory();
  };
}

/**
 * Node 24 lets the heap's young generation grow to 128 MiB even when little survives in it, which
 * gains no speed. An action cannot start Node with a flag, so the growth is stopped at run time.
 * V8's flags are not a stable interface, so this is done only on the version of V8 where it was
 * measured.
 */
function createYoungGenerationLimiter(v8Version: string): () => void {
  let isWatching = v8Version.startsWith('13.');
  let calls = 0;
  return () => {
    if (!isWatching || ++calls % CALLS_PER_CHECK !== 0) return;
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (!young || young.space_size < MAX_YOUNG_GENERATION_BYTES) return;
    setFlagsFromString('--semi-space-growth-factor=1');
    isWatching = false;
  };
}
