import type { Work } from '../../geometry/work.ts';
import type { Machine } from '../machine/machine.ts';
import { printerPreset } from '../machine/printers.ts';
import { copyPaths } from '../order/write.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import { isTravel, moveLength, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { Scout } from './scout.ts';

export interface TightSettings {
  readonly machine?: Machine;
  /** Only what is this near to the nozzle's axis counts. A strike farther out is left for the check to find. */
  readonly reach: number;
}

/** The length of the pieces that are kept or left out, in mm. */
const PIECE = 0.25;
/** Of all that is printed, the share that may be left out without a warning. */
const UNREMARKABLE = 0.01;

/** Leaves out each stretch of bead on which the side of the nozzle would press into a higher one beside it. */
export function skipTightSpots(
  toolpath: Toolpath,
  { machine = printerPreset(), reach }: TightSettings,
  work: Work,
): { toolpath: Toolpath; skipped: number } {
  const { positions, pathStarts } = toolpath;
  const scout = new Scout(toolpath, { ...machine.head, radius: reach, height: Infinity });
  const builder = new ToolpathBuilder(toolpath.widths.length);
  let [skipped, whole] = [0, 0];
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (path % 64 === 0) work.progress(path / pathCount(toolpath));
    const lays = !isTravel(roleOf(toolpath, path));
    /** Where each stretch that is left out starts and ends: a point's number, plus a share of the move from it. */
    const cuts: number[] = [];
    for (let point = pathStarts[path] + 1; lays && point < pathStarts[path + 1]; point++) {
      const length = moveLength(positions, point);
      whole += length;
      const pieces = scout.isMoveBlocked(point) ? Math.max(1, Math.ceil(length / PIECE)) : 0;
      for (let piece = 0; piece < pieces; piece++) {
        if (!scout.isMoveBlocked(point, piece / pieces, (piece + 1) / pieces)) continue;
        cuts.push(point - 1 + piece / pieces, point - 1 + (piece + 1) / pieces);
        skipped += length / pieces;
      }
      scout.ground.layMove(point);
    }
    const ends = [pathStarts[path], ...cuts, pathStarts[path + 1] - 1];
    if (cuts.length === 0) copyPaths(builder, toolpath, path, path + 1);
    else
      for (let at = 0; at < ends.length; at += 2)
        copyStretch(builder, toolpath, path, ends[at], ends[at + 1]);
  }
  if (skipped > UNREMARKABLE * whole) {
    const share = ((100 * skipped) / whole).toFixed(1);
    work.warn(
      `${share} % of the beads are left out, since the nozzle has no room for them. Use fewer curved layers.`,
    );
  }
  return { toolpath: skipped > 0 ? builder.finish(toolpath.name) : toolpath, skipped };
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
