interface Entry<T> {
  key: string;
  value: T;
  /** The entry that was asked for after this one, the last time. */
  next: Entry<T> | undefined;
}

const MOST_KEYS = 4096;
const LONGEST_KEY = 256;
/** What is remembered may be a slice that keeps a whole piece of an input alive, so none stays long. */
const MOST_USES = 2_000_000;

/**
 * Remembers what `make` says of each key. Records list their keys in the same order again and again,
 * so the key that came next before is tried first, which is quicker than a look-up.
 */
export class KeyMemo<T> {
  private readonly entries = new Map<string, Entry<T>>();
  private last: Entry<T> | undefined = undefined;
  private uses = 0;

  constructor(private readonly make: (key: string) => T) {}

  get(key: string): T {
    this.uses++;
    const expected = this.last?.next;
    if (expected === undefined || expected.key !== key) return this.lookUp(key);
    this.last = expected;
    return expected.value;
  }

  clear(): void {
    this.entries.clear();
    this.last = undefined;
    this.uses = 0;
  }

  private lookUp(key: string): T {
    if (key.length > LONGEST_KEY) return this.make(key);
    if (this.entries.size > MOST_KEYS || this.uses > MOST_USES) this.clear();
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = { key, value: this.make(key), next: undefined }));
    if (this.last) this.last.next = entry;
    this.last = entry;
    return entry.value;
  }
}
