import { concat } from '../../../geometry/math/lists.ts';
import { boxOf } from '../../../geometry/math/space.ts';
import { ROW } from '../../../geometry/raster/mask.ts';
import { regionContains } from '../../../geometry/region/region.ts';
import type { Work } from '../../../geometry/work.ts';
import { fixed } from '../../machine/gcode-text.ts';
import { topOf } from '../stock.ts';
import { heightToReach } from './cutter.ts';
import { Dropper } from './drop.ts';
import type { Site } from './site.ts';

interface Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly spacing: number;
  /** Of the first node. */
  readonly left: number;
  readonly front: number;
}

/**
 * The lowest that the tip can be at each node of a lattice. It shows roughly where levels run and what is steep; no
 * move rests on it alone.
 */
export interface Survey extends Lattice {
  readonly heights: Float64Array;
}

export interface Job {
  readonly site: Site;
  readonly survey: Survey;
}

const MOST_NODES = 16_000_000;
const NODES_PER_DIAMETER = 8;
/** Nodes beyond where a tool can touch the stock, so that no level's rim cuts a corner. */
const RIM = 3;

export async function surveyOf(site: Site, finest: number, work: Work): Promise<Survey> {
  const spacing = Math.min(finest, site.tool.diameter / NODES_PER_DIAMETER);
  const { min, max } = boxOf(site.area.points, 2);
  const [columns, rows] = [0, 1].map((axis) => Math.ceil((max[axis] - min[axis]) / spacing) + 1 + 2 * RIM);
  if (columns * rows > MOST_NODES || Math.max(columns, rows) >= ROW)
    throw new Error(
      `A ${site.tool.diameter} mm tool is too fine for ${fixed(max[0] - min[0], 0)} × ${fixed(max[1] - min[1], 0)} mm. Use a larger one, or a boundary.`,
    );
  const lattice = { columns, rows, spacing, left: min[0] - RIM * spacing, front: min[1] - RIM * spacing };
  const numbers = Array.from({ length: rows }, (_, row) => row);
  const found = await work.spread(surveyRow, numbers, { site, lattice });
  warnOfReach(site, found, work);
  return {
    ...lattice,
    heights: concat(
      Float64Array,
      found.map(({ heights }) => heights),
    ),
  };
}

interface Row {
  readonly heights: Float64Array;
  /** The most by which each part keeps the flutes from the model. */
  readonly shortfalls: Record<string, number>;
}

export function surveyRow(row: number, { site, lattice }: { site: Site; lattice: Lattice }): Row {
  const y = lattice.front + row * lattice.spacing;
  const xAt = (column: number) => lattice.left + column * lattice.spacing;
  const [flutes, ...others] = site.obstacles;
  const lowest = new Float64Array(lattice.columns);
  const dropper = new Dropper([flutes]);
  for (let column = 0; column < lowest.length; column++)
    lowest[column] = dropper.heightAt(xAt(column), y, site.floor);

  const heights = lowest.slice();
  const shortfalls: Record<string, number> = { shank: 0, holder: 0 };
  for (const obstacle of others) {
    const { name } = obstacle.part;
    const wider = new Dropper([obstacle]);
    lowest.forEach((z, column) => {
      const held = wider.heightAt(xAt(column), y, z);
      heights[column] = Math.max(heights[column], held);
      if (held - z > shortfalls[name] && regionContains(site.area, xAt(column), y))
        shortfalls[name] = held - z;
    });
  }
  return { heights, shortfalls };
}

function warnOfReach({ tool, tolerance }: Site, rows: readonly Row[], work: Work): void {
  for (const [name, length, what] of [
    ['shank', tool.fluteLength, 'flutes'],
    ['holder', tool.stickOut, 'stick-out'],
  ] as const) {
    const short = rows.reduce((most, { shortfalls }) => Math.max(most, shortfalls[name]), 0);
    if (short > tolerance)
      work.warn(
        `To keep the ${name} clear, the tool stays up to ${fixed(short, 2)} mm too high. It needs ${Math.ceil(heightToReach(tool, length, short))} mm of ${what}, and has ${fixed(length, 2)} mm.`,
      );
  }
}

/** The index of the node at the front left of the cell that holds a point. */
export function cellAt({ columns, rows, spacing, left, front }: Survey, x: number, y: number): number {
  const column = Math.min(columns - 2, Math.max(0, Math.floor((x - left) / spacing)));
  return columns * Math.min(rows - 2, Math.max(0, Math.floor((y - front) / spacing))) + column;
}

const LEVEL = 1e-4;

/**
 * The tip's heights on the level faces that it can rest on, from the top down. Of two that are less than `apart`
 * apart, the larger is taken.
 */
export function flatsOf({ site, survey }: Job, apart: number): number[] {
  const areas = new Map<number, number>();
  const keyOf = (z: number) => Math.round(z / LEVEL);
  const p = site.model.points;
  for (let at = 0; at < p.length; at += 9) {
    if (Math.abs(p[at + 5] - p[at + 2]) > LEVEL || Math.abs(p[at + 8] - p[at + 2]) > LEVEL) continue;
    const twice =
      (p[at + 3] - p[at]) * (p[at + 7] - p[at + 1]) - (p[at + 4] - p[at + 1]) * (p[at + 6] - p[at]);
    const key = keyOf(p[at + 2] + site.stockToLeave);
    areas.set(key, (areas.get(key) ?? 0) + Math.abs(twice) / 2);
  }
  const least = (site.tool.diameter * site.tool.diameter) / 4;
  const seen = new Set<number>();
  for (const z of survey.heights) if (areas.has(keyOf(z))) seen.add(keyOf(z));
  const flats: number[] = [];
  for (const [key, area] of [...areas].sort((a, b) => b[1] - a[1])) {
    // Just above, since the face may be that far from level.
    const z = (key + 2) * LEVEL;
    const isWithin = z > site.floor + site.tolerance && z < topOf(site.stock) - site.tolerance;
    if (isWithin && area >= least && seen.has(key) && flats.every((other) => Math.abs(other - z) >= apart))
      flats.push(z);
  }
  return flats.sort((a, b) => b - a);
}
