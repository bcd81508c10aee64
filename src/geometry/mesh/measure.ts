import { boxOf, centerOf, sizeOf, type Point3 } from '../math/space.ts';
import { faceCount, isCollapsed, triangleCount, type Mesh } from './mesh.ts';
import { doubledArea, triangleArea } from './normal.ts';
import { triangulate } from './triangulate.ts';

export interface MeshFacts {
  readonly triangles: number;
  readonly size: Point3;
  readonly volume: number;
  readonly closed: boolean;
  readonly area: number;
}

export function middleOf(mesh: Mesh): Point3 {
  return centerOf(boxOf(mesh.positions));
}

export function measureMesh(mesh: Mesh): MeshFacts {
  const closed = isClosed(mesh);
  return {
    triangles: triangleCount(mesh),
    size: sizeOf(boxOf(mesh.positions)),
    volume: volumeOf(mesh, closed),
    closed,
    area: surfaceArea(mesh.positions, triangulate(mesh)),
  };
}

/** The signed volume, with polygons fanned from their first corner. Of an open mesh it is only a checksum. */
export function volumeOf(mesh: Mesh, closed = isClosed(mesh)): number {
  const { positions: p, corners, faceStarts } = mesh;
  // A closed mesh has the same volume from any apex, and one close by avoids cancellation far from the origin.
  const [ox, oy, oz] = closed && p.length > 0 ? p.subarray(0, 3) : [0, 0, 0];
  let sum = 0;
  for (let face = 0; face < faceCount(mesh); face++) {
    const a = 3 * corners[faceStarts[face]];
    for (let at = faceStarts[face] + 2; at < faceStarts[face + 1]; at++) {
      const [x, y, z] = doubledArea(p, a, 3 * corners[at - 1], 3 * corners[at]);
      sum += (p[a] - ox) * x + (p[a + 1] - oy) * y + (p[a + 2] - oz) * z;
    }
  }
  return sum / 6;
}

export function surfaceArea(positions: Float64Array, triangles: Uint32Array): number {
  let sum = 0;
  for (let at = 0; at < triangles.length; at += 3) sum += triangleArea(positions, triangles, at);
  return sum;
}

/** Whether every edge has exactly two faces, which run along it in opposite directions. */
export function isClosed(mesh: Mesh): boolean {
  const { starts, sides } = sidesByVertex(mesh);
  // For each upper vertex, of the edges from the lower one in hand: 1 if a face runs up it, 2 down, 3 both.
  const directions = new Uint8Array(starts.length);
  for (let lower = 0; lower + 1 < starts.length; lower++) {
    const end = starts[lower + 1];
    let unpaired = 0;
    for (let at = starts[lower]; at < end; at++) {
      const seen = directions[sides[at] >>> 1];
      const direction = 1 + (sides[at] & 1);
      if (seen & direction) return false;
      directions[sides[at] >>> 1] = seen | direction;
      unpaired += seen === 0 ? 1 : -1;
    }
    if (unpaired > 0) return false;
    for (let at = starts[lower]; at < end; at++) directions[sides[at] >>> 1] = 0;
  }
  return starts[starts.length - 1] > 0;
}

/**
 * The sides of all faces, grouped by their lower vertex: each is twice its upper vertex, plus 1 if it runs down.
 * A counting sort keeps to nearby memory, which a hash table of edges does not.
 */
function sidesByVertex({ positions, corners, faceStarts }: Mesh): {
  starts: Uint32Array;
  sides: Uint32Array;
} {
  const starts = new Uint32Array(positions.length / 3 + 1);
  const sides = new Uint32Array(corners.length);
  // The first pass counts. The second fills each group from its end, which leaves `starts` at its start.
  for (let pass = 0; pass < 2; pass++) {
    for (let face = 1; face < faceStarts.length; face++) {
      const start = faceStarts[face - 1];
      const end = faceStarts[face];
      if (end - start === 3 && isCollapsed(corners, start)) continue;
      for (let at = start, from = corners[end - 1]; at < end; from = corners[at++]) {
        const to = corners[at];
        if (from === to) continue;
        const lower = from < to ? from : to;
        if (pass === 0) starts[lower]++;
        else sides[--starts[lower]] = from < to ? 2 * to : 2 * from + 1;
      }
    }
    if (pass === 0)
      for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  }
  return { starts, sides };
}
