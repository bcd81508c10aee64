import { Groups } from '../math/groups.ts';
import { NumberList } from '../math/lists.ts';

/**
 * A set of pixels, as runs along the rows: the first pixel of each run and the one past its end, all ascending.
 * A pixel is `row * ROW + column`. Size and time follow a shape's outline rather than its area, and empty space
 * costs nothing. Runs never touch, and keep a pixel clear of the border on every side.
 */
export type Mask = Int32Array;

/** The most columns, and the most rows. It keeps pixels within the integers that engines handle fastest. */
export const ROW = 1 << 15;
export const NO_PIXELS: Mask = new Int32Array(0);

const PAST_ALL = ROW * ROW - 1;

export function rowOf(pixel: number): number {
  return pixel >> 15;
}

export function columnOf(pixel: number): number {
  return pixel & (ROW - 1);
}

/** Adds a run that starts no earlier than the one before it, joining the two if they meet. */
export function addRun(runs: NumberList<Mask>, from: number, to: number): void {
  if (runs.length > 0 && from <= runs.data[runs.length - 1]) {
    if (to > runs.data[runs.length - 1]) runs.data[runs.length - 1] = to;
  } else {
    runs.push(from);
    runs.push(to);
  }
}

export function pixelCount(mask: Mask): number {
  let count = 0;
  for (let at = 0; at < mask.length; at += 2) count += mask[at + 1] - mask[at];
  return count;
}

/** How many of the mask's run ends are at or before the pixel: an odd number if it is in the mask. */
function endsUpTo(mask: Mask, pixel: number): number {
  let low = 0;
  for (let high = mask.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (mask[middle] <= pixel) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hasPixel(mask: Mask, pixel: number): boolean {
  return endsUpTo(mask, pixel) % 2 === 1;
}

export function either(a: Mask, b: Mask): Mask {
  return a.length === 0 ? b : b.length === 0 ? a : combine(a, b, 0b1110);
}

export function both(a: Mask, b: Mask): Mask {
  return a.length === 0 || b.length === 0 ? NO_PIXELS : combine(a, b, 0b1000);
}

export function without(a: Mask, b: Mask): Mask {
  return a.length === 0 || b.length === 0 ? a : combine(a, b, 0b0010);
}

const scratch = new NumberList(Int32Array);

/** Bit n of `table` tells whether a pixel is kept, where n is 1 if it is in `a` plus 2 if it is in `b`. */
function combine(a: Mask, b: Mask, table: number): Mask {
  scratch.reserve(a.length + b.length);
  const ends = scratch.data;
  let size = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const inA = i < a.length ? a[i] : PAST_ALL;
    const inB = j < b.length ? b[j] : PAST_ALL;
    if (inA <= inB) i++;
    if (inB <= inA) j++;
    if (((table >> ((i & 1) + 2 * (j & 1))) & 1) !== (size & 1)) ends[size++] = inA < inB ? inA : inB;
  }
  return ends.slice(0, size);
}

/** For each run, the first run of its piece. Pixels that meet at a corner are joined. */
export function piecesOfRuns(mask: Mask): Uint32Array {
  const groups = new Groups(mask.length / 2);
  for (let at = 0, first = 0; at < mask.length; at += 2) {
    while (mask[first + 1] + ROW < mask[at]) first += 2;
    for (let below = first; mask[below] + ROW <= mask[at + 1]; below += 2) groups.join(below / 2, at / 2);
  }
  return new Uint32Array(mask.length / 2).map((_, run) => groups.firstOf(run));
}

/** The pieces of the mask that have a pixel among the seeds: what a flood from the seeds would reach. */
export function piecesAt(mask: Mask, seeds: Mask): Mask {
  const pieces = piecesOfRuns(mask);
  const isReached = new Uint8Array(pieces.length);
  const met = both(mask, seeds);
  for (let at = 0; at < met.length; at += 2) isReached[pieces[endsUpTo(mask, met[at]) >> 1]] = 1;
  return mask.filter((_, at) => isReached[pieces[at >> 1]]);
}
