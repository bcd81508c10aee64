/**
 * The Voronoi diagram of a region's sides and corners, inside and outside, as a mesh of half-edges.
 *
 * A face holds all that is nearest to one site: a corner, or a side seen from its left. It runs counter-clockwise from
 * its site, so a side's first half-edge is the side itself. The shape of an edge follows from the sites of its two
 * faces, and along every edge the height only rises or only falls.
 */
export interface Voronoi {
  readonly kind: 'voronoi';
  /** x, y and height of each vertex. Height is the distance to the boundary, positive inside. */
  readonly vertices: Float64Array;
  /** The first this many vertices are the region's corners. */
  readonly cornerCount: number;
  /** For each face, the vertices at which its site starts and ends: the same one twice for a corner. */
  readonly sites: Uint32Array;
  /** 1 for each face in the region, and 0 for each outside it. */
  readonly inside: Uint8Array;
  /** The half-edge at which each face starts, and then their total. */
  readonly faceStarts: Uint32Array;
  /** For each half-edge, the vertex that it leaves. */
  readonly origins: Uint32Array;
  /** For each half-edge, its face. */
  readonly faces: Uint32Array;
  /** For each half-edge, the one that runs the other way; −1 on the diagram's rim, which is beyond `REACH`. */
  readonly twins: Int32Array;
  /** How many decisions floating point could not make, and exact arithmetic did. */
  readonly exactCount: number;
}

/** Corners are snapped to the grid that booleans work on. */
export { UNITS_PER_MM } from '../region/region.ts';

/** The widest region, and how far from it the diagram is sure to extend, in mm. */
export const REACH = 1e6;

/** The vertex at which a half-edge ends. */
export function endOf(
  { origins, faces, faceStarts }: Pick<Voronoi, 'origins' | 'faces' | 'faceStarts'>,
  edge: number,
): number {
  const face = faces[edge];
  return origins[edge + 1 < faceStarts[face + 1] ? edge + 1 : faceStarts[face]];
}

export function isCornerFace({ sites }: Voronoi, face: number): boolean {
  return sites[2 * face] === sites[2 * face + 1];
}

export function clearanceOf({ vertices }: Voronoi, vertex: number): number {
  return Math.abs(vertices[3 * vertex + 2]);
}
