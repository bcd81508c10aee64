import { Closest } from './closest.ts';
import { hierarchyOf, type Hierarchy } from './hierarchy.ts';

/** How far outside a triangle a point may lie and still be over it, in mm, so that none slips between two. */
const SEAM = 1e-9;
/** Crossings that are closer than this are one, in mm. */
const SAME_PLACE = 1e-7;

/** Triangles as they are seen from above: which lie over a point, and where a line crosses their edges. */
export class Plan {
  readonly #hierarchy: Hierarchy;
  readonly #waiting = new Uint32Array(64);
  #shadow: Closest | undefined;

  constructor(positions: Float64Array, triangles: Uint32Array) {
    this.#hierarchy = hierarchyOf(positions, triangles, 2);
  }

  /**
   * Calls `visit` with each triangle over or under the point, and its height there. Upright ones have none. Those that
   * lie below `lowest` may be passed over.
   */
  eachOver(x: number, y: number, visit: (triangle: number, z: number) => void, lowest = -Infinity): void {
    const { boxes, links, points, triangles } = this.#hierarchy;
    const waiting = this.#waiting;
    waiting[0] = 0;
    for (let top = links.length > 0 ? 1 : 0; top > 0;) {
      const box = waiting[--top];
      const at = 6 * box;
      if (boxes[at + 5] < lowest) continue;
      if (x < boxes[at] - SAME_PLACE || x > boxes[at + 3] + SAME_PLACE) continue;
      if (y < boxes[at + 1] - SAME_PLACE || y > boxes[at + 4] + SAME_PLACE) continue;
      const first = links[2 * box];
      const count = links[2 * box + 1];
      for (let place = first; place < first + count; place++) {
        const z = heightOn(points, 9 * place, x, y);
        if (!Number.isNaN(z)) visit(triangles[place], z);
      }
      if (count > 0) continue;
      waiting[top++] = first;
      waiting[top++] = first + 1;
    }
  }

  /** The nearest place that has a triangle over it, if that is within reach. */
  nearest(x: number, y: number, reach: number): { x: number; y: number; triangle: number } | undefined {
    const { points, boxes } = this.#hierarchy;
    const flat = (values: Float64Array) => values.map((value, at) => (at % 3 === 2 ? 0 : value));
    this.#shadow ??= new Closest({ ...this.#hierarchy, points: flat(points), boxes: flat(boxes) });
    if (this.#shadow.distanceTo(x, y, 0) >= reach) return undefined;
    const { point, triangle } = this.#shadow;
    return { x: point[0], y: point[1], triangle };
  }

  /** The shares of a line, ascending and short of its ends, at which it crosses an edge or touches a corner. */
  crossings(ax: number, ay: number, bx: number, by: number): number[] {
    const p = this.#hierarchy.points;
    const [dx, dy] = [bx - ax, by - ay];
    const squared = dx * dx + dy * dy;
    if (squared === 0) return [];
    const seam = SEAM * Math.sqrt(squared);
    const found: number[] = [];
    this.#eachNear(ax, ay, bx, by, (place) => {
      for (let to = 9 * place, from = to + 6; to < 9 * place + 9; from = to, to += 3) {
        const before = dx * (p[from + 1] - ay) - dy * (p[from] - ax);
        const after = dx * (p[to + 1] - ay) - dy * (p[to] - ax);
        const touches = Math.abs(before) <= seam;
        if (!touches && before * after >= 0) continue;
        const share = touches ? 0 : before / (before - after);
        const x = p[from] + share * (p[to] - p[from]);
        const y = p[from + 1] + share * (p[to + 1] - p[from + 1]);
        found.push(((x - ax) * dx + (y - ay) * dy) / squared);
      }
    });
    const least = SAME_PLACE / Math.sqrt(squared);
    const shares: number[] = [];
    for (const share of Float64Array.from(found).sort())
      if (share > (shares.at(-1) ?? 0) + least && share < 1 - least) shares.push(share);
    return shares;
  }

  /** Visits the triangles in each leaf whose box the line meets. */
  #eachNear(ax: number, ay: number, bx: number, by: number, visit: (place: number) => void): void {
    const { boxes, links } = this.#hierarchy;
    const waiting = this.#waiting;
    const halfX = Math.abs(bx - ax) / 2;
    const halfY = Math.abs(by - ay) / 2;
    waiting[0] = 0;
    for (let top = links.length > 0 ? 1 : 0; top > 0;) {
      const box = waiting[--top];
      const at = 6 * box;
      const reachX = (boxes[at + 3] - boxes[at]) / 2 + SAME_PLACE;
      const reachY = (boxes[at + 4] - boxes[at + 1]) / 2 + SAME_PLACE;
      const x = (boxes[at] + boxes[at + 3] - ax - bx) / 2;
      const y = (boxes[at + 1] + boxes[at + 4] - ay - by) / 2;
      if (Math.abs(x) > reachX + halfX || Math.abs(y) > reachY + halfY) continue;
      if (Math.abs(x * (by - ay) - y * (bx - ax)) > 2 * (reachX * halfY + reachY * halfX)) continue;
      const first = links[2 * box];
      const count = links[2 * box + 1];
      for (let place = first; place < first + count; place++) visit(place);
      if (count > 0) continue;
      waiting[top++] = first;
      waiting[top++] = first + 1;
    }
  }
}

/** The height of a triangle over the point; NaN if it is upright, or lies elsewhere. */
function heightOn(p: Float64Array, at: number, x: number, y: number): number {
  const ax = p[at] - x;
  const ay = p[at + 1] - y;
  const bx = p[at + 3] - x;
  const by = p[at + 4] - y;
  const cx = p[at + 6] - x;
  const cy = p[at + 7] - y;
  // Twice the area between the point and the side opposite each corner.
  const a = bx * cy - by * cx;
  const b = cx * ay - cy * ax;
  const c = ax * by - ay * bx;
  const slack = SEAM * (Math.abs(bx - ax) + Math.abs(by - ay) + Math.abs(cx - ax) + Math.abs(cy - ay));
  const isOver =
    a + b + c > 0 ? a >= -slack && b >= -slack && c >= -slack : a <= slack && b <= slack && c <= slack;
  if (!isOver || Math.abs(a + b + c) <= slack) return NaN;
  return p[at + 2] + (b * (p[at + 5] - p[at + 2]) + c * (p[at + 8] - p[at + 2])) / (a + b + c);
}
