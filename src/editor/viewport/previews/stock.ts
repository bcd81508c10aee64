import type { Stock } from '../../../cam/mill/stock.ts';
import { sizeOf } from '../../../geometry/math/space.ts';
import { flatShapes } from '../paint.ts';
import type { Shown, Stage } from '../preview.ts';

// Corners are numbered by the axes along which they are at the far side: 1 for X, 2 for Y and 4 for Z.
const EDGES = [0, 1, 1, 3, 3, 2, 2, 0, 4, 5, 5, 7, 7, 6, 6, 4, 0, 4, 1, 5, 2, 6, 3, 7];
const SIDES = ['0132', '4576', '0154', '2376', '0264', '1375'].flatMap((side) =>
  [0, 1, 2, 0, 2, 3].map((corner) => Number(side[corner])),
);

/** See-through, so that the design shows within it, and with a cross at the work zero. */
export function show({ box, zero }: Stock, stage: Stage): Shown {
  const corner = (index: number) => [0, 1, 2].map((axis) => (index & (1 << axis) ? box.max : box.min)[axis]);
  const arm = Math.max(...sizeOf(box)) / 12;
  const arms = [0, 1, 2].flatMap((axis) => [-arm, arm].flatMap((step) => zero.with(axis, zero[axis] + step)));
  const sides = flatShapes(stage, 'triangles', SIDES.flatMap(corner));
  const edges = flatShapes(stage, 'lines', EDGES.flatMap(corner));
  const cross = flatShapes(stage, 'lines', arms);
  return {
    box,
    draw() {
      cross([0.9, 0.1, 0.7, 1]);
      sides([0.85, 0.62, 0.3, 0.16]);
      edges([0.72, 0.48, 0.16, 0.9]);
    },
  };
}
