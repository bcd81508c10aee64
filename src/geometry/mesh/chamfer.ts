import { Closest } from './closest.ts';
import { hierarchyOf } from './hierarchy.ts';

/** The mean distance from each point to the nearest of the other set, one way plus the other. Points are x, y, z. */
export function chamferDistance(a: Float64Array, b: Float64Array): number {
  return meanDistance(a, b) + meanDistance(b, a);
}

function meanDistance(from: Float64Array, to: Float64Array): number {
  const dots = new Uint32Array(to.length);
  for (let corner = 0; corner < dots.length; corner++) dots[corner] = corner / 3;
  const closest = new Closest(hierarchyOf(to, dots));
  let sum = 0;
  for (let at = 0; at < from.length; at += 3) sum += closest.distanceTo(from[at], from[at + 1], from[at + 2]);
  return sum / (from.length / 3);
}
