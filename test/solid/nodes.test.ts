import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { boxOf, inTurn, rotation, translation } from '../../src/geometry/math/space.ts';
import { Closest } from '../../src/geometry/mesh/closest.ts';
import { crossesItself } from '../../src/geometry/mesh/crosses.ts';
import { hierarchyOf } from '../../src/geometry/mesh/hierarchy.ts';
import { measureMesh, volumeOf } from '../../src/geometry/mesh/measure.ts';
import { reverseFaces, transformMesh, triangleCount, triangleMesh } from '../../src/geometry/mesh/mesh.ts';
import { box, sphere, torus } from '../../src/geometry/mesh/primitives.ts';
import { triangulate } from '../../src/geometry/mesh/triangulate.ts';
import { areaOf, loopsOf } from '../../src/geometry/region/region.ts';
import { ball, eulerCharacteristic, fieldOf, manifoldFaults } from '../support/fields.ts';
import { runNode, slice } from '../support/nodes.ts';
import { block, inGroups, polygon, prism, rectangle, together } from '../support/shapes.ts';
import { near, shellsIn } from '../support/solids.ts';

const SEED = 2015;
const { PI } = Math;
const CUBE = block([0, 0, 0], [10, 10, 10]);
const CORNER = block([5, 5, 5], [10, 10, 10]);
const SQUARE = polygon(rectangle(0, 0, 10, 10));
const boolean = (a, b, more) => runNode('shape.boolean', { a, b, rays: 64, ...more });
const offset = async (shape, more) => (await runNode('shape.offset', { shape, rays: 100, ...more })).shape;

describe('Boolean', () => {
  test.each(['exact', 'rays'])(
    'by the %s method gives the volumes of two overlapping cubes',
    async (method) => {
      const made = await Promise.all(
        ['union', 'intersection', 'difference'].map((operation) =>
          boolean([CUBE], [CORNER], { method, operation }),
        ),
      );
      expect(made.map(({ shape }) => volumeOf(shape))).toEqual(
        [1875, 125, 875].map((volume) => near(volume, 1e-4)),
      );
      expect(made.flatMap(({ shape }) => manifoldFaults(shape))).toEqual([]);
      expect(made.map((each) => each.method)).toEqual([method, method, method]);
    },
  );

  test.each([
    ['a clean mesh', CUBE, 'exact', []],
    [
      'an open one, once repaired',
      triangleMesh('part', CUBE.positions, triangulate(CUBE).slice(3)),
      'exact',
      [/filled 1 hole/],
    ],
    [
      'overlapping shells',
      together(CUBE, block([2, 0, 0], [10, 10, 10])),
      'rays',
      [/overlap or touch, so .* rays [\d.]+ mm apart/],
    ],
    [
      'a small crossing',
      together(CUBE, block([9.9, 9.9, -0.3], [0.4, 0.4, 0.4])),
      'rays',
      [/crosses itself/],
    ],
  ])('chooses its method for %s, and says which', async (_, mesh, method, warnings) => {
    const made = await boolean([mesh], [CORNER], { operation: 'difference' });
    expect([made.method, ...made.warnings]).toEqual([
      method,
      ...warnings.map((each) => expect.stringMatching(each)),
    ]);
  });

  test(`keeps vol(A∪B) + vol(A∩B) = vol(A) + vol(B) by both methods, for any number of parts (seed ${SEED})`, async () => {
    const holds = async (seed, method) => {
      const random = seededRandom(seed);
      const three = (scale) => [0, 1, 2].map(() => scale * random());
      const part = () =>
        transformMesh(
          box([8, 9, 10]),
          inTurn(translation([0, 0, -5]), rotation(three(90)), translation(three(4))),
        );
      const [a, b, c] = [part(), part(), part()];
      const volume = async (firsts, others, operation) =>
        volumeOf((await boolean(firsts, others, { method, operation })).shape);
      expect((await volume([a], [b], 'union')) + (await volume([a], [b], 'intersection'))).toEqual(
        near(1440),
      );
      expect((await volume([a, b], [c], 'difference')) + 720).toEqual(
        near(await volume([a], [b, c], 'union')),
      );
    };
    await fc.assert(fc.asyncProperty(fc.integer(), fc.constantFrom('exact', 'rays'), holds), {
      seed: SEED,
      numRuns: 8,
    });
  });

  test('gives a region for regions, a field if there is one, and a mesh of fields when told to', async () => {
    const regions = await boolean([SQUARE], [polygon(rectangle(5, 5, 10, 10))], { operation: 'difference' });
    expect([regions.method, areaOf(regions.shape)]).toEqual(['region', 75]);
    const round = fieldOf((...at) => ball(at, [10, 10, 10], 4));
    const mixed = await boolean([CUBE], [round], { operation: 'difference' });
    const meshed = await boolean([CUBE], [round], { operation: 'difference', method: 'exact' });
    expect([mixed.shape.kind, volumeOf(meshed.shape)]).toEqual(['field', near(1000 - (32 / 3) * PI, 1e-4)]);
    expect(volumeOf((await runNode('shape.mesh', { solid: mixed.shape, cells: 50 })).mesh)).toEqual(
      near(volumeOf(meshed.shape)),
    );
  });

  test.each(['exact', 'rays'])('says why nothing is left, by the %s method', async (method) => {
    await expect(boolean([CUBE], [CUBE], { operation: 'difference', method })).rejects.toThrow(
      'lies wholly within',
    );
    await expect(
      boolean([CUBE], [block([20, 0, 0], [1, 1, 1])], { operation: 'intersection', method }),
    ).rejects.toThrow('no part in common');
  });

  test('by rays takes a cutter that is a thousand times the size', async () => {
    const cutter = transformMesh(
      block([-5000, -5000, 0], [10_000, 10_000, 10_000]),
      inTurn(rotation([20, 10, 0]), translation([5, 5, 5])),
    );
    expect(
      volumeOf((await boolean([CUBE], [cutter], { operation: 'difference', method: 'rays' })).shape),
    ).toEqual(near(500, 1e-4));
  });
});

test(`two triangles cross just when a side of one passes through the other (seed ${SEED})`, () => {
  const volume = (a, b, c, d) => {
    const [u, v, w] = [b, c, d].map((point) => point.map((at, axis) => at - a[axis]));
    return (
      u[0] * (v[1] * w[2] - v[2] * w[1]) +
      u[1] * (v[2] * w[0] - v[0] * w[2]) +
      u[2] * (v[0] * w[1] - v[1] * w[0])
    );
  };
  const pierces = (one, [a, b, c]) =>
    one.some((p, at) => {
      const q = one.at(at - 1);
      return (
        volume(a, b, c, p) * volume(a, b, c, q) < 0 &&
        new Set(
          [
            [a, b],
            [b, c],
            [c, a],
          ].map((side) => volume(p, q, ...side) > 0),
        ).size === 1
      );
    });
  const random = seededRandom(SEED);
  const outcomes = Array.from({ length: 300 }, () => {
    const soup = Array.from({ length: 12 }, () => [0, 1, 2].map(() => 3 * random())).map((at) =>
      [0, 1, 2].map(() => at.map((part) => part + random())),
    );
    const crosses = crossesItself(
      hierarchyOf(Float64Array.from(soup.flat(2)), Uint32Array.from(soup.flat().keys())),
      1e-12,
    );
    expect(crosses).toBe(soup.some((one) => soup.some((other) => one !== other && pierces(one, other))));
    return crosses;
  });
  expect(new Set(outcomes).size).toBe(2);
});

describe('Offset', () => {
  test('of a square has the areas of its three kinds of corner, and of its walls', async () => {
    const areas = await Promise.all(
      ['round', 'miter', 'square'].map(async (corners) =>
        areaOf(await offset(SQUARE, { distance: 1, corners })),
      ),
    );
    expect(areas).toEqual([near(140 + PI, 1e-3), 144, near(144 - 4 * (Math.SQRT2 - 1) ** 2, 1e-5)]);
    expect(areaOf(await offset(SQUARE, { mode: 'hollow', distance: 1 }))).toBe(36);
    expect(areaOf(await offset(SQUARE, { mode: 'shell', distance: 2, corners: 'miter' }))).toBe(80);
  });

  test('hollows a cube into two shells, and leaves the outside its own faces', async () => {
    const cube = block([0, 0, 0], [20, 20, 20]);
    const hollow = await offset(cube, { mode: 'hollow' });
    expect(shellsIn(hollow)).toEqual([near(8000, 1e-9), near(-4096, 1e-4)]);
    expect(hollow.positions.subarray(0, 24)).toEqual(cube.positions);
    expect(shellsIn(await offset(CUBE, { mode: 'shell' }))).toEqual([near(1698.437), near(-512)]);
  });

  test('hollows overlapping shells as one solid, with no wall between', async () => {
    const hollow = await offset(together(CUBE, block([6, 0, 0], [10, 10, 10])), {
      mode: 'hollow',
      distance: 1,
    });
    expect(shellsIn(hollow)).toEqual([near(1600, 1e-3), near(-14 * 8 * 8, 1e-3)]);
  });

  test.each([1, 2, 3])('drains each cavity by %d holes through its floor', async (drainHoles) => {
    const two = together(block([0, 0, 0], [20, 20, 10]), block([30, 0, 5], [20, 20, 10]));
    const drained = await offset(two, { mode: 'hollow', drainHoles, drainDiameter: 2 });
    const each = near(4000 - 16 * 16 * 6 - 2 * PI * drainHoles, 1e-3);
    expect([shellsIn(drained), manifoldFaults(drained), eulerCharacteristic(drained)]).toEqual([
      [each, each],
      [],
      2 * (4 - 2 * drainHoles),
    ]);
  });

  test('says when nothing is left, when there is no room, and when a wall is too thin for the rays', async () => {
    await expect(offset(CUBE, { mode: 'shrink', distance: 6 })).rejects.toThrow('nowhere thicker than 12 mm');
    await expect(offset(SQUARE, { distance: -6 })).rejects.toThrow('nowhere wider than 12 mm');
    await expect(offset(CUBE, { mode: 'hollow', distance: -1 })).rejects.toThrow('thicker than 0');
    const warningsOf = async (distance) =>
      (await runNode('shape.offset', { shape: CUBE, mode: 'hollow', distance, rays: 20 })).warnings;
    expect(await warningsOf(6)).toEqual([expect.stringMatching('stays solid')]);
    expect(await warningsOf(0.2)).toEqual([expect.stringMatching('Use more rays')]);
  });
});

test('a truss fills the cavity with struts that join the skin, or stands bare within the solid', async () => {
  const settings = {
    solid: block([0, 0, 0], [20, 20, 20]),
    pattern: 'cubic',
    pitch: 10,
    thickness: 2,
    section: 'square',
    rays: 80,
  };
  // Of the lattice, only three bars through the middle reach into the cavity.
  const { mesh } = await runNode('shape.truss', settings);
  expect([shellsIn(mesh), manifoldFaults(mesh)]).toEqual([
    [near(8000, 1e-9), near(-4096 + 3 * 64 - 16, 1e-4)],
    [],
  ]);
  // A place is in a bar if two of its coordinates are within 1 of a joint's, as a fifth of each is.
  const bare = (await runNode('shape.truss', { ...settings, wall: 0 })).mesh;
  expect(shellsIn(bare)).toEqual([near(8000 * (3 * 0.04 - 2 * 0.008), 1e-4)]);
  await expect(runNode('shape.truss', { ...settings, pitch: 0.2 })).rejects.toThrow('limit of 100000');
});

describe('Check features', () => {
  const check = (shape, more) => runNode('shape.check-features', { shape, minWidth: 2, rays: 129, ...more });

  test('finds the corners of a square and the edges of a cube', async () => {
    const { report: faults } = await check(await slice(block([0, 0, 0], [10, 10, 0.2])));
    expect(faults.figures.allLayers).toMatchObject([{ pieces: 4, area: near(4 - PI, 0.02) }, { pieces: 0 }]);
    const solid = await check(CUBE);
    expect([solid.report.figures, volumeOf(solid.thin)]).toEqual([
      { thin: near(24.413, 0.05), narrow: 0 },
      near(24.413, 0.05),
    ]);
    expect(new Set(solid.painted.paint.values)).toEqual(new Set([0, 1]));
  });

  test.each([
    [1.5, true],
    [2.5, false],
  ])('flags a slanted fin and slot %d wide all along: %s', async (width, isFlagged) => {
    const outline = [
      [0, 0],
      [20, 0],
      [20, 16],
      [14 + width, 16],
      [14 + width, 4],
      [14, 4],
      [14, 16],
      [9, 16],
      [9, 4],
      [3 + width, 4],
      [3 + width, 16],
      [3, 16],
      [3, 4],
      [0, 4],
    ];
    const turn = rotation([0, 0, 30]);
    const { thin, narrow } = await check(transformMesh(prism(outline, 8), turn), { rays: 80 });
    const distanceTo = (mesh, x) => {
      const point = transformMesh(
        { ...CUBE, positions: Float64Array.of(x + width / 2, 10, 4) },
        turn,
      ).positions;
      return new Closest(hierarchyOf(mesh.positions, mesh.corners)).distanceTo(...point);
    };
    expect([distanceTo(thin, 3), distanceTo(narrow, 14)].map((distance) => distance < 1)).toEqual([
      isFlagged,
      isFlagged,
    ]);
  });
});

test('Compensate erodes a cube by the cylinder that a point cures', async () => {
  const layers = layersOf(
    (
      await runNode('layers.compensate', {
        layers: await slice(CUBE, { layerHeight: 0.1 }),
        radius: 0.1,
        depth: 0.3,
      })
    ).layers,
  );
  expect(layers.reduce((sum, { region, thickness }) => sum + areaOf(region) * thickness, 0)).toBeCloseTo(
    931.588,
    6,
  );
  expect(layers.findIndex(({ region }) => loopsOf(region).length > 0)).toBe(3);
  const bridge = together(block([0, 0, 0], [2, 10, 2]), block([0, 0, 2], [10, 10, 1]));
  const raised = layersOf(
    (await runNode('layers.compensate', { layers: await slice(bridge), radius: 0, depth: 0.4 })).layers,
  );
  expect(raised.slice(9, 14).map(({ region }) => areaOf(region))).toEqual([20, 20, 20, 100, 100]);
});

test('Cut caps both parts, along any plane', async () => {
  const { below, above } = await runNode('shape.cut', {
    solid: CUBE,
    point: [6, 0, 0],
    normal: [-1, -1, -1],
  });
  expect([volumeOf(above), volumeOf(below), manifoldFaults(below)]).toEqual([
    near(36, 1e-5),
    near(964, 1e-5),
    [],
  ]);
  await expect(runNode('shape.cut', { solid: CUBE, point: [0, 0, -90] })).rejects.toThrow('wholly above');
  await expect(runNode('shape.cut', { solid: CUBE, point: [0, 0, 90] })).rejects.toThrow('wholly below');
});

test('Split keeps a void with its solid, and frees what lies loose in the void', async () => {
  const nested = together(
    block([4, 4, 4], [2, 2, 2]),
    reverseFaces(block([2, 2, 2], [6, 6, 6])),
    block([20, 0, 0], [3, 3, 3]),
    CUBE,
  );
  const { bodies } = await runNode('shape.split', { solid: nested });
  expect(bodies.map(shellsIn)).toEqual(
    [[1000, -216], [27], [8]].map((volumes) => volumes.map((volume) => near(volume, 1e-9))),
  );
  expect(bodies.map(({ name }) => name)).toEqual(['part-1', 'part-2', 'part-3']);
});

test('Hull wraps solids or regions, and Repeat unites copies only where they meet', async () => {
  expect(volumeOf((await runNode('shape.hull', { shapes: [CUBE, CORNER] })).shape)).toEqual(
    near(1000 + 3 * 500, 1e-9),
  );
  expect(
    areaOf((await runNode('shape.hull', { shapes: [SQUARE, polygon(rectangle(20, 0, 10, 10))] })).shape),
  ).toBe(300);
  const repeat = async (shape, step) =>
    (await runNode('shape.repeat', { shape, counts: [3, 2, 1], spacing: [step, 20, 0] })).shape;
  expect(shellsIn(await repeat(CUBE, 12))).toEqual(Array(6).fill(near(1000, 1e-9)));
  expect(shellsIn(await repeat(CUBE, 10))).toEqual(Array(2).fill(near(3000, 1e-9)));
  expect(areaOf(await repeat(SQUARE, 5))).toBe(400);
});

describe('Decimate', () => {
  const decimate = (mesh, keep) => runNode('mesh.decimate', { mesh, keep });

  test('keeps a torus a torus, close to the true one', async () => {
    const given = torus(10, 3, 96);
    const { mesh } = await decimate(given, 10);
    expect(Math.abs(triangleCount(mesh) - triangleCount(given) / 10)).toBeLessThan(2);
    expect([manifoldFaults(mesh), eulerCharacteristic(mesh), volumeOf(mesh)]).toEqual([
      [],
      0,
      near(volumeOf(given), 0.01),
    ]);
    const strays = inGroups(mesh.positions, 3).map(([x, y, z]) =>
      Math.abs(Math.hypot(Math.hypot(x, y) - 10, z - 3) - 3),
    );
    expect(Math.max(...strays)).toBeLessThan(0.1);
  });

  test('takes a finely meshed box down to its twelve triangles, and says when it can go no further', async () => {
    const fine = (await boolean([CUBE], [], { method: 'rays', keepThin: true, rays: 12 })).shape;
    const { mesh } = await decimate(fine, 1199 / triangleCount(fine));
    expect(measureMesh(mesh)).toMatchObject({ triangles: 12, volume: near(1000, 1e-3), closed: true });
    const least = await decimate(torus(10, 3, 12), 1);
    expect([least.warnings.length, eulerCharacteristic(least.mesh), manifoldFaults(least.mesh)]).toEqual([
      1,
      0,
      [],
    ]);
  });
});

test('Smooth takes the noise off a sphere without shrinking it, and spares sharp edges', async () => {
  const random = seededRandom(SEED);
  const round = transformMesh(sphere(10, 48), translation([0, 0, -10]));
  const noisy = {
    ...round,
    positions: Float64Array.from(
      inGroups(round.positions, 3).flatMap((point) =>
        ((scale) => point.map((at) => at * scale))(0.97 + 0.06 * random()),
      ),
    ),
  };
  const roughness = ({ positions }) =>
    Math.sqrt(inGroups(positions, 3).reduce((sum, point) => sum + (Math.hypot(...point) - 10) ** 2, 0));
  const { mesh } = await runNode('mesh.smooth', { mesh: noisy, passes: 20 });
  expect(roughness(mesh)).toBeLessThan(roughness(noisy) / 2);
  expect(volumeOf(mesh)).toEqual(near(volumeOf(round), 0.01));
  expect(boxOf((await runNode('mesh.smooth', { mesh: CUBE, sharpAngle: 60 })).mesh.positions)).toEqual(
    boxOf(CUBE.positions),
  );
});
