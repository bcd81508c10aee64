import type { Box } from '../../geometry/math/space.ts';
import { directionOf, length } from '../../geometry/math/trig.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { onGrid } from './machine.ts';
import { sectionAt } from './moves.ts';

export interface Arc {
  /** The point that it ends at. */
  readonly last: number;
  /** From its start to its centre, as written. */
  readonly i: number;
  readonly j: number;
  readonly isClockwise: boolean;
}

export interface ArcRules {
  /** How far an arc may stray from the moves that it stands for, in mm. */
  readonly tolerance: number;
  readonly reach: Box;
  /** Whether an arc may rise or fall evenly on its way. */
  readonly allowsHelix?: boolean;
  /** Whether the moves that end at two points may be one. */
  isAlike(a: number, b: number): boolean;
}

const [FEWEST_MOVES, MOST_MOVES] = [3, 128];
/** Ends that firmware cannot tell apart would make a full circle. */
const SHORTEST_CHORD = 0.5;
/** Firmware works in single precision, and a flatter arc saves nothing. */
const LARGEST_RADIUS = 500;
/** An arc lays an even bead, so the moves' sections may differ only by this share. */
const EVENNESS = 0.02;

export function beadArcs(moves: Toolpath, reach: Box): ArcRules {
  const isAlike = (a: number, b: number) =>
    moves.speeds[a] === moves.speeds[b] &&
    Math.abs(sectionAt(moves, b) / sectionAt(moves, a) - 1) <= EVENNESS;
  return { tolerance: 0.025, reach, isAlike };
}

/** The arc, of half a turn at most, that replaces the most moves between two points of a path. */
export function longestArc(p: Float64Array, first: number, limit: number, rules: ArcRules): Arc | undefined {
  let best: Arc | undefined;
  for (let last = first + 1; last <= Math.min(limit, first + MOST_MOVES); last++) {
    const isLevel = p[3 * last + 2] === p[3 * first + 2];
    const isAlike = (isLevel || rules.allowsHelix) && rules.isAlike(first + 1, last);
    if (!isAlike || !isClearOfEdges(p, last, rules) || !isClearOfEdges(p, first, rules)) break;
    const chord = length(p[3 * last] - p[3 * first], p[3 * last + 1] - p[3 * first + 1]);
    if (last - first < FEWEST_MOVES || (chord < SHORTEST_CHORD && !best)) continue;
    const arc = chord < SHORTEST_CHORD ? undefined : arcThrough(p, first, last, rules.tolerance);
    if (!arc || (rules.allowsHelix && !risesEvenly(p, first, arc, rules.tolerance / 4))) break;
    best = arc;
  }
  return best;
}

/** An arc bulges beyond its chords, which must not take it out of the machine's travel. */
function isClearOfEdges(
  p: Float64Array,
  point: number,
  { reach: { min, max }, tolerance }: ArcRules,
): boolean {
  const [x, y] = [p[3 * point], p[3 * point + 1]];
  return Math.min(x - min[0], max[0] - x, y - min[1], max[1] - y) > 2 * tolerance;
}

/** The arc through the first, middle and last points, if it follows all the moves between. */
function arcThrough(p: Float64Array, first: number, last: number, tolerance: number): Arc | undefined {
  const [x, y, middle] = [p[3 * first], p[3 * first + 1], (first + last) >> 1];
  const [ax, ay, bx, by] = [p[3 * middle] - x, p[3 * middle + 1] - y, p[3 * last] - x, p[3 * last + 1] - y];
  const turn = 2 * (ax * by - ay * bx);
  const i = onGrid((by * (ax * ax + ay * ay) - ay * (bx * bx + by * by)) / turn);
  const j = onGrid((ax * (bx * bx + by * by) - bx * (ax * ax + ay * ay)) / turn);
  const radius = length(i, j);
  if (!(radius <= LARGEST_RADIUS)) return undefined;
  // Each point is taken from the centre, as is the one before it.
  let [ux, uy] = [-i, -j];
  for (let point = first + 1; point <= last; point++) {
    const vx = p[3 * point] - x - i;
    const vy = p[3 * point + 1] - y - j;
    const goesOn = turn * (ux * vy - uy * vx) > 0 && turn * (j * vx - i * vy) >= 0;
    const stray = Math.max(Math.abs(length(vx, vy) - radius), radius - length(ux + vx, uy + vy) / 2);
    if (!goesOn || stray > tolerance) return undefined;
    ux = vx;
    uy = vy;
  }
  return { last, i, j, isClockwise: turn < 0 };
}

/** Whether each point's height goes with the angle by which the arc has turned there. */
function risesEvenly(p: Float64Array, first: number, { last, i, j }: Arc, tolerance: number): boolean {
  const turnTo = (point: number): number => {
    const x = p[3 * point] - p[3 * first] - i;
    const y = p[3 * point + 1] - p[3 * first + 1] - j;
    return directionOf(-i * x - j * y, Math.abs(j * x - i * y));
  };
  const rise = p[3 * last + 2] - p[3 * first + 2];
  const slope = rise && rise / turnTo(last);
  for (let point = first + 1; point < last; point++) {
    if (Math.abs(p[3 * point + 2] - p[3 * first + 2] - (slope && slope * turnTo(point))) > tolerance)
      return false;
  }
  return true;
}
