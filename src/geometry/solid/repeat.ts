import { checkLimit, MOST_TRIANGLES } from '../limits.ts';
import { boxOf, type Affine, type Box } from '../math/space.ts';
import { joinMeshes, transformMesh, triangleCount, type Mesh } from '../mesh/mesh.ts';
import type { Work } from '../work.ts';
import { buildTree } from './boolean.ts';
import { sidedLeaves, transformTree, treeOf, type Tree } from './tree.ts';

export { combineOrJudge, contourRays, sampleRays } from './boolean.ts';

/** Copies of a mesh that stand apart keep their faces. Those that may touch are united. */
export async function repeatSolid(
  part: Mesh | Tree,
  places: readonly Affine[],

  work: Work,
): Promise<Mesh | Tree> {
  const triangles = places.length * sidedLeaves(part).reduce((sum, { mesh }) => sum + triangleCount(mesh), 0);
  checkLimit(triangles, MOST_TRIANGLES, 'triangles');
  if (part.kind === 'tree')
    return treeOf(
      places.map((place) => transformTree(part, place)),
      [],
      'union',
    );
  const copies = places.map((place) => transformMesh(part, place));
  if (standApart(copies.map(({ positions }) => boxOf(positions)))) return joinMeshes(part.name, copies);
  return (await buildTree(treeOf(copies, [], 'union'), { method: 'auto' }, work)).shape;
}

function standApart(boxes: Box[]): boolean {
  boxes.sort((a, b) => a.min[0] - b.min[0]);
  return boxes.every(({ min, max }, index) => {
    for (let next = index + 1; boxes[next]?.min[0] <= max[0]; next++) {
      if ([1, 2].every((axis) => boxes[next].min[axis] <= max[axis] && boxes[next].max[axis] >= min[axis]))
        return false;
    }
    return true;
  });
}
