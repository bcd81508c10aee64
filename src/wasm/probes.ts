// Inner steps, which only the build for tests exports.
import { Indices, List, Numbers } from './arrays';
import { LineList, Paths } from './paths';
import { centerlines } from './region/centerlines';
import { Delaunay } from './region/delaunay';

export { overlay } from './region/overlay';
export { tidy } from './region/simplify';

export function packedCenterlines(region: Paths, step: f64): Paths {
  const lines = centerlines(region, step);
  const packed = new LineList(3);
  for (let line = 0; line < lines.length; line++) packed.add(lines.data[line]);
  return packed.finish();
}

/** The three corners of each triangle, counter-clockwise. */
export function delaunayTriangles(points: Numbers): Indices {
  const mesh = new Delaunay(points);
  const corners = new List<i32>();
  for (let a = 0; a < mesh.origins.length; a++) {
    if (!mesh.hasTriangle(a)) continue;
    const b = mesh.following(a);
    const c = mesh.following(b);
    if (b < a || c < a) continue;
    corners.push(mesh.origins[a]);
    corners.push(mesh.origins[b]);
    corners.push(mesh.origins[c]);
  }
  return corners.finish();
}
