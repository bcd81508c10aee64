import { NumberList } from '../../geometry/math/lists.ts';
import type { Machine } from './machine.ts';

export type MotionLimits = Pick<Machine, 'maxSpeed' | 'maxAcceleration' | 'jerk'>;

/**
 * Estimates time as firmware plans it. Each move speeds up, cruises and slows down; the speed through a corner
 * is the most at which no axis has to jump by more than its jerk.
 */
export class MotionClock {
  /** May be replaced between moves, as a program changes them. */
  limits: MotionLimits;
  /** For each move: its length, its speed, its acceleration, and the most that it may start with. */
  readonly #moves: NumberList<Float64Array>;
  /** The last move's direction along X, Y, Z and E, and its speed. */
  readonly #heading = new Float64Array(5);

  constructor(limits: MotionLimits, expectedMoves = 256) {
    this.limits = limits;
    this.#moves = new NumberList(Float64Array, 4 * expectedMoves);
  }

  /** Moves added so far. */
  get count(): number {
    return this.#moves.length / 4;
  }

  /** A move of the filament alone is as long as `de`. */
  move(dx: number, dy: number, dz: number, de: number, speed: number, acceleration: number): void {
    const distance = Math.sqrt(dx * dx + dy * dy + dz * dz) || Math.abs(de);
    if (distance === 0) return;
    const { maxSpeed, maxAcceleration, jerk } = this.limits;
    const heading = this.#heading;
    const x = dx / distance;
    const y = dy / distance;
    const z = dz / distance;
    const e = de / distance;
    const xy = Math.max(Math.abs(x), Math.abs(y));
    const cruise = Math.min(speed, maxSpeed.xy / xy, maxSpeed.z / Math.abs(z), maxSpeed.e / Math.abs(e));
    const turnXy = Math.max(Math.abs(x - heading[0]), Math.abs(y - heading[1]));
    const corner = Math.min(
      jerk.xy / turnXy,
      jerk.z / Math.abs(z - heading[2]),
      jerk.e / Math.abs(e - heading[3]),
    );
    const moves = this.#moves;
    if (moves.length === moves.data.length) moves.reserve(4);
    const { data } = moves;
    const at = (moves.length += 4) - 4;
    data[at] = distance;
    data[at + 1] = cruise;
    data[at + 2] = Math.min(
      acceleration,
      maxAcceleration.xy / xy,
      maxAcceleration.z / Math.abs(z),
      maxAcceleration.e / Math.abs(e),
    );
    data[at + 3] = Math.min(cruise, heading[4], corner);
    heading[0] = x;
    heading[1] = y;
    heading[2] = z;
    heading[3] = e;
    heading[4] = cruise;
  }

  /** Seconds from the start: 0, and then at the end of each move. */
  finish(): Float64Array {
    const { count } = this;
    const { data } = this.#moves;
    // First the squares of the speeds from which each move can still brake for those after it.
    const times = new Float64Array(count + 1);
    for (let move = count - 1, at = 4 * move; move >= 0; move--, at -= 4)
      times[move] = Math.min(data[at + 3] * data[at + 3], times[move + 1] + 2 * data[at + 2] * data[at]);
    addUp(data, times);
    return times;
  }
}

/** Replaces those squares by the times. */
function addUp(moves: Float64Array, times: Float64Array): void {
  let entry = times[0];
  times[0] = 0;
  for (let move = 1, at = 0; move < times.length; move++, at += 4) {
    const distance = moves[at];
    const acceleration = moves[at + 2];
    const exit = Math.min(times[move], entry + 2 * acceleration * distance);
    const ends = (entry + exit) / 2;
    const peak = Math.min(moves[at + 1], Math.sqrt(acceleration * distance + ends));
    const ramps = (peak * peak - ends) / acceleration;
    const ramping = (2 * peak - Math.sqrt(entry) - Math.sqrt(exit)) / acceleration;
    times[move] = times[move - 1] + ramping + (distance - ramps) / peak;
    entry = exit;
  }
}
