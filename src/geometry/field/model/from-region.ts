import { concat } from '../../math/lists.ts';
import { boxOf } from '../../math/space.ts';
import { Closest } from '../../mesh/closest.ts';
import type { Region } from '../../region/region.ts';
import { sidesOf } from '../../region/sides.ts';
import type { Work } from '../../work.ts';
import { makeField } from '../expression.ts';
import type { Field } from '../field.ts';
import { makeSamples } from '../samples.ts';
import { padded, withSpan } from './bounds.ts';
import type { Survey } from './distances.ts';
import { gridAround, type Sampling } from './grid.ts';

const USUAL_CELLS = 512;

/** A plane shape: a table of signed distances that is the same at every height. */
export async function regionAsField(
  region: Region,
  { cells = USUAL_CELLS, margin }: Sampling,
  work: Pick<Work, 'spread'>,
): Promise<Field> {
  const box = boxOf(region.points, 2);
  const grid = gridAround(box, cells, margin, 2);
  const [width, depth] = grid.counts;
  const heights = Array.from({ length: depth }, (_, row) => grid.origin[1] + row * grid.spacing);
  const rows = await work.spread(measureRow, heights, { ...grid, hierarchy: sidesOf(region) });
  const table = makeSamples(
    [width, depth, 2],
    grid.origin,
    grid.spacing,
    concat(Float32Array, [...rows, ...rows]),
  );
  return makeField('outline', withSpan(padded(box, grid.spacing), 2), (x, y) =>
    x.graph.sample(table, [x, y, 0]),
  );
}

export function measureRow(y: number, { hierarchy, counts, origin, spacing }: Survey): Float32Array {
  const { points } = hierarchy;
  const crossings: number[] = [];
  for (let a = 0, b = 3; a < points.length; a += 9, b += 9) {
    if (points[a + 1] > y === points[b + 1] > y) continue;
    crossings.push(
      points[a] + ((y - points[a + 1]) / (points[b + 1] - points[a + 1])) * (points[b] - points[a]),
    );
  }
  crossings.sort((a, b) => a - b);
  const closest = new Closest(hierarchy);
  let passed = 0;
  return new Float32Array(counts[0]).map((_, node) => {
    const x = origin[0] + node * spacing;
    while (passed < crossings.length && crossings[passed] < x) passed++;
    return (passed % 2 === 1 ? -1 : 1) * closest.distanceTo(x, y, 0);
  });
}
