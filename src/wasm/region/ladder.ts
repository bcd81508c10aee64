import { Numbers, room } from '../arrays';
import { length, Paths } from '../paths';

// The chordal axis of a plain strip or ring, as nearly every gap in a print is. Its chords are found by going along
// both sides at once, which costs a fraction of a triangulation.

/**
 * As x, y, width triples. No side of the region may be longer than `step`. Null if the region forks, or is wider than a
 * few steps.
 */
export function ladderLine(region: Paths, step: f64): Numbers | null {
  if (region.count > 2) return null;
  const points = region.points;
  const outer = 2 * region.starts[1];
  const isRing = region.count === 2;
  const tip = isRing ? 0 : sharpestEnd(points);
  // One hand goes forwards round its loop, and the other backwards round its own, which for a strip is the same.
  const first = isRing ? outer : 0;
  let a = isRing ? 0 : (tip + 2) % outer;
  let b = isRing ? nearestTo(points, outer) : (tip + outer - 2) % outer;
  let stepsA = isRing ? region.sizeOf(0) : points.length;
  let stepsB = isRing ? region.sizeOf(1) : points.length;
  // For each chord: the x and y of its middle, its length, and the area of the triangle before it.
  const chords = room<f64>(2 * points.length + (isRing ? 4 : -12));
  let area: f64 = 0;
  for (let at = 0; ; at += 4) {
    const dx = points[b] - points[a];
    const dy = points[b + 1] - points[a + 1];
    chords[at] = points[a] + dx / 2;
    chords[at + 1] = points[a + 1] + dy / 2;
    chords[at + 2] = length(dx, dy);
    chords[at + 3] = area;
    if (chords[at + 2] > 3 * step) return null;
    if (at === chords.length - 4) break;
    const nextA = a + 2 < outer ? a + 2 : 0;
    const nextB = b > first ? b - 2 : points.length - 2;
    const ax = points[nextA] - points[a];
    const ay = points[nextA + 1] - points[a + 1];
    const bx = points[nextB] - points[a];
    const by = points[nextB + 1] - points[a + 1];
    const areaA = stepsA > 0 ? (ax * dy - ay * dx) / 2 : 0;
    const areaB = stepsB > 0 ? (bx * dy - by * dx) / 2 : 0;
    // As in a Delaunay triangulation, the corner that sees the chord under the wider angle comes next. Taking the
    // shorter chord would let a finely divided side run ahead of a coarse one.
    const isWider = (ax * (ax - dx) + ay * (ay - dy)) * areaB < (bx * (bx - dx) + by * (by - dy)) * areaA;
    const takesA = areaA > 0 && (isWider || areaB <= 0);
    area = takesA ? areaA : areaB;
    if (!(area > 0)) return null;
    if (takesA) a = nextA;
    else b = nextB;
    stepsA -= i32(takesA);
    stepsB -= i32(!takesA);
  }
  return lineOf(chords);
}

/** The corner round which the outline comes nearest to turning back on itself. */
function sharpestEnd(points: Numbers): i32 {
  const size = points.length;
  let best = 0;
  let least: f64 = Infinity;
  for (let at = 0, before = size - 2; at < size; before = at, at += 2) {
    const after = (at + 2) % size;
    const ux = points[at] - points[before];
    const uy = points[at + 1] - points[before + 1];
    if (ux * (points[after + 1] - points[at + 1]) <= uy * (points[after] - points[at])) continue;
    const wide = cosineAt(points, (at + size - 4) % size, at, (at + 4) % size);
    const turn = wide + cosineAt(points, before, at, after) / 4;
    if (turn >= least) continue;
    best = at;
    least = turn;
  }
  return best;
}

function cosineAt(p: Numbers, from: i32, at: i32, to: i32): f64 {
  const ux = p[at] - p[from];
  const uy = p[at + 1] - p[from + 1];
  const vx = p[to] - p[at];
  const vy = p[to + 1] - p[at + 1];
  return (ux * vx + uy * vy) / Math.sqrt((ux * ux + uy * uy) * (vx * vx + vy * vy));
}

/** Of the points from this offset on, the nearest to the very first. */
function nearestTo(points: Numbers, from: i32): i32 {
  let best = from;
  let least: f64 = Infinity;
  for (let at = from; at < points.length; at += 2) {
    const distance = length(points[at] - points[0], points[at + 1] - points[1]);
    if (distance >= least) continue;
    best = at;
    least = distance;
  }
  return best;
}

/** The width at a chord is the area of the triangles beside it over the way through them. */
function lineOf(chords: Numbers): Numbers {
  const line = room<f64>(3 * (chords.length >> 2));
  let before: f64 = 0;
  for (let at = 0, to = 0; to < line.length; at += 4, to += 3) {
    const next = to + 3 < line.length ? at + 4 : at;
    const after = length(chords[next] - chords[at], chords[next + 1] - chords[at + 1]);
    const area = chords[at + 3] + (next > at ? chords[next + 3] : 0);
    line[to] = chords[at];
    line[to + 1] = chords[at + 1];
    line[to + 2] = before + after > 0 ? Math.min(chords[at + 2], area / (before + after)) : chords[at + 2];
    before = after;
  }
  return line;
}
