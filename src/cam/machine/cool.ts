import {
  inUsualLayout,
  isTravel,
  moveLength,
  pathCount,
  roleOf,
  type Toolpath,
} from '../toolpath/toolpath.ts';
import { filamentPreset } from './filaments.ts';
import type { Machine, Material } from './machine.ts';
import { printerPreset } from './printers.ts';

export interface Cooling {
  readonly machine?: Machine;
  readonly material?: Material;
  readonly minLayerTime: number;
  readonly minSpeed: number;
  /** The fan rises from the material's usual at this layer time to its most at `minLayerTime`. */
  readonly fanLayerTime: number;
}

/** Paths from `first` up to `end` that are printed in one go on one layer. */
interface Run {
  readonly first: number;
  readonly end: number;
}

/** Each round finds the speed exactly, or else takes in the moves that were slower than it already. */
const ROUNDS = 8;

/**
 * Gives each layer time to set before the next is laid on it. Only speeds and fans change. A layer's time is taken
 * at full speed throughout, which the machine can only exceed, so no layer ends up shorter than asked.
 */
export function coolToolpath(given: Toolpath, cooling: Cooling): Toolpath {
  const toolpath = inUsualLayout(given);
  const { origin } = toolpath;
  const { machine = origin?.machine ?? printerPreset(), minLayerTime, fanLayerTime } = cooling;
  const { fan, maxFan } = cooling.material ?? filamentPreset(undefined, machine);
  // A program that was read keeps its own fan.
  const fans = origin || maxFan <= fan ? undefined : new Float32Array(pathCount(toolpath));
  const longEnough = Math.max(minLayerTime, fans ? fanLayerTime : 0);
  let speeds: Float32Array | undefined;
  for (const run of runsOf(toolpath)) {
    const seconds = timeRun(toolpath, run, Infinity, machine, longEnough).kept;
    if (seconds < minLayerTime) {
      const top = topSpeedFor(toolpath, run, cooling, machine);
      slow(toolpath, run, top, (speeds ??= toolpath.speeds.slice()));
    }
    const haste =
      seconds <= minLayerTime ? 1 : Math.max(0, (longEnough - seconds) / (longEnough - minLayerTime));
    for (let path = run.first; fans && path < run.end; path++) {
      const role = roleOf(toolpath, path);
      const wanted = role === 'bridge' || role === 'overhang-wall' ? maxFan : fan + haste * (maxFan - fan);
      fans[path] = Math.max(wanted, toolpath.fans?.[path] || 0);
    }
  }
  return { ...toolpath, speeds: speeds ?? toolpath.speeds, fans: fans ?? toolpath.fans };
}

/** By the order of printing, so a tower that is printed on its own gets time on each of its own layers. */
function runsOf(toolpath: Toolpath): Run[] {
  const runs: Run[] = [];
  let [first, layer] = [0, -1];
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (isTravel(roleOf(toolpath, path)) || toolpath.layers[path] === layer) continue;
    if (layer >= 0) runs.push({ first, end: path });
    [first, layer] = [layer >= 0 ? path : 0, toolpath.layers[path]];
  }
  return [...runs, { first, end: pathCount(toolpath) }];
}

/** A bridge sags if it is laid slowly. */
function maySlow(toolpath: Toolpath, path: number): boolean {
  const role = roleOf(toolpath, path);
  return !isTravel(role) && role !== 'bridge';
}

/** The seconds of the moves that a top speed would leave alone, and the length of the rest. It stops at `enough`. */
function timeRun(
  toolpath: Toolpath,
  run: Run,
  top: number,
  { travelSpeed }: Machine,
  enough: number,
): { kept: number; slowed: number } {
  const { positions, speeds, pathStarts } = toolpath;
  let kept = 0;
  let slowed = 0;
  for (let path = run.first; path < run.end && kept < enough; path++) {
    const limit = maySlow(toolpath, path) ? top : Infinity;
    if (path > run.first) kept += moveLength(positions, pathStarts[path]) / travelSpeed;
    for (let point = pathStarts[path] + 1; point < pathStarts[path + 1]; point++) {
      if (speeds[point] > limit) slowed += moveLength(positions, point);
      else kept += moveLength(positions, point) / (speeds[point] === Infinity ? travelSpeed : speeds[point]);
    }
  }
  return { kept, slowed };
}

/** The fastest moves are slowed first, so that the outer wall keeps its speed for as long as it can. */
function topSpeedFor(
  toolpath: Toolpath,
  run: Run,
  { minLayerTime, minSpeed }: Cooling,
  machine: Machine,
): number {
  let top = minSpeed;
  for (let round = 0; round < ROUNDS; round++) {
    const { kept, slowed } = timeRun(toolpath, run, top, machine, Infinity);
    const next = slowed / (minLayerTime - kept);
    if (!(next > top)) break;
    top = next;
  }
  return top;
}

function slow(toolpath: Toolpath, run: Run, top: number, speeds: Float32Array): void {
  const { pathStarts } = toolpath;
  for (let path = run.first; path < run.end; path++) {
    if (!maySlow(toolpath, path)) continue;
    for (let point = pathStarts[path]; point < pathStarts[path + 1]; point++)
      speeds[point] = Math.min(speeds[point], top);
  }
}
