import { centerOf, sizeOf } from '../../geometry/math/space.ts';
import { boxOfBitmaps, type Bitmaps } from '../../geometry/raster/bitmaps.ts';
import type { Frame } from '../../geometry/raster/canvas.ts';
import { checkPixels, type Grid } from '../../geometry/raster/image.ts';
import { checkFits } from '../machine/place.ts';
import { volumeOf, type ResinPrinter } from './printer.ts';

// Where a stack lies in the pictures of a file. Their rows go down from the top.

export function checkFitsDisplay(stack: Bitmaps, printer: ResinPrinter): void {
  const subject = stack.supports ? 'The part with its supports' : 'The part';
  checkFits(sizeOf(boxOfBitmaps(stack)), { name: printer.name, volume: volumeOf(printer) }, subject);
}

/** In the middle of the display, turned and mirrored as that needs. It moves by whole pixels, and so keeps its greys. */
export function frameOnDisplay(stack: Bitmaps, printer: ResinPrinter): Frame {
  checkFitsDisplay(stack, printer);
  const { pixelsX, pixelsY, pixel, portrait, mirrorX, mirrorY } = printer;
  const [x, y] = centerOf(boxOfBitmaps(stack));
  const origin = [
    Math.round(x / pixel - pixelsX / 2) * pixel,
    Math.round(y / pixel - pixelsY / 2) * pixel,
  ] as const;
  const upright = frameFromAbove(checkPixels({ width: pixelsX, height: pixelsY, pixel, origin }));
  const frame = portrait ? turnedLeft(upright) : upright;
  const [a, b, c, d, e, f] = frame.map;
  const columns = mirrorX ? ([-a, -b, frame.width - c] as const) : ([a, b, c] as const);
  const rows = mirrorY ? ([-d, -e, frame.height - f] as const) : ([d, e, f] as const);
  return { ...frame, map: [...columns, ...rows] };
}

export function frameFromAbove({ width, height, pixel, origin }: Grid): Frame {
  return {
    width,
    height,
    map: [1 / pixel, 0, -origin[0] / pixel, 0, -1 / pixel, height + origin[1] / pixel],
  };
}

function turnedLeft({ width, height, map: [a, b, c, d, e, f] }: Frame): Frame {
  return { width: height, height: width, map: [d, e, f, -a, -b, width - c] };
}
