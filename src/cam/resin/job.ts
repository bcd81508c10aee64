import type { Bitmaps } from '../../geometry/raster/bitmaps.ts';
import type { Work } from '../../geometry/work.ts';
import { findIslands } from './islands.ts';
import type { ResinPrinter } from './printer.ts';

export { gridOf } from '../../geometry/raster/bitmaps.ts';
export { frameFromAbove, frameOnDisplay } from './display.ts';
// Other threads find kernels among the exports of this module.
export { islandsOfSpan } from './islands.ts';

export interface Exposing {
  readonly printer: ResinPrinter;
  readonly layerHeight: number;
  readonly exposure: number;
  readonly firstExposure: number;
}

/** How a printer will go through a stack. */
export interface ResinJob extends Exposing {
  readonly slowLayers: number;
  readonly seconds: number;
  /** In mm³. */
  readonly volume: number;
}

/** The firmware gives so many layers the whole of the first exposure. */
const FIRST_LAYERS = 3;
const LISTED_ISLANDS = 100;

/** `lit` is the sum of each layer's pixels, with white as 1. */
export function jobOf(exposing: Exposing, lit: readonly number[]): ResinJob {
  const { printer, layerHeight, exposure, firstExposure } = exposing;
  const { pixelsX, pixelsY, pixel, tilt, fadeLayers } = printer;
  const slowLayers = lit.filter((pixels) => pixels > tilt.share * pixelsX * pixelsY).length;
  let seconds = slowLayers * tilt.slow + (lit.length - slowLayers) * tilt.fast;
  for (let layer = 1; layer <= lit.length; layer++) {
    const faded = Math.min(1, Math.max(0, (layer - FIRST_LAYERS) / (fadeLayers + 1)));
    seconds += firstExposure + faded * (exposure - firstExposure);
  }
  return { ...exposing, slowLayers, seconds, volume: volumeOfLit(lit, pixel, layerHeight) };
}

function volumeOfLit(lit: readonly number[], pixel: number, layerHeight: number): number {
  return lit.reduce((sum, pixels) => sum + pixels, 0) * pixel * pixel * layerHeight;
}

export interface ResinStats {
  readonly kind: 'report';
  readonly figures: Record<string, number | string | Record<string, number>[]>;
  readonly units: Record<string, string>;
}

const UNITS = { time: 's', exposure: 's', firstExposure: 's', volume: 'mm³', x: 'mm', y: 'mm', area: 'mm²' };

const round = (value: number): number => Math.round(value * 1000) / 1000;

/** Also warns of islands. */
export async function statsOf(
  stack: Bitmaps,
  { lit, pixel, job }: { lit: readonly number[]; pixel: number; job?: ResinJob },
  work: Work,
): Promise<ResinStats> {
  const islands = await findIslands(stack, work);
  const listed = islands
    .slice(0, LISTED_ISLANDS)
    .map(({ layer, x, y, area }) => ({ layer, x: round(x), y: round(y), area: round(area) }));
  if (islands.length > 0) {
    const { layer, x, y } = listed[0];
    work.warn(
      `${islands.length === 1 ? 'An island starts' : `${islands.length} islands start`} in the air, first on layer ` +
        `${layer} at X ${x}, Y ${y}. Add Resin supports, or turn the part.`,
    );
  }
  const figures = {
    ...(job && { printer: job.printer.name, time: Math.round(job.seconds) }),
    layers: lit.length,
    volume: round(volumeOfLit(lit, pixel, stack.layerHeight)),
    ...(job && { exposure: job.exposure, firstExposure: job.firstExposure }),
    islands: islands.length,
    ...(islands.length > 0 && { firstIslands: listed }),
  };
  return { kind: 'report', figures, units: UNITS };
}
