import { List, Numbers } from '../arrays';
import { length, LineList, Paths } from '../paths';
import { Outlines } from '../region/loops';
import { shortestRoute, Sight } from '../region/route';
import { simplifyLoops } from '../region/simplify';

/** How far inside the outline a route turns, in mm: just past the middle of the outer wall. */
const INSET: f64 = 0.4;
/** Routes need few corners. This is well under half a bead, so paths still start inside. */
const TOLERANCE: f64 = 0.1;
/** A route along a side passes its two corners at a tangent, but for rounding and cut-off mitres. */
const TANGENT_SLACK: f64 = 0.01;

/** For each start and end in `ends`, the shortest way that crosses no outline. It is empty if there is none. */
export function waysInside(region: Paths, ends: Numbers, maxDetour: f64): Paths {
  const floor = new Floor(simplifyLoops(region, TOLERANCE));
  const ways = new LineList(2);
  for (let at = 0; at < ends.length; at += 4) {
    const longest = maxDetour * length(ends[at + 2] - ends[at], ends[at + 3] - ends[at + 1]);
    ways.add(floor.wayInside(ends[at], ends[at + 1], ends[at + 2], ends[at + 3], longest));
  }
  return ways.finish();
}

/** One layer of a part. */
class Floor extends Sight {
  private readonly outlines: Outlines;
  /** Six numbers for each concave corner: where a route turns, and the directions of the sides into and out of it. */
  private readonly corners: Numbers;
  /** The points of the route being looked for, and the offset in `corners` of each. */
  private readonly points: List<f64> = new List<f64>();
  private readonly cornerAt: List<i32> = new List<i32>();
  private readonly crossings: List<f64> = new List<f64>(1);

  constructor(loops: Paths) {
    super();
    this.outlines = new Outlines(loops);
    this.corners = concaveCorners(loops);
  }

  wayInside(ax: f64, ay: f64, bx: f64, by: f64, longest: f64): Numbers {
    if (!this.isInOnePiece(ax, ay, bx, by)) return new StaticArray<f64>(0);
    this.points.length = this.cornerAt.length = 0;
    this.addPoint(ax, ay, -1);
    this.addPoint(bx, by, -1);
    if (this.isClear(0, 1)) return this.points.toArray();
    const corners = this.corners;
    for (let at = 0; at < corners.length; at += 6) {
      const x = corners[at];
      const y = corners[at + 1];
      if (length(x - ax, y - ay) + length(x - bx, y - by) <= longest) this.addPoint(x, y, at);
    }
    return shortestRoute(this.points.toArray(), this, longest);
  }

  isClear(a: i32, b: i32): bool {
    const p = this.points.data;
    this.crossings.length = 0;
    this.outlines.addCrossings(this.crossings, p[2 * a], p[2 * a + 1], p[2 * b], p[2 * b + 1], 1);
    return this.crossings.length === 0;
  }

  /** A taut route only brushes the corners. Its ends may lie nearer to the outline than they do, and are let off. */
  isUseful(a: i32, b: i32): bool {
    if (a < 2 || b < 2) return true;
    const p = this.points.data;
    const dx = p[2 * b] - p[2 * a];
    const dy = p[2 * b + 1] - p[2 * a + 1];
    return (
      isTangent(this.corners, this.cornerAt.data[a], dx, dy) &&
      isTangent(this.corners, this.cornerAt.data[b], dx, dy)
    );
  }

  private isInOnePiece(ax: f64, ay: f64, bx: f64, by: f64): bool {
    let depth = 0;
    for (let loop = 0; loop < this.outlines.loops.count; loop++) {
      const holdsStart = this.outlines.loopHolds(loop, ax, ay);
      if (holdsStart !== this.outlines.loopHolds(loop, bx, by)) return false;
      if (holdsStart) depth++;
    }
    return depth % 2 === 1;
  }

  private addPoint(x: f64, y: f64, corner: i32): void {
    this.points.push(x);
    this.points.push(y);
    this.cornerAt.push(corner);
  }
}

function isTangent(corners: Numbers, at: i32, dx: f64, dy: f64): bool {
  const before = corners[at + 2] * dy - corners[at + 3] * dx;
  const after = corners[at + 4] * dy - corners[at + 5] * dx;
  return before * after <= TANGENT_SLACK * (dx * dx + dy * dy);
}

/** The part lies to the left of its outlines, so these are where they turn right. */
function concaveCorners(loops: Paths): Numbers {
  const p = loops.points;
  const corners = new List<f64>();
  for (let loop = 0; loop < loops.count; loop++) {
    const end = 2 * loops.starts[loop + 1];
    for (let a = end - 4, b = a + 2, c = 2 * loops.starts[loop]; c < end; a = b, b = c, c += 2) {
      const before = length(p[b] - p[a], p[b + 1] - p[a + 1]);
      const after = length(p[c] - p[b], p[c + 1] - p[b + 1]);
      const ux = (p[b] - p[a]) / before;
      const uy = (p[b + 1] - p[a + 1]) / before;
      const vx = (p[c] - p[b]) / after;
      const vy = (p[c + 1] - p[b + 1]) / after;
      if (!(ux * vy < uy * vx)) continue;
      // Where the two sides meet when both are moved in; a sharp corner's mitre is cut short.
      const half = length(ux + vx, uy + vy) / 2;
      const reach = INSET / Math.max(half, 0.5) / length(ux - vx, uy - vy);
      corners.push3(p[b] + reach * (ux - vx), p[b + 1] + reach * (uy - vy), ux);
      corners.push3(uy, vx, vy);
    }
  }
  return corners.finish();
}
