import type { Grid } from '../../geometry/raster/image.ts';
import { NO_PIXELS, piecesAt, without, type Mask } from '../../geometry/raster/mask.ts';
import { close, dilate } from '../../geometry/raster/morphology.ts';
import {
  cleanedSupport,
  generalSupport,
  overhangOf,
  reachOf,
  type Overhang,
} from '../../geometry/raster/overhang.ts';
import { gridAround, maskOf } from '../../geometry/raster/sample.ts';
import { NOTHING, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { checkFlat, layersOf, numbered, withRegions, type Layer, type Layers } from '../slicing/layers.ts';
import { joinToolpaths, type Toolpath } from '../toolpath/toolpath.ts';
import { INTERFACE_SPREAD, supportOfLayer, type SupportPathSettings } from './supports-paths.ts';

// Other threads find kernels among the exports of this module.
export { close, supportOfLayer };

export interface SupportSettings extends SupportPathSettings {
  readonly enabled: boolean;
  /** The steepest overhang that holds itself up, in degrees from the vertical. */
  readonly overhang: number;
  /** How far support reaches beyond what hangs, so that the tip of a spike gets a pillar that can be printed. */
  readonly margin: number;
  /** If absent, half the mean layer height. */
  readonly pixel?: number;
}

const [FINEST_PIXEL, COARSEST_PIXEL] = [0.04, 0.125];

/** Columns under every overhang, down to the part or the bed, and the regions that they take on each layer. */
export async function makeSupports(
  stack: Layers,
  settings: SupportSettings,
  work: Work,
): Promise<{ toolpath: Toolpath; layers: Layers }> {
  if (settings.enabled) checkFlat(stack, 'Supports');
  const made = settings.enabled ? await supportEachLayer(stack, settings, work) : [];
  const toolpaths = made.map(({ toolpath }) => toolpath);
  const regions = Array.from(stack.heights, (_, index) => made[index]?.region ?? NOTHING);
  return { toolpath: joinToolpaths(stack.name, toolpaths), layers: withRegions(stack, regions) };
}

async function supportEachLayer(
  stack: Layers,
  settings: SupportSettings,
  work: Work,
): Promise<{ toolpath: Toolpath; region: Region }[]> {
  const layers = layersOf(stack);
  const thickness = layers.reduce((sum, layer) => sum + layer.thickness, 0) / layers.length;
  const pixel = settings.pixel ?? Math.min(COARSEST_PIXEL, Math.max(FINEST_PIXEL, thickness / 2));
  const reaches = layers.map((layer) => reachOf(layer.thickness, settings.overhang, pixel));
  const [margin, closing] = [settings.margin / pixel, 2 * reachOf(thickness, settings.overhang, pixel)];
  const padding = Math.max(
    reaches.reduce((a, b) => Math.max(a, b), 0),
    margin + closing + INTERFACE_SPREAD / pixel,
  );
  const grid = gridAround(
    layers.map(({ region }) => region),
    pixel,
    Math.ceil(padding) + 2,
  );

  const steps = layers.map((layer, index) => ({
    layer,
    above: layers[index + 1],
    reach: reaches[index + 1],
  }));
  const overhangs = await work.spread(overhangOfLayer, steps, { grid, margin });
  if (overhangs.every(({ hanging }) => hanging.length === 0)) return [];
  const closed = await work.spread(close, generalSupport(overhangs), closing);
  const columns = cleanedSupport(overhangs, closed);
  const levels = layers.map(({ z, thickness }) => ({ z, thickness }));
  return work.spread(supportOfLayer, numbered(stack), { columns, levels, grid, settings });
}

export function overhangOfLayer(
  { layer, above, reach }: { layer: Layer; above?: Layer; reach: number },
  { grid, margin }: { grid: Grid; margin: number },
): Overhang {
  const upper: Mask = above ? maskOf(above.region, grid) : NO_PIXELS;
  const { part, held, hanging } = overhangOf(maskOf(layer.region, grid), upper, reach);
  // The margin must not come out on the far side of a thin wall.
  const widened = piecesAt(without(without(dilate(hanging, margin), part), held), hanging);
  return { part, held, hanging: widened };
}
