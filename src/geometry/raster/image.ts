import type { Box } from '../math/space.ts';

/** Square pixels over part of the XY plane. Pixel (column, row) is sampled at its centre. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  /** The side of a pixel, in mm. */
  readonly pixel: number;
  /** The corner of pixel (0, 0) with the least x and y. Rows go up in y. */
  readonly origin: readonly [number, number];
}

/** A grey bitmap with its place and scale: 0 is empty and 255 is full. */
export interface Image extends Grid {
  readonly kind: 'image';
  /** Row after row. */
  readonly values: Uint8Array;
  /** If it is a height map: each pixel's height, or −∞ where there is nothing. `values` then shows them as greys. */
  readonly heights?: Float32Array;
  /** 1 where a picture is transparent, if it is anywhere. Those pixels are empty, which is not the same as black. */
  readonly transparent?: Uint8Array;
}

export interface PixelSettings {
  readonly pixel: number;
  /** Along the longer side. If given, it sets the pixel's size. */
  readonly pixels?: number;
}

export function pixelSize({ min, max }: Box, { pixel, pixels }: PixelSettings): number {
  return (pixels && Math.max(max[0] - min[0], max[1] - min[1]) / pixels) || pixel;
}

const MOST_PIXELS = 2 ** 28;

export function checkPixels(grid: Grid): Grid {
  const { width, height } = grid;
  if (width * height <= MOST_PIXELS) return grid;
  throw new Error(`That makes ${width} × ${height} pixels; the limit is ${MOST_PIXELS} in all.`);
}

/** Greys run from 1 at the bottom of the range to 255 at its top. */
export function heightImage(
  grid: Grid,
  heights: Float32Array,
  [bottom, top]: readonly [number, number],
): Image {
  const values = new Uint8Array(heights.length);
  for (let at = 0; at < heights.length; at++) {
    const share = Math.min(1, Math.max(0, (heights[at] - bottom) / (top - bottom || 1)));
    if (heights[at] > -Infinity) values[at] = 1 + Math.round(254 * share);
  }
  return { kind: 'image', ...grid, values, heights };
}
