import { length } from '../../geometry/math/trig.ts';
import type { Work } from '../../geometry/work.ts';
import type { Machine } from '../machine/machine.ts';
import { printerPreset } from '../machine/printers.ts';
import { SHORTEST_JUMP } from '../order/travel.ts';
import { addLevelTravel, copyPaths } from '../order/write.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { isTravel, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { Scout } from './scout.ts';

export interface ClearSettings {
  readonly machine?: Machine;
  /** How far a lifted nozzle stays above what it passes. */
  readonly clearance: number;
}

/** How closely the lowest safe height is found, in mm. */
const STEP = 0.05;
/** A lifted nozzle allows for its own flat tip, and for the beads' width, in mm. */
const BERTH = 0.7;

/** Keeps travel that clears what is printed and the obstacles, and replaces any other by a way up, across and down. */
export function clearTravel(
  toolpath: Toolpath,
  { machine = printerPreset(), clearance }: ClearSettings,
  work: Work,
): Toolpath {
  const { positions, pathStarts } = toolpath;
  const scout = new Scout(toolpath, machine.head);
  const builder = new ToolpathBuilder(toolpath.widths.length + 4 * pathCount(toolpath));
  /** The first path since the last bead. */
  let waiting = 0;
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (isTravel(roleOf(toolpath, path)) || pathStarts[path] === pathStarts[path + 1]) continue;
    if (path % 64 === 0) work.progress(path / pathCount(toolpath));
    const [from, to] = [pathStarts[waiting] - 1, pathStarts[path]];
    if (from < 0 || isClear(scout, toolpath, waiting, path)) copyPaths(builder, toolpath, waiting, path);
    else {
      const [start, goal] = [from, to].map((point) => [...positions.subarray(3 * point, 3 * point + 3)]);
      const cruise = Math.min(machine.reach.max[2], lowestCrossing(scout, toolpath, from, to) + clearance);
      const isJump = length(goal[0] - start[0], goal[1] - start[1]) > SHORTEST_JUMP;
      builder.startPath(isJump ? 'jump' : 'travel', toolpath.layers[path], toolpath.tools[path]);
      addLevelTravel(builder, start.slice(0, 2), start[2]);
      addLevelTravel(builder, [start[0], start[1], goal[0], goal[1]], cruise);
      addLevelTravel(builder, goal.slice(0, 2), goal[2]);
    }
    copyPaths(builder, toolpath, path, path + 1);
    for (let point = to + 1; point < pathStarts[path + 1]; point++) scout.ground.layMove(point);
    waiting = path + 1;
  }
  return builder.finish(toolpath.name);
}

/** Whether the travel paths from `first` up to `end`, and the gaps before and after each, can be left alone. */
function isClear(scout: Scout, { positions, pathStarts }: Toolpath, first: number, end: number): boolean {
  for (let path = first; path <= end; path++) {
    const start = pathStarts[path];
    if (scout.isBlocked(start - 1, start, Math.max(positions[3 * start - 1], positions[3 * start + 2])))
      return false;
    for (let point = start + 1; path < end && point < pathStarts[path + 1]; point++)
      if (scout.isMoveBlocked(point)) return false;
  }
  return true;
}

function lowestCrossing(scout: Scout, { positions }: Toolpath, from: number, to: number): number {
  let low = Math.max(positions[3 * from + 2], positions[3 * to + 2]);
  let high = Math.max(low, scout.ground.highest);
  scout.margin = BERTH;
  while (high - low > STEP) {
    const middle = (low + high) / 2;
    if (scout.isBlocked(from, to, middle)) low = middle;
    else high = middle;
  }
  scout.margin = 0;
  return high;
}
