import { concat } from '../math/lists.ts';
import { length } from '../math/trig.ts';
import { fieldOf, inWasm, putIndices, putNumbers, takeLines, type Chains as ChainsAt } from '../wasm.ts';

export interface Chains {
  /** x, y pairs; the last point joins the first. */
  readonly loops: Float64Array[];
  readonly open: Float64Array[];
}

/**
 * Joins directed segments, given as pairs of point numbers, end to start. Where several leave one point any
 * pairing will do, since it does not change a winding number.
 */
export function chainSegments(points: Float64Array, segments: Uint32Array): Chains {
  return inWasm((code) => takeChains(code.chainSegments(putNumbers(points), putIndices(segments))));
}

export function takeChains(chains: ChainsAt): Chains {
  const loops = takeLines(fieldOf(chains, 0));
  return { open: loops.splice(0, fieldOf(chains, 1)), loops };
}

/** Makes loops of open chains, by joining each end to the nearest start that is still free. */
export function closeGaps(open: readonly Float64Array[]): { loops: Float64Array[]; widestGap: number } {
  const gapBetween = (from: Float64Array, to: Float64Array) =>
    length(to[0] - from[from.length - 2], to[1] - from[from.length - 1]);
  const free = [...open];
  const loops: Float64Array[] = [];
  let widestGap = 0;
  while (free.length > 0) {
    const parts = [free.pop()!];
    for (let nearest = 0; nearest >= 0;) {
      const last = parts[parts.length - 1];
      let gap = gapBetween(last, parts[0]);
      nearest = -1;
      for (let index = 0; index < free.length; index++) {
        const candidate = gapBetween(last, free[index]);
        if (candidate < gap) [gap, nearest] = [candidate, index];
      }
      if (nearest >= 0) parts.push(free.splice(nearest, 1)[0]);
      widestGap = Math.max(widestGap, gap);
    }
    loops.push(concat(Float64Array, parts));
  }
  return { loops, widestGap };
}
