import { Indices, List, Numbers, room, shorten } from '../arrays';
import { ascending } from '../sort';

/** Points are rounded to a grid of this many steps across, on which the tests below are exact. */
const GRID: f64 = 67108863;
/** A determinant that is larger than this in floating point has the right sign, and a smaller one fits into 64 bits. */
const SURE: f64 = 1e18;

/**
 * The Delaunay triangulation of x, y pairs, by halving them (Guibas and Stolfi, "Primitives for the manipulation of
 * general subdivisions and the computation of Voronoi diagrams", 1985). Of points that coincide it takes the first.
 *
 * Edge e runs from `origins[e]` to `origins[e ^ 1]`, so `e ^ 1` is the same edge the other way.
 */
export class Delaunay {
  /** −1 for an edge that has been taken out. */
  readonly origins: Indices;
  /** The edges from the same point that come next counter-clockwise, and clockwise. */
  private readonly nexts: Indices;
  private readonly previouses: Indices;
  private readonly grid: Numbers;
  private readonly spare: List<i32> = new List<i32>();
  private count: i32 = 0;
  /** Of the part last triangulated: the hull's edges out of its leftmost point, anticlockwise, and its rightmost, clockwise. */
  private leftmost: i32 = 0;
  private rightmost: i32 = 0;

  constructor(points: Numbers) {
    this.origins = room<i32>(3 * points.length);
    this.nexts = room<i32>(3 * points.length);
    this.previouses = room<i32>(3 * points.length);
    this.grid = onGrid(points);
    const order = distinctInOrder(this.grid);
    if (order.length > 1) this.triangulate(order, 0, order.length);
    shorten(this.origins, this.count);
  }

  /** The next edge round the face on the left. */
  following(edge: i32): i32 {
    return this.previouses[edge ^ 1];
  }

  /** Whether the face on the left is a triangle, and not the outside. */
  hasTriangle(edge: i32): bool {
    return this.origins[edge] >= 0 && this.isLeftOf(this.origins[this.following(edge) ^ 1], edge);
  }

  private triangulate(order: Indices, first: i32, end: i32): void {
    if (end - first < 4) {
      this.joinFew(order, first, end);
      return;
    }
    const middle = (first + end) >> 1;
    this.triangulate(order, first, middle);
    const leftmost = this.leftmost;
    let left = this.rightmost;
    this.triangulate(order, middle, end);
    let right = this.leftmost;
    // Down both hulls, to the tangent under them.
    for (;;) {
      if (this.isLeftOf(this.origins[right], left)) left = this.following(left);
      else if (this.isLeftOf(this.origins[left], right ^ 1)) right = this.nexts[right ^ 1];
      else break;
    }
    const base = this.connect(right ^ 1, left);
    this.leftmost = this.origins[left] === this.origins[leftmost] ? base ^ 1 : leftmost;
    if (this.origins[right] === this.origins[this.rightmost]) this.rightmost = base;
    this.stitch(base);
  }

  private joinFew(order: Indices, first: i32, end: i32): void {
    const a = this.addEdge(order[first], order[first + 1]);
    this.leftmost = a;
    this.rightmost = a ^ 1;
    if (end - first === 2) return;
    const b = this.addEdge(order[first + 1], order[first + 2]);
    this.splice(a ^ 1, b);
    this.rightmost = b ^ 1;
    if (this.isLeftOf(order[first + 2], a)) this.connect(b, a);
    else if (this.isLeftOf(order[first + 2], a ^ 1)) {
      this.rightmost = this.connect(b, a);
      this.leftmost = this.rightmost ^ 1;
    }
  }

  /** Joins two halves from the bottom up. `base` runs from the right one to the left. */
  private stitch(base: i32): void {
    for (;;) {
      const left = this.candidate(base, base ^ 1, this.nexts);
      const right = this.candidate(base, base, this.previouses);
      if (left < 0 && right < 0) return;
      const takesRight = left < 0 || (right >= 0 && this.isInCircle(base, left, right));
      base = takesRight ? this.connect(right, base ^ 1) : this.connect(base ^ 1, left ^ 1);
    }
  }

  /** The edge up from one end of the base that may be joined to, or −1. Those that the base has spoilt are taken out. */
  private candidate(base: i32, start: i32, around: Indices): i32 {
    let edge = around[start];
    if (!this.isLeftOf(this.origins[edge ^ 1], base ^ 1)) return -1;
    while (this.isInCircle(base, edge, around[edge])) {
      const spoilt = edge;
      edge = around[edge];
      this.remove(spoilt);
    }
    return this.isLeftOf(this.origins[edge ^ 1], base ^ 1) ? edge : -1;
  }

  private addEdge(from: i32, to: i32): i32 {
    const edge = this.spare.length > 0 ? this.spare.data[--this.spare.length] : (this.count += 2) - 2;
    this.origins[edge] = from;
    this.origins[edge ^ 1] = to;
    this.nexts[edge] = this.previouses[edge] = edge;
    this.nexts[edge ^ 1] = this.previouses[edge ^ 1] = edge ^ 1;
    return edge;
  }

  /** A new edge from the end of `a` to the start of `b`, with the same face on its left as they have. */
  private connect(a: i32, b: i32): i32 {
    const edge = this.addEdge(this.origins[a ^ 1], this.origins[b]);
    this.splice(edge, this.following(a));
    this.splice(edge ^ 1, b);
    return edge;
  }

  private remove(edge: i32): void {
    this.splice(edge, this.previouses[edge]);
    this.splice(edge ^ 1, this.previouses[edge ^ 1]);
    this.origins[edge] = this.origins[edge ^ 1] = -1;
    this.spare.push(edge & ~1);
  }

  /** Joins the fans of edges round two origins, or parts them if they are one. */
  private splice(a: i32, b: i32): void {
    const afterA = this.nexts[a];
    const afterB = this.nexts[b];
    this.nexts[a] = afterB;
    this.nexts[b] = afterA;
    this.previouses[afterB] = a;
    this.previouses[afterA] = b;
  }

  private isLeftOf(point: i32, edge: i32): bool {
    const p = this.grid;
    const a = 2 * this.origins[edge];
    const b = 2 * this.origins[edge ^ 1];
    return (p[b] - p[a]) * (p[2 * point + 1] - p[a + 1]) > (p[b + 1] - p[a + 1]) * (p[2 * point] - p[a]);
  }

  /** Whether the circle through the base and the end of one edge holds the end of another. */
  private isInCircle(base: i32, edge: i32, other: i32): bool {
    const p = this.grid;
    const x = p[2 * this.origins[other ^ 1]];
    const y = p[2 * this.origins[other ^ 1] + 1];
    const a = 2 * this.origins[base ^ 1];
    const b = 2 * this.origins[base];
    const c = 2 * this.origins[edge ^ 1];
    return holdsOrigin(p[a] - x, p[a + 1] - y, p[b] - x, p[b + 1] - y, p[c] - x, p[c + 1] - y);
  }
}

/** Of the circle through three points of the grid, which run counter-clockwise. */
function holdsOrigin(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): bool {
  const liftA = ax * ax + ay * ay;
  const liftB = bx * bx + by * by;
  const liftC = cx * cx + cy * cy;
  const areaA = bx * cy - by * cx;
  const areaB = cx * ay - cy * ax;
  const areaC = ax * by - ay * bx;
  const rough = liftA * areaA + liftB * areaB + liftC * areaC;
  if (Math.abs(rough) > SURE) return rough > 0;
  // The products may wrap round, but their sum comes out right.
  return i64(liftA) * i64(areaA) + i64(liftB) * i64(areaB) + i64(liftC) * i64(areaC) > 0;
}

function onGrid(points: Numbers): Numbers {
  let reach: f64 = 0;
  for (let at = 0; at < points.length; at++) reach = Math.max(reach, Math.abs(points[at] - points[at & 1]));
  const scale = reach > 0 ? (GRID - 1) / 2 / reach : 0;
  const grid = room<f64>(points.length);
  for (let at = 0; at < points.length; at++) grid[at] = nearest((points[at] - points[at & 1]) * scale);
  return grid;
}

/** From left to right, and then upwards. */
function distinctInOrder(grid: Numbers): Indices {
  const keys = room<f64>(grid.length >> 1);
  for (let point = 0; point < keys.length; point++)
    keys[point] = grid[2 * point] * GRID + grid[2 * point + 1];
  const order = ascending(keys);
  let count = 0;
  for (let at = 0; at < order.length; at++)
    if (count === 0 || keys[order[at]] > keys[order[count - 1]]) order[count++] = order[at];
  return shorten(order, count);
}
