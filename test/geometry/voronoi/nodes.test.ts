import { describe, expect, test } from 'vitest';
import { measureMesh } from '../../../src/geometry/mesh/measure.ts';
import { fill } from '../../../src/geometry/region/clip.ts';
import { areaOf, loopArea, loopsOf, NOTHING } from '../../../src/geometry/region/region.ts';
import { buildVoronoi } from '../../../src/geometry/voronoi/build.ts';
import { manifoldFaults } from '../../support/fields.ts';
import { runNode } from '../../support/nodes.ts';
import { inGroups } from '../../support/shapes.ts';
import { distanceTo, sidesOf, trueArea } from './oracles.ts';
import {
  DUMBBELL,
  FRAME,
  L_SHAPE,
  polygons,
  randomPolygons,
  regularPolygon,
  SQUARE,
  tiles,
} from './shapes.ts';

const { PI } = Math;

function curvesIn({ points, curveStarts }) {
  return Array.from(curveStarts.subarray(1), (end, curve) =>
    points.subarray(3 * curveStarts[curve], 3 * end),
  );
}

describe('Offset', () => {
  test.each([
    ['shrink', 2, 160 - PI],
    ['grow', 2, 456 + 5 * PI],
    ['hollow', 2, 140 + PI],
    ['shell', 4, 296 + 6 * PI],
  ])('takes a diagram: %s by %d', async (mode, distance, area) => {
    const { diagram } = await runNode('region.voronoi', { region: L_SHAPE });
    const { shape } = await runNode('shape.offset', { shape: diagram, mode, distance, arcTolerance: 1e-4 });
    expect(areaOf(shape)).toBeCloseTo(area, 2);
  });

  test('says when nothing is left', async () => {
    const inputs = { shape: buildVoronoi(SQUARE), mode: 'shrink', distance: 5 };
    await expect(runNode('shape.offset', inputs)).rejects.toThrow('nowhere wider than 10 mm');
  });
});

describe('Parallel contours', () => {
  const areasOf = async (inputs) =>
    curvesIn((await runNode('region.contours', inputs)).curves).map((curve) =>
      Number(loopArea(curve, 3).toFixed(9)),
    );

  test('go on to the middle, or for a count', async () => {
    expect(await areasOf({ shape: SQUARE, first: 0.5, spacing: 1.5 })).toEqual([81, 36, 9]);
    expect(await areasOf({ shape: buildVoronoi(SQUARE), first: 0, count: 2 })).toEqual([100, 64]);
    expect(await areasOf({ shape: SQUARE, first: 6 })).toEqual([]);
  });

  test('split at a neck, and go round holes clockwise', async () => {
    expect(await areasOf({ shape: DUMBBELL, first: 0.5, spacing: 2 })).toHaveLength(5);
    expect((await areasOf({ shape: FRAME, count: 1 })).map(Math.sign).sort()).toEqual([-1, 1]);
  });

  test('refuse a spacing that would never end, and an empty region', async () => {
    await expect(areasOf({ shape: regularPolygon(4, 100), spacing: 0.001 })).rejects.toThrow(
      'the limit is 10000',
    );
    await expect(areasOf({ shape: NOTHING })).rejects.toThrow('The region is empty.');
  });
});

describe('Medial axis', () => {
  test('of a rectangle is a ridge and four hips, with none from a straight corner', async () => {
    const shape = polygons([0, 0, 20, 0, 30, 0, 30, 10, 0, 10]);
    const { curves, radius, center } = await runNode('region.medial-axis', { shape, minTurn: 0 });
    const ends = curvesIn(curves).map((curve) =>
      [curve.subarray(0, 3).join(), curve.subarray(-3).join()].sort().join(' '),
    );
    expect(ends.sort()).toEqual([
      '0,0,0 5,5,5',
      '0,10,0 5,5,5',
      '25,5,5 30,0,0',
      '25,5,5 30,10,0',
      '25,5,5 5,5,5',
    ]);
    expect([radius, center[1]]).toEqual([5, 5]);
  });

  test('of a faceted ring is one closed curve', async () => {
    const hole = regularPolygon(48, 6).points.toReversed();
    const { curves } = await runNode('region.medial-axis', {
      shape: polygons(regularPolygon(64, 10).points, hole),
    });
    expect(curvesIn(curves)).toHaveLength(1);
    expect(curves.points.subarray(-3)).toEqual(curves.points.subarray(0, 3));
    for (const [x, y] of inGroups(curves.points, 3)) expect(Math.hypot(x, y)).toBeCloseTo(8, 1);
  });

  test.each([1, 2, 3])('has the clearance as its height, between its points too, seed %d', async (seed) => {
    const shape = randomPolygons(seed);
    const sides = sidesOf(shape);
    const { curves } = await runNode('region.medial-axis', { shape, minTurn: 0, arcTolerance: 0.001 });
    const errorAt = ([x, y, z]) => Math.abs(distanceTo(sides, x, y) - z);
    const middles = curvesIn(curves).flatMap((curve) =>
      inGroups(
        curve.subarray(3).map((value, at) => (value + curve[at]) / 2),
        3,
      ),
    );
    expect(middles.length).toBeGreaterThan(sides.length);
    expect(Math.max(...inGroups(curves.points, 3).map(errorAt))).toBeLessThan(1e-8);
    expect(Math.max(...middles.map(errorAt))).toBeLessThan(0.001);
  });
});

describe('Roof', () => {
  const factsOf = async (inputs) => measureMesh((await runNode('region.roof', inputs)).mesh);

  test.each([
    ['a pyramid', { shape: SQUARE }, 500 / 3],
    ['a steep pyramid', { shape: SQUARE, slope: 60 }, (500 / 3) * Math.sqrt(3)],
    ['a frustum', { shape: SQUARE, height: 2 }, (500 - 108) / 3],
    ['a bevelled L', { shape: L_SHAPE, height: 2, arcTolerance: 1e-4 }, 600 - 160 + ((5 - PI / 4) * 8) / 3],
  ])('makes %s', async (_, inputs, volume) => {
    expect(await factsOf(inputs)).toMatchObject({ closed: true, volume: expect.closeTo(volume, 3) });
  });

  test.each([0, 1, 2, 3, 4, 5])(
    'over tiles is closed, and holds the sum of their offsets, seed %d',
    async (seed) => {
      const shape = buildVoronoi(fill(loopsOf(tiles(seed))));
      const [height, steps] = [seed < 3 ? 0.5 : 0.3, 100];
      let volume = 0;
      for (let step = 0.5; step < steps; step++)
        volume += (trueArea(shape, (-height * step) / steps) * height) / steps;
      const facts = await factsOf({ shape, height, arcTolerance: 0.001 });
      expect(facts).toMatchObject({ closed: true, volume: expect.closeTo(volume, 2) });
    },
  );

  test('over a faceted disc is still a manifold at the precision of an STL file', async () => {
    const { mesh } = await runNode('region.roof', { shape: regularPolygon(64, 10), height: 1 });
    expect(manifoldFaults(mesh)).toEqual([]);
  });
});
