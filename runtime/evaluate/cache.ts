/** Keeps values up to a budget in bytes, and drops the least recently used to make room. */
export class Cache<Value> {
  // A Map iterates in the order of insertion, so its first entry is the stalest.
  readonly #entries = new Map<string, { value: Value; bytes: number }>();
  readonly #budget: number;
  #bytes = 0;
  #trimmed = 0;

  constructor(budget: number) {
    this.#budget = budget;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** The bytes of all the values that have been dropped for lack of room. */
  get trimmed(): number {
    return this.#trimmed;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry) this.set(key, entry.value, entry.bytes);
    return entry?.value;
  }

  set(key: string, value: Value, bytes: number): void {
    this.drop(key);
    if (bytes > this.#budget) return;
    this.#entries.set(key, { value, bytes });
    this.#bytes += bytes;
    this.trim(this.#budget);
  }

  /** Drops the stalest values until at most this much is left. */
  trim(bytes: number): void {
    const before = this.#bytes;
    while (this.#bytes > bytes) this.drop(this.#entries.keys().next().value!);
    this.#trimmed += before - this.#bytes;
  }

  drop(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }
}
