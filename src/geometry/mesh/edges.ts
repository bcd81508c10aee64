import { firstEqualPairs } from '../math/equal-pairs.ts';

/** The edges of a set of triangles. Side `s` runs from corner `s` to the next corner of its triangle. */
export interface Edges {
  /** The edge along which each side runs. An edge goes by the number of its first side. */
  readonly edgeOf: Uint32Array;
  /** For each edge: how many sides run along it. */
  readonly uses: Uint32Array;
  /** For each edge: the sides that run up it, from its lower vertex number, less those that run down. */
  readonly surplus: Int32Array;
}

export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

export function edgesOf(triangles: Uint32Array): Edges {
  const [lowers, uppers] = [new Uint32Array(triangles.length), new Uint32Array(triangles.length)];
  sortEnds(triangles, lowers, uppers);
  const edgeOf = firstEqualPairs(lowers, uppers);
  // Fresh memory would cost as much as the counting does.
  const [uses, surplus] = [lowers.fill(0), new Int32Array(uppers.fill(0).buffer)];
  countSides(triangles, edgeOf, uses, surplus);
  return { edgeOf, uses, surplus };
}

function sortEnds(triangles: Uint32Array, lowers: Uint32Array, uppers: Uint32Array): void {
  for (let side = 0; side < triangles.length; side++) {
    const to = triangles[nextCorner(side)];
    lowers[side] = Math.min(triangles[side], to);
    uppers[side] = Math.max(triangles[side], to);
  }
}

function countSides(
  triangles: Uint32Array,
  edgeOf: Uint32Array,
  uses: Uint32Array,
  surplus: Int32Array,
): void {
  for (let side = 0; side < triangles.length; side++) {
    uses[edgeOf[side]]++;
    surplus[edgeOf[side]] += Math.sign(triangles[nextCorner(side)] - triangles[side]);
  }
}

/** For each side, the other one along its edge; −1 unless there is exactly one. */
export function sidesAcross({ edgeOf, uses }: Edges): Int32Array {
  const across = new Int32Array(edgeOf.length).fill(-1);
  for (let side = 0; side < edgeOf.length; side++) {
    const first = edgeOf[side];
    if (first === side || uses[first] !== 2) continue;
    across[side] = first;
    across[first] = side;
  }
  return across;
}

/** The sides that no other side runs back along: the rims of holes, and of faces that are turned the wrong way. */
export function openSides(triangles: Uint32Array, { edgeOf, surplus }: Edges = edgesOf(triangles)): number[] {
  const taken = new Int32Array(surplus.length);
  const open: number[] = [];
  for (let side = 0; side < triangles.length; side++) {
    const edge = edgeOf[side];
    if (surplus[edge] === 0) continue;
    const direction = Math.sign(triangles[nextCorner(side)] - triangles[side]);
    if (direction * (surplus[edge] - taken[edge]) <= 0) continue;
    taken[edge] += direction;
    open.push(side);
  }
  return open;
}

/** The triangles that pass a test, which is given each one's number. The same array if they all do. */
export function keepTriangles(triangles: Uint32Array, isKept: (triangle: number) => boolean): Uint32Array {
  let kept: Uint32Array | undefined;
  let size = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    if (!isKept(at / 3)) kept ??= triangles.slice();
    else if (!kept) size += 3;
    else for (let corner = at; corner < at + 3; corner++) kept[size++] = triangles[corner];
  }
  return kept?.slice(0, size) ?? triangles;
}

/** A copy in which the triangles marked with 1 face the other way. */
export function turnTriangles(triangles: Uint32Array, isTurned: Uint8Array): Uint32Array {
  const turned = triangles.slice();
  for (let at = 0; at < triangles.length; at += 3) {
    if (!isTurned[at / 3]) continue;
    turned[at + 1] = triangles[at + 2];
    turned[at + 2] = triangles[at + 1];
  }
  return turned;
}
