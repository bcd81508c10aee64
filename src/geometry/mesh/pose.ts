import { checkCoordinates } from '../limits.ts';
import { poseMap, type Pose } from '../math/pose.ts';
import { boxOf, centerOf, IDENTITY } from '../math/space.ts';
import { transformMesh, type Mesh } from './mesh.ts';

export function poseMesh(mesh: Mesh, pose: Pose): Mesh {
  const map = poseMap(pose, () => centerOf(boxOf(mesh.positions)));
  if (map.every((cell, index) => cell === IDENTITY[index])) return mesh;
  const posed = transformMesh(mesh, map);
  checkCoordinates(posed.positions);
  return posed;
}
