import { outlinesOf, type Curves } from '../curves/curves.ts';
import type { Region } from '../region/region.ts';
import { largestCircle } from './axis.ts';
import { offsetVoronoi } from './offset.ts';
import type { Voronoi } from './voronoi.ts';

export interface Spacing {
  /** How far in the first contour is; outside if negative. */
  readonly first: number;
  readonly stepover: number;
  /** At most this many. Without it, they go on until nothing is left. */
  readonly count?: number;
  readonly tolerance: number;
}

const MOST_CONTOURS = 10_000;

/** Offsets a stepover apart, from the outermost inwards. */
function parallelContours(diagram: Voronoi, { first, stepover, count, tolerance }: Spacing): Region[] {
  const { radius } = largestCircle(diagram);
  const total = Math.min(count ?? Infinity, Math.ceil((radius - first) / stepover));
  if (!(total <= MOST_CONTOURS))
    throw new Error(`A spacing of ${stepover} mm gives ${total} contours; the limit is ${MOST_CONTOURS}.`);
  return Array.from({ length: Math.max(0, total) }, (_, step) =>
    offsetVoronoi(diagram, -(first + step * stepover), tolerance),
  ).filter(({ points }) => points.length > 0);
}

export function contourCurves(diagram: Voronoi, spacing: Spacing): Curves {
  return outlinesOf(parallelContours(diagram, spacing).map((region) => ({ region, z: 0 })));
}
