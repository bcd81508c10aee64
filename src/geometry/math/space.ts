import { resultArray } from './lists.ts';
import { sinCos } from './trig.ts';

export type Point3 = readonly [number, number, number];

export interface Box {
  readonly min: Point3;
  readonly max: Point3;
}

/** Three rows of four: x′ = m[0]·x + m[1]·y + m[2]·z + m[3], and so on. */
export type Affine = readonly number[];

export const IDENTITY: Affine = scaling([1, 1, 1]);

/** The box around points of `stride` coordinates each. Plane points have z = 0. */
export function boxOf(coordinates: Float64Array, stride: 2 | 3 = 3): Box {
  const min: [number, number, number] = [0, 0, 0];
  const max: [number, number, number] = [0, 0, 0];
  for (let axis = 0; axis < stride && coordinates.length > 0; axis++)
    [min[axis], max[axis]] = rangeOf(coordinates, axis, stride);
  return { min, max };
}

/** The least and the greatest coordinate along one axis. */
export function rangeOf(coordinates: Float64Array, axis: number, stride: 2 | 3 = 3): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let at = axis; at < coordinates.length; at += stride) {
    if (coordinates[at] < low) low = coordinates[at];
    if (coordinates[at] > high) high = coordinates[at];
  }
  return [low, high];
}

export function eachAxis(value: (axis: number) => number): Point3 {
  return [value(0), value(1), value(2)];
}

export function sizeOf({ min, max }: Box): Point3 {
  return eachAxis((axis) => max[axis] - min[axis]);
}

export function centerOf({ min, max }: Box): Point3 {
  return eachAxis((axis) => (min[axis] + max[axis]) / 2);
}

export function translation([x, y, z]: Point3): Affine {
  return [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z];
}

export function scaling([x, y, z]: Point3): Affine {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0];
}

/** Turns about X, then Y, then Z, in degrees, counter-clockwise seen from each axis's positive end. */
export function rotation(angles: Point3): Affine {
  const [[sx, cx], [sy, cy], [sz, cz]] = angles.map((angle) => sinCos(angle));
  return inTurn(
    [1, 0, 0, 0, 0, cx, -sx, 0, 0, sx, cx, 0],
    [cy, 0, sy, 0, 0, 1, 0, 0, -sy, 0, cy, 0],
    [cz, -sz, 0, 0, sz, cz, 0, 0, 0, 0, 1, 0],
  );
}

/** The map that applies the given ones from first to last. */
export function inTurn(...maps: Affine[]): Affine {
  return maps.reduce((first, next) =>
    first.map((_, cell) => {
      const [row, column] = [cell - (cell % 4), cell % 4];
      const sum = next[row] * first[column] + next[row + 1] * first[column + 4];
      return sum + next[row + 2] * first[column + 8] + (column === 3 ? next[row + 3] : 0);
    }),
  );
}

export function determinant(m: Affine): number {
  return (
    m[0] * (m[5] * m[10] - m[6] * m[9]) -
    m[1] * (m[4] * m[10] - m[6] * m[8]) +
    m[2] * (m[4] * m[9] - m[5] * m[8])
  );
}

export function inverse(m: Affine): Affine {
  const cell = (row: number, column: number) => m[4 * (row % 3) + (column % 3)];
  const scale = determinant(m);
  return [0, 1, 2].flatMap((row) => {
    const [x, y, z] = eachAxis(
      (column) =>
        (cell(column + 1, row + 1) * cell(column + 2, row + 2) -
          cell(column + 1, row + 2) * cell(column + 2, row + 1)) /
        scale,
    );
    return [x, y, z, 0 - (x * m[3] + y * m[7] + z * m[11])];
  });
}

export function mapPoints(points: Float64Array, m: Affine): Float64Array {
  const mapped = resultArray(Float64Array, points.length);
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    mapped[at] = m[0] * x + m[1] * y + m[2] * z + m[3];
    mapped[at + 1] = m[4] * x + m[5] * y + m[6] * z + m[7];
    mapped[at + 2] = m[8] * x + m[9] * y + m[10] * z + m[11];
  }
  return mapped;
}

/** The box with its lower (−1) or upper (1) side along an axis put somewhere else. */
export function withSide(box: Box, axis: number, sign: number, at: number): Box {
  const side = sign < 0 ? 'min' : 'max';
  return { ...box, [side]: eachAxis((each) => (each === axis ? at : box[side][each])) };
}

export function unitedBox(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => ({
    min: eachAxis((axis) => Math.min(a.min[axis], b.min[axis])),
    max: eachAxis((axis) => Math.max(a.max[axis], b.max[axis])),
  }));
}

/** Inside out if they have nothing in common. */
export function commonBox(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => ({
    min: eachAxis((axis) => Math.max(a.min[axis], b.min[axis])),
    max: eachAxis((axis) => Math.min(a.max[axis], b.max[axis])),
  }));
}
