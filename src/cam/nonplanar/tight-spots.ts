import { countUpTo } from '../../geometry/math/lists.ts';
import type { Work } from '../../geometry/work.ts';
import type { Machine } from '../machine/machine.ts';
import { printerPreset } from '../machine/printers.ts';
import { copyPaths } from '../order/write.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { searchAlong } from '../toolpath/ground.ts';
import {
  inUsualLayout,
  isTravel,
  moveLength,
  pathCount,
  roleOf,
  type Toolpath,
} from '../toolpath/toolpath.ts';

export interface TightSettings {
  readonly machine?: Machine;
  /** Only what is this near to the nozzle's axis counts. A strike farther out is left for the check to find. */
  readonly reach: number;
}

/** Of all that is printed, the share that may be left out without a warning. */
const UNREMARKABLE = 0.01;

/** Leaves out each stretch of bead on which the side of the nozzle would press into a higher one beside it. */
export function skipTightSpots(
  given: Toolpath,
  { machine = printerPreset(), reach }: TightSettings,
  work: Work,
): { toolpath: Toolpath; skipped: number } {
  const toolpath = inUsualLayout(given);
  const { positions, pathStarts } = toolpath;
  const nozzle = { ...machine.head, radius: reach, height: Infinity };
  const spots = searchAlong(toolpath, nozzle, (code, ...stretch) => code.tightSpots(...stretch), work);
  const builder = new ToolpathBuilder(toolpath.widths.length);
  let [skipped, copied] = [0, 0];
  for (let at = 0; at < spots.length;) {
    const path = countUpTo(pathStarts, spots[at][0]) - 1;
    copyPaths(builder, toolpath, copied, path);
    /** A point's number, plus a share of the move from it. */
    let kept = pathStarts[path];
    for (; at < spots.length && spots[at][0] < pathStarts[path + 1]; at++) {
      const [point, piece, pieces] = spots[at];
      copyStretch(builder, toolpath, path, kept, point - 1 + piece / pieces);
      kept = point - 1 + (piece + 1) / pieces;
      skipped += moveLength(positions, point) / pieces;
    }
    copyStretch(builder, toolpath, path, kept, pathStarts[path + 1] - 1);
    copied = path + 1;
  }
  if (skipped === 0) return { toolpath: given, skipped };
  copyPaths(builder, toolpath, copied, pathCount(toolpath));
  const whole = lengthLaid(toolpath);
  if (skipped > UNREMARKABLE * whole) {
    const share = ((100 * skipped) / whole).toFixed(1);
    work.warn(
      `${share} % of the beads are left out, since the nozzle has no room for them. Use fewer curved layers.`,
    );
  }
  return { toolpath: builder.finish(toolpath.name), skipped };
}

function lengthLaid(toolpath: Toolpath): number {
  const { positions, pathStarts } = toolpath;
  let sum = 0;
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (isTravel(roleOf(toolpath, path))) continue;
    for (let point = pathStarts[path] + 1; point < pathStarts[path + 1]; point++)
      sum += moveLength(positions, point);
  }
  return sum;
}

function copyStretch(
  builder: ToolpathBuilder,
  source: Toolpath,
  path: number,
  from: number,
  to: number,
): void {
  if (to <= from) return;
  const { positions } = source;
  builder.startLike(source, path);
  for (let point = Math.floor(from); point <= Math.ceil(to); point++) {
    const place = Math.max(from, Math.min(to, point));
    const [before, after, share] = [3 * Math.floor(place), 3 * Math.ceil(place), place % 1];
    const along = (axis: number) =>
      positions[before + axis] + share * (positions[after + axis] - positions[before + axis]);
    builder.copyPoint(source, point);
    builder.movePoint(along(0), along(1), along(2));
  }
}
