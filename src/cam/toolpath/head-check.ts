import type { Work } from '../../geometry/work.ts';
import type { Head } from '../machine/head.ts';
import { searchAlong } from './ground.ts';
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
  if (neverDips(toolpath)) return [];
  const found = searchAlong(
    toolpath,
    head,
    (code, ground, shape, first, end) => code.strikesOn(ground, shape, tolerance, first, end),
    work,
  );
  return found.map(([path, point, part]) => ({
    path,
    point,
    isTravel: point === toolpath.pathStarts[path] || isTravel(roleOf(toolpath, path)),
    part: part === 1 ? 'head' : 'gantry',
  }));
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
