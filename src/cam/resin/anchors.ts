import { sinCos } from '../../geometry/math/trig.ts';
import { anchorsFor, findPillars, heldBy, type Pillar } from '../../geometry/raster/anchors.ts';
import { gridOf, type Bitmaps } from '../../geometry/raster/bitmaps.ts';
import type { Grid } from '../../geometry/raster/image.ts';
import { hasPixel, NO_PIXELS, without, type Mask } from '../../geometry/raster/mask.ts';
import { NEIGHBOURS } from '../../geometry/raster/morphology.ts';
import { overhangOf } from '../../geometry/raster/overhang.ts';
import { centreOf, maskOf } from '../../geometry/raster/sample.ts';
import type { Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import type { Anchor } from './pillars.ts';

export interface AnchorSettings {
  /** How far a layer may stick out, in mm; and how steeply many may, in degrees from the vertical. */
  readonly reach: number;
  readonly overhang: number;
  /** How far around its tip a pillar holds the part, in mm. */
  readonly holdRadius: number;
}

/** What hangs when the layer `high` is held against the layer `low`. */
interface Slab {
  readonly low: number;
  readonly high: number;
  readonly need: Mask;
}

const MOST_PILLARS = 20_000;
/** In pixels. It is much quicker to try than the whole reach, and is enough for most layers. */
const SHORT_REACH = 3;

/**
 * Each layer is held against the one below it, which finds islands and ledges. A slope sticks out too little from layer
 * to layer for that, so layers are also compared across slabs in which the steepest allowed one sticks out by the reach.
 */
export async function findAnchors(stack: Bitmaps, settings: AnchorSettings, work: Work): Promise<Anchor[]> {
  const { regions, pixel, layerHeight } = stack;
  const [reach, radius] = [settings.reach, settings.holdRadius].map((mm) => Math.max(NEIGHBOURS, mm / pixel));
  const grid = gridOf(stack, Math.ceil(Math.max(reach, radius)) + 2);
  const slabsOf = async (rise: number): Promise<Slab[]> => {
    const spans = [];
    for (let low = 0; low + 1 < regions.length; low += rise)
      spans.push({ low, high: Math.min(low + rise, regions.length - 1) });
    const pairs = spans.map(({ low, high }) => [regions[low], regions[high]]);
    const needs = await work.spread(needOfPair, pairs, { grid, reach });
    return spans.map((span, at) => ({ ...span, need: needs[at] }));
  };
  const partAt = (layer: number) => {
    work.progress(1 - layer / regions.length);
    return maskOf(regions[layer], grid);
  };

  const needs = (await slabsOf(1)).map(({ need }) => need);
  const ledges = findPillars(needs, partAt, radius);
  const [sin, cos] = sinCos(settings.overhang);
  const rise = Math.round((reach * pixel * cos) / sin / layerHeight);
  const tips = rise > 1 ? tipsOnSlopes(await slabsOf(rise), ledges, partAt, radius, layerHeight / pixel) : [];
  const pillars = [
    ...ledges,
    ...findPillars(
      needs.map(() => NO_PIXELS),
      partAt,
      radius,
      tips,
    ),
  ];
  if (pillars.length > MOST_PILLARS)
    throw new Error(
      `That takes ${pillars.length} pillars; the limit is ${MOST_PILLARS}. Allow more overhang or reach.`,
    );
  return pillars.map(({ pixel, ...heights }) => {
    const [x, y] = centreOf(grid, pixel);
    return { x, y, ...heights };
  });
}

export function needOfPair(regions: Region[], { grid, reach }: { grid: Grid; reach: number }): Mask {
  const [below, above] = regions.map((region) => maskOf(region, grid));
  const isHeld = overhangOf(below, above, Math.min(reach, SHORT_REACH)).hanging.length === 0;
  return isHeld ? NO_PIXELS : overhangOf(below, above, reach).hanging;
}

/** From the bottom up, as it is printed: a tip that is there already holds the slope within its radius. */
function tipsOnSlopes(
  slabs: readonly Slab[],
  ledges: readonly Pillar[],
  partAt: (layer: number) => Mask,
  radius: number,
  pixelsPerLayer: number,
): Pillar[] {
  const tips = [...ledges];
  for (const { low, high, need } of slabs.filter(({ need }) => need.length > 0)) {
    const parts = new Map([[high, partAt(high)]]);
    let left = need;
    for (const { pixel, top } of tips) {
      const below = Math.max(0, low + 1 - top) * pixelsPerLayer;
      if (top <= high && below < radius)
        left = without(left, heldBy(pixel, parts.get(high)!, Math.sqrt(radius * radius - below * below)));
    }
    for (const pixel of anchorsFor(left, radius, parts.get(high))) {
      let top = low + 1;
      while (!hasPixel(parts.get(top) ?? parts.set(top, partAt(top)).get(top)!, pixel)) top++;
      tips.push({ pixel, bottom: 0, top });
    }
  }
  return tips.slice(ledges.length);
}
