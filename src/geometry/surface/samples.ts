import { NumberList } from '../math/lists.ts';
import { MeshBuilder, type Mesh } from '../mesh/mesh.ts';
import type { Work } from '../work.ts';
import { curvatureOf, type Curvature } from './curvature.ts';
import { between, normalOf, patchCount, type Parameters, type Patches } from './patches.ts';

export type CurvatureMeasure = 'mean' | 'gaussian' | 'largest' | 'smallest';

/** A grid over each patch. Patches share no vertices, so that nothing is averaged across a seam. */
export interface Samples {
  readonly mesh: Mesh;
  readonly normals: Float64Array;
  /** The curvature at each vertex; NaN where there is none. */
  readonly values: Float64Array;
}

const MOST_SAMPLES = 4_000_000;

export function samplePatches(
  patches: Patches,
  steps: number,
  measure: CurvatureMeasure,
  work: Work,
): Samples {
  const count = patchCount(patches);
  if (count * (steps + 1) * (steps + 1) > MOST_SAMPLES)
    throw new Error(
      `${count} patches at ${steps} steps need more than the limit of ${MOST_SAMPLES / 1e6} million samples. Use fewer steps or a coarser cage.`,
    );
  const { places, faces } = gridOf(patches.sides, steps);
  const [builder, normals, values] = [
    new MeshBuilder(),
    new NumberList(Float64Array),
    new NumberList(Float64Array),
  ];
  for (let patch = 0; patch < count; patch++) {
    work.progress(patch / count);
    const first = builder.vertexCount;
    for (const place of places) {
      const jet = patches.evaluate(patch, ...place);
      builder.vertex(...jet.point);
      normals.push3(...normalOf(jet));
      values.push((curvatureOf(jet) ?? curvatureNear(patches, patch, place, steps))?.[measure] ?? NaN);
    }
    for (const face of faces) builder.face(face.map((corner) => first + corner));
  }
  return { mesh: builder.finish(''), normals: normals.toArray(), values: values.toArray() };
}

/** Moreton's functional offset: each point moves along its normal by `scale` times its own curvature. */
export function offsetByCurvature({ mesh, normals, values }: Samples, scale: number): Mesh {
  const positions = mesh.positions.map(
    (coordinate, at) => coordinate + scale * (values[Math.floor(at / 3)] || 0) * normals[at],
  );
  return { ...mesh, positions };
}

/** Stands in at an irregular vertex, from within the first cell of the grid. */
function curvatureNear(
  patches: Patches,
  patch: number,
  place: Parameters,
  steps: number,
): Curvature | undefined {
  const centre = patches.sides === 4 ? 1 / 2 : 1 / 3;
  return curvatureOf(patches.evaluate(patch, ...between(place, [centre, centre], 1 / steps)));
}

function gridOf(sides: number, steps: number): { places: Parameters[]; faces: number[][] } {
  const places: Parameters[] = [];
  const rows = Array.from({ length: steps + 1 }, (_, row) =>
    Array.from(
      { length: steps + 1 - (sides === 3 ? row : 0) },
      (_, column) => places.push([column / steps, row / steps]) - 1,
    ),
  );
  const faces = rows.slice(1).flatMap((upper, row) =>
    rows[row].slice(1).flatMap((right, column) => {
      const [left, above, across] = [right - 1, upper[column], upper[column + 1]];
      if (sides === 4) return [[left, right, across, above]];
      return across === undefined
        ? [[left, right, above]]
        : [
            [left, right, above],
            [right, across, above],
          ];
    }),
  );
  return { places, faces };
}
