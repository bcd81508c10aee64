import type { Tool } from '../tool.ts';
import type { Cells } from './cells.ts';
import type { Fault } from './faults.ts';
import { cutterOf, Sweep, type Cutter } from './sweep.ts';

/** A program's moves, where the design lies. */
export interface Moves {
  readonly positions: Float64Array;
  /** For each point, an index into `tools` for the move that ends there; NO_MOVE where a path starts. */
  readonly toolAt: Uint8Array;
  readonly isRapid: Uint8Array;
  readonly tools: readonly Tool[];
}

export const NO_MOVE = 255;
export const BAND_ROWS = 32;
/** What does not cut may graze the stock by this much, in mm. Rounding and the chords of arcs account for less. */
export const GRAZE = 0.02;
/** Cells in a row that share an upper bound of their heights. */
const BLOCK = 32;

/** Some rows of the stock, which can be milled without knowing of the others. */
export class Band {
  /** Row after row. They may sink below the bottom. */
  readonly heights: Float64Array;
  readonly faults: Fault[] = [];
  readonly sweep = new Sweep();
  readonly rows: number;
  readonly #cells: Cells;
  readonly #moves: Moves;
  readonly firstRow: number;
  readonly #blocks: number;
  /** No cell of a block is higher. It is brought up to date only when the block is searched. */
  readonly #ceilings: Float64Array;
  /** Set by `#span`. */
  #first = 0;
  #last = 0;

  constructor(cells: Cells, firstRow: number, moves: Moves) {
    [this.#cells, this.firstRow, this.#moves] = [cells, firstRow, moves];
    this.rows = Math.min(BAND_ROWS, cells.rows - firstRow);
    this.#blocks = Math.ceil(cells.columns / BLOCK);
    this.heights = new Float64Array(this.rows * cells.columns).fill(cells.top);
    this.#ceilings = new Float64Array(this.rows * this.#blocks).fill(cells.top);
  }

  xOf(column: number): number {
    return this.#cells.x + column * this.#cells.dx;
  }

  yOf(row: number): number {
    return this.#cells.y + (this.firstRow + row) * this.#cells.dy;
  }

  /** Makes every move, and notes strikes and rapids through material. */
  mill(): void {
    const { tools, toolAt, isRapid } = this.#moves;
    const [cutters, cores] = [0, GRAZE].map((skin) => tools.map((tool) => cutterOf(tool, skin)));
    this.eachMove((point, index) => {
      const tool = tools[index];
      this.#findStrike('shankStrikes', point, tool.shankDiameter / 2, tool.fluteLength, cutters[index]);
      this.#findStrike('holderStrikes', point, tool.holderDiameter / 2, tool.stickOut, cutters[index]);
      if (isRapid[point]) this.#findRapid(point, cores[index]);
      this.#cut(cutters[index], toolAt[point - 1] !== NO_MOVE);
    });
  }

  /** Sets `sweep` to each move that may touch the band. */
  eachMove(visit: (point: number, tool: number) => void): void {
    const { positions: p, toolAt, tools } = this.#moves;
    const [low, high, { top }] = [this.yOf(0), this.yOf(this.rows - 1), this.#cells];
    for (let point = 1, at = 3; point < toolAt.length; point++, at += 3) {
      const depth = top - Math.min(p[at - 1], p[at + 2]);
      if (toolAt[point] === NO_MOVE || depth <= 0) continue;
      const reach = radiusUpTo(tools[toolAt[point]], depth);
      if (Math.max(p[at - 2], p[at + 1]) + reach < low || Math.min(p[at - 2], p[at + 1]) - reach > high)
        continue;
      this.sweep.set(p, point);
      visit(point, toolAt[point]);
    }
  }

  /** Visits the cells that may come within the radius of the move in hand. */
  eachCell(radius: number, visit: (cell: number, x: number, y: number) => void): void {
    for (let row = 0; row < this.rows; row++) {
      if (!this.#span(row, radius)) continue;
      for (let column = this.#first; column <= this.#last; column++)
        visit(row * this.#cells.columns + column, this.xOf(column), this.yOf(row));
    }
  }

  /** Nearly all the time goes here, so it does without `eachCell`. */
  #cut(cutter: Cutter, followsOn: boolean): void {
    const { heights, sweep } = this;
    const { columns, dx, top } = this.#cells;
    const radius = widestBelow(cutter, top - sweep.lowest);
    const behind = followsOn ? sweep.doneBehind(cutter) : -Infinity;
    for (let row = 0; row < this.rows; row++) {
      if (!this.#span(row, radius, behind)) continue;
      const start = row * columns;
      sweep.cutRow(
        heights,
        start + this.#first,
        start + this.#last,
        this.xOf(this.#first),
        dx,
        this.yOf(row),
        cutter,
      );
    }
  }

  #findRapid(point: number, core: Cutter): void {
    const { heights, sweep } = this;
    let worst: Fault | undefined;
    this.eachCell(core.radius, (cell, x, y) => {
      if (heights[cell] <= sweep.lowest) return;
      const z = Math.max(this.#cells.bottom, sweep.heightAt(x, y, core) - GRAZE);
      const depth = heights[cell] - z;
      if (depth > (worst?.depth ?? GRAZE)) worst = { kind: 'rapids', point, place: [x, y, z], depth };
    });
    if (worst) this.faults.push(worst);
  }

  /** For a cylinder whose foot is `foot` above the tip. The depth is how far the stock stands above that foot. */
  #findStrike(kind: Fault['kind'], point: number, radius: number, foot: number, cutter: Cutter): void {
    const { heights, sweep } = this;
    const { columns, top, bottom } = this.#cells;
    /** Only a cell that stands above this can be the worst. */
    let bar = Math.max(bottom, sweep.lowest + foot) + GRAZE;
    if (bar >= top) return;
    const [core, ceilings] = [Math.max(0, radius - GRAZE), this.#ceilings];
    let worst: Fault | undefined;
    for (let row = 0; row < this.rows; row++) {
      if (!this.#span(row, core)) continue;
      const y = this.yOf(row);
      for (let block = Math.floor(this.#first / BLOCK); block * BLOCK <= this.#last; block++) {
        if (ceilings[row * this.#blocks + block] <= bar) continue;
        let ceiling = -Infinity;
        for (let column = block * BLOCK; column < Math.min(columns, (block + 1) * BLOCK); column++) {
          const height = heights[row * columns + column];
          if (height > ceiling) ceiling = height;
          if (height <= bar || column < this.#first || column > this.#last) continue;
          const depth = this.#standsAbove(this.xOf(column), y, height, core, foot, cutter);
          if (depth <= (worst?.depth ?? GRAZE)) continue;
          worst = { kind, point, place: [this.xOf(column), y, height], depth };
          bar = Math.max(bottom, sweep.lowest + foot) + depth;
        }
        ceilings[row * this.#blocks + block] = ceiling;
      }
    }
    if (worst) this.faults.push(worst);
  }

  /** A wide cylinder that is sinking may also come down on what the flutes have just left. */
  #standsAbove(x: number, y: number, height: number, radius: number, foot: number, cutter: Cutter): number {
    const { sweep } = this;
    const { bottom } = this.#cells;
    const meeting = sweep.tipOnMeeting(x, y, radius, cutter.radius);
    if (meeting === Infinity) return 0;
    const left = Math.min(height, sweep.heightAt(x, y, cutter));
    const leaving = sweep.tipOnLeaving(x, y, radius);
    return Math.max(height - Math.max(bottom, meeting + foot), left - Math.max(bottom, leaving + foot));
  }

  #span(row: number, radius: number, behind = -Infinity): boolean {
    const { x, dx, columns } = this.#cells;
    if (!this.sweep.span(this.yOf(row), radius, behind)) return false;
    this.#first = Math.min(columns, Math.max(0, Math.ceil((this.sweep.left - x) / dx))) | 0;
    this.#last = Math.max(-1, Math.min(columns - 1, Math.floor((this.sweep.right - x) / dx))) | 0;
    return this.#first <= this.#last;
  }
}

/** The widest that any part of a tool is, from its tip up to a height. */
function radiusUpTo(tool: Tool, height: number): number {
  const shank = height > tool.fluteLength ? tool.shankDiameter : 0;
  return Math.max(tool.diameter, shank, height > tool.stickOut ? tool.holderDiameter : 0) / 2;
}

/** An engraving bit is much wider than its groove. */
function widestBelow({ radius, flat, steepness }: Cutter, height: number): number {
  return steepness > 0 ? Math.min(radius, flat + height / steepness) : radius;
}
