import { NumberList } from '../math/lists.ts';
import { loopsOf, type Region } from './region.ts';

// Allocating a typed array costs more than simplifying a small loop, so all calls share these.
const kept = new NumberList(Float64Array);
const opened = new NumberList(Float64Array);

/**
 * Drops points while the line stays within `tolerance` of them all (Douglas and Peucker, 1973).
 * Points have two or three coordinates; the ends are kept.
 */
export function simplifyLine(line: Float64Array, tolerance: number, stride: 2 | 3 = 2): Float64Array {
  kept.length = 0;
  keepCorners(line, line.length - stride, tolerance, stride);
  kept.append(line.subarray(-stride));
  return kept.toArray();
}

/** The same for loops of x, y pairs. A loop that shrinks to a line is dropped. */
export function simplifyLoops(loops: readonly Float64Array[], tolerance: number): Region {
  const loopStarts = [0];
  kept.length = 0;
  for (const loop of loops) {
    const before = kept.length;
    keepCorners(openAtLeftmost(loop), loop.length, tolerance, 2);
    if (kept.length - before < 6) kept.length = before;
    else loopStarts.push(kept.length / 2);
  }
  return { kind: 'region', points: kept.toArray(), loopStarts: new Uint32Array(loopStarts) };
}

export function simplifyRegion(region: Region, tolerance: number): Region {
  return simplifyLoops(loopsOf(region), tolerance);
}

/**
 * Drops corners that barely turn, and specks, in one pass. It keeps more than `simplifyRegion` would, but is much
 * quicker where there is little to drop.
 */
export function tidyRegion({ points, loopStarts }: Region, tolerance: number): Region {
  kept.length = 0;
  kept.reserve(points.length);
  const out = kept.data;
  const starts = new Uint32Array(loopStarts.length);
  let size = 0;
  let loops = 0;
  for (let loop = 1; loop < loopStarts.length; loop++) {
    const first = 2 * loopStarts[loop - 1];
    const end = 2 * loopStarts[loop];
    const before = size;
    let lastX = points[end - 2];
    let lastY = points[end - 1];
    // Each corner that is dropped moves the side by no more than its own distance from it, so these add up.
    let strayed = 0;
    for (let at = first; at < end; at += 2) {
      const x = points[at] - lastX;
      const y = points[at + 1] - lastY;
      const isLast = at + 2 === end && size > before;
      const dx = (isLast ? out[before] : points[at + 2 < end ? at + 2 : first]) - lastX;
      const dy = (isLast ? out[before + 1] : points[at + 2 < end ? at + 3 : first + 1]) - lastY;
      const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy + 1e-300)));
      strayed += Math.sqrt((x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy));
      if (strayed <= tolerance / 2) continue;
      strayed = 0;
      out[size++] = lastX = points[at];
      out[size++] = lastY = points[at + 1];
    }
    if (size - before < 6) size = before;
    else starts[++loops] = size / 2;
  }
  return {
    kind: 'region',
    points: size === points.length ? points : out.slice(0, size),
    loopStarts: loops + 1 === starts.length ? starts : starts.slice(0, loops + 1),
  };
}

/** A line's start is always kept, so a loop is opened at a point that is sure to be a corner. */
function openAtLeftmost(loop: Float64Array): Float64Array {
  let start = 0;
  for (let at = 2; at < loop.length; at += 2) {
    if (loop[at] < loop[start] || (loop[at] === loop[start] && loop[at + 1] < loop[start + 1])) start = at;
  }
  opened.reserve(loop.length + 2);
  for (let at = 0, from = start; at < loop.length + 2; at++) {
    opened.data[at] = loop[from];
    if (++from === loop.length) from = 0;
  }
  return opened.data;
}

/** Adds the points to keep before the offset `last`. */
function keepCorners(line: Float64Array, last: number, tolerance: number, stride: number): void {
  // The ends of the spans still to do. Working from the left lets each point be written as it is settled.
  const pending = [last];
  for (let first = 0; first < last;) {
    const worst = farthestPoint(line, first, pending[pending.length - 1], tolerance, stride);
    if (worst > 0) pending.push(worst);
    else {
      for (let axis = 0; axis < stride; axis++) kept.push(line[first + axis]);
      first = pending.pop()!;
    }
  }
}

/** The offset of the point between `a` and `b` that is farthest from their chord, or 0 if all are near enough. */
function farthestPoint(line: Float64Array, a: number, b: number, tolerance: number, stride: number): number {
  const dx = line[b] - line[a];
  const dy = line[b + 1] - line[a + 1];
  // With two coordinates the third comes out as 0. A branch would have this compiled anew for each stride.
  const depth = stride - 2;
  const dz = depth * (line[b + 1 + depth] - line[a + 1 + depth]);
  const inverseSquare = 1 / (dx * dx + dy * dy + dz * dz || 1);
  let worst = 0;
  let worstSquare = tolerance * tolerance;
  for (let at = a + stride; at < b; at += stride) {
    let x = line[at] - line[a];
    let y = line[at + 1] - line[a + 1];
    let z = depth * (line[at + 1 + depth] - line[a + 1 + depth]);
    const along = Math.min(1, Math.max(0, (x * dx + y * dy + z * dz) * inverseSquare));
    x -= along * dx;
    y -= along * dy;
    z -= along * dz;
    const square = x * x + y * y + z * z;
    if (square > worstSquare) {
      worst = at;
      worstSquare = square;
    }
  }
  return worst;
}
