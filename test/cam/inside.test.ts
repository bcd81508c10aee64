import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stackOf } from '../../src/cam/slicing/layers.ts';
import { regionContains } from '../../src/geometry/region/region.ts';
import { routeLength, shortestRoute } from '../../src/geometry/region/route.ts';
import { pathsOf, replay } from '../support/beads.ts';
import { runNode, slice } from '../support/nodes.ts';
import { along, movesOf, segmentsOf, square, toolpathFrom } from '../support/scenes.ts';
import { polygon, prism, star } from '../support/shapes.ts';

/** A plate with a square hole, and a second part to its right. */
const region = polygon(square(0, 0, 50), square(20, 20).reverse(), square(55, 0, 50));
const layers = stackOf(
  'plate',
  [0.2, 0.4].map((z) => ({ z, thickness: 0.2, region })),
);

/** Two short beads with a gap between these points. */
async function across([ax, ay, az = 0.2], [bx, by, bz = 0.2], { role = 'infill', ...settings } = {}) {
  const paths = [
    {
      role,
      z: az,
      points: [
        [ax, ay + 1],
        [ax, ay],
      ],
    },
    {
      role,
      z: bz,
      points: [
        [bx, by],
        [bx, by + 1],
      ],
    },
  ];
  return (await runNode('path.comb', { toolpath: toolpathFrom(paths), layers, ...settings })).toolpath;
}
const travelAcross = async (...gap) => pathsOf(await across(...gap)).slice(1, -1);

test('travel goes round a hole by its nearer side, 0.4 mm inside', async () => {
  const [{ role, points }] = await travelAcross([15, 23], [35, 23]);
  const corners = [
    [15, 23],
    [19.6, 19.6],
    [30.4, 19.6],
    [35, 23],
  ];
  expect([role, points]).toEqual([
    'jump',
    corners.map((corner) => [...corner, 0.2].map((mm) => expect.closeTo(mm, 9))),
  ]);
});

test('each gap goes round the hole of its own layer, in whatever order the layers come (seed 6)', async () => {
  const zOf = (layer) => (layer + 1) / 5;
  const frontOf = (layer) => 20 - layer / 20;
  const holed = (layer) => polygon(square(0, 0, 50), square(20, frontOf(layer)).reverse());
  const stack = stackOf(
    'leaning hole',
    Array.from({ length: 40 }, (_, layer) => ({ z: zOf(layer), thickness: 0.2, region: holed(layer) })),
  );
  const beadsOn = (layer) =>
    [15, 35].map((x) => ({
      z: zOf(layer),
      points: [
        [x, 21],
        [x + 0.5, 21],
      ],
    }));
  const property = fc.asyncProperty(
    fc.array(fc.nat(39), { minLength: 1, size: 'medium' }),
    async (visits) => {
      const inputs = { toolpath: toolpathFrom(visits.flatMap(beadsOn)), layers: stack };
      const crossings = pathsOf((await runNode('path.comb', inputs, 3)).toolpath).filter(
        ({ role, points }) => role === 'jump' && points[0][0] === 15.5,
      );
      expect(crossings.map(({ points }) => points[1])).toEqual(
        visits.map((layer) => [19.6, frontOf(layer) - 0.4, zOf(layer)].map((mm) => expect.closeTo(mm, 5))),
      );
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 20 });
});

test('a short move inside is not retracted, in the G-code too, but one from a top face is', async () => {
  const retractions = async (...gap) => {
    const { gcode } = await runNode('machine.emit', { toolpath: await across(...gap) });
    return replay(gcode.bytes).filter(({ pushed, type }) => pushed < 0 && type !== 'Custom').length;
  };
  // The one that they all have is at the end.
  expect(await retractions([5, 5], [14, 5])).toBe(1);
  expect(await retractions([19, 22], [22, 19])).toBe(1);
  expect(await retractions([5, 5], [16, 5])).toBe(2);
  expect(await retractions([5, 5], [14, 5], { role: 'top-skin' })).toBe(2);
});

test('on the way to the next layer the nozzle rises first', async () => {
  const [{ points }] = await travelAcross([5, 5], [9, 5, 0.4]);
  expect(points).toEqual([
    [5, 5, 0.2],
    [5, 5, 0.4],
    [9, 5, 0.4],
  ]);
});

test.each([
  ['to another part', [49, 5], [56, 5]],
  ['within a hole, as between supports', [22, 22], [26, 22]],
  ['whose way round is too long', [19.5, 25], [30.5, 25], { maxDetour: 1.5 }],
  ['that leads down', [5, 5, 0.4], [9, 5]],
  ['at a height that was not sliced', [5, 5, 0.3], [9, 5, 0.3]],
])('a gap %s is left to the emitter', async (_, ...gap) => {
  expect(await travelAcross(...gap)).toEqual([]);
});

test('on random stars, the beads stay and no added travel leaves the part (seed 4)', async () => {
  let detours = 0;
  const outlines = fc
    .array(fc.tuple(fc.integer({ min: 4, max: 9 }), fc.integer({ min: 15, max: 40 })), {
      minLength: 4,
      maxLength: 8,
    })
    .map((radii) => star(radii.flat()));
  const property = fc.asyncProperty(outlines, async (outline) => {
    const stack = await slice(prism(outline, 0.4));
    const walls = await runNode('print.walls', { layers: stack });
    const infill = await runNode('print.infill', { layers: walls.interior, density: 40 });
    const sorted = (await runNode('path.sort', { toolpaths: [walls.toolpath, infill.toolpath] })).toolpath;
    const { toolpath } = await runNode('path.comb', {
      toolpath: sorted,
      layers: stack,
      maxDetour: 1000,
      retractOver: 1000,
    });
    expect(segmentsOf(toolpath)).toEqual(segmentsOf(sorted));
    detours += pathsOf(toolpath).filter(({ role, points }) => role === 'travel' && points.length > 3).length;
    // A star is one piece, so every gap that is worth the trouble has a way inside.
    const gaps = movesOf(toolpath).filter(
      ({ lays, from, to }) => !lays && Math.hypot(to[0] - from[0], to[1] - from[1]) > 1.5,
    );
    const outside = gaps
      .flatMap((gap) => along(gap, 0.2))
      .filter(([x, y]) => !regionContains(polygon(outline), x, y));
    expect(outside).toEqual([]);
  });
  await fc.assert(property, { seed: 4, numRuns: 40 });
  expect(detours).toBeGreaterThan(20);
});

test('the route search agrees with Floyd and Warshall on random graphs (seed 9)', () => {
  const points = fc.array(fc.tuple(fc.nat(99), fc.nat(99)), { minLength: 2, maxLength: 12, size: 'max' });
  const sights = fc.array(fc.nat(2), { minLength: 144, maxLength: 144 });
  const property = fc.property(points, sights, (spots, sight) => {
    const isClear = (a, b) => sight[12 * Math.min(a, b) + Math.max(a, b)] === 0;
    const far = spots.map((a, i) =>
      spots.map((b, j) => (isClear(i, j) ? Math.hypot(a[0] - b[0], a[1] - b[1]) : Infinity)),
    );
    for (const via of spots.keys())
      for (const row of far)
        for (const to of spots.keys()) row[to] = Math.min(row[to], row[via] + far[via][to]);
    const route = shortestRoute(spots.flat(), isClear);
    expect(route ? routeLength(route) : Infinity).toBeCloseTo(far[0][1], 9);
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});
