import type { Curves } from '../../geometry/curves/curves.ts';
import { boxOf, type Box } from '../../geometry/math/space.ts';
import { offset } from '../../geometry/region/clip.ts';
import {
  isEmpty,
  islandsOf,
  loopArea,
  loopsOf,
  regionOf,
  type Region,
} from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';
import { fixed } from '../machine/gcode-text.ts';
import { counted, placeOf } from './depth.ts';
import type { Stock } from './stock.ts';
import { reversed } from './track.ts';

// Whether the tool fits the shape, and the shape the stock. An offset alone would silently drop what is too narrow.

/** Where the tool's axis may be within the region. */
export function centresWithin(region: Region, radius: number, work: Pick<Work, 'warn'>): Region {
  const centres = offset(region, -radius, 'round');
  if (isEmpty(centres))
    throw new Error(`The tool does not fit: the shape is nowhere wider than ${fixed(2 * radius, 3)} mm.`);
  warnOfNarrow(islandsOf(region), 'area', radius, work);
  return centres;
}

/** What the tool's axis must stay out of, to leave the region whole. */
export function centresAround(region: Region, radius: number, work: Pick<Work, 'warn'>): Region {
  const grown = offset(region, radius, 'round');
  const holes = loopsOf(region).filter((loop) => loopArea(loop) < 0);
  warnOfNarrow(
    holes.map((loop) => regionOf([reversed(loop)])),
    'hole',
    radius,
    work,
  );
  const joined = countPieces(region) - countPieces(grown);
  if (joined > 0)
    work.warn(
      `${counted(joined, 'part')} too near another for the tool to pass between, and will stay joined to it.`,
    );
  return grown;
}

export function countPieces(region: Region): number {
  return loopsOf(region).filter((loop) => loopArea(loop) > 0).length;
}

function warnOfNarrow(
  areas: readonly Region[],
  noun: string,
  radius: number,
  work: Pick<Work, 'warn'>,
): void {
  const narrow = areas.filter((area) => isEmpty(offset(area, -radius, 'round')));
  if (narrow.length === 0) return;
  const [x, y] = narrow[0].points;
  work.warn(
    `${counted(narrow.length, noun)} no wider than ${fixed(2 * radius, 3)} mm, and not cut; the first is at ` +
      `${placeOf(x, y)}. Use a smaller tool, or Drill.`,
  );
}

/** How far the box stays within the stock's sides; negative if it reaches beyond them. */
export function marginWithin({ box }: Stock, { min, max }: Box): number {
  return Math.min(min[0] - box.min[0], min[1] - box.min[1], box.max[0] - max[0], box.max[1] - max[1]);
}

/** Beside the stock there may be clamps. A pocket may well be open to one side, so it does not ask. */
export function warnIfBeyond(stock: Stock, shape: Region | Curves, work: Pick<Work, 'warn'>): void {
  const margin = marginWithin(stock, boxOf(shape.points, shape.kind === 'region' ? 2 : 3));
  if (margin < -0.01) work.warn(`The shape reaches ${fixed(-margin, 2)} mm beyond the side of the stock.`);
}
