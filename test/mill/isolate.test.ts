import { expect, test } from 'vitest';
import { grownByTree } from '../../src/cam/mill/isolate.ts';
import { countCells } from '../../src/geometry/asdf/asdf.ts';
import { traceAsdf } from '../../src/geometry/asdf/contour.ts';
import { offsetPlane } from '../../src/geometry/asdf/offset.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { contoursOf } from '../../src/geometry/raster/contour.ts';
import { grownOutline } from '../../src/geometry/raster/grow.ts';
import { ROW } from '../../src/geometry/raster/mask.ts';
import { gridAround, maskOf, sampleRegion } from '../../src/geometry/raster/sample.ts';
import { fill } from '../../src/geometry/region/clip.ts';
import { areaOf, loopsOf, regionOf } from '../../src/geometry/region/region.ts';
import { pointsAlong } from '../support/grbl.ts';
import {
  boxLoop,
  boxRegion,
  chainsOf,
  circleLoop,
  programOf,
  remainsOf,
  signedDistance,
  stockFor,
  toolOf,
} from '../support/milling.ts';
import { localWork, runNode } from '../support/nodes.ts';

function grownBothWays(region, pixel, distance) {
  const grid = gridAround([region], pixel, Math.ceil(distance / pixel) + 3);
  const mask = maskOf(region, grid);
  return [grownOutline(mask, grid, distance), grownByTree(mask, grid, distance, localWork())];
}

function farthestCorner(from, to) {
  const corners = Array.from({ length: from.points.length / 2 }, (_, at) =>
    from.points.subarray(2 * at, 2 * at + 2),
  );
  return Math.max(...corners.map(([x, y]) => Math.abs(signedDistance(loopsOf(to), x, y))));
}

test('a 20 mm square grows by 3 mm to 668.27 mm², on a lattice and in a tree', () => {
  const [lattice, tree] = grownBothWays(boxRegion(0, 0, 20, 20), 0.1, 3);
  for (const grown of [lattice, tree])
    expect(Math.abs(areaOf(grown) / (640 + 9 * Math.PI) - 1)).toBeLessThan(0.003);
  expect(farthestCorner(tree, lattice)).toBeLessThan(0.1);
});

test.each([1, 2, 3])('seed %s: the tree and the lattice agree within a pixel', (seed) => {
  const random = seededRandom(seed);
  const discs = fill(
    Array.from({ length: 12 }, () => circleLoop(9 * random(), 7 * random(), 0.2 + random(), 7)),
  );
  const [lattice, tree] = grownBothWays(discs, 0.1, 0.03 + 0.7 * random());
  expect(Math.max(farthestCorner(tree, lattice), farthestCorner(lattice, tree))).toBeLessThan(0.1);
});

test('the tree shrinks a shape too, and holds a straight edge in a few cells', () => {
  const square = { counts: [300, 200], isInside: (i, j) => i > 10 && i <= 290 && j > 10 && j <= 190 };
  const tree = offsetPlane(square, -20, localWork());
  const loops = traceAsdf(tree, { origin: [0, 0, 0.5], step: 1 }, square.counts);
  expect(areaOf(regionOf(loops)) / (240 * 140)).toBeCloseTo(1, 3);
  expect(countCells(tree).leaves).toBeLessThan((2 * (240 + 140)) / 8);
});

test.each([
  [0.5, 1],
  [2, 2],
])('two pixels at -1 that meet at a corner, between two at %s, make %s loops', (others, count) => {
  const mask = Int32Array.of(ROW + 1, ROW + 2, 2 * ROW + 2, 2 * ROW + 3);
  const valueAt = (pixel) => (pixel === mask[0] || pixel === mask[2] ? -1 : others);
  expect(loopsOf(contoursOf(mask, { origin: [0, 0], pixel: 1 }, valueAt))).toHaveLength(count);
});

const copper = regionOf([boxLoop(0, 0, 6, 1), boxLoop(0, 1.6, 6, 2.6), circleLoop(9, 1.3, 1)]);
const stock = await stockFor(copper, { margin: 1, thickness: 1.6 });
const picture = sampleRegion(copper, { pixel: 0.04 });

test.each([
  ['a region', copper, {}],
  ['a picture', picture, {}],
  ['a picture, in a tree', picture, { method: 'tree' }],
  [
    'a picture with black tracks',
    { ...picture, values: picture.values.map((it) => 255 - it) },
    { copper: 'black' },
  ],
])('%s: each pass keeps its distance from the copper', async (_, board, settings) => {
  // 0.1 mm deep, it cuts 0.4 mm wide.
  const tool = await toolOf({ shape: 'v', angle: 90, tipDiameter: 0.2 });
  const { toolpath, warnings } = await runNode('mill.isolate', { board, stock, tool, ...settings });
  const distances = chainsOf((await programOf(toolpath)).all).map((chain) =>
    chain.flatMap((move) => pointsAlong(move, 0.2)).map(([x, y]) => signedDistance(loopsOf(copper), x, y)),
  );
  const passes = distances.map((along) =>
    [0.2, 0.4].find((wanted) => along.every((it) => Math.abs(it - wanted) < 0.04)),
  );
  expect([passes.sort(), warnings]).toEqual([[0.2, 0.2, 0.2, 0.4, 0.4], []]);
});

test('with no count of passes, all other copper goes', async () => {
  const tool = await toolOf({ diameter: 0.4 });
  const { toolpath } = await runNode('mill.isolate', { board: picture, stock, tool, passes: 0 });
  const [remains, random] = [remainsOf((await programOf(toolpath)).cuts, tool), seededRandom(1)];
  for (let trial = 0; trial < 1500; trial++) {
    const [x, y] = [12 * random() - 1, 4.6 * random() - 1];
    const distance = signedDistance(loopsOf(copper), x, y);
    if (Math.abs(distance) > 0.05) expect(remains(x, y)).toBe(distance > 0 ? -0.1 : 0);
  }
});

test('a gap that the tool cannot pass is pointed out', async () => {
  const { warnings } = await runNode('mill.isolate', {
    board: picture,
    stock,
    tool: await toolOf({ diameter: 0.8 }),
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^1 track is left joined .* 0.8 mm cut, such as at X \S+ Y 1\.[234]\./),
  ]);
});
