import { boxOf, unitedBox, type Box } from '../../geometry/math/space.ts';
import { triangulate } from '../../geometry/mesh/triangulate.ts';
import {
  inWasm,
  putIndices,
  putNumbers,
  takeList,
  type Code,
  type Ground,
  type List,
  type Numbers,
} from '../../geometry/wasm.ts';
import type { Work } from '../../geometry/work.ts';
import { slopeOf, type Head } from '../machine/head.ts';
import { beadFlags, pathCount, type Toolpath } from './toolpath.ts';

/** One of the searches in src/wasm/head, on the paths from `first` up to `end`. */
type Search = (code: Code, ground: Ground, head: Numbers, first: number, end: number) => List<Float64Array>;
export type Finding = [number, number, number];

const PATHS_AT_A_TIME = 64;

/** Takes a head along a toolpath, over its obstacles and the beads laid so far. Gives what a search finds on the way. */
export function searchAlong(toolpath: Toolpath, head: Head, search: Search, work: Work): Finding[] {
  if (toolpath.positions.length === 0) return [];
  const { radius, height, angle, nozzleAngle, nozzleLength } = head;
  const [findings, count] = [[] as Finding[], pathCount(toolpath)];
  inWasm((code) => {
    const ground = putGround(code, toolpath);
    const shape = putNumbers([radius, height, slopeOf(angle), slopeOf(nozzleAngle), nozzleLength]);
    for (let first = 0; first < count; first += PATHS_AT_A_TIME) {
      work.progress(first / count);
      const found = takeList(
        search(code, ground, shape, first, Math.min(count, first + PATHS_AT_A_TIME)),
        Float64Array,
      );
      for (let at = 0; at < found.length; at += 3) findings.push([found[at], found[at + 1], found[at + 2]]);
    }
  });
  return findings;
}

function putGround(code: Code, toolpath: Toolpath): Ground {
  const { positions, pathStarts, obstacles = [] } = toolpath;
  const box = putPlanOf(unitedBox([toolpath, ...obstacles].map((it) => boxOf(it.positions))));
  const ground = code.newGround(
    putNumbers(positions),
    putIndices(pathStarts),
    putIndices(beadFlags(toolpath)),
    box,
  );
  for (const obstacle of obstacles)
    code.addObstacle(ground, putNumbers(obstacle.positions), putIndices(triangulate(obstacle)));
  return ground;
}

/** A box as a map of heights takes it. */
export function putPlanOf({ min, max }: Box): Numbers {
  return putNumbers([min[0], min[1], max[0], max[1]]);
}
