import { setupOf } from '../toolpath/origin.ts';
import { isTravel, pathCount, roleOf, type Role, type Toolpath } from '../toolpath/toolpath.ts';
import { MotionClock } from './clock.ts';
import type { Machine } from './machine.ts';
import { filamentPerVolume, layersOf, sectionAt, type Job } from './moves.ts';

/** What a run of moves takes. */
export interface Tally {
  /** Seconds at the start of each path, and then the total. Heating and levelling are not counted. */
  readonly times: Float64Array;
  /** mm of filament. */
  readonly filament: number;
  /** Those that hold beads, from the lowest up. */
  readonly layers: readonly number[];
  readonly byRole: ReadonlyMap<Role, { length: number; seconds: number }>;
}

export function tallyMoves(moves: Toolpath, job: Job): Tally {
  const { machine } = job;
  const layers = layersOf(moves);
  const { speeds } = moves;
  const clock = new MotionClock(machine, speeds.length + pathCount(moves));
  const feed = (amount: number) => clock.move(0, 0, 0, amount, machine.retraction.speed, Infinity);
  const firstMoves = new Uint32Array(pathCount(moves) + 1);
  const lengths = new Float64Array(pathCount(moves));
  let filament = 0;
  let isRetracted = false;
  let accelerations: Pick<Machine, 'printAcceleration' | 'travelAcceleration'> = machine;
  for (let path = 0; path < pathCount(moves); path++) {
    const role = roleOf(moves, path);
    const lays = !isTravel(role);
    accelerations = setupOf(moves, path) ?? accelerations;
    const acceleration = lays ? accelerations.printAcceleration : accelerations.travelAcceleration;
    const perVolume = filamentPerVolume(job, moves.layers[path] === layers[0]);
    if (role !== 'travel' && isRetracted === lays) {
      feed(lays ? machine.retraction.length : -machine.retraction.length);
      isRetracted = !lays;
    }
    filament += clockPath(clock, moves, path, lays ? perVolume : 0, acceleration, lengths);
    firstMoves[path + 1] = clock.count;
  }
  const moveTimes = clock.finish();
  const times = new Float64Array(firstMoves.length);
  for (let path = 0; path < times.length; path++) times[path] = moveTimes[firstMoves[path]];
  return { times, filament, layers, byRole: sumByRole(moves, lengths, times) };
}

/** Gives the filament that the path takes, and notes its length. */
function clockPath(
  clock: MotionClock,
  moves: Toolpath,
  path: number,
  perVolume: number,
  acceleration: number,
  lengths: Float64Array,
): number {
  const { positions: p, pathStarts, speeds } = moves;
  let filament = 0;
  for (let point = pathStarts[path] + 1, at = 3 * point; point < pathStarts[path + 1]; point++, at += 3) {
    const dx = p[at] - p[at - 3];
    const dy = p[at + 1] - p[at - 2];
    const dz = p[at + 2] - p[at - 1];
    const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const pushed = distance * sectionAt(moves, point) * perVolume;
    clock.move(dx, dy, dz, pushed, speeds[point], acceleration);
    lengths[path] += distance;
    filament += pushed;
  }
  return filament;
}

function sumByRole(moves: Toolpath, lengths: Float64Array, times: Float64Array): Tally['byRole'] {
  const sums = new Map<Role, { length: number; seconds: number }>();
  for (let path = 0; path < lengths.length; path++) {
    const role = isTravel(roleOf(moves, path)) ? 'travel' : roleOf(moves, path);
    const sum = sums.get(role) ?? sums.set(role, { length: 0, seconds: 0 }).get(role)!;
    sum.length += lengths[path];
    sum.seconds += times[path + 1] - times[path];
  }
  return sums;
}
