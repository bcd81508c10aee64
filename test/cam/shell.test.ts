import { describe, expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { rotation } from '../../src/geometry/math/space.ts';
import { reverseFaces, transformMesh } from '../../src/geometry/mesh/mesh.ts';
import { box, sphere, torus } from '../../src/geometry/mesh/primitives.ts';
import { intersect, offset, subtract, unite } from '../../src/geometry/region/clip.ts';
import { areaOf, loopsOf, NOTHING, regionContains } from '../../src/geometry/region/region.ts';
import { volumeLaid } from '../support/beads.ts';
import { runNode, slice } from '../support/nodes.ts';
import { block, distanceToOutline, inGroups, together } from '../support/shapes.ts';
import { compareWithFastBuild, pyramid, screw } from '../support/thin-walls.ts';

async function shellOf(solid, thickness, width = undefined) {
  const layers = await slice(solid, { layerHeight: 0.25, resolution: 0.0001 });
  const made = await runNode('layers.shell', { layers, thickness, width });
  const areas = layersOf(made.shell).map(({ region }) => Number(areaOf(region).toFixed(4)));
  return {
    ...made,
    areas,
    slices: layersOf(layers).map(({ region }) => region),
    volume: made.report.figures.shellVolume,
  };
}

test('a cube gets a shell as thick at its sides as at its faces', async () => {
  const { areas, volume } = await shellOf(box([20, 20, 20]), 4);
  expect(volume).toBeCloseTo(20 ** 3 - 18 ** 3, 4);
  expect(areas).toEqual(areas.map((_, n) => (n < 4 || n > 75 ? 400 : 76)));
});

test('a shallow pyramid is closed under its slopes without being filled', async () => {
  const { areas, volume, report, core } = await shellOf(pyramid(40, 5), 3);
  expect([areas[2], areas[3], areas[10]]).toEqual([1225, 438.75, 228.75]);
  expect(
    layersOf(core)
      .slice(16)
      .map(({ region }) => areaOf(region)),
  ).toEqual([0, 0, 0, 0]);
  expect([volume, volume + report.figures.coreVolume]).toEqual([
    expect.closeTo(1890.6875, 3),
    expect.closeTo(2665, 3),
  ]);
});

test('the inner corner of a step is closed, either way up', async () => {
  const step = together(box([20, 20, 5]), block([-5, -5, 5], [10, 10, 5]));
  const { areas, volume, sides, faces } = await shellOf(step, 2);
  expect([areas.slice(17, 21), volume]).toEqual([[39, 319, 319, 19], expect.closeTo(651, 4)]);
  expect(areaOf(unite(layersOf(sides)[18].region, layersOf(faces)[18].region))).toBeCloseTo(300, 6);
  expect((await shellOf(transformMesh(step, rotation([180, 0, 0])), 2)).areas).toEqual(areas.toReversed());
});

describe.each([
  ['a torus', torus(9, 4, 24)],
  ['a screw', screw({ radius: 7, height: 9 })],
  ['a cube with a cavity', together(block([-6, -6, -3.5], [12, 12, 12]), reverseFaces(sphere(2.5, 12)))],
])('on %s', (_, solid) => {
  const [T, w] = [3, 0.75];

  test('shell and core share each layer exactly, and the core is the stack eroded by a cylinder', async () => {
    const { slices, shell, core } = await shellOf(solid, T);
    const insets = slices.map((region) => offset(region, -w, 'round'));
    slices.forEach((region, n) => {
      const [dense, loose] = [layersOf(shell)[n].region, layersOf(core)[n].region];
      const eroded = Array.from({ length: 2 * T + 1 }, (_, i) => insets[n - T + i] ?? NOTHING).reduce(
        intersect,
      );
      const differences = [
        subtract(region, unite(dense, loose)),
        intersect(dense, loose),
        subtract(loose, eroded),
        subtract(eroded, loose),
      ];
      for (const difference of differences) expect(areaOf(difference)).toBeLessThan(1e-6 * areaOf(region));
    });
  });

  test('no point of the core is nearer to the outside than the shell is thick', async () => {
    const { slices, core } = await shellOf(solid, T);
    const toOutside = (point, region) =>
      regionContains(region, ...point)
        ? Math.min(...loopsOf(region).map((loop) => distanceToOutline(inGroups(loop, 2), point)))
        : 0;
    const distances = layersOf(core).flatMap(({ region }, n) =>
      inGroups(region.points, 2)
        .filter((_, i) => i % 9 === 0)
        .flatMap((point) =>
          [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((i) =>
            Math.hypot(0.25 * Math.max(0, Math.abs(i) - 1), toOutside(point, slices[n + i] ?? NOTHING)),
          ),
        ),
    );
    expect(distances.length).toBeGreaterThan(100);
    // Less what the arcs of an offset may stray.
    expect(Math.min(...distances)).toBeGreaterThan(w - 0.006);
  });
});

test('a thin plate and a narrow rib are all shell; sides thinner than a bead get a warning', async () => {
  for (const size of [
    [20, 20, 1.5],
    [20, 1.4, 20],
    [20, 20, 0.25],
  ])
    expect((await shellOf(box(size), 3)).report.figures.coreVolume).toBe(0);
  expect((await shellOf(box([5, 5, 5]), 3, 0.3)).warnings).toEqual([
    expect.stringMatching(/thinner than one bead/),
  ]);
});

test('Skins fills the shell that the walls leave, so the beads have the volume of the shell', async () => {
  const layers = await slice(box([20, 20, 20]));
  const { shell } = await runNode('layers.shell', { layers, thickness: 6 });
  const walls = await runNode('print.walls', { layers });
  const skins = await runNode('print.skins', { layers, interior: walls.interior, shell });
  expect((volumeLaid(walls.toolpath) + volumeLaid(skins.toolpath)) / (20 ** 3 - 17.6 ** 3)).toBeCloseTo(
    1,
    1.3,
  );
  expect(areaOf(layersOf(skins.core)[50].region)).toBeCloseTo(17.6 ** 2, 4);
});

test('against the older fast build, little is saved on a low pyramid and much on a screw', async () => {
  const low = await compareWithFastBuild(pyramid(60, 5), 3);
  const tall = await compareWithFastBuild(screw({ radius: 18, height: 30, depth: 2, pitch: 2 }), 5);
  expect([low.hiddenShare, tall.hiddenShare]).toEqual([0, 0]);
  expect(low.material).toBeGreaterThan(1.1);
  expect(tall.material).toBeGreaterThan(1.4 * low.material);
});
