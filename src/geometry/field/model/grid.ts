import { overLimit } from '../../limits.ts';
import { centerOf, eachAxis, sizeOf, type Box, type Point3 } from '../../math/space.ts';
import type { Samples } from '../samples.ts';

export type Grid = Pick<Samples, 'counts' | 'origin' | 'spacing'>;

export interface Sampling {
  /** Along the shape's longest side. */
  readonly cells?: number;
  /** How far beyond the shape's box distances are measured. Further out they are too large. */
  readonly margin?: number;
}

/** As a share of the longest side. */
const USUAL_MARGIN = 0.1;
const MOST_SAMPLES = 100_000_000;

/** A margin that is large beside the shape makes the cells larger, so that it cannot make the table huge. */
export function gridAround(box: Box, cells: number, margin = 0, axes: 2 | 3 = 3): Grid {
  const size = sizeOf(box);
  const longest = Math.max(...size);
  if (!(longest > 0)) throw new Error('The shape is empty, so it cannot be made a field.');
  const spacing = Math.max(longest, 2 * margin) / cells;
  const border = Math.max(margin, USUAL_MARGIN * longest) + 2 * spacing;
  const counts = eachAxis((axis) => (axis < axes ? Math.ceil((size[axis] + 2 * border) / spacing) + 1 : 1));
  if (nodeCount(counts) > MOST_SAMPLES) throw overLimit(MOST_SAMPLES, 'samples', 'Use fewer cells.');
  const origin = eachAxis((axis) => centerOf(box)[axis] - ((counts[axis] - 1) * spacing) / 2);
  return { counts, origin, spacing };
}

export function nodeCount(counts: Point3): number {
  return counts[0] * counts[1] * counts[2];
}

export function stridesOf(counts: Point3): Point3 {
  return [1, counts[0], counts[0] * counts[1]];
}
