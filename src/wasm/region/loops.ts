import { filled, List, Numbers, room } from '../arrays';
import { length, LoopList, Paths } from '../paths';
import { ascending } from '../sort';

/** Positive for a counter-clockwise loop. */
export function loopArea(loops: Paths, loop: i32): f64 {
  const p = loops.points;
  const first = 2 * loops.starts[loop];
  const end = 2 * loops.starts[loop + 1];
  let sum: f64 = 0;
  for (let b = first, a = end - 2; b < end; a = b, b += 2)
    sum += (p[a] + p[b] - 2 * p[first]) * (p[b + 1] - p[a + 1]);
  return sum / 2;
}

export function areaOf(region: Paths): f64 {
  let area: f64 = 0;
  for (let loop = 0; loop < region.count; loop++) area += loopArea(region, loop);
  return area;
}

export function loopLength(loops: Paths, loop: i32): f64 {
  const p = loops.points;
  const end = 2 * loops.starts[loop + 1];
  let sum: f64 = 0;
  for (let b = 2 * loops.starts[loop], a = end - 2; b < end; a = b, b += 2)
    sum += length(p[b] - p[a], p[b + 1] - p[a + 1]);
  return sum;
}

export function loopContains(loops: Paths, loop: i32, x: f64, y: f64): bool {
  const p = loops.points;
  const end = 2 * loops.starts[loop + 1];
  let isInside = false;
  for (let b = 2 * loops.starts[loop], a = end - 2; b < end; a = b, b += 2) {
    if (p[a + 1] > y === p[b + 1] > y) continue;
    if (x < p[a] + ((y - p[a + 1]) / (p[b + 1] - p[a + 1])) * (p[b] - p[a])) isInside = !isInside;
  }
  return isInside;
}

/** Drops loops that are, on average, thinner than this. */
export function withoutSlivers(loops: Paths, thinnest: f64): Paths {
  const kept = new List<i32>();
  for (let loop = 0; loop < loops.count; loop++)
    if (2 * Math.abs(loopArea(loops, loop)) > thinnest * loopLength(loops, loop)) kept.push(loop);
  return picked(loops, kept);
}

function picked(loops: Paths, numbers: List<i32>): Paths {
  let size = 0;
  for (let at = 0; at < numbers.length; at++) size += 2 * loops.sizeOf(numbers.data[at]);
  const out = new LoopList(size);
  size = 0;
  for (let at = 0; at < numbers.length; at++) {
    const loop = numbers.data[at];
    for (let from = 2 * loops.starts[loop]; from < 2 * loops.starts[loop + 1]; from++)
      out.points[size++] = loops.points[from];
    size = out.close(size);
  }
  return out.finish();
}

/** Each outline with the holes that lie directly inside it, from the smallest outline up. */
export function islandsOf(region: Paths): StaticArray<Paths> {
  const areas = room<f64>(region.count);
  for (let loop = 0; loop < region.count; loop++) areas[loop] = loopArea(region, loop);
  const order = ascending(areas);
  const members = new List<List<i32>>();
  for (let rank = 0; rank < order.length; rank++) {
    if (!(areas[order[rank]] > 0)) continue;
    members.push(new List<i32>(1));
    members.data[members.length - 1].push(order[rank]);
  }
  for (let hole = 0; hole < region.count; hole++) {
    if (!(areas[hole] < 0)) continue;
    // A hole may touch its outline at a corner, but not along a side.
    const at = 2 * region.starts[hole];
    const x = (region.points[at] + region.points[at + 2]) / 2;
    const y = (region.points[at + 1] + region.points[at + 3]) / 2;
    for (let island = 0; island < members.length; island++) {
      const outline = members.data[island].data[0];
      if (areas[outline] <= -areas[hole] || !loopContains(region, outline, x, y)) continue;
      members.data[island].push(hole);
      break;
    }
  }
  const islands = room<Paths>(members.length);
  for (let island = 0; island < islands.length; island++)
    islands[island] = picked(region, members.data[island]);
  return islands;
}

/** The same loops with corners added, so that no side is longer than `longest`. */
export function withShortSides(loops: Paths, longest: f64): Paths {
  const p = loops.points;
  const divided = new List<f64>(2 * p.length);
  const starts = filled<i32>(loops.starts.length, 0);
  for (let loop = 0; loop < loops.count; loop++) {
    const end = 2 * loops.starts[loop + 1];
    for (let b = 2 * loops.starts[loop], a = end - 2; b < end; a = b, b += 2) {
      const dx = p[b] - p[a];
      const dy = p[b + 1] - p[a + 1];
      const pieces = Math.ceil(length(dx, dy) / longest);
      for (let piece: f64 = 0; piece < pieces; piece++) {
        divided.push(p[a] + (dx * piece) / pieces);
        divided.push(p[a + 1] + (dy * piece) / pieces);
      }
    }
    starts[loop + 1] = divided.length >> 1;
  }
  return new Paths(divided.finish(), starts);
}

/** Loops with a box round each, which rules most of them out of a question at a glance. */
export class Outlines {
  readonly loops: Paths;
  /** Left, front, right and back of each. */
  private readonly boxes: Numbers;

  constructor(loops: Paths) {
    const boxes = room<f64>(4 * loops.count);
    for (let loop = 0; loop < loops.count; loop++) {
      for (let axis = 0; axis < 2; axis++) {
        let low: f64 = Infinity;
        let high: f64 = -Infinity;
        for (let at = 2 * loops.starts[loop] + axis; at < 2 * loops.starts[loop + 1]; at += 2) {
          if (loops.points[at] < low) low = loops.points[at];
          if (loops.points[at] > high) high = loops.points[at];
        }
        boxes[4 * loop + axis] = low;
        boxes[4 * loop + 2 + axis] = high;
      }
    }
    this.loops = loops;
    this.boxes = boxes;
  }

  /** Whether the box round a move comes within `margin` of that round a loop. */
  isNear(loop: i32, ax: f64, ay: f64, bx: f64, by: f64, margin: f64 = 0): bool {
    const left = this.boxes[4 * loop] - margin;
    const right = this.boxes[4 * loop + 2] + margin;
    if ((ax < left && bx < left) || (ax > right && bx > right)) return false;
    const front = this.boxes[4 * loop + 1] - margin;
    const back = this.boxes[4 * loop + 3] + margin;
    return !((ay < front && by < front) || (ay > back && by > back));
  }

  loopHolds(loop: i32, x: f64, y: f64): bool {
    return this.isNear(loop, x, y, x, y) && loopContains(this.loops, loop, x, y);
  }

  hold(x: f64, y: f64): bool {
    let isInside = false;
    for (let loop = 0; loop < this.loops.count; loop++) if (this.loopHolds(loop, x, y)) isInside = !isInside;
    return isInside;
  }

  /** Adds the shares of a move at which it crosses a loop, its own ends included, until there are `most`. */
  addCrossings(shares: List<f64>, ax: f64, ay: f64, bx: f64, by: f64, most: i32 = i32.MAX_VALUE): void {
    const p = this.loops.points;
    const dx = bx - ax;
    const dy = by - ay;
    for (let loop = 0; loop < this.loops.count; loop++) {
      if (!this.isNear(loop, ax, ay, bx, by)) continue;
      const end = 2 * this.loops.starts[loop + 1];
      let aside = dx * (p[end - 1] - ay) - dy * (p[end - 2] - ax);
      for (let b = 2 * this.loops.starts[loop], a = end - 2; b < end; a = b, b += 2) {
        const before = aside;
        aside = dx * (p[b + 1] - ay) - dy * (p[b] - ax);
        if (before > 0 === aside > 0) continue;
        const share = ((p[a] - ax) * (p[b + 1] - ay) - (p[a + 1] - ay) * (p[b] - ax)) / (aside - before);
        if (share >= 0 && share <= 1) shares.push(share);
        if (shares.length === most) return;
      }
    }
  }
}
