import type { Tangle } from './mitre.ts';

/** Booleans work on whole numbers, which count nanometres. */
export const UNITS_PER_MM = 1e6;
/** In units. Within it, tests of sides are exact enough, and a place and an index fit into one number. */
const FARTHEST = 2 ** 32;
/** One unit to the right outweighs any rise. */
const STEEP = 4 * FARTHEST;

/**
 * Loops cut into strands that run from left to right, or straight up. The turns at which two strands meet are numbered
 * as the strand that leaves them in its loop. Plain arrays that are used over and over, since this is the slicer's
 * innermost loop.
 */
export class Strands {
  count = 0;
  /** x, y in whole units, strand after strand. */
  points = new Float64Array(0);
  /** The offset in `points` at which each strand starts, and then their total. */
  starts = new Int32Array(1);
  /** What crossing each strand upwards adds to the winding number. */
  weights = new Int32Array(0);
  /** The turn at each strand's left end and at its right. */
  turns = new Int32Array(0);
  /** The least and the most y of each. */
  spans = new Float64Array(0);
  #loop = new Float64Array(0);

  /** Starts afresh, with room for loops of so many points in all. */
  reset(points: number): void {
    this.count = 0;
    if (points <= this.weights.length) return;
    const room = 2 * points;
    this.points = new Float64Array(4 * room);
    this.starts = new Int32Array(room + 1);
    this.weights = new Int32Array(room);
    this.turns = new Int32Array(2 * room);
    this.spans = new Float64Array(2 * room);
    this.#loop = new Float64Array(2 * room);
  }

  /** `weight` is the winding number within a counter-clockwise loop. False if a point is too far out. */
  add({ points, loopStarts }: Tangle, weight: number): boolean {
    for (let loop = 1; loop < loopStarts.length; loop++) {
      const size = this.#round(points, 2 * loopStarts[loop - 1], 2 * loopStarts[loop]);
      if (size < 0) return false;
      if (size >= 6) this.#cut(size, weight);
    }
    return true;
  }

  /** Takes a loop onto the grid, without repeated points. Gives its size, or −1. */
  #round(points: Float64Array, from: number, to: number): number {
    const loop = this.#loop;
    let size = 0;
    let lastX = Math.round(points[to - 2] * UNITS_PER_MM);
    let lastY = Math.round(points[to - 1] * UNITS_PER_MM);
    for (let at = from; at < to; at += 2) {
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

  #cut(size: number, weight: number): void {
    const { points, starts, weights, turns, spans } = this;
    const loop = this.#loop;
    let leftmost = 0;
    for (let at = 2; at < size; at += 2)
      if (loop[at] <= loop[leftmost] && isBefore(loop, at, leftmost)) leftmost = at;
    const first = this.count;
    let strand = first;
    for (
      let from = leftmost, goesRight = true;
      strand === first || from !== leftmost;
      goesRight = !goesRight
    ) {
      let sides = 0;
      for (let at = from; ; sides++) {
        const next = at + 2 < size ? at + 2 : 0;
        if ((loop[at] === loop[next] ? loop[at + 1] < loop[next + 1] : loop[at] < loop[next]) !== goesRight)
          break;
        at = next;
      }
      const start = starts[strand];
      const step = goesRight ? 2 : -2;
      let low = Infinity;
      let high = -Infinity;
      for (let to = goesRight ? start : start + 2 * sides, left = sides; ; to += step) {
        const y = loop[from + 1];
        points[to] = loop[from];
        points[to + 1] = y;
        if (y < low) low = y;
        if (y > high) high = y;
        if (left-- === 0) break;
        from = from + 2 < size ? from + 2 : 0;
      }
      spans[2 * strand] = low;
      spans[2 * strand + 1] = high;
      weights[strand] = goesRight ? weight : -weight;
      turns[2 * strand + (goesRight ? 0 : 1)] = strand;
      turns[2 * strand + (goesRight ? 1 : 0)] = from === leftmost ? first : strand + 1;
      starts[++strand] = start + 2 * sides + 2;
    }
    this.count = strand;
  }
}

/** Whether the point at one offset is left of that at another, or straight below it. */
export function isBefore(points: Float64Array, a: number, b: number): boolean {
  return (points[b] - points[a]) * STEEP + points[b + 1] > points[a + 1];
}
