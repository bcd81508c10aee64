import { sidesAcross, type Edges } from '../edges.ts';
import { triangleArea } from '../normal.ts';

/**
 * Marks the triangles to turn so that neighbours face the same way. Within each patch the greater area decides,
 * not the volume: a patch may be open, or the wall of a void.
 */
export function disagreeing(positions: Float64Array, triangles: Uint32Array, edges: Edges): Uint8Array {
  const across = sidesAcross(edges);
  const isTurned = new Uint8Array(triangles.length / 3);
  const isReached = new Uint8Array(isTurned.length);
  for (let seed = 0; seed < isTurned.length; seed++) {
    if (isReached[seed]) continue;
    isReached[seed] = 1;
    const patch = [seed];
    let turnedLessKept = 0;
    for (const triangle of patch) {
      const at = 3 * triangle;
      const area = triangleArea(positions, triangles, at);
      turnedLessKept += isTurned[triangle] ? area : -area;
      for (let side = at; side < at + 3; side++) {
        const neighbour = Math.floor(across[side] / 3);
        if (across[side] < 0 || isReached[neighbour]) continue;
        isReached[neighbour] = 1;
        // Neighbours that agree start their common edge from different ends.
        isTurned[neighbour] = isTurned[triangle] ^ Number(triangles[side] === triangles[across[side]]);
        patch.push(neighbour);
      }
    }
    if (turnedLessKept > 0) for (const triangle of patch) isTurned[triangle] ^= 1;
  }
  return isTurned;
}
