import { Closest } from '../../../geometry/mesh/closest.ts';
import { isEmpty } from '../../../geometry/region/region.ts';
import { sidesOf } from '../../../geometry/region/sides.ts';
import { undersideOf, type Head } from '../../machine/head.ts';
import type { Layer } from '../../slicing/layers.ts';
import type { Depths } from './even.ts';

// A stack and the flat layers beside it grow together. They keep level at the places where the stack has one depth,
// its pace. Where it is deeper it runs ahead of them, and where it is shallower it lags.

/** A place in a stack, with the depth from its top to the plane. */
export interface Sounding {
  readonly x: number;
  readonly y: number;
  readonly depth: number;
}

/** Beads on the two sides of a boundary are at least this far apart, in mm. */
const APART = 0.25;

/** A pace at which the head meets neither the stack nor the flat layers `beside` it, if there is one. */
export function paceOf(
  soundings: readonly Sounding[],
  plane: number,
  [least, most]: Depths,
  beside: readonly Layer[],
  head: Head,
): number | undefined {
  const underside = undersideOf(head);
  let [slowest, fastest] = [least, most];
  for (const { z, region } of beside) {
    if (isEmpty(region)) continue;
    const [closest, rise] = [new Closest(sidesOf(region)), z - plane];
    for (const { x, y, depth } of soundings) {
      const distance = closest.distanceTo(x, y, 0) + APART;
      const room = Math.min(head.height, distance > head.radius ? Infinity : underside(distance));
      // When this flat layer is printed, the stack here has risen by rise × depth / pace.
      if (depth - rise > room) slowest = Math.max(slowest, (rise * depth) / (rise + room));
      if (rise - Math.min(depth, (rise * depth) / fastest) > room)
        fastest = Math.min(fastest, Math.max(rise - APART / 10, (rise * depth) / (rise - room)));
    }
    if (slowest > fastest) return undefined;
  }
  return (slowest + fastest) / 2;
}
