import { NumberList } from '../../geometry/math/lists.ts';
import type { Machine } from './machine.ts';

export type MotionLimits = Pick<Machine, 'maxSpeed' | 'maxAcceleration' | 'jerk'>;

const [X, Y, Z, E, SPEED, ACCELERATION] = [0, 1, 2, 3, 4, 5];
/** Where each kind of limit starts, for XY, Z and E. */
const [TOP_SPEEDS, TOP_ACCELERATIONS, JERKS] = [0, 3, 6];

/**
 * Estimates time as firmware plans it. Each move speeds up, cruises and slows down; the speed through a corner
 * is the most at which no axis has to jump by more than its jerk.
 */
export class MotionClock {
  /** For each move: its length, its speed, its acceleration, and the most that it may start with. */
  readonly #moves: NumberList<Float64Array>;
  /** The last move's direction along X, Y, Z and E, and its speed. */
  readonly #heading = new Float64Array(5);
  /** The move in hand. As arguments of a call too long to be inlined, its six numbers would each be allocated. */
  readonly #next = new Float64Array(6);
  /** A machine comes from another thread each time, and code that reads its fields is compiled anew for many of them. */
  readonly #limits = new Float64Array(9);

  constructor(limits: MotionLimits, expectedMoves = 256) {
    this.limit(limits);
    this.#moves = new NumberList(Float64Array, 4 * expectedMoves);
  }

  /** Moves added so far. */
  get count(): number {
    return this.#moves.length / 4;
  }

  /** For the moves that follow, as when a program changes them. */
  limit({ maxSpeed, maxAcceleration, jerk }: MotionLimits): void {
    this.#limits.set([maxSpeed, maxAcceleration, jerk].flatMap(({ xy, z, e }) => [xy, z, e]));
  }

  /** A move of the filament alone is as long as `de`. */
  move(dx: number, dy: number, dz: number, de: number, speed: number, acceleration: number): void {
    const next = this.#next;
    next[X] = dx;
    next[Y] = dy;
    next[Z] = dz;
    next[E] = de;
    next[SPEED] = speed;
    next[ACCELERATION] = acceleration;
    this.#addNext();
  }

  #addNext(): void {
    const next = this.#next;
    const heading = this.#heading;
    const limits = this.#limits;
    const distance =
      Math.sqrt(next[X] * next[X] + next[Y] * next[Y] + next[Z] * next[Z]) || Math.abs(next[E]);
    if (distance === 0) return;
    const x = next[X] / distance;
    const y = next[Y] / distance;
    const z = next[Z] / distance;
    const e = next[E] / distance;
    const xy = Math.max(Math.abs(x), Math.abs(y));
    const cruise = Math.min(next[SPEED], mostFor(limits, TOP_SPEEDS, xy, z, e));
    const turnXy = Math.max(Math.abs(x - heading[X]), Math.abs(y - heading[Y]));
    const corner = mostFor(limits, JERKS, turnXy, z - heading[Z], e - heading[E]);
    const moves = this.#moves;
    if (moves.length === moves.data.length) moves.reserve(4);
    const { data } = moves;
    const at = (moves.length += 4) - 4;
    data[at] = distance;
    data[at + 1] = cruise;
    data[at + 2] = Math.min(next[ACCELERATION], mostFor(limits, TOP_ACCELERATIONS, xy, z, e));
    data[at + 3] = Math.min(cruise, heading[SPEED], corner);
    heading[X] = x;
    heading[Y] = y;
    heading[Z] = z;
    heading[E] = e;
    heading[SPEED] = cruise;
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

/** The most that a whole move may have, of which the axes take these shares. */
function mostFor(limits: Float64Array, kind: number, xy: number, z: number, e: number): number {
  return Math.min(limits[kind] / xy, limits[kind + 1] / Math.abs(z), limits[kind + 2] / Math.abs(e));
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
