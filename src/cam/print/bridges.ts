import { NumberList } from '../../geometry/math/lists.ts';
import { boxOf } from '../../geometry/math/space.ts';
import { directionOf, length, sinCos } from '../../geometry/math/trig.ts';
import { intersect, subtract } from '../../geometry/region/clip.ts';
import { HAIR, mitred } from '../../geometry/region/mitre.ts';
import {
  areaOf,
  islandsOf,
  isEmpty,
  loopContains,
  loopsOf,
  withoutSlivers,
  type Region,
} from '../../geometry/region/region.ts';
import { squareToBox } from '../toolpath/nearest.ts';

export interface BridgeSettings {
  readonly lineWidth: number;
  /** Chosen for each bridge if absent. */
  readonly bridgeAngle?: number;
}

export interface Bridge {
  /** The skin that has air under it. */
  readonly span: Region;
  readonly angle: number;
}

/** Enough trial lines to judge a direction by. */
const TRIAL_LINES = 16;
/** How far past its end a line is looked under. */
const FOOTING = 0.05;

/** Finds the skin that lies over air. Strips too narrow to hold a line are the walls' overhang, not bridges. */
export function findBridges(
  skin: Region,
  outline: Region,
  below: Region,
  { lineWidth, bridgeAngle }: BridgeSettings,
): Bridge[] {
  const spanIn = (region: Region) => withoutSlivers(region, lineWidth / 2);
  if (isEmpty(spanIn(subtract(skin, below)))) return [];
  // Directions are judged on the whole gap, walls included: a wall that hangs in the air holds nothing up.
  return islandsOf(subtract(outline, mitred(below, HAIR)))
    .filter((gap) => areaOf(gap) > (lineWidth * lineWidth) / 8)
    .map((gap) => ({ gap, span: spanIn(intersect(skin, gap)) }))
    .filter(({ span }) => !isEmpty(span))
    .map(({ gap, span }) => ({ span, angle: bridgeAngle ?? bestDirection(gap, below) }));
}

const SIDES_TRIED = 4;
/** Lines along or square to a side look best, so another direction must beat them by this much. */
const CLEARLY_BETTER = 0.9;

function bestDirection(gap: Region, below: Region): number {
  const spacing = Math.sqrt(areaOf(gap)) / TRIAL_LINES;
  const isHeld = heldSides(gap, below);
  let best = { angle: 0, sag: Infinity };
  const tryAngle = (angle: number, toBeat: number) => {
    const sag = sagAt(angle, spacing, gap, isHeld);
    if (sag < toBeat) best = { angle, sag };
  };
  for (const angle of new Set(longestSides(gap).flatMap((side) => [side, (side + 90) % 180])))
    tryAngle(angle, best.sag);
  const clearlyBetter = CLEARLY_BETTER * best.sag;
  for (let angle = 0; angle < 180; angle += 10) tryAngle(angle, Math.min(best.sag, clearlyBetter));
  return best.angle;
}

/** Their directions, to a hundredth of a degree. */
function longestSides(region: Region): number[] {
  const sides: { x: number; y: number; length: number }[] = [];
  for (const loop of loopsOf(region)) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const x = loop[b] - loop[a];
      const y = loop[b + 1] - loop[a + 1];
      sides.push({ x, y, length: length(x, y) });
    }
  }
  const longest = sides.sort((a, b) => b.length - a.length).slice(0, SIDES_TRIED);
  return longest.map(({ x, y }) => (Math.round(100 * (directionOf(x, y) + 180)) % 18_000) / 100);
}

/** A line that is held at one end only, or at neither, counts as a span this much longer. */
const LOOSE_END_MM = 1000;

/** A crossing is one number, for sorting: its line times this, twice its steps along the line, and 1 if it is held. */
const LINE_ROOM = 2 ** 32;
const STEPS_PER_MM = 1000;
const crossings = new NumberList(Float64Array);

/** The mean free span of lines in this direction, weighted by their length. */
function sagAt(angle: number, spacing: number, { points, loopStarts }: Region, isHeld: Uint8Array): number {
  const [sin, cos] = sinCos(angle);
  crossings.length = 0;
  for (let loop = 1; loop < loopStarts.length; loop++) {
    for (let b = loopStarts[loop - 1], a = loopStarts[loop] - 1; b < loopStarts[loop]; a = b++) {
      // From the first corner, which keeps the numbers small.
      const ax = points[2 * a] - points[0];
      const ay = points[2 * a + 1] - points[1];
      const bx = points[2 * b] - points[0];
      const by = points[2 * b + 1] - points[1];
      const from = (ay * cos - ax * sin) / spacing + 0.5;
      const to = (by * cos - bx * sin) / spacing + 0.5;
      for (let line = Math.floor(Math.min(from, to)) + 1; line <= Math.max(from, to); line++) {
        const share = (line - from) / (to - from);
        const along = (ax + share * (bx - ax)) * cos + (ay + share * (by - ay)) * sin;
        crossings.push(line * LINE_ROOM + 2 * Math.round(along * STEPS_PER_MM) + isHeld[b]);
      }
    }
  }
  const sorted = crossings.data.subarray(0, crossings.length).sort();
  let total = 0;
  let sag = 0;
  for (let at = 0; at < sorted.length; at += 2) {
    const span = (sorted[at + 1] - sorted[at]) / 2 / STEPS_PER_MM;
    total += span;
    sag += span * (span + (sorted[at] & sorted[at + 1] & 1 ? 0 : LOOSE_END_MM));
  }
  return total > 0 ? sag / total : Infinity;
}

/** For the side that ends at each corner of a gap: 1 if there is something under a line that ends on it. */
function heldSides({ points, loopStarts }: Region, below: Region): Uint8Array {
  const footings = loopsOf(below).map((loop) => ({ loop, box: boxOf(loop, 2) }));
  const isHeld = new Uint8Array(points.length / 2);
  for (let loop = 1; loop < loopStarts.length; loop++) {
    for (let b = loopStarts[loop - 1], a = loopStarts[loop] - 1; b < loopStarts[loop]; a = b++) {
      const dx = points[2 * b] - points[2 * a];
      const dy = points[2 * b + 1] - points[2 * a + 1];
      const outwards = FOOTING / length(dx, dy);
      const spot = [
        points[2 * a] + dx / 2 + dy * outwards,
        points[2 * a + 1] + dy / 2 - dx * outwards,
      ] as const;
      for (const { loop, box } of footings)
        if (squareToBox(box, spot) === 0 && loopContains(loop, spot[0], spot[1])) isHeld[b] ^= 1;
    }
  }
  return isHeld;
}
