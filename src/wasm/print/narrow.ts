import { List, Numbers } from '../arrays';
import { length, LineList, Paths } from '../paths';
import { centerlines } from '../region/centerlines';
import { islandsOf, loopArea, loopLength } from '../region/loops';
import { simplifyLine } from '../region/simplify';

// As shares of the line width:
/** A line shorter than this is not worth following; its place gets a dab, or nothing. */
const SHORTEST_WALL: f64 = 0.5;
const SHORTEST_FILL: f64 = 2;
/** The least side of a square that is worth a dab: in a gap, and where it is all that a layer has of a tip. */
const SMALLEST_DAB: f64 = 0.7;
const SMALLEST_TIP: f64 = 0.05;
/** Anything shorter is a speck or the tip of a corner, not a feature whose loss is worth a warning. */
const NOTICEABLE: f64 = 5;
const LONG_GAP: f64 = 12;

/** Lines stop short of the ends of a gap, and may be this much wider to make up for it. */
const MOST_WIDENING: f64 = 1.35;
const TOLERANCE: f64 = 0.02;

/** The host reads the two fields by their order. */
export class NarrowLines {
  /** Each point is x, y and the width to fill. */
  readonly paths: Paths;
  /** How many parts were too narrow for any. */
  readonly leftOut: i32;

  constructor(paths: Paths, leftOut: i32) {
    this.paths = paths;
    this.leftOut = leftOut;
  }
}

/**
 * A line for each narrow part. With `outline`, the layer that they are parts of, they stand free, and are not gaps.
 * No line is under `narrowest`, and a dab aims to be `dabWidth` wide.
 */
export function narrowLines(
  parts: Paths,
  outline: Paths | null,
  width: f64,
  narrowest: f64,
  dabWidth: f64,
): NarrowLines {
  const filler = new Filler(outline, width, narrowest, dabWidth);
  const islands = islandsOf(parts);
  for (let island = 0; island < islands.length; island++) filler.fill(islands[island]);
  return new NarrowLines(filler.lines.finish(), filler.leftOut);
}

class Filler {
  readonly lines: LineList = new LineList(3);
  leftOut: i32 = 0;
  private readonly outline: Paths | null;
  private readonly width: f64;
  private readonly narrowest: f64;
  private readonly shortest: f64;
  private readonly dabWidth: f64;

  constructor(outline: Paths | null, width: f64, narrowest: f64, dabWidth: f64) {
    this.outline = outline;
    this.width = width;
    this.narrowest = narrowest;
    this.shortest = (outline ? SHORTEST_WALL : SHORTEST_FILL) * width;
    this.dabWidth = dabWidth;
  }

  fill(island: Paths): void {
    let area: f64 = 0;
    // A narrow shape is about half as long as its outline.
    let extent: f64 = 0;
    for (let loop = 0; loop < island.count; loop++) {
      area += loopArea(island, loop);
      extent += loopLength(island, loop) / 2;
    }
    const runs = new List<Numbers>(2);
    if (area >= this.narrowest * this.shortest && extent >= this.shortest)
      this.findRuns(runs, island, extent);
    let covered: f64 = 0;
    for (let run = 0; run < runs.length; run++) covered += areaUnder(runs.data[run]);
    const isSpeck = extent <= NOTICEABLE * this.width;
    if (!isSpeck && runs.length === 0) this.leftOut++;
    if (isSpeck && area / covered > MOST_WIDENING && this.deservesDab(island, area))
      this.lines.add(dabFor(island.points, area, this.dabWidth));
    else for (let run = 0; run < runs.length; run++) this.addRun(runs.data[run], area / covered);
  }

  /** The stretches of the middle lines that are wide and long enough. */
  private findRuns(runs: List<Numbers>, island: Paths, extent: f64): void {
    // A long gap is followed in longer steps: what that loses at its ends is a small part of it.
    const isLongGap = !this.outline && extent > LONG_GAP * this.width;
    const lines = centerlines(island, isLongGap ? 2 * this.width : this.width);
    for (let index = 0; index < lines.length; index++) {
      const line = lines.data[index];
      for (let at = 0, start = 0; at <= line.length; at += 3) {
        if (at < line.length && line[at + 2] >= this.narrowest) continue;
        if (lengthOf(line, start, at) >= this.shortest) runs.push(line.slice<Numbers>(start, at));
        start = at + 3;
      }
    }
  }

  private addRun(run: Numbers, shortfall: f64): void {
    const line = simplifyLine(run, TOLERANCE, 3);
    const widening = this.outline ? 1 : Math.min(MOST_WIDENING, shortfall);
    for (let at = 2; at < line.length; at += 3) line[at] *= widening;
    this.lines.add(line);
  }

  private deservesDab(island: Paths, area: f64): bool {
    const outline = this.outline;
    const side = Math.sqrt(area) / this.width;
    if (side >= SMALLEST_DAB) return true;
    if (!outline || !(side >= SMALLEST_TIP)) return false;
    // The corner of a larger shape is not a tip: a tip is a whole piece of the layer.
    for (let loop = 0; loop < outline.count; loop++) {
      const isAlike = 2 * outline.sizeOf(loop) === island.points.length;
      if (isAlike && Math.abs(loopArea(outline, loop) - area) < 1e-6) return true;
    }
    return false;
  }
}

/** A short stroke through a speck's middle, toward its farthest corner, as x, y, width triples that cover its area. */
function dabFor(p: Numbers, area: f64, width: f64): Numbers {
  const x = centroidOf(p, 0);
  const y = centroidOf(p, 1);
  let tip = 0;
  for (let at = 2; at < p.length; at += 2)
    if (length(p[at] - x, p[at + 1] - y) > length(p[tip] - x, p[tip + 1] - y)) tip = at;
  const dx = p[tip] - x;
  const dy = p[tip + 1] - y;
  // A convex shape reaches at least half as far to the other side of its centroid, so the stroke stays inside.
  const span = 1.5 * length(dx, dy);
  const share = Math.min(0.8, area / width / span);
  const gap = area / (share * span);
  return [x + share * dx, y + share * dy, gap, x - (share / 2) * dx, y - (share / 2) * dy, gap];
}

function centroidOf(p: Numbers, axis: i32): f64 {
  let moment: f64 = 0;
  let sum: f64 = 0;
  for (let b = 2, c = 4; c < p.length; b = c, c += 2) {
    const twiceArea = (p[b] - p[0]) * (p[c + 1] - p[1]) - (p[b + 1] - p[1]) * (p[c] - p[0]);
    moment += twiceArea * (p[axis] + p[b + axis] + p[c + axis]);
    sum += 3 * twiceArea;
  }
  return moment / sum;
}

function lengthOf(line: Numbers, first: i32, end: i32): f64 {
  let sum: f64 = 0;
  for (let at = first + 3; at < end; at += 3)
    sum += length(line[at] - line[at - 3], line[at + 1] - line[at - 2]);
  return sum;
}

function areaUnder(line: Numbers): f64 {
  let sum: f64 = 0;
  for (let at = 3; at < line.length; at += 3)
    sum += (length(line[at] - line[at - 3], line[at + 1] - line[at - 2]) * (line[at + 2] + line[at - 1])) / 2;
  return sum;
}
