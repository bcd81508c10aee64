import { concat } from '../../geometry/math/lists.ts';
import { boxOf } from '../../geometry/math/space.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import { Planes, sections, trianglesByPlane } from '../../geometry/mesh/section.ts';
import { triangulate } from '../../geometry/mesh/triangulate.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { inRuns, runLengthFor, type Layers } from './layers.ts';
import { levelsOf, middleOf } from './levels.ts';
import { fillSimplified, stackSections, type SliceSettings } from './sections.ts';

/** A large mesh is surveyed in parts, on several threads. */
const [MOST_PARTS, FEWEST_CORNERS] = [8, 100_000];

/** Cuts a mesh into layers from its lowest point up. Each layer is the section at its mid-height. */
export async function sliceMesh(mesh: Mesh, settings: SliceSettings, work: Work): Promise<Layers> {
  const { positions } = mesh;
  const { min, max } = boxOf(positions);
  const triangles = triangulate(mesh);
  const levels = levelsOf(positions, triangles, [min[2], max[2]], settings);
  const middles = Float64Array.from(levels, middleOf);
  const parts = Array.from(
    { length: Math.min(MOST_PARTS, Math.ceil(triangles.length / FEWEST_CORNERS)) },
    (_, part) => part,
  );
  const surveys = await work.spread(surveyPart, parts, {
    positions,
    triangles,
    middles,
    parts: parts.length,
  });
  const runs = inRuns(clearOfVertices(middles, surveys)).map((planes, run) => ({ planes, run }));
  const cuts = (
    await work.spread(cutRun, runs, { positions, triangles, surveys, resolution: settings.resolution })
  ).flat();

  const regions = cuts.map(({ region }) => region);
  if (regions.every(isEmpty)) {
    const height = Number((max[2] - min[2]).toPrecision(3));
    throw new Error(`Nothing is left after slicing: the shape is ${height} mm tall, or encloses no volume.`);
  }
  warnOfGaps(cuts, work);
  return stackSections(mesh.name, levels, regions, settings);
}

/** Planes are lowered in steps of this, in mm, and by no more than so many. */
const NUDGE = 1e-4;
const NUDGES = 8;

/** What a part of the mesh has to do with each plane. */
interface Survey {
  /** For each plane, a bit for each number of nudges that would bring it near a vertex. */
  readonly blocked: Uint8Array;
  /** The triangles that may cross each run of planes, and where those of each run start. */
  readonly crossing: Uint32Array;
  readonly starts: readonly number[];
}

interface Triangles {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
}

export function surveyPart(
  part: number,
  { positions, triangles, middles, parts }: Triangles & { middles: Float64Array; parts: number },
): Survey {
  const spanIn = ({ length }: ArrayLike<number>): number[] =>
    [part, part + 1].map((end) => 3 * Math.floor(((length / 3) * end) / parts));
  const [first, end] = spanIn(triangles);
  const lists = trianglesByPlane(positions, triangles.subarray(first, end), middles, {
    runLength: runLengthFor(middles.length),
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
function clearOfVertices(planes: Float64Array, surveys: readonly Survey[]): number[] {
  return Array.from(planes, (z, plane) => {
    let nudges = 0;
    while (surveys.some(({ blocked }) => blocked[plane] & (1 << nudges))) nudges++;
    return z - nudges * NUDGE;
  });
}

export function cutRun(
  { planes, run }: { planes: readonly number[]; run: number },
  shared: Triangles & { surveys: readonly Survey[]; resolution: number },
): { region: Region; widestGap: number }[] {
  const lists = shared.surveys.map(({ crossing, starts }) => crossing.subarray(starts[run], starts[run + 1]));
  return sections(shared, concat(Uint32Array, lists), planes, shared.resolution).map(
    ({ loops, widestGap }) => ({ region: fillSimplified(loops), widestGap }),
  );
}

/** Cracks narrower than this come from rounding, and closing them changes nothing that could be printed. */
const HAIRLINE = 0.01;

function warnOfGaps(cuts: readonly { widestGap: number }[], work: Work): void {
  const gaps = cuts.map(({ widestGap }) => widestGap).filter((gap) => gap > HAIRLINE);
  if (gaps.length === 0) return;
  const widest = gaps.reduce((a, b) => Math.max(a, b)).toFixed(2);
  work.warn(
    `The mesh has holes or flipped faces. Gaps of up to ${widest} mm were closed with straight lines ` +
      `on ${gaps.length} of ${cuts.length} layers: check the preview.`,
  );
}
