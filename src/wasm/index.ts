// What the host may call. Its side of each call is in src/geometry/wasm-exports.ts.
import { Indices, Numbers, room, Singles } from './arrays';
import { isClear } from './host';
import { Moves } from './machine/moves';
import { Paths } from './paths';
import { Pile } from './pile';
import { shortestRoute, Sight } from './region/route';

export { isCrowded, newCrowding } from './head/crowding';
export { addObstacle, newGround } from './head/ground';
export { blockedWays, tightSpots } from './head/planners';
export { strikesOn } from './head/replay';
export { finishPlan, newPlanner, planLeaving, planPaths, planTakeOver, planWayOver } from './machine/planner';
export { feedAfter, linesAfter, newWriter, startWriting, writeArc, writeLines } from './machine/writer';
export { clear } from './memory';
export { sections } from './mesh/section';
export { infillOfRun } from './print/lines';
export { NARROWEST } from './print/narrow';
export { colourSketch, sketch } from './print/sketch';
export { skinsOfRun } from './print/skins';
export { wallsOfRun } from './print/walls';
export { waysInside } from './print/way-inside';
export { chainSegments } from './region/chain';
export { fill, fillSection, intersect, offset, subtract, withoutSpecks } from './region/clip';
export { hatch, levelsAcross } from './region/hatch';
export { withoutSlivers, withShortSides } from './region/loops';
export { simplifyLine, simplifyLoops } from './region/simplify';

export function newNumbers(length: i32): Numbers {
  return room<f64>(length);
}

export function newIndices(length: i32): Indices {
  return room<i32>(length);
}

export function newPaths(points: Numbers, starts: Indices): Paths {
  return new Paths(points, starts);
}

export function newPile(points: Numbers, loopStarts: Indices, offsets: Indices, first: i32): Pile {
  return new Pile(points, loopStarts, offsets, first);
}

export function newMoves(
  positions: Numbers,
  widths: Singles,
  heights: Singles,
  speeds: Singles,
  sections: Numbers,
  starts: Indices,
): Moves {
  return new Moves(positions, widths, heights, speeds, sections, starts);
}

class HostSight extends Sight {
  isClear(from: i32, to: i32): bool {
    return isClear(from, to);
  }
}

export function routeAskingHost(points: Numbers): Numbers {
  return shortestRoute(points, new HostSight(), Infinity);
}
