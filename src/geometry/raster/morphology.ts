import { NumberList } from '../math/lists.ts';
import { squaredDistances } from './distance.ts';
import { addRun, both, columnOf, either, ROW, rowOf, type Mask } from './mask.ts';

// Radii are in pixels, and the disc of radius r is dx² + dy² ≤ r². The mask must lie that far from the border.

/** The disc of this radius is a pixel and its eight neighbours. */
export const NEIGHBOURS = 1.5;

export function discAround(pixel: number, radius: number): Mask {
  const reach = Math.floor(radius);
  return new Int32Array(4 * reach + 2).map((_, at) => {
    const rows = (at >> 1) - reach;
    return pixel + rows * ROW + (at & 1 ? halfWidth(radius, rows) + 1 : -halfWidth(radius, rows));
  });
}

/** How far the disc reaches to either side, so many rows from its middle. */
function halfWidth(radius: number, rows: number): number {
  return Math.floor(Math.sqrt(Math.floor(radius * radius) - rows * rows));
}

/** Every pixel within `radius` of the mask. */
export function dilate(mask: Mask, radius: number): Mask {
  return sweepDisc(mask, radius, 1);
}

/** The pixels around which the whole disc lies in the mask. */
export function erode(mask: Mask, radius: number): Mask {
  return sweepDisc(mask, radius, -1);
}

/** Fills the gaps and holes that the disc does not fit into. */
export function close(mask: Mask, radius: number): Mask {
  return erode(dilate(mask, radius), radius);
}

/** Removes the parts that the disc does not fit into. */
export function open(mask: Mask, radius: number): Mask {
  return dilate(erode(mask, radius), radius);
}

/** Pixels in a rectangle, given by its first pixel and its size. */
interface Window {
  readonly corner: number;
  readonly width: number;
  readonly height: number;
}

/** A pixel of the distance transform takes about as long as moving this many run ends by one row of the disc. */
const ENDS_PER_PIXEL = 2;

/** Both ways are exact. Runs take time with the outline times the radius, and distances with the area. */
function sweepDisc(mask: Mask, radius: number, sign: 1 | -1): Mask {
  if (mask.length === 0 || radius < 1) return mask;
  const window = windowAround(mask, sign > 0 ? Math.floor(radius) : 1);
  const isDense = 2 * radius * mask.length > ENDS_PER_PIXEL * window.width * window.height;
  return isDense ? byDistances(mask, radius, sign, window) : byRuns(mask, radius, sign);
}

/** A disc is a stack of rows, so the result is the union, or the common part, of a copy of the mask for each. */
function byRuns(mask: Mask, radius: number, sign: 1 | -1): Mask {
  const merge = sign > 0 ? either : both;
  const copy = new NumberList(Int32Array, mask.length);
  let result: Mask | undefined;
  for (let rows = -Math.floor(radius); rows <= radius; rows++) {
    const widening = sign * halfWidth(radius, rows);
    copy.length = 0;
    for (let at = 0; at < mask.length; at += 2) {
      const from = mask[at] + rows * ROW - widening;
      const to = mask[at + 1] + rows * ROW + widening;
      if (from < to) addRun(copy, from, to);
    }
    result = result ? merge(result, copy.toArray()) : copy.toArray();
  }
  return result!;
}

function byDistances(mask: Mask, radius: number, sign: 1 | -1, { corner, width, height }: Window): Mask {
  // Eroding a mask is dilating everything else.
  const sources = new Uint8Array(width * height).fill(sign > 0 ? 0 : 1);
  for (let at = 0; at < mask.length; at += 2) {
    const from = rowOf(mask[at] - corner) * width + columnOf(mask[at] - corner);
    sources.fill(sign > 0 ? 1 : 0, from, from + mask[at + 1] - mask[at]);
  }
  const squares = squaredDistances(sources, width);
  const runs = new NumberList(Int32Array);
  for (let row = 0, at = 0; row < height; row++) {
    for (let pixel = corner + row * ROW, end = pixel + width; pixel < end; pixel++) {
      if (squares[at++] <= radius * radius === sign > 0) addRun(runs, pixel, pixel + 1);
    }
  }
  return runs.toArray();
}

function windowAround(mask: Mask, margin: number): Window {
  let left = ROW;
  let right = 0;
  for (let at = 0; at < mask.length; at += 2) {
    left = Math.min(left, columnOf(mask[at]));
    right = Math.max(right, columnOf(mask[at + 1]));
  }
  const [bottom, top] = [rowOf(mask[0]), rowOf(mask[mask.length - 1]) + 1];
  return {
    corner: (bottom - margin) * ROW + left - margin,
    width: right - left + 2 * margin,
    height: top - bottom + 2 * margin,
  };
}
