import { countUpTo, NumberList } from '../math/lists.ts';
import { closeGaps, takeChains } from '../region/chain.ts';
import { regionOf, type Region } from '../region/region.ts';
import {
  fieldOf,
  indicesAt,
  inWasm,
  numbersAt,
  putPaths,
  takeRegion,
  type Address,
  type Paths,
} from '../wasm.ts';

export interface Section {
  /** Solid lies to the left of each; they may overlap and cross. */
  readonly loops: Region;
  /** The longest straight line that had to be drawn to close a loop; 0 for a closed mesh. */
  readonly widestGap: number;
}

/** For each run of so many of the ascending heights, the numbers of the triangles that cross any of them. */
export function trianglesByPlane(
  positions: Float64Array,
  triangles: Uint32Array,
  planes: Float64Array,
  runLength = 1,
): Uint32Array[] {
  const planesBelow = planesUpTo(planes, positions, 0);
  const lists = Array.from(
    { length: Math.ceil(planes.length / runLength) },
    () => new NumberList(Uint32Array),
  );
  for (let at = 0; at < triangles.length; at += 3) {
    const a = planesBelow[triangles[at]];
    const b = planesBelow[triangles[at + 1]];
    const c = planesBelow[triangles[at + 2]];
    if (a === b && b === c) continue;
    const end = Math.max(a, b, c);
    for (let run = (Math.min(a, b, c) / runLength) | 0; run * runLength < end; run++)
      lists[run].push((at / 3) | 0);
  }
  return lists.map((list) => list.toArray());
}

/** For each vertex, how many of the ascending planes lie at least `gap` below it. */
export function planesUpTo(planes: Float64Array, positions: Float64Array, gap: number): Uint32Array {
  const counts = new Uint32Array(positions.length / 3);
  // Planes are mostly evenly spaced, and a guess that is checked costs a fraction of a search.
  const perMm = (planes.length - 1) / (planes[planes.length - 1] - planes[0]);
  const fenced = Float64Array.from([-Infinity, ...planes, Infinity]);
  for (let vertex = 0; vertex < counts.length; vertex++) {
    const z = positions[3 * vertex + 2] - gap;
    const guess = Math.max(0, Math.min(planes.length, ((z - fenced[1]) * perMm + 1) | 0));
    counts[vertex] = fenced[guess] <= z && z < fenced[guess + 1] ? guess : countUpTo(planes, z);
  }
  return counts;
}

/**
 * Cuts the `crossing` triangles at each of some heights, into loops that stray by up to `tolerance`. A vertex on a plane
 * counts as above it.
 */
export function sections(
  { positions, triangles }: { positions: Float64Array; triangles: Uint32Array },
  crossing: Uint32Array,
  planes: readonly number[],
  tolerance: number,
): Section[] {
  return inWasm((code) => {
    const vertices = code.newIndices(3 * crossing.length);
    const corners = code.newNumbers(9 * crossing.length);
    gatherCorners(positions, triangles, crossing, indicesAt(vertices), numbersAt(corners));
    const mark = code.markMemory();
    return planes.map((z) => {
      code.freeAfter(mark);
      const { loops, widestGap } = closed(code.section(vertices, corners, z));
      return { loops: takeRegion(code.simplifyLoops(loops, tolerance)), widestGap };
    });
  });
}

function closed(chains: Address<[Paths, number]>): { loops: Paths; widestGap: number } {
  if (fieldOf(chains, 1) === 0) return { loops: fieldOf(chains, 0), widestGap: 0 };
  const { loops, open } = takeChains(chains);
  const mended = closeGaps(open);
  return { loops: putPaths(regionOf(loops.concat(mended.loops))), widestGap: mended.widestGap };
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
