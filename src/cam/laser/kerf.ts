import { isNearlyClosed, linesOf, loopOf, outlinesOf } from '../../geometry/curves/curves.ts';
import { offset } from '../../geometry/region/clip.ts';
import { nestLoops, withoutCurls, type Nested } from '../../geometry/region/inside.ts';
import { isEmpty } from '../../geometry/region/region.ts';
import type { Work } from '../../geometry/work.ts';

export interface KerfSettings {
  readonly kerf: number;
  /** What a loop is that lies within none of the others that are cut. */
  readonly outermost: 'auto' | 'parts' | 'holes';
}

/** Ends that lie this near each other meet, in mm. */
export const GAP = 0.01;

/**
 * Moves each loop into the waste by half the kerf, and leaves open lines alone. Loops are moved one by one: as a
 * region, parts that touch would grow together and never be cut apart. `others` is the rest of the drawing.
 */
export function compensate(
  lines: readonly Float64Array[],
  others: readonly Float64Array[],
  { kerf, outermost }: KerfSettings,
  work: Work,
): Float64Array[] {
  const closed = lines.filter(isNearlyClosed);
  const around = outermost === 'auto' ? others.filter(isNearlyClosed) : [];
  const rings = nestLoops([...closed, ...around].map(loopOf), GAP, work);
  const isCut = (ring: Nested) => ring.index < closed.length;
  let narrow = 0;
  const moved = rings.filter(isCut).flatMap((ring) => {
    const isHole = (depthOf(ring, isCut) + (outermost === 'holes' ? 1 : 0)) % 2 === 1;
    const enclosed = withoutCurls(ring);
    const region = offset(enclosed, isHole ? -kerf / 2 : kerf / 2);
    if (!isEmpty(region)) return linesOf(outlinesOf([{ region, z: 0 }]));
    // A line that only comes back on itself is no hole.
    if (!isEmpty(enclosed)) narrow++;
    return [closed[ring.index]];
  });
  if (narrow > 0) {
    const subject = narrow > 1 ? `${narrow} holes are` : 'A hole is';
    work.warn(`${subject} narrower than the kerf of ${kerf} mm, and cut on the line.`);
  }
  return [...moved, ...lines.filter((line) => !isNearlyClosed(line))];
}

/**
 * Other loops count only outside the outermost that is cut. So holes may have a colour of their own, and a ring that
 * is scored round a hole does not make an island of it.
 */
function depthOf(ring: Nested, isCut: (ring: Nested) => boolean): number {
  let [cut, beyond] = [0, 0];
  for (let outer = ring.within; outer; outer = outer.within) {
    if (isCut(outer)) [cut, beyond] = [cut + 1, 0];
    else beyond++;
  }
  return cut + beyond;
}
