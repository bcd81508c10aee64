import { Indices, Numbers, room } from '../arrays';
import { leftmostOf, Paths } from '../paths';

/** Booleans work on whole numbers, which count nanometres. */
export const UNITS_PER_MM: f64 = 1e6;
/** In units. Within it, tests of sides are exact enough. */
const FARTHEST: f64 = 4294967296;

/**
 * Loops cut into strands that run from left to right, or straight up. The turns at which two strands meet are numbered
 * as the strand that leaves them in its loop.
 */
export class Strands {
  count: i32 = 0;
  /** x, y in whole units, strand after strand. */
  readonly points: Numbers;
  /** The offset in `points` at which each strand starts, and then their total. */
  readonly starts: Indices;
  /** What crossing each strand upwards adds to the winding number. */
  readonly weights: Indices;
  /** The turn at each strand's left end and at its right. */
  readonly turns: Indices;
  /** The least and the most y of each. */
  readonly spans: Numbers;
  private readonly loop: Numbers;

  /** With room for loops of so many points in all. */
  constructor(points: i32) {
    this.points = room<f64>(4 * points);
    this.starts = room<i32>(points + 1);
    this.weights = room<i32>(points);
    this.turns = room<i32>(2 * points);
    this.spans = room<f64>(2 * points);
    this.loop = room<f64>(2 * points + 2);
    this.starts[0] = 0;
  }

  /** `weight` is the winding number within a counter-clockwise loop. False if a point is too far out. */
  add(loops: Paths, weight: i32): bool {
    for (let loop = 0; loop < loops.count; loop++) {
      const size = this.round(loops.points, 2 * loops.starts[loop], 2 * loops.starts[loop + 1]);
      if (size < 0) return false;
      if (size >= 6) this.cut(size, weight);
    }
    return true;
  }

  /** Takes a loop onto the grid, without repeated points. Gives its size, or −1. */
  private round(points: Numbers, first: i32, end: i32): i32 {
    if (first === end) return 0;
    const loop = this.loop;
    let size = 0;
    let lastX = Math.round(points[end - 2] * UNITS_PER_MM);
    let lastY = Math.round(points[end - 1] * UNITS_PER_MM);
    for (let at = first; at < end; at += 2) {
      const x = Math.round(points[at] * UNITS_PER_MM);
      const y = Math.round(points[at + 1] * UNITS_PER_MM);
      if (!(Math.abs(x) < FARTHEST && Math.abs(y) < FARTHEST)) return -1;
      loop[size] = x;
      loop[size + 1] = y;
      size += x === lastX && y === lastY ? 0 : 2;
      lastX = x;
      lastY = y;
    }
    return size;
  }

  private cut(size: i32, weight: i32): void {
    const leftmost = leftmostOf(this.loop, 0, size);
    const first = this.count;
    let corner = leftmost;
    let goesRight = true;
    do {
      const strand = this.count++;
      corner = this.follow(strand, corner, size, goesRight);
      this.weights[strand] = goesRight ? weight : -weight;
      this.turns[2 * strand + i32(!goesRight)] = strand;
      this.turns[2 * strand + i32(goesRight)] = corner === leftmost ? first : strand + 1;
      goesRight = !goesRight;
    } while (corner !== leftmost);
  }

  /** Copies the loop from a corner for as long as it goes one way, and gives the corner at which it turns. */
  private follow(strand: i32, corner: i32, size: i32, goesRight: bool): i32 {
    const loop = this.loop;
    const points = this.points;
    let sides = 0;
    for (let at = corner; ; sides++) {
      const next = at + 2 < size ? at + 2 : 0;
      if (isBefore(loop, at, next) !== goesRight) break;
      at = next;
    }
    const start = this.starts[strand];
    const step = goesRight ? 2 : -2;
    let low: f64 = Infinity;
    let high: f64 = -Infinity;
    for (let to = goesRight ? start : start + 2 * sides, left = sides; ; to += step) {
      const y = loop[corner + 1];
      points[to] = loop[corner];
      points[to + 1] = y;
      if (y < low) low = y;
      if (y > high) high = y;
      if (left-- === 0) break;
      corner = corner + 2 < size ? corner + 2 : 0;
    }
    this.spans[2 * strand] = low;
    this.spans[2 * strand + 1] = high;
    this.starts[strand + 1] = start + 2 * sides + 2;
    return corner;
  }
}

/** Whether the point at one offset is left of that at another, or straight below it. */
export function isBefore(points: Numbers, a: i32, b: i32): bool {
  return points[a] === points[b] ? points[a + 1] < points[b + 1] : points[a] < points[b];
}
