import { intersect, offset } from '../../geometry/region/clip.ts';
import { isEmpty, NOTHING, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { checkFlat, layersOf, withRegions, type Layers } from './layers.ts';

export interface Compensation {
  /** How far the process spreads beyond where it is aimed: sideways, and downwards. */
  readonly radius: number;
  readonly depth: number;
}

/** Where to aim so that the spread fills the solid: its erosion by the cylinder that each point cures. */
export async function compensate(
  stack: Layers,
  { radius, depth }: Compensation,
  work: Work,
): Promise<Layers> {
  if (depth > 0) checkFlat(stack, 'Compensating for depth');
  const layers = layersOf(stack);
  const floor = layers[0].z - layers[0].thickness;
  const columns = layers.map(({ z, thickness }, index) => {
    // A layer is judged at its middle, as it was sliced.
    const reach = z - thickness / 2 - depth;
    let lowest = index;
    while (lowest > 0 && layers[lowest - 1].z > reach) lowest--;
    return reach < floor ? [] : layers.slice(lowest, index + 1).map(({ region }) => region);
  });
  const regions = await work.spread(erodeLayer, columns, radius);
  if (regions.every(isEmpty))
    throw new Error('Nothing is left: the solid is smaller than what one point cures.');
  return withRegions(stack, regions);
}

export function erodeLayer(column: readonly Region[], radius: number): Region {
  return offset(column.length > 0 ? column.reduce(intersect) : NOTHING, -radius, 'round');
}
