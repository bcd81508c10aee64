import { zlibSync } from 'fflate';
import { concat } from '../geometry/math/lists.ts';
import type { RunVisitor } from '../geometry/raster/canvas.ts';
import type { Image } from '../geometry/raster/image.ts';
import { viewOf } from './bytes.ts';
import { crc32 } from './packing.ts';
import { RunDeflater } from './run-deflate.ts';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const [GREY, COLOUR_AND_OPACITY] = [0, 6];

type Size = Pick<Image, 'width' | 'height'>;

export const TOP_LEVEL = 0xffff;

/** Text chunks give the image's place and the side of a pixel, and for a height map the heights of levels 1 and 65535. */
export function writeImage(image: Image): Uint8Array {
  const { heights, pixel, origin } = image;
  const place = { scale: pixel, xmin: origin[0], ymin: origin[1] };
  if (!heights) return writePng(image, image.values, place);
  const solid = heights.filter((height) => height > -Infinity);
  const zmin = solid.reduce((a, b) => Math.min(a, b), solid[0] ?? 0);
  const zmax = solid.reduce((a, b) => Math.max(a, b), zmin);
  const levels = new Uint8Array(2 * heights.length);
  const view = viewOf(levels);
  heights.forEach((height, at) => {
    if (height > -Infinity)
      view.setUint16(2 * at, 1 + Math.round(((TOP_LEVEL - 1) * (height - zmin)) / (zmax - zmin || 1)));
  });
  return writePng(image, levels, { ...place, zmin, zmax, black: 'empty' });
}

/** A pixel of `values` is one or two bytes of grey, or four of colour and opacity. Its rows go from the bottom up. */
function writePng(
  { width, height }: Size,
  values: Uint8Array,
  texts: Record<string, string | number> = {},
): Uint8Array {
  const rowBytes = values.length / height;
  // Each row starts with a 0, which stands for "not filtered".
  const rows = new Uint8Array(values.length + height);
  for (let row = 0; row < height; row++) {
    rows.set(values.subarray(row * rowBytes, (row + 1) * rowBytes), (height - 1 - row) * (rowBytes + 1) + 1);
  }
  const [depth, colours] = rowBytes === 4 * width ? [8, COLOUR_AND_OPACITY] : [(8 * rowBytes) / width, GREY];
  return assemble({ width, height }, [depth, colours], zlibSync(rows, { level: 3 }), texts);
}

/** A grey picture, black but for the runs that `draw` gives. Its rows go from the top down. It never holds its pixels. */
export function writePngOfRuns(size: Size, draw: (visit: RunVisitor) => void): Uint8Array {
  const stream = new RunDeflater();
  // The 0 that starts each row is one more black pixel.
  const stride = size.width + 1;
  let done = 0;
  draw((row, from, to, grey) => {
    stream.add(0, row * stride + 1 + from - done);
    stream.add(grey, to - from);
    done = row * stride + 1 + to;
  });
  stream.add(0, size.height * stride - done);
  return assemble(size, [8, GREY], stream.finish());
}

/** As `writePng` with colour and opacity, and much quicker for a picture of flat colours. */
export function writeFlatPng(size: Size, values: Uint8Array): Uint8Array {
  const stream = new RunDeflater();
  const pixels = new Int32Array(values.buffer, values.byteOffset, size.width * size.height);
  for (let row = size.height - 1; row >= 0; row--)
    addFlatRow(stream, values, pixels, row * size.width, (row + 1) * size.width);
  return assemble(size, [8, COLOUR_AND_OPACITY], stream.finish());
}

function addFlatRow(
  stream: RunDeflater,
  values: Uint8Array,
  pixels: Int32Array,
  first: number,
  end: number,
): void {
  // This filter takes each pixel less the one to its left, which turns a run of pixels into a run of zeros.
  stream.add(1, 1);
  for (let at = first; at < end;) {
    for (let byte = 4 * at; byte < 4 * at + 4; byte++)
      stream.add((values[byte] - (at > first ? values[byte - 4] : 0)) & 0xff, 1);
    const start = at++;
    while (at < end && pixels[at] === pixels[start]) at++;
    stream.add(0, 4 * (at - start - 1));
  }
}

function assemble(
  { width, height }: Size,
  depthAndColours: readonly [number, number],
  pixels: Uint8Array,
  texts: Record<string, string | number> = {},
): Uint8Array {
  const header = Uint8Array.of(...bigEndian(width), ...bigEndian(height), ...depthAndColours, 0, 0, 0);
  return concat(Uint8Array, [
    SIGNATURE,
    chunk('IHDR', header),
    ...Object.entries(texts).map(([name, text]) =>
      chunk('tEXt', new TextEncoder().encode(`${name}\0${text}`)),
    ),
    chunk('IDAT', pixels),
    chunk('IEND', new Uint8Array()),
  ]);
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const body = concat<Uint8Array>(Uint8Array, [new TextEncoder().encode(type), data]);
  return concat(Uint8Array, [bigEndian(data.length), body, bigEndian(crc32(body))]);
}

function bigEndian(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
