import { concat } from '../math/lists.ts';
import { eachAxis } from '../math/space.ts';
import { convexHull, type Region } from '../region/region.ts';
import { keepTriangles } from './edges.ts';
import { hierarchyOf } from './hierarchy.ts';
import { hullOf } from './hull.ts';
import { joinMeshes, triangleMesh, type Mesh } from './mesh.ts';
import { hitsOf } from './ray-hits.ts';
import { shellsOf, shellVolumes } from './shells.ts';
import { triangulate } from './triangulate.ts';
import { dropUnused } from './weld.ts';

/** Along no axis or diagonal, so that it does not run through an edge. */
const SLANT = [0.5412, 0.3271, 0.7747] as const;
const MOST_BODIES = 10_000;

/** The connected solids of a mesh, largest first. A void stays with the solid that it is in. */
export function bodiesOf(mesh: Mesh): Mesh[] {
  const [{ positions }, triangles] = [mesh, triangulate(mesh)];
  const shells = shellsOf(positions, triangles);
  const volumes = shellVolumes(positions, triangles, shells);
  const hierarchy = volumes.some((volume) => volume < 0) ? hierarchyOf(positions, triangles) : undefined;
  // From inside a solid, the first outer shell that a ray leaves without having entered is that solid's.
  const owners = shells.anchors.map((anchor, shell) => {
    const hits =
      volumes[shell] < 0
        ? hitsOf(
            hierarchy!,
            eachAxis((axis) => positions[3 * anchor + axis]),
            SLANT,
          )
        : [];
    const entered = new Set<number>();
    for (const { triangle, enters } of hits) {
      const other = shells.shellOf[triangles[3 * triangle]];
      if (volumes[other] > 0 && !enters && !entered.has(other)) return other;
      if (enters) entered.add(other);
      else entered.delete(other);
    }
    return shell;
  });
  const order = [...new Set(owners)].sort((a, b) => Math.abs(volumes[b]) - Math.abs(volumes[a]));
  if (order.length > MOST_BODIES)
    throw new Error(`The mesh has ${order.length} bodies; the limit is ${MOST_BODIES}.`);
  return order.map((owner, index) => {
    const kept = keepTriangles(
      triangles,
      (triangle) => owners[shells.shellOf[triangles[3 * triangle]]] === owner,
    );
    return dropUnused(
      triangleMesh(order.length > 1 ? `${mesh.name}-${index + 1}` : mesh.name, positions, kept),
    );
  });
}

export function hullAround(meshes: readonly Mesh[]): Mesh {
  const { name, positions } = joinMeshes(meshes[0].name, meshes);
  const triangles = hullOf(positions);
  if (triangles.length === 0) throw new Error('The shapes lie in one plane, so their hull has no volume.');
  return dropUnused(triangleMesh(name, positions, triangles));
}

export function hullOfRegions(regions: readonly Region[]): Region {
  return convexHull(
    concat(
      Float64Array,
      regions.map(({ points }) => points),
    ),
  );
}
