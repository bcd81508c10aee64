import type { Curves } from '../curves/curves.ts';
import { NumberList } from '../math/lists.ts';
import { crossSign } from './arithmetic.ts';
import { openingOf, placeOf, pointsWithin } from './bisector.ts';
import { clearanceOf, endOf, UNITS_PER_MM, type Voronoi } from './voronoi.ts';

export interface AxisSettings {
  readonly tolerance: number;
  /** Branches are cut back from their tips for as long as their two sites are seen less than this many degrees apart. */
  readonly minTurn?: number;
}

/**
 * The centres of all circles in the region that touch its boundary twice, with each one's radius as its z. A curve
 * runs from a tip or a fork to the next; a ring with neither is closed.
 */
export function medialAxis(diagram: Voronoi, { tolerance, minTurn = 0 }: AxisSettings): Curves {
  const branches = branchesOf(diagram);
  prune(diagram, branches, minTurn);
  const points = new NumberList(Float64Array);
  const curveStarts = [0];
  const isDrawn = new Uint8Array(diagram.origins.length);
  const draw = (first: number): void => {
    if (isDrawn[first]) return;
    points.append(placeOf(diagram, diagram.origins[first]));
    for (let edge = first; !isDrawn[edge];) {
      const [end, twin] = [endOf(diagram, edge), diagram.twins[edge]];
      isDrawn[edge] = isDrawn[twin] = 1;
      for (const point of pointsWithin(diagram, edge, tolerance)) points.append(point);
      points.append(placeOf(diagram, end));
      if (branches[end].length === 2) edge = branches[end][branches[end][0] === twin ? 1 : 0];
    }
    curveStarts.push(points.length / 3);
  };
  for (const leaving of branches) if (leaving.length !== 2) leaving.forEach(draw);
  for (const leaving of branches) leaving.forEach(draw);
  return { kind: 'curves', points: points.toArray(), curveStarts: new Uint32Array(curveStarts) };
}

/** The largest circle in the region; of several as large, any one. Its radius is 0 if the region is empty. */
export function largestCircle({ vertices }: Voronoi): { x: number; y: number; radius: number } {
  let best = { x: 0, y: 0, radius: 0 };
  for (let at = 0; at < vertices.length; at += 3)
    if (vertices[at + 2] > best.radius)
      best = { x: vertices[at], y: vertices[at + 1], radius: vertices[at + 2] };
  return best;
}

/** The half-edges of the axis that leave each vertex. */
function branchesOf(diagram: Voronoi): number[][] {
  const { vertices, origins, faces, twins, inside, cornerCount } = diagram;
  const branches = Array.from({ length: vertices.length / 3 }, (): number[] => []);
  origins.forEach((start, edge) => {
    if (!inside[faces[edge]] || !inside[faces[twins[edge]]]) return;
    // From a reflex or straight corner, an edge only parts two sites that are nearest at the same point.
    const isNormal = Math.min(start, endOf(diagram, edge)) < cornerCount && !partsConvexCorner(diagram, edge);
    if (!isNormal) branches[start].push(edge);
  });
  return branches;
}

function partsConvexCorner({ vertices, sites, faces, twins }: Voronoi, edge: number): boolean {
  const [[ax, ay], [bx, by]] = [faces[edge], faces[twins[edge]]].map((face) =>
    [0, 1].map((axis) =>
      Math.round(
        UNITS_PER_MM * (vertices[3 * sites[2 * face + 1] + axis] - vertices[3 * sites[2 * face] + axis]),
      ),
    ),
  );
  return crossSign(ax, ay, bx, by) !== 0;
}

/** Only tips are cut, so the axis stays in one piece for each island, and keeps a ring round each hole. */
function prune(diagram: Voronoi, branches: number[][], minTurn: number): void {
  for (let tip = 0; tip < branches.length; tip++) {
    for (let vertex = tip; branches[vertex].length === 1;) {
      const [edge] = branches[vertex];
      const end = endOf(diagram, edge);
      // Going uphill only, it never loses an island's widest place.
      const isLast = branches[end].length === 1;
      if (isLast || clearanceOf(diagram, end) < clearanceOf(diagram, vertex)) break;
      if (openingOf(diagram, edge) >= minTurn) break;
      branches[vertex] = [];
      branches[end] = branches[end].filter((other) => other !== diagram.twins[edge]);
      vertex = end;
    }
  }
}
