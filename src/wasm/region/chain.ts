import { filled, Indices, List, Numbers, room, shorten } from '../arrays';
import { Paths } from '../paths';

/** The host reads the two fields by their order. */
export class Chains {
  readonly paths: Paths;
  /** So many at the start are open. The rest are loops. */
  readonly openCount: i32;

  constructor(paths: Paths, openCount: i32) {
    this.paths = paths;
    this.openCount = openCount;
  }
}

/** Joins directed segments, given as pairs of point numbers, end to start. */
export function chainSegments(points: Numbers, segments: Indices): Chains {
  const pointCount = points.length >> 1;
  const chainer = new Chainer(points, segments);
  // Open chains go first, from their true starts. Every walk after that can only end where it began.
  for (let point = 0; point < pointCount; point++) {
    while (chainer.surplus[point]-- > 0) chainer.walk(point, false);
  }
  const openCount = chainer.starts.length - 1;
  for (let point = 0; point < pointCount; point++) {
    if (chainer.firstLeaving[point] >= 0) chainer.walk(point, true);
  }
  return new Chains(new Paths(shorten(chainer.out, chainer.size), chainer.starts.finish()), openCount);
}

class Chainer {
  /** For each point: how many more segments leave it than arrive, and the first that is still to be walked, or −1. */
  readonly surplus: Indices;
  readonly firstLeaving: Indices;
  readonly out: Numbers;
  size: i32 = 0;
  readonly starts: List<i32> = new List<i32>();
  private readonly nextLeaving: Indices;
  private readonly points: Numbers;
  private readonly segments: Indices;

  constructor(points: Numbers, segments: Indices) {
    this.surplus = filled<i32>(points.length >> 1, 0);
    this.firstLeaving = filled<i32>(points.length >> 1, -1);
    this.out = room<f64>(2 * segments.length + 2);
    this.nextLeaving = room<i32>(segments.length >> 1);
    this.points = points;
    this.segments = segments;
    this.starts.push(0);
    for (let segment = 0; 2 * segment < segments.length; segment++) {
      const from = segments[2 * segment];
      this.nextLeaving[segment] = this.firstLeaving[from];
      this.firstLeaving[from] = segment;
      this.surplus[from]++;
      this.surplus[segments[2 * segment + 1]]--;
    }
  }

  walk(point: i32, isLoop: bool): void {
    let size = this.size;
    for (;;) {
      this.out[size++] = this.points[2 * point];
      this.out[size++] = this.points[2 * point + 1];
      const segment = this.firstLeaving[point];
      if (segment < 0) break;
      this.firstLeaving[point] = this.nextLeaving[segment];
      point = this.segments[2 * segment + 1];
    }
    this.size = isLoop ? size - 2 : size;
    this.starts.push(this.size >> 1);
  }
}
