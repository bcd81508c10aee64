import { length } from '../math/trig.ts';

/** A triangle's normal, as long as twice its area. `a`, `b` and `c` are offsets into `p`. */
export function doubledArea(p: Float64Array, a: number, b: number, c: number): [number, number, number] {
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

/** Of the triangle whose corners start at `at`. */
export function triangleArea(p: Float64Array, triangles: Uint32Array, at: number): number {
  const normal = doubledArea(p, 3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]);
  return length(normal[0], normal[1], normal[2]) / 2;
}
