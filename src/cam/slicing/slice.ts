import { boxOf } from '../../geometry/math/space.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import { planesUpTo, sections, trianglesByPlane } from '../../geometry/mesh/section.ts';
import { triangulate } from '../../geometry/mesh/triangulate.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { inRuns, runLengthFor, type Layers } from './layers.ts';
import { levelsOf, middleOf } from './levels.ts';
import { fillSimplified, stackSections, type SliceSettings } from './sections.ts';

/** Cuts a mesh into layers from its lowest point up. Each layer is the section at its mid-height. */
export async function sliceMesh(mesh: Mesh, settings: SliceSettings, work: Work): Promise<Layers> {
  const { positions } = mesh;
  const { min, max } = boxOf(positions);
  const triangles = triangulate(mesh);
  const levels = levelsOf(positions, triangles, [min[2], max[2]], settings);
  const planes = clearOfVertices(Float64Array.from(levels, middleOf), positions);
  const crossing = trianglesByPlane(positions, triangles, planes, runLengthFor(planes.length));
  const runs = inRuns([...planes]).map((planes, run) => ({ planes, crossing: crossing[run] }));
  const cuts = (
    await work.spread(cutRun, runs, { positions, triangles, resolution: settings.resolution })
  ).flat();

  const regions = cuts.map(({ region }) => region);
  if (regions.every(isEmpty)) {
    const height = Number((max[2] - min[2]).toPrecision(3));
    throw new Error(`Nothing is left after slicing: the shape is ${height} mm tall, or encloses no volume.`);
  }
  warnOfGaps(cuts, work);
  return stackSections(mesh.name, levels, regions, settings);
}

export function cutRun(
  { planes, crossing }: { planes: readonly number[]; crossing: Uint32Array },
  {
    positions,
    triangles,
    resolution,
  }: { positions: Float64Array; triangles: Uint32Array; resolution: number },
): { region: Region; widestGap: number }[] {
  return sections({ positions, triangles }, crossing, planes, resolution).map(({ loops, widestGap }) => ({
    region: fillSimplified(loops),
    widestGap,
  }));
}

const NUDGE = 1e-4;
const NUDGES = 8;

/**
 * Lowers each plane, by under a micrometre, until no vertex is near it. Exporters round the corners of a flat
 * face to slightly different heights, and a plane between those would cut the face into a ragged layer.
 */
function clearOfVertices(planes: Float64Array, positions: Float64Array): Float64Array {
  const blocked = new Uint8Array(planes.length);
  const planesBelow = planesUpTo(planes, positions, NUDGE / 2);
  for (let vertex = 0; vertex < planesBelow.length; vertex++) {
    const plane = planesBelow[vertex];
    if (plane === planes.length) continue;
    const nudges = Math.round((planes[plane] - positions[3 * vertex + 2]) / NUDGE);
    if (nudges < NUDGES) blocked[plane] |= 1 << nudges;
  }
  return planes.map((z, plane) => {
    let nudges = 0;
    while (blocked[plane] & (1 << nudges)) nudges++;
    return z - nudges * NUDGE;
  });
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
