import { describe, expect, test } from 'vitest';
import { startsChain } from '../../src/cam/mill/merge.ts';
import { pointsOf, roleOf } from '../../src/cam/toolpath/toolpath.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { translation } from '../../src/geometry/math/space.ts';
import { transformMesh, triangleMesh } from '../../src/geometry/mesh/mesh.ts';
import { heightImage } from '../../src/geometry/raster/image.ts';
import { gougeGauge, nearnessGauge, tipsOf, trianglesOfMesh } from '../support/gouges.ts';
import { runNode } from '../support/nodes.ts';
import { block, inGroups, polygon, rectangle, together } from '../support/shapes.ts';

const within = (...sides) => polygon(rectangle(...sides));

async function mill(job, shape, { tool: cutter = {}, stock: blank = {}, ...settings } = {}) {
  const { tool } = await runNode('mill.tool', { diameter: 4, shape: 'ball', ...cutter });
  const { stock } = await runNode('mill.stock', { shape, ...blank });
  const usual = job === 'finish' ? { stepover: 25 } : {};
  const result = await runNode(`mill.${job}`, { shape, tool, stock, ...usual, ...settings });
  return { ...result, tool, stock };
}

/** Each move as [from, to]. */
function movesOf(toolpath, ...roles) {
  return [...toolpath.roles].flatMap((_, path) => {
    const points = roles.includes(roleOf(toolpath, path)) ? inGroups(pointsOf(toolpath, path), 3) : [];
    return points.slice(1).map((to, index) => [points[index], to]);
  });
}

const heightsOf = (toolpath, role) => [
  ...new Set(movesOf(toolpath, role).map(([, to]) => Number(to[2].toFixed(3)))),
];
const chainCount = (toolpath) => toolpath.roles.filter((_, path) => startsChain(toolpath, path)).length;
const soup = (points) =>
  triangleMesh(
    'soup',
    new Float64Array(points),
    Uint32Array.from({ length: points.length / 3 }, (_, i) => i),
  );

const STEPS = together(block([0, 0, 0], [24, 20, 2.3]), block([8, 7, 2.3], [8, 6, 3.7]));
const TOWER = together(block([0, 0, 0], [30, 30, 1]), block([13, 13, 1], [4, 4, 14]));

describe.each(['ball', 'flat'])('a %s tool', (shape) => {
  test.each([1, 2])(
    'stays out of loose triangles, blades and needles, far from the origin (seed %i)',
    async (seed) => {
      const random = seededRandom(seed);
      const points = Array.from({ length: 12 }, (_, index) => {
        const [x, y] = [14 * random(), 14 * random()];
        const spread = [6, 6, 0.01][index % 3];
        const near = (z) => [x + spread * (random() - 0.5), y + spread * (random() - 0.5), z];
        return [
          ...near(3 * random()),
          ...(index % 3 === 1 ? [x, y, 0] : near(3 * random())),
          x,
          y,
          6 * random(),
        ];
      });
      const model = transformMesh(soup(points.flat()), translation([1e5, -2e5, 300]));
      const common = { tool: { shape }, stock: { margin: 2 } };
      for (const [job, settings, depth] of [
        ['rough', { stockToLeave: 0.3 }, -0.3 + 0.03],
        ['finish', { method: seed === 1 ? 'auto' : 'waterline' }, 0.015],
        ['finish', { method: 'raster', angle: 30 * seed, oneWay: seed === 1 }, 0.015],
      ]) {
        const { toolpath, tool } = await mill(job, model, { ...common, ...settings });
        const tips = tipsOf(toolpath, 0.1);
        expect(tips.length).toBeGreaterThan(2000);
        expect(tips.filter(gougeGauge(trianglesOfMesh(model), tool, depth)).slice(0, 3)).toEqual([]);
      }
    },
  );
});

test('roughing has a level on each level face, less the stock to leave, and no step is too deep', async () => {
  const { toolpath } = await mill('rough', STEPS, {
    tool: { shape: 'flat' },
    stock: { above: 1, margin: 5 },
    stepDown: 1.5,
  });
  expect(heightsOf(toolpath, 'rough')).toEqual([6.3, 5.067, 3.834, 2.6, 1.3, 0]);
});

test('roughing leaves the stock to leave on a wall, and no more', async () => {
  const { toolpath, tool } = await mill('rough', STEPS, { tool: { shape: 'flat' }, stockToLeave: 0.5 });
  const gapAt = nearnessGauge(tipsOf(toolpath, 0.1), tool);
  for (const point of [
    [8, 10, 4],
    [12, 13, 3.5],
    [2, 2, 2.3],
  ])
    expect(gapAt(point)).toBeCloseTo(0.5, 1);
});

test('roughing lifts a V over a needle that is too thin to show in any outline', async () => {
  const model = soup([5.1, 5.1, 0, 5.11, 5.1, 0, 5.1, 5.1, 0.1]);
  const settings = {
    tool: { shape: 'v', angle: 30 },
    stock: { margin: 0.3, above: 0.4 },
    stockToLeave: 0,
    tolerance: 0.002,
  };
  const tips = tipsOf((await mill('rough', model, settings)).toolpath, 0.01);
  const depths = tips.map(
    ([x, y, z]) => (0.1 - z) * Math.sin(Math.PI / 12) - Math.hypot(x - 5.1, y - 5.1) * Math.cos(Math.PI / 12),
  );
  expect(depths.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.004);
  expect(tips.some(([, , z]) => z === 0)).toBe(true);
});

test('the tool stops at the bottom of a thin stock, and at the foot of the model in a thick one', async () => {
  const lowest = async (job, thickness) => {
    const { toolpath } = await mill(job, STEPS, { stock: { thickness, margin: 4 } });
    return Math.min(...heightsOf(toolpath, job));
  };
  expect([await lowest('rough', 2), await lowest('finish', 2)]).toEqual([4, 4]);
  expect([await lowest('rough', 9), await lowest('finish', 9)]).toEqual([0.3, 0]);
});

test.each([
  ['climb', -1],
  ['conventional', 1],
])('%s waterlines go round a boss in one chain of ramps', async (direction, turn) => {
  const { toolpath } = await mill('finish', STEPS, {
    method: 'waterline',
    direction,
    tool: { shape: 'flat' },
  });
  expect(heightsOf(toolpath, 'finish')).toEqual([5.075, 4.15, 3.225, 2.3]);
  const area = movesOf(toolpath, 'finish').reduce((sum, [a, b]) => sum + (a[0] * b[1] - a[1] * b[0]) / 2, 0);
  expect(area / 4).toBeCloseTo(turn * (48 + 2 * 28 + 4 * Math.PI), 0);
  expect(chainCount(toolpath)).toBe(1);
  const landings = movesOf(toolpath, 'entry').filter(([, to]) => Math.abs(to[2] - 2.3) < 0.001);
  const [[from, to]] = landings;
  expect((from[2] - to[2]) / Math.hypot(to[0] - from[0], to[1] - from[1])).toBeCloseTo(
    Math.tan(Math.PI / 36),
    3,
  );
});

test('a raster runs at its angle, to and fro or one way, and both ways crosses it', async () => {
  const headings = async (settings) => {
    const { toolpath } = await mill('finish', block([0, 0, 0], [30, 30, 1]), {
      stock: { above: 1 },
      ...settings,
    });
    const long = movesOf(toolpath, 'finish').filter(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]) > 15);
    const all = long.map(
      ([a, b]) => (Math.round((180 / Math.PI) * Math.atan2(b[1] - a[1], b[0] - a[0])) + 360) % 360,
    );
    return [...new Set(all)].sort((a, b) => a - b);
  };
  expect(await headings({ method: 'cross', angle: 30 })).toEqual([30, 120, 210, 300]);
  // Lines advance along Y, so uncut stock is on the right of a tool that runs against X.
  expect(await headings({ method: 'raster', oneWay: true })).toEqual([180]);
  expect(await headings({ method: 'raster', oneWay: true, direction: 'conventional' })).toEqual([0]);
});

test('finishing by slope leaves only ridges on a ball', async () => {
  const { field } = await runNode('field.sphere', { radius: 6 });
  const { mesh } = await runNode('shape.mesh', { solid: field, cells: 24 });
  const { toolpath, tool, stock } = await mill('finish', mesh, { stepover: 15, stock: { margin: 1 } });
  const gapAt = nearnessGauge(tipsOf(toolpath, 0.1), tool);
  const middle = stock.box.max[2] - 6;
  for (let step = 0; step < 200; step++) {
    const [up, round] = [(step / 200) * (Math.PI / 2), 2.4 * step];
    const point = [
      6 * Math.cos(up) * Math.cos(round),
      6 * Math.cos(up) * Math.sin(round),
      middle + 6 * Math.sin(up),
    ];
    expect(Math.abs(gapAt(point))).toBeLessThan(0.07);
  }
});

test('finishing by slope does not dive into a slot that no waterline has cut', async () => {
  const model = together(block([0, 0, 0], [20, 8.1, 10]), block([0, 12.2, 0], [20, 8, 10]));
  const settings = { stepover: 1, stepDown: 2, stock: { thickness: 12 }, boundary: within(5, 9.3, 6, 1.6) };
  const lowest = async (method) =>
    Math.min(...heightsOf((await mill('finish', model, { method, ...settings })).toolpath, 'finish'));
  expect(await lowest('raster')).toBe(0);
  expect(await lowest('auto')).toBeGreaterThan(7);
});

test.each(['rough', 'finish'])('a boundary holds the axis when it is told to %s', async (job) => {
  const ring = polygon(rectangle(2, 2, 20, 16), rectangle(4, 4, 3, 12).reverse());
  const tips = tipsOf((await mill(job, STEPS, { boundary: ring })).toolpath, 0.1);
  const isAstray = ([x, y]) =>
    Math.abs(x - 12) > 10.02 ||
    Math.abs(y - 10) > 8.02 ||
    (Math.abs(x - 5.5) < 1.48 && Math.abs(y - 10) < 5.98);
  expect([tips.length > 1000, tips.filter(isAstray)]).toEqual([true, []]);
});

test.each([
  ['shank', { fluteLength: 8, shankDiameter: 6 }, 8, 6, /shank clear.* needs 16 mm of flutes, and has 8/],
  [
    'holder',
    { fluteLength: 8, stickOut: 10, holderDiameter: 12 },
    10,
    12,
    /holder clear.* needs 16 mm of stick-out, and has 10/,
  ],
])(
  'a wide %s is kept off the part, and the warning gives a length that is enough',
  async (name, sizes, height, diameter, warning) => {
    const tool = { shape: 'flat', ...sizes };
    const strikes = gougeGauge(trianglesOfMesh(TOWER), { shape: 'flat', diameter }, 0);
    const { toolpath, warnings } = await mill('finish', TOWER, { tool });
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    expect(tipsOf(toolpath, 0.5).filter(([x, y, z]) => strikes([x, y, z + height]))).toEqual([]);
    expect(Math.min(...heightsOf(toolpath, 'finish'))).toBe(1);
    const longer = { ...tool, [name === 'shank' ? 'fluteLength' : 'stickOut']: 16 };
    expect((await mill('finish', TOWER, { tool: longer, method: 'waterline' })).warnings).toEqual([]);
  },
);

test('a wide shank is kept off the stock that stands beyond a boundary', async () => {
  const tool = { shape: 'flat', fluteLength: 8, shankDiameter: 8 };
  const { toolpath } = await mill('rough', TOWER, { tool, boundary: within(3, 3, 6, 20) });
  const deep = tipsOf(toolpath, 0.5).filter(([, , z]) => z + 8 < 15);
  expect(deep.length).toBeGreaterThan(100);
  expect(deep.filter(([x, y]) => x + 4 > 11 || y + 4 > 25)).toEqual([]);
});

test('a raster warns of walls that are higher than the flutes are long', async () => {
  const { warnings } = await mill('finish', TOWER, {
    method: 'raster',
    tool: { shape: 'flat', fluteLength: 8 },
  });
  expect(warnings).toEqual([expect.stringMatching(/walls that need 14 mm of flutes, and the tool has 8/)]);
});

test('what cannot be milled is named', async () => {
  const grid = { width: 2, height: 2, pixel: 1, origin: [0, 0] };
  const { stock, tool, warnings } = await mill('rough', block([0, 0, 0], [5, 5, 5]));
  expect(warnings).toEqual([expect.stringMatching(/nothing to rough/)]);
  for (const [inputs, cause] of [
    [{ shape: { kind: 'image', ...grid, values: new Uint8Array(4) } }, /no height map/],
    [{ shape: heightImage(grid, new Float32Array(4).fill(-Infinity), [0, 1]) }, /height map is empty/],
    [{ shape: soup([]) }, /no faces/],
    [{ shape: block([50, 0, 0], [5, 5, 5]) }, /outside the stock/],
    [{ shape: STEPS, boundary: within(90, 0, 5, 5) }, /boundary does not lie over/],
    [{ shape: STEPS, stepDown: 17 }, /flutes are only 16 mm/],
  ])
    await expect(runNode('mill.rough', { stock, tool, ...inputs })).rejects.toThrow(cause);
  await expect(mill('finish', block([0, 0, 0], [500, 500, 5]), { tool: { diameter: 0.2 } })).rejects.toThrow(
    /too fine/,
  );
});
