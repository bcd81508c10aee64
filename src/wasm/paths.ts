import { filled, Indices, List, Numbers, room, shorten } from './arrays';

/** Loops or lines, laid out as a Region is. The host reads the first two fields by their order. */
export class Paths {
  /** The coordinates of each point, path after path. */
  points: Numbers;
  /** The point at which each path starts, and then their total. */
  starts: Indices;
  /** Whether the loops may cross. They then stand for what they wind round counter-clockwise. */
  isTangled: bool = false;

  constructor(points: Numbers, starts: Indices) {
    this.points = points;
    this.starts = starts;
  }

  get count(): i32 {
    return this.starts.length - 1;
  }

  /** In points. */
  sizeOf(path: i32): i32 {
    return this.starts[path + 1] - this.starts[path];
  }
}

export function nothing(): Paths {
  return new Paths(room<f64>(0), filled<i32>(1, 0));
}

/** Gathers loops of x, y pairs, which the caller writes into `points` itself. */
export class LoopList {
  readonly points: Numbers;
  private readonly starts: List<i32> = new List<i32>();
  private size: i32 = 0;

  constructor(mostNumbers: i32) {
    this.points = room<f64>(mostNumbers);
    this.starts.push(0);
  }

  /** Ends a loop at this offset, or drops it if it is no more than a line. Gives the offset for the next. */
  close(end: i32): i32 {
    if (end - this.size >= 6) {
      this.size = end;
      this.starts.push(end >> 1);
    }
    return this.size;
  }

  finish(): Paths {
    return new Paths(shorten(this.points, this.size), this.starts.finish());
  }
}

/** Gathers lines of `stride` numbers a point. */
export class LineList {
  readonly points: List<f64> = new List<f64>(1024);
  private readonly starts: List<i32> = new List<i32>();
  private readonly stride: i32;

  constructor(stride: i32) {
    this.stride = stride;
    this.starts.push(0);
  }

  /** Ends the line that has been pushed to `points`. */
  close(): void {
    this.starts.push(this.points.length / this.stride);
  }

  add(line: Numbers): void {
    for (let at = 0; at < line.length; at++) this.points.push(line[at]);
    this.close();
  }

  finish(): Paths {
    return new Paths(this.points.finish(), this.starts.finish());
  }
}

export function length(x: f64, y: f64): f64 {
  return Math.sqrt(x * x + y * y);
}

/** Within 0 and 1. Several times quicker than by `min` and `max`, which have to mind signed zeros. */
export function clamped(share: f64): f64 {
  return share < 0 ? 0 : share > 1 ? 1 : share;
}

/** Of the x, y pairs between two offsets, the offset of the leftmost, and of several the lowest. */
export function leftmostOf(points: Numbers, first: i32, end: i32): i32 {
  let best = first;
  let left = points[first];
  for (let at = first + 2; at < end; at += 2) {
    if (points[at] > left || (points[at] === left && points[at + 1] >= points[best + 1])) continue;
    best = at;
    left = points[at];
  }
  return best;
}
