import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { PlainInterpreter } from '../../src/geometry/field/plain.ts';
import { boxOf } from '../../src/geometry/math/space.ts';
import { measureMesh } from '../../src/geometry/mesh/measure.ts';
import { areaOf } from '../../src/geometry/region/region.ts';
import { ball, cube, eulerCharacteristic, fieldOf, manifoldFaults } from '../support/fields.ts';
import { runNode, slice } from '../support/nodes.ts';
import { scanOf } from '../support/scans.ts';

const SPHERE = fieldOf((...at) => ball(at, [0, 0, 0], 1), cube(1.1));
const meshOf = async (solid) => (await runNode('shape.mesh', { solid })).mesh;
const volumeOf = async (solid) => measureMesh(await meshOf(solid)).volume;
const near = (numbers, digits) => numbers.map((number) => expect.closeTo(number, digits));

/** A ball of radius 8 mm about (10, 10, 10), on unequal spacings. */
const ballScan = (settings) =>
  scanOf([41, 51, 21], (i, j, k) => 8.5 - Math.hypot(0.5 * i - 10, 0.4 * j - 10, k - 10), {
    spacing: [0.5, 0.4, 1],
    ...settings,
  });
const { solid: BALL } = await ballScan();

test.each([
  ['a field', () => runNode('asdf.make', { field: SPHERE, voxel: 1 / 32, merge: false })],
  [
    'a scan',
    () =>
      scanOf([71, 71, 71], (i, j, k) => 1 / (1 + Math.exp(Math.hypot(i - 35, j - 35, k - 35) - 32)), {
        spacing: [1 / 32, 1 / 32, 1 / 32],
        merge: false,
      }),
  ],
])(
  'a unit sphere from %s at a voxel of 1/32 is closed, and has its volume within 0.1 percent',
  async (_, make) => {
    const mesh = await meshOf((await make()).solid);
    const { closed, volume } = measureMesh(mesh);
    expect([closed, eulerCharacteristic(mesh)]).toEqual([true, 2]);
    expect(Math.abs(volume / 4.18879 - 1)).toBeLessThan(0.001);
  },
);

test('leaves of very different sizes leave no cracks', async () => {
  const { solid: asdf, report: cells } = await runNode('asdf.make', {
    field: SPHERE,
    voxel: 1 / 20,
    tolerance: 0.01,
  });
  const mesh = await meshOf(asdf);
  expect(cells.figures.leaves).toBeLessThan(2000);
  expect([manifoldFaults(mesh), eulerCharacteristic(mesh)]).toEqual([[], 2]);
});

test('noise, with ties and gaps in it, gives closed manifolds, also when merged, mirrored and far away', async () => {
  const noise = fc.array(fc.constantFrom(0, 0.2, 0.5, 0.7, 1, 1, NaN), { minLength: 97, maxLength: 97 });
  await fc.assert(
    fc.asyncProperty(
      noise,
      fc.constantFrom(0.01, 0.6),
      fc.constantFrom(1, -1),
      async (values, tolerance, sign) => {
        const { solid: asdf } = await scanOf(
          [35, 4, 5],
          (i, j, k) => (i === 0 ? 1 : values[(i + 35 * j + 11 * k * k) % 97]),
          { tolerance },
        );
        const { shape } = await runNode('shape.transform', {
          shape: asdf,
          stretch: [sign, 1, 1],
          move: [300, 200, 100],
        });
        const mesh = await meshOf(shape);
        expect(manifoldFaults(mesh)).toEqual([]);
        expect(measureMesh(mesh).volume).toBeGreaterThan(0);
      },
    ),
    { seed: 5, numRuns: 12 },
  );
});

test('a scan that is solid throughout is capped to its box, in mesh, slices and heights', async () => {
  const { solid: asdf } = await scanOf([32, 5, 4], () => 1, { spacing: [1, 2, 3] });
  expect(await volumeOf(asdf)).toBeCloseTo(31 * 8 * 9, 3);
  const layers = layersOf(await slice(asdf, { layerHeight: 3 }));
  expect(layers.map(({ region }) => areaOf(region))).toEqual(near([248, 248, 248], 1));
  expect([...(await runNode('image.heights', { solid: asdf, pixel: 1 })).image.heights]).toEqual(
    near(Array(248).fill(9), 4),
  );
});

test('the eight tiles of a pyramid level add up to the whole, and a stride keeps the size', async () => {
  let total = 0;
  for (let tile = 0; tile < 8; tile++) {
    const from = [0, 1, 2].map((axis) => 50 * ((tile >> axis) & 1));
    total += await volumeOf((await ballScan({ from, to: from.map((start) => start + 50), stride: 2 })).solid);
  }
  const coarse = await ballScan({ stride: 2 });
  expect(coarse.report.figures).toMatchObject({ voxels: [20, 25, 10], voxel: [1, 0.8, 2] });
  expect(total / (await volumeOf(coarse.solid))).toBeCloseTo(1, 2);
  expect(Math.abs(total / ((4 / 3) * Math.PI * 512) - 1)).toBeLessThan(0.02);
});

test('merging does not depend on the scale of the densities, and a threshold is found between them', async () => {
  const edge = (i, j, k) => 1 / (1 + Math.exp(2 * (Math.hypot(i - 12, j - 12, k - 12) - 9)));
  const small = await scanOf([25, 25, 25], edge, { tolerance: 0.1 });
  const large = await scanOf([25, 25, 25], (...at) => 4096 * edge(...at), {
    tolerance: 0.1,
    threshold: 2048,
  });
  expect(large.solid.codes).toEqual(small.solid.codes);
  expect((await scanOf([25, 25, 25], edge, { threshold: undefined })).report.figures.threshold).toBeCloseTo(
    0.47,
    1,
  );
  await expect(scanOf([3, 3, 3], (i) => i, { threshold: 7 })).rejects.toThrow('densities run from 0 to 2');
});

test('turned and placed, a scanned ball stands on the bed and slices into its circles', async () => {
  const { shape } = await runNode('shape.transform', { shape: BALL, rotate: [20, 30, 40], scale: 2 });
  const { solid } = await runNode('machine.place', {
    solid: (await runNode('shape.orient', { shape, up: 'y' })).shape,
  });
  expect(boxOf((await meshOf(solid)).positions).min[2]).toBeCloseTo(0, 0.7);
  const layers = layersOf(await slice(solid, { layerHeight: 4 }));
  const radii = layers.map(({ region }) => Math.sqrt(areaOf(region) / Math.PI));
  expect(radii).toEqual(
    near(
      [-14, -10, -6, -2, 2, 6, 10, 14].map((z) => Math.sqrt(256 - z * z)),
      0.7,
    ),
  );
});

test('as a field it gives distances, however far from its leaves', async () => {
  const field = new PlainInterpreter((await runNode('field.convert', { shape: BALL, cells: 24 })).field);
  expect([field.valueAt(10, 10, 13), field.valueAt(17, 17, 17)]).toEqual(
    near([-5, 7 * Math.sqrt(3) - 8], 0.7),
  );
});

test.each(['field', 'asdf'])('heights and shading of a turned %s are those of its ball', async (kind) => {
  const solid = kind === 'asdf' ? BALL : fieldOf((...at) => ball(at, [10, 10, 10], 8), cube(20));
  // A quarter turn takes the centre to (−10, 10, 10), and the view from the front to (−10, 10, −10).
  const view = { solid, pixel: 0.2, alpha: 90, beta: 90 };
  const { heights, width, origin } = (await runNode('image.heights', view)).image;
  const shaded = (await runNode('image.heights', { ...view, mode: 'shaded' })).image;
  expect(origin).toEqual(near([-18, 2], 1));
  heights.forEach((height, at) => {
    const [x, y] = [
      origin[0] + 10 + 0.2 * ((at % width) + 0.5),
      origin[1] - 10 + 0.2 * (Math.floor(at / width) + 0.5),
    ];
    if (Math.hypot(x, y) > 8.05) expect(height).toBe(-Infinity);
    if (Math.hypot(x, y) > 7 || at % 7) return;
    const z = Math.sqrt(64 - x * x - y * y);
    expect(Math.abs(height - (z - 10))).toBeLessThan(0.15);
    expect(Math.abs(shaded.values[at] - 40 - 215 * Math.max(0, (-2 * x + 3 * y + 6 * z) / 56))).toBeLessThan(
      16,
    );
  });
});
