type Numbers = Float64Array | Float32Array | Uint32Array | Int32Array | Int16Array | Uint8Array;

const WORTH_SHARING = 1 << 16;

/**
 * An array that will leave its node. A large one starts out in shared memory, where it would else have to be copied.
 * Bytes never do: in browsers, text decoders, blobs and digests refuse shared memory.
 */
export function resultArray<Kind extends Numbers>(Kind: new (length: number) => Kind, length: number): Kind {
  const size = (Kind as unknown as Numbers).BYTES_PER_ELEMENT;
  if (size === 1 || size * length < WORTH_SHARING || typeof SharedArrayBuffer !== 'function')
    return new Kind(length);
  return new (Kind as unknown as new (buffer: SharedArrayBuffer) => Kind)(
    new SharedArrayBuffer(size * length),
  );
}

/** A typed array that grows. */
export class NumberList<Kind extends Numbers> {
  /** Valid below `length`, and replaced when the list grows. */
  data: Kind;
  length = 0;
  readonly #Kind: new (length: number) => Kind;

  constructor(Kind: new (length: number) => Kind, capacity = 64) {
    this.#Kind = Kind;
    this.data = resultArray(Kind, capacity);
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  push3(a: number, b: number, c: number): void {
    this.reserve(3);
    this.data[this.length++] = a;
    this.data[this.length++] = b;
    this.data[this.length++] = c;
  }

  append(values: ArrayLike<number>): void {
    this.reserve(values.length);
    this.data.set(values, this.length);
    this.length += values.length;
  }

  reserve(more: number): void {
    if (this.length + more <= this.data.length) return;
    const larger = new this.#Kind(Math.max(this.length + more, 2 * this.data.length));
    larger.set(this.data);
    this.data = larger;
  }

  toArray(): Kind {
    return this.data.slice(0, this.length) as Kind;
  }

  /** For a list that is not used again. Spares the copy unless that would free much room. */
  finish(): Kind {
    return this.length < 0.7 * this.data.length
      ? this.toArray()
      : (this.data.subarray(0, this.length) as Kind);
  }
}

export function concat<Kind extends Numbers>(
  Kind: new (length: number) => Kind,
  parts: readonly Kind[],
): Kind {
  const whole = resultArray(
    Kind,
    parts.reduce((sum, part) => sum + part.length, 0),
  );
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Joins tables of where runs start. Each table ends with its total length, and so does the result. */
export function concatStarts(tables: readonly Uint32Array[]): Uint32Array {
  const starts = new Uint32Array(tables.reduce((sum, table) => sum + table.length - 1, 1));
  let at = 0;
  for (const table of tables) {
    const offset = starts[at];
    for (let i = 1; i < table.length; i++) starts[++at] = offset + table[i];
  }
  return starts;
}

/** How many of the ascending values are at most `limit`. */
export function countUpTo(ascending: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** 0 if none is above that. */
export function greatest(values: ArrayLike<number>): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > most) most = values[at];
  return most;
}
