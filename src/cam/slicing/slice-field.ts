import { Contourer, MOST_CELLS_ACROSS } from '../../geometry/field/contour.ts';
import { cropField } from '../../geometry/field/crop.ts';
import { Evaluator, evaluatorFor, type Methods } from '../../geometry/field/evaluator.ts';
import { boxAround, emptyFieldError } from '../../geometry/field/extent.ts';
import { stepCount, type Field } from '../../geometry/field/field.ts';
import { meshField } from '../../geometry/field/mesh.ts';
import { latticeAround, type Lattice } from '../../geometry/field/walk.ts';
import { sizeOf, type Box, type Point3 } from '../../geometry/math/space.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import { fillSection } from '../../geometry/region/clip.ts';
import type { Work } from '../../geometry/work.ts';
import type { Layers } from './layers.ts';
import { levelsOf, middleOf, type Level } from './levels.ts';
import { stackSections, type SliceSettings } from './sections.ts';

export { meshTile } from '../../geometry/field/mesh.ts';

export interface FieldSliceSettings extends SliceSettings {
  /** The side of the cells in which outlines are looked for. */
  readonly cell: number;
  /** How those cells are found. It changes the time, not the outlines. */
  readonly method: 'auto' | keyof typeof ARITHMETIC;
}

interface Job {
  readonly field: Field;
  readonly methods: Methods;
  readonly lattice: Lattice;
  readonly counts: Point3;
  readonly resolution: number;
}

const ARITHMETIC = { grid: 'none', interval: 'interval', affine: 'affine' } as const;
/** What a step on a box costs, in steps on a point. */
const BOX_COST = { interval: 12, affine: 60 };
/** Enough to show where a solid's slopes are shallow. */
const SLOPE_CELLS = 128;

/** Contours a field layer by layer, with no mesh between. */
export async function sliceField(field: Field, settings: FieldSliceSettings, work: Work): Promise<Layers> {
  const box = boxToSlice(field, settings);
  const { lattice, counts } = latticeAround(box, settings.cell);
  if (Math.max(counts[0], counts[1]) >= MOST_CELLS_ACROSS) {
    const size = Number(Math.max(...sizeOf(box)).toPrecision(3));
    throw new Error(
      `A field ${size} mm across needs larger cells: the limit is ${MOST_CELLS_ACROSS} a side.`,
    );
  }
  const levels = await levelsFor(field, box, settings, work);
  const heights = levels.map(middleOf);
  const base = { field: cropField(field, box), lattice, counts, resolution: settings.resolution };
  const arithmetic =
    settings.method === 'auto'
      ? cheapestArithmetic(base, heights[heights.length >> 1])
      : ARITHMETIC[settings.method];
  const regions = await work.spread(contourLayer, heights, { ...base, methods: { arithmetic } });
  if (regions.every(isEmpty)) throw emptyFieldError();
  return stackSections(field.name, levels, regions, settings);
}

const contourers = new WeakMap<Job, Contourer>();

export function contourLayer(z: number, job: Job): Region {
  const { origin, step } = job.lattice;
  if (!contourers.has(job)) contourers.set(job, new Contourer(evaluatorFor(job), step));
  return fillSection(contourers.get(job)!.trace([origin[0], origin[1], z], job.counts), job.resolution);
}

/** A part that has been placed stands on its bounds, which a second search may find a hair too low. */
function boxToSlice(field: Field, { layerHeight, firstLayerHeight = layerHeight }: SliceSettings): Box {
  const box = boxAround(field, [0, 1, 2], true);
  const bottom = field.bounds.min[2];
  return box.min[2] - bottom < firstLayerHeight / 2 ? { ...box, min: [box.min[0], box.min[1], bottom] } : box;
}

/** A rough mesh tells the slopes that a cusp limit needs; the outlines still come from the field. */
async function levelsFor(field: Field, box: Box, settings: SliceSettings, work: Work): Promise<Level[]> {
  const span = [box.min[2], box.max[2]] as const;
  if (settings.cusp === undefined) return levelsOf(new Float64Array(), new Uint32Array(), span, settings);
  const { positions, corners } = await meshField({ ...field, bounds: box }, { cells: SLOPE_CELLS }, work);
  return levelsOf(positions, corners, span, settings);
}

/** Counts the work of each method on one layer. Counting, unlike timing, gives the same choice every time. */
function cheapestArithmetic(job: Omit<Job, 'methods'>, z: number): Methods['arithmetic'] {
  const { field, counts, lattice } = job;
  const costOf = (arithmetic: keyof typeof BOX_COST) => {
    const evaluator = new Evaluator(field, { arithmetic });
    new Contourer(evaluator, lattice.step).trace([lattice.origin[0], lattice.origin[1], z], counts);
    return BOX_COST[arithmetic] * evaluator.counts.boxSteps + evaluator.counts.pointSteps;
  };
  const [interval, affine] = [costOf('interval'), costOf('affine')];
  if (counts[0] * counts[1] * stepCount(field) < Math.min(interval, affine)) return 'none';
  return affine < interval ? 'affine' : 'interval';
}
