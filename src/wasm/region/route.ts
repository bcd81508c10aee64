import { filled, List, Numbers } from '../arrays';
import { length } from '../paths';

/** Says which straight moves between a route's points, given by their numbers, are allowed. */
export abstract class Sight {
  abstract isClear(from: i32, to: i32): bool;

  /** A cheap test that rules moves out beforehand. */
  isUseful(_from: i32, _to: i32): bool {
    return true;
  }
}

/**
 * The shortest way from the first of these x, y pairs to the second that turns only at the others, as x, y pairs.
 * Empty if there is none within `longest`.
 *
 * It is A* on the visibility graph. Looking along an edge is what costs, so the graph is never built: an edge is
 * taken to be clear until it is the most promising one, and only then looked at.
 */
export function shortestRoute(points: Numbers, sight: Sight, longest: f64): Numbers {
  const count = points.length >> 1;
  // For each point that has been reached: the one before it, and the length of the way there.
  const froms = filled<i32>(count, -1);
  const walked = filled<f64>(count, 0);
  const edges = new Edges();
  froms[0] = 0;
  for (let point = 0; point !== 1;) {
    for (let next = 1; next < count; next++) {
      if (froms[next] >= 0 || !sight.isUseful(point, next)) continue;
      const promise = walked[point] + distance(points, point, next) + distance(points, next, 1);
      if (promise <= longest) edges.add(promise, (i64(point) << 32) | next);
    }
    let from: i32;
    do {
      if (edges.count === 0) return new StaticArray<f64>(0);
      const edge = edges.takeBest();
      from = i32(edge >> 32);
      point = i32(edge);
    } while (froms[point] >= 0 || !sight.isClear(from, point));
    froms[point] = from;
    walked[point] = walked[from] + distance(points, from, point);
  }
  const route = new List<f64>(8);
  for (let point = 1; ; point = froms[point]) {
    route.push(points[2 * point + 1]);
    route.push(points[2 * point]);
    if (point === 0) break;
  }
  return route.finish().reverse();
}

function distance(points: Numbers, a: i32, b: i32): f64 {
  return length(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]);
}

/** A binary heap, with the least promised length on top. */
class Edges {
  private readonly promises: List<f64> = new List<f64>();
  private readonly edges: List<i64> = new List<i64>();

  get count(): i32 {
    return this.edges.length;
  }

  add(promise: f64, edge: i64): void {
    let at = this.count;
    this.promises.push(promise);
    this.edges.push(edge);
    const promises = this.promises.data;
    for (; at > 0 && promises[(at - 1) >> 1] > promise; at = (at - 1) >> 1) this.move((at - 1) >> 1, at);
    promises[at] = promise;
    this.edges.data[at] = edge;
  }

  takeBest(): i64 {
    const promises = this.promises.data;
    const best = this.edges.data[0];
    const last = (this.promises.length = --this.edges.length);
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && promises[child + 1] < promises[child]) child++;
      if (promises[child] >= promises[last]) break;
      this.move(child, at);
    }
    this.move(last, at);
    return best;
  }

  private move(from: i32, to: i32): void {
    this.promises.data[to] = this.promises.data[from];
    this.edges.data[to] = this.edges.data[from];
  }
}
