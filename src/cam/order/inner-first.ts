import type { Box } from '../../geometry/math/space.ts';
import { squareBetween, type Spot } from '../toolpath/nearest.ts';

/** Something to cut in one go, seen from above. */
export interface Cut {
  readonly box: Box;
  readonly start: Spot;
  readonly end: Spot;
}

/** Such as of a tool: more than the square of any travel. */
const COST_OF_CHANGE = 1e10;

/**
 * Nearest first, but never before a cut whose box lies within its own: a part that has been cut free cannot be cut
 * again. Boxes may say so wrongly, which costs only travel. After Keeter, "Hierarchical Volumetric Object
 * Representations for Digital Fabrication Workflows", 2013.
 */
export function innerFirst<Item extends Cut>(
  cuts: readonly Item[],
  from: Spot,
  needsChange: (last: Item, next: Item) => boolean = () => false,
): Item[] {
  const left = cuts.map((cut) => ({ cut, inner: countWithin(cuts, cut.box) }));
  const ordered: Item[] = [];
  while (left.length > 0) {
    const last = ordered.at(-1);
    let nearest = -1;
    let least = Infinity;
    left.forEach(({ cut, inner }, index) => {
      if (inner > 0) return;
      const cost = squareBetween(from, cut.start) + (last && needsChange(last, cut) ? COST_OF_CHANGE : 0);
      if (nearest < 0 || cost < least) [nearest, least] = [index, cost];
    });
    const [{ cut }] = left.splice(nearest, 1);
    for (const other of left) if (isWithin(cut.box, other.cut.box)) other.inner--;
    ordered.push(cut);
    from = cut.end;
  }
  return ordered;
}

function countWithin(cuts: readonly Cut[], outer: Box): number {
  let count = 0;
  for (const { box } of cuts) if (isWithin(box, outer)) count++;
  return count;
}

/** They may share sides, as a slot that ends on a part's edge does. Equal boxes do not wait for each other. */
function isWithin({ min, max }: Box, outer: Box): boolean {
  if (min[0] < outer.min[0] || min[1] < outer.min[1] || max[0] > outer.max[0] || max[1] > outer.max[1])
    return false;
  return min[0] > outer.min[0] || min[1] > outer.min[1] || max[0] < outer.max[0] || max[1] < outer.max[1];
}
