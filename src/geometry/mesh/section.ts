import { closeGaps, takeChains } from '../region/chain.ts';
import { indicesAt, inWasm, numbersAt } from '../wasm.ts';

export interface Section {
  /** x, y pairs. Solid lies to the left of each; they may overlap and cross. */
  readonly loops: Float64Array[];
  /** The longest straight line that had to be drawn to close a loop; 0 for a closed mesh. */
  readonly widestGap: number;
}

/** For each of the ascending heights, the numbers of the triangles that cross it. */
export function trianglesByPlane(
  positions: Float64Array,
  triangles: Uint32Array,
  planes: Float64Array,
): Uint32Array[] {
  const planesBelow = new Uint32Array(positions.length / 3);
  for (let v = 0; v < planesBelow.length; v++) planesBelow[v] = countUpTo(planes, positions[3 * v + 2]);
  // A triangle crosses the planes from the first of its span up to the second.
  const spans = new Uint32Array((2 * triangles.length) / 3);
  const changes = new Int32Array(planes.length + 1);
  for (let at = 0, span = 0; at < triangles.length; at += 3, span += 2) {
    const a = planesBelow[triangles[at]];
    const b = planesBelow[triangles[at + 1]];
    const c = planesBelow[triangles[at + 2]];
    changes[(spans[span] = Math.min(a, b, c))]++;
    changes[(spans[span + 1] = Math.max(a, b, c))]--;
  }
  let count = 0;
  const crossing = Array.from(planes, (_, plane) => new Uint32Array((count += changes[plane])));
  fillSpans(crossing, spans);
  return crossing;
}

function fillSpans(crossing: readonly Uint32Array[], spans: Uint32Array): void {
  const counts = new Uint32Array(crossing.length);
  for (let span = 0; span < spans.length; span += 2) {
    for (let plane = spans[span]; plane < spans[span + 1]; plane++)
      crossing[plane][counts[plane]++] = span >> 1;
  }
}

/** How many of the ascending values are at most `limit`. */
export function countUpTo(ascending: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Cuts the `crossing` triangles at height z. A vertex on the plane counts as above it. */
export function section(
  positions: Float64Array,
  triangles: Uint32Array,
  crossing: Uint32Array,
  z: number,
): Section {
  const { loops, open } = inWasm((code) => {
    const vertices = code.newIndices(3 * crossing.length);
    const corners = code.newNumbers(9 * crossing.length);
    gatherCorners(positions, triangles, crossing, indicesAt(vertices), numbersAt(corners));
    return takeChains(code.section(vertices, corners, z));
  });
  const closed = closeGaps(open);
  return { loops: loops.concat(closed.loops), widestGap: closed.widestGap };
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
