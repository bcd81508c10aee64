import { describe, expect, test } from 'vitest';
import { placeField } from '../../src/cam/machine/place-field.ts';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { sliceField } from '../../src/cam/slicing/slice-field.ts';
import { Contourer, joinsInsideCorners } from '../../src/geometry/field/contour.ts';
import { Evaluator } from '../../src/geometry/field/evaluator.ts';
import { boxAround, extentOf } from '../../src/geometry/field/extent.ts';
import { LN } from '../../src/geometry/field/operations.ts';
import { poseField } from '../../src/geometry/field/pose.ts';
import { areaOf, loopArea, loopLength } from '../../src/geometry/region/region.ts';
import { ball, brick, cube, fieldOf, sum } from '../support/fields.ts';
import { inGroups } from '../support/shapes.ts';
import { localWork } from '../support/nodes.ts';

/** As in the paper: the square is halved until its cells are no wider than the precision. */
function contour(field, [low, high], precision, { leafSide = undefined, ...methods } = {}) {
  const cells = 2 ** Math.ceil(Math.log2((high - low) / precision));
  const evaluator = new Evaluator(field, methods);
  const loops = new Contourer(evaluator, (high - low) / cells).trace([low, low, 0], [cells, cells], leafSide);
  return { loops, area: loops.reduce((total, loop) => total + loopArea(loop), 0), ...evaluator.counts };
}

const hypotenuse = (a, b) => a.square().add(b.square()).sqrt();
const rUnion = (a, b) => a.add(b).sub(hypotenuse(a, b));
const rIntersection = (a, b) => a.add(b).add(hypotenuse(a, b));
const sortedPoints = (loops) => loops.map((loop) => inGroups(loop, 2).map(String).sort());

describe('two spheres, united by an R-function', () => {
  const sphere = (x, y, z) => sum(x.square(), y.square(), z.square()).sub(4);
  const field = fieldOf((x, y, z) => rUnion(sphere(x, y, z), sphere(x.sub(2), y.sub(2), z)));
  const by = (arithmetic, leafSide) => contour(field, [-2.5, 4.5], 0.01, { arithmetic, leafSide });

  test('give one loop on the true circles', () => {
    const { loops, area } = by('affine');
    expect(loops).toHaveLength(1);
    expect(Math.abs(loopLength(loops[0]) - 6 * Math.PI)).toBeLessThan(0.02);
    expect(Math.abs(area - 6 * Math.PI - 4)).toBeLessThan(0.001);
    const strays = inGroups(loops[0], 2).map(([x, y]) =>
      Math.abs(Math.min(Math.hypot(x, y), Math.hypot(x - 2, y - 2)) - 2),
    );
    expect(Math.max(...strays)).toBeLessThan(1e-7);
  });

  test('give the same loop by every method, and affine arithmetic visits the fewest cells', () => {
    const [grid, interval, affine, inBlocks] = [
      by('none'),
      by('interval', 1),
      by('affine', 1),
      by('interval'),
    ];
    for (const { loops } of [interval, affine, inBlocks])
      expect(sortedPoints(loops)).toEqual(sortedPoints(grid.loops));
    expect(grid.points).toBeGreaterThan(1_048_576);
    expect(interval.boxes).toBeLessThan(1.1 * 67_173);
    expect(affine.boxes).toBeLessThan(Math.min(1.1 * 14_869, 0.4 * interval.boxes));
  });
});

test.each(['interval', 'affine'])(
  '%s arithmetic finds a speck that no coarse corner touches',
  (arithmetic) => {
    const { loops, area } = contour(
      fieldOf((...at) => ball(at, [31.7, 12.3], 0.03)),
      [0, 100],
      0.01,
      { arithmetic },
    );
    expect(loops).toHaveLength(1);
    expect(area / (Math.PI * 0.03 ** 2)).toBeCloseTo(1, 1);
  },
);

test('the saddle of the bilinear interpolant settles an ambiguous cell, not the mean of its corners', () => {
  expect([joinsInsideCorners(-10, 2, -0.1, 2), joinsInsideCorners(2, -10, 2, -0.1)]).toEqual([false, false]);
  const loopsWith = (farCorner) => {
    const mix = (from, to, share) => share.mul(to.sub(from)).add(from);
    const bilinear = (x, y) => mix(x.mul(12).sub(10), x.mul(farCorner - 2).add(2), y);
    const field = fieldOf((x, y) => bilinear(x, y).max(brick([x, y], [0.5, 0.5], [1, 1]).mul(100)));
    return new Contourer(new Evaluator(field), 1).trace([-1, -1, 0], [3, 3]).length;
  };
  expect([loopsWith(-0.1), loopsWith(-0.5)]).toEqual([2, 1]);
});

test('a lattice of rods has its 100 loops', () => {
  const rods = (x) => x.mul(10).sin().neg().add(0.5);
  const { loops, area } = contour(
    fieldOf((x, y) => rIntersection(rods(x), rods(y))),
    [0, 2 * Math.PI],
    0.005,
  );
  expect(loops).toHaveLength(100);
  expect(Math.abs(area / 4.3865 - 1)).toBeLessThan(0.005);
});

const cyclic = (factor) => (x, y, z) =>
  factor(x, y, z)
    .mul(factor(y, z, x))
    .mul(factor(z, x, y));
const ring = (x, y, c) => x.square().add(y.square()).sub(c).square();
const decocube =
  (c, k) =>
  (...at) =>
    cyclic((x, y, z) => ring(x, y, c).add(z.square().sub(1).square()))(...at).sub(k);
const orthocircle = (...at) =>
  cyclic((x, y, z) => ring(x, y, 1).add(z.square()))(...at).sub(
    sum(...at.map((each) => each.square()))
      .mul(3)
      .add(1)
      .mul(0.075 ** 2),
  );

test.each([
  ['the usual decocube', decocube(0.64, 0.02), [1, 1, 1, 1], 0.365],
  ['the decocube as printed', decocube(0.82, 1), [-1, 1], 4.27],
  ['the orthocircle', orthocircle, [-1, 1], 1.63],
])('the section of %s', (_, build, signs, expected) => {
  const { loops, area } = contour(fieldOf(build), [-2, 2], 0.005, { arithmetic: 'affine' });
  expect(loops.map((loop) => Math.sign(loopArea(loop))).sort()).toEqual(signs);
  expect(Math.abs(area / expected - 1)).toBeLessThan(0.01);
});

describe('a field with no box of its own', () => {
  const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));

  test('has one found that fits it, however it is turned', () => {
    const block = fieldOf((...at) => brick(at, [0, 0, 0], [3, 2, 1]).min(ball(at, [0, 0, 7], 2)));
    const pose = { scale: 2, stretch: [1, 1, 1], rotate: [0, 0, 45], move: [500, 0, 0], pivot: 'origin' };
    const reach = 10 * Math.SQRT1_2;
    expect(extentOf(poseField(block, pose))).toEqual({
      min: near([500 - reach, -reach, -2], 1.7),
      max: near([500 + reach, reach, 18], 1.7),
    });
    const quartic = (x) => x.square().square().sub(x.square().mul(5));
    const far = Math.sqrt(2.5 + Math.sqrt(8.75));
    const tangle = extentOf(fieldOf((...at) => sum(...at.map(quartic)).add(10)));
    expect(tangle).toEqual({ min: near([-far, -far, -far], 2), max: near([far, far, far], 2) });
  });

  test('has one found by sampling where it has a pole or no value', () => {
    const withPole = fieldOf((x, y, z) =>
      ball([x, y, z], [3, 0, 0], 2).add(y.square().div(x.add(z).add(9).square()).mul(1e-6)),
    );
    expect(extentOf(withPole)).toEqual({ min: near([1, -2, -2], 1.5), max: near([5, 2, 2], 1.5) });
    const halved = fieldOf((...at) => ball(at, [0, 0, 0], 2).add(at[2].apply(LN).mul(0)));
    expect(extentOf(halved)).toEqual({ min: near([-2, -2, 0], 1.5), max: near([2, 2, 2], 1.5) });
    expect(() => boxAround(fieldOf((x, y) => y.div(x)))).toThrow('no end');
  });

  test('is refused in words if it is endless or empty', () => {
    expect(() => boxAround(fieldOf((...at) => ball(at, [0, 0], 1)))).toThrow(
      /no end .* along Z\. Extrude it/,
    );
    expect(() => boxAround(fieldOf((x, y, z) => sum(x.sin(), y.sin(), z.sin())))).toThrow(
      /along X, Y, Z\. .*Crop/,
    );
    expect(() => boxAround(fieldOf((...at) => ball(at, [0, 0, 0], -1)))).toThrow('The field is empty');
    expect(() => boxAround(fieldOf(() => 1))).toThrow('The field is empty');
    expect(() => boxAround(fieldOf(() => -1))).toThrow('no end');
  });
});

describe('slicing a field', () => {
  const SETTINGS = {
    layerHeight: 0.2,
    minLayerHeight: 0.05,
    elephantFoot: 0,
    resolution: 0.001,
    cell: 0.1,
    method: 'auto',
  };
  const slice = (field, more = {}) => sliceField(field, { ...SETTINGS, ...more }, localWork());
  const sphere = fieldOf((...at) => ball(at, [1, 2, 3], 5), cube(20));

  test('gives the sections of a sphere that stands on the bed, by every method', async () => {
    const placed = placeField(sphere, localWork());
    const layers = layersOf(await slice(placed));
    expect(layers.map(({ z }) => z)).toEqual(Array.from({ length: 50 }, (_, at) => (at + 1) / 5));
    for (const { z, region } of layers)
      expect(Math.abs(areaOf(region) - Math.PI * (25 - (z - 5.1) ** 2))).toBeLessThan(0.03);
    for (const method of ['grid', 'interval', 'affine'])
      expect(layersOf(await slice(placed, { method })).map(({ region }) => areaOf(region))).toEqual(
        layers.map(({ region }) => expect.closeTo(areaOf(region), 2)),
      );
  });

  test('follows a cusp limit', async () => {
    const layers = layersOf(await slice(sphere, { cusp: 0.08 }));
    for (const { z, thickness } of layers)
      expect((thickness * Math.abs(z - thickness / 2 - 3)) / 5).toBeLessThan(z < -1.7 ? 0.2 : 0.085);
    expect(Math.max(...layers.slice(1).map(({ thickness }) => thickness))).toBe(0.2);
  });

  test('cuts off what leaves the box, and leaves out what has no value', async () => {
    const layers = layersOf(await slice(fieldOf((x) => x.apply(LN).sub(9), cube(2))));
    expect(layers).toHaveLength(20);
    for (const { region } of layers) expect(areaOf(region)).toBeCloseTo(8, 1);
  });

  test('names what is wrong with an empty field or too small a cell', async () => {
    await expect(slice(fieldOf((x) => x.square(), cube(2)))).rejects.toThrow('The field is empty');
    await expect(slice(sphere, { cell: 0.0001 })).rejects.toThrow('needs larger cells: the limit is 32768');
  });
});
