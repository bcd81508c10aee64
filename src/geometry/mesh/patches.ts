import { Groups } from '../math/groups.ts';
import { concat } from '../math/lists.ts';
import { length } from '../math/trig.ts';
import { chainSegments } from '../region/chain.ts';
import { edgesOf, nextCorner, openSides, sidesAcross } from './edges.ts';
import { joinMeshes, triangleMesh } from './mesh.ts';
import { doubledArea } from './normal.ts';

/** An open piece of a surface. */
export interface Patch {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
}

/** The triangles in groups that hang together by their edges, each with vertices of its own. */
export function patchesOf({ positions, triangles }: Patch): Patch[] {
  const groups = new Groups(triangles.length / 3);
  sidesAcross(edgesOf(triangles)).forEach((other, side) => {
    if (other > side) groups.join(Math.floor(side / 3), Math.floor(other / 3));
  });
  const corners = new Map<number, number[]>();
  for (let at = 0; at < triangles.length; at += 3) {
    const group = groups.firstOf(at / 3);
    if (!corners.has(group)) corners.set(group, []);
    corners.get(group)!.push(triangles[at], triangles[at + 1], triangles[at + 2]);
  }
  const numbers = new Uint32Array(positions.length / 3);
  return Array.from(corners.values(), (group) => patchFrom(positions, group, numbers));
}

/** Keeps only the vertices that the corners use. `numbers` is a zero for each vertex, which many calls can share. */
export function patchFrom(
  positions: ArrayLike<number>,
  corners: ArrayLike<number>,
  numbers = new Uint32Array(positions.length / 3),
): Patch {
  const triangles = new Uint32Array(corners.length);
  const used: number[] = [];
  for (let at = 0; at < corners.length; at++)
    triangles[at] = (numbers[corners[at]] ||= used.push(corners[at])) - 1;
  const kept = new Float64Array(3 * used.length);
  for (let at = 0; at < used.length; at++) {
    numbers[used[at]] = 0;
    for (let axis = 0; axis < 3; axis++) kept[3 * at + axis] = positions[3 * used[at] + axis];
  }
  return { positions: kept, triangles };
}

/** The unit normal of each triangle; zero for one without area. */
export function facetNormals({ positions, triangles }: Patch): Float64Array {
  const normals = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const normal = doubledArea(positions, 3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]);
    const size = length(normal[0], normal[1], normal[2]) || 1;
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = normal[axis] / size;
  }
  return normals;
}

/** Moves each vertex inwards, against the plain mean of the normals of the patch's own facets around it. */
export function sinkPatch(patch: Patch, depth: number): Patch {
  const { positions, triangles } = patch;
  const [normals, sums] = [facetNormals(patch), new Float64Array(positions.length)];
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let axis = 0; axis < 3; axis++)
      sums[3 * triangles[corner] + axis] += normals[corner - (corner % 3) + axis];
  }
  const sunk = positions.slice();
  for (let at = 0; at < sunk.length; at += 3) {
    const size = length(sums[at], sums[at + 1], sums[at + 2]) || 1;
    for (let axis = 0; axis < 3; axis++) sunk[at + axis] -= (depth * sums[at + axis]) / size;
  }
  return { positions: sunk, triangles };
}

/** The share of a sunk patch's area that has turned over, or has passed through its centre of curvature. */
export function foldedShare(patch: Patch, { positions: q }: Patch): number {
  const { positions: p, triangles } = patch;
  let [folded, whole] = [0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]];
    const [before, after] = [doubledArea(p, a, b, c), doubledArea(q, a, b, c)];
    let [facing, along] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      facing += before[axis] * after[axis];
      along += (p[b + axis] - p[a + axis]) * (q[b + axis] - q[a + axis]);
      along += (p[c + axis] - p[a + axis]) * (q[c + axis] - q[a + axis]);
    }
    whole += length(...after);
    if (facing < 0 || along < 0) folded += length(...after);
  }
  return whole > 0 ? folded / whole : 1;
}

/** The closed solid between a patch and a sunk copy of it. */
export function shellBetween(top: Patch, floor: Patch): Patch {
  const { triangles } = top;
  const under = top.positions.length / 3;
  const sides: number[] = [];
  for (const side of openSides(triangles)) {
    const [from, to] = [triangles[side], triangles[nextCorner(side)]];
    sides.push(to, from, from + under, to, from + under, to + under);
  }
  const underside = triangles.map((vertex) => vertex + under).reverse();
  return {
    positions: concat(Float64Array, [top.positions, floor.positions]),
    triangles: concat(Uint32Array, [triangles, underside, Uint32Array.from(sides)]),
  };
}

/** The rim and the rims of holes, seen from above, as loops of x, y pairs. */
export function rimsOf({ positions, triangles }: Patch): Float64Array[] {
  const ends = openSides(triangles).flatMap((side) => [triangles[side], triangles[nextCorner(side)]]);
  const points = new Float64Array((2 * positions.length) / 3);
  for (const vertex of ends) {
    points[2 * vertex] = positions[3 * vertex];
    points[2 * vertex + 1] = positions[3 * vertex + 1];
  }
  return chainSegments(points, Uint32Array.from(ends)).loops;
}

export function joinPatches(patches: readonly Patch[]): Patch {
  const { positions, corners } = joinMeshes(
    '',
    patches.map(({ positions, triangles }) => triangleMesh('', positions, triangles)),
  );
  return { positions, triangles: corners };
}

/** The most that any facet rises per millimetre. */
export function steepestSlopeOf(patch: Patch): number {
  const normals = facetNormals(patch);
  let steepest = 0;
  for (let at = 0; at < normals.length; at += 3)
    if (normals[at + 2] > 0)
      steepest = Math.max(steepest, length(normals[at], normals[at + 1]) / normals[at + 2]);
  return steepest;
}
