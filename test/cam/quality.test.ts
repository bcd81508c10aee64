import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GyroidWaves } from '../../src/cam/print/gyroid.ts';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { rotation } from '../../src/geometry/math/space.ts';
import { directionOf } from '../../src/geometry/math/trig.ts';
import { reverseFaces, transformMesh } from '../../src/geometry/mesh/mesh.ts';
import { box, cylinder, sphere } from '../../src/geometry/mesh/primitives.ts';
import { areaOf, regionContains } from '../../src/geometry/region/region.ts';
import { pathsOf, sum, volumeLaid } from '../support/beads.ts';
import { runNode, slice, toolpathOf } from '../support/nodes.ts';
import { block, distanceToOutline, prism, rectangle, star, together } from '../support/shapes.ts';

const SPACING = 0.40708;
const turned = (mesh, degrees) => transformMesh(mesh, rotation([0, 0, degrees]));
const stepsOf = ({ points }) => points.slice(1).map((to, i) => [points[i], to]);
const lengthOf = ([from, to]) => Math.hypot(to[0] - from[0], to[1] - from[1]);
const degreesOf = ([from, to]) =>
  (Math.round((Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI) + 360) % 180;

test('directionOf agrees with Math.atan2 (seed 20)', () => {
  const coordinate = fc.integer({ min: -1000, max: 1000 }).map((value) => value ** 3 / 7);
  const property = fc.property(
    coordinate,
    coordinate,
    (x, y) => Math.abs(directionOf(x, y) - (Math.atan2(y, x) * 180) / Math.PI) < 1e-11,
  );
  fc.assert(property, { seed: 20, numRuns: 2000 });
});

describe.each([0.4, 0.3])('a wall %d mm thick, with beads of 0.4', (thickness) => {
  test.each([0, 30, 45])('turned by %d°, is one pass on all 25 layers', async (degrees) => {
    const layers = await slice(turned(box([5, thickness, 5]), degrees));
    const paths = pathsOf((await runNode('print.walls', { layers, lineWidth: 0.4 })).toolpath);
    expect(paths.map(({ layer }) => layer)).toEqual(Array.from({ length: 25 }, (_, layer) => layer));
    for (const { length, widths } of paths) {
      // A bead's round ends reach on by half its width.
      expect(length).toBeCloseTo(5 - thickness, 0.3);
      for (const width of widths) expect(width).toBeCloseTo(thickness, 1.5);
    }
  });
});

test('a feature too thin to print is reported', async () => {
  const layers = await slice(together(box([10, 10, 1]), block([5, 0, 0], [8, 0.05, 1])));
  expect((await runNode('print.walls', { layers })).warnings).toEqual([
    expect.stringMatching(/thinner than 0.09 mm.* 5 layers/),
  ]);
});

describe('overhangs and bridges', () => {
  const table = (degrees) =>
    turned(
      together(block([0, 0, 0], [4, 10, 1]), block([24, 0, 0], [4, 10, 1]), block([0, 0, 1], [28, 10, 1])),
      degrees,
    );

  test('a wall slows down exactly where it leaves the layer below, unless that is switched off', async () => {
    const slowLength = async (settings) => {
      const { toolpath } = await runNode('print.walls', { layers: await slice(table(0)), ...settings });
      const steps = pathsOf(toolpath).flatMap((path, index) =>
        stepsOf(path).filter((_, i) => toolpath.speeds[toolpath.pathStarts[index] + i + 1] === 20),
      );
      return [sum(steps.map(lengthOf)), [...new Set(steps.map(([from]) => from[2]))]];
    };
    expect(await slowLength({})).toEqual([expect.closeTo(4 * 20, 6), [1.2]]);
    expect(await slowLength({ slowOverhangs: false })).toEqual([0, []]);
  });

  async function bridgesOf(solid, settings = {}) {
    const layers = await slice(solid);
    const { interior } = await runNode('print.walls', { layers });
    const paths = pathsOf(
      (await runNode('print.skins', { layers, interior, overlap: 0, ...settings })).toolpath,
    ).filter(({ role }) => role === 'bridge');
    const lines = paths.flatMap(stepsOf).filter((step) => lengthOf(step) > 3);
    return {
      lines,
      directions: [...new Set(lines.map(degreesOf))],
      layers: [...new Set(paths.map(({ layer }) => layer))],
    };
  }

  test.each([0, 37, 90, 124])(
    'a table turned by %d° is bridged from leg to leg, though across would be shorter',
    async (degrees) => {
      const { directions, layers, lines } = await bridgesOf(table(degrees));
      expect([directions, layers]).toEqual([[degrees], [5]]);
      // The gap of 20 mm and an anchor on each leg, less the half bead that lines stop short.
      for (const line of lines) expect(lengthOf(line)).toBeCloseTo(22 - SPACING, 2);
    },
  );

  test('a closed roof is bridged the short way; the direction can be given, and bridging left out', async () => {
    const room = together(box([30, 12, 3]), reverseFaces(block([-12, -3, 1], [24, 6, 1])));
    expect((await bridgesOf(room)).directions).toEqual([90]);
    expect((await bridgesOf(room, { bridgeAngle: 20 })).directions).toEqual([20]);
    expect((await bridgesOf(room, { bridges: false })).layers).toEqual([]);
  });
});

describe.each(['grid', 'triangle', 'concentric', 'gyroid'])('%s infill', (pattern) => {
  const fill = async (solid, density) =>
    (await runNode('print.infill', { layers: await slice(solid), pattern, density, overlap: 0 })).toolpath;

  test.each([20, 100])('at %d percent lays that share of a large region', async (density) => {
    // Tall enough for the gyroid to go through all its phases.
    const share =
      volumeLaid(await fill(box([110, 110, density === 100 ? 0.4 : 2.6]), density)) /
      (110 ** 2 * (density === 100 ? 0.4 : 2.6));
    expect(Math.abs(share / (density / 100) - 1)).toBeLessThan(0.04);
  });

  test('stays half a bead inside any outline (seed 21)', async () => {
    const outlines = fc.array(fc.integer({ min: 5, max: 20 }), { minLength: 4, maxLength: 10 }).map(star);
    const property = fc.asyncProperty(outlines, async (outline) => {
      const { region } = layersOf(await slice(prism(outline, 0.2)))[0];
      const middles = pathsOf(await fill(prism(outline, 1.4), 25))
        .flatMap(stepsOf)
        .map(([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
      expect(middles.every((point) => regionContains(region, ...point))).toBe(true);
      expect(Math.min(...middles.map((point) => distanceToOutline(outline, point)))).toBeGreaterThan(0.15);
    });
    await fc.assert(property, { seed: 21, numRuns: 10 });
  });
});

test('grid and triangle infill have all their directions on each layer', async () => {
  const directions = async (pattern) => {
    const { toolpath } = await runNode('print.infill', {
      layers: await slice(cylinder(30, 30, 0.2, 128)),
      pattern,
      angle: 10,
    });
    return [
      ...new Set(
        pathsOf(toolpath)
          .flatMap(stepsOf)
          .filter((step) => lengthOf(step) > 5)
          .map(degreesOf),
      ),
    ].sort((a, b) => a - b);
  };
  expect([await directions('grid'), await directions('triangle')]).toEqual([
    [10, 100],
    [10, 70, 130],
  ]);
});

test("the gyroid's waves lie on the gyroid, at any height (seed 22)", () => {
  const property = fc.property(
    fc.double({ min: 0, max: 30, noNaN: true }),
    fc.integer({ min: -9, max: 9 }),
    (z, line) => {
      const waves = new GyroidWaves(2, z);
      const [points, k] = [[], (2 * Math.PI) / (32 * waves.step)];
      waves.addCorners(points, line, -7, 7);
      for (let at = 0; at < points.length; at += 2) {
        const [x, y] = [k * points[at], k * points[at + 1]];
        expect(
          Math.sin(x) * Math.cos(y) + Math.sin(y) * Math.cos(k * z) + Math.sin(k * z) * Math.cos(x),
        ).toBeCloseTo(0, 5);
        expect(waves.across(points[at], points[at + 1])).toBeCloseTo(line, 4);
        // No jump from one wave to another.
        if (at > 0) expect(Math.hypot(x - k * points[at - 2], y - k * points[at - 1])).toBeLessThan(0.6);
      }
    },
  );
  fc.assert(property, { seed: 22, numRuns: 200 });
});

test('a brim lies side by side around the outside only, and the skirt goes around it', async () => {
  const layers = await slice(together(box([20, 20, 1]), reverseFaces(box([10, 10, 1]))));
  const { toolpath, footprint } = await runNode('print.brim', { layers: [layers], width: 2, gap: 0.1 });
  const distances = (paths) =>
    pathsOf(paths).map(({ points }) => distanceToOutline(rectangle(-10, -10, 20, 20), points[0]));
  expect(distances(toolpath)).toEqual(
    [4, 3, 2, 1, 0].map((loop) => expect.closeTo(0.1 + (loop + 0.5) * SPACING, 2)),
  );
  const skirt = await runNode('print.skirt', { layers: [footprint], distance: 1 });
  expect(distances(skirt.toolpath)).toEqual([expect.closeTo(0.1 + 5 * SPACING + 1.225, 1.7)]);
  expect(pathsOf((await runNode('print.brim', { layers: [layers], width: 0 })).toolpath)).toEqual([]);
});

test("elephant's foot draws in the first layer alone, and spares what is narrow", async () => {
  const layers = layersOf(
    await slice(together(box([10, 10, 0.4]), block([20, 0, 0], [10, 0.5, 0.4])), {
      elephantFoot: 0.2,
    }),
  );
  expect(layers.map(({ region }) => areaOf(region))).toEqual([
    expect.closeTo(9.6 ** 2 + 5, 4),
    expect.closeTo(105, 4),
  ]);
});

describe('variable layer height', () => {
  const settings = { layerHeight: 0.3, cusp: 0.06, minLayerHeight: 0.05 };

  test('on a sphere no step exceeds the cusp limit, and no layer is needlessly thin', async () => {
    const layers = layersOf(await slice(sphere(10, 256), settings));
    for (const { z, thickness } of layers.slice(1, -1)) {
      const flatness = Math.max(Math.abs(z - 10), Math.abs(z - thickness - 10)) / 10;
      // The sphere's facets are tilted from the true normal by up to 0.7°.
      expect(thickness * (flatness - 0.013)).toBeLessThanOrEqual(0.06);
      expect(thickness).toBeGreaterThan(Math.min(0.3, 0.06 / (flatness + 0.014)) - 0.008);
    }
    expect(layers.at(-1).z).toBeCloseTo(20, 1);
  });

  test('upright and level faces cost no layers, and the top is met exactly', async () => {
    expect(layersOf(await slice(box([5, 5, 1]), settings)).map(({ z }) => z)).toEqual([0.3, 0.6, 0.9, 1]);
  });

  test('skins stay as thick where the layers are thin', async () => {
    const layers = await slice(
      together(box([30, 30, 3]), transformMesh(cylinder(15, 12, 1, 4), [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 3])),
      settings,
    );
    const { core } = await runNode('print.skins', {
      layers,
      interior: layers,
      topLayers: 3,
      bottomLayers: 0,
    });
    const highestCore = layersOf(core).findLast(({ region }) => areaOf(region) > 0);
    expect(layersOf(layers).at(-1).z - highestCore.z).toBeGreaterThanOrEqual(0.9 - 1e-6);
  });
});

describe('a spiral vase', () => {
  const spiralOf = async (solid) => runNode('print.spiral', { layers: await slice(solid), baseLayers: 2 });

  test('climbs from the base to a level rim without a break, and lays one wall', async () => {
    const { toolpath, base } = await spiralOf(cylinder(10, 12, 5, 96));
    const paths = pathsOf(toolpath);
    const heights = paths.flatMap(({ points }) => points.map(([, , z]) => z));
    expect([layersOf(base).length, heights[0], heights.at(-1)]).toEqual([2, expect.closeTo(0.4, 9), 5]);
    expect(heights.every((z, i) => i === 0 || z >= heights[i - 1] - 1e-9)).toBe(true);
    paths
      .slice(1)
      .forEach(({ points }, i) =>
        expect(points[0]).toEqual(paths[i].points.at(-1).map((value) => expect.closeTo(value, 9))),
      );
    // The two tapered turns together are one more, so the volume is that of the 23 layers as flat loops.
    const turns = paths.flatMap((path, index) =>
      stepsOf(path).map((step, i) => lengthOf(step) * toolpath.heights[toolpath.pathStarts[index] + i + 1]),
    );
    expect(sum(turns) / (2 * Math.PI * (11.08 - SPACING / 2) * 4.6)).toBeCloseTo(1, 1.8);
  });

  test('warns of a second outline, and refuses a part that is all base', async () => {
    expect((await spiralOf(together(box([9, 9, 1]), block([20, 0, 0], [3, 3, 1])))).warnings).toEqual([
      expect.stringMatching(/several outlines/),
    ]);
    await expect(spiralOf(box([9, 9, 0.4]))).rejects.toThrow(/no room for a wall/);
  });
});

test('with all of it on, a solid print of an overhanging part still has its volume', async () => {
  const mushroom = together(box([6, 6, 2]), block([-10, -10, 2], [20, 20, 3]));
  expect(volumeLaid(await toolpathOf(mushroom, { density: 100 })) / 1272).toBeCloseTo(1, 1.3);
});
