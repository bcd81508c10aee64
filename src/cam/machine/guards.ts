import type { Box, Point3 } from '../../geometry/math/space.ts';
import type { Work } from '../../geometry/work.ts';
import { beadArea } from '../toolpath/bead.ts';
import { setupOf } from '../toolpath/origin.ts';
import { isTravel, moveLength, pathCount, roleOf, ROLES, type Toolpath } from '../toolpath/toolpath.ts';
import { fixed } from './gcode-text.ts';
import { OWN_PRINTER, ROUNDING_MM, type Machine, type Material } from './machine.ts';
import { layersOf, type Job } from './moves.ts';

// What must never reach a printer. Each check throws, so no file is made.

const AXES = ['X', 'Y', 'Z'];
const PLACE_PART = ' Put the part through Place on bed.';
const PLACE_OBJECT = ' Put the object through Place on bed before Project.';

export function checkToolpath(toolpath: Toolpath, { machine, material, firstLayerFlow }: Job): void {
  const { axes } = toolpath;
  if (toolpath.roles.every((role) => isTravel(ROLES[role])))
    throw new Error('There is nothing to print: the toolpath is empty.');
  // A program's own printer can do what the program did.
  const isOwn = machine.preset === OWN_PRINTER;
  if ((!isOwn && toolpath.tools.some(Boolean)) || axes?.some((part, at) => part !== Number(at % 3 === 2))) {
    throw new Error(`The toolpath changes or tilts the tool, which the ${machine.name} cannot do.`);
  }
  // Klipper aborts a job beyond this, and no other printer would fare well either.
  const largestPush = (4 * machine.nozzleDiameter * machine.nozzleDiameter) / material.flow;
  const [firstLayer] = layersOf(toolpath);
  for (let path = 0; path < pathCount(toolpath); path++) {
    const largestBead = largestPush / (toolpath.layers[path] === firstLayer ? firstLayerFlow : 1);
    const fault = faultOn(toolpath, path, machine, largestBead);
    if (fault) throw new Error(`On layer ${toolpath.layers[path] + 1}, ${fault}`);
  }
}

function faultOn(
  toolpath: Toolpath,
  path: number,
  machine: Machine,
  largestBead: number,
): string | undefined {
  const { positions, widths, heights, speeds, pathStarts } = toolpath;
  const lays = !isTravel(roleOf(toolpath, path));
  const { min, max } = lays ? machine.volume : machine.reach;
  const isTrusted = machine.preset === OWN_PRINTER && setupOf(toolpath, path) !== undefined;
  for (let point = pathStarts[path]; point < pathStarts[path + 1]; point++) {
    const x = positions[3 * point];
    const y = positions[3 * point + 1];
    const z = positions[3 * point + 2];
    const isWithin = x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && z >= min[2] && z <= max[2];
    const fault =
      isWithin && Number.isFinite(x + y + z)
        ? undefined
        : faultAt([x, y, z], { min, max }, toolpath, machine);
    if (fault) return fault;
    if (!(speeds[point] > 0 && (speeds[point] < Infinity || !lays)))
      return `a move has a speed of ${speeds[point]}.`;
    if (!lays || isTrusted) continue;
    // A spiral's bead tapers to nothing. In a bead that was read, rounding swells the shortest moves.
    const isNoise = toolpath.origin && (point === pathStarts[path] || moveLength(positions, point) < 0.1);
    const area = isNoise ? 0 : toolpath.sections?.[point] || beadArea(widths[point], heights[point]);
    if (!(widths[point] >= 0 && heights[point] >= 0 && area <= largestBead)) {
      const bead = `${fixed(widths[point], 2)} mm wide and ${fixed(heights[point], 2)} mm high`;
      return `a bead is ${bead}, which a ${machine.nozzleDiameter} mm nozzle cannot lay.`;
    }
    if (z < Math.max(machine.reach.min[2], heights[point] / 2) - ROUNDING_MM)
      return `a bead is laid at Z ${fixed(z, 3)}, too low for the ${machine.name}.`;
  }
  return undefined;
}

function faultAt(
  point: Point3,
  box: Box,
  { origin, obstacles }: Toolpath,
  machine: Machine,
): string | undefined {
  for (const [axis, value] of point.entries()) {
    if (!Number.isFinite(value)) return `a move goes to ${AXES[axis]} ${value}.`;
    if (value < box.min[axis] - ROUNDING_MM || value > box.max[axis] + ROUNDING_MM)
      return outside(value, axis, box, machine) + (origin ? '' : obstacles ? PLACE_OBJECT : PLACE_PART);
  }
  return undefined;
}

/** Only a warning, since people do print onto things that the toolpath does not know of. */
export function warnIfFloating(toolpath: Toolpath, work: Work): void {
  const { positions, heights, pathStarts } = toolpath;
  let top = 0;
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (isTravel(roleOf(toolpath, path))) continue;
    const underside = positions[3 * pathStarts[path] + 2] - heights[pathStarts[path]];
    if (underside > top + Math.max(heights[pathStarts[path]] / 2, 0.02)) {
      return work.warn(
        `Nothing is printed between Z ${fixed(top, 2)} and ${fixed(underside, 2)}, so what lies above would start in the air.`,
      );
    }
    top = Math.max(top, highestOf(positions, pathStarts[path], pathStarts[path + 1]));
  }
}

function highestOf(positions: Float64Array, first: number, end: number): number {
  let top = -Infinity;
  for (let at = 3 * first + 2; at < 3 * end; at += 3) if (positions[at] > top) top = positions[at];
  return top;
}

export function outside(value: number, axis: number, { min, max }: Box, machine: Machine): string {
  const span = `${min[axis]} to ${max[axis]}`;
  return `a move goes to ${AXES[axis]} ${fixed(value, 3)}, outside the travel of the ${machine.name} (${span}).`;
}

export function checkTemperatures(machine: Machine, material: Material): void {
  const [coldest, hottest] = machine.nozzleTemperatures;
  for (const nozzle of [material.firstNozzleTemperature, material.nozzleTemperature]) {
    if (nozzle < coldest)
      throw new Error(
        `At ${nozzle} °C the nozzle is too cold: the ${machine.name} extrudes from ${coldest} °C.`,
      );
    if (nozzle > hottest)
      throw new Error(
        `At ${nozzle} °C the nozzle is too hot: the ${machine.name} takes up to ${hottest} °C.`,
      );
  }
  const bed = Math.max(material.firstBedTemperature, material.bedTemperature);
  if (bed > machine.maxBedTemperature) {
    throw new Error(
      `At ${bed} °C the bed is too hot: the ${machine.name} takes up to ${machine.maxBedTemperature} °C.`,
    );
  }
}
