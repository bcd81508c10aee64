import { concat } from '../../../geometry/math/lists.ts';
import { hierarchyOf, type Hierarchy } from '../../../geometry/mesh/hierarchy.ts';
import type { Mesh } from '../../../geometry/mesh/mesh.ts';
import { triangulate } from '../../../geometry/mesh/triangulate.ts';
import type { Image } from '../../../geometry/raster/image.ts';
import type { Work } from '../../../geometry/work.ts';
import type { Stats } from '../../machine/stats.ts';
import type { Toolpath } from '../../toolpath/toolpath.ts';
import type { Stock } from '../stock.ts';
import { Band, BAND_ROWS, GRAZE, NO_MOVE, type Moves } from './band.ts';
import { cellsOf, usualCell, type Cells } from './cells.ts';
import { compareBand, VERDICTS, type Comparison } from './compare.ts';
import type { Fault } from './faults.ts';
import { movesOf } from './moves.ts';
import { meshOfCells } from './remains.ts';
import { reportOf } from './report.ts';

export interface SimulationSettings {
  readonly model?: Mesh | Image;
  readonly cell?: number;
  readonly tolerance: number;
}

interface Job {
  readonly cells: Cells;
  readonly moves: Moves;
  readonly model?: Hierarchy;
  readonly tolerance: number;
}

interface Milled {
  readonly heights: Float32Array;
  /** The summed heights of what has gone. */
  readonly removed: number;
  readonly faults: Fault[];
  readonly comparison?: Omit<Comparison, 'gouges'>;
}

/** Replays the moves that `readMoves` gives on their stock. */
export async function simulate(
  toolpath: Toolpath,
  { model, cell, tolerance }: SimulationSettings,
  work: Work,
): Promise<{ mesh: Mesh; toolpath: Toolpath; report: Stats }> {
  const [{ stock, tools }, moves] = [toolpath.milling!, movesOf(toolpath)];
  const cells = cellsOf(
    stock.box,
    cell ?? usualCell(stock.box, Math.min(...tools.map((tool) => tool.diameter))),
  );
  const surface = model?.kind === 'image' ? meshOfHeights(model, stock) : model;
  const job = {
    cells,
    moves,
    tolerance,
    model: surface && hierarchyOf(surface.positions, triangulate(surface)),
  };
  const firstRows = Array.from({ length: Math.ceil(cells.rows / BAND_ROWS) }, (_, band) => band * BAND_ROWS);
  const bands = await work.spread(millBand, firstRows, job);

  const faults = [...bands.flatMap((band) => band.faults), ...boardCuts(moves, stock)];
  const marks = new Uint8Array(moves.toolAt.length);
  for (const { point } of faults) marks[point] = 1;
  const { report, warnings } = reportOf(amountsOf(bands, cells), faults, toolpath.lineNumbers!, stock.zero);
  for (const warning of warnings) work.warn(warning);
  if (bands.every(({ removed }) => removed === 0))
    work.warn('The program does not touch the stock. Check the work zero.');
  return { mesh: remainsOf(bands, cells, stock), toolpath: { ...toolpath, marks }, report };
}

export function millBand(firstRow: number, { cells, moves, model, tolerance }: Job): Milled {
  const band = new Band(cells, firstRow, moves);
  band.mill();
  let removed = 0;
  for (const height of band.heights) removed += cells.top - Math.max(cells.bottom, height);
  const [heights, { faults }] = [new Float32Array(band.heights), band];
  if (!model) return { heights, removed, faults };
  const { gouges, ...comparison } = compareBand(band, cells, moves, model, tolerance);
  return { heights, removed, faults: [...faults, ...gouges], comparison };
}

/** A height map is solid from well below the stock up to the middles of its pixels. */
function meshOfHeights({ width, height, pixel, origin, heights }: Image, { box }: Stock): Mesh {
  if (!heights) throw new Error('The model is a picture without heights. Load it as a height map.');
  const [bottom, top] = [2 * box.min[2] - box.max[2], box.max[2]];
  const [x, y] = origin.map((edge) => edge + pixel / 2);
  return meshOfCells({ columns: width, rows: height, x, y, dx: pixel, dy: pixel, bottom, top }, heights).mesh;
}

function boardCuts({ positions: p, toolAt }: Moves, { box, spoilDepth }: Stock): Fault[] {
  const faults: Fault[] = [];
  for (let point = 0, at = 0; point < toolAt.length; point++, at += 3) {
    const depth = box.min[2] - spoilDepth - p[at + 2];
    if (depth > GRAZE && toolAt[point] !== NO_MOVE)
      faults.push({ kind: 'boardCuts', point, place: [p[at], p[at + 1], p[at + 2]], depth });
  }
  return faults;
}

function amountsOf(
  bands: readonly Milled[],
  { columns, rows, dx, dy, bottom, top }: Cells,
): Record<string, number> {
  const volume = (heightOf: (band: Milled) => number) =>
    dx * dy * bands.reduce((sum, band) => sum + heightOf(band), 0);
  const removed = volume((band) => band.removed);
  const amounts = {
    cell: Math.max(dx, dy),
    removed,
    remaining: columns * dx * rows * dy * (top - bottom) - removed,
  };
  if (!bands[0].comparison) return amounts;
  const gouges = bands.flatMap(({ faults }) => faults.filter(({ kind }) => kind === 'gouges'));
  return {
    ...amounts,
    leftOnModel: volume((band) => band.comparison!.over),
    leftBeside: volume((band) => band.comparison!.beside),
    thickestLeft: bands.reduce((most, band) => Math.max(most, band.comparison!.thickest), 0),
    deepestGouge: gouges.reduce((most, { depth }) => Math.max(most, depth), 0),
  };
}

/** With no model to compare it with, it is painted by depth. */
function remainsOf(bands: readonly Milled[], cells: Cells, { name }: Stock): Mesh {
  const heights = concat(
    Float32Array,
    bands.map((band) => band.heights),
  );
  const verdicts =
    bands[0].comparison &&
    concat(
      Uint8Array,
      bands.map((band) => band.comparison!.verdicts),
    );
  const { mesh, cellOf } = meshOfCells(cells, heights, verdicts);
  const values = new Float32Array(cellOf.length).map((_, vertex) =>
    verdicts ? verdicts[cellOf[vertex]] : Math.fround(cells.top) - heights[cellOf[vertex]],
  );
  const paint = verdicts ? { title: 'Against the model', labels: VERDICTS } : { title: 'Depth', unit: 'mm' };
  return { ...mesh, name, paint: { ...paint, values } };
}
