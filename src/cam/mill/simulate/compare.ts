import type { Hierarchy } from '../../../geometry/mesh/hierarchy.ts';
import type { Band, Moves } from './band.ts';
import type { Cells } from './cells.ts';
import type { Fault } from './faults.ts';
import { Gauge } from './gauge.ts';
import { cutterOf } from './sweep.ts';

export const VERDICTS = ['On size', 'Gouged', 'Left over'];
const [GOUGED, LEFT_OVER] = [1, 2];

export interface Comparison {
  /** For each cell, an index into VERDICTS. */
  readonly verdicts: Uint8Array;
  readonly gouges: Fault[];
  /** The summed heights of what stands on the model, and of what stands beside it. */
  readonly over: number;
  readonly beside: number;
  /** The farthest that anything which stands on the model is from it. */
  readonly thickest: number;
}

/** Compares a band that has been milled with the model. */
export function compareBand(
  band: Band,
  cells: Cells,
  moves: Moves,
  model: Hierarchy,
  tolerance: number,
): Comparison {
  const [{ heights }, gauge] = [band, new Gauge(model)];
  const verdicts = new Uint8Array(heights.length);
  const [tops, depths] = [gauge.topsOf(cells, band.firstRow, band.rows), new Float64Array(heights.length)];
  let [over, beside, thickest] = [0, 0, 0];
  for (let cell = 0; cell < heights.length; cell++) {
    const x = band.xOf(cell % cells.columns);
    const y = band.yOf(Math.floor(cell / cells.columns));
    const z = Math.max(cells.bottom, heights[cell]);
    const top = tops[cell];
    // The distance to the model is no more than the height above or below its top.
    if (z < top - tolerance && z < cells.top) depths[cell] = gauge.depthOfCut(x, y, z);
    if (depths[cell] > tolerance) verdicts[cell] = GOUGED;
    if (z <= top || z === cells.bottom) continue;
    if (z > top + tolerance && !gauge.closest.isWithin(x, y, z, tolerance)) verdicts[cell] = LEFT_OVER;
    if (top === -Infinity) beside += z - cells.bottom;
    else {
      over += z - Math.max(top, cells.bottom);
      if (z - top > thickest + FINE && !gauge.closest.isWithin(x, y, z, thickest + FINE))
        thickest = gauge.closest.distanceTo(x, y, z);
    }
  }
  const gouges = verdicts.includes(GOUGED)
    ? blame(band, cells, moves, { gauge, tops, depths, tolerance })
    : [];
  return { verdicts, gouges, over, beside, thickest };
}

/** The thickest is found to within this, in mm. */
const FINE = 1e-4;

interface Damage {
  readonly gauge: Gauge;
  readonly tops: Float64Array;
  /** Of the finished cut in each cell. */
  readonly depths: Float64Array;
  readonly tolerance: number;
}

/** Replays the moves on the gouged cells, to find each that takes something out of the model. */
function blame(
  band: Band,
  cells: Cells,
  { tools }: Moves,
  { gauge, tops, depths, tolerance }: Damage,
): Fault[] {
  const cutters = tools.map((tool) => cutterOf(tool));
  const heights = new Float64Array(depths.length).fill(cells.top);
  const gouges: Fault[] = [];
  band.eachMove((point, tool) => {
    // A cell that a later move deepens has to be measured again, so only the likeliest of them is.
    const found: { final?: Fault; passing?: Fault } = {};
    band.eachCell(cutters[tool].radius, (cell, x, y) => {
      if (depths[cell] <= tolerance) return;
      const z = Math.max(cells.bottom, band.sweep.heightAt(x, y, cutters[tool]));
      if (z >= heights[cell]) return;
      heights[cell] = z;
      const depth = Math.min(depths[cell], tops[cell] - z);
      const stage = z <= Math.max(cells.bottom, band.heights[cell]) ? 'final' : 'passing';
      if (depth > (found[stage]?.depth ?? tolerance))
        found[stage] = { kind: 'gouges', point, place: [x, y, z], depth };
    });
    const { final, passing } = found;
    const least = final?.depth ?? tolerance;
    const depth = passing && passing.depth > least ? gauge.depthOfCut(...passing.place) : 0;
    if (depth > least) gouges.push({ ...passing!, depth });
    else if (final) gouges.push(final);
  });
  return gouges;
}
