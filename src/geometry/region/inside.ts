import { boxOf, type Box } from '../math/space.ts';
import type { Work } from '../work.ts';
import { fill, subtract, unite } from './clip.ts';
import { loopArea, loopContains, loopsOf, NOTHING, regionOf, type Region } from './region.ts';

// The ways in which a drawing says what is inside, other than by a fill rule.

export interface Coat {
  readonly region: Region;
  /** It takes away what earlier coats put there. */
  readonly erases: boolean;
}

/** What is left when the coats are put on in turn. */
export function paint(coats: readonly Coat[]): Region {
  const cover = (some: readonly Coat[]) => fill(some.flatMap(({ region }) => loopsOf(region)));
  if (coats.every(({ erases }) => erases)) return NOTHING;
  if (!coats.some(({ erases }) => erases)) return cover(coats);
  const [under, over] = [coats.slice(0, coats.length >> 1), coats.slice(coats.length >> 1)];
  return unite(subtract(paint(under), cover(over)), paint(over));
}

interface Ring {
  readonly loop: Float64Array;
  readonly box: Box;
  readonly area: number;
}

const SAMPLES = 9;
/** In mm². */
const LARGEST_CURL = 0.01;

/** A loop inside another is a hole, one inside that an island, and so on. Loops that only overlap are united. */
export function fillByNesting(
  loops: readonly Float64Array[],
  gap: number,
  work: Pick<Work, 'progress'>,
): Region {
  const rings = nestLoops(loops, gap, work).sort((a, b) => a.depth - b.depth);
  return paint(rings.map((ring) => ({ region: withoutCurls(ring), erases: ring.depth % 2 === 1 })));
}

export interface Nested extends Ring {
  /** Its place among the loops as they were given. */
  readonly index: number;
  /** The smallest loop around it, and how many there are. */
  readonly within?: Nested;
  readonly depth: number;
}

/** From the largest down. */
export function nestLoops(
  loops: readonly Float64Array[],
  gap: number,
  work: Pick<Work, 'progress'>,
): Nested[] {
  const rings = loops
    .map((loop, index) => ({ loop, index, box: boxOf(loop, 2), area: Math.abs(loopArea(loop)) }))
    .sort((a, b) => b.area - a.area);
  const nested: Nested[] = [];
  const strips = new Strips(rings.map(({ box }) => box));
  for (const ring of rings) {
    work.progress(nested.length / rings.length);
    const around = strips.near(ring.box).findLast((other) => holds(rings[other], ring, gap));
    const within = around === undefined ? undefined : nested[around];
    strips.add(ring.box, gap, nested.length);
    nested.push({ ...ring, within, depth: within ? within.depth + 1 : 0 });
  }
  return nested;
}

/** Boxes by the strips that they reach into, so that a sheet of many holes is not compared pair by pair. */
class Strips {
  readonly #axis: number;
  readonly #start: number;
  readonly #width: number;
  readonly #lists: number[][];

  constructor(boxes: readonly Box[]) {
    const { min, max } = boxOf(Float64Array.from(boxes.flatMap(({ min }) => [min[0], min[1]])), 2);
    this.#axis = max[0] - min[0] < max[1] - min[1] ? 1 : 0;
    this.#lists = Array.from({ length: Math.ceil(Math.sqrt(boxes.length)) }, () => []);
    this.#start = min[this.#axis];
    this.#width = (max[this.#axis] - this.#start) / this.#lists.length;
  }

  add({ min, max }: Box, margin: number, item: number): void {
    const last = this.#stripAt(max[this.#axis] + margin);
    for (let strip = this.#stripAt(min[this.#axis] - margin); strip <= last; strip++)
      this.#lists[strip].push(item);
  }

  /** All that may hold this box, in the order in which they were added. */
  near({ min }: Box): readonly number[] {
    return this.#lists[this.#stripAt(min[this.#axis])];
  }

  #stripAt(place: number): number {
    return Math.max(
      0,
      Math.min(this.#lists.length - 1, Math.floor((place - this.#start) / this.#width) || 0),
    );
  }
}

/** A loop whose ends overshoot crosses itself there, which would leave a speck beside it. */
export function withoutCurls({ loop, area }: Ring): Region {
  const least = Math.min(LARGEST_CURL, area / 1000);
  return regionOf(loopsOf(fill([loop])).filter((part) => Math.abs(loopArea(part)) > least));
}

function isWithin(inner: Box, outer: Box, gap: number): boolean {
  return (
    inner.min[0] >= outer.min[0] - gap &&
    inner.max[0] <= outer.max[0] + gap &&
    inner.min[1] >= outer.min[1] - gap &&
    inner.max[1] <= outer.max[1] + gap
  );
}

/** The two may touch, so several points are asked. A loop that was drawn twice is no hole in itself. */
function holds(outer: Ring, { loop, box, area }: Ring, gap: number): boolean {
  if (!isWithin(box, outer.box, gap)) return false;
  if (isWithin(outer.box, box, gap) && area > 0.99 * outer.area) return false;
  const count = loop.length / 2;
  let inside = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const place = ((sample + 0.37) * count) / SAMPLES;
    const [a, b] = [2 * Math.floor(place), 2 * (Math.ceil(place) % count)];
    const [x, y] = [0, 1].map((axis) => loop[a + axis] + (place % 1) * (loop[b + axis] - loop[a + axis]));
    if (loopContains(outer.loop, x, y)) inside++;
  }
  return inside > SAMPLES / 2;
}
