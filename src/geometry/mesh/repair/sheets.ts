import { Groups } from '../../math/groups.ts';
import { sidesAcross, type Edges } from '../edges.ts';
import { coneVolume } from '../shells.ts';
import { distanceBetween } from './stitch.ts';

/** A patch is flat if it spans less than this share of the cube of its size. STL's rounding stays below it. */
const FLAT = 1e-6;

/**
 * Marks the triangles of flat patches that have a free edge: stray faces, and fins that stand on an edge of the
 * solid. They enclose nothing, however their rim is closed.
 */
export function looseSheets(p: Float64Array, triangles: Uint32Array, edges: Edges): Uint8Array {
  const count = triangles.length / 3;
  if (!edges.uses.includes(1)) return new Uint8Array(count);
  const patches = new Groups(count);
  const across = sidesAcross(edges);
  for (let side = 0; side < across.length; side++)
    if (across[side] > side) patches.join(Math.floor(side / 3), Math.floor(across[side] / 3));
  const [bulks, sizes] = [new Float64Array(count), new Float64Array(count)];
  const hasFreeEdge = new Uint8Array(count);
  for (let at = 0; at < triangles.length; at += 3) {
    const patch = patches.firstOf(at / 3);
    const apex = triangles[3 * patch];
    bulks[patch] += Math.abs(
      coneVolume(p, 3 * apex, 3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]),
    );
    for (let side = at; side < at + 3; side++) {
      sizes[patch] = Math.max(sizes[patch], distanceBetween(p, apex, triangles[side]));
      if (edges.uses[edges.edgeOf[side]] === 1) hasFreeEdge[patch] = 1;
    }
  }
  return hasFreeEdge.map((_, triangle) => {
    const patch = patches.firstOf(triangle);
    return bulks[patch] <= FLAT * sizes[patch] * sizes[patch] * sizes[patch] ? hasFreeEdge[patch] : 0;
  });
}
