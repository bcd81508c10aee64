import type { Curves } from '../curves/curves.ts';
import { checkCoordinates } from '../limits.ts';
import { poseMap, type Pose } from '../math/pose.ts';
import { boxOf, centerOf, mapPoints } from '../math/space.ts';
import type { Work } from '../work.ts';
import { loopsOf, regionOf, type Region } from './region.ts';

export function poseRegion(region: Region, pose: Pose, work: Pick<Work, 'warn'>): Region {
  const m = poseMap(pose, () => centerOf(boxOf(region.points, 2)));
  if (m[8] !== 0 || m[9] !== 0)
    throw new Error(
      'A region lies in the XY plane and cannot be tilted. Extrude it first, or take its outline.',
    );
  if (m[11] !== 0) work.warn('A region lies in the XY plane, so it was not moved along Z. Extrude it first.');
  const points = region.points.map((_, at, old) => {
    const [x, row] = [at - (at % 2), 4 * (at % 2)];
    return m[row] * old[x] + m[row + 1] * old[x + 1] + m[row + 3];
  });
  const posed = checked({ ...region, points });
  // A mirror would turn outlines into holes.
  return m[0] * m[5] < m[1] * m[4] ? regionOf(loopsOf(posed).map(reversedLoop)) : posed;
}

export function poseCurves(curves: Curves, pose: Pose): Curves {
  const map = poseMap(pose, () => centerOf(boxOf(curves.points)));
  return checked({ ...curves, points: mapPoints(curves.points, map) });
}

function reversedLoop(loop: Float64Array): Float64Array {
  return loop.map((_, at) => loop[loop.length - 1 - (at ^ 1)]);
}

function checked<Shape extends Region | Curves>(shape: Shape): Shape {
  checkCoordinates(shape.points);
  return shape;
}
