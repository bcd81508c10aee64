import { NumberList } from '../math/lists.ts';
import { length } from '../math/trig.ts';
import type { Region } from './region.ts';

// The chordal axis of a plain strip or ring, as nearly every gap in a print is. Its chords are found by going along
// both sides at once, which costs a fraction of a triangulation.

/** For each chord: the x and y of its middle, its length, and the area of the triangle before it. */
const rungs = new NumberList(Float64Array, 1024);

/**
 * As x, y, width triples. No side of the region may be longer than `step`. Undefined if the region forks, or is wider
 * than a few steps.
 */
export function ladderLine({ points, loopStarts }: Region, step: number): Float64Array | undefined {
  const outer = 2 * loopStarts[1];
  const isRing = loopStarts.length === 3;
  if (loopStarts.length > 3) return undefined;
  const tip = isRing ? 0 : sharpestEnd(points);
  // One hand goes forwards round its loop, and the other backwards round its own, which for a strip is the same.
  const first = isRing ? outer : 0;
  let a = isRing ? 0 : (tip + 2) % outer;
  let b = isRing ? nearestTo(points, outer) : (tip + outer - 2) % outer;
  let stepsA = isRing ? outer / 2 : Infinity;
  let stepsB = isRing ? (points.length - outer) / 2 : Infinity;
  const count = isRing ? points.length / 2 + 1 : points.length / 2 - 3;
  rungs.reserve(4 * count);
  const out = rungs.data;
  for (let at = 0, area = 0; ; at += 4) {
    const dx = points[b] - points[a];
    const dy = points[b + 1] - points[a + 1];
    out[at] = points[a] + dx / 2;
    out[at + 1] = points[a + 1] + dy / 2;
    out[at + 2] = Math.sqrt(dx * dx + dy * dy);
    out[at + 3] = area;
    if (out[at + 2] > 3 * step) return undefined;
    if (at === 4 * count - 4) return lineOf(count);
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
    if (!(area > 0)) return undefined;
    if (takesA) a = nextA;
    else b = nextB;
    stepsA -= takesA ? 1 : 0;
    stepsB -= takesA ? 0 : 1;
  }
}

/** The corner round which the outline comes nearest to turning back on itself. */
function sharpestEnd(points: Float64Array): number {
  const size = points.length;
  let best = 0;
  let least = Infinity;
  for (
    let at = 0, before = size - 2, after = 2;
    at < size;
    before = at, at += 2, after = (after + 2) % size
  ) {
    const ux = points[at] - points[before];
    const uy = points[at + 1] - points[before + 1];
    const vx = points[after] - points[at];
    const vy = points[after + 1] - points[at + 1];
    const from = (at + size - 4) % size;
    const to = (at + 4) % size;
    const turn = cosineAt(points, from, at, to) + cosineAt(points, before, at, after) / 4;
    if (turn >= least || ux * vy <= uy * vx) continue;
    best = at;
    least = turn;
  }
  return best;
}

function cosineAt(p: Float64Array, from: number, at: number, to: number): number {
  const ux = p[at] - p[from];
  const uy = p[at + 1] - p[from + 1];
  const vx = p[to] - p[at];
  const vy = p[to + 1] - p[at + 1];
  return (ux * vx + uy * vy) / Math.sqrt((ux * ux + uy * uy) * (vx * vx + vy * vy));
}

/** Of the points from this offset on, the nearest to the very first. */
function nearestTo(points: Float64Array, from: number): number {
  let best = from;
  let least = Infinity;
  for (let at = from; at < points.length; at += 2) {
    const distance = length(points[at] - points[0], points[at + 1] - points[1]);
    best = distance < least ? at : best;
    least = Math.min(least, distance);
  }
  return best;
}

/** The width at a chord is the area of the triangles beside it over the way through them. */
function lineOf(count: number): Float64Array {
  const chords = rungs.data;
  const line = new Float64Array(3 * count);
  for (let at = 0, to = 0, before = 0; to < line.length; at += 4, to += 3) {
    const next = to + 3 < line.length ? at + 4 : at;
    const dx = chords[next] - chords[at];
    const dy = chords[next + 1] - chords[at + 1];
    const after = Math.sqrt(dx * dx + dy * dy);
    const area = chords[at + 3] + (next > at ? chords[next + 3] : 0);
    line[to] = chords[at];
    line[to + 1] = chords[at + 1];
    line[to + 2] = before + after > 0 ? Math.min(chords[at + 2], area / (before + after)) : chords[at + 2];
    before = after;
  }
  return line;
}
