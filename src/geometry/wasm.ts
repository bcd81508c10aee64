import bytes from '../wasm/built/fast.js';
import { overLimit } from './limits.ts';
import { directionOf, sinCos } from './math/trig.ts';
import type { Pile } from './region/pile.ts';
import type {
  Address,
  Chains,
  Code,
  Indices,
  List,
  Numbers,
  Packed,
  Paths,
  Piler,
  Singles,
} from './wasm-exports.ts';

// The way into src/wasm. A job copies its arrays in, calls what it needs, and copies its result out.

export type * from './wasm-exports.ts';

/** Those answers to src/wasm/host.ts that are given by the modules which lead to the questions. */
export const host: {
  clip?(first: Packed, second: Packed, rule: number): Packed;
  refuseScribble?(loops: Packed): void;
  closeGaps?(chains: Chains): Packed;
  isClear?(from: number, to: number): boolean;
} = {};

const MOST_LINES = 500_000;

const IMPORTS = {
  env: {
    abort(_message: number, _file: number, line: number): never {
      throw new Error(`A check on line ${line} of a file in src/wasm failed.`);
    },
  },
  host: {
    sinOf: (angle: number) => sinCos(angle)[0],
    cosOf: (angle: number) => sinCos(angle)[1],
    directionOf,
    checkLines(count: number): void {
      if (!(count <= MOST_LINES)) throw overLimit(MOST_LINES, 'lines in one layer', 'Use wider lines.');
    },
    clip: (first: Paths, second: Paths, rule: number) =>
      putPaths(host.clip!(linesAt(first), linesAt(second), rule)),
    refuseScribble: (loops: Paths) => host.refuseScribble!(linesAt(loops)),
    closeGaps: (chains: Chains) => putPaths(host.closeGaps!(chains)),
    isClear: (from: number, to: number) => host.isClear!(from, to),
  },
};

/** A WebAssembly's memory never shrinks, so one that has grown past this is let go. */
const MOST_BYTES_KEPT = 32 << 20;

let compiled: WebAssembly.Module | undefined;
let code: Code | undefined;
let isBusy = false;
let numbers = new Float64Array(0);
let words = new Uint32Array(0);

/** Jobs do not nest, since each starts by clearing the memory. */
export function inWasm<Result>(job: (code: Code) => Result): Result {
  if (isBusy) throw new Error('A job for the WebAssembly was started within another.');
  code ??= instantiate();
  isBusy = true;
  code.clear();
  try {
    return job(code);
  } catch (error) {
    const isFull = error instanceof WebAssembly.RuntimeError && error.message.includes('unreachable');
    throw isFull ? new Error('There is not enough memory for so many points.') : error;
  } finally {
    isBusy = false;
    if (wordsNow().byteLength > MOST_BYTES_KEPT)
      [code, numbers, words] = [undefined, new Float64Array(0), new Uint32Array(0)];
  }
}

function instantiate(): Code {
  compiled ??= new WebAssembly.Module(bytes);
  return new WebAssembly.Instance(compiled, IMPORTS).exports as unknown as Code;
}

/** Growing empties the views of the memory. */
function wordsNow(): Uint32Array {
  if (words.length > 0) return words;
  numbers = new Float64Array(code!.memory.buffer);
  return (words = new Uint32Array(code!.memory.buffer));
}

/** The array itself, to be used before the next call. Its size in bytes is the word before it. */
export function numbersAt(address: Numbers): Float64Array {
  const length = wordsNow()[(address >>> 2) - 1] >>> 3;
  return numbers.subarray(address >>> 3, (address >>> 3) + length);
}

export function indicesAt(address: Indices): Uint32Array {
  const length = wordsNow()[(address >>> 2) - 1] >>> 2;
  return words.subarray(address >>> 2, (address >>> 2) + length);
}

export function singlesAt(address: Singles): Float32Array {
  return new Float32Array(wordsNow().buffer, address >>> 0, words[(address >>> 2) - 1] >>> 2);
}

export function bytesAt(address: Address<Uint8Array>, length: number): Uint8Array {
  return new Uint8Array(wordsNow().buffer, address >>> 0, length);
}

/** One of an object's fields, which are all addresses or integers. */
export function fieldOf<Fields extends number[], Index extends number>(
  object: Address<Fields>,
  index: Index,
): Fields[Index] {
  return wordsNow()[(object >>> 2) + index];
}

export function putNumbers(values: ArrayLike<number>): Numbers {
  const address = code!.newNumbers(values.length);
  wordsNow();
  numbers.set(values, address >>> 3);
  return address;
}

export function putIndices(values: ArrayLike<number>): Indices {
  const address = code!.newIndices(values.length);
  wordsNow().set(values, address >>> 2);
  return address;
}

export function putSingles(values: Float32Array): Singles {
  const address = code!.newIndices(values.length) as number as Singles;
  singlesAt(address).set(values);
  return address;
}

export function putPaths({ points, loopStarts }: Packed): Paths {
  return code!.newPaths(putNumbers(points), putIndices(loopStarts));
}

/** The regions from `first` up to `end`, or as many of those as there are. */
export function putPile(pile: Pile, first: number, end: number): Address<'pile'> {
  const from = Math.max(0, first);
  const offsets = pile.offsets.subarray(2 * from, 2 * end + 2);
  const last = offsets.length - 2;
  const points = putNumbers(pile.points.subarray(offsets[0], offsets[last]));
  const loopStarts = putIndices(pile.loopStarts.subarray(offsets[1], offsets[last + 1]));
  return code!.newPile(points, loopStarts, putIndices(offsets), from);
}

export function takeNumbers(address: Numbers): Float64Array {
  const length = wordsNow()[(address >>> 2) - 1] >>> 3;
  return numbers.slice(address >>> 3, (address >>> 3) + length);
}

export function takeIndices(address: Indices): Uint32Array {
  const length = wordsNow()[(address >>> 2) - 1] >>> 2;
  return words.slice(address >>> 2, (address >>> 2) + length);
}

export function takeList<Kind extends Float64Array | Float32Array | Uint32Array | Uint8Array>(
  list: List<Kind>,
  Kind: new (buffer: ArrayBuffer, offset: number, length: number) => Kind,
): Kind {
  return new Kind(code!.memory.buffer, fieldOf(list, 0), fieldOf(list, 1)).slice() as Kind;
}

export function takePile(piler: Piler): Pile {
  return {
    points: takeList(fieldOf(piler, 0), Float64Array),
    loopStarts: takeList(fieldOf(piler, 1), Uint32Array),
    offsets: takeList(fieldOf(piler, 2), Uint32Array),
  };
}

export function linesAt(paths: Paths): Packed {
  const points = numbersAt(wordsNow()[paths >>> 2] as Numbers);
  return { points, loopStarts: indicesAt(words[(paths >>> 2) + 1] as Indices) };
}

export function takeRegion(paths: Paths): Packed & { kind: 'region' } {
  const at = paths >>> 2;
  const points = takeNumbers(wordsNow()[at] as Numbers);
  return { kind: 'region', points, loopStarts: takeIndices(words[at + 1] as Indices) };
}

/** Each path as an array of its own, of `stride` numbers a point. */
export function takeLines(paths: Paths, stride = 2): Float64Array[] {
  const points = wordsNow()[paths >>> 2] >>> 3;
  const starts = indicesAt(words[(paths >>> 2) + 1] as Indices);
  const lines = [];
  for (let line = 1; line < starts.length; line++)
    lines.push(numbers.slice(points + stride * starts[line - 1], points + stride * starts[line]));
  return lines;
}
