import { boxOf, sizeOf } from '../math/space.ts';
import { doubledArea } from './normal.ts';
import { coneVolume } from './shells.ts';

/** Points snap to this many steps along their box, which keeps every volume a whole number that a double holds. */
const STEPS = 2 ** 16;

interface Face {
  /** Offsets of the corners' coordinates. */
  readonly corners: readonly number[];
  /** The points beyond the face that no other face has claimed. */
  readonly beyond: number[];
  isGone: boolean;
}

/**
 * The outward triangles of the convex hull, to within one part in 65,536; none if the points lie in a plane.
 * After Barber, Dobkin and Huhdanpaa, "The Quickhull Algorithm for Convex Hulls", 1996.
 */
export function hullOf(positions: Float64Array): Uint32Array {
  if (positions.length === 0) return new Uint32Array();
  const box = boxOf(positions);
  const step = Math.max(...sizeOf(box)) / STEPS || 1;
  const p = positions.map((value, at) => Math.round((value - box.min[at % 3]) / step));
  const points = Array.from({ length: p.length / 3 }, (_, point) => 3 * point);
  const height = ({ corners }: Face, point: number) =>
    -coneVolume(p, point, corners[0], corners[1], corners[2]);
  const faces: Face[] = [];
  const faceAlong = new Map<number, Face>();
  const keyOf = (from: number, to: number) => from * p.length + to;
  const addFaces = (triples: readonly number[][], unclaimed: readonly number[]) => {
    const added = triples.map((corners): Face => ({ corners, beyond: [], isGone: false }));
    for (const face of added) {
      faces.push(face);
      face.corners.forEach((to, i) => faceAlong.set(keyOf(face.corners.at(i - 1)!, to), face));
    }
    for (const point of unclaimed) added.find((face) => height(face, point) > 0)?.beyond.push(point);
  };

  addFaces(firstTetrahedron(p, points), points);
  for (const face of faces) {
    if (face.isGone || face.beyond.length === 0) continue;
    const apex = greatest(face.beyond, (point) => height(face, point));
    const [seen, cone] = [[face], [] as number[][]];
    face.isGone = true;
    for (const { corners } of seen) {
      corners.forEach((to, i) => {
        const from = corners.at(i - 1)!;
        const neighbour = faceAlong.get(keyOf(to, from))!;
        if (neighbour.isGone) return;
        neighbour.isGone = height(neighbour, apex) > 0;
        if (neighbour.isGone) seen.push(neighbour);
        else cone.push([from, to, apex]);
      });
    }
    addFaces(
      cone,
      seen.flatMap(({ beyond }) => beyond.splice(0)),
    );
  }
  return new Uint32Array(faces.flatMap(({ corners, isGone }) => (isGone ? [] : corners.map((at) => at / 3))));
}

function firstTetrahedron(p: Float64Array, points: readonly number[]): number[][] {
  const square = (parts: readonly number[]) => parts.reduce((sum, part) => sum + part * part, 0);
  const a = greatest(points, (point) => p[point]);
  const b = greatest(points, (point) => square([0, 1, 2].map((axis) => p[point + axis] - p[a + axis])));
  const c = greatest(points, (point) => square(doubledArea(p, a, b, point)));
  const d = greatest(points, (point) => Math.abs(coneVolume(p, point, a, b, c)));
  const volume = coneVolume(p, d, a, b, c);
  if (volume === 0) return [];
  const faces = [
    [a, b, c],
    [b, a, d],
    [c, b, d],
    [a, c, d],
  ];
  return volume > 0 ? faces : faces.map((face) => face.reverse());
}

function greatest(points: readonly number[], measure: (point: number) => number): number {
  let best = points[0];
  let most = -Infinity;
  for (const point of points) {
    const value = measure(point);
    if (value <= most) continue;
    best = point;
    most = value;
  }
  return best;
}
