import type { Point3 } from '../../../geometry/math/space.ts';
import { length, sinCos } from '../../../geometry/math/trig.ts';
import { between } from '../../../geometry/math/vectors.ts';
import { simplifyLine } from '../../../geometry/region/simplify.ts';
import { Dropper } from './drop.ts';
import { Guard, runBetween } from './guard.ts';
import { linesOf, linesWithin, packed, stretchesOf, unpacked, withShortMoves, type Pass } from './passes.ts';
import { entersStock, type Site } from './site.ts';
import { cellAt, type Job } from './survey.ts';

export interface RasterJob extends Job {
  /** If given, what rises by more than this for each mm has been finished by waterlines. */
  readonly gradient?: number;
}

/** A line from one side of the area to the other. The next lies on its right, so it climbs. */
export interface Line {
  readonly ends: readonly [Point3, Point3];
  readonly rank: number;
}

const MOST_LINES = 100_000;

/** Lines that are `stepover` apart, and lie evenly on the area. */
export function rasterLines({ area: { points } }: Site, angle: number, stepover: number): Line[] {
  const [sin, cos] = sinCos(angle);
  const rangeOf = (x: number, y: number) => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = 0; at < points.length; at += 2) {
      low = Math.min(low, points[at] * x + points[at + 1] * y);
      high = Math.max(high, points[at] * x + points[at + 1] * y);
    }
    return [low, high];
  };
  const [[start, end], [near, far]] = [rangeOf(cos, sin), rangeOf(-sin, cos)];
  const count = Math.ceil((far - near) / stepover);
  if (count > MOST_LINES) throw new Error(`That stepover makes ${count} lines; the limit is ${MOST_LINES}.`);
  return Array.from({ length: count }, (_, rank) => {
    const across = (near + far) / 2 + (rank - (count - 1) / 2) * stepover;
    const at = (along: number): Point3 => [along * cos - across * sin, along * sin + across * cos, 0];
    return { ends: [at(end + 1), at(start - 1)], rank };
  });
}

/** The passes along one line. */
export function rasterAlong({ ends, rank }: Line, job: RasterJob): Pass[] {
  const { site, survey, gradient } = job;
  const [dropper, guard] = [new Dropper(site.obstacles), new Guard(site)];
  let lines = linesWithin(ends, site.area).map((line) => withShortMoves(line, survey.spacing));
  if (gradient !== undefined) {
    const isShallow = (a: Point3, b: Point3) => hasShallowCorner(job, between(a, b, 0.5), gradient);
    lines = lines.flatMap((line) => linesOf(stretchesOf(line, isShallow)));
  }
  lines = lines.map((line) => drape(line, dropper, site));
  if (gradient !== undefined) lines = lines.flatMap((line) => withoutWalls(line, job, gradient));
  return lines
    .flatMap((line) => withoutAir(line, site))
    .map((line) => {
      const points = packed(guard.line(unpacked(simplifyLine(packed(line), site.tolerance / 2, 3))));
      return { points, isLoop: false, rank };
    });
}

/** Lowers the tool at each point, and at more wherever the line between two strays from the model. */
function drape(line: readonly Point3[], dropper: Dropper, { floor, tolerance }: Site): Point3[] {
  const drop = ([x, y]: Point3): Point3 => [x, y, dropper.heightAt(x, y, floor)];
  const draped = [drop(line[0])];
  const reach = (to: Point3): void => {
    const from = draped[draped.length - 1];
    const run = runBetween(from, to);
    if (run > tolerance / 2) {
      const middle = drop(between(from, to, 0.5));
      const stray = (Math.abs(middle[2] - (from[2] + to[2]) / 2) * run) / length(run, to[2] - from[2]);
      if (stray > tolerance / 2) {
        reach(middle);
        return reach(to);
      }
    }
    draped.push(to);
  };
  for (const point of line.slice(1)) reach(drop(point));
  return draped;
}

/** A node's slope is the lesser of those on its two sides, so the rims and feet of walls and the beds of valleys count. */
function hasShallowCorner({ site, survey }: Job, [x, y]: Point3, gradient: number): boolean {
  const { heights, columns, spacing } = survey;
  const riseAt = (node: number, step: number): number => {
    const before = heights[node] - heights[node - step];
    const after = heights[node + step] - heights[node];
    return before * after > 0 ? Math.min(Math.abs(before), Math.abs(after)) : 0;
  };
  const cell = cellAt(survey, x, y);
  return [cell, cell + 1, cell + columns, cell + columns + 1].some(
    (node) =>
      isOnPart(site, heights[node]) && length(riseAt(node, 1), riseAt(node, columns)) <= gradient * spacing,
  );
}

/**
 * Leaves out the ways up and down walls. So too the beds of slots that are too narrow for the survey to see: nothing
 * has cut down to them, and the tool would dive into solid stock.
 */
function withoutWalls(line: readonly Point3[], { site, survey }: Job, gradient: number): Point3[][] {
  const { heights, columns } = survey;
  const radius = site.tool.diameter / 2;
  const isOpen = ([x, y, z]: Point3): boolean => {
    const cell = cellAt(survey, x, y);
    const lowest = Math.min(
      heights[cell],
      heights[cell + 1],
      heights[cell + columns],
      heights[cell + columns + 1],
    );
    return z > lowest - radius;
  };
  const isGentle = (a: Point3, b: Point3) => Math.abs(b[2] - a[2]) <= 1.5 * gradient * runBetween(a, b);
  const gentle = linesOf(stretchesOf(line, isGentle), ({ isChosen, points }) => {
    return isChosen || points.every(([, , z]) => Math.abs(z - points[0][2]) < radius);
  });
  return gentle.flatMap((part) => linesOf(stretchesOf(part, (a, b) => isOpen(a) && isOpen(b))));
}

/** Leaves out what does not enter the stock, or merely lies on the board under it. */
function withoutAir(line: readonly Point3[], site: Site): Point3[][] {
  const cuts = (point: Point3) => entersStock(site, point) && isOnPart(site, point[2]);
  return linesOf(stretchesOf(line, (from, to) => cuts(from) || cuts(to)));
}

function isOnPart({ hasBase, floor }: Site, z: number): boolean {
  return hasBase || z > floor;
}
