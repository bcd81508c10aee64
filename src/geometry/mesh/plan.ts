import { Closest } from './closest.ts';
import { hierarchyOf, type Hierarchy } from './hierarchy.ts';
import { heightOn, SAME_PLACE } from './overhead.ts';
import { Transect } from './transect.ts';

/** Triangles as they are seen from above: which lie over a point, and where a line crosses their edges. */
export class Plan {
  readonly #hierarchy: Hierarchy;
  readonly #waiting = new Uint32Array(64);
  #shadow: Closest | undefined;

  /** With three `axes`, boxes are split by height too, which pays where `lowest` rules out most of a deep part. */
  constructor(positions: Float64Array, triangles: Uint32Array, axes: 2 | 3 = 2) {
    this.#hierarchy = hierarchyOf(positions, triangles, axes);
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

  /** What lies under a straight line. */
  transect(ax: number, ay: number, bx: number, by: number): Transect {
    const transect = new Transect(this.#hierarchy, ax, ay, bx, by);
    this.#eachNear(ax, ay, bx, by, (place) => transect.consider(place));
    return transect;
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
