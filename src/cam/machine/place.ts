import {
  boxOf,
  centerOf,
  sizeOf,
  translation,
  type Affine,
  type Box,
  type Point3,
} from '../../geometry/math/space.ts';
import { transformMesh, type Mesh } from '../../geometry/mesh/mesh.ts';
import type { Work } from '../../geometry/work.ts';
import { ROUNDING_MM, type Machine } from './machine.ts';
import { printerPreset } from './printers.ts';

/** A part whose longest side is under this many millimetres is smaller than people print. */
const SMALLEST_LIKELY = 5;

/** Stands a part on the middle of the bed. */
export function placeOnBed(mesh: Mesh, work: Work, machine?: Machine): Mesh {
  return transformMesh(mesh, placement(boxOf(mesh.positions), work, machine));
}

/** The move that does so for a part with this box, once its size has been checked. */
export function placement(box: Box, work: Work, machine: Machine = printerPreset()): Affine {
  checkFits(sizeOf(box), machine);
  warnOfUnits(sizeOf(box), machine, work);
  return moveToMiddle(box, machine);
}

export function centerOnBed(mesh: Mesh, machine: Machine): Mesh {
  return transformMesh(mesh, moveToMiddle(boxOf(mesh.positions), machine));
}

function moveToMiddle(box: Box, { volume }: Machine): Affine {
  const [from, to] = [centerOf(box), centerOf(volume)];
  return translation([to[0] - from[0], to[1] - from[1], -box.min[2]]);
}

/** Most mesh formats hold no unit. A tiny part is taken for metres if it would then fit the machine, else inches. */
export function warnOfUnits(
  size: Point3,
  { volume }: Pick<Machine, 'volume'>,
  work: Work,
  subject = 'The part',
): void {
  const longest = Math.max(...size);
  if (longest >= SMALLEST_LIKELY) return;
  const [unit, factor] = 1000 * longest <= Math.max(...sizeOf(volume)) ? ['metres', 1000] : ['inches', 25.4];
  work.warn(
    `${subject} is only ${Number(longest.toPrecision(3))} mm long. If it was drawn in ${unit}, scale it by ${factor} ` +
      `to make it ${Number((factor * longest).toPrecision(3))} mm.`,
  );
}

export function checkFits(
  size: Point3,
  { name, volume }: Pick<Machine, 'name' | 'volume'>,
  subject = 'The part',
): void {
  const room = sizeOf(volume);
  if (size.every((side, axis) => side <= room[axis] + ROUNDING_MM)) return;
  const describe = (sides: Point3) => `${sides.map((side) => Number(side.toFixed(2))).join(' × ')} mm`;
  const largestScale = Math.min(...size.map((side, axis) => room[axis] / side));
  const digits = 10 ** (1 - Math.floor(Math.log10(largestScale)));
  throw new Error(
    `${subject} (${describe(size)}) is larger than the bed of the ${name} (${describe(room)}). ` +
      `Turn it, or scale it by ${Math.floor(largestScale * digits) / digits} or less.`,
  );
}
