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
import { reversed } from './track.ts';

// An offset silently drops what the tool does not fit into. These say so.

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
