import { PairTable } from '../math/pair-table.ts';
import { chainSegments, closeGaps } from '../region/chain.ts';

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

/**
 * Cuts the `crossing` triangles at height z. A vertex on the plane counts as above it, so each triangle is cut
 * on exactly two edges, and segments join by the edge that they share, never by comparing coordinates.
 */
export function section(
  positions: Float64Array,
  triangles: Uint32Array,
  crossing: Uint32Array,
  z: number,
): Section {
  const edges = new PairTable(2 * crossing.length);
  const points = new Float64Array(4 * crossing.length);
  const segments = new Uint32Array(2 * crossing.length);
  for (let segment = 0; segment < crossing.length; segment++) {
    const first = 3 * crossing[segment];
    for (let at = first, from = triangles[first + 2]; at < first + 3; from = triangles[at++]) {
      const to = triangles[at];
      const fromBelow = positions[3 * from + 2] < z;
      if (fromBelow === positions[3 * to + 2] < z) continue;
      const below = fromBelow ? from : to;
      const above = fromBelow ? to : from;
      const point = edges.numberOf(below, above);
      segments[2 * segment + (fromBelow ? 1 : 0)] = point;
      const b = 3 * below;
      const a = 3 * above;
      const share = (z - positions[b + 2]) / (positions[a + 2] - positions[b + 2]);
      points[2 * point] = positions[b] + share * (positions[a] - positions[b]);
      points[2 * point + 1] = positions[b + 1] + share * (positions[a + 1] - positions[b + 1]);
    }
  }
  const { loops, open } = chainSegments(points.subarray(0, 2 * edges.size), segments);
  const closed = closeGaps(open);
  return { loops: loops.concat(closed.loops), widestGap: closed.widestGap };
}
