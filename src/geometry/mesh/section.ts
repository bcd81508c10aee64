import { countUpTo, NumberList } from '../math/lists.ts';
import { closeGaps, takeChains } from '../region/chain.ts';
// It answers the booleans that src/wasm gives up on.
import '../region/clip.ts';
import { regionAt, type Pile } from '../region/pile.ts';
import { regionOf, type Region } from '../region/region.ts';
import { host, indicesAt, inWasm, numbersAt, putNumbers, takePile } from '../wasm.ts';

export interface Triangles {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
}

export interface Sections {
  readonly regions: Pile;
  /** For each section that did not close, the longest straight line that had to be drawn. */
  readonly gaps: number[];
}

/** Ascending heights. They are mostly evenly spaced, and a guess that is checked costs a fraction of a search. */
export class Planes {
  readonly #heights: Float64Array;
  /** The same between −∞ and ∞. */
  readonly #fenced: Float64Array;
  readonly #perMm: number;

  constructor(heights: Float64Array) {
    this.#heights = heights;
    this.#fenced = new Float64Array(heights.length + 2).fill(Infinity).fill(-Infinity, 0, 1);
    this.#fenced.set(heights, 1);
    this.#perMm = (heights.length - 1) / (heights[heights.length - 1] - heights[0]);
  }

  countUpTo(z: number): number {
    const fenced = this.#fenced;
    const guess = Math.max(0, Math.min(fenced.length - 2, ((z - fenced[1]) * this.#perMm + 1) | 0));
    return fenced[guess] <= z && z < fenced[guess + 1] ? guess : countUpTo(this.#heights, z);
  }
}

/**
 * For each run of so many of the ascending heights, the numbers of the triangles that cross any of them, or would if it
 * were lowered by up to `leeway`. The first triangle has the number `first`.
 */
export function trianglesByPlane(
  positions: Float64Array,
  triangles: Uint32Array,
  heights: Float64Array,
  { runLength = 1, leeway = 0, first = 0 } = {},
): Uint32Array[] {
  const planes = new Planes(heights);
  const lists = Array.from(
    { length: Math.ceil(heights.length / runLength) },
    () => new NumberList(Uint32Array, 16),
  );
  for (let at = 0, triangle = first; at < triangles.length; at += 3, triangle++) {
    const a = positions[3 * triangles[at] + 2];
    const b = positions[3 * triangles[at + 1] + 2];
    const c = positions[3 * triangles[at + 2] + 2];
    const start = planes.countUpTo(Math.min(a, b, c));
    const end = planes.countUpTo(Math.max(a, b, c) + leeway);
    if (start === end) continue;
    for (let run = (start / runLength) | 0; run * runLength < end; run++) lists[run].push(triangle);
  }
  return lists.map((list) => list.toArray());
}

/**
 * Cuts the `crossing` triangles at each of some heights, into regions that stray by up to `tolerance`. A vertex on a plane
 * counts as above it.
 */
export function sections(
  { positions, triangles }: Triangles,
  crossing: Uint32Array,
  planes: ArrayLike<number>,
  tolerance: number,
): Sections {
  const gaps: number[] = [];
  host.closeGaps = (chains) => {
    const { loops, open } = takeChains(chains);
    const mended = closeGaps(open);
    gaps.push(mended.widestGap);
    return regionOf(loops.concat(mended.loops));
  };
  return inWasm((code) => {
    const vertices = code.newIndices(3 * crossing.length);
    const corners = code.newNumbers(9 * crossing.length);
    gatherCorners(positions, triangles, crossing, indicesAt(vertices), numbersAt(corners));
    return { regions: takePile(code.sections(vertices, corners, putNumbers(planes), tolerance)), gaps };
  });
}

export function sectionAt(mesh: Triangles, crossing: Uint32Array, z: number, tolerance: number): Region {
  return regionAt(sections(mesh, crossing, [z], tolerance).regions, 0);
}

/** Only these go into the WebAssembly's memory, since each thread would need its own copy of the whole mesh. */
function gatherCorners(
  positions: Float64Array,
  triangles: Uint32Array,
  crossing: Uint32Array,
  vertices: Uint32Array,
  corners: Float64Array,
): void {
  for (let at = 0, corner = 0; at < crossing.length; at++) {
    for (let from = 3 * crossing[at], end = from + 3; from < end; from++, corner++) {
      const vertex = (vertices[corner] = triangles[from]);
      corners[3 * corner] = positions[3 * vertex];
      corners[3 * corner + 1] = positions[3 * vertex + 1];
      corners[3 * corner + 2] = positions[3 * vertex + 2];
    }
  }
}
