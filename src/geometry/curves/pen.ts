import { checkCoordinates, MOST_POINTS, overLimit } from '../limits.ts';
import { eachAxis, IDENTITY, type Affine, type Point3 } from '../math/space.ts';
import { directionOf, length, sinCos } from '../math/trig.ts';

/** So that a hole far smaller than the tolerance is still round. */
const WIDEST_STEP = 30;
const MOST_HALVINGS = 16;

/** Draws lines, arcs and splines as polylines that stay within a tolerance of them. */
export class Pen {
  /** From the coordinates that are drawn in to millimetres. Curves are divided after it. */
  map: Affine = IDENTITY;
  readonly #tolerance: number;
  #lines: Float64Array[] = [];
  #line: number[] = [];
  #count = 0;

  constructor(tolerance: number) {
    this.#tolerance = tolerance;
  }

  moveTo(point: Point3): void {
    if (this.#line.length > 3) this.#lines.push(new Float64Array(this.#line));
    this.#line = [];
    this.lineTo(point);
  }

  lineTo(point: Point3): void {
    this.#add(this.#mapped(point));
  }

  /** Returns to the line's start, where the next line then begins. */
  close(): void {
    if (this.#line.length <= 3) return;
    const start = this.#line.slice(0, 3);
    this.#add([start[0], start[1], start[2]]);
    this.#lines.push(new Float64Array(this.#line));
    this.#line = start;
  }

  /** A quadratic or cubic Bézier curve: its control points after the present one. */
  curveTo(...controls: Point3[]): void {
    const hull = controls.map((point) => checked(this.#mapped(point)));
    hull.unshift(this.#line.length > 0 ? eachAxis((axis) => this.#line.at(axis - 3)!) : hull[0]);
    const bends = hull
      .slice(2)
      .map((c, i) => length(...eachAxis((k) => hull[i][k] - 2 * hull[i + 1][k] + c[k])));
    // A chord strays by at most an eighth of the second derivative times the square of the step.
    const bend = controls.length * (controls.length - 1) * Math.max(...bends);
    const steps = Math.sqrt(bend / (8 * this.#tolerance));
    this.#checkRoom(steps);
    const stops = [0, ...turningPoints(hull), 1];
    for (let stop = 1; stop < stops.length; stop++) {
      const span = stops[stop] - stops[stop - 1];
      const pieces = Math.ceil(span * steps);
      for (let piece = stop > 1 ? 0 : 1; piece < pieces; piece++)
        this.#add(bezierAt(hull, stops[stop - 1] + (span * piece) / pieces));
    }
    this.#add(hull[controls.length]);
  }

  /**
   * Goes on along center + u·cos(a) + v·sin(a), for `sweep` degrees from the angle `from`.
   * With an `end`, the arc leaves from the present point and arrives exactly there.
   */
  arc(center: Point3, u: Point3, v: Point3, from: number, sweep: number, end?: Point3): void {
    const [c, a, b] = [this.#mapped(center), this.#mapped(u, 0), this.#mapped(v, 0)];
    const at = (angle: number) => {
      const [sin, cos] = sinCos(from + Math.sign(sweep) * angle);
      return eachAxis((axis) => c[axis] + a[axis] * cos + b[axis] * sin);
    };
    const radians = Math.sqrt((8 * this.#tolerance) / longestRadius(a, b));
    const widest = Math.min(WIDEST_STEP, (radians * 180) / Math.PI);
    const stops = [0, ...extremesOf(a, b, from, sweep), Math.abs(sweep)];
    if (!end) this.#add(at(0));
    this.#checkRoom(Math.abs(sweep) / widest);
    for (let stop = 1; stop < stops.length; stop++) {
      const span = stops[stop] - stops[stop - 1];
      const steps = Math.ceil(span / widest);
      for (let step = 1; step < steps; step++) this.#add(at(stops[stop - 1] + (span * step) / steps));
      if (stop < stops.length - 1) this.#add(at(stops[stop]));
    }
    this.#add(end ? this.#mapped(end) : at(Math.abs(sweep) % 360));
  }

  /** Any smooth curve, in at least `pieces` pieces, which are halved until they are flat. */
  trace(pointAt: (parameter: number) => Point3, from: number, to: number, pieces: number): void {
    const at = (piece: number) => this.#mapped(pointAt(from + ((to - from) * piece) / pieces));
    const divide = (low: number, high: number, start: Point3, end: Point3, halvings: number): void => {
      const middle = at((low + high) / 2);
      const stray = length(...eachAxis((axis) => middle[axis] - (start[axis] + end[axis]) / 2));
      // The middle need not be where it strays most, hence the margin.
      if (!(stray > 0.8 * this.#tolerance) || halvings === MOST_HALVINGS) return this.#add(end);
      divide(low, (low + high) / 2, start, middle, halvings + 1);
      divide((low + high) / 2, high, middle, end, halvings + 1);
    };
    if (this.#line.length === 0) this.#add(at(0));
    for (let piece = 0; piece < pieces; piece++) divide(piece, piece + 1, at(piece), at(piece + 1), 0);
  }

  /** Gives what was drawn since the last lift, as x, y, z of each point. A closed line repeats its first. */
  lift(): Float64Array[] {
    const lines = this.#lines;
    if (this.#line.length > 3) lines.push(new Float64Array(this.#line));
    [this.#lines, this.#line] = [[], []];
    return lines;
  }

  /** With a weight of 0 it maps a direction. */
  #mapped([x, y, z]: Point3, weight = 1): Point3 {
    const m = this.map;
    return eachAxis(
      (row) => m[4 * row] * x + m[4 * row + 1] * y + m[4 * row + 2] * z + m[4 * row + 3] * weight,
    );
  }

  #checkRoom(points: number): void {
    if (this.#count + points > MOST_POINTS) throw overLimit(MOST_POINTS, 'points', 'Raise the tolerance.');
  }

  #add(point: Point3): void {
    const [x, y, z] = checked(point);
    this.#checkRoom(1);
    this.#count++;
    const line = this.#line;
    if (x !== line.at(-3) || y !== line.at(-2) || z !== line.at(-1)) line.push(x + 0, y + 0, z + 0);
  }
}

function checked(point: Point3): Point3 {
  checkCoordinates(point);
  return point;
}

/** By de Casteljau's repeated mixing. */
function bezierAt(hull: readonly Point3[], share: number): Point3 {
  return eachAxis((axis) => {
    const parts = hull.map((point) => point[axis]);
    for (let last = parts.length - 1; last > 0; last--)
      for (let i = 0; i < last; i++) parts[i] += share * (parts[i + 1] - parts[i]);
    return parts[0];
  });
}

/** Where a Bézier curve reaches farthest in X or Y: the roots of its derivative. */
function turningPoints(hull: readonly Point3[]): number[] {
  const roots = [0, 1].flatMap((axis) => {
    const [p, q, r] = hull.slice(1).map((point, i) => point[axis] - hull[i][axis]);
    if (r === undefined) return [p / (p - q)];
    const [a, b] = [p - 2 * q + r, q - p];
    // In this form neither root is lost when the curve is nearly a parabola.
    const sum = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * p);
    return [sum / a, p / sum];
  });
  return roots.filter((root) => root > 0.001 && root < 0.999).sort((a, b) => a - b);
}

/** Of the ellipse that has these conjugate radii. */
function longestRadius(a: Point3, b: Point3): number {
  const dot = (p: Point3, q: Point3) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  return Math.sqrt((dot(a, a) + dot(b, b)) / 2 + length((dot(a, a) - dot(b, b)) / 2, dot(a, b)));
}

/** How far along an arc it reaches farthest in X or Y. Points there give a drawing its true size. */
function extremesOf(a: Point3, b: Point3, from: number, sweep: number): number[] {
  const APART = 1e-4;
  return [0, 1]
    .map((axis) => ((((directionOf(a[axis], b[axis]) - from) * Math.sign(sweep)) % 180) + 180) % 180)
    .flatMap((angle) => [angle, angle + 180])
    .filter((angle) => angle > APART && angle < Math.abs(sweep) - APART)
    .sort((p, q) => p - q);
}
