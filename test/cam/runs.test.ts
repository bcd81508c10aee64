import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runsOf } from '../../src/cam/slicing/runs.ts';
import { cylinder, sphere } from '../../src/geometry/mesh/primitives.ts';
import { joinPiles, pileOf, regionsIn } from '../../src/geometry/region/pile.ts';
import { regionOf } from '../../src/geometry/region/region.ts';
import { runNode } from '../support/nodes.ts';
import { block, together } from '../support/shapes.ts';

test('piles give their regions back, however they are joined (seed 1)', () => {
  const loop = fc
    .array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 4 })
    .map((all) => Float64Array.from(all.flat()));
  const regions = fc.array(fc.array(loop, { maxLength: 3 }).map(regionOf), { maxLength: 4 });
  const property = fc.property(fc.array(regions), (groups) => {
    expect(regionsIn(joinPiles(groups.map(pileOf)))).toEqual(groups.flat());
  });
  fc.assert(property, { seed: 1 });
});

test('runs hold every layer once, in order (seed 2)', () => {
  const property = fc.property(fc.nat(2000), fc.integer({ min: 1, max: 64 }), (count, threads) => {
    const layers = runsOf(count, { threads }).flatMap(([first, end]) =>
      Array.from({ length: end - first }, (_, at) => first + at),
    );
    expect(layers).toEqual([...Array(count).keys()]);
  });
  fc.assert(property, { seed: 2 });
});

async function stagesOn(threads, solid, slicing) {
  const run = (id, inputs) => runNode(id, inputs, threads);
  const { layers } = await run('layers.slice', { solid, ...slicing });
  const walls = await run('print.walls', { layers });
  const skins = await run('print.skins', { layers, interior: walls.interior });
  const infill = await run('print.infill', { layers: skins.core, pattern: 'triangle' });
  return { layers, walls, skins, infill };
}

/** Deep equality is slow on large arrays. */
const spelt = (value) =>
  JSON.stringify(value, (_, part) =>
    ArrayBuffer.isView(part)
      ? Buffer.from(part.buffer, part.byteOffset, part.byteLength).toString('base64')
      : part,
  );

const posts = Array.from({ length: 100 }, (_, at) =>
  block([3 * (at % 10), 3 * Math.floor(at / 10), 0], [2, 2, 9]),
);

test.each([
  ['a ball in layers of many heights', sphere(6, 48), { cusp: 0.05 }],
  ['a drum with many points', cylinder(40, 40, 6, 800), { resolution: 0, layerHeight: 0.05 }],
  ['a roof on many posts', together(...posts, block([0, 0, 9], [29, 29, 1])), {}],
])('%s is the same in long runs as layer by layer', async (_, solid, slicing) => {
  const inRuns = await stagesOn(1, solid, slicing);
  expect(inRuns.skins.toolpath.roles.length).toBeGreaterThan(4);
  expect(spelt(inRuns) === spelt(await stagesOn(1000, solid, slicing))).toBe(true);
});
