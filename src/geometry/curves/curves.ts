import { concat, NumberList } from '../math/lists.ts';
import { length } from '../math/trig.ts';
import { loopsOf, type Region } from '../region/region.ts';

/** Polylines in space. A closed one repeats its first point. */
export interface Curves {
  readonly kind: 'curves';
  /** x, y, z of each point, curve after curve. */
  readonly points: Float64Array;
  /** The point at which each curve starts, and then their total. */
  readonly curveStarts: Uint32Array;
  /** One for each curve, if they come from a drawing. */
  readonly tags?: readonly CurveTag[];
}

/** What a drawing sorts its curves by, such as into those to cut and those to engrave. */
export interface CurveTag {
  /** Empty if the curve is on none. */
  readonly layer: string;
  /** As #rrggbb, in lower case. */
  readonly color: string;
}

export function curvesOf(lines: readonly Float64Array[]): Curves {
  const curveStarts = new Uint32Array(lines.length + 1);
  lines.forEach((line, index) => (curveStarts[index + 1] = curveStarts[index] + line.length / 3));
  return { kind: 'curves', points: concat(Float64Array, lines), curveStarts };
}

/** Views into the curves' points. */
export function linesOf({ points, curveStarts }: Curves): Float64Array[] {
  return Array.from(curveStarts.subarray(1), (end, curve) =>
    points.subarray(3 * curveStarts[curve], 3 * end),
  );
}

export function isClosedLine(line: Float64Array): boolean {
  return line.length > 9 && [0, 1, 2].every((axis) => line[axis] === line.at(axis - 3));
}

const WIDEST_OPENING = 0.25;

/** Outlines that were widened for a laser's kerf often end a hair from where they start. */
export function isNearlyClosed(line: Float64Array): boolean {
  const opening = length(line[0] - line.at(-3)!, line[1] - line.at(-2)!);
  return opening <= Math.min(WIDEST_OPENING, lineLength(line) / 50);
}

/** A line seen from above, as the x, y pairs of a region's loop. */
export function loopOf(line: Float64Array): Float64Array {
  const count = line.length / 3 - (isClosedLine(line) ? 1 : 0);
  return new Float64Array(2 * count).map((_, at) => line[at + (at >> 1)]);
}

export function lineLength(line: Float64Array): number {
  let sum = 0;
  for (let at = 3; at < line.length; at += 3)
    sum += length(line[at] - line[at - 3], line[at + 1] - line[at - 2], line[at + 2] - line[at - 1]);
  return sum;
}

/** The boundaries of regions, each at its height. */
export function outlinesOf(levels: readonly { region: Region; z: number }[]): Curves {
  const points = new NumberList(Float64Array);
  const curveStarts = [0];
  for (const { region, z } of levels) {
    for (const loop of loopsOf(region)) {
      for (let at = 0; at < loop.length; at += 2) points.push3(loop[at], loop[at + 1], z);
      points.push3(loop[0], loop[1], z);
      curveStarts.push(points.length / 3);
    }
  }
  return { kind: 'curves', points: points.toArray(), curveStarts: new Uint32Array(curveStarts) };
}
