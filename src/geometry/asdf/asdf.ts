import type { Block } from '../field/walk.ts';
import { checkCoordinates } from '../limits.ts';
import { resultArray } from '../math/lists.ts';
import type { Affine, Point3 } from '../math/space.ts';
import { determinant } from '../math/space.ts';
import { length } from '../math/trig.ts';

// Adaptively sampled distance fields (Keeter, "Hierarchical volumetric object representations for digital
// fabrication workflows", 2013).

/** A cell's code is one of these or, for a branch, the axes that it halves: 1 for X, plus 2 for Y, plus 4 for Z. */
export const EMPTY = 8;
export const FILLED = 16;
export const LEAF = 32;

export const MOST_VOXELS_ACROSS = 4096;
export const MOST_LEAVES = 8_000_000;

/** A tree's cells, each branch before its children. Their bounds follow from that order. */
export interface Cells {
  readonly codes: Uint8Array;
  /** Eight values a leaf, X running fastest, negative inside. Within the leaf they are interpolated. */
  readonly corners: Float32Array;
}

/** A solid as an octree over a lattice of voxels. All that is beyond the lattice is outside. */
export interface Asdf extends Cells {
  readonly kind: 'asdf';
  /** Names the files that are made from it. */
  readonly name: string;
  /** Voxels along each axis of the lattice. */
  readonly counts: Point3;
  /** From the lattice's nodes to millimetres. */
  readonly place: Affine;
  /** In the shortest sides of a voxel: no leaf differs by more from a sample that it has replaced. */
  readonly error: number;
  /** For a branch, the cell that follows all below it. For a leaf, where its corners start. */
  readonly links: Uint32Array;
}

const SMALLEST_VOXEL = 1e-7;
/** A voxel's longest side over its thickness. */
const MOST_FLATNESS = 10_000;

/** Throws unless the voxels have a size, a shape and a place that can be worked with. */
export function checkPlace(place: Affine): void {
  checkCoordinates(place);
  const sides = voxelOf(place);
  if (Math.min(...sides) < SMALLEST_VOXEL)
    throw new Error(`A voxel is smaller than the limit of ${SMALLEST_VOXEL} mm.`);
  const thickness = (Math.abs(determinant(place)) * Math.min(...sides)) / (sides[0] * sides[1] * sides[2]);
  if (Math.max(...sides) > MOST_FLATNESS * thickness)
    throw new Error(`A voxel is flatter than the limit of 1 to ${MOST_FLATNESS}.`);
}

/** Throws unless the cells are one whole tree over the lattice. */
export function makeAsdf(parts: Omit<Asdf, 'kind' | 'links'>): Asdf {
  const { codes, corners } = parts;
  checkPlace(parts.place);
  const links = resultArray(Uint32Array, codes.length);
  let [next, values] = [0, 0];
  const link = (block: Block): void => {
    const cell = next++;
    const code = codes[cell];
    if (code === LEAF) links[cell] = (values += 8) - 8;
    if (code === LEAF || code === EMPTY || code === FILLED) return;
    if (!code || code & ~axesToSplit(block)) throw new Error('its cells do not make up an octree.');
    for (const child of CHILDREN[code]) link(partOf(block, code, child));
    links[cell] = next;
  };
  link(wholeBlock(parts.counts));
  if (next !== codes.length || values !== corners.length) throw new Error('it has cells or values to spare.');
  return { kind: 'asdf', ...parts, links };
}

export function isBranch(code: number): boolean {
  return code < EMPTY;
}

/** By a branch's code, its children. Each is named by the axes along which it is the upper half. */
export const CHILDREN = Array.from({ length: 8 }, (_, axes) =>
  [0, 1, 2, 3, 4, 5, 6, 7].filter((child) => (child & ~axes) === 0),
);

export function wholeBlock([i1, j1, k1]: Point3): Block {
  return { i0: 0, i1, j0: 0, j1, k0: 0, k1 };
}

export function axesToSplit({ i0, i1, j0, j1, k0, k1 }: Block): number {
  return (i1 - i0 > 1 ? 1 : 0) | (j1 - j0 > 1 ? 2 : 0) | (k1 - k0 > 1 ? 4 : 0);
}

export function longestSide({ i0, i1, j0, j1, k0, k1 }: Block): number {
  return Math.max(i1 - i0, j1 - j0, k1 - k0);
}

export function partOf({ i0, i1, j0, j1, k0, k1 }: Block, axes: number, child: number): Block {
  const lower = axes & ~child;
  return {
    i0: child & 1 ? (i0 + i1) >> 1 : i0,
    i1: lower & 1 ? (i0 + i1) >> 1 : i1,
    j0: child & 2 ? (j0 + j1) >> 1 : j0,
    j1: lower & 2 ? (j0 + j1) >> 1 : j1,
    k0: child & 4 ? (k0 + k1) >> 1 : k0,
    k1: lower & 4 ? (k0 + k1) >> 1 : k1,
  };
}

/** Goes down the tree, into each branch for which `enter` gives true. */
export function visit(
  asdf: Asdf,
  enter: (code: number, block: Block, cell: number) => boolean,
  block = wholeBlock(asdf.counts),
  cell = 0,
): void {
  const code = asdf.codes[cell];
  if (!enter(code, block, cell) || !isBranch(code)) return;
  let next = cell + 1;
  for (const child of CHILDREN[code]) {
    visit(asdf, enter, partOf(block, code, child), next);
    next = cellAfter(asdf, next);
  }
}

export function cellAfter({ codes, links }: Asdf, cell: number): number {
  return isBranch(codes[cell]) ? links[cell] : cell + 1;
}

/** The value at a point of the lattice, from a block's eight corners, which start at `at`. */
export function interpolate(
  corners: ArrayLike<number>,
  at: number,
  { i0, i1, j0, j1, k0, k1 }: Block,
  i: number,
  j: number,
  k: number,
): number {
  const s = (i - i0) / (i1 - i0);
  const t = (j - j0) / (j1 - j0);
  const below = mix(mix(corners[at], corners[at + 1], s), mix(corners[at + 2], corners[at + 3], s), t);
  const above = mix(mix(corners[at + 4], corners[at + 5], s), mix(corners[at + 6], corners[at + 7], s), t);
  return mix(below, above, (k - k0) / (k1 - k0));
}

/** Exact at both ends, however unequal they are. */
function mix(a: number, b: number, share: number): number {
  return (1 - share) * a + share * b;
}

/** The change of that value per voxel along each axis. */
export function gradient(
  corners: ArrayLike<number>,
  at: number,
  block: Block,
  i: number,
  j: number,
  k: number,
): Point3 {
  const here = interpolate(corners, at, block, i, j, k);
  return [
    interpolate(corners, at, block, i + 1, j, k) - here,
    interpolate(corners, at, block, i, j + 1, k) - here,
    interpolate(corners, at, block, i, j, k + 1) - here,
  ];
}

/** The sides of a voxel, in millimetres. */
export function voxelOf(place: Affine): Point3 {
  const side = (axis: number) => length(place[axis], place[4 + axis], place[8 + axis]);
  return [side(0), side(1), side(2)];
}

export function countCells({ codes }: Cells): Record<'leaves' | 'filled' | 'empty' | 'branches', number> {
  const tally = new Uint32Array(LEAF + 1);
  for (let cell = 0; cell < codes.length; cell++) tally[isBranch(codes[cell]) ? 0 : codes[cell]]++;
  return { leaves: tally[LEAF], filled: tally[FILLED], empty: tally[EMPTY], branches: tally[0] };
}
