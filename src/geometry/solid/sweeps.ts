import { overLimit } from '../limits.ts';
import { boxOf } from '../math/space.ts';
import { sinCos } from '../math/trig.ts';
import { MeshBuilder, type Mesh } from '../mesh/mesh.ts';
import { intersect } from '../region/clip.ts';
import { withoutPinches } from '../region/pinches.ts';
import { isEmpty, loopsOf, regionOf, type Region } from '../region/region.ts';
import { library } from './manifold.ts';

/** A point that lies nearer to the axis than this, in mm, is on it. */
const ON_AXIS = 1e-5;
const MOST_FACES = 10_000_000;

export function extrudeRegion(region: Region, height: number): Mesh {
  if (isEmpty(region)) throw new Error('The region is empty.');
  const profile = withoutPinches(region);
  const { points } = profile;
  const count = points.length / 2;
  const builder = new MeshBuilder();
  for (const z of [0, height])
    for (let at = 0; at < points.length; at += 2) builder.vertex(points[at], points[at + 1], z);
  for (const [a, b, c] of capOf(profile)) {
    builder.face([a, c, b]);
    builder.face([a + count, b + count, c + count]);
  }
  for (const [a, b] of sidesOf(profile)) builder.face([a, b, b + count, a + count]);
  return builder.finish('extrusion');
}

/**
 * The region's x becomes the radius and its y the height; what lies at negative x is left out.
 * The turn starts at the X axis, counter-clockwise, with `segments` steps to a full one.
 */
export function revolveRegion(region: Region, angle: number, segments: number): Mesh {
  const profile = withoutPinches(rightOfAxis(region));
  const { points } = profile;
  const steps = Math.ceil((segments * angle) / 360);
  if ((steps * points.length) / 2 > MOST_FACES) throw overLimit(MOST_FACES, 'faces', 'Use fewer segments.');
  const builder = new MeshBuilder();
  const isWhole = angle === 360;
  const turns = Array.from({ length: isWhole ? steps : steps + 1 }, (_, step) =>
    sinCos((angle * step) / steps),
  );
  const newRing = (point: number): number[] => {
    const [radius, z] = points.subarray(2 * point);
    return radius === 0
      ? [builder.vertex(0, 0, z)]
      : turns.map(([sin, cos]) => builder.vertex(radius * cos, radius * sin, z));
  };
  const rings: number[][] = [];
  const isOnAxis = (point: number) => points[2 * point] === 0;
  // Two cones that meet only at their tips each get their own, unless caps join them.
  const ringOf = (point: number) =>
    isWhole && isOnAxis(point) ? newRing(point) : (rings[point] ??= newRing(point));
  const at = (ring: number[], step: number) => ring[step % ring.length];
  for (const side of sidesOf(profile).filter((ends) => !ends.every(isOnAxis))) {
    const [from, to] = side.map(ringOf);
    for (let step = 0; step < steps; step++)
      builder.face([...new Set([at(from, step), at(from, step + 1), at(to, step + 1), at(to, step)])]);
  }
  for (const triangle of isWhole ? [] : capOf(profile)) {
    builder.face(triangle.map((point) => at(ringOf(point), 0)));
    builder.face(triangle.map((point) => at(ringOf(point), steps)).reverse());
  }
  return builder.finish('revolution');
}

/** Of a run of points on the axis only the ends are kept, since both caps share that side. */
function rightOfAxis(region: Region): Region {
  const { min, max } = boxOf(region.points, 2);
  const [right, bottom, top] = [max[0] + 1, min[1] - 1, max[1] + 1];
  const half = regionOf([new Float64Array([0, bottom, right, bottom, right, top, 0, top])]);
  const loops = loopsOf(min[0] > -ON_AXIS ? region : intersect(region, half))
    .map((loop) => loop.map((part, at) => (at % 2 === 0 && part < ON_AXIS ? 0 : part)))
    .map((loop) =>
      loop.filter((_, at) => [-2, 0, 2].some((step) => loop.at((at - (at % 2) + step) % loop.length) !== 0)),
    )
    .filter((loop) => loop.length > 0);
  if (max[0] < ON_AXIS || loops.length === 0)
    throw new Error('Only what lies at positive X is revolved, and this profile has nothing there.');
  return regionOf(loops);
}

/** The two points of every side. */
function sidesOf({ loopStarts }: Region): number[][] {
  const sides = [];
  for (let loop = 1; loop < loopStarts.length; loop++) {
    for (let to = loopStarts[loop - 1], from = loopStarts[loop] - 1; to < loopStarts[loop]; from = to++)
      sides.push([from, to]);
  }
  return sides;
}

/** Unlike Earcut's, these triangles use every point and side, even where points line up. So they meet the walls. */
function capOf(region: Region): number[][] {
  const pairsOf = (loop: Float64Array) =>
    Array.from({ length: loop.length / 2 }, (_, point): [number, number] => [
      loop[2 * point],
      loop[2 * point + 1],
    ]);
  return library.triangulate(loopsOf(region).map(pairsOf));
}
