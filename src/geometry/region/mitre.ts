import { NumberList } from '../math/lists.ts';
import type { Region } from './region.ts';

/** A corner that would reach further than this many times the distance is cut square. */
const MITRE_LIMIT = 3;

/**
 * At a hollow corner the loop goes back to the corner, and by this share of the distance beyond. That changes nothing
 * that it stands for, and keeps it from touching the outline that it came from, which would slow booleans.
 */
const ASIDE = 1.37e-3;

/** In mm: the least move that keeps two outlines apart. Booleans are slow where outlines run together. */
export const HAIR = 3e-6;

const moved = new NumberList(Float64Array);

/**
 * Loops that may cross, and stand for what they wind round counter-clockwise. A region is one too. Booleans take
 * them as they are, which spares untangling an offset that is only an operand.
 */
export type Tangle = Omit<Region, 'kind'>;

/**
 * Moves every side outwards by a distance, or inwards by a negative one (Chen and McMains, "Polygon offsetting by
 * computing winding numbers", 2005). Clipper's own offset leaves a loop at each hollow corner, and is slow to remove them.
 */
export function mitred(region: Region, distance: number): Tangle {
  const loopStarts = new Uint32Array(region.loopStarts.length);
  moved.length = 0;
  moved.reserve(3 * region.points.length);
  for (let loop = 1; loop < loopStarts.length; loop++) {
    const points = region.points.subarray(2 * region.loopStarts[loop - 1], 2 * region.loopStarts[loop]);
    moved.length = moveLoop(points, distance, moved.data, moved.length);
    loopStarts[loop] = moved.length / 2;
  }
  return { points: moved.toArray(), loopStarts };
}

/** Writes from offset `at` on, and returns where it stopped. */
function moveLoop(loop: Float64Array, distance: number, out: Float64Array, at: number): number {
  const reach = Math.abs(distance);
  // The side that arrives at the corner: its direction and length. The last side is only looked at the first time.
  let ux = 0;
  let uy = 0;
  let before = 0;
  let start = loop.length - 2;
  while (start > 0 && loop[start] === loop[0] && loop[start + 1] === loop[1]) start -= 2;
  for (let step = 0; step <= loop.length; step += 2) {
    const corner = step === 0 ? start : step - 2;
    const next = step < loop.length ? step : 0;
    const x = loop[corner];
    const y = loop[corner + 1];
    const after = Math.sqrt(
      (loop[next] - x) * (loop[next] - x) + (loop[next + 1] - y) * (loop[next + 1] - y),
    );
    if (after === 0) continue;
    const vx = (loop[next] - x) / after;
    const vy = (loop[next + 1] - y) / after;
    const sin = ux * vy - uy * vx;
    const fold = 1 + ux * vx + uy * vy;
    const isHollow = sin * distance < 0;
    // A hollow corner is mitred only if that takes no more than half of either side.
    const isMitred = isHollow
      ? 2 * reach * Math.abs(sin) <= fold * Math.min(before, after)
      : fold > 2 / (MITRE_LIMIT * MITRE_LIMIT);
    if (step > 0 && isMitred) {
      out[at++] = x + (distance * (uy + vy)) / fold;
      out[at++] = y - (distance * (ux + vx)) / fold;
    } else if (step > 0) {
      // tan of a quarter of the turn: how far each side runs on to a square cut.
      const runOn = isHollow
        ? 0
        : reach * Math.sqrt((1 - Math.sqrt(Math.abs(fold) / 2)) / (1 + Math.sqrt(Math.abs(fold) / 2)));
      out[at++] = x + distance * uy + runOn * ux;
      out[at++] = y - distance * ux + runOn * uy;
      out[at] = x - ASIDE * distance * (uy + vy);
      out[at + 1] = y + ASIDE * distance * (ux + vx);
      at += isHollow ? 2 : 0;
      out[at++] = x + distance * vy - runOn * vx;
      out[at++] = y - distance * vx - runOn * vy;
    }
    ux = vx;
    uy = vy;
    before = after;
  }
  return at;
}
