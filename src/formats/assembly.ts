import { checkLimit, MOST_TRIANGLES } from '../geometry/limits.ts';
import { inTurn, type Affine } from '../geometry/math/space.ts';
import { joinMeshes, transformMesh, triangleCount, type Mesh } from '../geometry/mesh/mesh.ts';

// What 3MF and AMF have in common: units, and objects that place other objects.

const MM_PER_UNIT = new Map(
  Object.entries({
    micron: 0.001,
    millimeter: 1,
    centimeter: 10,
    inch: 25.4,
    foot: 304.8,
    feet: 304.8,
    meter: 1000,
  }),
);
// Objects can name each other many times over, so a tiny file can describe an enormous model.
const MOST_PLACEMENTS = 100_000;

export interface Placement {
  readonly map: Affine;
}

export interface Assembly<Use extends Placement> {
  readonly meshes: Mesh[];
  readonly components: Use[];
}

export function millimetresPer(unit = 'millimeter'): number {
  const scale = MM_PER_UNIT.get(unit.trim().toLowerCase().replace('metre', 'meter'));
  if (scale) return scale;
  throw new Error(`its unit "${unit.slice(0, 40)}" is not one of ${[...MM_PER_UNIT.keys()].join(', ')}.`);
}

/** One mesh of everything that is placed, directly or as a component. */
export function assemble<Use extends Placement>(
  name: string,
  build: readonly Use[],
  objectOf: (use: Use) => Assembly<Use>,
): Mesh {
  const placed: { mesh: Mesh; map: Affine }[] = [];
  // Grows as components are met. A loop among them ends at the limit like any other excess.
  const pending = [...build];
  for (const use of pending) {
    const { meshes, components } = objectOf(use);
    for (const mesh of meshes) placed.push({ mesh, map: use.map });
    for (const component of components) pending.push({ ...component, map: inTurn(component.map, use.map) });
    if (Math.max(pending.length, placed.length) > MOST_PLACEMENTS) {
      throw new Error(
        `its components contain themselves, or place more than the limit of ${MOST_PLACEMENTS} objects.`,
      );
    }
  }
  const triangles = placed.reduce((sum, { mesh }) => sum + triangleCount(mesh), 0);
  checkLimit(triangles, MOST_TRIANGLES, 'triangles');
  return joinMeshes(
    name,
    placed.map(({ mesh, map }) => transformMesh(mesh, map)),
  );
}
