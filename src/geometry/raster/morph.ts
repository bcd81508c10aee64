import { isEmpty, type Region } from '../region/region.ts';
import type { Work } from '../work.ts';
import { checkUnsupported, gridOf, type Bitmaps } from './bitmaps.ts';
import { checkPixels, type Grid, type Image } from './image.ts';
import { columnOf, ROW, rowOf, without, type Mask } from './mask.ts';
import { close, dilate, erode, open } from './morphology.ts';
import { maskOf, maskOfImage, padded } from './sample.ts';
import { outlineOf } from './trace.ts';

// Morphology of an image, or of each layer of a stack. Lengths are in mm.

export interface Morphology {
  /** Outwards if positive. */
  readonly growth?: number;
  /** If given, only so much is left from the grown outline inwards. */
  readonly wall?: number;
  /** The radii of a closing, and of an opening after it. */
  readonly closing?: number;
  readonly opening?: number;
}

export async function morph(shape: Image | Bitmaps, steps: Morphology, work: Work): Promise<Image | Bitmaps> {
  const { growth = 0, wall, closing = 0, opening = 0 } = steps;
  if ([growth, wall, closing, opening].some((radius) => radius && Math.abs(inPixels(radius, shape)) < 1))
    work.warn(`A distance of less than a pixel, ${shape.pixel} mm, moves nothing in a bitmap.`);
  // The mask needs room for the disc, even where that is only tried against it.
  const padding = Math.ceil(inPixels(Math.abs(growth) + (wall ?? 0) + closing + opening, shape)) + 2;
  if (shape.kind === 'image') {
    const mask = morphMask(maskOfImage(shape, padding), steps, padded(shape, padding));
    const added = Math.max(0, Math.floor(inPixels(growth, shape)));
    return imageOfMask(mask, checkPixels(padded(shape, added)), padding - added);
  }
  checkUnsupported(shape, 'Changing outlines');
  if (wall !== undefined)
    throw new Error(
      'A wall in each bitmap would have no roof or floor. Hollow the solid before Make bitmaps.',
    );
  const regions = await work.spread(morphLayer, shape.regions, { steps, grid: gridOf(shape, padding) });
  if (regions.every(isEmpty)) throw new Error('Nothing is left: no layer is wide enough.');
  return { ...shape, regions };
}

export function morphLayer(region: Region, { steps, grid }: { steps: Morphology; grid: Grid }): Region {
  return outlineOf(morphMask(maskOf(region, grid), steps, grid), grid);
}

function morphMask(mask: Mask, { growth = 0, wall, closing = 0, opening = 0 }: Morphology, grid: Grid): Mask {
  const grown = (by: number) => (by < 0 ? erode : dilate)(mask, inPixels(Math.abs(by), grid));
  const moved = wall === undefined ? grown(growth) : without(grown(growth), grown(growth - wall));
  return open(close(moved, inPixels(closing, grid)), inPixels(opening, grid));
}

/** 0.3 mm must be three pixels of 0.1 mm, though the division gives a hair less. */
function inPixels(mm: number, { pixel }: { pixel: number }): number {
  return Math.round((1e6 * mm) / pixel) / 1e6;
}

/** The mask lies on the same grid with `padding` all round, which is empty. */
function imageOfMask(mask: Mask, grid: Grid, padding: number): Image {
  const values = new Uint8Array(grid.width * grid.height);
  for (let at = 0; at < mask.length; at += 2) {
    const first = mask[at] - padding * (ROW + 1);
    const from = rowOf(first) * grid.width + columnOf(first);
    values.fill(255, from, from + mask[at + 1] - mask[at]);
  }
  return { kind: 'image', ...grid, values };
}
