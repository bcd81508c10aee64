import { NumberList } from '../../../geometry/math/lists.ts';
import type { Image } from '../../../geometry/raster/image.ts';

const MOST_TRIANGLES = 4_000_000;

/**
 * A height map as triangles through its pixels' centres, and on level to its rim: nine coordinates each. Blocks of
 * pixels are halved until two triangles fit them within `tolerance`. The cracks between blocks are no higher than twice
 * that and have no width, so no tool falls into them. What is empty lies as low as the lowest pixel.
 */
export function trianglesOfHeights(image: Image, tolerance: number): Float64Array {
  const { width, height, pixel, origin } = image;
  const heights = paddedHeights(image);
  const zAt = (column: number, row: number) => heights[row * (width + 2) + column];
  const xs = placesOf(width).map((place) => origin[0] + pixel * place);
  const ys = placesOf(height).map((place) => origin[1] + pixel * place);

  const fits = (left: number, front: number, right: number, back: number): boolean => {
    const [a, b, c, d] = [zAt(left, front), zAt(right, front), zAt(right, back), zAt(left, back)];
    for (let row = front; row <= back; row++) {
      const v = (ys[row] - ys[front]) / (ys[back] - ys[front]);
      for (let column = left; column <= right; column++) {
        const u = (xs[column] - xs[left]) / (xs[right] - xs[left]);
        const z = u > v ? a + u * (b - a) + v * (c - b) : a + v * (d - a) + u * (c - d);
        if (Math.abs(z - zAt(column, row)) > tolerance) return false;
      }
    }
    return true;
  };

  const points = new NumberList(Float64Array);
  const corner = (column: number, row: number) => points.push3(xs[column], ys[row], zAt(column, row));
  const cover = (left: number, front: number, right: number, back: number): void => {
    if (fits(left, front, right, back)) {
      for (const [column, row] of [
        [right, front],
        [left, back],
      ]) {
        corner(left, front);
        corner(column, row);
        corner(right, back);
      }
      if (points.length > 9 * MOST_TRIANGLES)
        throw new Error(
          `The height map needs more than the limit of ${MOST_TRIANGLES} triangles. Raise the tolerance, or use fewer pixels.`,
        );
    } else if (right - left > back - front) {
      cover(left, front, (left + right) >> 1, back);
      cover((left + right) >> 1, front, right, back);
    } else {
      cover(left, front, right, (front + back) >> 1);
      cover(left, (front + back) >> 1, right, back);
    }
  };
  cover(0, 0, width + 1, height + 1);
  return points.finish();
}

/** In pixels: one rim, each centre, and the other rim. */
function placesOf(count: number): Float64Array {
  return Float64Array.from({ length: count + 2 }, (_, at) => Math.min(count, Math.max(0, at - 0.5)));
}

/** With the outermost pixels repeated all round. */
function paddedHeights({ width, height, heights }: Image): Float32Array {
  if (!heights) throw new Error('The image is no height map. Give Load image the height of white.');
  let bottom = Infinity;
  for (const z of heights) if (z > -Infinity && z < bottom) bottom = z;
  if (bottom === Infinity) throw new Error('The height map is empty.');
  const padded = new Float32Array((width + 2) * (height + 2));
  for (let row = -1, at = 0; row <= height; row++) {
    const start = width * Math.min(height - 1, Math.max(0, row));
    for (let column = -1; column <= width; column++)
      padded[at++] = Math.max(bottom, heights[start + Math.min(width - 1, Math.max(0, column))]);
  }
  return padded;
}
