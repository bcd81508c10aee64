import { concat } from '../math/lists.ts';
import { length } from '../math/trig.ts';

/** Plane polygons that do not cross. Outlines run counter-clockwise and holes clockwise. */
export interface Region {
  readonly kind: 'region';
  /** x, y of each point, loop after loop. A loop's last point joins its first. */
  readonly points: Float64Array;
  /** The point at which each loop starts, and then their total. */
  readonly loopStarts: Uint32Array;
}

/** Booleans work on whole numbers, which count nanometres. */
export const UNITS_PER_MM = 1e6;

export const NOTHING: Region = regionOf([]);

/** Packs loops that already obey the rules above. For any others, see `fill` in clip.ts. */
export function regionOf(loops: readonly Float64Array[]): Region {
  const loopStarts = new Uint32Array(loops.length + 1);
  loops.forEach((loop, index) => (loopStarts[index + 1] = loopStarts[index] + loop.length / 2));
  return { kind: 'region', points: concat(Float64Array, loops), loopStarts };
}

/** Views into the region's points. */
export function loopsOf({ points, loopStarts }: Omit<Region, 'kind'>): Float64Array[] {
  const loops = [];
  for (let i = 1; i < loopStarts.length; i++)
    loops.push(points.subarray(2 * loopStarts[i - 1], 2 * loopStarts[i]));
  return loops;
}

export function isEmpty(region: Pick<Region, 'points'>): boolean {
  return region.points.length === 0;
}

export function areaOf(region: Region): number {
  return loopsOf(region).reduce((sum, loop) => sum + loopArea(loop), 0);
}

/** Positive for a counter-clockwise loop. */
export function loopArea(loop: Float64Array, stride = 2): number {
  let sum = 0;
  for (let b = 0, a = loop.length - stride; b < loop.length; a = b, b += stride) {
    sum += (loop[a] + loop[b] - 2 * loop[0]) * (loop[b + 1] - loop[a + 1]);
  }
  return sum / 2;
}

export function loopLength(loop: Float64Array): number {
  let sum = 0;
  for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
    sum += length(loop[b] - loop[a], loop[b + 1] - loop[a + 1]);
  }
  return sum;
}

export function loopContains(loop: Float64Array, x: number, y: number, stride = 2): boolean {
  let isInside = false;
  for (let b = 0, a = loop.length - stride; b < loop.length; a = b, b += stride) {
    if (loop[a + 1] > y === loop[b + 1] > y) continue;
    const share = (y - loop[a + 1]) / (loop[b + 1] - loop[a + 1]);
    if (x < loop[a] + share * (loop[b] - loop[a])) isInside = !isInside;
  }
  return isInside;
}

export function regionContains(region: Region, x: number, y: number): boolean {
  return loopsOf(region).filter((loop) => loopContains(loop, x, y)).length % 2 === 1;
}

/** Each outline with the holes that lie directly inside it. */
export function islandsOf(region: Region): Region[] {
  if (region.loopStarts.length < 3) return loopArea(region.points) > 0 ? [region] : [];
  const loops = loopsOf(region).map((loop) => ({ loop, area: loopArea(loop), holes: [] as Float64Array[] }));
  const outlines = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  for (const hole of loops.filter(({ area }) => area < 0)) {
    // A hole may touch its outline at a corner, but not along a side.
    const [x, y] = [(hole.loop[0] + hole.loop[2]) / 2, (hole.loop[1] + hole.loop[3]) / 2];
    outlines.find(({ loop, area }) => area > -hole.area && loopContains(loop, x, y))?.holes.push(hole.loop);
  }
  return outlines.map(({ loop, holes }) => regionOf([loop, ...holes]));
}

/** By Andrew's monotone chain. */
export function convexHull(points: Float64Array): Region {
  const order = Array.from({ length: points.length / 2 }, (_, point) => 2 * point);
  order.sort((a, b) => points[a] - points[b] || points[a + 1] - points[b + 1]);
  const turnsLeft = (a: number, b: number, c: number) =>
    (points[b] - points[a]) * (points[c + 1] - points[a + 1]) >
    (points[b + 1] - points[a + 1]) * (points[c] - points[a]);
  const half = (ordered: number[]): number[] => {
    const chain: number[] = [];
    for (const point of ordered) {
      while (chain.length > 1 && !turnsLeft(chain.at(-2)!, chain.at(-1)!, point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const hull = [...half(order), ...half(order.toReversed())];
  return hull.length < 3
    ? NOTHING
    : regionOf([new Float64Array(hull.flatMap((at) => [points[at], points[at + 1]]))]);
}

/** The middle of the area that a loop encloses. */
export function loopCentroid(loop: Float64Array): [number, number] {
  let [x, y, sum] = [0, 0, 0];
  for (let b = 2, c = 4; c < loop.length; b = c, c += 2) {
    const twiceArea =
      (loop[b] - loop[0]) * (loop[c + 1] - loop[1]) - (loop[b + 1] - loop[1]) * (loop[c] - loop[0]);
    x += twiceArea * (loop[0] + loop[b] + loop[c]);
    y += twiceArea * (loop[1] + loop[b + 1] + loop[c + 1]);
    sum += 3 * twiceArea;
  }
  return [x / sum, y / sum];
}
