import { describe, expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { boxOf } from '../../src/geometry/math/space.ts';
import { cylinder } from '../../src/geometry/mesh/primitives.ts';
import { areaOf, isEmpty, regionContains } from '../../src/geometry/region/region.ts';
import { pathsOf, sum } from '../support/beads.ts';
import { runNode, slice } from '../support/nodes.ts';
import { block, distanceToOutline, rectangle, together } from '../support/shapes.ts';

async function supportsFor(mesh, settings = {}, slicing = {}) {
  const { toolpath, layers } = await runNode('print.supports', {
    layers: await slice(mesh, slicing),
    ...settings,
  });
  const paths = pathsOf(toolpath);
  const heightsOf = (role) => [
    ...new Set(paths.filter((path) => !role || path.role === role).map(({ points }) => points[0][2])),
  ];
  return { toolpath, paths, heightsOf, layers: layersOf(layers) };
}

const POST = block([20, 20, 0], [6, 6, 4]);
/** A roof from 4 mm up, 30 mm square, on a post. */
const TABLE = together(POST, block([8, 8, 4], [30, 30, 1]));
/** The same over a floor 1 mm thick. */
const SPOOL = together(TABLE, block([4, 4, 0], [38, 38, 1]));
const funnel = (degrees) => cylinder(4, 4 + 3 * Math.tan((degrees * Math.PI) / 180), 3, 96);

test('switched off, it gives no paths, and empty layers at the same heights', async () => {
  const { paths, layers } = await supportsFor(TABLE, { enabled: false });
  expect([paths, layers.length, layers.every(({ region }) => isEmpty(region))]).toEqual([[], 25, true]);
});

test.each([0.08, 0.2, 0.3])(
  'in layers of %d mm, slopes are supported by their angle',
  async (layerHeight) => {
    const isSupported = async (degrees, settings) =>
      (await supportsFor(funnel(degrees), settings, { layerHeight })).paths.length > 0;
    expect([await isSupported(0), await isSupported(45), await isSupported(62)]).toEqual([
      false,
      false,
      true,
    ]);
    expect(await isSupported(62, { overhang: 70 })).toBe(false);
  },
);

describe('under a flat roof', () => {
  test('the support covers the roof and its margin, less the post and its gap', async () => {
    const { layers } = await supportsFor(TABLE);
    const rounded = (side, radius) => side * side + 4 * side * radius + Math.PI * radius * radius;
    // The margin is 1 mm, to within a pixel of 0.1 mm.
    const [least, most] = [0.9, 1.1].map((margin) => rounded(30, margin) - rounded(6, 0.6));
    for (const layer of [0, 9, 18])
      expect(areaOf(layers[layer].region)).toSatisfy((area) => area > least && area < most);
  });

  test.each([0.3, 1])('beads come as near as %d mm to the post, and no nearer', async (xyGap) => {
    const { paths } = await supportsFor(TABLE, { xyGap });
    const distances = paths.flatMap(({ points }) =>
      points.map((point) => distanceToOutline(rectangle(20, 20, 6, 6), point)),
    );
    expect(Math.min(...distances) - 0.45 / 2).toBeCloseTo(xyGap, 2);
  });

  test.each([
    [0, 4],
    [0.05, 3.8],
    [0.2, 3.8],
    [0.45, 3.6],
  ])('with a top gap of %d it runs from the bed to %d mm, and ends in the interface', async (topGap, top) => {
    const { heightsOf } = await supportsFor(TABLE, { topGap, interfaceLayers: 3 });
    const all = Array.from({ length: Math.round(top / 0.2) }, (_, i) => (i + 1) / 5);
    expect([heightsOf(), heightsOf('support-interface')]).toEqual([all, all.slice(-3)]);
  });

  test('on a floor it leaves a gap, and has an interface at both ends', async () => {
    const { heightsOf } = await supportsFor(SPOOL, { bottomGap: 0.4 });
    expect([heightsOf()[0], heightsOf('support-interface')]).toEqual([1.6, [1.6, 1.8, 3.6, 3.8]]);
  });

  test('the first layer, the columns and the interface have their densities, and cross each other', async () => {
    const { paths, layers } = await supportsFor(TABLE, {
      firstLayerDensity: 90,
      density: 20,
      interfaceDensity: 60,
    });
    for (const [layer, density, axis] of [
      [0, 0.9, 1],
      [8, 0.2, 0],
      [9, 0.2, 0],
      [18, 0.6, 1],
    ]) {
      const lines = paths.filter(
        (path) => path.layer === layer && String(path.points[0]) !== String(path.points.at(-1)),
      );
      const straight = lines.flatMap(({ points }) =>
        points
          .slice(1)
          .map((to, i) =>
            Math.abs(to[1 - axis] - points[i][1 - axis]) < 1e-9 ? Math.abs(to[axis] - points[i][axis]) : 0,
          ),
      );
      // The loop around the support takes about a tenth of its area.
      const covered = (sum(straight) * 0.40708) / areaOf(layers[layer].region);
      expect(covered / density).toSatisfy((share) => share > 0.82 && share < 1.02);
    }
  });
});

test('the tip of a hanging spike gets a pillar that is printed on every layer', async () => {
  const { heightsOf, layers } = await supportsFor(together(POST, block([31.3, 31.3, 3], [0.3, 0.3, 1])));
  expect(heightsOf()).toHaveLength(14);
  expect(layers.slice(0, 14).every(({ region }) => regionContains(region, 31.45, 31.45))).toBe(true);
});

test('a margin does not pass through a thin wall', async () => {
  const { toolpath } = await supportsFor(
    together(block([0, 0, 0], [0.4, 30, 4]), block([0, 10, 3], [8, 10, 1])),
    { margin: 3 },
  );
  expect(boxOf(toolpath.positions).min[0]).toBeGreaterThan(1);
});

test('with a machine, no bead leaves its bed', async () => {
  const { machine } = await runNode('machine.printer');
  const shelf = together(POST, block([0, 0, 4], [26, 26, 1]));
  const edgeOf = async (settings) =>
    boxOf((await supportsFor(shelf, settings)).toolpath.positions).min.slice(0, 2);
  expect(Math.max(...(await edgeOf({})))).toBeLessThan(0);
  expect(await edgeOf({ machine })).toEqual([0.225, 0.225]);
});

test('a part too large for its pixels is a clear error', async () => {
  await expect(supportsFor(block([0, 0, 0], [4000, 5, 1]))).rejects.toThrow(
    /limit is 32767 a side. Use larger pixels/,
  );
});
