// This is the check on every planner, so it shares nothing with them but the head's shape and the map of heights.
import { length } from '../../geometry/math/trig.ts';
import type { Work } from '../../geometry/work.ts';
import { slopeOf, undersideOf, type Head } from '../machine/head.ts';
import { Ground } from './ground.ts';
import type { Probe } from './height-map.ts';
import { isTravel, pathCount, roleOf, type Toolpath } from './toolpath.ts';

export interface Strike {
  readonly path: number;
  /** The point at which the move ends. If a path starts there, the move is the way to that path. */
  readonly point: number;
  readonly isTravel: boolean;
  readonly part: 'head' | 'gantry';
}

/**
 * Replays a toolpath, and finds each move on which an obstacle, or the middle of an earlier bead's top, stands more
 * than `tolerance` up into the head, or above the gantry. A gap between paths is crossed up, across and down.
 */
export function findStrikes(toolpath: Toolpath, head: Head, tolerance: number, work: Work): Strike[] {
  const { positions, pathStarts } = toolpath;
  if (neverDips(toolpath)) return [];
  const replay = new Replay(toolpath, head, tolerance);
  const strikes: Strike[] = [];
  for (let path = 0; path < pathCount(toolpath); path++) {
    const lays = !isTravel(roleOf(toolpath, path));
    for (let point = pathStarts[path]; point < pathStarts[path + 1]; point++) {
      if (point % 1024 === 0) work.progress((3 * point) / positions.length);
      const isGap = point === pathStarts[path];
      const part = isGap ? replay.crossGap(point) : replay.move(point, lays);
      if (part) strikes.push({ path, point, isTravel: isGap || !lays, part });
    }
  }
  return strikes;
}

/** As in most prints, no move is lower than a bead before it. */
function neverDips(toolpath: Toolpath): boolean {
  const { positions, pathStarts, obstacles } = toolpath;
  let highest = -Infinity;
  for (let path = 0; path < pathCount(toolpath); path++) {
    const end = pathStarts[path + 1];
    const lays = !isTravel(roleOf(toolpath, path));
    if (dipsBelow(highest, positions, pathStarts[path], end, lays)) return false;
    if (lays && end > pathStarts[path]) highest = positions[3 * end - 1];
  }
  return !obstacles;
}

/** Whether one of the points is below `floor`, or below a bead before it. */
function dipsBelow(
  floor: number,
  positions: Float64Array,
  first: number,
  end: number,
  lays: boolean,
): boolean {
  for (let at = 3 * first + 2; at < 3 * end; at += 3) {
    if (positions[at] < floor) return true;
    if (lays) floor = positions[at];
  }
  return false;
}

type Verdict = Strike['part'] | undefined;

class Replay {
  readonly #positions: Float64Array;
  readonly #gantry: number;
  readonly #tolerance: number;
  readonly #sweep: Sweep;
  readonly #ground: Ground;

  constructor(toolpath: Toolpath, head: Head, tolerance: number) {
    this.#positions = toolpath.positions;
    this.#gantry = head.height;
    this.#tolerance = tolerance;
    this.#sweep = new Sweep(head, tolerance);
    this.#ground = new Ground(toolpath);
  }

  move(point: number, lays: boolean): Verdict {
    const p = this.#positions;
    const at = 3 * point;
    const ground = this.#ground;
    // A bead that runs steeply down is struck by the head that lays it.
    if (lays) ground.highest = Math.max(ground.highest, p[at - 1]);
    if (lays && p[at - 1] - p[at + 2] > this.#tolerance) ground.map.lay(p[at - 3], p[at - 2], p[at - 1]);
    const verdict = this.#pass(at - 3, p[at - 1], at, p[at + 2]);
    if (lays) ground.layMove(point);
    return verdict;
  }

  /** Rising cannot strike anything that was not struck already. */
  crossGap(point: number): Verdict {
    const p = this.#positions;
    const at = 3 * point;
    if (point === 0) return this.#pass(0, p[2], 0, p[2]);
    if (p[at] === p[at - 3] && p[at + 1] === p[at - 2] && p[at + 2] === p[at - 1]) return undefined;
    const cruise = Math.max(p[at - 1], p[at + 2]);
    return this.#pass(at, cruise, at, p[at + 2]) ?? this.#pass(at - 3, cruise, at, cruise);
  }

  /** From above one offset in the positions to above another. */
  #pass(from: number, fromZ: number, to: number, toZ: number): Verdict {
    const depth = this.#ground.highest - Math.min(fromZ, toZ);
    if (depth <= this.#tolerance) return undefined;
    if (depth > this.#gantry) return 'gantry';
    const p = this.#positions;
    this.#sweep.set(p[from], p[from + 1], fromZ, p[to], p[to + 1], toZ);
    return this.#ground.map.finds(this.#sweep) ? 'head' : undefined;
  }
}

/** The space that the head passes through on one straight move. */
class Sweep implements Probe {
  floor = 0;
  readonly #radius: number;
  readonly #slope: number;
  readonly #nozzleSlope: number;
  /** The distance at which the flat underside of the block meets the shallow cone. */
  readonly #shoulder: number;
  readonly #underside: (distance: number) => number;
  readonly #tolerance: number;
  #x = 0;
  #y = 0;
  #z = 0;
  /** The move seen from above: its direction and length, and how much it rises per millimetre. */
  #ux = 1;
  #uy = 0;
  #run = 0;
  #grade = 0;

  constructor(head: Head, tolerance: number) {
    this.#radius = head.radius;
    this.#slope = slopeOf(head.angle);
    this.#nozzleSlope = slopeOf(head.nozzleAngle);
    this.#shoulder = head.angle > 0 ? head.nozzleLength / this.#slope : Infinity;
    this.#underside = undersideOf(head);
    this.#tolerance = tolerance;
  }

  set(ax: number, ay: number, az: number, bx: number, by: number, bz: number): void {
    const run = length(bx - ax, by - ay);
    this.#x = ax;
    this.#y = ay;
    this.floor = Math.min(az, bz) + this.#tolerance;
    this.#z = run > 0 ? az : Math.min(az, bz);
    this.#ux = run > 0 ? (bx - ax) / run : 1;
    this.#uy = run > 0 ? (by - ay) / run : 0;
    this.#run = run;
    this.#grade = run > 0 ? (bz - az) / run : 0;
  }

  reaches(x: number, y: number, z: number, spread: number): boolean {
    const along = (x - this.#x) * this.#ux + (y - this.#y) * this.#uy;
    const aside = Math.abs((y - this.#y) * this.#ux - (x - this.#x) * this.#uy);
    const radius = this.#radius + spread;
    if (aside > radius) return false;
    // The stretch of the move on which the head is over the point.
    const half = Math.sqrt(radius * radius - aside * aside);
    const first = Math.max(0, along - half);
    const last = Math.min(this.#run, along + half);
    if (first > last) return false;
    return spread > 0
      ? this.#mayStrike(z, along, aside, first, last, spread)
      : this.#strikes(z, along, aside, first, last);
  }

  #mayStrike(z: number, along: number, aside: number, first: number, last: number, spread: number): boolean {
    const above = z - this.#z - this.#tolerance;
    // Nowhere on the stretch is the tip lower than at an end, nor nearer than abreast of the point.
    const nearest = length(Math.max(0, first - along, along - last), aside);
    const lowest = Math.min(this.#grade * first, this.#grade * last);
    if (above <= lowest + this.#underside(Math.max(0, nearest - spread))) return false;
    const tip = Math.min(last, Math.max(first, along + this.#lead(this.#slope, aside)));
    return above > this.#grade * tip + this.#slope * (length(tip - along, aside) - spread);
  }

  /** The head is lowest over a point where one of its cones is, or where the block's flat underside ends. */
  #strikes(z: number, along: number, aside: number, first: number, last: number): boolean {
    const shoulder = Math.sqrt(Math.max(0, this.#shoulder * this.#shoulder - aside * aside));
    const leads = [
      this.#lead(this.#slope, aside),
      this.#lead(this.#nozzleSlope, aside),
      this.#grade > 0 ? -shoulder : shoulder,
    ];
    return leads.some((lead) => {
      const tip = Math.min(last, Math.max(first, along + lead));
      return z - this.#z - this.#grade * tip - this.#underside(length(tip - along, aside)) > this.#tolerance;
    });
  }

  /** How far past a point the nozzle is when a cone is lowest over it. On a steeper move, that is at an end. */
  #lead(slope: number, aside: number): number {
    const spare = slope * slope - this.#grade * this.#grade;
    if (spare > 0) return (-this.#grade * aside) / Math.sqrt(spare);
    return this.#grade > 0 ? -Infinity : Infinity;
  }
}
