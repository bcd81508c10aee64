import { Closest } from '../../../geometry/mesh/closest.ts';
import type { Hierarchy } from '../../../geometry/mesh/hierarchy.ts';
import { hitsOf } from '../../../geometry/mesh/ray-hits.ts';
import type { Cells } from './cells.ts';

/** Rays are moved aside by this, in mm, since cells often lie exactly over a model's edges. */
const [ASIDE_X, ASIDE_Y] = [1.13e-7, 2.71e-7];
/** Where a cut runs along a wall, its depth is tried at these shares of the wall's height. */
const SHARES = [0.25, 0.5, 0.75];

/**
 * Measures against the model. Distances are to its nearest point, never straight up: a cell that lies a hair within a
 * wall is cut by the wall's whole height, and yet is on size.
 */
export class Gauge {
  readonly closest: Closest;
  readonly #model: Hierarchy;

  constructor(model: Hierarchy) {
    [this.#model, this.closest] = [model, new Closest(model)];
  }

  /** The height of the model over each cell of some rows; −∞ beside it. */
  topsOf(cells: Cells, firstRow: number, rows: number): Float64Array {
    const tops = new Float64Array(rows * cells.columns).fill(-Infinity);
    const p = this.#model.points;
    const firstY = cells.y + firstRow * cells.dy + ASIDE_Y;
    for (let at = 0; at < p.length; at += 9) {
      const first = Math.max(0, Math.ceil((Math.min(p[at + 1], p[at + 4], p[at + 7]) - firstY) / cells.dy));
      const last = Math.min(rows - 1, (Math.max(p[at + 1], p[at + 4], p[at + 7]) - firstY) / cells.dy);
      for (let row = first; row <= last; row++)
        raiseRow(tops, row * cells.columns, cells, sectionOf(p, at, firstY + row * cells.dy));
    }
    return tops;
  }

  /** How deep within the model a cut lies that has taken all above this point. */
  depthOfCut(x: number, y: number, z: number): number {
    let deepest = 0;
    for (const [top, foot] of this.#stretches(x, y)) {
      if (top <= z) break;
      const bottom = Math.max(z, foot);
      // From the bottom, which is deepest wherever the cut has a floor.
      for (const share of [0, ...SHARES]) {
        const height = bottom + share * (top - bottom);
        if (top - height > deepest) deepest = Math.max(deepest, this.closest.distanceTo(x, y, height));
      }
    }
    return deepest;
  }

  /** Where an upright line is within the model, from the top down. An open surface has all that lies under it. */
  #stretches(x: number, y: number): [top: number, foot: number][] {
    const start = this.#model.boxes[5] + 1;
    const stretches: [number, number][] = [];
    let winding = 0;
    for (const { along, enters } of hitsOf(this.#model, [x + ASIDE_X, y + ASIDE_Y, start], [0, 0, -1])) {
      if (winding === 0) stretches.push([start - along, -Infinity]);
      winding += enters ? 1 : -1;
      if (winding === 0) stretches.at(-1)![1] = start - along;
    }
    return stretches;
  }
}

/** The x and z of the places at which a triangle's sides cross this y. */
function sectionOf(p: Float64Array, at: number, y: number): number[] {
  const ends = [];
  for (let to = at, from = at + 6; to < at + 9; from = to, to += 3) {
    if (p[from + 1] > y === p[to + 1] > y) continue;
    const share = (y - p[from + 1]) / (p[to + 1] - p[from + 1]);
    ends.push(p[from] + share * (p[to] - p[from]), p[from + 2] + share * (p[to + 2] - p[from + 2]));
  }
  return ends;
}

function raiseRow(tops: Float64Array, start: number, { x, dx, columns }: Cells, ends: number[]): void {
  if (ends.length === 0 || ends[0] === ends[2]) return;
  const from = (ends[0] - x - ASIDE_X) / dx;
  const to = (ends[2] - x - ASIDE_X) / dx;
  const last = Math.min(columns - 1, Math.max(from, to));
  for (let column = Math.max(0, Math.ceil(Math.min(from, to))); column <= last; column++) {
    const z = ends[1] + ((column - from) / (to - from)) * (ends[3] - ends[1]);
    if (z > tops[start + column]) tops[start + column] = z;
  }
}
