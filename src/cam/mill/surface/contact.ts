import { touchOnLine, touchOnPlane, undersideAt, type Part } from './cutter.ts';

/** Under this length or area, seen from above, an edge or a facet counts as upright. */
const UPRIGHT = 1e-12;

/**
 * Finds how far one part of a tool must rise to clear triangles, exactly: it comes to rest on a facet, an edge or a
 * corner. The tool stands at a point, or moves from there along a straight line.
 *
 * A moving tool meets a triangle as a standing one meets the prism that the triangle sweeps when it moves the other
 * way. Between the move's ends, that prism adds an edge for each corner and a parallelogram for each side.
 */
export class Contact {
  part: Part;
  /** The tip. */
  x = NaN;
  y = NaN;
  z = NaN;
  /** The move. */
  dx = NaN;
  dy = NaN;
  dz = NaN;
  /** The most so far. Only what beats it is worked out. */
  rise = NaN;
  /** The share of the move at which that is needed. */
  share = NaN;

  // The plane last given: its gradient, and where the part touches it, from the tip.
  #slopeX = NaN;
  #slopeY = NaN;
  #touchX = NaN;
  #touchY = NaN;
  /** The rise that the plane would need if it went through the tip. */
  #lead = NaN;
  /** The triangle's corners, from the tip. */
  readonly #points = new Float64Array(9);
  /** Two directions in a plane, or one along an edge. */
  readonly #sides = new Float64Array(6);

  constructor(part: Part) {
    this.part = part;
  }

  /** For the standing tool. `at` is the offset of the triangle's nine coordinates. */
  meet(triangles: Float64Array, at: number): void {
    this.#load(triangles, at);
    const area = this.#setPlane();
    let s = -1;
    let t = -1;
    if (area !== 0) {
      const rise = this.#riseOverPlane(0);
      if (rise <= this.rise) return;
      s = this.#firstWeight(0) / area;
      t = this.#secondWeight(0) / area;
      if (s >= 0 && t >= 0 && s + t <= 1) {
        this.rise = rise;
        return;
      }
    }
    // It can rest only on a side beyond which it would touch the plane.
    if (t < 0) this.#meetSide(0, 3);
    if (s < 0) this.#meetSide(0, 6);
    if (area === 0 || s + t > 1) this.#meetSide(3, 6);
  }

  /** For the moving tool, between the ends of its move. */
  meetMoving(triangles: Float64Array, at: number): void {
    this.#load(triangles, at);
    if (this.#passesBy()) return;
    const sides = this.#sides;
    if (this.#setPlane() !== 0) {
      const gain = this.#slopeX * this.dx + this.#slopeY * this.dy - this.dz;
      if (this.#riseOverPlane(0) + Math.max(0, gain) <= this.rise) return;
    }
    sides[0] = -this.dx;
    sides[1] = -this.dy;
    sides[2] = -this.dz;
    for (let from = 6, to = 0; to < 9; from = to, to += 3) {
      this.#meetEdge(from);
      this.#setSide(3, from, to);
      this.#meetParallelogram(from);
    }
  }

  /** Whether the triangle lies so far to one side of the move that even its top is no matter. */
  #passesBy(): boolean {
    const { dx, dy, part } = this;
    const p = this.#points;
    const a = p[0] * dy - p[1] * dx;
    const b = p[3] * dy - p[4] * dx;
    const c = p[6] * dy - p[7] * dx;
    const gap = Math.max(0, Math.min(a, b, c), -Math.max(a, b, c));
    const square = (gap * gap) / (dx * dx + dy * dy);
    if (square > part.radius * part.radius) return true;
    return Math.max(p[2], p[5], p[8]) - Math.min(0, this.dz) - undersideAt(part, square) <= this.rise;
  }

  #load(triangles: Float64Array, at: number): void {
    const p = this.#points;
    for (let corner = 0; corner < 9; corner += 3) {
      p[corner] = triangles[at + corner] - this.x;
      p[corner + 1] = triangles[at + corner + 1] - this.y;
      p[corner + 2] = triangles[at + corner + 2] - this.z;
    }
    this.#setSide(0, 0, 3);
    this.#setSide(3, 0, 6);
  }

  #setSide(side: number, from: number, to: number): void {
    const p = this.#points;
    this.#sides[side] = p[to] - p[from];
    this.#sides[side + 1] = p[to + 1] - p[from + 1];
    this.#sides[side + 2] = p[to + 2] - p[from + 2];
  }

  /** Takes the plane of the two sides. Gives the area that they span from above: 0 if it is upright. */
  #setPlane(): number {
    const s = this.#sides;
    const area = s[0] * s[4] - s[1] * s[3];
    const x = s[2] * s[4] - s[1] * s[5];
    const y = s[0] * s[5] - s[2] * s[3];
    const tilt = Math.sqrt(x * x + y * y);
    // Heights on a plane that is steeper still are lost in rounding, and its edges serve as well.
    if (Math.abs(area) <= UPRIGHT + 1e-7 * tilt) return 0;
    this.#slopeX = x / area;
    this.#slopeY = y / area;
    const gradient = tilt / Math.abs(area);
    const uphill = touchOnPlane(this.part, gradient);
    const scale = gradient > 0 ? uphill / gradient : 0;
    this.#touchX = scale * this.#slopeX;
    this.#touchY = scale * this.#slopeY;
    this.#lead = uphill * gradient - undersideAt(this.part, uphill * uphill);
    return area;
  }

  /** With the plane through this corner. */
  #riseOverPlane(corner: number): number {
    const p = this.#points;
    return p[corner + 2] - this.#slopeX * p[corner] - this.#slopeY * p[corner + 1] + this.#lead;
  }

  /** How many of the first side lead from the corner to the touch, times the area. */
  #firstWeight(corner: number): number {
    const p = this.#points;
    return (this.#touchX - p[corner]) * this.#sides[4] - (this.#touchY - p[corner + 1]) * this.#sides[3];
  }

  #secondWeight(corner: number): number {
    const p = this.#points;
    return (this.#touchY - p[corner + 1]) * this.#sides[0] - (this.#touchX - p[corner]) * this.#sides[1];
  }

  #meetSide(from: number, to: number): void {
    this.#setSide(0, from, to);
    this.#meetEdge(from);
  }

  #meetParallelogram(corner: number): void {
    const area = this.#setPlane();
    if (area === 0) return;
    const rise = this.#riseOverPlane(corner);
    if (rise <= this.rise) return;
    const s = this.#firstWeight(corner) / area;
    const t = this.#secondWeight(corner) / area;
    if (s < 0 || s > 1 || t < 0 || t > 1) return;
    this.rise = rise;
    this.share = s;
  }

  /** From the corner along the first side. The rise is concave along it, so the best place is clamped to its ends. */
  #meetEdge(corner: number): void {
    const { part } = this;
    const s = this.#sides;
    const x = this.#points[corner];
    const y = this.#points[corner + 1];
    const runSquared = s[0] * s[0] + s[1] * s[1];
    const cross = x * s[1] - y * s[0];
    if (cross * cross > part.radius * part.radius * runSquared) return;
    let share = s[2] > 0 ? 1 : 0;
    if (runSquared > UPRIGHT * UPRIGHT) {
      const run = Math.sqrt(runSquared);
      const across = cross / run;
      const room = Math.max(0, part.radius * part.radius - across * across);
      const uphill = touchOnLine(part, Math.abs(s[2]) / run, across * across, Math.sqrt(room));
      const start = (x * s[0] + y * s[1]) / run;
      share = Math.min(1, Math.max(0, ((s[2] < 0 ? -uphill : uphill) - start) / run));
    }
    const touchX = x + share * s[0];
    const touchY = y + share * s[1];
    const square = touchX * touchX + touchY * touchY;
    if (square > part.radius * part.radius * (1 + 1e-9)) return;
    const rise = this.#points[corner + 2] + share * s[2] - undersideAt(part, square);
    if (rise <= this.rise) return;
    this.rise = rise;
    this.share = share;
  }
}
