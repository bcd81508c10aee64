import { List, Numbers } from '../arrays';
import { length, Paths } from '../paths';
import { centerlines } from '../region/centerlines';
import { intersect, offset, subtract } from '../region/clip';
import { areaOf, islandsOf, loopArea, loopLength } from '../region/loops';
import { mitre } from '../region/mitre';
import { simplifyLine } from '../region/simplify';
import { Beads, Role, widthToFill } from './beads';

/**
 * A loop or a zigzag passes twice through a narrow place. It is drawn only where each pass gets this share of its
 * spacing; anything narrower is left to one bead of varying width.
 */
export const TIGHTEST_FIT: f64 = 0.92;

/** Keeps slivers of rounding error along every boundary from being taken for gaps. */
export const SLACK: f64 = 0.01;

// As shares of the line width:
/** Less than this is not worth a bead. */
export const NARROWEST: f64 = 0.2;
/** A nozzle cannot lay a free-standing wall much narrower than itself, so thinner ones are widened. */
const NARROWEST_WALL: f64 = 0.7;
const WIDEST: f64 = 1.9;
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

/** Gives each narrow part of a layer one bead whose width follows it. Counts those that are too narrow even for that. */
export function addThinWalls(beads: Beads, parts: Paths, outline: Paths, speed: f64): i32 {
  return new Filler(beads, outline, speed).fillAll(parts);
}

/** The same for gaps between other beads. */
export function addGapFill(beads: Beads, gaps: Paths, speed: f64): void {
  new Filler(beads, null, speed).fillAll(gaps);
}

/** Gives single beads to the parts of a region that have no room for two, and returns the rest. */
export function fillNarrowParts(beads: Beads, region: Paths, speed: f64): Paths {
  const half = TIGHTEST_FIT * beads.spacing;
  const roomy = mitre(offset(region, -half), half + SLACK);
  addGapFill(beads, subtract(region, roomy), speed);
  return intersect(region, roomy);
}

class Filler {
  private readonly beads: Beads;
  /** Of the layer, for parts that stand free. Null for gaps. */
  private readonly outline: Paths | null;
  private readonly speed: f64;
  private readonly width: f64;
  private readonly narrowest: f64;
  private readonly shortest: f64;

  constructor(beads: Beads, outline: Paths | null, speed: f64) {
    this.beads = beads;
    this.outline = outline;
    this.speed = speed;
    this.width = beads.width;
    this.narrowest = NARROWEST * beads.width;
    this.shortest = (outline ? SHORTEST_WALL : SHORTEST_FILL) * beads.width;
  }

  /** Counts the parts that are left out. */
  fillAll(parts: Paths): i32 {
    const islands = islandsOf(parts);
    let leftOut = 0;
    for (let island = 0; island < islands.length; island++) if (!this.fill(islands[island])) leftOut++;
    return leftOut;
  }

  /** False if it gets no bead, and is more than a speck. */
  private fill(island: Paths): bool {
    const area = areaOf(island);
    // A narrow shape is about half as long as its outline.
    let extent: f64 = 0;
    for (let loop = 0; loop < island.count; loop++) extent += loopLength(island, loop) / 2;
    const runs = new List<Numbers>(2);
    if (area >= this.narrowest * this.shortest && extent >= this.shortest)
      this.findRuns(runs, island, extent);
    let covered: f64 = 0;
    for (let run = 0; run < runs.length; run++) covered += areaUnder(runs.data[run]);
    const isSpeck = extent <= NOTICEABLE * this.width;
    if (isSpeck && area / covered > MOST_WIDENING && this.deservesDab(island, area))
      this.addBead(dabFor(island.points, area, NARROWEST_WALL * this.width), 1);
    else {
      for (let run = 0; run < runs.length; run++)
        this.addBead(simplifyLine(runs.data[run], TOLERANCE, 3), Math.min(MOST_WIDENING, area / covered));
    }
    return isSpeck || runs.length > 0;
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

  private addBead(line: Numbers, widening: f64): void {
    for (let at = 0; at < line.length; at += 3) {
      const gap = line[at + 2];
      const bead = this.outline
        ? Math.max(gap, NARROWEST_WALL * this.width)
        : widthToFill(gap * widening, this.beads.height);
      this.beads.point(line[at], line[at + 1], Math.min(WIDEST * this.width, bead), this.speed);
    }
    this.beads.end(this.outline ? Role.ThinWall : Role.GapFill);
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
