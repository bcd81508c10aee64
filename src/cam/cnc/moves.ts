import { MotionClock, type MotionLimits } from '../machine/clock.ts';
import { figuresByRole, type Stats } from '../machine/stats.ts';
import { moveLength, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';

// What mills and lasers have in common once their moves are settled.

/** A cut has no bead. Previews draw it this wide and high, in mm. */
export const DRAWN_WIDTH = 0.3;

/** What Emit makes of a toolpath for a mill or a laser. */
export interface CutProgram {
  readonly bytes: Uint8Array;
  /** Of the file's name. */
  readonly ending: string;
  /** The offset at which lines that start with `; ` may be put in, if the format has such comments. */
  readonly commentsAt?: number;
  /** What the machine will do, in its own coordinates: travel included, final speeds, and line numbers. */
  readonly moves: Toolpath;
  readonly stats: Stats;
  /** What the user has to do or have at the machine. Each is a sentence, and then perhaps more lines. */
  readonly instructions: string[];
}

export interface Drives {
  readonly maxSpeed: { readonly xy: number; readonly z: number };
  readonly acceleration: number;
}

/** About what GRBL's usual junction deviation allows at a right angle, in mm/s. */
const JERK = 4;

/** The time of unbroken moves and the `waits` among them, in seconds, and the length and time of each role. */
export function statsOfCuts(moves: Toolpath, { maxSpeed, acceleration }: Drives, waits = 0): Stats {
  const all = (value: number) => ({ xy: value, z: value, e: Infinity });
  const limits: MotionLimits = {
    maxSpeed: { ...maxSpeed, e: Infinity },
    maxAcceleration: all(acceleration),
    jerk: all(JERK),
  };
  const { positions: p, pathStarts, speeds } = moves;
  const clock = new MotionClock(limits);
  const spans = [];
  for (let path = 0; path < pathCount(moves); path++) {
    const span = { role: roleOf(moves, path), length: 0, first: clock.count, last: 0 };
    for (let point = pathStarts[path] + 1, at = 3 * point; point < pathStarts[path + 1]; point++, at += 3) {
      clock.move(p[at] - p[at - 3], p[at + 1] - p[at - 2], p[at + 2] - p[at - 1], 0, speeds[point], Infinity);
      span.length += moveLength(p, point);
    }
    spans.push({ ...span, last: clock.count });
  }
  const times = clock.finish();
  const sums = new Map<string, { length: number; seconds: number }>();
  for (const { role, length, first, last } of spans) {
    const sum = sums.get(role) ?? { length: 0, seconds: 0 };
    sums.set(role, { length: sum.length + length, seconds: sum.seconds + times[last] - times[first] });
  }
  const figures = { time: Math.round(times.at(-1)! + waits), roles: figuresByRole(sums) };
  return { kind: 'report', figures, units: { time: 's', length: 'mm' } };
}
