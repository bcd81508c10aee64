import type { Surface } from '../ldni/sample.ts';
import { eachAxis, translation, type Point3 } from '../math/space.ts';
import { length } from '../math/trig.ts';
import { keepTriangles } from '../mesh/edges.ts';
import { hierarchyOf } from '../mesh/hierarchy.ts';
import { transformMesh, triangleMesh, type Mesh } from '../mesh/mesh.ts';
import { doubledArea } from '../mesh/normal.ts';
import { cylinder } from '../mesh/primitives.ts';
import { hitsOf } from '../mesh/ray-hits.ts';
import { shellsOf, shellVolumes } from '../mesh/shells.ts';
import { dropUnused } from '../mesh/weld.ts';
import type { Work } from '../work.ts';
import { plainBody, type Body } from './body.ts';

export interface DrainSettings {
  /** For each cavity. */
  readonly drainHoles: number;
  readonly drainDiameter: number;
}

const SIDES = 32;
/** A cavity with less room than this many cubes of the hole's width is not worth a hole. */
const LEAST_ROOM = 2;

/** Takes the cavities out of a body, and drills straight down from the bottom of each until the drill is in the open. */
export async function drain(
  body: Body,
  cavity: Mesh,
  { drainHoles, drainDiameter: width }: DrainSettings,
  work: Work,
): Promise<Mesh> {
  const { positions, corners } = cavity;
  const shells = shellsOf(positions, corners);
  const volumes = shellVolumes(positions, corners, shells);
  const isSmall = (shell: number) => Math.abs(volumes[shell]) < LEAST_ROOM * width * width * width;
  const kept = keepTriangles(corners, (triangle) => !isSmall(shells.shellOf[corners[3 * triangle]]));
  if (kept.length === 0) {
    work.warn(`It stays solid: no cavity would be large enough for a drain hole of ${width} mm.`);
    return triangleMesh(body.name, body.positions, body.triangles);
  }
  const outside = body.hierarchy ?? hierarchyOf(body.positions, body.triangles);
  const drills = floorsOf(cavity, shells.shellOf)
    .flatMap((floor, shell) =>
      volumes[shell] > 0 && !isSmall(shell) ? spreadOut(floor, drainHoles, width) : [],
    )
    .map(([x, y, z]) => {
      // The rim of the hole may come out lower than its middle does.
      const exits = [
        [0, 0],
        [1, 0],
        [0, 1],
        [-1, 0],
        [0, -1],
      ].map(([u, v]) => {
        const [exit] = hitsOf(outside, [x + (u * width) / 2, y + (v * width) / 2, z], [0, 0, -1]);
        return exit && !exit.enters ? exit.along : 0;
      });
      const depth = Math.min(Math.max(...exits), exits[0] + width) + width / 4;
      return plainBody(
        transformMesh(
          cylinder(width / 2, width / 2, depth + width / 2, SIDES),
          translation([x, y, z - depth]),
        ),
      );
    });
  const rooms: Surface = plainBody(dropUnused(triangleMesh(body.name, positions, kept)));
  return (await import('./exact.ts')).combineExactly(body.name, [body, rooms, ...drills], 'difference');
}

interface Spot {
  readonly point: Point3;
  readonly area: number;
}

/** For each shell, the middles of its faces that look down. */
function floorsOf({ positions: p, corners }: Mesh, shellOf: Int32Array): Spot[][] {
  const floors: Spot[][] = [];
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [3 * corners[at], 3 * corners[at + 1], 3 * corners[at + 2]];
    const area = -doubledArea(p, a, b, c)[2];
    if (area > 0)
      (floors[shellOf[corners[at]]] ??= []).push({
        point: eachAxis((axis) => (p[a + axis] + p[b + axis] + p[c + axis]) / 3),
        area,
      });
  }
  return floors;
}

/** The first hole goes nearest the middle of the lowest part. Each further one goes on the low floor, well away from the others. */
function spreadOut(floor: readonly Spot[], count: number, width: number): Point3[] {
  const bottom = floor.reduce((least, { point }) => Math.min(least, point[2]), Infinity);
  const below = (height: number) => floor.filter(({ point }) => point[2] <= bottom + height);
  const apart = (a: Point3, b: Point3) => length(a[0] - b[0], a[1] - b[1]);
  const best = (spots: readonly Spot[], score: (point: Point3) => number) =>
    spots.reduce((winner, spot) => (score(spot.point) > score(winner.point) ? spot : winner)).point;
  const lowest = below(width / 50);
  const total = lowest.reduce((sum, { area }) => sum + area, 0);
  const middle = eachAxis(
    (axis) => lowest.reduce((sum, { point, area }) => sum + point[axis] * area, 0) / total,
  );
  const holes = [best(lowest, (point) => -apart(point, middle))];
  for (const low = below(2 * width); holes.length < count;) {
    const clearance = (point: Point3) => Math.min(...holes.map((hole) => apart(point, hole)));
    // The farthest spot lies against the wall, so one at half that distance is taken.
    const wanted = Math.max(1.5 * width, clearance(best(low, clearance)) / 2);
    const next = best(low, (point) => -Math.abs(clearance(point) - wanted));
    if (clearance(next) < 1.2 * width) break;
    holes.push(next);
  }
  return holes;
}
