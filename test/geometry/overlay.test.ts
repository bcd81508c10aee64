import { expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { fill, intersect, RULES, subtract } from '../../src/geometry/region/clip.ts';
import { areaOf, loopsOf, NOTHING, regionOf } from '../../src/geometry/region/region.ts';
import { inWasm, putPaths, takeRegion } from '../../src/geometry/wasm.ts';
import { boxLoop, boxRegion, circleLoop, signedDistance } from '../support/milling.ts';

const overlay = (a, b, rule) =>
  inWasm((code) => {
    const loops = code.overlay(putPaths(a), putPaths(b), rule);
    return loops === 0 ? undefined : takeRegion(loops);
  });
const tidyRegion = (region, tolerance) =>
  inWasm((code) => takeRegion(code.tidy(putPaths(region), tolerance)));

function windingAt(region, x, y) {
  let winding = 0;
  for (const loop of loopsOf(region)) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const isLeft = (loop[b] - loop[a]) * (y - loop[a + 1]) > (loop[b + 1] - loop[a + 1]) * (x - loop[a]);
      if (loop[a + 1] <= y !== loop[b + 1] <= y && isLeft === loop[a + 1] <= y) winding += isLeft ? 1 : -1;
    }
  }
  return winding;
}

const MEANINGS = {
  positive: (a) => a > 0,
  both: (a, b) => a > 0 && b > 0,
  onlyFirst: (a, b) => a > 0 && b <= 0,
};

/** Loops that cross themselves and each other. On a coarse grid they touch and run together all the time. */
function scribble(random, grid) {
  const loop = () =>
    new Float64Array(2 * (3 + Math.floor(6 * random()))).map(() => Math.floor(grid * random()) * (10 / grid));
  return regionOf(Array.from({ length: 1 + Math.floor(3 * random()) }, loop));
}

test.each([
  [1, 1e7, 0.99],
  [2, 200, 0.5],
  [3, 8, 0.01],
])(
  'seed %s, on a grid of %s: a result winds once round just what the rule keeps',
  (seed, grid, leastAnswered) => {
    const random = seededRandom(seed);
    let answered = 0;
    const wrong = [];
    for (let trial = 0; trial < 600; trial++) {
      const name = Object.keys(MEANINGS)[trial % 3];
      const [a, b] = [scribble(random, grid), name === 'positive' ? NOTHING : scribble(random, grid)];
      const result = overlay(a, b, RULES[name]);
      if (!result) continue;
      answered++;
      for (let probe = 0; probe < 60; probe++) {
        const [x, y] = [10 * random(), 10 * random()];
        if (windingAt(result, x, y) !== Number(MEANINGS[name](windingAt(a, x, y), windingAt(b, x, y))))
          wrong.push([trial, x, y]);
      }
    }
    expect(wrong).toEqual([]);
    expect(answered / 600).toBeGreaterThan(leastAnswered);
  },
);

test('upright sides, and corners straight above one another, are no trouble', () => {
  const [plate, bar] = [boxRegion(0, 0, 10, 10), regionOf([boxLoop(4, -2, 6, 12), boxLoop(0, 14, 10, 15)])];
  expect(areaOf(overlay(plate, bar, RULES.onlyFirst))).toBe(80);
  expect(areaOf(overlay(plate, bar, RULES.both))).toBe(20);
  expect(areaOf(overlay(regionOf([circleLoop(0, 0, -1, 4)]), NOTHING, RULES.nonZero))).toBe(2);
});

test.each([
  ['a shared side', boxRegion(10, 0, 20, 10), 100],
  ['a shared corner', boxRegion(10, 10, 20, 20), 100],
  ['the same outline', boxRegion(0, 0, 10, 10), 0],
  ['a corner on a side', regionOf([Float64Array.of(5, 0, 7, 3, 3, 3)]), 94],
  ['a far corner', boxRegion(5, -1, 1e5, 11), 50],
])('%s is left to Clipper', (_, other, left) => {
  const plate = boxRegion(0, 0, 10, 10);
  expect(overlay(plate, other, RULES.onlyFirst)).toBeUndefined();
  expect([areaOf(subtract(plate, other)), areaOf(intersect(plate, other))]).toEqual([left, 100 - left]);
});

test('a corner that is no number is refused', () => {
  expect(() => fill([Float64Array.of(0, 0, NaN, 1, 1, 1)])).toThrow(/A coordinate is NaN/);
});

test.each([1, 2, 3])(
  'seed %s: tidying keeps within its tolerance, and drops specks and straight corners',
  (seed) => {
    const random = seededRandom(seed);
    const round = circleLoop(0, 0, 5 + 40 * random(), 3000).map((value) => value + 0.0004 * random());
    const square = Float64Array.of(61, 0, 62, 0, 62, 1, 62, 2, 60, 2, 60, 0);
    const [tidied, corners, ...rest] = loopsOf(
      tidyRegion(regionOf([round, circleLoop(70, 0, 0.001, 5), square]), 0.01),
    );
    const strays = Array.from({ length: 3000 }, (_, at) =>
      Math.abs(signedDistance([tidied], round[2 * at], round[2 * at + 1])),
    );
    expect([Math.max(...strays) <= 0.01, tidied.length < round.length / 2]).toEqual([true, true]);
    expect([[...corners], rest]).toEqual([[62, 0, 62, 2, 60, 2, 60, 0], []]);
  },
);
