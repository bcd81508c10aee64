import { Numbers } from '../arrays';
import { length, LoopList, Paths } from '../paths';

/** A corner that would reach further than this many times the distance is cut square. */
const MITRE_LIMIT: f64 = 3;

/**
 * At a hollow corner the loop goes back to the corner, and by this share of the distance beyond. That changes nothing
 * that it stands for, and keeps it from touching the outline that it came from, which would slow booleans.
 */
const ASIDE: f64 = 1.37e-3;

/**
 * Moves every side outwards by a distance, or inwards by a negative one (Chen and McMains, "Polygon offsetting by
 * computing winding numbers", 2005). Clipper's own offset leaves a loop at each hollow corner, and is slow to remove them.
 */
export function mitre(region: Paths, distance: f64): Paths {
  const moved = new LoopList(3 * region.points.length);
  for (let loop = 0, size = 0; loop < region.count; loop++) {
    const first = 2 * region.starts[loop];
    const end = 2 * region.starts[loop + 1];
    if (end > first) size = moved.close(moveLoop(region.points, first, end, distance, moved.points, size));
  }
  const tangle = moved.finish();
  tangle.isTangled = true;
  return tangle;
}

/** Writes from offset `at` on, and returns where it stopped. */
function moveLoop(p: Numbers, first: i32, end: i32, distance: f64, out: Numbers, at: i32): i32 {
  const reach = Math.abs(distance);
  let last = end - 2;
  while (last > first && p[last] === p[first] && p[last + 1] === p[first + 1]) last -= 2;
  // The side that arrives at the corner: its length and direction.
  let before = length(p[first] - p[last], p[first + 1] - p[last + 1]);
  let ux = (p[first] - p[last]) / before;
  let uy = (p[first + 1] - p[last + 1]) / before;
  for (let corner = first; corner < end; corner += 2) {
    const next = corner + 2 < end ? corner + 2 : first;
    const x = p[corner];
    const y = p[corner + 1];
    const after = length(p[next] - x, p[next + 1] - y);
    if (after === 0) continue;
    const vx = (p[next] - x) / after;
    const vy = (p[next + 1] - y) / after;
    const sin = ux * vy - uy * vx;
    const fold = 1 + ux * vx + uy * vy;
    const isHollow = sin * distance < 0;
    // A hollow corner is mitred only if that takes no more than half of either side.
    const isMitred = isHollow
      ? 2 * reach * Math.abs(sin) <= fold * (before < after ? before : after)
      : fold > 2 / (MITRE_LIMIT * MITRE_LIMIT);
    if (isMitred) {
      out[at++] = x + (distance * (uy + vy)) / fold;
      out[at++] = y - (distance * (ux + vx)) / fold;
    } else {
      // tan of a quarter of the turn: how far each side runs on to a square cut.
      const half = Math.sqrt(Math.abs(fold) / 2);
      const runOn = isHollow ? 0 : reach * Math.sqrt((1 - half) / (1 + half));
      out[at++] = x + distance * uy + runOn * ux;
      out[at++] = y - distance * ux + runOn * uy;
      if (isHollow) {
        out[at++] = x - ASIDE * distance * (uy + vy);
        out[at++] = y + ASIDE * distance * (ux + vx);
      }
      out[at++] = x + distance * vy - runOn * vx;
      out[at++] = y - distance * vx - runOn * vy;
    }
    ux = vx;
    uy = vy;
    before = after;
  }
  return at;
}
