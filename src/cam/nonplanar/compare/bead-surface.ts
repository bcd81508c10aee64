import { clamp } from '../../../geometry/math/clamp.ts';
import { length } from '../../../geometry/math/trig.ts';
import { isTravel, pathCount, roleOf, type Role, type Toolpath } from '../../toolpath/toolpath.ts';

/** Points over the bed, row after row. */
export interface Grid {
  readonly left: number;
  readonly front: number;
  readonly pitch: number;
  readonly columns: number;
  readonly rows: number;
}

const NOT_THE_PART: readonly Role[] = ['skirt', 'brim', 'support', 'support-interface'];

/**
 * Where each point lands when it is dropped onto the beads; −Infinity where it misses them. A bead has half-round
 * sides, and a top that is at the nozzle's tip and level from side to side, however the path slopes.
 */
export function beadHeights(toolpath: Toolpath, grid: Grid): Float64Array {
  const heights = new Float64Array(grid.columns * grid.rows).fill(-Infinity);
  // From the last bead back, so that most points are soon known to be higher than the one in hand.
  for (let path = pathCount(toolpath) - 1; path >= 0; path--) {
    const role = roleOf(toolpath, path);
    if (isTravel(role) || NOT_THE_PART.includes(role)) continue;
    for (let point = toolpath.pathStarts[path] + 1; point < toolpath.pathStarts[path + 1]; point++)
      layBead(toolpath, point, grid, heights);
  }
  return heights;
}

function layBead(
  { positions: p, widths, heights }: Toolpath,
  point: number,
  grid: Grid,
  tops: Float64Array,
): void {
  const { left, front, pitch, columns, rows } = grid;
  const at = 3 * point;
  const [x, y, z] = [p[at - 3] - left, p[at - 2] - front, p[at - 1]];
  const [dx, dy, dz] = [p[at] - p[at - 3], p[at + 1] - p[at - 2], p[at + 2] - z];
  const reach = (widths[point - 1] + widths[point]) / 4;
  const rounding = Math.min(reach, (heights[point - 1] + heights[point]) / 4);
  const highest = Math.max(z, z + dz);
  const lastRow = Math.min(rows - 1, (Math.max(y, y + dy) + reach) / pitch);
  for (let row = Math.max(0, Math.ceil((Math.min(y, y + dy) - reach) / pitch)); row <= lastRow; row++) {
    const v = row * pitch - y;
    // Only the part of the move that passes within reach of this row.
    const one = dy === 0 ? 0 : dx * clamp((v - reach) / dy, 0, 1);
    const other = dy === 0 ? dx : dx * clamp((v + reach) / dy, 0, 1);
    const last = Math.min(columns - 1, (x + Math.max(one, other) + reach) / pitch);
    for (
      let column = Math.max(0, Math.ceil((x + Math.min(one, other) - reach) / pitch));
      column <= last;
      column++
    ) {
      const cell = row * columns + column;
      if (tops[cell] >= highest) continue;
      const u = column * pitch - x;
      const share = clamp((u * dx + v * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const over = Math.max(0, length(u - share * dx, v - share * dy) - reach + rounding);
      if (over > rounding) continue;
      tops[cell] = Math.max(
        tops[cell],
        z + share * dz - rounding + Math.sqrt(rounding * rounding - over * over),
      );
    }
  }
}
