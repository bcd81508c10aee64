import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { measureMesh } from '../../src/geometry/mesh/measure.ts';
import { reverseFaces, triangleMesh } from '../../src/geometry/mesh/mesh.ts';
import { sphere, torus } from '../../src/geometry/mesh/primitives.ts';
import { triangulate } from '../../src/geometry/mesh/triangulate.ts';
import { weld } from '../../src/geometry/mesh/weld.ts';
import { runNode } from '../support/nodes.ts';
import { block, inGroups, outlineArea, prism, star, together } from '../support/shapes.ts';

const cube = (corner, side) => block([corner, corner, corner], [side, side, side]);
const CUBE = cube(0, 10);
const trianglesOf = (mesh) => inGroups(triangulate(mesh), 3);
const withTriangles = ({ positions }, triangles) =>
  triangleMesh('', positions, new Uint32Array(triangles.flat()));

/** Every triangle with vertices of its own, each moved by `shift(coordinate's number)`. */
function soup(mesh, shift = (_) => 0) {
  const points = inGroups(mesh.positions, 3);
  const corners = triangulate(mesh);
  const positions = Float64Array.from(
    [...corners].flatMap((vertex) => points[vertex]),
    (value, i) => value + shift(i),
  );
  return triangleMesh(
    '',
    positions,
    corners.map((_, i) => i),
  );
}

async function repair(given, settings = {}) {
  const { mesh, report, warnings } = await runNode('mesh.repair', { mesh: given, ...settings });
  return { mesh, warnings, ...report.figures, ...measureMesh(mesh) };
}

test.each([
  ['a torus', torus(10, 3, 12)],
  ['a cube with a void', together(CUBE, reverseFaces(cube(2, 6)))],
  ['a ball that is loose in a void', together(CUBE, reverseFaces(cube(2, 6)), cube(4, 2))],
  ['an insert that fills a void', together(CUBE, reverseFaces(cube(2, 6)), cube(2, 6))],
  ['an inlay that is flush with a face', together(CUBE, block([2, 2, 8], [3, 3, 2]))],
  ['a ball in the hole of a ring', together(torus(10, 3, 12), sphere(2, 8))],
  [
    'a void across two overlapping cubes',
    together(CUBE, block([8, 0, 0], [10, 10, 10]), reverseFaces(block([3, 3, 3], [12, 2, 2]))),
  ],
  ['cubes that share an edge', weld(together(CUBE, block([10, 10, 0], [10, 10, 10])))],
  ['overlapping boxes on one base', weld(together(CUBE, block([0, 0, 0], [10, 10, 20])))],
])('%s comes back as the same object, without a warning', async (_, given) => {
  const { mesh, warnings } = await repair(given);
  expect(mesh).toBe(given);
  expect(warnings).toEqual([]);
});

describe('shells', () => {
  test('an inside-out solid is turned, and its void stays a void', async () => {
    expect(await repair(reverseFaces(together(CUBE, reverseFaces(cube(4, 2)))))).toMatchObject({
      volume: 992,
      turnedTriangles: 24,
      voids: 1,
      buriedShells: 0,
      warnings: [expect.stringMatching(/turned 24 triangles over/)],
    });
  });

  test.each([20, 8])('an inward shell at %d, not inside the other, is a solid', async (corner) => {
    expect(await repair(together(CUBE, reverseFaces(cube(corner, 5))))).toMatchObject({
      volume: 1125,
      voids: 0,
      turnedTriangles: 12,
    });
  });

  test('a void with a hole in its wall stays a void', async () => {
    const wall = reverseFaces(cube(4, 2));
    const given = together(CUBE, withTriangles(wall, trianglesOf(wall).slice(1)));
    expect(await repair(given)).toMatchObject({ volume: 992, voids: 1, filledHoles: 1, turnedTriangles: 0 });
  });
});

describe('faces that enclose nothing', () => {
  const triangles = trianglesOf(CUBE);
  const backs = triangles.map((triangle) => triangle.toReversed());
  const withPoint = { positions: Float64Array.of(...CUBE.positions, 5, -5, 0) };

  test.each([
    ['a collapsed triangle', withTriangles(CUBE, [...triangles, [0, 0, 1]]), 1],
    ['a repeated triangle', withTriangles(CUBE, [...triangles, triangles[3]]), 1],
    ['a second copy of the mesh', withTriangles(CUBE, [...triangles, ...triangles]), 12],
    ['the back of every face', withTriangles(CUBE, [...triangles, ...backs]), 12],
    ['a two-sided fin', withTriangles(withPoint, [...triangles, [0, 1, 8], [1, 0, 8]]), 2],
    ['a one-sided fin', withTriangles(withPoint, [...triangles, [0, 1, 8]]), 1],
    [
      'a triangle without area',
      withTriangles({ positions: Float64Array.of(...CUBE.positions, 5, 0, 0) }, [...triangles, [0, 1, 8]]),
      1,
    ],
    ['a stray sheet', together(CUBE, withTriangles(cube(20, 3), triangles.slice(0, 2))), 2],
  ])('%s is dropped', async (_, given, droppedTriangles) => {
    expect(await repair(given)).toMatchObject({
      droppedTriangles,
      triangles: 12,
      closed: true,
      volume: 1000,
      size: [10, 10, 10],
      warnings: [],
    });
  });

  test('if that is all of them, it is an error', async () => {
    await expect(repair(withTriangles(CUBE, [[0, 0, 1]]))).rejects.toThrow(/Nothing is left/);
  });
});

describe('cracks and holes', () => {
  test.each([1e-3, 1, 1e3])('near-duplicate vertices weld, at a scale of %d', async (scale) => {
    const result = await repair(soup(cube(0, 10 * scale), (i) => 1e-5 * scale * Math.sin(i)));
    expect(result).toMatchObject({ closed: true, weldedVertices: 28, filledHoles: 0, warnings: [] });
    expect(result.volume / scale ** 3).toBeCloseTo(1000, 1);
  });

  test('faces that lie too far apart to weld are kept, until the tolerance is raised', async () => {
    const given = soup(CUBE, (i) => 0.1 * Math.sin(i));
    expect(await repair(given)).toMatchObject({
      triangles: 12,
      closed: false,
      warnings: [expect.stringMatching(/still has \d+ open edges.*tolerance/)],
    });
    expect(await repair(given, { tolerance: 0.5 })).toMatchObject({
      triangles: 12,
      closed: true,
      warnings: [],
    });
  });

  test.each([7, 40, 150])('a missing concave face with %d points is filled flat', async (points) => {
    const outline = star(Array.from({ length: 2 * points }, (_, i) => (i % 2 ? 10 : 4)));
    const whole = prism(outline, 3);
    const result = await repair(withTriangles(whole, trianglesOf(whole).slice(2 * points - 2)));
    expect(result).toMatchObject({
      closed: true,
      filledHoles: 1,
      warnings: [expect.stringMatching(/filled 1 hole\./)],
    });
    expect(result.volume).toBeCloseTo(3 * outlineArea(outline), 8);
    expect(result.area).toBeCloseTo(measureMesh(whole).area, 8);
  });

  test('a surface stays open if that is asked for', async () => {
    const given = withTriangles(CUBE, trianglesOf(CUBE).slice(2));
    expect(await repair(given, { fillHoles: false })).toMatchObject({
      mesh: given,
      openEdges: 4,
      warnings: [],
    });
  });

  test('a torus with faces lost, flipped, repeated and unwelded comes back closed, with its volume (seed 21)', async () => {
    const whole = torus(10, 4, 20);
    const some = (maxLength) => fc.array(fc.nat(399), { maxLength, size: 'max' });
    const property = fc.asyncProperty(
      some(25),
      some(400),
      some(5),
      fc.boolean(),
      async (lost, flipped, repeated, isSoup) => {
        const triangles = trianglesOf(whole).map((it, i) => (flipped.includes(i) ? it.reverse() : it));
        const damaged = withTriangles(whole, [
          ...triangles.filter((_, i) => !lost.includes(i)),
          ...repeated.map((i) => triangles[i]),
        ]);
        const result = await repair(isSoup ? soup(damaged, (i) => 1e-5 * Math.sin(i)) : damaged);
        expect(result).toMatchObject({ closed: true, openEdges: 0, voids: 0 });
        expect(Math.abs(result.volume / measureMesh(whole).volume - 1)).toBeLessThan(0.01);
        expect((await repair(result.mesh)).mesh).toBe(result.mesh);
      },
    );
    await fc.assert(property, { seed: 21, numRuns: 60 });
  });
});
