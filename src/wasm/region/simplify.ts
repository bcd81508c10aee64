import { Indices, Numbers, room, shorten } from '../arrays';
import { clamped, leftmostOf, length, LoopList, Paths } from '../paths';

/** By Douglas and Peucker (1973). Points have two or three coordinates; the ends are kept. */
export function simplifyLine(line: Numbers, tolerance: f64, stride: i32): Numbers {
  if (line.length === 0) return line;
  const last = line.length - stride;
  const out = room<f64>(line.length);
  const size = keepCorners(line, last, tolerance, stride, room<i32>(line.length), out, 0);
  for (let axis = 0; axis < stride; axis++) out[size + axis] = line[last + axis];
  return shorten(out, size + stride);
}

export function simplifyLoops(loops: Paths, tolerance: f64): Paths {
  const points = loops.points;
  const kept = new LoopList(points.length);
  const opened = room<f64>(points.length + 2);
  const pending = room<i32>(points.length);
  for (let loop = 0, size = 0; loop < loops.count; loop++) {
    const first = 2 * loops.starts[loop];
    const end = 2 * loops.starts[loop + 1];
    if (first === end) continue;
    // A line's start is always kept, so a loop is opened at a point that is sure to be a corner.
    for (let at = 0, from = leftmostOf(points, first, end); at < end - first + 2; at++) {
      opened[at] = points[from];
      if (++from === end) from = first;
    }
    size = kept.close(keepCorners(opened, end - first, tolerance, 2, pending, kept.points, size));
  }
  return kept.finish();
}

/**
 * Writes the points to keep before the offset `last` to `out`, from `size` on, and gives where it stopped. `pending` is
 * room for the ends of the spans still to do.
 */
function keepCorners(
  line: Numbers,
  last: i32,
  tolerance: f64,
  stride: i32,
  pending: Indices,
  out: Numbers,
  size: i32,
): i32 {
  pending[0] = last;
  // Working from the left lets each point be written as it is settled.
  for (let first = 0, depth = 0; first < last;) {
    const worst = farthestPoint(line, first, pending[depth], tolerance, stride);
    if (worst > 0) pending[++depth] = worst;
    else {
      for (let axis = 0; axis < stride; axis++) out[size++] = line[first + axis];
      first = pending[depth--];
    }
  }
  return size;
}

/** The offset of the point between `a` and `b` that is farthest from their chord, or 0 if all are near enough. */
function farthestPoint(line: Numbers, a: i32, b: i32, tolerance: f64, stride: i32): i32 {
  const startX = line[a];
  const startY = line[a + 1];
  const dx = line[b] - startX;
  const dy = line[b + 1] - startY;
  const dz = stride === 3 ? line[b + 2] - line[a + 2] : 0;
  const chordSquare = dx * dx + dy * dy + dz * dz;
  const inverseSquare = chordSquare > 0 ? 1 / chordSquare : 1;
  let worst = 0;
  let worstSquare = tolerance * tolerance;
  for (let at = a + stride; at < b; at += stride) {
    let x = line[at] - startX;
    let y = line[at + 1] - startY;
    let z = stride === 3 ? line[at + 2] - line[a + 2] : 0;
    const along = clamped((x * dx + y * dy + z * dz) * inverseSquare);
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

/**
 * Drops corners that barely turn, and specks, in one pass. It keeps more than `simplifyLoops` would, but is much quicker
 * where there is little to drop.
 */
export function tidy(loops: Paths, tolerance: f64): Paths {
  const points = loops.points;
  const kept = new LoopList(points.length);
  const out = kept.points;
  for (let loop = 0, size = 0; loop < loops.count; loop++) {
    const first = 2 * loops.starts[loop];
    const end = 2 * loops.starts[loop + 1];
    if (first === end) continue;
    const before = size;
    let lastX = points[end - 2];
    let lastY = points[end - 1];
    // Each corner that is dropped moves the side by no more than its own distance from it, so these add up.
    let strayed: f64 = 0;
    for (let at = first; at < end; at += 2) {
      const x = points[at] - lastX;
      const y = points[at + 1] - lastY;
      const isLast = at + 2 === end && size > before;
      const dx = (isLast ? out[before] : points[at + 2 < end ? at + 2 : first]) - lastX;
      const dy = (isLast ? out[before + 1] : points[at + 2 < end ? at + 3 : first + 1]) - lastY;
      const along = clamped((x * dx + y * dy) / (dx * dx + dy * dy + 1e-300));
      strayed += length(x - along * dx, y - along * dy);
      if (strayed <= tolerance / 2) continue;
      strayed = 0;
      out[size++] = lastX = points[at];
      out[size++] = lastY = points[at + 1];
    }
    size = kept.close(size);
  }
  return kept.finish();
}
