import { List, Numbers, room } from '../arrays';
import { cosOf, directionOf, sinOf } from '../host';
import { freeAfter, markMemory } from '../memory';
import { length, Paths } from '../paths';
import { HAIR, intersect, subtract } from '../region/clip';
import { areaOf, islandsOf, Outlines, withoutSlivers } from '../region/loops';
import { mitre } from '../region/mitre';
import { ascending } from '../sort';

/** Enough trial lines to judge a direction by. */
const TRIAL_LINES: f64 = 16;
const SIDES_TRIED = 4;
/** Lines along or square to a side look best, so another direction must beat them by this much. */
const CLEARLY_BETTER: f64 = 0.9;
/** How far past its end a line is looked under. */
const FOOTING: f64 = 0.05;
/** A line that is held at one end only, or at neither, counts as a span this much longer. */
const LOOSE_END_MM: f64 = 1000;

/** A crossing is one number, for sorting: its line times this, twice its steps along the line, and 1 if it is held. */
const LINE_ROOM: f64 = 4294967296;
const STEPS_PER_MM: f64 = 1000;

export class Bridge {
  /** The skin that has air under it. */
  readonly span: Paths;
  readonly angle: f64;

  constructor(span: Paths, angle: f64) {
    this.span = span;
    this.angle = angle;
  }
}

/**
 * Finds the skin that lies over air. Strips too narrow to hold a line are the walls' overhang, not bridges. If `angle` is
 * not a number, it is chosen for each.
 */
export function findBridges(
  skin: Paths,
  outline: Paths,
  below: Paths,
  lineWidth: f64,
  angle: f64,
): StaticArray<Bridge> {
  const bridges = new List<Bridge>(2);
  if (withoutSlivers(subtract(skin, below), lineWidth / 2).count === 0) return bridges.finish();
  // Directions are judged on the whole gap, walls included: a wall that hangs in the air holds nothing up.
  const gaps = islandsOf(subtract(outline, mitre(below, HAIR)));
  const footing = new Outlines(below);
  for (let at = 0; at < gaps.length; at++) {
    if (areaOf(gaps[at]) <= (lineWidth * lineWidth) / 8) continue;
    const mark = markMemory();
    const span = withoutSlivers(intersect(skin, gaps[at]), lineWidth / 2);
    if (span.count === 0) freeAfter(mark);
    else bridges.push(new Bridge(span, isNaN(angle) ? bestDirection(gaps[at], footing) : angle));
  }
  return bridges.finish();
}

function bestDirection(gap: Paths, below: Outlines): f64 {
  const spacing = Math.sqrt(areaOf(gap)) / TRIAL_LINES;
  const isHeld = heldSides(gap, below);
  const angles = neatAngles(gap);
  const neatCount = angles.length;
  for (let angle: f64 = 0; angle < 180; angle += 10) angles.push(angle);
  const mark = markMemory();
  let best: f64 = 0;
  let toBeat: f64 = Infinity;
  for (let at = 0; at < angles.length; at++) {
    const angle = angles.data[at];
    const sag = sagOf(crossingsOf(gap, isHeld, sinOf(angle), cosOf(angle), spacing));
    freeAfter(mark);
    if (at === neatCount) toBeat *= CLEARLY_BETTER;
    if (sag >= toBeat) continue;
    best = angle;
    toBeat = sag;
  }
  return best;
}

/** Along the longest sides and square to them, to a hundredth of a degree. */
function neatAngles(gap: Paths): List<f64> {
  const p = gap.points;
  const sides = room<f64>(p.length);
  const shortness = room<f64>(p.length >> 1);
  for (let loop = 0; loop < gap.count; loop++) {
    for (let b = gap.starts[loop], a = gap.starts[loop + 1] - 1; b < gap.starts[loop + 1]; a = b++) {
      sides[2 * b] = p[2 * b] - p[2 * a];
      sides[2 * b + 1] = p[2 * b + 1] - p[2 * a + 1];
      shortness[b] = -length(sides[2 * b], sides[2 * b + 1]);
    }
  }
  const order = ascending(shortness);
  const angles = new List<f64>();
  for (let rank = 0; rank < min(SIDES_TRIED, order.length); rank++) {
    const direction = directionOf(sides[2 * order[rank]], sides[2 * order[rank] + 1]);
    const angle = (Math.round(100 * (direction + 180)) % 18000) / 100;
    angles.push(angle);
    angles.push((angle + 90) % 180);
  }
  return angles;
}

/** For the side that ends at each corner of a gap: whether there is something under a line that ends on it. */
function heldSides(gap: Paths, below: Outlines): StaticArray<bool> {
  const p = gap.points;
  const isHeld = room<bool>(p.length >> 1);
  for (let loop = 0; loop < gap.count; loop++) {
    for (let b = gap.starts[loop], a = gap.starts[loop + 1] - 1; b < gap.starts[loop + 1]; a = b++) {
      const dx = p[2 * b] - p[2 * a];
      const dy = p[2 * b + 1] - p[2 * a + 1];
      const outwards = FOOTING / length(dx, dy);
      isHeld[b] = below.hold(p[2 * a] + dx / 2 + dy * outwards, p[2 * a + 1] + dy / 2 - dx * outwards);
    }
  }
  return isHeld;
}

function crossingsOf(gap: Paths, isHeld: StaticArray<bool>, sin: f64, cos: f64, spacing: f64): Numbers {
  const p = gap.points;
  const crossings = new List<f64>(256);
  for (let loop = 0; loop < gap.count; loop++) {
    for (let b = gap.starts[loop], a = gap.starts[loop + 1] - 1; b < gap.starts[loop + 1]; a = b++) {
      // From the first corner, which keeps the numbers small.
      const ax = p[2 * a] - p[0];
      const ay = p[2 * a + 1] - p[1];
      const bx = p[2 * b] - p[0];
      const by = p[2 * b + 1] - p[1];
      const from = (ay * cos - ax * sin) / spacing + 0.5;
      const to = (by * cos - bx * sin) / spacing + 0.5;
      for (let line = Math.floor(Math.min(from, to)) + 1; line <= Math.max(from, to); line++) {
        const share = (line - from) / (to - from);
        const along = (ax + share * (bx - ax)) * cos + (ay + share * (by - ay)) * sin;
        crossings.push(line * LINE_ROOM + 2 * Math.round(along * STEPS_PER_MM) + (isHeld[b] ? 1 : 0));
      }
    }
  }
  return crossings.finish();
}

/** The mean free span of the lines, weighted by their length. */
function sagOf(crossings: Numbers): f64 {
  const order = ascending(crossings);
  let total: f64 = 0;
  let sag: f64 = 0;
  for (let at = 0; at + 1 < order.length; at += 2) {
    const from = crossings[order[at]];
    const to = crossings[order[at + 1]];
    const span = (to - from) / 2 / STEPS_PER_MM;
    total += span;
    sag += span * (span + (i64(from) & i64(to) & 1 ? 0 : LOOSE_END_MM));
  }
  return total > 0 ? sag / total : Infinity;
}
