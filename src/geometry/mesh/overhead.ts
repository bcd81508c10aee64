/** How far outside a triangle a point may lie and still be over it, in mm, so that none slips between two. */
export const SEAM = 1e-9;
/** Places that are closer than this are one, in mm. */
export const SAME_PLACE = 1e-7;

/** The height of a triangle over the point; NaN if it is upright, or lies elsewhere. */
export function heightOn(p: Float64Array, at: number, x: number, y: number): number {
  const ax = p[at] - x;
  const ay = p[at + 1] - y;
  const bx = p[at + 3] - x;
  const by = p[at + 4] - y;
  const cx = p[at + 6] - x;
  const cy = p[at + 7] - y;
  // Twice the area between the point and the side opposite each corner.
  const a = bx * cy - by * cx;
  const b = cx * ay - cy * ax;
  const c = ax * by - ay * bx;
  const slack = SEAM * (Math.abs(bx - ax) + Math.abs(by - ay) + Math.abs(cx - ax) + Math.abs(cy - ay));
  const isOver =
    a + b + c > 0 ? a >= -slack && b >= -slack && c >= -slack : a <= slack && b <= slack && c <= slack;
  if (!isOver || Math.abs(a + b + c) <= slack) return NaN;
  return p[at + 2] + (b * (p[at + 5] - p[at + 2]) + c * (p[at + 8] - p[at + 2])) / (a + b + c);
}
