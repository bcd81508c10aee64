import type { Block } from '../field/walk.ts';
import type { Point3 } from '../math/space.ts';
import { length } from '../math/trig.ts';
import { CHILDREN, gradient, interpolate, isBranch, LEAF, partOf, type Cells } from './asdf.ts';
import type { Source } from './source.ts';

/** A cell while its tree is built. */
export class Cell {
  code: number;
  readonly block: Block;
  /** A branch's, by their names in `CHILDREN`; or all its cells, if another thread has made them. */
  children: Cell[] | undefined;
  packed: Cells | undefined;
  /** Filled and empty cells get theirs only when a leaf would take them in. */
  corners: number[] | undefined;
  /** A bound on how far the interpolated corners are from any sample in the cell; infinite until one is known. */
  error = Infinity;

  constructor(code: number, block: Block, children?: Cell[]) {
    this.code = code;
    this.block = block;
    this.children = children;
  }

  cornersFrom(source: Source): number[] {
    const { i0, i1, j0, j1, k0, k1 } = this.block;
    return (this.corners ??= CHILDREN[7].map((corner) =>
      source.valueAt(corner & 1 ? i1 : i0, corner & 2 ? j1 : j0, corner & 4 ? k1 : k0),
    ));
  }

  /** A branch's children, unpacked if need be. */
  open(): Cell[] {
    if (this.packed) [this.children, this.packed] = [unpack(this.packed, this.block).children, undefined];
    return this.children!;
  }
}

export function unpack({ codes, corners }: Cells, whole: Block): Cell {
  let [next, values] = [0, 0];
  const read = (block: Block): Cell => {
    const cell = new Cell(codes[next++], block);
    if (cell.code === LEAF) cell.corners = [...corners.subarray(values, (values += 8))];
    if (!isBranch(cell.code)) return cell;
    cell.children = [];
    for (const child of CHILDREN[cell.code]) cell.children[child] = read(partOf(block, cell.code, child));
    return cell;
  };
  return read(whole);
}

export interface MergeRule {
  /** In millimetres. Below 0, no leaf is merged. */
  readonly tolerance: number;
  readonly voxel: Point3;
  /** Values become lengths through the local gradient, but through none steeper than this. */
  readonly steepest: number;
}

/** A cell with more nodes is not compared with its samples, so it merges only on the bounds that its halves carry. */
const MOST_MEASURED = 1 << 19;
const MEASURED_AT_ONCE = 16;

export class Merger {
  /** The largest error of any leaf so far, in millimetres. */
  worst = 0;
  readonly #rule: MergeRule;

  constructor(rule: MergeRule) {
    this.#rule = rule;
  }

  /**
   * Merges a branch's children along each of `axes` in turn, if every pair across that axis allows it.
   * Where the samples are gone, there is no source: then only leaves merge with leaves, on the bounds they carry.
   */
  simplify(branch: Cell, source?: Source, axes = branch.code): Cell {
    for (let axis = 1; axis <= axes; axis <<= 1) {
      if (!(axes & axis)) continue;
      const [children, pairs] = [branch.children!, CHILDREN[branch.code & ~axis]];
      if (!pairs.every((low) => areAlike(children[low].code, children[low | axis].code, axis))) continue;
      const merged: Cell[] = [];
      const merges = (low: number) => {
        const block = partOf(branch.block, branch.code & ~axis, low);
        const cell = this.#join(children[low], children[low | axis], block, axis, source);
        return cell && (merged[low] = cell);
      };
      if (!pairs.every(merges)) continue;
      branch.code &= ~axis;
      // Two branches that have been joined may have children that merge in their turn.
      branch.children = merged.map((cell) => (cell.children ? this.simplify(cell, source, axis) : cell));
    }
    return branch.code === 0 ? branch.children![0] : branch;
  }

  #join(low: Cell, high: Cell, block: Block, axis: number, source?: Source): Cell | undefined {
    if (isBranch(low.code)) {
      const children = low.open().slice();
      for (const child of CHILDREN[low.code]) children[child | axis] = high.open()[child];
      return new Cell(low.code | axis, block, children);
    }
    if (low.code !== LEAF && high.code !== LEAF) return new Cell(low.code, block);
    if (this.#rule.tolerance < 0) return undefined;

    const lows = source ? low.cornersFrom(source) : low.corners;
    const highs = source ? high.cornersFrom(source) : high.corners;
    if (!lows || !highs) return undefined;
    const corners = lows.map((value, corner) => (corner & axis ? highs[corner] : value));
    const share = sideOf(low.block, axis) / sideOf(block, axis);
    let step = 0;
    for (const near of CHILDREN[7 & ~axis]) {
      const between = (1 - share) * lows[near] + share * highs[near | axis];
      step = Math.max(step, Math.abs(between - lows[near | axis]));
    }
    const slope = this.#slopeOf(corners, block);
    const allowed = this.#rule.tolerance * slope;
    if (step > allowed) return undefined;
    // The old and new interpolants differ most at the corners that are dropped, so the bound grows by that step.
    let error = step + Math.max(low.error, high.error);
    if (error > allowed && source) error = measure(corners, block, source, allowed);
    if (error > allowed) return undefined;
    if (error > 0) this.worst = Math.max(this.worst, error / slope);
    return Object.assign(new Cell(LEAF, block), { corners, error });
  }

  #slopeOf(corners: number[], block: Block): number {
    const { i0, i1, j0, j1, k0, k1 } = block;
    const { voxel, steepest } = this.#rule;
    const change = gradient(corners, 0, block, (i0 + i1) / 2, (j0 + j1) / 2, (k0 + k1) / 2);
    return Math.min(steepest, length(change[0] / voxel[0], change[1] / voxel[1], change[2] / voxel[2]));
  }
}

/** Whether two cells are of kinds that can merge along an axis. */
function areAlike(a: number, b: number, axis: number): boolean {
  if (isBranch(a) || isBranch(b)) return a === b && !(a & axis);
  return a === b || a === LEAF || b === LEAF;
}

function sideOf({ i0, i1, j0, j1, k0, k1 }: Block, axis: number): number {
  return axis === 1 ? i1 - i0 : axis === 2 ? j1 - j0 : k1 - k0;
}

/** The true error over all samples in a block. It stops early once that is over `allowed`. */
function measure(corners: number[], block: Block, source: Source, allowed: number): number {
  const { i0, i1, j0, j1, k0, k1 } = block;
  if ((i1 - i0 + 1) * (j1 - j0 + 1) * (k1 - k0 + 1) > MOST_MEASURED) return Infinity;
  const end = (start: number, last: number) => Math.min(last, start + MEASURED_AT_ONCE - 1);
  let error = 0;
  for (let k = k0; k <= k1; k += MEASURED_AT_ONCE) {
    for (let j = j0; j <= j1; j += MEASURED_AT_ONCE) {
      for (let i = i0; i <= i1 && error <= allowed; i += MEASURED_AT_ONCE) {
        const part = { i0: i, i1: end(i, i1), j0: j, j1: end(j, j1), k0: k, k1: end(k, k1) };
        error = Math.max(error, errorOver(part, source.table(part), corners, block));
      }
    }
  }
  return error;
}

function errorOver(
  { i0, i1, j0, j1, k0, k1 }: Block,
  table: Source,
  corners: number[],
  block: Block,
): number {
  let error = 0;
  for (let k = k0; k <= k1; k++) {
    for (let j = j0; j <= j1; j++) {
      const start = interpolate(corners, 0, block, block.i0, j, k);
      const rise = (interpolate(corners, 0, block, block.i1, j, k) - start) / (block.i1 - block.i0);
      for (let i = i0; i <= i1; i++)
        error = Math.max(error, Math.abs(start + rise * (i - block.i0) - table.valueAt(i, j, k)));
    }
  }
  return error;
}
