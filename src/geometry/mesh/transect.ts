import type { Hierarchy } from './hierarchy.ts';
import { heightOn, SAME_PLACE, SEAM } from './overhead.ts';

/** The triangles that a line meets, seen from above. A point on it is found far sooner among these than among all. */
export class Transect {
  readonly #hierarchy: Hierarchy;
  readonly #ax: number;
  readonly #ay: number;
  readonly #dx: number;
  readonly #dy: number;
  readonly #length: number;
  /** For each triangle: its place in the hierarchy, and the least and most share of the line at which it is met. */
  readonly #met: number[] = [];
  readonly #crossings: number[] = [];

  constructor(hierarchy: Hierarchy, ax: number, ay: number, bx: number, by: number) {
    this.#hierarchy = hierarchy;
    this.#ax = ax;
    this.#ay = ay;
    this.#dx = bx - ax;
    this.#dy = by - ay;
    this.#length = Math.sqrt(this.#dx * this.#dx + this.#dy * this.#dy);
  }

  /** Takes in the triangle at this place of the hierarchy, if the line meets it. */
  consider(place: number): void {
    if (this.#length === 0) return;
    const p = this.#hierarchy.points;
    let least = Infinity;
    let most = -Infinity;
    for (let to = 9 * place, from = to + 6; to < 9 * place + 9; from = to, to += 3) {
      const before = this.#sideOf(p[from], p[from + 1]);
      const after = this.#sideOf(p[to], p[to + 1]);
      const touches = Math.abs(before) <= SEAM * this.#length;
      if (!touches && before * after >= 0) continue;
      const part = touches ? 0 : before / (before - after);
      const share = this.#shareOf(
        p[from] + part * (p[to] - p[from]),
        p[from + 1] + part * (p[to + 1] - p[from + 1]),
      );
      this.#crossings.push(share);
      least = Math.min(least, share);
      most = Math.max(most, share);
    }
    const margin = SAME_PLACE / this.#length;
    if (least <= most) this.#met.push(place, least - margin, most + margin);
  }

  /** The shares of the line, ascending and short of its ends, at which it crosses an edge or touches a corner. */
  crossings(): number[] {
    const least = SAME_PLACE / this.#length;
    const shares: number[] = [];
    for (const share of new Float64Array(this.#crossings).sort())
      if (share > (shares.at(-1) ?? 0) + least && share < 1 - least) shares.push(share);
    return shares;
  }

  holds(x: number, y: number): boolean {
    const share = this.#shareOf(x, y);
    return share >= 0 && share <= 1 && Math.abs(this.#sideOf(x, y)) <= SEAM * this.#length;
  }

  /** As for the whole plan, at a point that the line holds. */
  eachOver(x: number, y: number, visit: (triangle: number, z: number) => void): void {
    const { points, triangles } = this.#hierarchy;
    const met = this.#met;
    const share = this.#shareOf(x, y);
    for (let at = 0; at < met.length; at += 3) {
      if (share < met[at + 1] || share > met[at + 2]) continue;
      const z = heightOn(points, 9 * met[at], x, y);
      if (!Number.isNaN(z)) visit(triangles[met[at]], z);
    }
  }

  #shareOf(x: number, y: number): number {
    const dx = this.#dx;
    const dy = this.#dy;
    return ((x - this.#ax) * dx + (y - this.#ay) * dy) / (dx * dx + dy * dy);
  }

  /** How far the point is to the left, times the line's length. */
  #sideOf(x: number, y: number): number {
    return this.#dx * (y - this.#ay) - this.#dy * (x - this.#ax);
  }
}
