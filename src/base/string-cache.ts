const MAX_KEY_LENGTH = 256;
/**
 * The cache is emptied after this many look-ups. A key may be a slice of a much longer string, which
 * V8 keeps in memory for as long as the slice lives.
 */
const MAX_LOOKUPS = 2_000_000;

/** A bounded cache for a function of one string. */
export class StringCache<T> {
  private readonly values = new Map<string, T>();
  private lookups = 0;

  constructor(
    private readonly compute: (key: string) => T,
    private readonly maxKeys = 4096,
  ) {}

  get(key: string): T {
    if (key.length > MAX_KEY_LENGTH) return this.compute(key);
    if (++this.lookups > MAX_LOOKUPS || this.values.size > this.maxKeys) this.clear();
    const cached = this.values.get(key);
    if (cached !== undefined || this.values.has(key)) return cached as T;
    const value = this.compute(key);
    this.values.set(key, value);
    return value;
  }

  clear(): void {
    this.values.clear();
    this.lookups = 0;
  }
}
