import { checkCoordinates, checkLimit } from '../limits.ts';
import { eachAxis, rotation, translation, type Affine, type Point3 } from './space.ts';

export interface Pattern {
  readonly pattern: 'grid' | 'ring';
  readonly counts: Point3;
  readonly spacing: Point3;
  readonly copies: number;
  readonly angle: number;
}

const MOST_COPIES = 10_000;

/** Where each copy goes. The first stays in place. */
export function placesOf({ pattern, counts, spacing, copies, angle }: Pattern): Affine[] {
  const total = pattern === 'ring' ? copies : counts[0] * counts[1] * counts[2];
  checkLimit(total, MOST_COPIES, 'copies');
  if (pattern === 'grid') checkCoordinates(eachAxis((axis) => (counts[axis] - 1) * spacing[axis]));
  // On a full turn, a copy at the end would lie on the first.
  const turn = angle / (Math.abs(angle) === 360 ? copies : Math.max(1, copies - 1));
  const strides = [1, counts[0], counts[0] * counts[1]];
  return Array.from({ length: total }, (_, copy) =>
    pattern === 'ring'
      ? rotation([0, 0, copy * turn])
      : translation(eachAxis((axis) => (Math.floor(copy / strides[axis]) % counts[axis]) * spacing[axis])),
  );
}
