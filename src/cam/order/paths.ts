import { boxOf, type Box } from '../../geometry/math/space.ts';
import { length } from '../../geometry/math/trig.ts';
import { stageOf } from '../toolpath/origin.ts';
import { isTravel, pathCount, roleOf, ROLES, type Role, type Toolpath } from '../toolpath/toolpath.ts';

/** One unbroken bead of a toolpath. */
export interface Span {
  readonly source: Toolpath;
  /** The source's paths from `index` up to `end`. A program splits a bead where its role or settings change. */
  readonly index: number;
  readonly end: number;
}

/** A span, with what is needed to order it. It takes several times the memory. */
export interface Path extends Span {
  readonly role: Role;
  /** x, y, z triples. */
  readonly points: Float64Array;
  readonly box: Box;
  /** It goes round something, though it may stop short of its start, as slicers do at a seam. */
  readonly isClosed: boolean;
  /** It ends exactly where it starts, so it can start at any corner. */
  readonly isLoop: boolean;
  /** It can only be followed as it is. */
  readonly isFixed: boolean;
}

/** A path, and the point at which it is started. */
export interface Step {
  readonly path: Path;
  readonly entry: number;
}

/** A shorter gap does not break a bead, in mm. */
const JOINING_GAP = 0.05;

/** Heights closer than this are the same, in mm. */
export const SAME_HEIGHT = 1e-4;

/** A toolpath with travel in it has been put in order already, by a slicer or a node. */
export function hasTravel({ roles }: Toolpath): boolean {
  return roles.includes(ROLES.indexOf('travel')) || roles.includes(ROLES.indexOf('jump'));
}

/** All but the travel. Where the toolpath is in order, paths that carry on from one another are one. */
export function spansOf(source: Toolpath): Span[] {
  const joins = hasTravel(source);
  const spans: Span[] = [];
  for (let index = 0; index < pathCount(source); index++) {
    if (isTravel(roleOf(source, index))) continue;
    const first = index;
    while (joins && carriesOn(source, first, index + 1)) index++;
    spans.push({ source, index: first, end: index + 1 });
  }
  return spans;
}

export function pathsOf(source: Toolpath): Path[] {
  return spansOf(source).map(pathOf);
}

function carriesOn(source: Toolpath, first: number, next: number): boolean {
  if (next === pathCount(source) || isTravel(roleOf(source, next)) || isBarrier(source, next - 1, next))
    return false;
  const { positions, pathStarts } = source;
  const point = pathStarts[next];
  if (gapBetween(positions, point - 1, point) >= JOINING_GAP) return false;
  if (positions[3 * point + 2] !== positions[3 * point - 1]) return false;
  // A loop that has just closed is finished, even if the next path starts on the spot.
  return gapBetween(positions, pathStarts[first], point - 1) >= JOINING_GAP || point - pathStarts[first] < 4;
}

export function pathOf({ source, index, end }: Span): Path {
  const { positions, pathStarts, widths } = source;
  const first = pathStarts[index];
  const last = pathStarts[end] - 1;
  const points = positions.subarray(3 * first, 3 * last + 3);
  const box = boxOf(points);
  const gap = gapBetween(positions, first, last);
  const isClosed = last - first > 2 && (gap === 0 || (isFlat(box) && gap <= widths[first]));
  const isLoop = isClosed && end === index + 1 && gap === 0;
  const isFixed = !isLoop && (end > index + 1 || !isFlat(box) || (isClosed && hasSeam(source, index)));
  return { source, index, end, role: roleAmong(source, index, end), points, box, isClosed, isLoop, isFixed };
}

/** A wall's direction tells an outline from a hole, and shows in the surface. */
function hasSeam(source: Toolpath, index: number): boolean {
  return roleOf(source, index).endsWith('wall');
}

/** A wall that overhangs in places is still an outer or an inner wall. */
function roleAmong(source: Toolpath, index: number, end: number): Role {
  while (index + 1 < end && roleOf(source, index) === 'overhang-wall') index++;
  return roleOf(source, index);
}

function gapBetween(positions: Float64Array, a: number, b: number): number {
  return length(
    positions[3 * a] - positions[3 * b],
    positions[3 * a + 1] - positions[3 * b + 1],
    positions[3 * a + 2] - positions[3 * b + 2],
  );
}

export function isFlat({ min, max }: Box): boolean {
  return max[2] - min[2] < SAME_HEIGHT;
}

/** From the bottom up. Heights decide rather than layer numbers, since parts may have been sliced differently. */
export function byHeight<Item extends Span>(spans: readonly Item[]): Item[][] {
  const layers = new Map<number, Item[]>();
  for (const span of spans) {
    const micrometres = Math.round(topOf(span) * 1000);
    if (!layers.get(micrometres)?.push(span)) layers.set(micrometres, [span]);
  }
  return [...layers].sort(([a], [b]) => a - b).map(([, layer]) => layer);
}

function topOf({ source: { positions, pathStarts }, index, end }: Span): number {
  let top = -Infinity;
  for (let at = 3 * pathStarts[index] + 2, stop = 3 * pathStarts[end]; at < stop; at += 3)
    if (positions[at] > top) top = positions[at];
  return top;
}

/** Splits the spans of an ordered toolpath at each tool change and pause. Nothing may be moved across one. */
export function betweenBarriers<Item extends Span>(spans: readonly Item[]): Item[][] {
  const stretches: Item[][] = [];
  spans.forEach((span, at) => {
    if (at === 0 || isBarrier(span.source, spans[at - 1].end - 1, span.index)) stretches.push([]);
    stretches.at(-1)!.push(span);
  });
  return stretches;
}

function isBarrier(source: Toolpath, before: number, after: number): boolean {
  return source.tools[before] !== source.tools[after] || stageOf(source, before) !== stageOf(source, after);
}

/** What comes first on a layer: 0 for skirt and brim, 1 for supports, and 2 for the part. */
export function rankOf({ role }: Path): number {
  if (role === 'skirt' || role === 'brim') return 0;
  return role === 'support' || role === 'support-interface' ? 1 : 2;
}
