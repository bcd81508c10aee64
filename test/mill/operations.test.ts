import { describe, expect, test } from 'vitest';
import { curvesOf } from '../../src/geometry/curves/curves.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { offset } from '../../src/geometry/region/clip.ts';
import { loopsOf, regionOf } from '../../src/geometry/region/region.ts';
import { pointsAlong } from '../support/grbl.ts';
import {
  boxLoop,
  boxRegion,
  chainsOf,
  circleLoop,
  holeLoop,
  programOf,
  remainsOf,
  signedDistance,
  stockFor,
  toolOf,
  turnOf,
} from '../support/milling.ts';
import { runNode } from '../support/nodes.ts';

const flat = await toolOf({ diameter: 4 });
const plate = regionOf([boxLoop(0, 0, 60, 40), holeLoop(10, 10, 20, 20), circleLoop(40, 20, -6)]);
const stock = await stockFor(plate);

async function mill(type, inputs) {
  const made = await runNode(`mill.${type}`, { stock, tool: flat, ...inputs });
  return { ...(await programOf(made.toolpath)), ...made };
}

const pointsOf = (moves, step = 0.25) => moves.flatMap((move) => pointsAlong(move, step));
function slopeOf(move) {
  const points = [move.from, ...pointsAlong(move, 0.2)];
  const run = points
    .slice(1)
    .reduce((sum, [x, y], at) => sum + Math.hypot(x - points[at][0], y - points[at][1]), 0);
  return (Math.atan2(move.from[2] - move.to[2], run) * 180) / Math.PI;
}

describe('Profile', () => {
  test.each([
    ['outside', 0, 2],
    ['outside', 0.3, 2.3],
    ['inside', 0, -2],
    ['on', 0, 0],
  ])('%s, leaving %s mm, keeps the axis %s mm from the edge', async (side, stockToLeave, distance) => {
    const { cuts, warnings } = await mill('profile', { shape: plate, side, stockToLeave, stepDown: 4 });
    const errors = pointsOf(cuts, 1).map(([x, y]) => signedDistance(loopsOf(plate), x, y) - distance);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.015);
    expect([chainsOf(cuts).length > 0, warnings]).toEqual([true, []]);
    expect(Math.min(...cuts.map(({ to }) => to[2]))).toBe(-6.2);
  });

  test.each([
    ['outside', 'climb', [1, 1, -1]],
    ['outside', 'conventional', [-1, -1, 1]],
    ['inside', 'climb', [-1, -1, 1]],
  ])('%s, %s: holes come first, and each loop goes the right way round', async (side, direction, turns) => {
    const chains = chainsOf((await mill('profile', { shape: plate, side, direction, rampAngle: 90 })).all);
    expect(chains.map((chain) => Math.sign(turnOf(chain)))).toEqual(turns);
    expect(Math.max(...chains[2].map(({ to }) => to[0]))).toBeGreaterThan(57);
  });

  test('ramps at the angle given, and never takes more than the step-down', async () => {
    const { cuts } = await mill('profile', {
      shape: boxRegion(0, 0, 60, 40),
      rampAngle: 4,
      stepDown: 1.5,
      tabs: 0,
    });
    const ramps = cuts.filter(({ from, to }) => to[2] < 0 && from[2] - to[2] > 0.1);
    expect(ramps.length).toBeGreaterThan(4);
    for (const move of ramps) expect(slopeOf(move)).toBeCloseTo(4, 1);
    const passes = pointsOf(cuts, 0.1).filter(([x, y]) => y < 0 && Math.abs(x - 30) < 0.05);
    const drops = passes.map(([, , z], index) => (passes[index - 1]?.[2] ?? 0) - z);
    expect([Math.max(...drops) <= 1.5, passes.at(-1)[2]]).toEqual([true, -6.2]);
  });

  test('leaves tabs as wide and high as asked, away from corners, and cuts the rest through', async () => {
    const { cuts } = await mill('profile', {
      shape: boxRegion(0, 0, 40, 40),
      tabs: 4,
      tabWidth: 5,
      tabHeight: 1.5,
      stepDown: 3,
    });
    const remains = remainsOf(cuts, flat);
    const sides = [(s) => [s, -2], (s) => [42, s], (s) => [s, 42], (s) => [-2, s]];
    const heights = sides.flatMap((side) =>
      Array.from({ length: 400 }, (_, i) => remains(...side(0.1 * i + 0.05))),
    );
    expect(new Set(heights)).toEqual(new Set([-6.2, -4.5]));
    expect(0.1 * heights.filter((z) => z === -4.5).length).toBeCloseTo(4 * 5, 0);
    expect(heights.filter((z, at) => z === -4.5 && heights.at(at - 1) !== z)).toHaveLength(4);
  });

  test('says when the stock leaves the tabs nothing to hold on to, or is smaller than the shape', async () => {
    const shape = boxRegion(0, 0, 40, 40);
    const warningsAt = async (margin) =>
      (await mill('profile', { shape, stock: await stockFor(shape, { margin }) })).warnings;
    expect([await warningsAt(3.9), await warningsAt(4.5)]).toEqual([
      [expect.stringMatching(/tabs may hold on to nothing/)],
      [],
    ]);
    expect((await mill('profile', { shape: boxRegion(0, 0, 73, 9), tabs: 0 })).warnings).toEqual([
      'The shape reaches 3 mm beyond the side of the stock.',
    ]);
  });

  test('says what the tool is too large for', async () => {
    const shape = regionOf([
      boxLoop(0, 0, 30, 30),
      circleLoop(9, 9, -1.5),
      boxLoop(33, 0, 50, 30),
      boxLoop(0, 36, 0.5, 36.5),
    ]);
    expect((await mill('profile', { shape })).warnings).toEqual([
      expect.stringMatching(/^1 hole is no wider than 4 mm, and not cut; the first is at X 10.5 Y 9/),
      expect.stringMatching(/^1 part is too near another/),
      expect.stringMatching(/^1 outline is too short for a tab/),
    ]);
  });

  test.each([
    [{ depth: 7 }, {}, /stock and its spoil depth come to 6.2 mm/],
    [{}, { fluteLength: 3, stickOut: 5 }, /sticks out only 5 mm/],
    [{}, { diameter: 1, shankDiameter: 3 }, /flutes are 4 mm long: the wider shank would strike/],
    [{ side: 'inside' }, { diameter: 45 }, /does not fit/],
    [{ shape: curvesOf([Float64Array.of(0, 0, 0, 9, 9, 0)]) }, {}, /no inside or outside/],
  ])('refuses %j with a tool of %j', async (inputs, tool, message) => {
    await expect(mill('profile', { shape: plate, tool: await toolOf(tool), ...inputs })).rejects.toThrow(
      message,
    );
  });
});

describe('Pocket', () => {
  function randomPocket(random) {
    const outline = new Float64Array(24).map((_, at) =>
      (at % 2 ? Math.sin : Math.cos)((Math.PI * (at >> 1)) / 6),
    );
    const reaches = Array.from({ length: 12 }, () => 9 + 10 * random());
    return regionOf([
      outline.map((value, at) => 25 + value * reaches[at >> 1]),
      circleLoop(23 + 4 * random(), 25, -1 - 2 * random(), 12),
    ]);
  }

  test.each([
    [1, 45, 'climb'],
    [2, 70, 'conventional'],
    [3, 95, 'climb'],
    [4, 85, 'climb'],
  ])(
    'seed %s, stepover %s %%: clears all that the tool can reach, and nothing else',
    async (seed, stepover, direction) => {
      const random = seededRandom(seed);
      const region = randomPocket(random);
      const { all } = await mill('pocket', { region, depth: 2, stepDown: 1, stepover, direction });
      const gouge = Math.max(
        ...pointsOf(all).map(([x, y, z]) => (z < 0 ? signedDistance(loopsOf(region), x, y) + 2 : -1)),
      );
      expect(gouge).toBeLessThan(0.015);
      const [remains, centres] = [remainsOf(all, flat, 0.1), loopsOf(offset(region, -2, 'round'))];
      const spots = Array.from({ length: 3000 }, () => [6 + 38 * random(), 6 + 38 * random()]);
      const reachable = spots.filter(([x, y]) => signedDistance(centres, x, y) < 1.97);
      expect(reachable.length).toBeGreaterThan(500);
      expect(reachable.filter(([x, y]) => remains(x, y) !== -2)).toEqual([]);
    },
  );

  test.each(['flat', 'ball'])('a %s tool never plunges or rapids into material', async (shape) => {
    const tool = await toolOf({ shape, diameter: 4 });
    const { all } = await mill('pocket', {
      region: randomPocket(seededRandom(5)),
      tool,
      depth: 4,
      stepDown: 2,
    });
    const drops = all.filter(
      (move) => move.to[2] < 0 && move.from[2] > move.to[2] && (move.code === 0 || slopeOf(move) > 89),
    );
    expect(drops.length).toBeGreaterThan(0);
    for (const drop of drops) {
      const before = remainsOf(all.slice(0, all.indexOf(drop)), tool, 0.2);
      for (const aside of [-1, 0, 1]) {
        const underside = shape === 'ball' && aside ? 2 - Math.sqrt(3) : 0;
        expect(before(drop.to[0] + aside, drop.to[1])).toBeLessThanOrEqual(drop.to[2] + underside + 0.01);
      }
    }
  });

  test.each([
    ['climb', 1],
    ['conventional', -1],
  ])('%s: goes outwards from the middle, staying down', async (direction, turn) => {
    const { all, cuts } = await mill('pocket', {
      region: regionOf([circleLoop(0, 0, 12)]),
      depth: 1,
      direction,
    });
    expect([chainsOf(all).length, Math.sign(turnOf(cuts))]).toEqual([1, turn]);
    const radii = cuts.map(({ to }) => Math.hypot(to[0], to[1]));
    expect(radii.every((radius, at) => at === 0 || radius > radii[at - 1] - 0.05)).toBe(true);
  });
});

describe('Drill', () => {
  const holes = regionOf([
    boxLoop(0, 0, 60, 40),
    circleLoop(10, 10, -2),
    circleLoop(50, 30, -2),
    circleLoop(30, 20, -4),
    holeLoop(20, 5, 24, 9),
  ]);

  test('pecks at the circles of its own size, and passes the rest on', async () => {
    const { all, rest, holes: count } = await mill('drill', { shape: holes, depth: 5, peck: 2.5 });
    const atFirst = all
      .filter(({ to }) => to[0] === 10 && to[1] === 10)
      .map(({ code, to }) => `G${code} ${to[2]}`);
    expect(atFirst).toEqual(['G0 0.5', 'G1 -2.5', 'G0 0.5', 'G0 -2', 'G1 -5', 'G0 5']);
    expect([count, all.at(-1).to, loopsOf(rest).length]).toEqual([2, [50, 30, 5], 3]);
    expect(new Set(all.filter(({ code }) => code === 1).map(({ feed }) => feed))).toEqual(new Set([200]));
  });

  test('names the sizes that there are, and knows that a pointed tip must go further', async () => {
    await expect(mill('drill', { shape: holes, tool: await toolOf({ diameter: 5 }) })).rejects.toThrow(
      /some of 4, 8 mm/,
    );
    const tool = await toolOf({ shape: 'v', angle: 90, diameter: 4 });
    expect((await mill('drill', { shape: holes, tool })).warnings).toEqual([
      expect.stringMatching(/spoil depth of 2 mm/),
    ]);
  });
});

test('Engrave takes an open line to its full depth from end to end, without lifting', async () => {
  const shape = curvesOf([
    Float64Array.of(30, 5, 0, 20, 5, 0, 20, 15, 0),
    Float64Array.of(40, 5, 0, 40.2, 5, 0),
  ]);
  const tool = await toolOf({ diameter: 0.5 });
  const { all, cuts } = await mill('engrave', { shape, tool, depth: 1, stepDown: 0.4, rampAngle: 10 });
  const remains = remainsOf(cuts, tool);
  expect(
    [
      [30, 5],
      [25, 5],
      [20, 5],
      [20, 15],
      [40.1, 5],
      [25, 10],
    ].map((spot) => remains(...spot)),
  ).toEqual([-1, -1, -1, -1, -1, 0]);
  expect(chainsOf(all)).toHaveLength(2);
  expect(Math.max(...cuts.filter(({ to }) => to[2] < 0).map(slopeOf))).toBeLessThan(10.5);
});

describe('V-carve', () => {
  test.each([
    [90, 0, undefined],
    [60, 0, 1.5],
    [90, 0.4, 1],
  ])(
    'a bit of %s° with a %s mm tip, down to %s: each point is as deep as it is far from the outline',
    async (angle, tipDiameter, depth) => {
      const { region } = await runNode('region.text', { text: 'R4', size: 18 });
      const tool = await toolOf({ shape: 'v', angle, tipDiameter, diameter: 10 });
      const { cuts, floor } = await mill('v-carve', { region, tool, depth, stepDown: 2, ridgeHeight: 0.2 });
      const [remains, random, flare] = [
        remainsOf(cuts, tool, 0.03),
        seededRandom(angle),
        Math.tan((angle * Math.PI) / 360),
      ];
      const misses = { wall: [], floor: [0] };
      for (let trial = 0; trial < 400; trial++) {
        const [x, y] = [32 * random(), 20 * random() - 1];
        const inside = Math.max(0, -signedDistance(loopsOf(region), x, y));
        const wanted = Math.min(inside / flare, depth ?? Infinity);
        misses[wanted === depth ? 'floor' : 'wall'].push(remains(x, y) + wanted);
      }
      expect(Math.min(...misses.wall, ...misses.floor)).toBeGreaterThan(-0.025);
      // A flat tip cannot reach into the very corners.
      expect(Math.max(...misses.wall)).toBeLessThan(0.05 + tipDiameter / 2);
      expect(Math.max(...misses.floor)).toBeLessThan(0.22);
      expect(floor.points.length > 0).toBe(depth !== undefined);
    },
  );

  test('takes only a V bit', async () => {
    await expect(mill('v-carve', { region: plate })).rejects.toThrow(/takes a V bit, not a flat end mill/);
  });
});
