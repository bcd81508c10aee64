import { checkCoordinates } from '../limits.ts';
import { centerOf, eachAxis, sizeOf, type Point3 } from '../math/space.ts';
import { length } from '../math/trig.ts';
import { transformMesh, type Mesh } from '../mesh/mesh.ts';
import { box } from '../mesh/primitives.ts';
import type { Work } from '../work.ts';
import { bodyOf, plainBody, regulated } from './body.ts';
import { combineExactly } from './exact.ts';

export { contourRays, sampleRays } from '../ldni/solids.ts';

export interface Plane {
  readonly point: Point3;
  /** Towards what counts as above. */
  readonly normal: Point3;
}

/** Both parts are capped. Crossings within the mesh do no harm to a cut, and stay. */
export async function cutMesh(
  mesh: Mesh,
  { point, normal }: Plane,
  work: Work,
): Promise<{ below: Mesh; above: Mesh }> {
  if (length(...normal) === 0) throw new Error('The normal of the plane must not be 0, 0, 0.');
  checkCoordinates(point);
  const [x, y, z] = normal.map((part) => part / length(...normal));
  const body = await regulated(bodyOf(mesh, work), {}, work);
  const center = centerOf(body.box);
  const height = x * (center[0] - point[0]) + y * (center[1] - point[1]) + z * (center[2] - point[2]);
  const foot = eachAxis((axis) => center[axis] - height * [x, y, z][axis]);
  const [flat, side] = [length(x, y), 2 * length(...sizeOf(body.box))];
  const [u, v] = flat === 0 ? [1, 0] : [-y / flat, x / flat];
  const onPlane = [u, -z * v, x, foot[0], v, z * u, y, foot[1], 0, x * v - y * u, z, foot[2]];
  const upper = plainBody(transformMesh(box([side, side, side + Math.max(0, height)]), onPlane));
  const below = combineExactly(`${mesh.name}-below`, [body, upper], 'difference');
  const above = combineExactly(`${mesh.name}-above`, [body, upper], 'intersection');
  if (below.corners.length === 0 || above.corners.length === 0)
    throw new Error(
      `The plane misses the solid, which lies wholly ${below.corners.length === 0 ? 'above' : 'below'} it.`,
    );
  return { below, above };
}
