import { voxelOf, type Asdf } from '../../geometry/asdf/asdf.ts';
import { traceAsdf } from '../../geometry/asdf/contour.ts';
import { meshAsdf } from '../../geometry/asdf/mesh.ts';
import { boxOfAsdf } from '../../geometry/asdf/query.ts';
import { latticeAround, type Lattice } from '../../geometry/field/walk.ts';
import { eachAxis, type Point3 } from '../../geometry/math/space.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import { fillSection } from '../../geometry/region/clip.ts';
import type { Work } from '../../geometry/work.ts';
import type { Layers } from './layers.ts';
import { levelsOf, middleOf } from './levels.ts';
import { stackSections, type SliceSettings } from './sections.ts';

export { meshBrick } from '../../geometry/asdf/mesh.ts';

interface Job {
  readonly asdf: Asdf;
  readonly lattice: Lattice;
  readonly counts: Point3;
  readonly resolution: number;
}

const MOST_CELLS_ACROSS = 1 << 15;

/** Contours an ASDF layer by layer, with no mesh between, in square cells whose side is `cell`. */
export async function sliceAsdf(
  asdf: Asdf,
  settings: SliceSettings & { readonly cell: number },
  work: Work,
): Promise<Layers> {
  const { min, max } = boxOfAsdf(asdf);
  // Between the lattice's edges, the surface may bulge out of that box.
  const margin = Math.max(...voxelOf(asdf.place));
  const box = { min: eachAxis((axis) => min[axis] - margin), max: eachAxis((axis) => max[axis] + margin) };
  const { lattice, counts } = latticeAround(box, settings.cell);
  if (Math.max(counts[0], counts[1]) > MOST_CELLS_ACROSS)
    throw new Error(
      `That makes ${counts[0]} × ${counts[1]} cells a layer; the limit is ${MOST_CELLS_ACROSS} a side.`,
    );
  // A mesh tells the slopes that a cusp limit needs; the outlines still come from the tree.
  const { positions, corners } =
    settings.cusp === undefined
      ? { positions: new Float64Array(), corners: new Uint32Array() }
      : await meshAsdf(asdf, {}, work);
  const levels = levelsOf(positions, corners, [min[2], max[2]], settings);
  const regions = await work.spread(traceLayer, levels.map(middleOf), {
    asdf,
    lattice,
    counts,
    resolution: settings.resolution,
  });
  if (regions.every(isEmpty)) throw new Error('The solid is too thin to show in any layer.');
  return stackSections(asdf.name, levels, regions, settings);
}

export function traceLayer(z: number, { asdf, lattice: { origin, step }, counts, resolution }: Job): Region {
  return fillSection(traceAsdf(asdf, { origin: [origin[0], origin[1], z], step }, counts), resolution);
}
