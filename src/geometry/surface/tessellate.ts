import type { Mesh } from '../mesh/mesh.ts';
import type { Work } from '../work.ts';
import { AdaptiveMesh } from './adaptive.ts';
import { patchesOf, type Surface } from './surface.ts';

export interface TessellateSettings {
  readonly tolerance: number;
  readonly maxVertices: number;
}

/** Subdivides the worst vertex until none is beyond the tolerance. `error` is the largest that is left. */
export function tessellate(
  surface: Surface,
  { tolerance, maxVertices }: TessellateSettings,
  work: Work,
): { mesh: Mesh; error: number } {
  const adaptive = new AdaptiveMesh(patchesOf(surface));
  let worst = adaptive.takeWorst();
  for (; worst.error > tolerance && adaptive.points.length < maxVertices; worst = adaptive.takeWorst()) {
    // The vertices needed grow about as the error shrinks.
    work.progress(Math.max(tolerance / worst.error, adaptive.points.length / maxVertices));
    adaptive.subdivide(worst);
  }
  if (worst.error > tolerance)
    work.warn(
      `The mesh reached ${maxVertices} vertices with an error of ${Number(worst.error.toPrecision(2))} mm. Allow more vertices, or a wider tolerance.`,
    );
  return { mesh: adaptive.toMesh(surface.name), error: worst.error };
}
