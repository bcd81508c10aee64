import { filled, Indices, List, Numbers, room } from '../arrays';
import { checkLines } from '../host';
import { length, LineList, Paths } from '../paths';
import { ascending, sortBy } from '../sort';

/** The host reads the two fields by their order. */
export class Zigzags {
  readonly paths: Paths;
  /** For each point, the line along which the path reaches it. Not a number at a start, or on the boundary. */
  readonly lines: Numbers;

  constructor(paths: Paths, lines: Numbers) {
    this.paths = paths;
    this.lines = lines;
  }
}

/** The levels of the corners among straight lines, one of them through the origin. */
export function levelsAcross(region: Paths, sin: f64, cos: f64, spacing: f64): Numbers {
  const points = region.points;
  const levels = room<f64>(points.length >> 1);
  for (let at = 0; at < points.length; at += 2)
    levels[at >> 1] = (points[at + 1] * cos - points[at] * sin) / spacing;
  return levels;
}

/** How often lines meet the boundary. They lie where the level, which is given for each corner, is whole. */
function countMeetings(region: Paths, levels: Numbers): f64 {
  let count: f64 = 0;
  for (let loop = 0; loop < region.count; loop++) {
    for (let b = region.starts[loop], a = region.starts[loop + 1] - 1; b < region.starts[loop + 1]; a = b++)
      count += Math.abs(Math.floor(levels[b]) - Math.floor(levels[a]));
  }
  return count;
}

/** Fills a region with those lines, which all advance in one direction, and links them along the boundary. */
export function hatch(region: Paths, levels: Numbers, sin: f64, cos: f64, longestLink: f64): Zigzags {
  const count = countMeetings(region, levels);
  checkLines(count / 2);
  const meetings = new Meetings(region, i32(count));
  for (let loop = 0; loop < region.count; loop++) meetings.addLoop(loop, levels, sin, cos);
  const order = sortBy(ascending(meetings.alongs), meetings.lines);
  // Every line crosses the boundary an even number of times, and is inside between each pair.
  for (let at = 0; at < order.length; at++) meetings.partners[order[at]] = order[at ^ 1];
  const linker = new Linker(meetings, longestLink);
  for (let at = 0; at < order.length; at++) linker.addZigzagThrough(order[at]);
  return linker.finish();
}

/** Where the lines meet the boundary, in its order. */
class Meetings {
  readonly region: Paths;
  readonly points: Numbers;
  readonly lines: Numbers;
  /** The position along the line. */
  readonly alongs: Numbers;
  /** The loop, and the corner that ends the crossed side. */
  readonly loops: Indices;
  readonly corners: Indices;
  /** The neighbours around the loop, and the other end of this piece of line. */
  readonly nexts: Indices;
  readonly previouses: Indices;
  readonly partners: Indices;
  private count: i32 = 0;

  constructor(region: Paths, total: i32) {
    this.region = region;
    this.points = room<f64>(2 * total);
    this.lines = room<f64>(total);
    this.alongs = room<f64>(total);
    this.loops = room<i32>(total);
    this.corners = room<i32>(total);
    this.nexts = room<i32>(total);
    this.previouses = room<i32>(total);
    this.partners = room<i32>(total);
  }

  addLoop(loop: i32, levels: Numbers, sin: f64, cos: f64): void {
    const p = this.region.points;
    const end = this.region.starts[loop + 1];
    const first = this.count;
    for (let b = this.region.starts[loop], a = end - 1; b < end; a = b++) {
      const step: f64 = levels[b] > levels[a] ? 1 : -1;
      let line = Math.floor(levels[a]) + (step > 0 ? 1 : 0);
      for (
        let left = Math.abs(Math.floor(levels[b]) - Math.floor(levels[a]));
        left > 0;
        left--, line += step
      ) {
        const share = (line - levels[a]) / (levels[b] - levels[a]);
        const at = this.count++;
        const x = (this.points[2 * at] = p[2 * a] + share * (p[2 * b] - p[2 * a]));
        const y = (this.points[2 * at + 1] = p[2 * a + 1] + share * (p[2 * b + 1] - p[2 * a + 1]));
        this.lines[at] = line;
        this.alongs[at] = x * cos + y * sin;
        this.loops[at] = loop;
        this.corners[at] = b;
      }
    }
    for (let b = first, a = this.count - 1; b < this.count; a = b++) {
      this.nexts[a] = b;
      this.previouses[b] = a;
    }
  }

  /** The corner after this one, or with a step of −1 the one before, on the loop of a meeting. */
  cornerBeside(meeting: i32, corner: i32, step: i32): i32 {
    const first = this.region.starts[this.loops[meeting]];
    const last = this.region.starts[this.loops[meeting] + 1] - 1;
    return corner + step > last ? first : corner + step < first ? last : corner + step;
  }

  /** Whether the boundary from a meeting to the next is no longer than this. */
  isNextWithin(meeting: i32, longest: f64): bool {
    const p = this.region.points;
    const next = this.nexts[meeting];
    let x = this.points[2 * meeting];
    let y = this.points[2 * meeting + 1];
    let total: f64 = 0;
    for (let at = this.corners[meeting]; at !== this.corners[next] && total <= longest;) {
      total += length(p[2 * at] - x, p[2 * at + 1] - y);
      x = p[2 * at];
      y = p[2 * at + 1];
      at = this.cornerBeside(meeting, at, 1);
    }
    return total + length(this.points[2 * next] - x, this.points[2 * next + 1] - y) <= longest;
  }
}

class Linker {
  private readonly meetings: Meetings;
  private readonly longestLink: f64;
  private readonly isUsed: StaticArray<bool>;
  private readonly paths: LineList = new LineList(2);
  private readonly lines: List<f64> = new List<f64>(512);

  constructor(meetings: Meetings, longestLink: f64) {
    this.meetings = meetings;
    this.longestLink = longestLink;
    this.isUsed = filled<bool>(meetings.lines.length, false);
  }

  addZigzagThrough(start: i32): void {
    if (this.isUsed[start]) return;
    const partner = this.meetings.partners[start];
    this.isUsed[start] = this.isUsed[partner] = true;
    const onward = this.follow(partner);
    const back = this.follow(start);
    // The way back is laid first, from its far end.
    let at = back.length > 0 ? this.meetings.partners[back[back.length - 1]] : start;
    this.addPoint(this.meetings.points, at, NaN);
    for (let link = back.length - 1; link >= 0; link--) {
      this.addPoint(this.meetings.points, back[link], this.meetings.lines[at]);
      at = link > 0 ? this.meetings.partners[back[link - 1]] : start;
      this.addLink(back[link], at);
    }
    this.addPoint(this.meetings.points, (at = partner), this.meetings.lines[start]);
    for (let link = 0; link < onward.length; link++) {
      this.addLink(at, onward[link]);
      at = this.meetings.partners[onward[link]];
      this.addPoint(this.meetings.points, at, this.meetings.lines[at]);
    }
    this.paths.close();
  }

  finish(): Zigzags {
    return new Zigzags(this.paths.finish(), this.lines.finish());
  }

  /** From the end of a line: along the boundary to a free line, across it, and so on. Gives where each is entered. */
  private follow(end: i32): Indices {
    const meetings = this.meetings;
    const entries = new List<i32>(4);
    for (let at = end; ;) {
      let entry = meetings.nexts[at];
      if (!this.isFree(entry, at) || !meetings.isNextWithin(at, this.longestLink)) {
        entry = meetings.previouses[at];
        if (!this.isFree(entry, at) || !meetings.isNextWithin(entry, this.longestLink)) break;
      }
      entries.push(entry);
      at = meetings.partners[entry];
      this.isUsed[entry] = this.isUsed[at] = true;
    }
    return entries.finish();
  }

  private isFree(other: i32, meeting: i32): bool {
    return !this.isUsed[other] && this.meetings.lines[other] !== this.meetings.lines[meeting];
  }

  /** The boundary from one meeting to its neighbour. */
  private addLink(from: i32, to: i32): void {
    const meetings = this.meetings;
    const isForward = meetings.nexts[from] === to;
    for (let corner = meetings.corners[from]; corner !== meetings.corners[to];) {
      const beside = meetings.cornerBeside(from, corner, isForward ? 1 : -1);
      this.addPoint(meetings.region.points, isForward ? corner : beside, NaN);
      corner = beside;
    }
    this.addPoint(meetings.points, to, NaN);
  }

  private addPoint(points: Numbers, point: i32, line: f64): void {
    this.paths.points.push(points[2 * point]);
    this.paths.points.push(points[2 * point + 1]);
    this.lines.push(line);
  }
}
