import { sizeOf } from '../../geometry/math/space.ts';
import {
  boxOfBitmaps,
  gridOf,
  maskOfLayer,
  sheetsOf,
  type Backdrop,
  type Bitmaps,
  type Sheet,
} from '../../geometry/raster/bitmaps.ts';
import { checkSides } from '../../geometry/raster/sample.ts';
import { traceMask, type TraceSettings } from '../../geometry/raster/trace.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { warnOfUnits } from '../machine/place.ts';
import { checkFlat, layersOf, stackOf, type Layers } from '../slicing/layers.ts';
import { checkFitsDisplay } from './display.ts';
import { volumeOf, type ResinPrinter } from './printer.ts';

// From layers to bitmaps and back.

export function bitmapsOf(
  stack: Layers,
  pixel: number,
  printer: ResinPrinter | undefined,
  work: Work,
): Bitmaps {
  checkFlat(stack, 'Make bitmaps');
  const [name, layers] = [stack.name, layersOf(stack)];
  const regions = layers.map(({ region }) => region);
  if (regions.every(isEmpty)) throw new Error('There is nothing in any of the layers.');
  const { z, thickness } = layers[0];
  const odd = layers.find((layer) => Math.abs(layer.thickness - thickness) > 1e-6);
  if (odd) {
    throw new Error(
      `Bitmaps need layers of one thickness, and these have ${thickness} and ${odd.thickness} mm. ` +
        'Slice with no cusp limit and no first layer height.',
    );
  }
  const bitmaps: Bitmaps = {
    kind: 'bitmaps',
    name,
    pixel,
    layerHeight: thickness,
    bottom: z - thickness,
    regions,
  };
  if (printer) {
    checkFitsDisplay(bitmaps, printer);
    warnOfUnits(sizeOf(boxOfBitmaps(bitmaps)), { volume: volumeOf(printer) }, work);
  }
  checkSides(gridOf(bitmaps));
  return bitmaps;
}

/** The outlines of each layer's pixels, supports included. */
export async function traceBitmaps(stack: Bitmaps, settings: TraceSettings, work: Work): Promise<Layers> {
  const { name, bottom, layerHeight, supports } = stack;
  const regions = await work.spread(traceLayer, sheetsOf(stack), {
    ...settings,
    grid: gridOf(stack, 3),
    supports,
  });
  const topOf = (index: number) => Math.round(1e9 * (bottom + (index + 1) * layerHeight)) / 1e9;
  return stackOf(
    name,
    regions.map((region, index) => ({ z: topOf(index), thickness: layerHeight, region })),
  );
}

export function traceLayer(sheet: Sheet, job: Backdrop & TraceSettings): Region {
  return traceMask(maskOfLayer(sheet, job), job);
}
