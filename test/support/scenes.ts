import { ToolpathBuilder } from '../../src/cam/toolpath/builder.ts';
import { pathsOf } from './beads.ts';
import { rectangle } from './shapes.ts';

/** Paths given as { points, z, role, tool }. A point may bring its own height. */
export function toolpathFrom(paths) {
  const builder = new ToolpathBuilder();
  for (const { points, z = 0.2, role = 'outer-wall', tool = 0 } of paths) {
    builder.startPath(role, Math.round(z / 0.2) - 1, tool);
    for (const [x, y, height = z] of points) builder.point(x, y, height, 0.45, 0.2, 40);
  }
  return builder.finish('scene');
}

export const closed = (outline) => [...outline, outline[0]];

/** One loop on each of the layers from `first` up to `end`. */
export function tower(outline, end, first = 0, layerHeight = 0.2) {
  return Array.from({ length: end - first }, (_, i) => ({
    points: closed(outline),
    z: layerHeight * (first + i + 1),
  }));
}

export const square = (x, y, side = 10) => rectangle(x, y, side, side);

/** Every move as { from, to, lays }. Gaps between paths are crossed up, across and down. */
export function movesOf(toolpath) {
  const moves = [];
  let at;
  const go = (to, lays) => {
    if (at && to.some((value, axis) => value !== at[axis])) moves.push({ from: at, to, lays });
    at = to;
  };
  for (const { points, role } of pathsOf(toolpath)) {
    const [x, y, z] = points[0];
    const top = Math.max(z, at?.[2] ?? z);
    if (at)
      for (const corner of [
        [at[0], at[1], top],
        [x, y, top],
      ])
        go(corner, false);
    points.forEach((point, index) => go(point, index > 0 && role !== 'travel' && role !== 'jump'));
  }
  return moves;
}

export function travelOf(toolpath) {
  const travel = { xy: 0, z: 0, total: 0 };
  for (const { from, to } of movesOf(toolpath).filter(({ lays }) => !lays)) {
    travel.xy += Math.hypot(to[0] - from[0], to[1] - from[1]);
    travel.z += Math.abs(to[2] - from[2]);
  }
  return { ...travel, total: travel.xy + travel.z };
}

/** The printed segments, whichever way they run, in an order that does not depend on the toolpath's. */
export function segmentsOf(toolpath) {
  return movesOf(toolpath)
    .filter(({ lays }) => lays)
    .map(({ from, to }) => [from, to].map(String).sort().join(' '))
    .sort();
}

/** Points along a move, at most `step` apart. */
export function along({ from, to }, step) {
  const count = Math.ceil(Math.hypot(...to.map((value, axis) => value - from[axis])) / step);
  return Array.from({ length: count + 1 }, (_, i) =>
    from.map((value, axis) => value + ((to[axis] - value) * i) / count),
  );
}

/**
 * Sweeps a box 2r wide and h tall along every move, against every segment laid before, and lists the faults.
 * It takes each segment for its bounding box, which is exact for sides that run along the axes.
 */
export function faultsOf(toolpath, r, h) {
  const laid = [];
  const faults = new Set();
  for (const move of movesOf(toolpath)) {
    const lowest = Math.min(move.from[2], move.to[2]);
    const taller = laid.filter(({ to }) => to[2] > lowest + 1e-6);
    for (const point of taller.length > 0 ? along(move, 1) : []) {
      for (const { from, to } of taller) {
        const isWithin = (axis, reach) =>
          point[axis] > Math.min(from[axis], to[axis]) - reach &&
          point[axis] < Math.max(from[axis], to[axis]) + reach;
        if (to[2] <= point[2] + 1e-6) continue;
        if (to[2] - point[2] >= h - 1e-6) faults.add('gantry');
        if (isWithin(0, r) && isWithin(1, r)) faults.add('head');
        if (move.lays && isWithin(0, 0.45) && isWithin(1, 0.45)) faults.add('printed under');
      }
    }
    if (move.lays) laid.push(move);
  }
  return [...faults].sort();
}
