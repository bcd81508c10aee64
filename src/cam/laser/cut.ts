import { isClosedLine, linesOf, outlinesOf, type Curves } from '../../geometry/curves/curves.ts';
import { joinLines } from '../../geometry/curves/join.ts';
import type { Region } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { DRAWN_WIDTH } from '../cnc/moves.ts';
import { innerFirst } from '../order/inner-first.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { Burns } from './burns.ts';
import { compensate, GAP, type KerfSettings } from './kerf.ts';
import { cutAlong } from './merge.ts';

export interface CutSettings extends KerfSettings {
  readonly job: 'cut' | 'score';
  readonly power: number;
  readonly speed: number;
  readonly passes: number;
  readonly name: string;
}

/** `picked` says which of the curves to follow; without it, all. */
export function cutShape(
  shape: Region | Curves,
  picked: readonly boolean[] | undefined,
  settings: CutSettings,
  work: Work,
): Toolpath {
  const { job, kerf, power, speed, passes, name } = settings;
  const [drawn, others] =
    shape.kind === 'region' ? [linesOf(outlinesOf([{ region: shape, z: 0 }])), []] : parted(shape, picked);
  const lines = job === 'cut' && kerf > 0 ? compensate(drawn, others, settings, work) : drawn;
  if (lines.length === 0) work.warn('There is nothing to cut: the shape is empty.');
  const cuts = lines.map((line) => cutAlong(repeated(line, passes)));
  const burns = new Burns(DRAWN_WIDTH);
  for (const { points } of innerFirst(cuts, [0, 0])) {
    burns.start(job === 'cut' ? 'profile' : 'engrave', points[0], points[1], speed);
    for (let at = 3; at < points.length; at += 3) burns.to(points[at], points[at + 1], speed, power);
  }
  return burns.finish(name);
}

/** The picked lines and the rest, seen from above. A loop may be made of pieces from several layers. */
function parted(curves: Curves, picked: readonly boolean[] | undefined): Float64Array[][] {
  const lines = linesOf({ ...curves, points: curves.points.map((value, at) => (at % 3 === 2 ? 0 : value)) });
  const some = (isWanted: boolean) =>
    lines.filter((line, index) => line.length > 3 && (picked?.[index] ?? true) === isWanted);
  return [joinLines(some(true), GAP), joinLines(some(false), GAP)];
}

/** Round and round a loop, or to and fro along a line. All passes are made before a part around it comes free. */
function repeated(line: Float64Array, passes: number): Float64Array {
  const moves = line.length / 3 - 1;
  const points = new Float64Array(3 * (passes * moves + 1));
  const isLoop = isClosedLine(line);
  for (let point = 0; point <= passes * moves; point++) {
    const isBack = !isLoop && Math.floor(point / moves) % 2 === 1;
    const from = isBack ? moves - (point % moves) : point % moves;
    points.set(line.subarray(3 * from, 3 * from + 3), 3 * point);
  }
  return points;
}
