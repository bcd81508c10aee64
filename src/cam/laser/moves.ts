import { boxOf, sizeOf, type Box } from '../../geometry/math/space.ts';
import { fixed } from '../machine/gcode-text.ts';
import { onGrid, ROUNDING_MM } from '../machine/machine.ts';
import { isTravel, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { Burns } from './burns.ts';
import { homeOf, type Laser } from './laser.ts';

/** What the head does, on the bed and on G-code's grid: from the first burn to the last, and then home. Throws if that could do harm. */
export function planLaserMoves(toolpath: Toolpath, laser: Laser): Toolpath {
  const { positions, pathStarts, speeds, widths, layers } = toolpath;
  checkBurns(toolpath, laser);
  const [dx, dy] = shiftOf(boxOf(positions), laser);
  const burns = new Burns(widths[0]);
  let [x, y] = [NaN, NaN];
  const travel = (toX: number, toY: number, layer: number) => {
    if (!Number.isNaN(x) && (toX !== x || toY !== y)) {
      burns.start('travel', x, y, laser.maxSpeed, layer);
      burns.to(toX, toY, laser.maxSpeed, 0);
    }
    [x, y] = [toX, toY];
  };
  for (let path = 0; path < pathCount(toolpath); path++) {
    const [first, role] = [pathStarts[path], roleOf(toolpath, path)];
    if (isTravel(role)) continue;
    travel(onGrid(positions[3 * first] + dx), onGrid(positions[3 * first + 1] + dy), layers[path]);
    burns.width = widths[first];
    burns.start(role, x, y, speeds[first], layers[path]);
    for (let point = first + 1; point < pathStarts[path + 1]; point++) {
      const toX = onGrid(positions[3 * point] + dx);
      const toY = onGrid(positions[3 * point + 1] + dy);
      if (toX !== x || toY !== y) burns.to((x = toX), (y = toY), speeds[point], toolpath.powers![point]);
    }
  }
  travel(...homeOf(laser), layers.at(-1)!);
  return burns.finish(toolpath.name);
}

function checkBurns(toolpath: Toolpath, { name, maxSpeed }: Laser): void {
  const { positions, pathStarts, speeds, axes } = toolpath;
  const powers = toolpath.powers!;
  const odd = positions.findIndex((value) => !Number.isFinite(value));
  if (odd >= 0) throw new Error(`A move goes to ${'XYZ'[odd % 3]} ${positions[odd]}.`);
  if (sizeOf(boxOf(positions))[2] > ROUNDING_MM || axes?.some((part, at) => part !== Number(at % 3 === 2)))
    throw new Error(`The toolpath is not flat, and the ${name} moves only in X and Y.`);
  let burns = false;
  for (let path = 0; path < pathCount(toolpath); path++) {
    if (isTravel(roleOf(toolpath, path))) continue;
    for (let point = pathStarts[path] + 1; point < pathStarts[path + 1]; point++) {
      if (!(powers[point] >= 0 && powers[point] <= 100))
        throw new Error(`A move has a power of ${powers[point]} %.`);
      if (!(speeds[point] > 0)) throw new Error(`A move has a speed of ${speeds[point]}.`);
      // Slowing it down would put more heat into each millimetre than was asked for.
      if (speeds[point] > Math.fround(maxSpeed))
        throw new Error(
          `A move is to go at ${fixed(speeds[point], 1)} mm/s; the ${name} reaches ${maxSpeed}.`,
        );
      burns ||= powers[point] > 0;
    }
  }
  if (!burns) throw new Error('There is nothing to burn: the toolpath is empty.');
}

function shiftOf({ min, max }: Box, laser: Laser): [number, number] {
  const { place, margin, width, depth, name } = laser;
  const fromBack = homeOf(laser)[1] > 0;
  const [dx, dy] =
    place === 'drawn' ? [0, 0] : [margin - min[0], fromBack ? depth - margin - max[1] : margin - min[1]];
  const [left, front, right, back] = [min[0] + dx, min[1] + dy, max[0] + dx, max[1] + dy];
  if (Math.min(left, front, width - right, depth - back) > -ROUNDING_MM) return [dx, dy];
  const [x0, x1, y0, y1] = [left, right, front, back].map((side) => fixed(side, 2));
  throw new Error(
    `The head would go from X ${x0} to ${x1} and Y ${y0} to ${y1}, ${place === 'drawn' ? 'as drawn' : `with a margin of ${margin} mm`}. ` +
      `That is outside the ${width} × ${depth} mm bed of the ${name}.`,
  );
}

/** A stretch that is burnt without a break, at one power and speed. */
export interface Stroke {
  readonly path: number;
  /** Its first and last points. */
  readonly first: number;
  readonly last: number;
  readonly power: number;
  readonly speed: number;
}

export function* strokesOf(moves: Toolpath): Generator<Stroke> {
  const [{ pathStarts, speeds }, powers] = [moves, moves.powers!];
  for (let path = 0; path < pathCount(moves); path++) {
    for (let first = pathStarts[path], last = first + 1; last < pathStarts[path + 1]; last++) {
      const goesOn =
        last + 1 < pathStarts[path + 1] &&
        powers[last + 1] === powers[last] &&
        speeds[last + 1] === speeds[last];
      if (goesOn) continue;
      if (powers[last] > 0) yield { path, first, last, power: powers[last], speed: speeds[last] };
      first = last;
    }
  }
}
