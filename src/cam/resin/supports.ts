import { boxOfBitmaps, checkUnsupported, type Bitmaps } from '../../geometry/raster/bitmaps.ts';
import type { Bracing } from '../../geometry/raster/braces.ts';
import { either, NO_PIXELS, without, type Mask } from '../../geometry/raster/mask.ts';
import { close, dilate } from '../../geometry/raster/morphology.ts';
import { gridOverBox, pixelAt } from '../../geometry/raster/sample.ts';
import { outlineOf } from '../../geometry/raster/trace.ts';
import { isEmpty, NOTHING, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { findAnchors, needOfPair, type AnchorSettings } from './anchors.ts';
import { crossesBetween } from './braces.ts';
import { obstacleOf, type Obstacles } from './obstacles.ts';
import { FARTHEST_SIDESTEP, routeOf, strutsOfPillar, type Build, type Route } from './pillars.ts';

// Other threads find kernels among the exports of this module.
export { needOfPair, obstacleOf, routeOf };

/** Lengths are in mm. */
export interface PillarSettings extends AnchorSettings {
  readonly lift: number;
  readonly pillarDiameter: number;
  readonly tipDiameter: number;
  readonly tipLength: number;
  readonly penetration: number;
  /** The air that a shaft tries to keep from the part. */
  readonly gap: number;
  readonly bracing: Bracing | 'none';
  readonly braceDiameter: number;
  readonly baseThickness: number;
  readonly baseRadius: number;
}

/** Lifts the part off the plate, and stands braced pillars under all that hangs. */
export async function addSupports(
  part: Bitmaps,
  settings: PillarSettings,
  work: Work,
): Promise<{ bitmaps: Bitmaps; pillars: number; braces: number }> {
  checkUnsupported(part, 'Resin supports');
  const layersIn = (mm: number) => Math.round(mm / part.layerHeight);
  const lift = layersIn(settings.lift);
  const layers = part.regions.slice(
    Math.max(
      0,
      part.regions.findIndex((region) => !isEmpty(region)),
    ),
  );
  const stack = { ...part, bottom: 0, regions: [...Array<Region>(lift).fill(NOTHING), ...layers] };
  const anchors = await findAnchors(stack, settings, work);

  const baseLayers = layersIn(settings.baseThickness);
  const flare = layersIn(settings.pillarDiameter);
  const build: Build = {
    layerHeight: stack.layerHeight,
    radius: settings.pillarDiameter / 2,
    tipRadius: Math.min(settings.tipDiameter, settings.pillarDiameter) / 2,
    neck: Math.max(1, layersIn(settings.tipLength)),
    penetration: layersIn(settings.penetration),
    baseLayers,
    // Beside a part that stands on the plate, a wide foot would stick to it.
    flare: lift > baseLayers + flare ? flare : 0,
    obstacles: await obstaclesOf(stack, settings, work),
  };
  const routes = await work.spread(routeOf, anchors, build);
  const { bracing, braceDiameter } = settings;
  const crosses = bracing === 'none' ? [] : crossesBetween(routes, bracing, braceDiameter / 2, build);
  const struts = new Float64Array(
    [...routes.map((route) => strutsOfPillar(route, build)), ...crosses].flat(),
  );
  const supports = { struts, base: baseUnder(routes, settings.baseRadius, build), baseLayers };
  return { bitmaps: { ...stack, supports }, pillars: routes.length, braces: crosses.length };
}

async function obstaclesOf(stack: Bitmaps, settings: PillarSettings, work: Work): Promise<Obstacles> {
  const radius = settings.pillarDiameter / 2;
  const pixel = Math.max(stack.pixel, radius / 3);
  const stride = Math.max(1, Math.round(pixel / stack.layerHeight));
  // Sampling may hide up to a pixel of the part.
  const clearance = radius + settings.gap + pixel;
  const room = clearance + FARTHEST_SIDESTEP * radius + 2 * settings.baseRadius;
  const grid = gridOverBox(boxOfBitmaps(stack), pixel, Math.ceil(room / pixel) + 3);
  const sampled = stack.regions.filter((_, layer) => layer % stride === 0);
  return { grid, stride, sections: await work.spread(obstacleOf, sampled, { grid, clearance }) };
}

/** A disc under each pillar on the plate, with the narrow gaps between them filled, and clear of the part. */
function baseUnder(routes: readonly Route[], radius: number, { obstacles, baseLayers }: Build): Region {
  const { grid, stride, sections } = obstacles;
  if (baseLayers === 0) return NOTHING;
  const feet = routes
    .filter(({ bottom }) => bottom === 0)
    .map(({ x, y }) => pixelAt(grid, x, y))
    .reduce<Mask>((mask, pixel) => either(mask, Int32Array.of(pixel, pixel + 1)), NO_PIXELS);
  const plate = close(dilate(feet, radius / grid.pixel), radius / grid.pixel);
  const beside = sections.slice(0, Math.ceil(baseLayers / stride) + 1);
  return outlineOf(
    beside.reduce((mask, { near }) => without(mask, near), plate),
    grid,
  );
}
