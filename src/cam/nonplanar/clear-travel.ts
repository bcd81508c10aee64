import { length } from '../../geometry/math/trig.ts';
import type { Work } from '../../geometry/work.ts';
import type { Machine } from '../machine/machine.ts';
import { printerPreset } from '../machine/printers.ts';
import { SHORTEST_JUMP } from '../order/travel.ts';
import { addLevelTravel, copyPaths } from '../order/write.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { searchAlong } from '../toolpath/ground.ts';
import { beadFlags, inUsualLayout, type Toolpath } from '../toolpath/toolpath.ts';

export interface ClearSettings {
  readonly machine?: Machine;
  /** How far a lifted nozzle stays above what it passes. */
  readonly clearance: number;
}

/** Keeps travel that clears what is printed and the obstacles, and replaces any other by a way up, across and down. */
export function clearTravel(
  given: Toolpath,
  { machine = printerPreset(), clearance }: ClearSettings,
  work: Work,
): Toolpath {
  const toolpath = inUsualLayout(given);
  const { positions, pathStarts } = toolpath;
  const ways = searchAlong(toolpath, machine.head, (code, ...stretch) => code.blockedWays(...stretch), work);
  const builder = new ToolpathBuilder(toolpath.widths.length + 4 * ways.length);
  let copied = 0;
  for (const [way, bead, lowest] of ways) {
    copyPaths(builder, toolpath, copied, way);
    const [start, goal] = [pathStarts[way] - 1, pathStarts[bead]].map((point) => [
      ...positions.subarray(3 * point, 3 * point + 3),
    ]);
    const cruise = Math.min(machine.reach.max[2], lowest + clearance);
    const isJump = length(goal[0] - start[0], goal[1] - start[1]) > SHORTEST_JUMP;
    builder.startPath(isJump ? 'jump' : 'travel', toolpath.layers[bead], toolpath.tools[bead]);
    addLevelTravel(builder, start.slice(0, 2), start[2]);
    addLevelTravel(builder, [start[0], start[1], goal[0], goal[1]], cruise);
    addLevelTravel(builder, goal.slice(0, 2), goal[2]);
    copied = bead;
  }
  // Travel that leads to no bead is left out.
  const lastBead = beadFlags(toolpath).findLastIndex(
    (lays, path) => lays && pathStarts[path] < pathStarts[path + 1],
  );
  copyPaths(builder, toolpath, copied, lastBead + 1);
  return builder.finish(toolpath.name);
}
