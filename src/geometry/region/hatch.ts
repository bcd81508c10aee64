import { overLimit } from '../limits.ts';
import { length, sinCos } from '../math/trig.ts';
import { loopsOf, type Region } from './region.ts';

const MOST_LINES = 500_000;

/** Lines that run side by side over the whole plane and never cross. */
export interface LineFamily {
  /** Whole on the lines, and rising steadily from each to the next. */
  across(x: number, y: number): number;
  /** Rises along every line. */
  along(x: number, y: number): number;
  /** For lines that bend: adds the corners of one between two values of `along`, in that order. */
  addCorners?(points: number[], line: number, from: number, to: number): void;
}

/** Straight lines at an angle from the X axis, one of them through the origin. */
export function parallelLines(angle: number, spacing: number): LineFamily {
  const [sin, cos] = sinCos(angle);
  return { across: (x, y) => (y * cos - x * sin) / spacing, along: (x, y) => x * cos + y * sin };
}

/** Where a hatch line meets the boundary. */
interface Crossing {
  readonly line: number;
  /** The position along the line. */
  readonly along: number;
  readonly x: number;
  readonly y: number;
  readonly loop: Float64Array;
  /** The offset in `loop` of the point that ends the crossed side. */
  readonly side: number;
  /** The neighbouring crossings around the loop, and the other end of this piece of line. */
  next: Crossing;
  previous: Crossing;
  partner: Crossing;
  isUsed: boolean;
}

/**
 * Fills a region with lines, as x, y polylines. Neighbours are joined into zigzags along the boundary, where that
 * takes no more than `longestLink`. For lines that bend, the region's sides must be short.
 */
export function hatch(region: Region, lines: LineFamily, longestLink: number): Float64Array[] {
  const crossings = loopsOf(region).flatMap((loop) => crossLoop(loop, lines));
  crossings.sort((a, b) => a.line - b.line || a.along - b.along);
  // Every line crosses the boundary an even number of times, and is inside between each pair.
  crossings.forEach((crossing, index) => (crossing.partner = crossings[index ^ 1]));
  const zigzags: Float64Array[] = [];
  for (const start of crossings) {
    if (start.isUsed) continue;
    start.isUsed = start.partner.isUsed = true;
    const onward = followLines(start.partner, lines, longestLink);
    const points = reversePoints(followLines(start, lines, longestLink));
    lines.addCorners?.(points, start.line, start.along, start.partner.along);
    zigzags.push(new Float64Array(points.concat(onward)));
  }
  return zigzags;
}

function crossLoop(loop: Float64Array, lines: LineFamily): Crossing[] {
  const crossings: Crossing[] = [];
  const unset = undefined as unknown as Crossing;
  for (
    let b = 0, a = loop.length - 2, from = lines.across(loop[a], loop[a + 1]);
    b < loop.length;
    a = b, b += 2
  ) {
    const to = lines.across(loop[b], loop[b + 1]);
    const step = to > from ? 1 : -1;
    let line = Math.floor(from) + (step > 0 ? 1 : 0);
    let left = Math.abs(Math.floor(to) - Math.floor(from));
    if (crossings.length + left > 2 * MOST_LINES)
      throw overLimit(MOST_LINES, 'lines in one layer', 'Use wider lines.');
    for (; left > 0; left--, line += step) {
      const share = (line - from) / (to - from);
      const x = loop[a] + share * (loop[b] - loop[a]);
      const y = loop[a + 1] + share * (loop[b + 1] - loop[a + 1]);
      const along = lines.along(x, y);
      crossings.push({
        line,
        along,
        x,
        y,
        loop,
        side: b,
        next: unset,
        previous: unset,
        partner: unset,
        isUsed: false,
      });
    }
    from = to;
  }
  crossings.forEach((crossing, index) => {
    crossing.next = crossings[(index + 1) % crossings.length];
    crossing.next.previous = crossing;
  });
  return crossings;
}

/** From the end of a line: along the boundary to a free line, across it, and so on while there is one. */
function followLines(end: Crossing, lines: LineFamily, longestLink: number): number[] {
  const points = [end.x, end.y];
  for (let at = end; ;) {
    const isFree = (other: Crossing) => !other.isUsed && other.line !== at.line;
    let link = isFree(at.next) ? linkFrom(at, longestLink) : undefined;
    let target = at.next;
    if (!link && isFree(at.previous)) {
      link = linkFrom(at.previous, longestLink);
      link &&= reversePoints(link);
      target = at.previous;
    }
    if (!link) return points;
    at = target.partner;
    target.isUsed = at.isUsed = true;
    for (let i = 2; i < link.length; i++) points.push(link[i]);
    lines.addCorners?.(points, at.line, target.along, at.along);
    points.push(at.x, at.y);
  }
}

/** The boundary from one crossing to the next, unless it is too long. */
function linkFrom({ x, y, loop, side, next }: Crossing, longest: number): number[] | undefined {
  const link = [x, y];
  for (let at = side; at !== next.side; at = (at + 2) % loop.length) link.push(loop[at], loop[at + 1]);
  link.push(next.x, next.y);
  let total = 0;
  for (let at = 2; at < link.length; at += 2)
    total += length(link[at] - link[at - 2], link[at + 1] - link[at - 1]);
  return total <= longest ? link : undefined;
}

function reversePoints(points: readonly number[]): number[] {
  return points.map((_, at) => points[points.length - 2 - at + 2 * (at & 1)]);
}
