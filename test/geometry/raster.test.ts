import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boxOf } from '../../src/geometry/math/space.ts';
import { contoursOf } from '../../src/geometry/raster/contour.ts';
import { squaredDistances } from '../../src/geometry/raster/distance.ts';
import {
  both,
  either,
  NO_PIXELS,
  piecesOfRuns,
  pixelCount,
  ROW,
  without,
} from '../../src/geometry/raster/mask.ts';
import { close, dilate, erode } from '../../src/geometry/raster/morphology.ts';
import { cleanedSupport, generalSupport, overhangOf } from '../../src/geometry/raster/overhang.ts';
import { gridAround, maskOf } from '../../src/geometry/raster/sample.ts';
import { traceImage, traceMask } from '../../src/geometry/raster/trace.ts';
import { areaOf, loopLength, loopsOf } from '../../src/geometry/region/region.ts';
import { inGroups, polygon, star } from '../support/shapes.ts';

// The slow, plain way: a shape is a Set of pixels.
const pixel = (x, y) => (y + 100) * ROW + x + 100;
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const patch = (x0, x1, y0 = x0, y1 = x1) =>
  range(y0, y1).flatMap((y) => range(x0, x1).map((x) => pixel(x, y)));
const setOf = (mask) => new Set(inGroups(mask, 2).flatMap(([from, to]) => range(from, to - 1)));
const disc = (radius) =>
  range(-12, 12).flatMap((y) =>
    range(-12, 12).flatMap((x) => (x * x + y * y <= radius * radius ? [y * ROW + x] : [])),
  );
const grown = (pixels, radius) => new Set(disc(radius).flatMap((step) => [...pixels].map((at) => at + step)));

function mask(...lists) {
  const pixels = new Set(lists.flatMap((list) => [...list]));
  const ends = [...pixels].flatMap((at) =>
    [pixels.has(at - 1) ? [] : at, pixels.has(at + 1) ? [] : at + 1].flat(),
  );
  return new Int32Array(ends).sort();
}

function flood(seeds, allowed, radius) {
  const [reached, steps] = [new Set(seeds), disc(radius)];
  for (const at of reached) for (const step of steps) if (allowed.has(at + step)) reached.add(at + step);
  return reached;
}

function countPieces(pixels, radius) {
  const left = new Set(pixels);
  let count = 0;
  for (const at of left) {
    for (const reached of flood([at], left, radius)) left.delete(reached);
    count++;
  }
  return count;
}

const patches = fc
  .array(fc.tuple(fc.nat(20), fc.nat(20), fc.nat(8), fc.nat(8)), { maxLength: 5 })
  .map((all) => mask(...all.map(([x, y, width, height]) => patch(x, x + width, y, y + height))));
const noise = fc
  .array(fc.boolean(), { minLength: 144, maxLength: 144 })
  .map((bits) => mask(patch(0, 11).filter((_, i) => bits[i])));
const shapes = fc.oneof(patches, noise);

test('discs of radius 1, 1.5, 2 and 5 hold 5, 9, 13 and 81 pixels', () => {
  expect([1, 1.5, 2, 5].map((radius) => pixelCount(dilate(mask(patch(0, 0)), radius)))).toEqual([
    5, 9, 13, 81,
  ]);
});

test('booleans, dilation, erosion and pieces agree with sets of pixels (seed 31)', () => {
  // Noise has so many runs that it takes the distance transform; patches far apart go by runs.
  const property = fc.property(shapes, shapes, fc.constantFrom(0.5, 1, 1.5, 2.3, 3, 5), (a, b, radius) => {
    const [inA, inB, steps] = [setOf(a), setOf(b), disc(radius)];
    const ofA = (isKept) => mask([...inA].filter(isKept));
    expect([either(a, b), both(a, b), without(a, b)]).toEqual([
      mask(inA, inB),
      ofA((at) => inB.has(at)),
      ofA((at) => !inB.has(at)),
    ]);
    expect(dilate(a, radius)).toEqual(mask(grown(inA, radius)));
    expect(erode(a, radius)).toEqual(ofA((at) => steps.every((step) => inA.has(at + step))));
    expect(new Set(piecesOfRuns(a)).size).toBe(countPieces(inA, 1.5));
  });
  fc.assert(property, { seed: 31, numRuns: 120 });
});

test('the distance transform is exact (seed 32)', () => {
  const property = fc.property(fc.array(fc.nat(13 * 9 - 1), { maxLength: 12 }), (sources) => {
    const values = new Uint8Array(13 * 9).map((_, at) => Number(sources.includes(at)));
    const square = (a, b) => ((a % 13) - (b % 13)) ** 2 + (Math.floor(a / 13) - Math.floor(b / 13)) ** 2;
    expect([...squaredDistances(values, 13)]).toEqual(
      Array.from(values, (_, at) => Math.min(...sources.map((source) => square(at, source)))),
    );
  });
  fc.assert(property, { seed: 32 });
});

describe('support', () => {
  const Q = patch(0, 19);
  const counts = (...above) => {
    const { held, hanging } = overhangOf(mask(Q), mask(...above), 5);
    return { shadow: pixelCount(held) + pixelCount(hanging), support: pixelCount(hanging) };
  };
  function supportOf(stack, reach, closing) {
    const overhangs = stack.map((part, i) => overhangOf(part, stack[i + 1] ?? NO_PIXELS, reach));
    const general = generalSupport(overhangs);
    return {
      overhangs,
      general,
      cleaned: cleanedSupport(
        overhangs,
        general.map((it) => close(it, closing)),
      ),
    };
  }

  test('the band that holds itself up has round corners', () => {
    expect(counts(patch(-10, 29))).toEqual({ shadow: 1200, support: 740 });
  });

  test('an island and the tip of a hook need support, however near they are; a diagonal is joined', () => {
    expect(counts(Q, patch(22, 23, 5, 14)).support).toBe(20);
    expect(counts(Q, patch(20, 27, 5, 5), patch(27, 27, 5, 10), patch(22, 27, 10, 10))).toEqual({
      shadow: 18,
      support: 13,
    });
    expect(
      counts(
        Q,
        range(20, 23).map((i) => pixel(i, i)),
      ).support,
    ).toBe(1);
  });

  test('cleaning joins the rings under a stepped funnel into one piece', () => {
    const stack = [Q, Q, patch(-8, 27), patch(-16, 35), patch(-24, 43)].map((it) => mask(it));
    const { general, cleaned } = supportOf(stack, 5, 10);
    const downward = (masks, figure) => [3, 2, 1, 0].map((layer) => figure(masks[layer]));
    const pieces = (it) => countPieces(setOf(it), 1.5);
    expect([downward(general, pixelCount), downward(general, pieces)]).toEqual([
      [820, 1448, 1884, 1884],
      [1, 2, 3, 3],
    ]);
    expect([downward(cleaned, pixelCount), downward(cleaned, pieces)]).toEqual([
      [820, 2548, 3764, 3848],
      [1, 1, 1, 1],
    ]);
  });

  test('on random stacks nothing is left hanging, and no support meets the part (seed 33)', () => {
    const stacks = fc.array(shapes, { minLength: 2, maxLength: 5 });
    const property = fc.property(stacks, fc.constantFrom(1, 2, 3.5), (stack, reach) => {
      const { overhangs, general, cleaned } = supportOf(stack, reach, 2 * reach);
      const [P, S, F] = [stack, general, cleaned].map((masks) => [...masks, NO_PIXELS].map(setOf));
      stack.forEach((_, i) => {
        const band = grown(P[i], reach);
        const inReach = new Set([...P[i + 1]].filter((at) => band.has(at) && !P[i].has(at)));
        const held = flood(
          [...P[i + 1]].filter((at) => P[i].has(at)),
          inReach,
          1.5,
        );
        expect(overhangs[i].held).toEqual(mask([...held].filter((at) => !P[i].has(at))));
        for (const support of [S, F]) {
          const isCarried = (at) => P[i].has(at) || support[i].has(at) || held.has(at);
          expect([...P[i + 1], ...support[i + 1]].every(isCarried)).toBe(true);
          expect([...support[i]].some((at) => P[i].has(at))).toBe(false);
        }
        expect([...S[i]].every((at) => F[i].has(at))).toBe(true);
      });
    });
    fc.assert(property, { seed: 33, numRuns: 60 });
  });
});

describe('contours', () => {
  test('a disc of radius 10 in pixels of 0.1 has 800 vertices, 66.293 mm around 314.275 mm²', () => {
    const region = polygon(star(new Array(20_000).fill(10)));
    const grid = gridAround([region], 0.1, 1);
    const outline = contoursOf(maskOf(region, grid), grid);
    expect(outline.loopStarts).toEqual(Uint32Array.of(0, 800));
    expect(loopLength(outline.points)).toBeCloseTo(66.293, 3);
    expect(areaOf(outline)).toBeCloseTo(314.275, 3);
  });

  test('sample back to their mask, with a loop for each piece and hole under either rule (seed 34)', () => {
    const grid = { width: 200, height: 200, pixel: 0.25, origin: [-3, 7] };
    const property = fc.property(shapes, fc.boolean(), (shape, joinsDiagonals) => {
      const outline = contoursOf(shape, grid, joinsDiagonals);
      const inside = setOf(shape);
      const outside = patch(-1, 29).filter((at) => !inside.has(at));
      const [joined, apart] = joinsDiagonals ? [1.5, 1] : [1, 1.5];
      expect(maskOf(outline, grid)).toEqual(shape);
      expect(loopsOf(outline)).toHaveLength(countPieces(inside, joined) + countPieces(outside, apart) - 1);
    });
    fc.assert(property, { seed: 34, numRuns: 80 });
  });

  test('smoothing gives the disc its length back, and simplifying leaves under 200 sides', () => {
    const region = polygon(star(new Array(20_000).fill(10)));
    const grid = gridAround([region], 0.1, 1);
    const [smooth, simple] = [0, undefined].map((tolerance) =>
      traceMask(maskOf(region, grid), { grid, tolerance }),
    );
    expect(loopLength(smooth.points)).toBeCloseTo(62.811, 3);
    const errors = inGroups(smooth.points, 2).map(([x, y]) => Math.abs(Math.hypot(x, y) - 10));
    expect(Math.max(...errors)).toBeCloseTo(0.0125, 3);
    expect(simple.points.length / 2).toBeLessThanOrEqual(200);
    expect(Math.abs(loopLength(simple.points) / 62.832 - 1)).toBeLessThan(0.002);
    expect(Math.abs(areaOf(simple) / 314.159 - 1)).toBeLessThan(0.005);
  });

  test('smoothed and simplified, they still sample back, never cross, and keep every loop (seed 35)', () => {
    const grid = { width: 200, height: 200, pixel: 0.25, origin: [-3, 7] };
    const side = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    const cross = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
    const blobs = noise.map((it) => erode(dilate(it, 2), 2.3));
    const tolerances = fc.constantFrom(undefined, 0.01, 5);
    const property = fc.property(
      fc.oneof(shapes, blobs),
      fc.boolean(),
      tolerances,
      (shape, joinDiagonals, tolerance) => {
        const outline = traceMask(shape, { grid, joinDiagonals, tolerance });
        expect(maskOf(outline, grid)).toEqual(shape);
        expect(loopsOf(outline)).toHaveLength(loopsOf(contoursOf(shape, grid, joinDiagonals)).length);
        const sides = loopsOf(outline).flatMap((loop) =>
          inGroups(loop, 2).map((end, i, all) => [all.at(i - 1), end]),
        );
        expect(sides.some((a) => sides.some((b) => cross(a, b)))).toBe(false);
      },
    );
    fc.assert(property, { seed: 35, numRuns: 150 });
  });

  test('an image is cut at half grey, its rectangles keep their size, and inverting gives the rest', () => {
    const values = new Uint8Array(40 * 20).map((_, at) => (at % 40 >= 10 && at >= 40 * 5 ? 128 : 127));
    const image = { kind: 'image', width: 40, height: 20, pixel: 0.5, origin: [2, 3], values };
    const [light, dark] = [false, true].map((invert) => traceImage(image, { invert }));
    expect(boxOf(light.points, 2)).toMatchObject({ min: { 0: 7, 1: 5.5 }, max: { 0: 22, 1: 13 } });
    // Each corner cuts off an eighth of a pixel, or fills one in.
    expect([areaOf(light), areaOf(dark)]).toEqual([(450 - 4 / 8) / 4, (350 - 4 / 8) / 4]);
    expect(light.points).toHaveLength(16);
  });
});
