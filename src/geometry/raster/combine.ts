import type { Operation } from '../ldni/combine.ts';
import { intersect, subtract, unite } from '../region/clip.ts';
import { isEmpty, NOTHING, type Region } from '../region/region.ts';
import type { Work } from '../work.ts';
import { checkUnsupported, type Bitmaps } from './bitmaps.ts';
import { checkPixels, type Grid, type Image } from './image.ts';

// Booleans of images and of stacks. The result has the pixels and the layers of the first, and the others are looked up
// at the centres of those.

/** Spares a pixel or a layer that only rounding would add. */
const HAIR = 1e-6;

export async function combinePixels(
  firsts: readonly { kind: string }[],
  others: readonly { kind: string }[],
  operation: Operation,
  work: Work,
): Promise<Image | Bitmaps> {
  if (areAll<Image>(firsts, 'image') && areAll<Image>(others, 'image'))
    return combineImages(firsts, others, operation);
  if (areAll<Bitmaps>(firsts, 'bitmaps') && areAll<Bitmaps>(others, 'bitmaps'))
    return combineBitmaps(firsts, others, operation, work);
  throw new Error(
    'Images combine only with images, and bitmaps with bitmaps. Use Make image or Make bitmaps first.',
  );
}

function areAll<Shape extends { kind: string }>(
  shapes: readonly { kind: string }[],
  kind: Shape['kind'],
): shapes is Shape[] {
  return shapes.every((shape) => shape.kind === kind);
}

/** On greys, a union takes the lighter and an intersection the darker. */
function combineImages(firsts: readonly Image[], others: readonly Image[], operation: Operation): Image {
  const grid = gridOverAll(firsts[0], operation === 'union' ? [...firsts, ...others] : firsts);
  const values = new Uint8Array(grid.width * grid.height).fill(operation === 'intersection' ? 255 : 0);
  const keep = operation === 'intersection' ? Math.min : Math.max;
  const cut = (old: number, grey: number) => Math.min(old, 255 - grey);
  for (const image of firsts) blend(values, grid, image, keep);
  for (const image of others) blend(values, grid, image, operation === 'difference' ? cut : keep);
  return { kind: 'image', ...grid, values };
}

function gridOverAll({ pixel, origin }: Grid, grids: readonly Grid[]): Grid {
  const [[left, width], [front, height]] = (['width', 'height'] as const).map((side, axis) => {
    const ends = grids.flatMap((it) => [it.origin[axis], it.origin[axis] + it[side] * it.pixel]);
    const first = Math.floor((Math.min(...ends) - origin[axis]) / pixel + HAIR);
    return [
      origin[axis] + first * pixel,
      Math.ceil((Math.max(...ends) - origin[axis]) / pixel - HAIR) - first,
    ];
  });
  return checkPixels({ width, height, pixel, origin: [left, front] });
}

function blend(
  values: Uint8Array,
  grid: Grid,
  image: Image,
  mix: (old: number, grey: number) => number,
): void {
  const sourceOf = (index: number, axis: number) =>
    Math.floor((grid.origin[axis] + (index + 0.5) * grid.pixel - image.origin[axis]) / image.pixel);
  const columns = new Int32Array(grid.width).map((_, column) => sourceOf(column, 0));
  for (let row = 0, at = 0; row < grid.height; row++) {
    const source = sourceOf(row, 1);
    const hasRow = source >= 0 && source < image.height;
    for (const column of columns) {
      const isInside = hasRow && column >= 0 && column < image.width;
      values[at] = mix(values[at], isInside ? image.values[source * image.width + column] : 0);
      at++;
    }
  }
}

/** The outlines are combined, which gives the same pixels as combining those would, and keeps the anti-aliasing. */
async function combineBitmaps(
  firsts: readonly Bitmaps[],
  others: readonly Bitmaps[],
  operation: Operation,
  work: Work,
): Promise<Bitmaps> {
  const all = [...firsts, ...others];
  for (const stack of all) checkUnsupported(stack, 'A boolean');
  const { bottom, layerHeight } = firsts[0];
  const levels = (operation === 'union' ? all : firsts)
    .flatMap((it) => [it.bottom, it.bottom + it.regions.length * it.layerHeight])
    .map((z) => Math.round((z - bottom) / layerHeight));
  const lowest = Math.min(...levels);
  const layers = Array.from({ length: Math.max(...levels) - lowest }, (_, layer) => {
    const z = bottom + (lowest + layer + 0.5) * layerHeight;
    const regionIn = (it: Bitmaps) => it.regions[Math.floor((z - it.bottom) / it.layerHeight)] ?? NOTHING;
    return [firsts.map(regionIn), others.map(regionIn)];
  });
  const regions = await work.spread(combineLayer, layers, operation);
  const [first, last] = [
    regions.findIndex((it) => !isEmpty(it)),
    regions.findLastIndex((it) => !isEmpty(it)),
  ];
  if (first < 0) throw new Error(`Nothing is left of the ${operation} in any layer.`);
  return {
    ...firsts[0],
    bottom: bottom + (lowest + first) * layerHeight,
    regions: regions.slice(first, last + 1),
  };
}

export function combineLayer([firsts, others]: Region[][], operation: Operation): Region {
  if (operation === 'difference') return subtract(unite(...firsts), unite(...others));
  return operation === 'union' ? unite(...firsts, ...others) : [...firsts, ...others].reduce(intersect);
}
