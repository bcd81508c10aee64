import { combineRays, type Operation } from '../../geometry/ldni/combine.ts';
import { RayWriter, type Rays } from '../../geometry/ldni/ldni.ts';
import { loopsOfRow } from '../../geometry/ldni/loops.ts';
import { sampleBand, snap } from '../../geometry/ldni/sample.ts';
import { boxOf, mapPoints, sizeOf, type Box } from '../../geometry/math/space.ts';
import type { Mesh } from '../../geometry/mesh/mesh.ts';
import { triangulate } from '../../geometry/mesh/triangulate.ts';
import { isEmpty, type Region } from '../../geometry/region/region.ts';
import { boxOfTree, type Tree } from '../../geometry/solid/tree.ts';
import { fillSection } from '../../geometry/region/clip.ts';
import type { Work } from '../../geometry/work.ts';
import type { Layers } from './layers.ts';
import { levelsOf, middleOf, type Level } from './levels.ts';
import { stackSections, type SliceSettings } from './sections.ts';

// Slices a tree of booleans without building it (Zeng, Lai, Qi, Lai and Yuen, "Efficient slicing procedure based on
// adaptive layer depth normal image", 2011). Rays run along Y. Each part holds only the rays through its own box.

/** Evenly spaced layers. */
export interface Run {
  /** The height of the first one's section. */
  readonly z: number;
  readonly thickness: number;
  readonly count: number;
}

export interface TreeJob {
  readonly tree: Tree;
  readonly box: Box;
  /** Between rays, which lie at odd multiples of half of it. */
  readonly cell: number;
  /** Gives every part all the rays, which only wastes memory. */
  readonly isGlobal?: boolean;
}

/** One layer's rays, from the one with this number on. They are numbered towards −X. */
interface Row {
  readonly first: number;
  readonly rays: Rays;
}

const MOST_CELLS = 30_000;
const LAYERS_AT_ONCE = 32;

export async function sliceTree(
  tree: Tree,
  settings: SliceSettings & { readonly cell: number },
  work: Work,
): Promise<Layers> {
  const { cell, resolution } = settings;
  const box = boxOfTree(tree);
  const nothing = new Error('Nothing is left of the booleans, or only parts narrower than a cell.');
  if (!sizeOf(box).every((side) => side > 0)) throw nothing;
  if (Math.max(sizeOf(box)[0], sizeOf(box)[1]) > MOST_CELLS * cell)
    throw new Error(`The solid needs larger cells: the limit is ${MOST_CELLS} a side.`);
  if (settings.cusp !== undefined)
    work.warn('Unbuilt booleans are sliced into even layers: the cusp limit is not used.');
  const levels = levelsOf(new Float64Array(), new Uint32Array(), [box.min[2], box.max[2]], {
    ...settings,
    cusp: undefined,
  });
  const regions = (await work.spread(sliceRun, runsOf(levels), { tree, box, cell, resolution })).flat();
  if (regions.every(isEmpty)) throw nothing;
  return stackSections(tree.name, levels, regions, settings);
}

function runsOf(levels: readonly Level[]): Run[] {
  const runs: { z: number; thickness: number; count: number }[] = [];
  for (const level of levels) {
    const last = runs.at(-1);
    if (last?.thickness === level.thickness && last.count < LAYERS_AT_ONCE) last.count++;
    else runs.push({ z: middleOf(level), thickness: level.thickness, count: 1 });
  }
  return runs;
}

export function sliceRun(run: Run, job: TreeJob & { readonly resolution: number }): Region[] {
  return traceRun(run, job).map((loops) => fillSection(loops, job.resolution));
}

/** For each layer, loops through every sample. */
export function traceRun(run: Run, job: TreeJob): Float64Array[][] {
  const { box, cell } = job;
  return rowsOf(job.tree, run, job).map((row) =>
    (row ? loopsOfRow(row.rays).loops : []).map((loop) =>
      loop.map((_, at) =>
        at & 1 ? box.min[1] + cell * loop[at - 1] : -cell * (row!.first + loop[at + 1] + 0.5),
      ),
    ),
  );
}

/** The rays, and the layers of a run, that a part holds: each from the first up to the end. */
export function blockOf(
  mesh: Mesh,
  run: Run,
  { box, cell, isGlobal }: TreeJob,
): { rays: number[]; layers: number[] } {
  const { min, max } = isGlobal ? box : boxOf(mesh.positions);
  const layerAfter = (z: number) =>
    Math.max(0, Math.min(run.count, Math.floor((z - run.z) / run.thickness) + 1));
  return {
    rays: [Math.min(max[0], box.max[0]), Math.max(min[0], box.min[0])].map((x) =>
      Math.floor(-x / cell + 0.5),
    ),
    layers: [layerAfter(min[2]), layerAfter(max[2])],
  };
}

function rowsOf(part: Tree | Mesh, run: Run, job: TreeJob): (Row | undefined)[] {
  if (part.kind === 'mesh') return sampleLeaf(part, run, job);
  const parts = part.parts.map((each) => rowsOf(each, run, job));
  return Array.from({ length: run.count }, (_, layer) => {
    const [first, ...others] = parts.map((rows) => rows[layer]);
    if (part.operation !== 'difference') return combineAll([first, ...others], part.operation);
    return combineRows(first, combineAll(others, 'union'), 'difference');
  });
}

function sampleLeaf(mesh: Mesh, run: Run, job: TreeJob): (Row | undefined)[] {
  const { box, cell } = job;
  const {
    rays: [first, end],
    layers: [bottom, top],
  } = blockOf(mesh, run, job);
  const rows = Array<Row | undefined>(run.count).fill(undefined);
  if (end <= first || top <= bottom) return rows;
  // Into cells, with depth, ray and layer as the axes.
  const toCells = [
    0,
    1 / cell,
    0,
    -box.min[1] / cell,
    -1 / cell,
    0,
    0,
    -0.5 - first,
    0,
    0,
    1 / run.thickness,
    -run.z / run.thickness,
  ];
  const grid = {
    origin: [0, 0, 0],
    step: 1,
    counts: [Math.ceil(sizeOf(box)[1] / cell), end - first - 1, run.count],
  } as const;
  const surface = snap({ positions: mapPoints(mesh.positions, toCells), triangles: triangulate(mesh) }, grid);
  const { rays } = sampleBand(surface, { axis: 0, first: bottom, end: top });
  for (let layer = bottom, ray = 0; layer < top; layer++, ray += end - first)
    rows[layer] = { first, rays: { ...rays, starts: rays.starts.subarray(ray, ray + end - first + 1) } };
  return rows;
}

/** By halves, so that many small parts are not each laid over the whole row. */
function combineAll(rows: readonly (Row | undefined)[], operation: Operation): Row | undefined {
  const given = operation === 'union' ? rows.filter(Boolean) : rows;
  if (given.length < 2) return combineRows(given[0], undefined, 'union');
  const half = given.length >> 1;
  return combineRows(
    combineAll(given.slice(0, half), operation),
    combineAll(given.slice(half), operation),
    operation,
  );
}

function combineRows(a: Row | undefined, b: Row | undefined, operation: Operation): Row | undefined {
  if (!a || (!b && operation === 'intersection')) return undefined;
  const first = b && operation === 'union' ? Math.min(a.first, b.first) : a.first;
  const end = b && operation === 'union' ? Math.max(endOf(a), endOf(b)) : endOf(a);
  const rays = framed(a, first, end);
  return { first, rays: b ? combineRays(rays, framed(b, first, end), operation) : rays };
}

function endOf({ first, rays }: Row): number {
  return first + rays.starts.length - 1;
}

/** The row's rays from one number up to another. Those that it does not hold are empty. */
function framed(row: Row, from: number, end: number): Rays {
  const [writer, { starts }] = [new RayWriter(), row.rays];
  for (let ray = from - row.first; ray < end - row.first; ray++) {
    if (ray >= 0 && ray + 1 < starts.length)
      for (let sample = starts[ray]; sample < starts[ray + 1]; sample++) writer.copy(row.rays, sample);
    writer.endRay();
  }
  return writer.finish();
}
