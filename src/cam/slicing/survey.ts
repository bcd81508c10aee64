import { concat } from '../../geometry/math/lists.ts';
import { Planes, trianglesByPlane, type Triangles } from '../../geometry/mesh/section.ts';
import type { Work } from '../../geometry/work.ts';

// Before a mesh is cut: just where the planes go, and which triangles each has to look at.

const FEWEST_CORNERS = 100_000;

/** Planes are lowered in steps of this, in mm, and by no more than so many. */
const NUDGE = 1e-4;
const NUDGES = 8;

/** What a part of the mesh has to do with each plane. */
export interface Survey {
  /** For each plane, a bit for each number of nudges that would bring it near a vertex. */
  readonly blocked: Uint8Array;
  /** The triangles that may cross each run of planes, and where those of each run start. */
  readonly crossing: Uint32Array;
  readonly starts: readonly number[];
}

/** A large mesh is surveyed in parts, on several threads. */
export function surveyMesh(
  mesh: Triangles,
  middles: Float64Array,
  runLength: number,
  work: Work,
): Promise<Survey[]> {
  const parts = Math.min(work.threads, Math.ceil(mesh.triangles.length / FEWEST_CORNERS));
  return work.spread(surveyPart, [...new Array(parts).keys()], { ...mesh, middles, parts, runLength });
}

export function surveyPart(
  part: number,
  {
    positions,
    triangles,
    middles,
    parts,
    runLength,
  }: Triangles & { middles: Float64Array; parts: number; runLength: number },
): Survey {
  const spanIn = ({ length }: ArrayLike<number>): number[] =>
    [part, part + 1].map((end) => 3 * Math.floor(((length / 3) * end) / parts));
  const [first, end] = spanIn(triangles);
  const lists = trianglesByPlane(positions, triangles.subarray(first, end), middles, {
    runLength,
    leeway: (NUDGES + 1) * NUDGE,
    first: first / 3,
  });
  let count = 0;
  return {
    blocked: blockedNudges(middles, positions.subarray(...spanIn(positions))),
    crossing: concat(Uint32Array, lists),
    starts: [0, ...lists.map(({ length }) => (count += length))],
  };
}

function blockedNudges(heights: Float64Array, positions: Float64Array): Uint8Array {
  const planes = new Planes(heights);
  const blocked = new Uint8Array(heights.length);
  for (let at = 2; at < positions.length; at += 3) {
    const plane = planes.countUpTo(positions[at] - NUDGE / 2);
    if (plane === heights.length || heights[plane] - positions[at] > NUDGES * NUDGE) continue;
    blocked[plane] |= 1 << Math.round((heights[plane] - positions[at]) / NUDGE);
  }
  return blocked;
}

/**
 * Lowers each plane, by under a micrometre, until no vertex is near it. Exporters round the corners of a flat
 * face to slightly different heights, and a plane between those would cut the face into a ragged layer.
 */
export function clearOfVertices(planes: Float64Array, surveys: readonly Survey[]): Float64Array {
  const bits = new Uint8Array(planes.length);
  for (const { blocked } of surveys)
    for (let plane = 0; plane < bits.length; plane++) bits[plane] |= blocked[plane];
  return planes.map((z, plane) => {
    let nudges = 0;
    while (bits[plane] & (1 << nudges)) nudges++;
    return z - nudges * NUDGE;
  });
}
