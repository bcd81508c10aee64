import { NumberList } from '../math/lists.ts';
import { boxOf, type Box } from '../math/space.ts';
import { isEmpty, loopsOf, type Region } from '../region/region.ts';
import { checkPixels, pixelSize, type Grid, type Image, type PixelSettings } from './image.ts';
import { addRun, columnOf, ROW, rowOf, type Mask } from './mask.ts';

/** One grid for all the regions, with `padding` empty pixels all round. Pixel corners are multiples of `pixel`. */
export function gridAround(regions: readonly Region[], pixel: number, padding: number): Grid {
  const boxes = regions.filter((region) => !isEmpty(region)).map(({ points }) => boxOf(points, 2));
  return gridOverBox(
    boxOf(new Float64Array(boxes.flatMap((box) => [...box.min, ...box.max]))),
    pixel,
    padding,
  );
}

export function gridOverBox({ min, max }: Box, pixel: number, padding: number): Grid {
  const first = [0, 1].map((axis) => Math.floor(min[axis] / pixel) - padding);
  const [width, height] = [0, 1].map((axis) => Math.ceil(max[axis] / pixel) + padding - first[axis]);
  return { width, height, pixel, origin: [first[0] * pixel, first[1] * pixel] };
}

/** The pixel of a mask in which a point lies. */
export function pixelAt({ origin, pixel }: Grid, x: number, y: number): number {
  return Math.floor((y - origin[1]) / pixel) * ROW + Math.floor((x - origin[0]) / pixel);
}

export function centreOf({ origin, pixel }: Grid, at: number): [x: number, y: number] {
  return [origin[0] + pixel * (columnOf(at) + 0.5), origin[1] + pixel * (rowOf(at) + 0.5)];
}

/** A mask can lie only on a grid that passes. */
export function checkSides(grid: Grid): Grid {
  if (Math.max(grid.width, grid.height) < ROW) return grid;
  throw new Error(
    `That makes ${grid.width} × ${grid.height} pixels; the limit is ${ROW - 1} a side. Use larger pixels.`,
  );
}

/** The same pixels, and so many more on every side. */
export function padded({ width, height, pixel, origin }: Grid, padding: number): Grid {
  return checkSides({
    width: width + 2 * padding,
    height: height + 2 * padding,
    pixel,
    origin: [origin[0] - padding * pixel, origin[1] - padding * pixel],
  });
}

/** The pixels that are more than half white, or the others, on the image's grid with `padding` all round. */
export function maskOfImage({ width, height, values }: Image, padding: number, invert = false): Mask {
  const runs = new NumberList(Int32Array);
  for (let row = 0, at = 0; row < height; row++) {
    for (let pixel = (row + padding) * ROW + padding, end = pixel + width; pixel < end; pixel++) {
      if (values[at++] > 127 !== invert) addRun(runs, pixel, pixel + 1);
    }
  }
  return runs.toArray();
}

/** The pixels whose centres are in the region. */
export function maskOf(region: Region, grid: Grid): Mask {
  checkSides(grid);
  const runs = new NumberList(Int32Array);
  eachRun(region, grid, (row, from, to) => addRun(runs, row * ROW + from, row * ROW + to));
  return runs.toArray();
}

/** A bitmap of the region, with one empty pixel all round. */
export function sampleRegion(region: Region, settings: PixelSettings): Image {
  const grid = checkPixels(gridAround([region], pixelSize(boxOf(region.points, 2), settings), 1));
  const { width, height } = grid;
  const values = new Uint8Array(width * height);
  eachRun(region, grid, (row, from, to) => values.fill(255, row * width + from, row * width + to));
  return { kind: 'image', ...grid, values };
}

/** How many pixels of a black and white image are white. */
export function countFilled({ values }: Image): number {
  const words = new Uint32Array(values.buffer, values.byteOffset, values.length >> 2);
  let count = 0;
  // The product sums the four bytes' lowest bits into its top byte.
  for (let at = 0; at < words.length; at++) count += Math.imul(words[at] & 0x01010101, 0x01010101) >>> 24;
  return values.subarray(4 * words.length).reduce((sum, value) => sum + (value & 1), count);
}

/** Visits, row by row and left to right, each run of pixels whose centres are inside. `to` is past the run's end. */
export function eachRun(
  region: Region,
  grid: Grid,
  visit: (row: number, from: number, to: number) => void,
): void {
  const { width, height, pixel, origin } = grid;
  // Each crossing of a row's centre line, as one number that sorts by row and then by column.
  const crossings: number[] = [];
  for (const loop of loopsOf(region)) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const ay = (loop[a + 1] - origin[1]) / pixel - 0.5;
      const by = (loop[b + 1] - origin[1]) / pixel - 0.5;
      for (
        let row = Math.max(0, Math.ceil(Math.min(ay, by)));
        row < Math.min(height, Math.max(ay, by));
        row++
      ) {
        const x = loop[a] + ((row - ay) / (by - ay)) * (loop[b] - loop[a]);
        crossings.push(
          row * (width + 1) + Math.min(width, Math.max(0, Math.ceil((x - origin[0]) / pixel - 0.5))),
        );
      }
    }
  }
  const sorted = new Float64Array(crossings).sort();
  for (let at = 0; at < sorted.length; at += 2) {
    const row = Math.floor(sorted[at] / (width + 1));
    if (sorted[at + 1] > sorted[at])
      visit(row, sorted[at] - row * (width + 1), sorted[at + 1] - row * (width + 1));
  }
}
