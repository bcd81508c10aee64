import { PairTable } from '../math/pair-table.ts';
import { chainSegments } from '../region/chain.ts';
import { regionOf, type Region } from '../region/region.ts';
import type { Grid } from './image.ts';
import { columnOf, hasPixel, ROW, rowOf, without, type Mask } from './mask.ts';

/** From a pixel to its neighbours, counter-clockwise from the east. */
const STEPS = [1, ROW, -1, -ROW];

/** A stick joins a pixel of the mask to a neighbour that is not in it: four times the pixel, plus the step. */
type Stick = number;
type Rule = boolean | ((pixel: number) => number);

/**
 * Marching squares: loops through the middle of every stick, with the mask on their left. They never cross or touch,
 * and have the mask's pieces and holes. `rule` tells whether pixels that meet at a corner are one piece.
 * Or it gives a value for each pixel, negative in the mask: then the mean of four decides, and the loops cross each
 * stick where the value is zero.
 */
export function contoursOf(mask: Mask, { origin, pixel }: Grid, rule: Rule = true): Region {
  const sticks = sticksOf(mask);
  const numbers = new PairTable(sticks.length);
  const points = new Float64Array(2 * sticks.length);
  const segments = new Uint32Array(2 * sticks.length);
  sticks.forEach((stick, index) => {
    const point = (segments[2 * index] = numbers.numberOf(stick, 0));
    segments[2 * index + 1] = numbers.numberOf(nextStick(mask, stick, rule), 0);
    const inside = stick >>> 2;
    const outside = inside + STEPS[stick & 3];
    const share = typeof rule === 'boolean' ? 0.5 : rule(inside) / (rule(inside) - rule(outside));
    const [column, row] = [columnOf(inside), rowOf(inside)];
    points[2 * point] = origin[0] + pixel * (column + 0.5 + share * (columnOf(outside) - column));
    points[2 * point + 1] = origin[1] + pixel * (row + 0.5 + share * (rowOf(outside) - row));
  });
  return regionOf(chainSegments(points, segments).loops);
}

function sticksOf(mask: Mask): Stick[] {
  const sticks: Stick[] = [];
  STEPS.forEach((step, direction) => {
    const rim = without(
      mask,
      mask.map((end) => end - step),
    );
    for (let at = 0; at < rim.length; at += 2) {
      for (let inside = rim[at]; inside < rim[at + 1]; inside++) sticks.push(4 * inside + direction);
    }
  });
  return sticks;
}

/** The stick by which the loop leaves the square of four pixels that it enters by this one. */
function nextStick(mask: Mask, stick: Stick, rule: Rule): Stick {
  const inside = stick >>> 2;
  const direction = stick & 3;
  const ahead = inside + STEPS[(direction + 1) & 3];
  const across = ahead + STEPS[direction];
  const goesOn = hasPixel(mask, ahead);
  const joins = () =>
    typeof rule === 'boolean'
      ? rule
      : rule(inside) + rule(ahead) + rule(across) + rule(inside + STEPS[direction]) < 0;
  if (hasPixel(mask, across) && (goesOn || joins())) return 4 * across + ((direction + 3) & 3);
  return goesOn ? 4 * ahead + direction : 4 * inside + ((direction + 1) & 3);
}
