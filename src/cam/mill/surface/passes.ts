import type { Point3 } from '../../../geometry/math/space.ts';
import { between } from '../../../geometry/math/vectors.ts';
import { loopsOf, regionContains, type Region } from '../../../geometry/region/region.ts';
import { runBetween } from './guard.ts';

/** One stretch of finishing. */
export interface Pass {
  /** x, y, z of each point. A loop repeats its first. */
  readonly points: Float64Array;
  readonly isLoop: boolean;
  /** The number of its level or line. */
  readonly rank: number;
}

export function packed(points: readonly Point3[]): Float64Array {
  const flat = new Float64Array(3 * points.length);
  points.forEach((point, index) => flat.set(point, 3 * index));
  return flat;
}

export function unpacked(flat: Float64Array): Point3[] {
  return Array.from({ length: flat.length / 3 }, (_, at) => [
    flat[3 * at],
    flat[3 * at + 1],
    flat[3 * at + 2],
  ]);
}

export function runOf(points: readonly Point3[]): number {
  return points.reduce((sum, point, at) => (at > 0 ? sum + runBetween(points[at - 1], point) : 0), 0);
}

export interface Stretch {
  readonly points: Point3[];
  readonly isChosen: boolean;
}

/** Divides a line wherever the answer changes from one move to the next. */
export function stretchesOf(
  line: readonly Point3[],
  choose: (from: Point3, to: Point3) => boolean,
): Stretch[] {
  const stretches: Stretch[] = [];
  for (let at = 1; at < line.length; at++) {
    const isChosen = choose(line[at - 1], line[at]);
    if (isChosen !== stretches.at(-1)?.isChosen) stretches.push({ points: [line[at - 1]], isChosen });
    stretches.at(-1)!.points.push(line[at]);
  }
  return stretches;
}

/** Joins neighbours that are both kept, and leaves out the rest. */
export function linesOf(
  stretches: readonly Stretch[],
  keep: (stretch: Stretch, index: number) => boolean = ({ isChosen }) => isChosen,
): Point3[][] {
  const lines: Point3[][] = [];
  let isOpen = false;
  stretches.forEach((stretch, index) => {
    const isKept = keep(stretch, index);
    if (isKept && !isOpen) lines.push([stretch.points[0]]);
    if (isKept) for (const point of stretch.points.slice(1)) lines.at(-1)!.push(point);
    isOpen = isKept;
  });
  return lines;
}

/** The parts of a line that lie over a region. */
export function linesWithin(line: readonly Point3[], region: Region): Point3[][] {
  const loops = loopsOf(region);
  const divided = line.flatMap((to, at) =>
    at === 0
      ? [to]
      : [...crossings(line[at - 1], to, loops).map((share) => between(line[at - 1], to, share)), to],
  );
  return linesOf(
    stretchesOf(divided, (a, b) => regionContains(region, (a[0] + b[0]) / 2, (a[1] + b[1]) / 2)),
  );
}

/** The shares of a move at which it crosses the loops, in order. */
export function crossings([x, y]: Point3, to: Point3, loops: readonly Float64Array[]): number[] {
  const [dx, dy] = [to[0] - x, to[1] - y];
  const shares = [];
  for (const loop of loops) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const before = dx * (loop[a + 1] - y) - dy * (loop[a] - x);
      const after = dx * (loop[b + 1] - y) - dy * (loop[b] - x);
      if (before > 0 === after > 0) continue;
      const along = before / (before - after);
      const atX = loop[a] + along * (loop[b] - loop[a]) - x;
      const atY = loop[a + 1] + along * (loop[b + 1] - loop[a + 1]) - y;
      const share = (atX * dx + atY * dy) / (dx * dx + dy * dy);
      if (share > 0 && share < 1) shares.push(share);
    }
  }
  return shares.sort((a, b) => a - b);
}

/** The same line with points added, so that no move is longer than `longest` from above. */
export function withShortMoves(line: readonly Point3[], longest: number): Point3[] {
  const points = [line[0]];
  for (let at = 1; at < line.length; at++) {
    const pieces = Math.ceil(runBetween(line[at - 1], line[at]) / longest);
    for (let piece = 1; piece < pieces; piece++) points.push(between(line[at - 1], line[at], piece / pieces));
    points.push(line[at]);
  }
  return points;
}
