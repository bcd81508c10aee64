import type { Point3 } from '../../../geometry/math/space.ts';
import { between } from '../../../geometry/math/vectors.ts';
import { simplifyLine } from '../../../geometry/region/simplify.ts';
import type { Direction } from '../clear.ts';
import { Dropper } from './drop.ts';
import { Guard, runBetween } from './guard.ts';
import { Level } from './levels.ts';
import {
  linesOf,
  linesWithin,
  packed,
  runOf,
  stretchesOf,
  unpacked,
  withShortMoves,
  type Pass,
} from './passes.ts';
import { entersStock } from './site.ts';
import type { Job } from './survey.ts';

export interface WaterlineJob extends Job {
  /** What rises by less than this for each mm is left out. */
  readonly gradient: number;
  readonly direction: Direction;
}

/** In diameters: a shorter gap in a pass is quicker to cut through than to skip. */
const SHORTEST_GAP = 4;

/** The passes round the model at one height. */
export function waterlinesAt({ z, rank }: { z: number; rank: number }, job: WaterlineJob): Pass[] {
  const { site, direction } = job;
  const guard = new Guard(site);
  const isWanted = wantedBy(job);
  return new Level(job, z).outlines().flatMap((outline) => {
    const loop = Array.from({ length: outline.length / 2 + 1 }, (_, point): Point3 => {
      const at = (2 * point) % outline.length;
      return [outline[at], outline[at + 1], z];
    });
    const stretches = stretchesOf(withShortMoves(loop, site.tool.diameter / 2), isWanted);
    if (!stretches.some(({ isChosen }) => isChosen)) return [];
    if (stretches.length > 1 && stretches[0].isChosen === stretches.at(-1)!.isChosen)
      stretches[0].points.unshift(...stretches.pop()!.points.slice(0, -1));
    const wanted = linesOf(
      stretches,
      ({ isChosen, points }) => isChosen || runOf(points) < SHORTEST_GAP * site.tool.diameter,
    );
    const { boundary } = site;
    const lines = joinedRound(boundary ? wanted.flatMap((line) => linesWithin(line, boundary)) : wanted);
    return lines.map((line): Pass => {
      const plain = unpacked(simplifyLine(packed(line), 1e-6, 3));
      const points = packed(guard.line(direction === 'climb' ? plain : plain.reverse()));
      return { points, isLoop: runBetween(line[0], line.at(-1)!) === 0, rank };
    });
  });
}

/** A move is wanted if it reaches the stock, and the model rises steeply enough on its right. */
function wantedBy({ site, gradient }: WaterlineJob): (from: Point3, to: Point3) => boolean {
  const dropper = new Dropper(site.obstacles);
  const probe = Math.max(4 * site.tolerance, site.tool.diameter / 30);
  return (from, to) => {
    const [x, y, z] = between(from, to, 0.5);
    const scale = probe / (runBetween(from, to) || 1);
    return (
      entersStock(site, [x, y, z]) &&
      dropper.isBlocked(x + scale * (to[1] - from[1]), y - scale * (to[0] - from[0]), z + gradient * probe)
    );
  };
}

/** Of the lines that are left of one loop, the last may lead into the first. */
function joinedRound(lines: Point3[][]): Point3[][] {
  if (lines.length < 2 || runBetween(lines.at(-1)!.at(-1)!, lines[0][0]) > 0) return lines;
  return [[...lines.at(-1)!, ...lines[0].slice(1)], ...lines.slice(1, -1)];
}
