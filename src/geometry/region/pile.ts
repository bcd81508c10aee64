import { concat } from '../math/lists.ts';
import type { Region } from './region.ts';

/** Many regions in three arrays. An array costs more to pass between threads than a layer's points do to copy. */
export interface Pile {
  /** Those of each region in turn. */
  readonly points: Float64Array;
  readonly loopStarts: Uint32Array;
  /** For each region, where it starts in the one and in the other; and then their lengths. */
  readonly offsets: Uint32Array;
}

export function pileOf(regions: readonly Region[]): Pile {
  return withOffsets(regions, offsetsOf(regions));
}

function offsetsOf(regions: readonly Region[]): Uint32Array {
  const offsets = new Uint32Array(2 * regions.length + 2);
  for (let index = 0, at = 0; index < regions.length; index++, at += 2) {
    offsets[at + 2] = offsets[at] + regions[index].points.length;
    offsets[at + 3] = offsets[at + 1] + regions[index].loopStarts.length;
  }
  return offsets;
}

export function joinPiles(piles: readonly Pile[]): Pile {
  const offsets = new Uint32Array(piles.reduce((sum, pile) => sum + pile.offsets.length - 2, 2));
  let start = 0;
  for (const { offsets: own } of piles) {
    for (let at = 2; at < own.length; at++) offsets[start + at] = offsets[start + (at % 2)] + own[at];
    start += own.length - 2;
  }
  return withOffsets(piles, offsets);
}

function withOffsets(parts: readonly (Region | Pile)[], offsets: Uint32Array): Pile {
  const [points, loopStarts] = [parts.map((part) => part.points), parts.map((part) => part.loopStarts)];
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

export function regionsIn(pile: Pile): Region[] {
  const regions = [];
  for (let index = 0; 2 * index + 2 < pile.offsets.length; index++) regions.push(regionAt(pile, index));
  return regions;
}
