import type { Block } from '../field/walk.ts';
import { IDENTITY } from '../math/space.ts';
import { Envelope } from '../raster/distance.ts';
import type { Work } from '../work.ts';
import { CHILDREN, EMPTY, FILLED, LEAF, makeAsdf, partOf, type Asdf } from './asdf.ts';
import { pack } from './build.ts';
import { Cell, Merger } from './merge.ts';
import { Probe } from './query.ts';

// Offsets in the plane with no lattice of distances in memory (Keeter, 2013, section 6.5). The two passes of the
// distance transform keep two lines each, and gather them into a tree that is simplified as its cells are completed.

/** A shape in the plane, known at the nodes of a lattice. Those on its rim must be outside the result. */
export interface PlaneSamples {
  readonly counts: readonly [number, number];
  isInside(i: number, j: number): boolean;
}

const TOLERANCE = 0.01;
const [ALONG_X, ALONG_Y] = [1, 2];

/** The shape grown by `distance`, or shrunk if that is negative, as a tree one voxel thick. Lengths are in voxels. */
export function offsetPlane(shape: PlaneSamples, distance: number, work: Pick<Work, 'progress'>): Asdf {
  const [width, height] = shape.counts;
  const sign = distance < 0 ? -1 : 1;
  // The nodes next to the new outline need true values, even when it lies within a voxel or two.
  const reach = Math.SQRT2 * Math.abs(distance) + 3;
  const columns = gather(shape.counts, ALONG_X, [0, reach], (i) => {
    work.progress(i / width / 2);
    return columnDistances(height, reach, (j) => shape.isInside(i, j) === sign > 0);
  });
  const [probe, envelope] = [new Probe(columns), new Envelope(width + 1)];
  return gather(shape.counts, ALONG_Y, [0, 0], (j) => {
    work.progress(0.5 + j / height / 2);
    const row = new Float64Array(width + 1).map((_, i) => {
      const gap = probe.valueAt(i, j, 0);
      return gap < 0 ? 0 : gap > reach ? Infinity : Math.round(gap + 0.5);
    });
    envelope.apply(row);
    return row.map((square) => sign * (Math.min(Math.sqrt(square), 2 * reach) - 0.5 - Math.abs(distance)));
  });
}

/** For each node, the signed distance to the nearest edge in its column. Edges lie half way between nodes. */
function columnDistances(height: number, reach: number, isInside: (j: number) => boolean): Float64Array {
  const sides = new Float64Array(height + 1).map((_, j) => (isInside(j) ? -1 : 1));
  const gaps = new Float64Array(height + 1).fill(2 * reach);
  for (let j = 1; j <= height; j++)
    gaps[j] = sides[j] === sides[j - 1] ? Math.min(gaps[j], gaps[j - 1] + 1) : 0.5;
  for (let j = height - 1; j >= 0; j--)
    gaps[j] = sides[j] === sides[j + 1] ? Math.min(gaps[j], gaps[j + 1] + 1) : 0.5;
  return gaps.map((gap, j) => gap * sides[j]);
}

/**
 * Builds a tree from lines of values, which are asked for in turn along `sweep`. Where all values are below the band
 * a cell is filled, and where none is below its top it is empty.
 */
function gather(
  [i1, j1]: readonly [number, number],
  sweep: number,
  [low, high]: readonly [number, number],
  lineAt: (index: number) => Float64Array,
): Asdf {
  const across = ALONG_X + ALONG_Y - sweep;
  const merger = new Merger({ tolerance: TOLERANCE, voxel: [1, 1, 1], steepest: 1 });
  const spanOf = (block: Block, axis: number) =>
    axis === ALONG_X ? [block.i0, block.i1] : [block.j0, block.j1];
  const halves = (block: Block, axis: number) => [partOf(block, axis, 0), partOf(block, axis, axis)];
  const branch = (block: Block, axis: number, [first, second]: Cell[]) =>
    merger.simplify(new Cell(axis, block, Object.assign([first], { [axis]: second })));
  let [before, after] = [lineAt(0), new Float64Array(0) as Float64Array];

  /** A block between the two lines that are alive. */
  const strip = (block: Block): Cell => {
    const [from, to] = spanOf(block, across);
    let [least, most] = [Infinity, -Infinity];
    for (let at = from; at <= to && (most < low || least >= high); at++) {
      least = Math.min(least, before[at], after[at]);
      most = Math.max(most, before[at], after[at]);
    }
    if (most < low || least >= high) return new Cell(most < low ? FILLED : EMPTY, block);
    if (to - from > 1) return branch(block, across, halves(block, across).map(strip));
    const corners = CHILDREN[7].map((corner) =>
      Math.fround((corner & sweep ? after : before)[corner & across ? to : from]),
    );
    return Object.assign(new Cell(LEAF, block), { corners, error: 0 });
  };

  /** Two neighbours along the sweep as one cell. It is halved across first, so that like parts meet and can merge. */
  const zip = (block: Block, pair: Cell[]): Cell => {
    const isWhole = ({ code }: Cell) => code === EMPTY || code === FILLED;
    const isSplit =
      pair.some(({ code }) => code === across) && pair.every((cell) => cell.code === across || isWhole(cell));
    if (!isSplit) return branch(block, sweep, pair);
    const partsOf = (half: number) =>
      pair.map((cell) => cell.children?.[half] ?? new Cell(cell.code, partOf(cell.block, across, half)));
    return branch(
      block,
      across,
      [0, across].map((half) => zip(partOf(block, across, half), partsOf(half))),
    );
  };

  const build = (block: Block): Cell => {
    const [from, to] = spanOf(block, sweep);
    if (to - from > 1) return zip(block, halves(block, sweep).map(build));
    after = lineAt(to);
    const cell = strip(block);
    before = after;
    return cell;
  };
  const cells = pack(build({ i0: 0, i1, j0: 0, j1, k0: 0, k1: 1 }));
  return makeAsdf({ name: '', counts: [i1, j1, 1], place: IDENTITY, error: merger.worst, ...cells });
}
