import { concat } from '../../geometry/math/lists.ts';
import { rangeOf } from '../../geometry/math/space.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import { sections, type Sections, type Triangles } from '../../geometry/mesh/section.ts';
import { triangulate } from '../../geometry/mesh/triangulate.ts';
import { regionsIn } from '../../geometry/region/pile.ts';
import { isEmpty } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import type { Layers } from './layers.ts';
import { levelsOf, middleOf } from './levels.ts';
import { runLengthFor } from './runs.ts';
import { stackSections, type SliceSettings } from './sections.ts';
import { clearOfVertices, surveyMesh, type Survey } from './survey.ts';

// Other threads find a kernel among the exports of the node's module.
export { surveyPart } from './survey.ts';

/** Cuts a mesh into layers from its lowest point up. Each layer is the section at its mid-height. */
export async function sliceMesh(mesh: Mesh, settings: SliceSettings, work: Work): Promise<Layers> {
  const { positions } = mesh;
  const [bottom, top] = positions.length > 0 ? rangeOf(positions, 2) : [0, 0];
  const triangles = triangulate(mesh);
  const levels = levelsOf(positions, triangles, [bottom, top], settings);
  const middles = Float64Array.from(levels, middleOf);
  const runLength = runLengthFor(levels.length, work);
  const surveys = await surveyMesh({ positions, triangles }, middles, runLength, work);
  const planes = Array.from(clearOfVertices(middles, surveys));
  const runs = Array.from({ length: Math.ceil(planes.length / runLength) }, (_, run) => ({
    run,
    planes: planes.slice(run * runLength, (run + 1) * runLength),
  }));
  const cuts = await work.spread(cutRun, runs, {
    positions,
    triangles,
    surveys,
    resolution: settings.resolution,
  });

  const regions = cuts.flatMap(({ regions }) => regionsIn(regions));
  if (regions.every(isEmpty)) {
    const height = Number((top - bottom).toPrecision(3));
    throw new Error(`Nothing is left after slicing: the shape is ${height} mm tall, or encloses no volume.`);
  }
  warnOfGaps(cuts, levels.length, work);
  return stackSections(mesh.name, levels, regions, settings);
}

export function cutRun(
  { run, planes }: { run: number; planes: readonly number[] },
  shared: Triangles & { surveys: readonly Survey[]; resolution: number },
): Sections {
  const lists = shared.surveys.map(({ crossing, starts }) => crossing.subarray(starts[run], starts[run + 1]));
  return sections(shared, concat(Uint32Array, lists), planes, shared.resolution);
}

/** Cracks narrower than this come from rounding, and closing them changes nothing that could be printed. */
const HAIRLINE = 0.01;

function warnOfGaps(cuts: readonly Sections[], layerCount: number, work: Work): void {
  const gaps = cuts.flatMap(({ gaps }) => gaps).filter((gap) => gap > HAIRLINE);
  if (gaps.length === 0) return;
  const widest = gaps.reduce((a, b) => Math.max(a, b)).toFixed(2);
  work.warn(
    `The mesh has holes or flipped faces. Gaps of up to ${widest} mm were closed with straight lines ` +
      `on ${gaps.length} of ${layerCount} layers: check the preview.`,
  );
}
