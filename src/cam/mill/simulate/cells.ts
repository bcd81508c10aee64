import { sizeOf, type Box } from '../../../geometry/math/space.ts';

/** Upright columns that fill a box. Each is sampled along its middle. */
export interface Cells {
  readonly columns: number;
  readonly rows: number;
  /** The middle of the first. */
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly bottom: number;
  readonly top: number;
}

const USUAL_COUNT = 360_000;
/** Large sheets get more cells, up to this many, so that the thinnest tool is some cells wide. */
const MOST_UNASKED = 4_000_000;
const CELLS_PER_TOOL = 8;
const MOST_CELLS = 25_000_000;

export function usualCell(box: Box, thinnestTool: number): number {
  const [width, depth] = sizeOf(box);
  const sideFor = (count: number) => Math.sqrt((width * depth) / count);
  return Math.max(sideFor(MOST_UNASKED), Math.min(sideFor(USUAL_COUNT), thinnestTool / CELLS_PER_TOOL));
}

/** They are as near to `cell` wide as fits the box. */
export function cellsOf(box: Box, cell: number): Cells {
  const [{ min, max }, [width, depth]] = [box, sizeOf(box)];
  if (!(width > 0 && depth > 0)) throw new Error('The stock has no area. Give it a margin.');
  const [columns, rows] = [width, depth].map((side) => Math.max(1, Math.round(side / cell)));
  if (columns * rows > MOST_CELLS)
    throw new Error(`That makes ${columns} × ${rows} cells; the limit is ${MOST_CELLS} in all.`);
  const [dx, dy] = [width / columns, depth / rows];
  return { columns, rows, dx, dy, x: min[0] + dx / 2, y: min[1] + dy / 2, bottom: min[2], top: max[2] };
}
