// Each takes the paths from `first` up to `end`, which must follow those of the call before.
import { List, Numbers } from '../arrays';
import { Ground } from './ground';
import { Head } from './head';
import { Scout } from './scout';

/** The length of the pieces of bead that are kept or left out, in mm. */
const PIECE: f64 = 0.25;

/** For each piece of bead that is blocked: the point at which its move ends, its number, and how many the move has. */
export function tightSpots(ground: Ground, head: Numbers, first: i32, end: i32): List<f64> {
  const scout = new Scout(ground, changetype<Head>(head));
  const spots = new List<f64>();
  for (let path = first; path < end; path++) {
    if (!ground.lays[path]) continue;
    for (let point = ground.pathStarts[path] + 1; point < ground.pathStarts[path + 1]; point++) {
      const pieces = scout.isMoveBlocked(point)
        ? max(1, ceil(moveLength(ground.positions, point) / PIECE))
        : 0;
      for (let piece: f64 = 0; piece < pieces; piece++)
        if (scout.isMoveBlocked(point, piece / pieces, (piece + 1) / pieces))
          spots.push3(point, piece, pieces);
      ground.layMove(point);
    }
  }
  return spots;
}

function moveLength(p: Numbers, point: i32): f64 {
  const at = 3 * point;
  const dx = p[at] - p[at - 3];
  const dy = p[at + 1] - p[at - 2];
  const dz = p[at + 2] - p[at - 1];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** How closely the lowest safe height is found, in mm. */
const STEP: f64 = 0.05;
/** A lifted nozzle allows for its own flat tip, and for the beads' width, in mm. */
const BERTH: f64 = 0.7;

/** For each bead to which the way is blocked: the first path of that way, the bead's own, and how high to cross. */
export function blockedWays(ground: Ground, head: Numbers, first: i32, end: i32): List<f64> {
  const scout = new Scout(ground, changetype<Head>(head));
  const starts = ground.pathStarts;
  const ways = new List<f64>();
  for (let path = first; path < end; path++) {
    if (!isBead(ground, path)) continue;
    let way = path;
    while (way > 0 && !isBead(ground, way - 1)) way--;
    if (starts[way] > 0 && !isClear(scout, ground, way, path))
      ways.push3(way, path, lowestCrossing(scout, ground, starts[way] - 1, starts[path]));
    for (let point = starts[path] + 1; point < starts[path + 1]; point++) ground.layMove(point);
  }
  return ways;
}

function isBead(ground: Ground, path: i32): bool {
  return ground.lays[path] > 0 && ground.pathStarts[path] < ground.pathStarts[path + 1];
}

/** Whether the travel paths from `first` up to `end`, and the gaps before and after each, can be left alone. */
function isClear(scout: Scout, ground: Ground, first: i32, end: i32): bool {
  const p = ground.positions;
  for (let path = first; path <= end; path++) {
    const start = ground.pathStarts[path];
    if (scout.isBlocked(start - 1, start, max(p[3 * start - 1], p[3 * start + 2]))) return false;
    for (let point = start + 1; path < end && point < ground.pathStarts[path + 1]; point++)
      if (scout.isMoveBlocked(point)) return false;
  }
  return true;
}

function lowestCrossing(scout: Scout, ground: Ground, from: i32, to: i32): f64 {
  let low = max(ground.positions[3 * from + 2], ground.positions[3 * to + 2]);
  let high = max(low, ground.highest);
  scout.margin = BERTH;
  while (high - low > STEP) {
    const middle = (low + high) / 2;
    if (scout.isBlocked(from, to, middle)) low = middle;
    else high = middle;
  }
  scout.margin = 0;
  return high;
}
