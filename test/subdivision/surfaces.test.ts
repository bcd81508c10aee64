import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { Closest } from '../../src/geometry/mesh/closest.ts';
import { hierarchyOf } from '../../src/geometry/mesh/hierarchy.ts';
import { isClosed } from '../../src/geometry/mesh/measure.ts';
import { faceCount } from '../../src/geometry/mesh/mesh.ts';
import { limitPatches } from '../../src/geometry/subdivision/evaluate.ts';
import { AdaptiveMesh } from '../../src/geometry/surface/adaptive.ts';
import { curvatureOf, curvatureVector, torsionOf } from '../../src/geometry/surface/curvature.ts';
import { integrate } from '../../src/geometry/surface/integrals.ts';
import { isophotes, reflectionLines } from '../../src/geometry/surface/lines.ts';
import { reparametrised } from '../../src/geometry/surface/patches.ts';
import { offsetByCurvature, samplePatches } from '../../src/geometry/surface/samples.ts';
import { seamAt } from '../../src/geometry/surface/seams.ts';
import { limitSurface } from '../../src/geometry/surface/surface.ts';
import {
  blocks,
  creased,
  CUBE,
  distance,
  OCTAHEDRON,
  pointsOf,
  shaken,
  sheet,
  subdivided,
  TOP_RIM,
} from '../support/cages.ts';
import { localWork, runNode } from '../support/nodes.ts';

const { PI, sin, cos } = Math;
const CC = 'catmull-clark';

describe('adaptive tessellation', () => {
  const tessellated = (mesh, scheme, settings) =>
    runNode('surface.tessellate', { surface: limitSurface(mesh, scheme), ...settings });

  test("a cube's error starts at 2/√3", async () => {
    const { mesh, error } = await tessellated(CUBE, CC, { tolerance: 2 });
    expect([faceCount(mesh), error]).toEqual([12, expect.closeTo(2 / Math.sqrt(3), 10)]);
  });

  test.each([
    [CC, 2, shaken(creased(CUBE, '4-5 5-7', { corners: '0' }), 1)],
    [CC, 0, creased(blocks('###', '# #', '###'), '0-1', { sharpness: 1.5 })],
    ['loop', 2, shaken(creased(OCTAHEDRON, '0-1 1-3'), 2)],
  ])(
    '%s of characteristic %d is closed, on the surface and within the tolerance',
    async (scheme, euler, cage) => {
      const tolerance = 0.1;
      const { mesh, error } = await tessellated(cage, scheme, { tolerance });
      expect([isClosed(mesh), pointsOf(mesh).length - faceCount(mesh) / 2, error <= tolerance]).toEqual([
        true,
        euler,
        true,
      ]);
      const { positions } = subdivided(cage, scheme, 4, { toLimit: true });
      const points = pointsOf({ positions });
      const nearest = new Closest(
        hierarchyOf(
          positions,
          new Uint32Array(positions.length).map((_, at) => at / 3),
        ),
      );
      expect(Math.max(...pointsOf(mesh).map((point) => nearest.distanceTo(...point)))).toBeLessThan(1e-9);
      const onMesh = new Closest(hierarchyOf(mesh.positions, mesh.corners));
      expect(Math.max(...points.map((point) => onMesh.distanceTo(...point)))).toBeLessThan(tolerance);
    },
  );

  test.each([CC, 'loop'])('subdividing every vertex in shuffled order is uniform %s (seed 3)', (scheme) => {
    const [cage, random] = [shaken(CUBE, 3), seededRandom(3)];
    const adaptive = new AdaptiveMesh(limitPatches(cage, scheme));
    const shuffled = (items) =>
      [...new Set(items)]
        .map((item) => [random(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item);
    for (const vertex of shuffled(adaptive.roots)) adaptive.subdivide(vertex);
    const children = adaptive.roots.flatMap(({ child }) => child.faces.flatMap(({ corners }) => corners));
    for (const vertex of shuffled(children)) adaptive.subdivide(vertex);
    const [mesh, uniform] = [adaptive.toMesh(''), subdivided(cage, scheme, 2, { toLimit: true })];
    const spelt = (it) =>
      pointsOf(it)
        .map((point) => point.map((value) => value.toFixed(9)).join())
        .sort();
    expect([spelt(mesh), faceCount(mesh), isClosed(mesh)]).toEqual([spelt(uniform), 192, true]);
  });

  test('a plate with one bump takes far fewer triangles than uniform levels of the same error', async () => {
    const plate = creased(
      sheet(10, (x, y) => Number(x === 5 && y === 5)),
      '',
      { corners: '0 10 110 120' },
    );
    const uniform = await tessellated(subdivided(plate, CC, 2), CC, { tolerance: 10 });
    const adaptive = await tessellated(plate, CC, { tolerance: 1.0001 * uniform.error });
    expect(faceCount(adaptive.mesh)).toBeLessThan(faceCount(uniform.mesh) / 4);
  });

  test('the curved border of a flat sheet is followed, and running out of vertices is reported', async () => {
    expect(faceCount((await tessellated(sheet(1), CC)).mesh)).toBeGreaterThan(30);
    const { mesh, warnings } = await tessellated(CUBE, CC, { tolerance: 1e-4, maxVertices: 100 });
    expect([isClosed(mesh), warnings]).toEqual([true, [expect.stringContaining('reached 100 vertices')]]);
  });
});

/** A patch for each profile, turned about Z. A profile gives the radius and height at v, each with two derivatives. */
function turned(...profiles) {
  const evaluate = (patch, u, v) => {
    const [[r, z], [r1, z1], [r2, z2]] = profiles[patch](v);
    const [c, s, w] = [cos(2 * PI * u), sin(2 * PI * u), 2 * PI];
    const outward = (radius, height) => [radius * c, radius * s, height];
    const around = (radius) => [-w * radius * s, w * radius * c, 0];
    return {
      point: outward(r, z),
      du: around(r),
      dv: outward(r1, z1),
      duu: outward(-w * w * r, 0),
      duv: around(r1),
      dvv: outward(r2, z2),
    };
  };
  return { sides: 4, corners: new Uint32Array(4 * profiles.length), twins: [-1, -1, 4, -1, 2], evaluate };
}

const arc = (centre, radius, from, sweep) => (v) => {
  const [c, s] = [radius * cos(from + sweep * v), radius * sin(from + sweep * v)];
  return [
    [centre + c, s],
    [-sweep * s, sweep * c],
    [-sweep * sweep * c, -sweep * sweep * s],
  ];
};

/** The gap that an offset by curvature opens between the top of the first patch and the bottom of the second. */
function gapOf(patches, measure) {
  const points = pointsOf(offsetByCurvature(samplePatches(patches, 1, measure, localWork()), 0.1));
  return distance(points[2], points[4]);
}

describe('analysis', () => {
  const torus = turned(arc(2, 1, 0, 2 * PI));
  const sphere = (radius) => turned(arc(0, radius, -PI / 2, PI));

  test('a torus and a sphere', () => {
    const [outer, inner] = [0, 0.5].map((v) => curvatureOf(torus.evaluate(0, 0, v)));
    expect([outer.gaussian, inner.gaussian, Math.abs(outer.directions[0][2])]).toEqual(
      [1 / 3, -1, 1].map((it) => expect.closeTo(it, 12)),
    );
    const { area, totalCurvature, bendingEnergy, concavity } = integrate(torus, localWork());
    expect([area / (8 * PI * PI), totalCurvature, bendingEnergy / 91.1715]).toEqual(
      [1, 0, 1].map((it) => expect.closeTo(it, 6)),
    );
    expect(concavity).toBeCloseTo(1, 2);
    for (const radius of [0.1, 70])
      expect(integrate(sphere(radius), localWork()).bendingEnergy).toBeCloseTo(8 * PI, 6);
  });

  test('a shear of the parameters changes no curvature', () => {
    const jet = torus.evaluate(0, 0.2, 0.3);
    const [plain, sheared] = [jet, reparametrised(jet, 1, 0, 0.5, 1)].map(curvatureOf);
    for (const measure of ['largest', 'smallest', 'mean', 'gaussian'])
      expect(sheared[measure]).toBeCloseTo(plain[measure], 10);
  });

  test.each([
    [CC, 2, CUBE],
    ['loop', 2, OCTAHEDRON],
    [CC, 0, blocks('###', '# #', '###')],
    [CC, -2, blocks('#####', '# # #', '#####')],
  ])('Gauss-Bonnet holds for %s of characteristic %d', async (scheme, euler, cage) => {
    const { figures } = (await runNode('surface.measure', { surface: limitSurface(cage, scheme) })).facts;
    expect([figures.totalCurvature, figures.brokenSeams]).toEqual([expect.closeTo(2 * PI * euler, 3), 0]);
  });

  test('a bend that lies between the samples is found', () => {
    // A flat disc whose rim turns down by a right angle within the last sixty-fourth of the patch.
    const rim = arc(1, 0.01, PI / 2, -PI / 2);
    const start = 63 / 64;
    const disc = turned((v) =>
      v < start
        ? [
            [v / start, 0.01],
            [1 / start, 0],
            [0, 0],
          ]
        : rim(64 * (v - start)).map((pair, order) => pair.map((it) => it * 64 ** order)),
    );
    const sliver = {
      ...disc,
      evaluate: (patch, u, v) => reparametrised(disc.evaluate(patch, u / 100, v), 0.01, 0, 0, 1),
    };
    expect(integrate(sliver, localWork()).totalCurvature).toBeCloseTo((2 * PI) / 100, 6);
  });

  test('a cap on a cylinder is tangent, but its curvature jumps', () => {
    const capped = turned(
      (v) => [
        [1, v - 1],
        [0, 1],
        [0, 0],
      ],
      arc(0, 1, 0, PI / 2),
    );
    const { gap, angle, jump } = seamAt(capped, 2);
    expect([gap, angle, jump, gapOf(capped, 'gaussian'), gapOf(capped, 'mean')]).toEqual(
      [0, 0, 1, 0.1, 0.05].map((it) => expect.closeTo(it, 10)),
    );
  });

  test('half cylinders of two radii hide their seam from the Gaussian curvature only', () => {
    const profiles = [arc(-1, 1, -PI, PI), arc(-2, 2, 0, PI)];
    const evaluate = (patch, u, v) => {
      const [point, dv, dvv] = profiles[patch](v).map(([x, z], order) => [x, order === 0 ? u : 0, z]);
      return { point, du: [0, 1, 0], dv, duu: [0, 0, 0], duv: [0, 0, 0], dvv };
    };
    const halves = { ...turned(...profiles), evaluate };
    const { angle, jump } = seamAt(halves, 2);
    expect([angle, jump, gapOf(halves, 'gaussian'), gapOf(halves, 'mean')]).toEqual(
      [0, 0.5, 0, 0.025].map((it) => expect.closeTo(it, 10)),
    );
  });

  test('a helix', () => {
    const [velocity, acceleration, jerk] = [
      [-sin(1), cos(1), 0.5],
      [-cos(1), -sin(1), 0],
      [sin(1), -cos(1), 0],
    ];
    expect(Math.hypot(...curvatureVector(velocity, acceleration))).toBeCloseTo(0.8, 12);
    expect(torsionOf(velocity, acceleration, jerk)).toBeCloseTo(0.4, 12);
  });

  test('on a sphere, isophotes are circles and reflection lines mirror their rings', () => {
    const samples = samplePatches(sphere(1), 64, 'mean', localWork());
    const expectLevels = ({ points }, valueOf) => {
      const values = pointsOf({ positions: points })
        .filter(([, , z]) => Math.abs(z) < 0.99)
        .map(valueOf);
      expect(new Set(values.map((value) => Math.round(4 * value)))).toEqual(new Set([-3, -1, 1, 3]));
      expect(Math.max(...values.map((value) => Math.abs(4 * value - Math.round(4 * value))))).toBeLessThan(
        0.05,
      );
    };
    expectLevels(isophotes(samples, [0, 0, 1], 4), ([, , z]) => z);
    expectLevels(reflectionLines(samples, [1, 0, 0], 4), ([x, , z]) => 2 * x * z);
  });

  test('the nodes paint a creased cube, comb its rim and list its seams', async () => {
    const surface = limitSurface(creased(CUBE, TOP_RIM), CC);
    const { mesh, lines } = await runNode('surface.analyze', { surface, lines: 'combs', count: 3, steps: 2 });
    expect(mesh.paint.values.every(Number.isFinite)).toBe(true);
    expect(mesh.paint.values[4]).toBeCloseTo(0, 9);
    expect(pointsOf({ positions: lines.points }).map(([, , z]) => z)).toEqual(
      new Array(24).fill(expect.closeTo(1, 9)),
    );
    const { worstSeams } = (await runNode('surface.measure', { surface })).facts.figures;
    expect(worstSeams.filter(({ angle, z }) => angle > 60 && z > 0.999)).toHaveLength(4);
  });
});
