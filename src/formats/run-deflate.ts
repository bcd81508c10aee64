import { NumberList } from '../geometry/math/lists.ts';

// A zlib stream (RFC 1950 and 1951) written straight from runs of equal bytes. A general compressor must read every
// byte to find them, and a resin printer's pictures have millions of bytes and few runs.

const [END_OF_BLOCK, LONGEST_SYMBOL] = [256, 285];
const [SHORTEST_COPY, LONGEST_COPY] = [3, 258];
const ADLER_MODULUS = 65_521;

/** One code for all pictures. Longest copies, black and white are short, and the lengths fill the code exactly. */
const BITS = Array.from({ length: LONGEST_SYMBOL + 1 }, (_, symbol): number => {
  if (symbol === LONGEST_SYMBOL) return 2;
  if (symbol === 0 || symbol === 255) return 4;
  return symbol < END_OF_BLOCK ? 9 : symbol >= 265 && symbol < 269 ? 7 : 8;
});

/** Huffman codes go into the stream from their highest bit, and all else from its lowest. */
function reversed(code: number, bits: number): number {
  let result = 0;
  for (let bit = 0; bit < bits; bit++) result |= ((code >> bit) & 1) << (bits - 1 - bit);
  return result;
}

const CODES = new Uint16Array(BITS.length);
for (let bits = 1, code = 0; bits <= 9; bits++, code *= 2) {
  for (let symbol = 0; symbol < BITS.length; symbol++)
    if (BITS[symbol] === bits) CODES[symbol] = reversed(code++, bits);
}

export class RunDeflater {
  readonly #bytes = new NumberList(Uint8Array, 1 << 14);
  #pending = 0;
  #pendingBits = 0;
  /** The two halves of the Adler checksum. */
  #sum = 1;
  #sumOfSums = 0;

  constructor() {
    this.#put(0x0178, 16);
    // The last block, with its own codes: all 286 of bytes and lengths, 2 of distances, and all 19 of code lengths.
    this.#put(0b101, 3);
    this.#put(BITS.length - 257, 5);
    this.#put(1, 5);
    this.#put(15, 4);
    // The three repeat codes come first, and are not used. Lengths 0 to 15 then stand for themselves, in four bits.
    for (let at = 0; at < 19; at++) this.#put(at < 3 ? 0 : 4, 3);
    for (const bits of [...BITS, 1, 1]) this.#put(reversed(bits, 4), 4);
  }

  add(byte: number, count: number): void {
    if (count === 0) return;
    this.#sumOfSums =
      (this.#sumOfSums + count * this.#sum + (byte * count * (count + 1)) / 2) % ADLER_MODULUS;
    this.#sum = (this.#sum + byte * count) % ADLER_MODULUS;
    this.#put(CODES[byte], BITS[byte]);
    let left = count - 1;
    // A copy is from one byte back, which is a single 0 bit.
    for (; left >= LONGEST_COPY; left -= LONGEST_COPY)
      this.#put(CODES[LONGEST_SYMBOL], BITS[LONGEST_SYMBOL] + 1);
    if (left >= SHORTEST_COPY) this.#copy(left - SHORTEST_COPY);
    else for (; left > 0; left--) this.#put(CODES[byte], BITS[byte]);
  }

  finish(): Uint8Array {
    this.#put(CODES[END_OF_BLOCK], BITS[END_OF_BLOCK]);
    this.#put(0, -this.#pendingBits & 7);
    for (const half of [this.#sumOfSums, this.#sum]) this.#bytes.append([half >> 8, half & 0xff]);
    return this.#bytes.finish();
  }

  /** After the first eight lengths, every four symbols have one more extra bit. */
  #copy(excess: number): void {
    const extraBits = Math.max(0, 29 - Math.clz32(excess));
    const symbol = END_OF_BLOCK + 1 + 4 * extraBits + (excess >> extraBits);
    this.#put(CODES[symbol], BITS[symbol]);
    this.#put(excess & ((1 << extraBits) - 1), extraBits + 1);
  }

  #put(value: number, bits: number): void {
    this.#pending |= value << this.#pendingBits;
    for (this.#pendingBits += bits; this.#pendingBits >= 8; this.#pendingBits -= 8) {
      this.#bytes.push(this.#pending & 0xff);
      this.#pending >>= 8;
    }
  }
}
