import { length } from '../../geometry/math/trig.ts';
import { braceGraph, type Bracing, type Shaft } from '../../geometry/raster/braces.ts';
import type { Joint } from '../../geometry/raster/struts.ts';
import { countMeetings } from './obstacles.ts';
import type { Build } from './pillars.ts';

/** In mm. One graph for the whole height would tie a tall pillar to a short neighbour, and leave the rest of it free. */
const STOREY = 12;

/** The crosses between pillars, each as its two struts. */
export function crossesBetween(
  shafts: readonly Shaft[],
  bracing: Bracing,
  radius: number,
  build: Build,
): number[][] {
  const storey = Math.ceil(STOREY / build.layerHeight);
  const highest = shafts.reduce((most, { top }) => Math.max(most, top), 0);
  const crosses: number[][][] = [];
  for (let floor = build.baseLayers; floor < highest; floor += storey) {
    const present = shafts
      .map(({ x, y, bottom, top }) => ({
        x,
        y,
        // A foot on the part is too thin to brace.
        bottom: Math.max(floor, bottom > 0 ? bottom + build.neck : 0),
        top: Math.min(floor + storey, top),
      }))
      .filter(({ bottom, top }) => top - bottom >= storey / 4);
    for (const [a, b] of braceGraph(present, bracing))
      crosses.push(crossesOf(present[a], present[b], radius, build));
  }
  return crosses.flat();
}

/** As many as fit, with arms at 45°. One that would graze the part is left out: cut off, it would start in the air. */
function crossesOf(a: Shaft, b: Shaft, radius: number, build: Build): number[][] {
  const gap = length(a.x - b.x, a.y - b.y);
  if (gap < 2 * build.radius) return [];
  // Between near pillars the arms are steeper, or they would run together into a wall.
  const height = Math.ceil(Math.max(gap, 8 * radius) / build.layerHeight);
  const crosses: number[][] = [];
  for (let low = Math.max(a.bottom, b.bottom); low + height <= Math.min(a.top, b.top); low += height) {
    const arms = [
      [a, b],
      [b, a],
    ].map(([from, to]): [Joint, Joint] => [
      [from.x, from.y, low, radius],
      [to.x, to.y, low + height, radius],
    ]);
    if (arms.every(([from, to]) => countMeetings(build.obstacles, 'near', from, to) === 0))
      crosses.push(arms.flat(2));
  }
  return crosses;
}
