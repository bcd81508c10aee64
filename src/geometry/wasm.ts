import bytes from '../wasm/built/fast.js';

// The way into src/wasm. A job copies its arrays in, calls what it needs, and copies its result out.

declare const kind: unique symbol;
/** Of a value in the WebAssembly's memory. It is good until the job ends. */
export type Address<Kind> = number & { readonly [kind]: Kind };
export type Numbers = Address<Float64Array>;
export type Indices = Address<Uint32Array>;
export type Paths = Address<Packed>;

/** Loops or lines in one array, as in a Region. */
export interface Packed {
  readonly points: Float64Array;
  readonly loopStarts: Uint32Array;
}

/** The exports of src/wasm/index.ts. */
export interface Code {
  readonly memory: WebAssembly.Memory;
  clear(): void;
  /** For a job of many steps: what is made after a mark can be let go. */
  markMemory(): number;
  freeAfter(mark: number): void;
  newNumbers(length: number): Numbers;
  newIndices(length: number): Indices;
  newPaths(points: Numbers, starts: Indices): Paths;

  mitre(region: Paths, distance: number): Paths;
  overlay(first: Paths, second: Paths, rule: number): Paths | 0;
  tidy(loops: Paths, tolerance: number): Paths;
  simplifyLoops(loops: Paths, tolerance: number): Paths;
  simplifyLine(line: Numbers, tolerance: number, stride: number): Numbers;
  withoutSlivers(loops: Paths, thinnest: number): Paths;
  withShortSides(loops: Paths, longest: number): Paths;
  routeAskingHost(points: Numbers): Numbers;
  narrowLines(
    parts: Paths,
    outline: Paths | 0,
    width: number,
    narrowest: number,
    dabWidth: number,
  ): Address<[Paths, number]>;
  cutAtOverhangs(loops: Paths, below: Paths, hanging: Paths, margin: number): Paths;
  sagsOver(gap: Paths, below: Paths, directions: Numbers, spacing: number): Numbers;
  sketch(paths: Paths, widths: Numbers, sides: Indices, tops: Indices, side: number): Indices;
  colourSketch(shades: Indices, side: number, width: number, height: number): Indices;
  waysInside(region: Paths, ends: Numbers, maxDetour: number): Paths;
  chainSegments(points: Numbers, segments: Indices): Address<[Paths, number]>;
  section(vertices: Indices, positions: Numbers, z: number): Address<[Paths, number]>;
  levelsAcross(region: Paths, sin: number, cos: number, spacing: number): Numbers;
  countMeetings(region: Paths, levels: Numbers): number;
  hatch(
    region: Paths,
    levels: Numbers,
    sin: number,
    cos: number,
    longestLink: number,
  ): Address<[Paths, Numbers]>;
}

/** Answers src/wasm/host.ts. A job that leads there sets it first. */
export const host = { isClear: (_from: number, _to: number): boolean => false };

/** A WebAssembly's memory never shrinks, so one that has grown past this is let go. */
const MOST_BYTES_KEPT = 32 << 20;

let compiled: WebAssembly.Module | undefined;
let code: Code | undefined;
let numbers = new Float64Array(0);
let words = new Uint32Array(0);

/** Jobs do not nest, since each starts by clearing the memory. */
export function inWasm<Result>(job: (code: Code) => Result): Result {
  code ??= instantiate();
  code.clear();
  try {
    return job(code);
  } catch (error) {
    const isFull = error instanceof WebAssembly.RuntimeError && error.message.includes('unreachable');
    throw isFull ? new Error('There is not enough memory for outlines with so many points.') : error;
  } finally {
    if (wordsNow().byteLength > MOST_BYTES_KEPT)
      [code, numbers, words] = [undefined, new Float64Array(0), new Uint32Array(0)];
  }
}

function instantiate(): Code {
  compiled ??= new WebAssembly.Module(bytes);
  const abort = (_message: number, _file: number, line: number): never => {
    throw new Error(`A check on line ${line} of a file in src/wasm failed.`);
  };
  const imports = { env: { abort }, host: { isClear: (from: number, to: number) => host.isClear(from, to) } };
  return new WebAssembly.Instance(compiled, imports).exports as unknown as Code;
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

export function putPaths({ points, loopStarts }: Packed): Paths {
  return code!.newPaths(putNumbers(points), putIndices(loopStarts));
}

export function takeNumbers(address: Numbers): Float64Array {
  const length = wordsNow()[(address >>> 2) - 1] >>> 3;
  return numbers.slice(address >>> 3, (address >>> 3) + length);
}

export function takeIndices(address: Indices): Uint32Array {
  const length = wordsNow()[(address >>> 2) - 1] >>> 2;
  return words.slice(address >>> 2, (address >>> 2) + length);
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
