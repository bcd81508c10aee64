import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { combineLdni } from '../../src/geometry/ldni/combine.ts';
import { gridAround, keepStretches, UNITS, volumeAlong } from '../../src/geometry/ldni/ldni.ts';
import { movedSurface } from '../../src/geometry/ldni/moved-surface.ts';
import { contourLdni, sampleOffset, sampleSurface } from '../../src/geometry/ldni/solids.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { inTurn, rotation, translation } from '../../src/geometry/math/space.ts';
import { Closest } from '../../src/geometry/mesh/closest.ts';
import { hierarchyOf } from '../../src/geometry/mesh/hierarchy.ts';
import { volumeOf } from '../../src/geometry/mesh/measure.ts';
import { reverseFaces, transformMesh, triangleMesh } from '../../src/geometry/mesh/mesh.ts';
import { box, cylinder, sphere, torus } from '../../src/geometry/mesh/primitives.ts';
import { plainBody } from '../../src/geometry/solid/body.ts';
import { strutSolids, trussOver } from '../../src/geometry/solid/truss.ts';
import { eulerCharacteristic, manifoldFaults } from '../support/fields.ts';
import { localWork } from '../support/nodes.ts';
import { block, inGroups, together } from '../support/shapes.ts';
import { near, shellsIn } from '../support/solids.ts';

const SEED = 2008;
const CUBE = block([0, 0, 0], [10, 10, 10]);
const gridOver = (meshes, margin = 0, rays = 129) =>
  gridAround(
    meshes.map((mesh) => plainBody(mesh).box),
    rays,
    margin,
  );
const sampled = (mesh, grid = gridOver([mesh]), bands = undefined) =>
  sampleSurface(plainBody(mesh), grid, localWork(), bands);
const meshOf = (ldni, settings) => contourLdni('part', ldni, localWork(), settings);
const offsetOf = (mesh, distance, rays) =>
  sampleOffset(plainBody(mesh), distance, gridOver([mesh], Math.max(0, distance), rays), localWork());
const sampleCount = ({ images }) => images.reduce((sum, { depths }) => sum + depths.length, 0);

function samplesOf({ grid, images }) {
  return images.flatMap(({ starts, depths, normals }, axis) =>
    Array.from(starts.subarray(1)).flatMap((end, ray) =>
      Array.from(depths.subarray(starts[ray], end), (depth, nth) => {
        const row = grid.counts[(axis + 1) % 3] + 1;
        const cells = [depth / UNITS, ray % row, Math.floor(ray / row)];
        const point = grid.origin.map((at, each) => at + grid.step * cells[(each + 3 - axis) % 3]);
        return { point, normal: normals.subarray(3 * (starts[ray] + nth), 3 * (starts[ray] + nth + 1)) };
      }),
    ),
  );
}

describe('sampling', () => {
  test('an octahedron whose vertices and edges lie on rays leaves none open, however the rays are banded', async () => {
    const corners = [0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5];
    const positions = [8, 0, 0, -8, 0, 0, 0, 8, 0, 0, -8, 0, 0, 0, 8, 0, 0, -8];
    const body = plainBody(
      triangleMesh('octahedron', Float64Array.from(positions), Uint32Array.from(corners)),
    );
    const [grid, work] = [{ origin: [-10, -10, -10], step: 1, counts: [20, 20, 20] }, localWork()];
    const [whole, banded] = await Promise.all([1, 7].map((bands) => sampleSurface(body, grid, work, bands)));
    expect([work.warnings, banded]).toEqual([[], whole]);
    // A ray at |u| + |v| = n is inside for 2(8 − n), and there are 4n of them.
    expect([0, 1, 2].map((axis) => volumeAlong(whole, axis))).toEqual([688, 688, 688]);
    expect(manifoldFaults(await meshOf(whole))).toEqual([]);
  });

  test.each([
    ['two overlapping cubes', [CUBE, block([5, 5, 5], [10, 10, 10])], [1875]],
    ['a cube given twice', [CUBE, CUBE], [1000]],
    ['two cubes that share a face', [CUBE, block([10, 0, 0], [10, 10, 10])], [2000]],
    ['a cube that is inside out', [reverseFaces(CUBE)], []],
    ['such a cube within another', [CUBE, reverseFaces(block([3, 3, 3], [4, 4, 4]))], [1000, -64]],
  ])('regulates %s', async (_, parts, volumes) => {
    expect(shellsIn(await meshOf(await sampled(together(...parts))))).toEqual(
      volumes.map((volume) => near(volume, 1e-4)),
    );
  });

  test('tells of rays that a hole leaves open', async () => {
    const [body, work] = [plainBody(CUBE), localWork()];
    await sampleSurface({ ...body, triangles: body.triangles.subarray(3) }, gridOver([CUBE], 0, 20), work);
    expect(work.warnings).toEqual([expect.stringMatching(/holes: \d+ rays went in/)]);
  });
});

test('booleans of two spheres have their closed-form volumes, and the normals in the dent face its centre', async () => {
  const balls = [0, 10].map((x) => transformMesh(sphere(10, 128), translation([x, 0, -10])));
  const [a, b] = await Promise.all(balls.map((ball) => sampled(ball, gridOver(balls))));
  const results = ['intersection', 'union', 'difference'].map((operation) => combineLdni(a, b, operation));
  const meshes = await Promise.all(results.map((result) => meshOf(result)));
  expect(meshes.map((mesh) => volumeOf(mesh))).toEqual([near(1308.997), near(7068.583), near(2879.793)]);
  const dent = samplesOf(results[2]).filter(({ point }) => Math.hypot(...point) < 9.9);
  const facing = dent.map(
    ({ point: [x, y, z], normal }) => ((10 - x) * normal[0] - y * normal[1] - z * normal[2]) / 10,
  );
  expect(facing.reduce((least, each) => Math.min(least, each))).toBeGreaterThan(0.99);
  expect(sampleCount(combineLdni(a, a, 'difference'))).toBe(0);
  expect(() => combineLdni(a, { ...b, grid: { ...b.grid, step: 1 } }, 'union')).toThrow('different rays');
});

describe('offsets', () => {
  test('a cube grows round and shrinks sharp', async () => {
    const [grown, shrunk] = await Promise.all(
      [1, -1].map(async (distance) => meshOf(await offsetOf(CUBE, distance))),
    );
    expect([volumeOf(grown), volumeOf(shrunk)]).toEqual([near(1698.437, 0.001), near(512, 1e-4)]);
  });

  test.each([6, 8])('a bar of 10 shrunk by %d leaves no false body', async (distance) => {
    expect(sampleCount(await offsetOf(block([0, 0, 0], [10, 10, 30]), -distance))).toBe(0);
  });

  test('a grown torus closes with no false cavity, which counting crossings alone leaves', async () => {
    const ring = torus(5, 2, 96);
    const ldni = await offsetOf(ring, 3.5);
    const mesh = await meshOf(ldni);
    expect([shellsIn(mesh), eulerCharacteristic(mesh)]).toEqual([[near(2987.5)], 2]);
    const counted = await sampleSurface(
      movedSurface(plainBody(ring), 3.5, ldni.grid.step / 20),
      gridOver([ring], 3.5),
      localWork(),
    );
    expect(volumeAlong(ldni, 2) - volumeAlong(counted, 2)).toEqual(near(1.95, 0.1));
  });

  test(`every sample lies at the distance from a jagged solid, on the right side of it (seed ${SEED})`, async () => {
    const isSound = async (seed, distance) => {
      const random = seededRandom(seed);
      const ball = plainBody(transformMesh(sphere(5, 8), translation([0, 0, -5])));
      const scales = Array.from({ length: ball.positions.length / 3 }, () => 0.5 + random());
      const body = {
        ...ball,
        positions: ball.positions.map((at, index) => at * scales[Math.floor(index / 3)]),
      };
      const grid = gridAround([{ min: [-7.5, -7.5, -7.5], max: [7.5, 7.5, 7.5] }], 40, 3);
      const [solid, moved] = [
        await sampleSurface(body, grid, localWork()),
        await sampleOffset(body, distance, grid, localWork()),
      ];
      const closest = new Closest(hierarchyOf(body.positions, body.triangles));
      const errors = samplesOf(moved).map(({ point }) =>
        Math.abs(closest.distanceTo(...point) - Math.abs(distance)),
      );
      expect(Math.max(...errors)).toBeLessThan(grid.step / 20);
      expect(errors.length).toBeGreaterThan(0);
      expect(
        sampleCount(
          distance > 0 ? combineLdni(solid, moved, 'difference') : combineLdni(moved, solid, 'difference'),
        ),
      ).toBe(0);
    };
    await fc.assert(fc.asyncProperty(fc.integer(), fc.constantFrom(-1.5, -0.5, 0.6, 3), isSound), {
      seed: SEED,
      numRuns: 24,
    });
  });
});

describe('trusses', () => {
  const regulatedMesh = async ({ positions, triangles }) =>
    meshOf(await sampled(triangleMesh('truss', positions, triangles)));

  test('a cubic lattice of square bars is one shell of genus 81', async () => {
    const settings = { pattern: 'cubic', pitch: 10, thickness: 2, section: 'square' };
    const mesh = await regulatedMesh(trussOver({ min: [0, 0, 0], max: [30, 30, 30] }, settings));
    expect([shellsIn(mesh), eulerCharacteristic(mesh)]).toEqual([[near(5120, 1e-4)], 2 - 2 * 81]);
  });

  test('three crossing cylinders count their overlap once', async () => {
    const rod = transformMesh(cylinder(1, 1, 10, 96), translation([0, 0, -5]));
    const rods = [
      [0, 0, 0],
      [90, 0, 0],
      [0, 90, 0],
    ].map((angles) => transformMesh(rod, rotation(angles)));
    expect(volumeOf(await meshOf(await sampled(together(...rods))))).toEqual(near(82.934, 0.01));
  });

  test('a slanted round strut is a capsule', async () => {
    const mesh = await regulatedMesh(
      strutSolids(
        [
          [
            [1, 2, 3],
            [7, 5, 9],
          ],
        ],
        { thickness: 2, section: 'round' },
      ),
    );
    expect(volumeOf(mesh)).toEqual(near(9 * Math.PI + (4 / 3) * Math.PI, 0.03));
  });
});

describe('contouring', () => {
  const UNIT = { origin: [-0.5, -0.5, -0.5], step: 1 / 64, counts: [64, 64, 64] };
  /** 25° about (1, 2, 3), by Rodrigues' formula. */
  const TURN = [0, 1, 2].flatMap((row) => {
    const [axis, cos, sin] = [
      [1, 2, 3].map((part) => part / Math.sqrt(14)),
      Math.cos((25 * Math.PI) / 180),
      Math.sin((25 * Math.PI) / 180),
    ];
    const cell = (column) =>
      (1 - cos) * axis[row] * axis[column] +
      (row === column ? cos : sin * axis[3 - row - column] * ((row + 1) % 3 === column ? -1 : 1));
    return [...[0, 1, 2].map(cell), 0];
  });

  test.each([
    ['square to the rays', rotation([0, 0, 0]), 9126, 200],
    ['turned', TURN, 12_206, 1500],
  ])('a cube that is %s keeps its corners with few vertices', async (_, turn, quads, most) => {
    const cube = transformMesh(box([0.6, 0.6, 0.6]), inTurn(translation([0, 0, -0.3]), turn));
    const ldni = await sampled(cube, UNIT);
    expect((await meshOf(ldni, { tolerance: -1 })).corners.length / 6).toBe(quads);
    const vertices = inGroups((await meshOf(ldni, { tolerance: 64 / 2000, cutoff: 1e-3 })).positions, 3);
    expect(vertices.length).toBeLessThanOrEqual(most);
    const missedBy = (corner) =>
      Math.min(...vertices.map((vertex) => Math.hypot(...vertex.map((at, axis) => at - corner[axis]))));
    expect(Math.max(...inGroups(cube.positions, 3).map(missedBy))).toBeLessThan(1e-5);
    const closest = new Closest(hierarchyOf(cube.positions, plainBody(cube).triangles));
    expect(Math.max(...vertices.map((vertex) => closest.distanceTo(...vertex)))).toBeLessThan(1e-5);
  });

  test('a torus keeps its genus, a finer tolerance never gives fewer vertices, and one wrong ray changes no node', async () => {
    const ldni = await sampled(torus(5, 2, 48), undefined);
    const meshes = await Promise.all([1, 0.2, 0.04, 0.01].map((tolerance) => meshOf(ldni, { tolerance })));
    expect(meshes.map(eulerCharacteristic)).toEqual([0, 0, 0, 0]);
    const sizes = meshes.map(({ positions }) => positions.length);
    expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
    const wrongRay = ldni.images[0].starts.findIndex((start) => start > ldni.images[0].depths.length / 2);
    const damaged = {
      ...ldni,
      images: ldni.images.with(
        0,
        keepStretches(ldni.images[0], 0, (ray) => ray !== wrongRay),
      ),
    };
    expect(sampleCount(damaged)).toBeLessThan(sampleCount(ldni));
    const [whole, mended] = await Promise.all([ldni, damaged].map((each) => meshOf(each, { tolerance: -1 })));
    expect([mended.positions.length, mended.corners.length]).toEqual([
      whole.positions.length,
      whole.corners.length,
    ]);
  });

  test('a plate or a gap between two sheets of nodes is lost, unless thin features are kept', async () => {
    const grid = { origin: [0, 0, 0], step: 1, counts: [40, 12, 12] };
    const plate = block([1.5, 1.5, 5.2], [36, 8, 0.3]);
    const ldni = await sampled(plate, grid);
    expect((await meshOf(ldni)).corners).toHaveLength(0);
    const sheet = await meshOf(ldni, { keepThin: true });
    expect([manifoldFaults(sheet), eulerCharacteristic(sheet)]).toEqual([[], 2]);
    const heights = inGroups(sheet.positions, 3).flatMap(([x, y, z]) =>
      x > 2 && x < 37 && y > 2 && y < 9 ? [z.toFixed(3)] : [],
    );
    expect(new Set(heights)).toEqual(new Set(['5.200', '5.500']));
    const split = await sampled(
      together(block([1.5, 1.5, 1.5], [8, 8, 3.7]), block([1.5, 1.5, 5.5], [8, 8, 4])),
      grid,
    );
    const [fused, apart] = await Promise.all([false, true].map((keepThin) => meshOf(split, { keepThin })));
    expect([shellsIn(fused).length, shellsIn(apart), manifoldFaults(apart)]).toEqual([
      1,
      [near(256, 0.01), near(236.8, 0.01)],
      [],
    ]);
  });

  test(`random thin and thick plates give manifolds in every mode (seed ${SEED})`, async () => {
    const isSound = async (seed, settings) => {
      const random = seededRandom(seed);
      const three = (scale) => [0, 1, 2].map(() => scale * random());
      const plate = () =>
        transformMesh(
          box([6, 6, 3 * random() ** 3 + 0.05]),
          inTurn(rotation(three(180)), translation(three(4))),
        );
      const mesh = together(...Array.from({ length: 6 }, plate));
      const result = await meshOf(await sampled(mesh, gridOver([mesh], 0, 16)), settings);
      expect(manifoldFaults(result)).toEqual([]);
    };
    const modes = fc.constantFrom({ keepThin: true }, { prefer: 'gap', tolerance: 1 }, { prefer: 'shell' });
    await fc.assert(fc.asyncProperty(fc.integer(), modes, isSound), { seed: SEED, numRuns: 45 });
  });
});
