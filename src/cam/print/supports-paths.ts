import { contoursOf } from '../../geometry/raster/contour.ts';
import type { Grid } from '../../geometry/raster/image.ts';
import { both, NO_PIXELS, without, type Mask } from '../../geometry/raster/mask.ts';
import { dilate } from '../../geometry/raster/morphology.ts';
import { fill, intersect, offset, subtract } from '../../geometry/region/clip.ts';
import { isEmpty, loopsOf, NOTHING, regionOf, type Region } from '../../geometry/region/region.ts';
import { simplifyRegion } from '../../geometry/region/simplify.ts';
import type { Machine } from '../machine/machine.ts';
import type { Layer, NumberedLayer } from '../slicing/layers.ts';
import { beadSpacing } from '../toolpath/bead.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { addLines } from './lines.ts';

/** Densities are in percent. */
export interface SupportPathSettings {
  readonly xyGap: number;
  /** The air under an overhang, and over the part where support stands on it. */
  readonly topGap: number;
  readonly bottomGap: number;
  readonly interfaceLayers: number;
  readonly density: number;
  readonly interfaceDensity: number;
  readonly firstLayerDensity: number;
  readonly angle: number;
  readonly lineWidth: number;
  readonly speed: number;
  readonly interfaceSpeed: number;
  /** If given, support is cut off at the edge of its bed. */
  readonly machine?: Machine;
}

type Level = Omit<Layer, 'region'>;

export interface SupportPlan {
  /** On each layer, support that touches the part, before any gap is left. */
  readonly columns: readonly Mask[];
  readonly levels: readonly Level[];
  readonly grid: Grid;
  readonly settings: SupportPathSettings;
}

/** Under a slope the interface is a sliver on each layer. It is widened by this many mm, so that lines fit in. */
export const INTERFACE_SPREAD = 1;

/**
 * A loop around each piece of support, so that one narrower than the line spacing is printed too, and lines within.
 * Sparse lines keep their direction and stack into walls; the first layer and the interface lie across them.
 */
export function supportOfLayer(
  layer: NumberedLayer,
  plan: SupportPlan,
): { toolpath: Toolpath; region: Region } {
  const { grid, settings } = plan;
  const { index, z, thickness: height } = layer;
  const { lineWidth: width, angle, machine } = settings;
  const builder = new ToolpathBuilder();
  const { body, contact } = masksOfLayer(index, plan);
  if (body.length === 0) return { toolpath: builder.finish(), region: NOTHING };

  // The gap is cut with polygons, which know the part's outline better than pixels do.
  const clear = subtract(outlineOf(body, grid), offset(layer.region, settings.xyGap, 'round'));
  const rim = offset(machine ? intersect(clear, bedOf(machine)) : clear, -width / 2);
  const inside = offset(rim, -beadSpacing(width, height) / 2);
  const dense = isEmpty(inside) ? NOTHING : outlineOf(dilate(contact, INTERFACE_SPREAD / grid.pixel), grid);

  const stroke = { role: 'support', layer: index, z, width, height, speed: settings.speed } as const;
  const across = (percent: number) => ({ density: percent / 100, angle: angle + 90 });
  const sparse =
    index === 0 ? across(settings.firstLayerDensity) : { density: settings.density / 100, angle };
  for (const loop of loopsOf(rim)) builder.loop(loop, stroke);
  addLines(builder, subtract(inside, dense), sparse, stroke);
  addLines(builder, intersect(inside, dense), across(settings.interfaceDensity), {
    ...stroke,
    role: 'support-interface',
    speed: settings.interfaceSpeed,
  });
  return { toolpath: builder.finish(), region: offset(rim, width / 2, 'round') };
}

/** The body is where columns run on through both gaps. It is in contact where they end within the interface layers. */
function masksOfLayer(
  index: number,
  { columns, levels, settings }: SupportPlan,
): { body: Mask; contact: Mask } {
  const through = (first: number, last: number, start: Mask): Mask =>
    last >= columns.length ? NO_PIXELS : columns.slice(Math.max(0, first), last + 1).reduce(both, start);
  const lowest = index - layersToSpan(settings.bottomGap, levels, index, -1);
  const highest = index + layersToSpan(settings.topGap, levels, index, 1);
  const body = through(lowest, highest, columns[index]);
  const core = through(lowest - settings.interfaceLayers, highest + settings.interfaceLayers, body);
  return { body, contact: without(body, core) };
}

/** How many of the layers next to one, going up or down, come nearest to a gap. A gap is never rounded to nothing. */
function layersToSpan(gap: number, levels: readonly Level[], index: number, direction: 1 | -1): number {
  let count = 0;
  for (let left = gap, next; left > 0 && (next = levels[index + direction * (count + 1)]); count++) {
    if (count > 0 && left < next.thickness / 2 - 1e-9) break;
    left -= next.thickness;
  }
  return count;
}

/** The steps of the pixels are within a pixel of the outline that they stand for, and are smoothed away. */
function outlineOf(mask: Mask, grid: Grid): Region {
  return mask.length === 0 ? NOTHING : fill(loopsOf(simplifyRegion(contoursOf(mask, grid), grid.pixel)));
}

function bedOf({ volume: { min, max } }: Machine): Region {
  return regionOf([new Float64Array([min[0], min[1], max[0], min[1], max[0], max[1], min[0], max[1]])]);
}
