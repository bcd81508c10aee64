import { boxOf, type Box } from '../../geometry/math/space.ts';
import { offset, subtract } from '../../geometry/region/clip.ts';
import { islandsOf, loopsOf, regionContains, type Region } from '../../geometry/region/region.ts';
import { withoutSlivers } from '../../geometry/region/simplify.ts';
import { indexOfNearest, type Spot } from '../toolpath/nearest.ts';
import type { CuttingRole } from '../toolpath/toolpath.ts';
import type { Cuts } from './cuts.ts';
import { ramp } from './entry.ts';
import { topOf } from './stock.ts';
import { heightAt, type Tool } from './tool.ts';
import { reversed, Track } from './track.ts';

export type Direction = 'climb' | 'conventional';

export interface Clearing {
  readonly role: CuttingRole;
  /** In mm, less than the tool's diameter. */
  readonly stepover: number;
  readonly direction: Direction;
  readonly rampAngle: number;
}

/** One connected area for the tool's axis: the passes along its edge, and the areas within it, which come first. */
export interface Patch {
  readonly area: Region;
  readonly box: Box;
  readonly passes: readonly Track[];
  readonly inner: readonly Patch[];
}

const MOST_PASSES = 2000;
const THINNEST = 0.002;

/**
 * Clears one level from the middle outwards. `centres` is where the tool's axis may be at the height `to`, and down
 * to `from` all of that is clear already.
 */
export function clearLevel(cuts: Cuts, centres: Region, from: number, to: number, clearing: Clearing): void {
  for (const patch of nearestFirst(cuts, planPatches(centres, cuts.tool, clearing)))
    clearPatch(cuts, patch, from, to, clearing);
}

export function planPatches(centres: Region, tool: Tool, { stepover, direction }: Clearing): Patch[] {
  const radius = tool.diameter / 2;
  // With the area on the left, what is still to cut is on the right: a spindle that turns clockwise climbs.
  const passesOf = (region: Region): Track[] =>
    loopsOf(region).map((loop) => new Track(direction === 'climb' ? loop : reversed(loop), true));
  const plan = (region: Region, depth: number): Patch[] =>
    islandsOf(region).map((area) => {
      if (depth > MOST_PASSES)
        throw new Error(
          `Clearing would take more than the limit of ${MOST_PASSES} passes. Use a larger tool or stepover.`,
        );
      const next = withoutSlivers(offset(area, -stepover, 'round'), THINNEST);
      // Passes more than a radius apart miss pegs in corners, and ribs down the middle.
      const missed =
        stepover > radius
          ? withoutSlivers(subtract(offset(area, -radius, 'round'), offset(next, radius, 'round')), THINNEST)
          : undefined;
      const passes = passesOf(area);
      const inner = plan(next, depth + 1);
      const box = boxOf(area.points, 2);
      // They are cut after the inner areas and before the edge, and reached across this whole area.
      return { area, box, passes, inner: missed ? [{ area, box, passes: passesOf(missed), inner }] : inner };
    });
  return plan(centres, 0);
}

export function clearPatch(cuts: Cuts, whole: Patch, from: number, to: number, clearing: Clearing): void {
  const { role, stepover, rampAngle } = clearing;
  // The level above has left ridges between its passes, unless the tool is flat.
  const clear = from < topOf(cuts.stock) ? from + heightAt(cuts.tool, stepover) : Infinity;
  let isDown = false;
  const cutPass = (track: Track, { area }: Patch): void => {
    const here = spotOf(cuts);
    const nearest = track.nearest(here);
    let { place } = nearest;
    const there = track.at(place);
    const isStep = nearest.square <= 4 * stepover * stepover;
    if (isDown && staysWithin(isStep ? whole.area : area, here, there)) cuts.cut(role, ...there, to);
    else {
      cuts.start(...there, clear);
      cuts.cut('entry', ...there, Math.min(clear, topOf(cuts.stock)));
      place = ramp(cuts, track, place, to, rampAngle);
    }
    track.walk(place, place + track.length, (x, y) => cuts.cut(role, x, y, to));
    isDown = true;
  };
  const cutPatch = (patch: Patch): void => {
    for (const inner of nearestFirst(cuts, patch.inner)) cutPatch(inner);
    for (const pass of nearestFirst(cuts, patch.passes)) cutPass(pass, patch);
  };
  cutPatch(whole);
}

export function spotOf({ x, y, stock }: Cuts): Spot {
  return Number.isNaN(x) ? [stock.zero[0], stock.zero[1]] : [x, y];
}

/** Each is the nearest to where the tool is once the one before it has been cut. */
export function* nearestFirst<Item extends Track | Patch>(
  cuts: Cuts,
  items: readonly Item[],
): Generator<Item> {
  const left = [...items];
  while (left.length > 0) {
    const here = spotOf(cuts);
    const squareTo = (item: Track | Patch): number =>
      item instanceof Track ? item.nearest(here).square : Math.min(...item.passes.map(squareTo));
    yield left.splice(indexOfNearest(left, here, squareTo), 1)[0];
  }
}

/** Whether a line has no stretch outside the region. Its ends may lie on the edge. */
function staysWithin(region: Region, [ax, ay]: Spot, [bx, by]: Spot): boolean {
  const [dx, dy] = [bx - ax, by - ay];
  const square = dx * dx + dy * dy;
  const shares = [0, 1];
  for (const loop of loopsOf(region)) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const before = dx * (loop[a + 1] - ay) - dy * (loop[a] - ax);
      const after = dx * (loop[b + 1] - ay) - dy * (loop[b] - ax);
      if (before > 0 === after > 0) continue;
      const along = before / (before - after);
      const x = loop[a] + along * (loop[b] - loop[a]) - ax;
      const y = loop[a + 1] + along * (loop[b + 1] - loop[a + 1]) - ay;
      const share = (x * dx + y * dy) / square;
      if (share > 0 && share < 1) shares.push(share);
    }
  }
  shares.sort((a, b) => a - b);
  return shares.slice(1).every((share, index) => {
    const [middle, gap] = [(share + shares[index]) / 2, share - shares[index]];
    return gap * gap * square < 1e-10 || regionContains(region, ax + middle * dx, ay + middle * dy);
  });
}
