import type { Box } from '../../geometry/math/space.ts';
import { loopArea, loopContains } from '../../geometry/region/region.ts';
import type { Path } from '../order/paths.ts';
import { indexOfNearest, spotAt, squareToPath } from './nearest.ts';

/** An outer wall with the inner walls that run beside it, in the order in which they were made. */
export interface Nest {
  readonly outer: Path;
  readonly box: Box;
  readonly walls: Path[];
}

/** A connected piece of one layer. */
export interface Island {
  readonly box: Box;
  readonly nests: Nest[];
  readonly fills: Path[];
}

/**
 * Finds which paths of one layer belong together. Geometry decides, so the paths may come from any nodes:
 * a counter-clockwise outer wall bounds an island, and a path outside all of those is an island by itself.
 */
export function findIslands(paths: readonly Path[]): Island[] {
  const nests = new Map(paths.filter(isOuterWall).map((outer) => [outer, nestOf(outer)]));
  const outlines = [...nests.keys()]
    .map((path) => ({ path, area: loopArea(path.points, 3), island: islandIn(path.box) }))
    .filter(({ area }) => area > 0)
    .sort((a, b) => a.area - b.area);
  const islands = outlines.map(({ island }) => island);
  const islandOf = (path: Path): Island =>
    islandAround(outlines, path) ?? islands[islands.push(islandIn(path.box)) - 1];

  for (const [outer, nest] of nests) islandOf(outer).nests.push(nest);
  for (const path of paths) {
    if (nests.has(path)) nests.get(path)!.walls.push(path);
    else {
      const island = islandOf(path);
      const isNested = path.isClosed && path.role === 'inner-wall' && island.nests.length > 0;
      (isNested ? nearestNest(island.nests, path).walls : island.fills).push(path);
    }
  }
  return islands;
}

/** That of the smallest outline round the path's start. */
function islandAround(outlines: readonly { path: Path; island: Island }[], path: Path): Island | undefined {
  const x = path.points[0];
  const y = path.points[1];
  for (let index = 0; index < outlines.length; index++) {
    const outline = outlines[index].path;
    const { min, max } = outline.box;
    if (x < min[0] || x > max[0] || y < min[1] || y > max[1]) continue;
    if (outline === path || loopContains(outline.points, x, y, 3)) return outlines[index].island;
  }
  return undefined;
}

export function isOuterWall({ isClosed, role }: Path): boolean {
  return isClosed && role === 'outer-wall';
}

function nestOf(outer: Path): Nest {
  return { outer, box: outer.box, walls: [] };
}

function islandIn(box: Box): Island {
  return { box, nests: [], fills: [] };
}

function nearestNest(nests: readonly Nest[], wall: Path): Nest {
  const spot = spotAt(wall, 0);
  return nests[indexOfNearest(nests, spot, ({ outer }) => squareToPath(outer, spot))];
}
