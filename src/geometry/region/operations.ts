import type { Operation } from '../ldni/combine.ts';
import { checkLimit, MOST_POINTS } from '../limits.ts';
import { mapPoints, type Affine } from '../math/space.ts';
import { intersect, offset, subtract, unite, type Join } from './clip.ts';
import { isEmpty, type Region } from './region.ts';

// Boolean, Offset and Repeat, for regions.

export function combineRegions(
  firsts: readonly Region[],
  others: readonly Region[],
  operation: Operation,
): Region {
  const all = [...firsts, ...others];
  if (operation === 'union') return unite(...all);
  const result =
    operation === 'difference' ? subtract(unite(...firsts), unite(...others)) : all.reduce(intersect);
  return notEmpty(
    result,
    operation === 'difference'
      ? 'the first region lies wholly within the others'
      : 'the regions have no part in common',
  );
}

/** Grown by `growth`; and if there is a wall, only so much of that from its outline inwards. */
export function offsetRegion(
  region: Region,
  growth: number,
  wall: number | undefined,
  corners: Join,
): Region {
  const outer = notEmpty(
    offset(region, growth, corners),
    `the region is nowhere wider than ${-2 * growth} mm`,
  );
  return wall === undefined ? outer : subtract(outer, offset(region, growth - wall, corners));
}

/** The maps may turn about Z and move; heights do not count. */
export function repeatRegion(region: Region, places: readonly Affine[]): Region {
  checkLimit((places.length * region.points.length) / 2, MOST_POINTS, 'points');
  const lifted = new Float64Array(1.5 * region.points.length).map((_, at) =>
    at % 3 < 2 ? region.points[at - Math.floor(at / 3)] : 0,
  );
  return unite(
    ...places.map((place) => ({ ...region, points: mapPoints(lifted, place).filter((_, at) => at % 3 < 2) })),
  );
}

function notEmpty(region: Region, cause: string): Region {
  if (isEmpty(region)) throw new Error(`Nothing is left: ${cause}.`);
  return region;
}
