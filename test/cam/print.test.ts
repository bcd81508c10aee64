import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printerPreset } from '../../src/cam/machine/printers.ts';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { box, cylinder, sphere, torus } from '../../src/geometry/mesh/primitives.ts';
import { measureMesh } from '../../src/geometry/mesh/measure.ts';
import { areaOf } from '../../src/geometry/region/region.ts';
import { pathsOf, sum, volumeLaid } from '../support/beads.ts';
import { runNode, slice, toolpathOf } from '../support/nodes.ts';
import { block, distanceToOutline, prism, rectangle, star, together } from '../support/shapes.ts';

/** For a bead 0.45 wide and 0.2 high. */
const SPACING = 0.40708;

describe('Walls', () => {
  test('each bead takes a band of its spacing from the outline in, and the innermost comes first', async () => {
    const { toolpath, interior } = await runNode('print.walls', {
      layers: await slice(box([10, 10, 0.2])),
      count: 3,
    });
    const sideAt = (inset) => 10 - 2 * (0.5 + inset) * SPACING;
    expect(pathsOf(toolpath).map(({ role, length }) => [role, length / 4])).toEqual([
      ['inner-wall', expect.closeTo(sideAt(2), 4)],
      ['inner-wall', expect.closeTo(sideAt(1), 4)],
      ['outer-wall', expect.closeTo(sideAt(0), 4)],
    ]);
    expect(areaOf(layersOf(interior)[0].region)).toBeCloseTo(sideAt(2.5) ** 2, 3);
  });

  test.each([0.5, 0.7, 0.76, 0.9, 1.2, 1.5, 1.58, 1.7, 2.1])(
    'a rib %d mm thick gets its volume, whatever fits',
    async (thickness) => {
      const { toolpath } = await runNode('print.walls', { layers: await slice(box([60, thickness, 0.2])) });
      expect(Math.abs(volumeLaid(toolpath) / (60 * thickness * 0.2) - 1)).toBeLessThan(0.1);
    },
  );

  test.each([0.6, 1.3, 1.5, 2.3])(
    'a rod %d mm thick gets its volume, though no line fits in its middle',
    async (diameter) => {
      const { toolpath } = await runNode('print.walls', {
        layers: await slice(cylinder(diameter / 2, diameter / 2, 0.2, 48), { resolution: 0.001 }),
      });
      expect(Math.abs(volumeLaid(toolpath) / ((Math.PI * diameter ** 2 * 0.2) / 4) - 1)).toBeLessThan(0.1);
    },
  );

  test('a sharp cone is printed to its tip', async () => {
    const { toolpath } = await runNode('print.walls', { layers: await slice(cylinder(2, 0, 6, 48)) });
    expect(pathsOf(toolpath).at(-1).points[0][2]).toBe(6);
  });

  test('with gap filling off, a thin rib is left out', async () => {
    const { toolpath } = await runNode('print.walls', {
      layers: await slice(box([60, 0.5, 0.2])),
      fillGaps: false,
    });
    expect(pathsOf(toolpath)).toEqual([]);
  });

  test('a bead narrower than it is high is refused', async () => {
    await expect(
      runNode('print.walls', { layers: await slice(box([5, 5, 1])), lineWidth: 0.1 }),
    ).rejects.toThrow(/at least the layer height/);
  });
});

describe('Skins', () => {
  async function skinsOf(solid, settings) {
    const layers = await slice(solid);
    const { core, toolpath } = await runNode('print.skins', {
      layers,
      interior: layers,
      anchor: 0,
      ...settings,
    });
    return {
      cores: layersOf(core).map(({ region }) => Number(areaOf(region).toFixed(3))),
      paths: pathsOf(toolpath),
    };
  }

  test('come from neighbouring layers, so a step in the middle gets them too', async () => {
    const stepped = together(block([0, 0, 0], [20, 20, 1.2]), block([5, 5, 1.2], [10, 10, 1]));
    const { cores, paths } = await skinsOf(stepped, { topLayers: 2, bottomLayers: 1 });
    expect(cores).toEqual([0, 400, 400, 400, 100, 100, 100, 100, 100, 0, 0]);
    expect([...new Set(paths.filter(({ role }) => role === 'top-skin').map(({ layer }) => layer))]).toEqual([
      5, 10,
    ]);
  });

  test('reach on under the step by the anchor', async () => {
    const stepped = together(block([0, 0, 0], [20, 20, 0.4]), block([5, 5, 0.4], [10, 10, 0.4]));
    expect((await skinsOf(stepped, { topLayers: 1, bottomLayers: 0, anchor: 1 })).cores).toEqual([
      400, 64, 100, 0,
    ]);
  });

  test('refuse layers from different slicings', async () => {
    const [layers, interior] = await Promise.all(
      [0.2, 0.25].map((layerHeight) => slice(box([5, 5, 1]), { layerHeight })),
    );
    await expect(runNode('print.skins', { layers, interior })).rejects.toThrow(/different heights/);
  });
});

describe('Infill', () => {
  test.each([0, 15, 50, 100])('at %d percent, its lines are that share of the region', async (density) => {
    const { toolpath } = await runNode('print.infill', {
      layers: await slice(box([150, 150, 0.4])),
      density,
      overlap: 0,
    });
    // The links along the wall come on top: half of the perimeter, less what the lines stop short.
    const links = density === 0 ? 0 : (300 * SPACING * (1 - density / 100)) / 150 ** 2;
    expect(volumeLaid(toolpath) / (150 ** 2 * 0.4)).toBeCloseTo(density / 100 + links, 2.7);
  });

  test('reaches into the walls by its overlap', async () => {
    const { toolpath } = await runNode('print.infill', {
      layers: await slice(box([20, 20, 0.2])),
      overlap: 25,
    });
    expect(Math.max(...toolpath.positions)).toBeCloseTo(10 - SPACING / 4, 4);
  });

  test('is one zigzag on a convex layer, and turns by a right angle on the next', async () => {
    const paths = pathsOf(
      (await runNode('print.infill', { layers: await slice(box([20, 20, 0.4])), angle: 0 })).toolpath,
    );
    const runsAlongX = ({ points }) => points.some(([x], i) => i > 0 && Math.abs(x - points[i - 1][0]) > 19);
    expect(paths.map(runsAlongX)).toEqual([true, false]);
  });
});

describe('Skirt', () => {
  test('keeps its distance from the hull of all parts, outermost first', async () => {
    const layers = [await slice(block([0, 0, 0], [5, 5, 1])), await slice(block([15, 0, 0], [5, 5, 1]))];
    const loops = pathsOf((await runNode('print.skirt', { layers, loops: 2, distance: 3 })).toolpath);
    expect(loops).toHaveLength(2);
    loops.forEach(({ points }, loop) => {
      const wanted = 3.225 + (1 - loop) * SPACING;
      for (const point of points)
        expect(distanceToOutline(rectangle(0, 0, 20, 5), point)).toBeCloseTo(wanted, 2);
    });
  });

  test('leaves out loops that would leave the bed, and says so', async () => {
    const layers = [await slice(block([3.5, 50, 0], [5, 5, 1]))];
    const { toolpath, warnings } = await runNode('print.skirt', {
      layers,
      loops: 3,
      machine: printerPreset(),
    });
    expect([pathsOf(toolpath).length, warnings]).toEqual([1, [expect.stringMatching(/^2 of 3 skirt loops/)]]);
  });
});

describe('Sort toolpath', () => {
  test('finishes a layer before the next, and an island before its neighbour, walls first', async () => {
    const posts = together(...[40, 0, 60, 20].map((x) => block([x, 0, 0], [8, 8, 0.4])));
    const paths = pathsOf(await toolpathOf(posts));
    const visits = paths.map(({ layer, points }) => `${layer}:${Math.floor((points[0][0] - 91) / 20)}`);
    expect(visits.filter((visit, i) => visit !== visits[i - 1])).toEqual([
      '0:0',
      '0:1',
      '0:2',
      '0:3',
      '1:3',
      '1:2',
      '1:1',
      '1:0',
    ]);
    expect(paths.slice(0, 3).map(({ role }) => role)).toEqual(['inner-wall', 'outer-wall', 'solid-skin']);
  });

  test('keeps every move, and its speed (seed 15)', async () => {
    const outlines = fc.array(fc.integer({ min: 1, max: 15 }), { minLength: 4, maxLength: 12 }).map(star);
    const movesOf = (toolpath) =>
      pathsOf(toolpath).flatMap(({ points, role }, path) =>
        points
          .slice(1)
          .map(
            (to, i) =>
              `${role} ${[to, points[i]].map(String).sort()} ${toolpath.speeds[toolpath.pathStarts[path] + i + 1]}`,
          ),
      );
    const property = fc.asyncProperty(outlines, async (outline) => {
      const walls = await runNode('print.walls', { layers: await slice(prism(outline, 0.4)) });
      const { toolpath: infill } = await runNode('print.infill', { layers: walls.interior, density: 40 });
      const toolpaths = [walls.toolpath, infill].map((part) => ({
        ...part,
        speeds: part.speeds.map((_, point) => point),
      }));
      const { toolpath } = await runNode('path.sort', { toolpaths });
      expect(movesOf(toolpath).sort()).toEqual(toolpaths.flatMap(movesOf).sort());
    });
    await fc.assert(property, { seed: 15, numRuns: 25 });
  });
});

test.each([
  ['box', box([20, 15, 5])],
  ['cone', cylinder(12, 0, 14, 64)],
  ['sphere', sphere(9, 64)],
  ['ring', torus(12, 4, 64)],
])('at full infill the beads of a %s add up to its volume within 3 percent', async (_, mesh) => {
  const paths = pathsOf(await toolpathOf(mesh, { density: 100 }));
  expect(Math.abs(sum(paths.map(({ volume }) => volume)) / measureMesh(mesh).volume - 1)).toBeLessThan(0.03);
});
