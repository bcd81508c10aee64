import { concat } from '../math/lists.ts';
import { fieldOf, putIndices, putNumbers, takeList, type Address, type Code, type Piler } from '../wasm.ts';
import type { Region } from './region.ts';

/** Many regions in three arrays. Each array costs more to pass between threads than a layer's points do to copy. */
export interface Pile {
  /** Those of each region in turn. */
  readonly points: Float64Array;
  readonly loopStarts: Uint32Array;
  /** For each region, where it starts in the one and in the other; and then their lengths. */
  readonly offsets: Uint32Array;
}

export function pileOf(regions: readonly Region[]): Pile {
  const offsets = new Uint32Array(2 * regions.length + 2);
  const [points, loopStarts]: [Float64Array[], Uint32Array[]] = [[], []];
  for (let index = 0, at = 0; index < regions.length; index++, at += 2) {
    offsets[at + 2] = offsets[at] + (points[index] = regions[index].points).length;
    offsets[at + 3] = offsets[at + 1] + (loopStarts[index] = regions[index].loopStarts).length;
  }
  return { points: concat(Float64Array, points), loopStarts: concat(Uint32Array, loopStarts), offsets };
}

/** A view into the pile. */
export function regionAt({ points, loopStarts, offsets }: Pile, index: number): Region {
  const at = 2 * index;
  return {
    kind: 'region',
    points: points.subarray(offsets[at], offsets[at + 2]),
    loopStarts: loopStarts.subarray(offsets[at + 1], offsets[at + 3]),
  };
}

export function regionsIn(piles: readonly Pile[]): Region[] {
  const regions = [];
  for (const pile of piles)
    for (let index = 0; 2 * index + 2 < pile.offsets.length; index++) regions.push(regionAt(pile, index));
  return regions;
}

/** The regions from `first` up to `end`, or as many of those as there are. */
export function putPile(code: Code, pile: Pile, first: number, end: number): Address<'pile'> {
  const from = Math.max(0, first);
  const offsets = pile.offsets.subarray(2 * from, 2 * end + 2);
  const last = offsets.length - 2;
  const points = putNumbers(pile.points.subarray(offsets[0], offsets[last]));
  const loopStarts = putIndices(pile.loopStarts.subarray(offsets[1], offsets[last + 1]));
  return code.newPile(points, loopStarts, putIndices(offsets), from);
}

export function takePile(piler: Piler): Pile {
  return {
    points: takeList(fieldOf(piler, 0), Float64Array),
    loopStarts: takeList(fieldOf(piler, 1), Uint32Array),
    offsets: takeList(fieldOf(piler, 2), Uint32Array),
  };
}
