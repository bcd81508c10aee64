import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Plan } from '../../src/geometry/mesh/plan.ts';

const SIDE = 6;

/** Two sheets of squares, each cut along its rising diagonal, one at z = x + 2y and one 50 above it. */
function twoSheets(axes) {
  const [positions, triangles] = [[], []];
  for (const lift of [0, 50]) {
    for (let cell = 0; cell < SIDE * SIDE; cell++) {
      const [x, y, first] = [cell % SIDE, Math.floor(cell / SIDE), positions.length / 3];
      for (const corner of [0, 1, 3, 2]) {
        const [cornerX, cornerY] = [x + (corner & 1), y + (corner >> 1)];
        positions.push(cornerX, cornerY, cornerX + 2 * cornerY + lift);
      }
      triangles.push(...[0, 1, 2, 0, 2, 3].map((corner) => first + corner));
    }
  }
  return new Plan(Float64Array.from(positions), Uint32Array.from(triangles), axes);
}

function heightsOver(source, x, y, lowest = undefined) {
  const found = new Map();
  source.eachOver(x, y, (triangle, z) => found.set(triangle, z), lowest);
  return found;
}

// Whole and half numbers make lines that run along edges and through corners.
const halves = fc.nat(2 * SIDE).map((count) => count / 2);
const anywhere = fc.nat(1e4 * SIDE).map((count) => count / 1e4);
const lineOf = (coordinate) =>
  fc
    .tuple(coordinate, coordinate, coordinate, coordinate)
    .filter(([ax, ay, bx, by]) => ax !== bx || ay !== by);
const line = fc.oneof(lineOf(halves), lineOf(anywhere));

test('a line crosses an edge wherever x, y or their difference passes a whole number (seed 4)', () => {
  const plan = twoSheets();
  const passes = (from, to) =>
    Array.from({ length: 2 * SIDE + 1 }, (_, at) => (at - SIDE - from) / (to - from));
  const inDigits = (shares) => [...new Set(shares.map((share) => share.toFixed(8)))];
  const property = fc.property(line, ([ax, ay, bx, by]) => {
    const expected = [...passes(ax, bx), ...passes(ay, by), ...passes(ax - ay, bx - by)]
      .filter((share) => share > 1e-9 && share < 1 - 1e-9)
      .sort((a, b) => a - b);
    const found = plan.transect(ax, ay, bx, by).crossings();
    expect(found).toEqual(inDigits(expected).map((share) => expect.closeTo(Number(share), 7)));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('on its line, a transect finds the triangles that the whole plan finds, at their true heights (seed 5)', () => {
  const plan = twoSheets();
  const property = fc.property(line, ([ax, ay, bx, by]) => {
    const transect = plan.transect(ax, ay, bx, by);
    for (const share of [0, 0.37, ...transect.crossings()]) {
      const [x, y] = [ax + share * (bx - ax), ay + share * (by - ay)];
      const found = heightsOver(transect, x, y);
      expect([transect.holds(x, y), found]).toEqual([true, heightsOver(plan, x, y)]);
      const lifts = [...found.values()].map((z) => Math.abs(z - x - 2 * y).toFixed(9));
      expect(new Set(lifts.map(Number))).toEqual(new Set([0, 50]));
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test('a transect holds no point beside its line or past its ends, and none at all if it has no length', () => {
  const plan = twoSheets();
  const transect = plan.transect(1, 1, 3, 2);
  expect([
    transect.holds(2, 1.5),
    transect.holds(2, 1.500001),
    transect.holds(5, 3),
    transect.holds(-1, 0),
  ]).toEqual([true, false, false, false]);
  expect([plan.transect(1, 1, 1, 1).holds(1, 1), plan.transect(1, 1, 1, 1).crossings()]).toEqual([false, []]);
});

test('boxes that are split by height let a search pass over a lower sheet', () => {
  expect([...heightsOver(twoSheets(3), 2.5, 1.25, 40).values()]).toEqual([55]);
  expect([...heightsOver(twoSheets(3), 2.5, 1.25).values()].sort((a, b) => a - b)).toEqual([5, 55]);
});
