import { length } from '../../geometry/math/trig.ts';
import { centerlines } from '../../geometry/region/centerlines.ts';
import { intersect, offset, subtract } from '../../geometry/region/clip.ts';
import { mitred, type Tangle } from '../../geometry/region/mitre.ts';
import {
  areaOf,
  islandsOf,
  loopArea,
  loopCentroid,
  loopLength,
  loopsOf,
  type Region,
} from '../../geometry/region/region.ts';
import { simplifyLine } from '../../geometry/region/simplify.ts';
import { beadSpacing, widthToFill } from '../toolpath/bead.ts';
import type { Stroke, ToolpathBuilder } from '../toolpath/builder.ts';

/**
 * A loop or a zigzag passes twice through a narrow place. It is drawn only where each pass gets this share of its
 * spacing; anything narrower is left to one bead of varying width.
 */
export const TIGHTEST_FIT = 0.92;

/** Keeps slivers of rounding error along every boundary from being taken for gaps. */
export const SLACK = 0.01;

// As shares of the line width:
/** Less than this is not worth a bead. */
export const NARROWEST = 0.2;
/** A nozzle cannot lay a free-standing wall much narrower than itself, so thinner ones are widened. */
const NARROWEST_WALL = 0.7;
const WIDEST = 1.9;
/** A line shorter than this is not worth following; its place gets a dab, or nothing. */
const SHORTEST = { 'thin-wall': 0.5, 'gap-fill': 2 };
/** The least side of a square that is worth a dab: in a gap, and where it is all that a layer has of a tip. */
const SMALLEST_DAB = { gap: 0.7, tip: 0.05 };
/** Lines stop short of the ends of a gap, and may be this much wider to make up for it. */
const MOST_WIDENING = 1.35;
/** Anything shorter is a speck or the tip of a corner, not a feature whose loss is worth a warning. */
const NOTICEABLE = 5;
const LONG_GAP = 12;

const TOLERANCE = 0.02;

type NarrowStroke = Stroke & { role: keyof typeof SHORTEST };

/**
 * Fills the parts of `room` that lie outside `roomy`, each with one bead whose width follows it.
 * Gives the length of what was too narrow even for that.
 */
export function addNarrowBeads(
  builder: ToolpathBuilder,
  room: Tangle,
  roomy: Tangle,
  stroke: NarrowStroke,
): number {
  const { role, width } = stroke;
  const [narrowest, shortest] = [NARROWEST * width, SHORTEST[role] * width];
  let leftOut = 0;
  for (const island of islandsOf(subtract(room, roomy))) {
    const area = areaOf(island);
    // A narrow shape is about half as long as its outline.
    const extent = loopsOf(island).reduce((sum, loop) => sum + loopLength(loop), 0) / 2;
    // A long gap is followed in longer steps: what that loses at its ends is a small part of it.
    const step = role === 'gap-fill' && extent > LONG_GAP * width ? 2 * width : width;
    const lines = area < narrowest * shortest || extent < shortest ? [] : centerlines(island, step);
    const runs = lines
      .flatMap((line) => runsWiderThan(narrowest, line))
      .filter((run) => lengthOf(run) >= shortest);
    const shortfall = area / runs.reduce((sum, run) => sum + areaUnder(run), 0);
    const isSpeck = extent <= NOTICEABLE * width;
    if (isSpeck && shortfall > MOST_WIDENING && deservesDab(island, area, room, stroke))
      addRuns(builder, [dabFor(island, area, width)], 1, stroke);
    else addRuns(builder, runs, Math.min(MOST_WIDENING, shortfall), stroke);
    if (!isSpeck && runs.length === 0) leftOut += extent;
  }
  return leftOut;
}

function addRuns(
  builder: ToolpathBuilder,
  runs: readonly Float64Array[],
  widening: number,
  stroke: NarrowStroke,
): void {
  const { role, width, height } = stroke;
  for (const run of runs) {
    const line = simplifyLine(run, TOLERANCE, 3);
    builder.startPath(role, stroke.layer);
    for (let at = 0; at < line.length; at += 3) {
      const gap = line[at + 2];
      const bead =
        role === 'gap-fill' ? widthToFill(gap * widening, height) : Math.max(gap, NARROWEST_WALL * width);
      builder.point(line[at], line[at + 1], stroke.z, Math.min(WIDEST * width, bead), height, stroke.speed);
    }
  }
}

function deservesDab(island: Region, area: number, room: Tangle, { role, width }: NarrowStroke): boolean {
  const side = Math.sqrt(area) / width;
  if (side >= SMALLEST_DAB.gap) return true;
  // The corner of a larger shape is not a tip: a tip is a whole piece of the layer.
  const isWhole = (loop: Float64Array) =>
    loop.length === island.points.length && Math.abs(loopArea(loop) - area) < 1e-6;
  return role === 'thin-wall' && side >= SMALLEST_DAB.tip && loopsOf(room).some(isWhole);
}

/** A short stroke through a speck's middle, toward its farthest corner, as x, y, width triples that cover its area. */
function dabFor({ points }: Region, area: number, width: number): Float64Array {
  const [x, y] = loopCentroid(points);
  const distance = (at: number) => length(points[at] - x, points[at + 1] - y);
  let tip = 0;
  for (let at = 2; at < points.length; at += 2) if (distance(at) > distance(tip)) tip = at;
  // A convex shape reaches at least half as far to the other side of its centroid, so the stroke stays inside.
  const span = 1.5 * distance(tip);
  const share = Math.min(0.8, area / (NARROWEST_WALL * width) / span);
  const gap = area / (share * span);
  const along = (part: number) => [x + part * (points[tip] - x), y + part * (points[tip + 1] - y), gap];
  return new Float64Array(along(share).concat(along(-share / 2)));
}

/** Gives single beads to the parts of a region that have no room for two, and returns the rest. */
export function fillNarrowParts(
  builder: ToolpathBuilder,
  region: Region,
  stroke: Stroke & { role: 'gap-fill' },
): Region {
  const half = TIGHTEST_FIT * beadSpacing(stroke.width, stroke.height);
  const roomy = mitred(offset(region, -half), half + SLACK);
  addNarrowBeads(builder, region, roomy, stroke);
  return intersect(region, roomy);
}

function runsWiderThan(width: number, line: Float64Array): Float64Array[] {
  const runs = [];
  for (let at = 0, start = 0; at <= line.length; at += 3) {
    if (at < line.length && line[at + 2] >= width) continue;
    if (at > start) runs.push(line.subarray(start, at));
    start = at + 3;
  }
  return runs;
}

function lengthOf(line: Float64Array): number {
  let sum = 0;
  for (let at = 3; at < line.length; at += 3)
    sum += length(line[at] - line[at - 3], line[at + 1] - line[at - 2]);
  return sum;
}

function areaUnder(line: Float64Array): number {
  let sum = 0;
  for (let at = 3; at < line.length; at += 3) {
    sum += (length(line[at] - line[at - 3], line[at + 1] - line[at - 2]) * (line[at + 2] + line[at - 1])) / 2;
  }
  return sum;
}
