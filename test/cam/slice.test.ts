import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { inTurn, rotation, translation } from '../../src/geometry/math/space.ts';
import { reverseFaces, transformMesh, triangleMesh } from '../../src/geometry/mesh/mesh.ts';
import { box, cylinder, sphere, torus } from '../../src/geometry/mesh/primitives.ts';
import { sections, trianglesByPlane } from '../../src/geometry/mesh/section.ts';
import { triangulate } from '../../src/geometry/mesh/triangulate.ts';
import { weld } from '../../src/geometry/mesh/weld.ts';
import { areaOf, loopArea, loopsOf } from '../../src/geometry/region/region.ts';
import { sum } from '../support/beads.ts';
import { runNode, slice } from '../support/nodes.ts';
import { block, together } from '../support/shapes.ts';

const areasOf = async (solid, settings) =>
  layersOf(await slice(solid, settings)).map(({ region }) => Number(areaOf(region).toFixed(4)));

test('layers are cut at mid-height and named by their tops', async () => {
  const layers = layersOf(
    await slice(cylinder(Math.SQRT2, 0, 1, 4), {
      layerHeight: 0.2,
      firstLayerHeight: 0.4,
      resolution: 0,
    }),
  );
  expect(layers.map(({ z, thickness }) => [z, thickness])).toEqual([
    [0.4, 0.4],
    [0.6, 0.2],
    [0.8, 0.2],
    [1, 0.2],
  ]);
  // A pyramid of base 2 × 2 and height 1.
  layers.forEach(({ region }, i) =>
    expect(areaOf(region)).toBeCloseTo(4 * (1 - [0.2, 0.5, 0.7, 0.9][i]) ** 2, 5),
  );
});

test('a ring has one outline and one hole, within the resolution of their radii', async () => {
  const { region } = layersOf(await slice(torus(10, 2.5, 512), { layerHeight: 1 }))[2];
  const radii = loopsOf(region).map(
    (loop) => Math.sign(loopArea(loop)) * Math.sqrt(Math.abs(loopArea(loop)) / Math.PI),
  );
  expect(radii.sort((a, b) => a - b)).toEqual([expect.closeTo(-7.5, 1.7), expect.closeTo(12.5, 1.7)]);
});

test('a plane exactly through vertices, edges or a flat face gives closed loops', () => {
  const octahedron = sphere(1, 4);
  for (const [mesh, z, area] of [
    [octahedron, 1, 2],
    [octahedron, 2, 0],
    [box([2, 3, 1]), 1, 6],
  ]) {
    const triangles = triangulate(mesh);
    const heights = (t) => [0, 1, 2].map((corner) => mesh.positions[3 * triangles[3 * t + corner] + 2]);
    const crossing = Uint32Array.from({ length: triangles.length / 3 }, (_, t) => t).filter(
      (t) => Math.min(...heights(t)) < z && Math.max(...heights(t)) >= z,
    );
    const { regions, gaps } = sections({ positions: mesh.positions, triangles }, crossing, [z], 0);
    expect([regions.loopStarts.length - 1, gaps, loopArea(regions.points)]).toEqual([
      // A tip leaves a loop of no size, which is dropped.
      Math.sign(area),
      [],
      expect.closeTo(area, 12),
    ]);
  }
});

test('a step that lies exactly on a slicing plane belongs to one side', async () => {
  const stepped = together(block([0, 0, 0], [4, 4, 0.5]), block([0, 0, 0.5], [2, 2, 0.5]));
  expect(await areasOf(stepped)).toEqual([16, 16, 16, 4, 4]);
});

test('an inside-out mesh slices as its author meant', async () => {
  expect(await areasOf(reverseFaces(box([2, 2, 0.4])))).toEqual([4, 4]);
});

test('solids that share an edge keep their areas', async () => {
  expect(await areasOf(weld(together(block([0, 0, 0], [1, 1, 0.2]), block([1, 1, 0], [1, 1, 0.2]))))).toEqual(
    [2],
  );
});

test('a missing face is closed over, with a warning', async () => {
  const cube = box([5, 5, 0.4]);
  const solid = triangleMesh('', cube.positions, triangulate(cube).slice(0, -6));
  const { layers, warnings } = await runNode('layers.slice', { solid });
  expect(layersOf(layers).map(({ region }) => areaOf(region))).toEqual([25, 25]);
  expect(warnings).toEqual([expect.stringMatching(/up to 5.00 mm.* on 2 of 2 layers/)]);
});

test('a shape that is too flat, or too many layers, is a clear error', async () => {
  await expect(slice(box([5, 5, 0.05]))).rejects.toThrow(/Nothing is left.*0.05 mm tall/);
  await expect(slice(box([5, 5, 1e5]))).rejects.toThrow(/limit is 100000/);
});

test("the layers of a box in any pose add up to the box's volume (seed 14)", async () => {
  const angle = fc.constantFrom(0, 45, 90, 17, 133.3);
  const property = fc.asyncProperty(
    fc.tuple(angle, angle, angle),
    fc.integer({ min: -50, max: 50 }),
    async (angles, shift) => {
      const solid = transformMesh(
        box([3, 4, 5]),
        inTurn(rotation(angles), translation([shift, shift, shift / 7])),
      );
      expect(0.02 * sum(await areasOf(solid, { layerHeight: 0.02, resolution: 0 }))).toBeCloseTo(60, 1.5);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 30 });
});

test.each([undefined, 0.05])(
  'a ball that is surveyed in parts gives its circles, at a cusp of %s',
  async (cusp) => {
    const ball = sphere(10, 400);
    expect(triangulate(ball).length).toBeGreaterThan(300_000);
    const layers = layersOf(await slice(ball, { resolution: 0, cusp }));
    const errors = layers.map(
      ({ z, thickness, region }) => areaOf(region) - Math.PI * (100 - (z - thickness / 2 - 10) ** 2),
    );
    expect([layers.length > 90, Math.max(...errors.map(Math.abs)) < 0.05]).toEqual([true, true]);
  },
);

test('triangles are listed for just the runs of planes that they cross, however those are spaced (seed 15)', () => {
  const heights = fc.integer({ min: -20, max: 20 });
  const corners = fc.array(fc.tuple(heights, heights, heights));
  const planes = fc.uniqueArray(heights, { minLength: 1 }).map((all) => all.sort((a, b) => a - b));
  const property = fc.property(
    corners,
    planes,
    fc.integer({ min: 1, max: 4 }),
    (faces, planes, runLength) => {
      const positions = Float64Array.from(faces.flat().flatMap((z) => [0, 0, z]));
      const lists = trianglesByPlane(
        positions,
        Uint32Array.from(faces.flat().keys()),
        Float64Array.from(planes),
        { runLength },
      );
      const crosses = (face, run) =>
        planes
          .slice(run * runLength, (run + 1) * runLength)
          .some((z) => Math.min(...face) < z && z <= Math.max(...face));
      expect(lists.map((list) => [...list])).toEqual(
        Array.from({ length: Math.ceil(planes.length / runLength) }, (_, run) =>
          [...faces.keys()].filter((at) => crosses(faces[at], run)),
        ),
      );
    },
  );
  fc.assert(property, { seed: 15 });
});
