import { boxOf, type Box } from '../../geometry/math/space.ts';
import { subtract } from '../../geometry/region/clip.ts';
import { loopContains, loopsOf, withoutSlivers, type Region } from '../../geometry/region/region.ts';
import type { Stroke, ToolpathBuilder } from '../toolpath/builder.ts';

/** Where on a layer the middle of a wall's bead has air under it. */
export interface Overhang {
  /** Around each such place, to rule most sides out at a glance. */
  readonly boxes: readonly Box[];
  readonly below: readonly Float64Array[];
  readonly speed: number;
}

/** Outlines are only this true, so a bead that is out by less may as well be on the edge. */
const DOUBT = 0.01;

/** `walled` is the region that the middle of the outer wall encloses. Undefined if nothing overhangs. */
export function overhangOf(walled: Region, below: Region, speed: number): Overhang | undefined {
  const boxes = loopsOf(withoutSlivers(subtract(walled, below), DOUBT)).map((loop) => boxOf(loop, 2));
  return boxes.length > 0 ? { boxes, below: loopsOf(below), speed } : undefined;
}

/** Adds a loop with a corner wherever it leaves or regains the layer below, and slower between the two. */
export function addOverhangingLoop(
  builder: ToolpathBuilder,
  loop: Float64Array,
  stroke: Stroke,
  overhang: Overhang,
): void {
  const { z, width, height, speed } = stroke;
  builder.startPath(stroke.role, stroke.layer);
  builder.point(loop[0], loop[1], z, width, height, speed);
  for (let a = 0; a < loop.length; a += 2) {
    const b = (a + 2) % loop.length;
    const dx = loop[b] - loop[a];
    const dy = loop[b + 1] - loop[a + 1];
    const isNear = isNearAny(overhang.boxes, loop, a, b);
    const ends = isNear ? crossingsOf(overhang.below, loop[a], loop[a + 1], dx, dy) : WHOLE;
    for (let piece = 0; piece < ends.length; piece++) {
      const middle = ((piece > 0 ? ends[piece - 1] : 0) + ends[piece]) / 2;
      const hangs = isNear && !isInside(overhang.below, loop[a] + middle * dx, loop[a + 1] + middle * dy);
      // Measured back from the side's end, so that the loop closes exactly.
      const left = 1 - ends[piece];
      builder.point(
        loop[b] - left * dx,
        loop[b + 1] - left * dy,
        z,
        width,
        height,
        hangs ? Math.min(speed, overhang.speed) : speed,
      );
    }
  }
}

const WHOLE = [1];

function isNearAny(boxes: readonly Box[], loop: Float64Array, a: number, b: number): boolean {
  for (const { min, max } of boxes) {
    const meetsInX =
      Math.max(loop[a], loop[b]) >= min[0] - DOUBT && Math.min(loop[a], loop[b]) <= max[0] + DOUBT;
    if (
      meetsInX &&
      Math.max(loop[a + 1], loop[b + 1]) >= min[1] - DOUBT &&
      Math.min(loop[a + 1], loop[b + 1]) <= max[1] + DOUBT
    )
      return true;
  }
  return false;
}

function isInside(loops: readonly Float64Array[], x: number, y: number): boolean {
  let isIn = false;
  for (const loop of loops) if (loopContains(loop, x, y)) isIn = !isIn;
  return isIn;
}

/** The shares of a side at which it crosses the loops, ascending, and then 1. */
function crossingsOf(loops: readonly Float64Array[], x: number, y: number, dx: number, dy: number): number[] {
  const shares = [1];
  for (const loop of loops) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const sideOfA = dx * (loop[a + 1] - y) - dy * (loop[a] - x);
      const sideOfB = dx * (loop[b + 1] - y) - dy * (loop[b] - x);
      if (sideOfA > 0 === sideOfB > 0) continue;
      const share =
        ((loop[a] - x) * (loop[b + 1] - y) - (loop[a + 1] - y) * (loop[b] - x)) / (sideOfB - sideOfA);
      if (share > 0 && share < 1) shares.push(share);
    }
  }
  return shares.length > 1 ? shares.sort((p, q) => p - q) : shares;
}
