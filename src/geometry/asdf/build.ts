import type { Block } from '../field/walk.ts';
import { overLimit } from '../limits.ts';
import { NumberList } from '../math/lists.ts';
import type { Work } from '../work.ts';
import {
  axesToSplit,
  CHILDREN,
  countCells,
  isBranch,
  LEAF,
  longestSide,
  makeAsdf,
  MOST_LEAVES,
  MOST_VOXELS_ACROSS,
  partOf,
  voxelOf,
  wholeBlock,
  type Asdf,
  type Cells,
} from './asdf.ts';
import { Cell, Merger, unpack, type MergeRule } from './merge.ts';
import type { Source } from './source.ts';

export interface MergeSettings {
  /** In millimetres. If absent, a hundredth of a voxel's shortest side. */
  readonly tolerance?: number;
  readonly merge: boolean;
}

/** What every thread is told, besides where the samples come from. */
export interface BuildJob extends Pick<Asdf, 'name' | 'counts' | 'place'> {
  readonly rule: MergeRule;
}

export interface Tile extends Cells {
  readonly worst: number;
}

const USUAL_TOLERANCE = 0.01;
/** The longest side of a thread's block, and of a block whose samples are all taken at once. */
const TILE = 64;
const TABLE = 8;
const TILES_AT_ONCE = 64;

export function ruleFor(
  place: Asdf['place'],
  { tolerance, merge }: MergeSettings,
  steepest: number,
): MergeRule {
  const voxel = voxelOf(place);
  return { tolerance: merge ? (tolerance ?? USUAL_TOLERANCE * Math.min(...voxel)) : -1, voxel, steepest };
}

/** Builds bottom-up: tiles on all threads through `kernel`, which calls `buildTile`, and then the levels above them. */
export async function buildAsdf<Job extends BuildJob>(
  job: Job,
  source: Source,
  kernel: (block: Block, job: Job) => Tile,
  work: Pick<Work, 'spread'>,
): Promise<Asdf> {
  const { name, counts, place, rule } = job;
  if (Math.max(...counts) > MOST_VOXELS_ACROSS)
    throw new Error(`That makes ${counts.join(' × ')} voxels; the limit is ${MOST_VOXELS_ACROSS} a side.`);
  // A first pass, which merges nothing, lists the tiles in the order in which the second will ask for them.
  const blocks: Block[] = [];
  const note = (block: Block) => new Cell(LEAF, blocks[blocks.push(block) - 1]);
  grow(wholeBlock(counts), source, { side: TILE, finish: note });

  const tiles: Tile[] = [];
  for (let leaves = 0; tiles.length < blocks.length;) {
    const batch = await work.spread(kernel, blocks.slice(tiles.length, tiles.length + TILES_AT_ONCE), job);
    tiles.push(...batch);
    leaves += batch.reduce((sum, { corners }) => sum + corners.length / 8, 0);
    if (leaves > MOST_LEAVES)
      throw overLimit(MOST_LEAVES, 'leaves', 'Use fewer voxels or a larger tolerance.');
  }

  const merger = new Merger(rule);
  let next = 0;
  const finish = (block: Block) => {
    const { worst, ...packed } = tiles[next++];
    merger.worst = Math.max(merger.worst, worst);
    const [code] = packed.codes;
    return isBranch(code) ? Object.assign(new Cell(code, block), { packed }) : unpack(packed, block);
  };
  const cells = pack(grow(wholeBlock(counts), source, { side: TILE, finish, merger }));
  return makeAsdf({ name, counts, place, error: merger.worst / Math.min(...rule.voxel), ...cells });
}

export function buildTile(tile: Block, source: Source, rule: MergeRule): Tile {
  const merger = new Merger(rule);
  const voxels = { side: 1, finish: voxelLeaf, merger };
  const finish = (block: Block, within: Source) => grow(block, within.table(block), voxels);
  return { ...pack(grow(tile, source, { side: TABLE, finish, merger })), worst: merger.worst };
}

interface Growth {
  /** A block with no longer side than this, which may hold surface, is left to `finish`. */
  readonly side: number;
  finish(block: Block, source: Source): Cell;
  readonly merger?: Merger;
}

function grow(block: Block, outer: Source, growth: Growth): Cell {
  const source = outer.narrow(block);
  if (typeof source === 'number') return new Cell(source, block);
  if (longestSide(block) <= growth.side) return growth.finish(block, source);
  const axes = axesToSplit(block);
  const children: Cell[] = [];
  for (const child of CHILDREN[axes]) children[child] = grow(partOf(block, axes, child), source, growth);
  const branch = new Cell(axes, block, children);
  return growth.merger?.simplify(branch, source) ?? branch;
}

function voxelLeaf(block: Block, source: Source): Cell {
  const leaf = new Cell(LEAF, block);
  leaf.cornersFrom(source);
  leaf.error = 0;
  return leaf;
}

export function pack(root: Cell): Cells {
  const [codes, corners] = [new NumberList(Uint8Array), new NumberList(Float32Array)];
  const write = (cell: Cell): void => {
    if (cell.packed) {
      codes.append(cell.packed.codes);
      return corners.append(cell.packed.corners);
    }
    codes.push(cell.code);
    if (cell.code === LEAF) corners.append(cell.corners!);
    if (isBranch(cell.code)) for (const child of CHILDREN[cell.code]) write(cell.children![child]);
  };
  write(root);
  return { codes: codes.toArray(), corners: corners.toArray() };
}

/** The figures of a node's report. */
export function describeAsdf(asdf: Asdf): Record<string, number | readonly number[]> {
  const voxel = voxelOf(asdf.place);
  return { voxels: asdf.counts, voxel, ...countCells(asdf), error: asdf.error * Math.min(...voxel) };
}
