import { sinCos } from '../math/trig.ts';
import { fieldOf, inWasm, numbersAt, putNumbers, putPaths, takeLines } from '../wasm.ts';
import { isEmpty, type Region } from './region.ts';

/** Straight lines at an angle from the X axis, one of them through the origin. */
export interface ParallelLines {
  readonly angle: number;
  readonly spacing: number;
}

/** Lines that run side by side over the whole plane and never cross. */
export interface BentLines {
  /** The direction in which they all advance. */
  readonly angle: number;
  /** Whole on the lines, and rising steadily from each to the next. */
  across(x: number, y: number): number;
  /** Adds the corners of one line between two distances in that direction, in their order. */
  addCorners(points: number[], line: number, from: number, to: number): void;
}

export function parallelLines(angle: number, spacing: number): ParallelLines {
  return { angle, spacing };
}

/**
 * Fills a region with lines, as x, y polylines. Neighbours are joined into zigzags along the boundary, where that
 * takes no more than `longestLink`. For lines that bend, the region's sides must be short.
 */
export function hatch(region: Region, lines: ParallelLines | BentLines, longestLink: number): Float64Array[] {
  if (isEmpty(region)) return [];
  const [sin, cos] = sinCos(lines.angle);
  return inWasm((code) => {
    const loops = putPaths(region);
    const levels =
      'spacing' in lines
        ? code.levelsAcross(loops, sin, cos, lines.spacing)
        : putNumbers(levelsOf(region, lines));
    const made = code.hatch(loops, levels, sin, cos, longestLink);
    const zigzags = takeLines(fieldOf(made, 0));
    return 'spacing' in lines ? zigzags : bend(zigzags, numbersAt(fieldOf(made, 1)), lines);
  });
}

function levelsOf({ points }: Region, lines: BentLines): Float64Array {
  return new Float64Array(points.length / 2).map((_, at) => lines.across(points[2 * at], points[2 * at + 1]));
}

/** `reachedBy` has, for each point of each zigzag in turn, the line that leads to it. On the boundary it is no number. */
function bend(zigzags: readonly Float64Array[], reachedBy: Float64Array, lines: BentLines): Float64Array[] {
  const [sin, cos] = sinCos(lines.angle);
  let point = 0;
  return zigzags.map((zigzag) => {
    const along = (at: number): number => zigzag[at] * cos + zigzag[at + 1] * sin;
    const points: number[] = [];
    for (let at = 0; at < zigzag.length; at += 2, point++) {
      if (!Number.isNaN(reachedBy[point]))
        lines.addCorners(points, reachedBy[point], along(at - 2), along(at));
      points.push(zigzag[at], zigzag[at + 1]);
    }
    return new Float64Array(points);
  });
}
