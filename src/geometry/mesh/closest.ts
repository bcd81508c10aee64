import { type Hierarchy, DEEPEST } from './hierarchy.ts';

/** Finds closest points. Each search starts from the last one's triangle, so a run of neighbours is quickest. */
export class Closest {
  /** What the last search found. */
  readonly point = new Float64Array(3);
  readonly #hierarchy: Hierarchy;
  readonly #waiting = new Uint32Array(DEEPEST);
  readonly #gaps = new Float64Array(DEEPEST);
  readonly #from = new Float64Array(3);
  #squared = Infinity;
  #place = 0;

  constructor(hierarchy: Hierarchy) {
    this.#hierarchy = hierarchy;
  }

  get triangle(): number {
    return this.#hierarchy.triangles[this.#place];
  }

  /** Infinite if there are no triangles. It may be too large by the share `slack`, which saves much time far from them. */
  distanceTo(x: number, y: number, z: number, slack = 0): number {
    return Math.sqrt(this.#search(x, y, z, Infinity, 0, slack));
  }

  /** Much quicker than finding the distance: any triangle that is near enough will do. */
  isWithin(x: number, y: number, z: number, reach: number): boolean {
    return this.#search(x, y, z, reach * reach, reach * reach, 0) < reach * reach;
  }

  /** The least squared distance under `most`. It stops at the first under `enough`. */
  #search(x: number, y: number, z: number, most: number, enough: number, slack: number): number {
    const { boxes, links } = this.#hierarchy;
    if (links.length === 0) return Infinity;
    const waiting = this.#waiting;
    const gaps = this.#gaps;
    this.#from[0] = x;
    this.#from[1] = y;
    this.#from[2] = z;
    this.#squared = most;
    this.#tryTriangle(this.#place);
    const widening = (1 + slack) * (1 + slack);
    waiting[0] = gaps[0] = 0;
    for (let top = 1; top > 0 && this.#squared >= enough;) {
      if (gaps[--top] * widening >= this.#squared) continue;
      const first = links[2 * waiting[top]];
      const count = links[2 * waiting[top] + 1];
      for (let place = first; place < first + count; place++) this.#tryTriangle(place);
      if (count > 0) continue;
      const one = squaredGap(boxes, 6 * first, x, y, z);
      const other = squaredGap(boxes, 6 * first + 6, x, y, z);
      const nearer = other < one ? 1 : 0;
      waiting[top] = first + 1 - nearer;
      gaps[top++] = nearer ? one : other;
      waiting[top] = first + nearer;
      gaps[top++] = nearer ? other : one;
    }
    return this.#squared;
  }

  /** The foot of the point on the triangle's plane, or else the closest point of a side beyond which that lies. */
  #tryTriangle(place: number): void {
    const p = this.#hierarchy.points;
    const a = 9 * place;
    const ux = p[a + 3] - p[a];
    const uy = p[a + 4] - p[a + 1];
    const uz = p[a + 5] - p[a + 2];
    const vx = p[a + 6] - p[a];
    const vy = p[a + 7] - p[a + 1];
    const vz = p[a + 8] - p[a + 2];
    const x = this.#from[0] - p[a];
    const y = this.#from[1] - p[a + 1];
    const z = this.#from[2] - p[a + 2];
    const uu = ux * ux + uy * uy + uz * uz;
    const uv = ux * vx + uy * vy + uz * vz;
    const vv = vx * vx + vy * vy + vz * vz;
    const alongU = ux * x + uy * y + uz * z;
    const alongV = vx * x + vy * y + vz * z;
    const area = uu * vv - uv * uv;
    const s = vv * alongU - uv * alongV;
    const t = uu * alongV - uv * alongU;
    const isLine = area <= 1e-12 * uu * vv;
    if (!isLine && s >= 0 && t >= 0 && s + t <= area) return this.#tryPoint(place, s / area, t / area);
    if (isLine || t < 0) this.#tryPoint(place, shareOf(alongU, uu), 0);
    if (isLine || s < 0) this.#tryPoint(place, 0, shareOf(alongV, vv));
    if (isLine || s + t > area) {
      const share = shareOf(alongV - alongU + uu - uv, uu - 2 * uv + vv);
      this.#tryPoint(place, 1 - share, share);
    }
  }

  /** `s` and `t` are the weights of the second and third corners. */
  #tryPoint(place: number, s: number, t: number): void {
    const p = this.#hierarchy.points;
    const from = this.#from;
    const a = 9 * place;
    const x = p[a] + s * (p[a + 3] - p[a]) + t * (p[a + 6] - p[a]);
    const y = p[a + 1] + s * (p[a + 4] - p[a + 1]) + t * (p[a + 7] - p[a + 1]);
    const z = p[a + 2] + s * (p[a + 5] - p[a + 2]) + t * (p[a + 8] - p[a + 2]);
    const squared =
      (x - from[0]) * (x - from[0]) + (y - from[1]) * (y - from[1]) + (z - from[2]) * (z - from[2]);
    if (squared >= this.#squared) return;
    this.#squared = squared;
    this.#place = place;
    this.point[0] = x;
    this.point[1] = y;
    this.point[2] = z;
  }
}

function shareOf(part: number, whole: number): number {
  return part <= 0 ? 0 : part >= whole ? 1 : part / whole;
}

function squaredGap(boxes: Float64Array, at: number, x: number, y: number, z: number): number {
  const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 3] ? x - boxes[at + 3] : 0;
  const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 4] ? y - boxes[at + 4] : 0;
  const dz = z < boxes[at + 2] ? boxes[at + 2] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0;
  return dx * dx + dy * dy + dz * dz;
}
