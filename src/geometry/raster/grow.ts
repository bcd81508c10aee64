import { NumberList } from '../math/lists.ts';
import type { Region } from '../region/region.ts';
import { contoursOf } from './contour.ts';
import { squaredDistances } from './distance.ts';
import { checkPixels, type Grid } from './image.ts';
import { addRun, columnOf, ROW, rowOf, type Mask } from './mask.ts';

/**
 * The outline of all that is within `distance` mm of a mask, between pixels too: a contour of its distance transform.
 * The grid must leave that much room, and a pixel more.
 */
export function grownOutline(mask: Mask, grid: Grid, distance: number): Region {
  const { width, height, pixel } = checkPixels(grid);
  const indexOf = (place: number) => rowOf(place) * width + columnOf(place);
  const solid = new Uint8Array(width * height);
  for (let at = 0; at < mask.length; at += 2) solid.fill(1, indexOf(mask[at]), indexOf(mask[at + 1]));
  const squares = squaredDistances(solid, width);
  // Distances run between the centres of pixels, and the edge is half a pixel out.
  const level = distance / pixel + 0.5;
  const near = new NumberList(Int32Array);
  for (let row = 0, at = 0; row < height; row++) {
    for (let place = row * ROW, end = place + width; place < end; place++)
      if (squares[at++] < level * level) addRun(near, place, place + 1);
  }
  return contoursOf(near.toArray(), grid, (place) => Math.sqrt(squares[indexOf(place)]) - level);
}
