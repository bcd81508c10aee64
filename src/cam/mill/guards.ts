import { boxOf, sizeOf } from '../../geometry/math/space.ts';
import { fixed } from '../machine/gcode-text.ts';
import { ROUNDING_MM } from '../machine/machine.ts';
import { isTravel, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { startsChain } from './merge.ts';
import type { Mill } from './mill.ts';
import { topOf, type Milling } from './stock.ts';

// What must never reach a mill. Each check throws, so no file is made.

const AXES = ['X', 'Y', 'Z'];

export function checkCuts(toolpath: Toolpath, { stock, tools }: Milling, mill: Mill): void {
  const { positions, pathStarts, speeds, axes } = toolpath;
  if (toolpath.roles.every((_, path) => isTravel(roleOf(toolpath, path))))
    throw new Error('There is nothing to mill: the toolpath is empty.');
  if (toolpath.marks?.includes(1))
    throw new Error('The toolpath has moves that a check has found fault with.');
  if (axes?.some((part, at) => part !== Number(at % 3 === 2)))
    throw new Error(`The toolpath tilts the tool, which the ${mill.name} cannot do.`);
  const odd = positions.findIndex((value) => !Number.isFinite(value));
  if (odd >= 0) throw new Error(`A move goes to ${AXES[odd % 3]} ${positions[odd]}.`);
  for (const { number, rpm } of tools) {
    if (!(rpm > 0)) throw new Error(`Tool ${number} would cut with the spindle off.`);
    if (rpm > mill.maxRpm)
      throw new Error(`Tool ${number} is to turn at ${rpm} rpm; the ${mill.name} reaches ${mill.maxRpm}.`);
  }
  const under = stock.box.min[2] - boxOf(positions).min[2];
  if (under > stock.spoilDepth + ROUNDING_MM) {
    throw new Error(
      `The tool goes ${fixed(under, 3)} mm below the stock, whose spoil depth allows ${stock.spoilDepth}.`,
    );
  }
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (startsChain(toolpath, path) && positions[3 * pathStarts[path] + 2] <= topOf(stock))
      throw new Error('A cut starts within the stock, so the way to it would be a rapid through material.');
    if (isTravel(roleOf(toolpath, path))) continue;
    for (const speed of speeds.subarray(pathStarts[path], pathStarts[path + 1]))
      if (!(speed > 0 && speed < Infinity)) throw new Error(`A cut has a feed of ${speed}.`);
  }
}

/** Wherever the work zero is put, the moves cannot span more than the machine does. */
export function checkTravel({ positions }: Toolpath, mill: Mill): void {
  sizeOf(boxOf(positions)).forEach((span, axis) => {
    if (span <= mill.travel[axis] + ROUNDING_MM) return;
    throw new Error(
      `The moves span ${fixed(span, 1)} mm along ${AXES[axis]}, more than the travel of the ${mill.name} ` +
        `(${mill.travel[axis]} mm).`,
    );
  });
}
