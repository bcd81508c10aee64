import { checkUnsupported, gridOf, type Bitmaps } from '../../geometry/raster/bitmaps.ts';
import type { Grid } from '../../geometry/raster/image.ts';
import { pixelCount } from '../../geometry/raster/mask.ts';
import { generalSupport, overhangOf, reachOf, type Overhang } from '../../geometry/raster/overhang.ts';
import { maskOf } from '../../geometry/raster/sample.ts';
import { outlineOf } from '../../geometry/raster/trace.ts';
import { NOTHING, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';

// Other threads find kernels among the exports of this module.
export { outlineOf };

/** All the room under what hangs, down to the part or the plate; and in each layer, what sticks out and needs none. */
export async function supportRegions(
  stack: Bitmaps,
  settings: { readonly overhang: number; readonly reach?: number },
  work: Work,
): Promise<{ support: Bitmaps; selfSupported: Bitmaps; volume: number }> {
  checkUnsupported(stack, 'Support regions');
  const { regions, pixel, layerHeight } = stack;
  const reach =
    settings.reach === undefined ? reachOf(layerHeight, settings.overhang, pixel) : settings.reach / pixel;
  const grid = gridOf(stack, Math.ceil(reach) + 3);
  const pairs = regions.map((region, layer) => [region, regions[layer + 1] ?? NOTHING]);
  const overhangs = await work.spread(overhangOfPair, pairs, { grid, reach });
  const columns = generalSupport(overhangs);
  const held = await work.spread(
    outlineOf,
    overhangs.slice(0, -1).map((it) => it.held),
    grid,
  );
  return {
    support: {
      ...stack,
      name: `${stack.name}-support`,
      regions: await work.spread(outlineOf, columns, grid),
    },
    selfSupported: { ...stack, regions: [NOTHING, ...held] },
    volume: columns.reduce((sum, mask) => sum + pixelCount(mask), 0) * pixel * pixel * layerHeight,
  };
}

export function overhangOfPair(
  [below, above]: Region[],
  { grid, reach }: { grid: Grid; reach: number },
): Overhang {
  return overhangOf(maskOf(below, grid), maskOf(above, grid), reach);
}
