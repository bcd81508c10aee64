import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fill, intersect, offset, subtract, unite } from '../../src/geometry/region/clip.ts';
import { hatch, parallelLines } from '../../src/geometry/region/hatch.ts';
import { areaOf, convexHull, islandsOf, loopsOf, regionContains } from '../../src/geometry/region/region.ts';
import { simplifyRegion } from '../../src/geometry/region/simplify.ts';
import { inWasm, putPaths, takeLines } from '../../src/geometry/wasm.ts';
import { sum } from '../support/beads.ts';
import { distanceToOutline, inGroups, outlineArea, polygon, rectangle, star } from '../support/shapes.ts';

const stars = fc.array(fc.integer({ min: 4, max: 20 }), { minLength: 4, maxLength: 14 }).map(star);
const circle = (radius) => star(new Array(180).fill(radius));
const stepsOf = (line, stride) =>
  inGroups(line, stride)
    .slice(1)
    .map((to, i) => [inGroups(line, stride)[i], to]);
const lengthOf = ([from, to]) => Math.hypot(to[0] - from[0], to[1] - from[1]);

describe('clipping', () => {
  test('booleans obey inclusion and exclusion (seed 8)', () => {
    const property = fc.property(stars, stars, (first, second) => {
      const [a, b] = [polygon(first), polygon(second)];
      const shared = areaOf(intersect(a, b));
      expect(areaOf(unite(a, b)) + shared).toBeCloseTo(outlineArea(first) + outlineArea(second), 3);
      expect(areaOf(subtract(a, b)) + shared).toBeCloseTo(outlineArea(first), 3);
    });
    fc.assert(property, { seed: 8 });
  });

  test.each([0, -5000, 1e6])('offsets have their closed-form areas, at %d mm from the origin', (at) => {
    const square = polygon(rectangle(at, at, 10, 10));
    expect([1, -1, -6].map((distance) => areaOf(offset(square, distance)))).toEqual([144, 64, 0]);
    expect(areaOf(offset(square, 2, 'round'))).toBeCloseTo(180 + 4 * Math.PI, 1);
  });

  test('a mitred offset holds the round one, and lies within one three times as far (seed 11)', () => {
    const jagged = fc.array(fc.double({ min: 3, max: 12, noNaN: true }), { minLength: 3, maxLength: 60 });
    const distances = fc.double({ min: -8, max: 4, noNaN: true });
    const property = fc.property(jagged.map(star), distances, (outline, distance) => {
      const region = polygon(outline);
      const [near, far] = [1, 3].map((times) => offset(region, times * distance, 'round'));
      const [inner, outer] = distance > 0 ? [near, far] : [far, near];
      expect(areaOf(subtract(offset(inner, -0.01, 'round'), offset(region, distance)))).toBe(0);
      expect(areaOf(subtract(offset(region, distance), offset(outer, 0.01, 'round')))).toBe(0);
    });
    fc.assert(property, { seed: 11, numRuns: 150 });
    expect([9.9, 10.1, 19, 25].map((distance) => areaOf(offset(polygon(circle(10)), -distance)) > 0)).toEqual(
      [true, false, false, false],
    );
  });

  test('a coordinate that is not a number is refused', () => {
    expect(() => fill([new Float64Array([0, 0, 1, NaN, 1, 1])])).toThrow(/coordinate is NaN/);
  });
});

test('an island inside a hole is an island of its own', () => {
  const [outer, hole, inner, pin] = [10, 8, 4, 2].map((side) => rectangle(-side / 2, -side / 2, side, side));
  expect(islandsOf(polygon(pin.reverse(), outer, inner, hole.reverse())).map(areaOf)).toEqual([12, 36]);
});

test('a simplified loop stays within the tolerance of every point (seed 9)', () => {
  const wobbly = fc
    .array(fc.double({ min: 9.8, max: 10.2, noNaN: true }), { minLength: 200, maxLength: 300 })
    .map(star);
  const property = fc.property(wobbly, (outline) => {
    const simpler = inGroups(simplifyRegion(polygon(outline), 0.3).points, 2);
    expect(simpler.length).toBeLessThan(outline.length);
    expect(Math.max(...outline.map((point) => distanceToOutline(simpler, point)))).toBeLessThanOrEqual(0.3);
  });
  fc.assert(property, { seed: 9, numRuns: 30 });
});

test('the hull holds every point, and turns left at every corner (seed 10)', () => {
  const property = fc.property(stars, (outline) => {
    const hull = inGroups(convexHull(polygon(outline).points).points, 2);
    hull.forEach((to, i) => {
      for (const point of outline) expect(outlineArea([hull.at(i - 1), to, point])).toBeGreaterThan(-1e-9);
      expect(outline).toContainEqual(to);
    });
  });
  fc.assert(property, { seed: 10, numRuns: 40 });
});

describe('hatching', () => {
  test('a rectangle takes one zigzag; with links forbidden, a line each', () => {
    const region = polygon(rectangle(0, 0.5, 7, 3));
    expect(hatch(region, parallelLines(0, 1), 10).map((line) => [...line])).toEqual([
      [0, 1, 7, 1, 7, 2, 0, 2, 0, 3, 7, 3],
    ]);
    expect(hatch(region, parallelLines(0, 1), 0.5)).toHaveLength(3);
  });

  test('lines fill a shape with a hole once over, and no move leaves it (seed 11)', () => {
    const property = fc.property(stars, fc.integer({ min: 0, max: 179 }), (outline, angle) => {
      const hole = rectangle(-1, -1, 2, 2).reverse();
      const region = polygon(outline, hole);
      const steps = hatch(region, parallelLines(angle, 0.25), 10).flatMap((line) => stepsOf(line, 2));
      const middleOf = ([from, to]) => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
      const isLink = (step) => [outline, hole].some((loop) => distanceToOutline(loop, middleOf(step)) < 1e-9);
      const lines = steps.filter((step) => !isLink(step));
      expect(lines.every((step) => regionContains(region, ...middleOf(step)))).toBe(true);
      expect(Math.abs((0.25 * sum(lines.map(lengthOf))) / areaOf(region) - 1)).toBeLessThan(0.04);
    });
    fc.assert(property, { seed: 11, numRuns: 15 });
  });
});

describe('centre lines', () => {
  const centerlines = (region, step) =>
    inWasm((code) => takeLines(code.packedCenterlines(putPaths(region), step), 3));
  const areaUnder = (lines) =>
    sum(
      lines
        .flatMap((line) => stepsOf(line, 3))
        .map((step) => (lengthOf(step) * (step[0][2] + step[1][2])) / 2),
    );

  test('a wedge gives one line down its middle, as wide as the wedge', () => {
    const lines = centerlines(
      polygon([
        [0, -0.1],
        [20, -0.35],
        [20, 0.35],
        [0, 0.1],
      ]),
      0.45,
    );
    expect(lines).toHaveLength(1);
    for (const [x, y, width] of inGroups(lines[0], 3).filter(([x]) => x > 1 && x < 19)) {
      expect(Math.hypot(y, width - (0.2 + x / 40))).toBeLessThan(0.02);
    }
    expect(areaUnder(lines) / 9).toBeCloseTo(1, 1);
  });

  test('a ring gives one closed line', () => {
    const [line, ...others] = centerlines(polygon(circle(5.2), circle(4.8).reverse()), 0.45);
    const points = inGroups(line, 3);
    expect([others, points[0].slice(0, 2)]).toEqual([[], points.at(-1).slice(0, 2)]);
    for (const [x, y] of points) expect(Math.hypot(x, y)).toBeCloseTo(5, 2);
    expect(areaUnder([line])).toBeCloseTo(4 * Math.PI, 1);
  });

  test('a bent strip gives one line down its middle, wherever its outline starts (seed 4)', () => {
    const [radius, turn, width] = [
      fc.integer({ min: 4, max: 30 }),
      fc.integer({ min: 60, max: 300 }),
      fc.integer({ min: 15, max: 60 }),
    ];
    const property = fc.property(radius, turn, width, fc.nat(121), (radius, degrees, hundredths, start) => {
      const side = (distance) =>
        Array.from({ length: 61 }, (_, at) => (at * degrees * Math.PI) / 180 / 60).map((angle) => [
          distance * Math.cos(angle),
          distance * Math.sin(angle),
        ]);
      const outline = [...side(radius + hundredths / 200), ...side(radius - hundredths / 200).reverse()];
      const strip = polygon([...outline.slice(start), ...outline.slice(0, start)]);
      const lines = centerlines(strip, 0.45);
      expect(lines).toHaveLength(1);
      // Within a width of a square end, the axis hooks into one of its corners.
      const ends = [0, (degrees * Math.PI) / 180].map((at) => [radius * Math.cos(at), radius * Math.sin(at)]);
      const middle = inGroups(lines[0], 3).filter(([x, y]) =>
        ends.every(([endX, endY]) => Math.hypot(x - endX, y - endY) > hundredths / 100),
      );
      expect(middle.length).toBeGreaterThan(5);
      for (const [x, y] of middle) expect(Math.abs(Math.hypot(x, y) - radius)).toBeLessThan(0.035);
      for (const [, , across] of inGroups(lines[0], 3)) expect(across).toBeLessThan(0.012 * hundredths);
      // Up to a step is lost at each end.
      expect(Math.abs(areaUnder(lines) - areaOf(strip))).toBeLessThan((2 * 0.45 * hundredths) / 100);
    });
    fc.assert(property, { seed: 4 });
  });

  test('a cross gives lines that cover its four arms', () => {
    const cross = unite(polygon(rectangle(-5, -0.2, 10, 0.4)), polygon(rectangle(-0.2, -5, 0.4, 10)));
    expect(loopsOf(cross)).toHaveLength(1);
    expect(areaUnder(centerlines(cross, 0.45)) / areaOf(cross)).toBeCloseTo(1, 1);
  });
});
