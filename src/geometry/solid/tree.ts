import type { Operation } from '../ldni/combine.ts';
import { checkLimit } from '../limits.ts';
import { boxOf, commonBox, unitedBox, type Affine, type Box } from '../math/space.ts';
import { transformMesh, type Mesh } from '../mesh/mesh.ts';

/** Booleans of meshes that have been noted down and not worked out. */
export interface Tree {
  readonly kind: 'tree';
  readonly name: string;
  readonly operation: Operation;
  /** A difference takes all the others from the first. */
  readonly parts: readonly (Tree | Mesh)[];
}

/** A tree can hold another twice, so a short chain of booleans could stand for any number. */
const MOST_MESHES = 100_000;

/** A union or an intersection is of all the parts. A difference takes all of `others` from the union of `firsts`. */
export function treeOf(
  firsts: readonly (Tree | Mesh)[],
  others: readonly (Tree | Mesh)[],
  operation: Operation,
): Tree {
  const meshes = [...firsts, ...others].reduce((sum, part) => sum + sidedLeaves(part).length, 0);
  checkLimit(meshes, MOST_MESHES, 'meshes in one boolean');
  const start = operation === 'difference' && firsts.length > 1 ? [treeOf(firsts, [], 'union')] : firsts;
  return { kind: 'tree', name: firsts[0].name, operation, parts: [...start, ...others] };
}

/** Each mesh with its role: 0 if it adds to the result, 1 if it limits it, 2 if it takes away. */
export function sidedLeaves(part: Tree | Mesh, role = 0): { mesh: Mesh; role: number }[] {
  if (part.kind === 'mesh') return [{ mesh: part, role }];
  const roleOfOthers = { union: role, intersection: role || 1, difference: role === 2 ? 0 : 2 }[
    part.operation
  ];
  return part.parts.flatMap((each, index) => sidedLeaves(each, index === 0 ? role : roleOfOthers));
}

/** It holds the result, and is inside out if that must be empty. */
export function boxOfTree(part: Tree | Mesh): Box {
  if (part.kind === 'mesh') return boxOf(part.positions);
  if (part.operation === 'difference') return boxOfTree(part.parts[0]);
  return (part.operation === 'union' ? unitedBox : commonBox)(part.parts.map(boxOfTree));
}

export function transformTree(tree: Tree, map: Affine): Tree {
  return {
    ...tree,
    parts: tree.parts.map((part) =>
      part.kind === 'mesh' ? transformMesh(part, map) : transformTree(part, map),
    ),
  };
}
