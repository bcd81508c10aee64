import type { Surface } from '../ldni/sample.ts';
import { overLimit } from '../limits.ts';
import {
  centerOf,
  eachAxis,
  sizeOf,
  translation,
  type Affine,
  type Box,
  type Point3,
} from '../math/space.ts';
import { length } from '../math/trig.ts';
import { joinMeshes, transformMesh, type Mesh } from '../mesh/mesh.ts';
import { box, cylinder, sphere } from '../mesh/primitives.ts';
import { plainBody } from './body.ts';

export interface TrussSettings {
  readonly pattern: keyof typeof PATTERNS;
  /** The side of a cell. */
  readonly pitch: number;
  readonly thickness: number;
  readonly section: 'round' | 'square';
}

export type Strut = readonly [from: Point3, to: Point3];

/** Joints lie on a lattice of half cells. A pattern has a test for which are joints, and the steps that join them. */
// prettier-ignore
const PATTERNS = {
  cubic: { isJoint: (odd: number) => odd === 0, steps: [[2, 0, 0], [0, 2, 0], [0, 0, 2]] },
  'body-centred': { isJoint: (odd: number) => odd % 3 === 0, steps: [[1, 1, 1], [-1, 1, 1], [1, -1, 1], [-1, -1, 1]] },
  octet: { isJoint: (odd: number) => odd % 2 === 0, steps: [[1, 1, 0], [1, -1, 0], [1, 0, 1], [-1, 0, 1], [0, 1, 1], [0, -1, 1]] },
};

const MOST_STRUTS = 100_000;
const SIDES = 24;

/** Whole cells, centred on a box and covering it. */
export function trussOver(region: Box, settings: TrussSettings): Surface {
  const { pattern, pitch } = settings;
  const { isJoint, steps } = PATTERNS[pattern];
  const halves = eachAxis((axis) => 2 * Math.ceil(sizeOf(region)[axis] / pitch - 1e-9));
  const pointAt = (joint: readonly number[]) =>
    eachAxis((axis) => centerOf(region)[axis] + ((joint[axis] - halves[axis] / 2) * pitch) / 2);
  const struts: Strut[] = [];
  for (let k = 0; k <= halves[2]; k++) {
    for (let j = 0; j <= halves[1]; j++) {
      for (let i = 0; i <= halves[0]; i++) {
        const ends = isJoint((i & 1) + (j & 1) + (k & 1))
          ? steps.map(([x, y, z]) => [i + x, j + y, k + z])
          : [];
        for (const end of ends)
          if (end.every((at, axis) => at >= 0 && at <= halves[axis]))
            struts.push([pointAt([i, j, k]), pointAt(end)]);
        if (struts.length > MOST_STRUTS) throw overLimit(MOST_STRUTS, 'struts', 'Use a larger pitch.');
      }
    }
  }
  return strutSolids(struts, settings);
}

/** A closed solid on each strut and joint. They overlap, so this is only for sampling. */
export function strutSolids(
  struts: readonly Strut[],
  { thickness, section }: Pick<TrussSettings, 'thickness' | 'section'>,
): Surface {
  const half = thickness / 2;
  const [bar, knot] =
    section === 'round'
      ? [cylinder(half, half, 1, SIDES), sphere(half, SIDES / 2)]
      : [box([thickness, thickness, 1]), box([thickness, thickness, thickness])];
  const joints = new Map(struts.flat().map((point) => [point.join(), point]));
  const parts: Mesh[] = [
    ...struts.map((strut) => transformMesh(bar, along(strut))),
    ...[...joints.values()].map(([x, y, z]) => transformMesh(knot, translation([x, y, z - half]))),
  ];
  return plainBody(joinMeshes('truss', parts));
}

/** Lays a bar of length 1 that stands on the origin along a strut, with two of its sides upright. */
function along([from, to]: Strut): Affine {
  const [x, y, z] = eachAxis((axis) => to[axis] - from[axis]);
  const [flat, whole] = [length(x, y), length(x, y, z)];
  const [u, v] = flat === 0 ? [1, 0] : [-y / flat, x / flat];
  return [
    u,
    (-z * v) / whole,
    x,
    from[0],
    v,
    (z * u) / whole,
    y,
    from[1],
    0,
    (x * v - y * u) / whole,
    z,
    from[2],
  ];
}
