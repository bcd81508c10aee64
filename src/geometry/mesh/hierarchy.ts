import { resultArray } from '../math/lists.ts';

/** Boxes within boxes around triangles, for closest points and rays. It is plain data, so it can go to other threads. */
export interface Hierarchy {
  /** The least x, y, z and the most of each box. The first holds everything. */
  readonly boxes: Float64Array;
  /** Two numbers a box. A leaf has its first triangle and their count; any other, the first of its two boxes and 0. */
  readonly links: Uint32Array;
  /** Nine coordinates a triangle, in the order of the leaves. */
  readonly points: Float64Array;
  /** The number that each of those triangles had when it was given. */
  readonly triangles: Uint32Array;
}

const LEAF = 4;
/** Boxes are split at the median, so no walk goes deeper. */
export const DEEPEST = 64;

/**
 * A triangle that repeats a corner stands for a segment or a point: it can be closest, but no ray hits it. With two
 * `axes`, boxes are never split in Z, which suits searches from above.
 */
export function hierarchyOf(positions: Float64Array, corners: Uint32Array, axes: 2 | 3 = 3): Hierarchy {
  const triangles = new Uint32Array(corners.length / 3);
  const centres = new Float64Array(corners.length);
  for (let at = 0; at < corners.length; at += 3) {
    triangles[at / 3] = at / 3;
    for (let axis = 0; axis < axes; axis++)
      centres[at + axis] =
        positions[3 * corners[at] + axis] +
        positions[3 * corners[at + 1] + axis] +
        positions[3 * corners[at + 2] + axis];
  }
  // Every leaf but a lone one has two triangles or more.
  const links = new Uint32Array(2 * Math.max(1, triangles.length));
  let count = 1;
  const split = (box: number, start: number, end: number): void => {
    links[2 * box] = end - start <= LEAF ? start : count;
    links[2 * box + 1] = end - start <= LEAF ? end - start : 0;
    if (end - start <= LEAF) return;
    const first = count;
    const middle = (start + end) >> 1;
    count += 2;
    partition(triangles, start, middle, end, centres);
    split(first, start, middle);
    split(first + 1, middle, end);
  };
  split(0, 0, triangles.length);
  const points = pointsOf(positions, corners, triangles);
  const used = links.slice(0, triangles.length > 0 ? 2 * count : 0);
  return { boxes: boxesOf(used, points), links: used, points, triangles };
}

function pointsOf(positions: Float64Array, corners: Uint32Array, triangles: Uint32Array): Float64Array {
  const points = resultArray(Float64Array, 9 * triangles.length);
  for (let place = 0, at = 0; place < triangles.length; place++) {
    for (let corner = 3 * triangles[place], end = corner + 3; corner < end; corner++) {
      for (let axis = 0; axis < 3; axis++) points[at++] = positions[3 * corners[corner] + axis];
    }
  }
  return points;
}

/** A few of the triangles tell it well enough. */
function widestAxis(triangles: Uint32Array, start: number, end: number, centres: Float64Array): number {
  let widest = 0;
  for (let axis = 0, most = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = start; at < end; at += 1 + ((end - start) >> 5)) {
      low = Math.min(low, centres[3 * triangles[at] + axis]);
      high = Math.max(high, centres[3 * triangles[at] + axis]);
    }
    if (high - low > most) widest = axis;
    most = Math.max(most, high - low);
  }
  return widest;
}

/** Hoare's selection: brings the triangles that lie first along their widest axis before `middle`. */
function partition(
  triangles: Uint32Array,
  start: number,
  middle: number,
  end: number,
  centres: Float64Array,
): void {
  const axis = widestAxis(triangles, start, end, centres);
  for (let low = start, high = end - 1; low < high;) {
    const pivot = centres[3 * triangles[middle] + axis];
    let left = low;
    let right = high;
    while (left <= right) {
      while (centres[3 * triangles[left] + axis] < pivot) left++;
      while (centres[3 * triangles[right] + axis] > pivot) right--;
      if (left > right) break;
      const moved = triangles[left];
      triangles[left++] = triangles[right];
      triangles[right--] = moved;
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
}

function boxesOf(links: Uint32Array, points: Float64Array): Float64Array {
  const boxes = new Float64Array(3 * links.length);
  for (let box = links.length / 2 - 1; box >= 0; box--) {
    const first = links[2 * box];
    const count = links[2 * box + 1];
    // Two boxes in a row read as four points.
    const held = count ? points : boxes;
    const end = count ? 9 * (first + count) : 6 * first + 12;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = (count ? 9 : 6) * first + axis; at < end; at += 3) {
        if (held[at] < low) low = held[at];
        if (held[at] > high) high = held[at];
      }
      boxes[6 * box + axis] = low;
      boxes[6 * box + 3 + axis] = high;
    }
  }
  return boxes;
}
