import { length } from '../math/trig.ts';

// Which pillars are braced to which, after Huang, Wang and Chen, "Algorithms for Layered Manufacturing in Image Space".

/** The upright part of a pillar. */
export interface Shaft {
  readonly x: number;
  readonly y: number;
  readonly bottom: number;
  readonly top: number;
}

export type Bracing = 'tree' | 'nearest';
export type Pair = readonly [number, number];

/** Pairs of shafts that have some height in common: the shortest spanning forest, or each with its two nearest. */
export function braceGraph(shafts: readonly Shaft[], bracing: Bracing): Pair[] {
  return bracing === 'tree' ? spanningForest(shafts) : nearestTwo(shafts);
}

/** Infinite for shafts that cannot be braced. */
function gapBetween(a: Shaft, b: Shaft): number {
  return Math.max(a.bottom, b.bottom) < Math.min(a.top, b.top) ? length(a.x - b.x, a.y - b.y) : Infinity;
}

/** By Prim's method. */
function spanningForest(shafts: readonly Shaft[]): Pair[] {
  const pairs: Pair[] = [];
  const waiting = shafts.map((_, shaft) => ({ shaft, gap: Infinity, nearest: -1 }));
  for (let next = 0; waiting.length > 0;) {
    const [{ shaft, nearest }] = waiting.splice(next, 1);
    if (nearest >= 0) pairs.push([nearest, shaft]);
    next = 0;
    waiting.forEach((other, index) => {
      const gap = gapBetween(shafts[shaft], shafts[other.shaft]);
      if (gap < other.gap) [other.gap, other.nearest] = [gap, shaft];
      if (other.gap < waiting[next].gap) next = index;
    });
  }
  return pairs;
}

function nearestTwo(shafts: readonly Shaft[]): Pair[] {
  const pairs = new Map<number, Pair>();
  shafts.forEach((shaft, index) => {
    let [first, second] = [0, 1].map(() => ({ other: -1, gap: Infinity }));
    for (let other = 0; other < shafts.length; other++) {
      const gap = other === index ? Infinity : gapBetween(shaft, shafts[other]);
      if (gap < first.gap) [first, second] = [{ other, gap }, first];
      else if (gap < second.gap) second = { other, gap };
    }
    for (const { other } of [first, second]) {
      const [low, high] = [Math.min(index, other), Math.max(index, other)];
      if (other >= 0) pairs.set(low * shafts.length + high, [low, high]);
    }
  });
  return [...pairs.values()];
}
