import { gridOf, maskOfLayer, type Backdrop, type Bitmaps } from '../../geometry/raster/bitmaps.ts';
import { NO_PIXELS, piecesAt, piecesOfRuns, without, type Mask } from '../../geometry/raster/mask.ts';
import { centreOf, maskOf } from '../../geometry/raster/sample.ts';
import type { Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';

/** A piece of a layer with nothing under it. It would cure onto the vat's film, or drift off. */
export type Island = {
  /** Counted from 1. */
  readonly layer: number;
  readonly x: number;
  readonly y: number;
  readonly area: number;
};

/** Neighbouring layers go to one thread, which then samples each only once. */
const LAYERS_AT_ONCE = 16;

export async function findIslands(stack: Bitmaps, work: Work): Promise<Island[]> {
  const { regions, supports } = stack;
  const spans = [];
  for (let first = 0; first + 1 < regions.length; first += LAYERS_AT_ONCE)
    spans.push({ first, regions: regions.slice(first, first + LAYERS_AT_ONCE + 1) });
  return (await work.spread(islandsOfSpan, spans, { grid: gridOf(stack, 3), supports })).flat();
}

/** Those of each region but the first. */
export function islandsOfSpan(
  { first, regions }: { first: number; regions: Region[] },
  backdrop: Backdrop,
): Island[] {
  const { grid } = backdrop;
  const loose = (mask: Mask, below: Mask) => without(mask, piecesAt(mask, below));
  const masks = regions.map((region) => maskOf(region, grid));
  return masks.slice(1).flatMap((mask, below) => {
    const apart = loose(mask, masks[below]);
    const sheet = { region: regions[below], index: first + below };
    const runs = apart.length > 0 ? loose(apart, maskOfLayer(sheet, backdrop)) : NO_PIXELS;
    const counts = new Map<number, number>();
    piecesOfRuns(runs).forEach((piece, run) =>
      counts.set(piece, (counts.get(piece) ?? 0) + runs[2 * run + 1] - runs[2 * run]),
    );
    return [...counts].map(([piece, count]) => {
      const [x, y] = centreOf(grid, runs[2 * piece]);
      return { layer: first + below + 2, x, y, area: count * grid.pixel * grid.pixel };
    });
  });
}
