import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anchorsFor, findPillars } from '../../src/geometry/raster/anchors.ts';
import { gridOf, imageOfLayer } from '../../src/geometry/raster/bitmaps.ts';
import { braceGraph } from '../../src/geometry/raster/braces.ts';
import { Groups } from '../../src/geometry/math/groups.ts';
import { either, hasPixel, NO_PIXELS, ROW } from '../../src/geometry/raster/mask.ts';
import { overhangOf } from '../../src/geometry/raster/overhang.ts';
import { NOTHING } from '../../src/geometry/region/region.ts';
import { sum } from '../support/beads.ts';
import { runNode } from '../support/nodes.ts';
import { islandsIn, openArchive } from '../support/resin.ts';
import { block, inGroups, together } from '../support/shapes.ts';

const pixel = (x, y) => (y + 100) * ROW + x + 100;
const patch = ([x, y, width, height]) =>
  new Int32Array(2 * height).map((_, at) => pixel(x + (at & 1) * width, y + (at >> 1)));
const patches = (...all) => all.map(patch).reduce(either, NO_PIXELS);
const pixelsOf = (mask) =>
  inGroups(mask, 2).flatMap(([from, to]) => Array.from({ length: to - from }, (_, i) => from + i));
const apart = (a, b) => Math.hypot((a % ROW) - (b % ROW), Math.floor(a / ROW) - Math.floor(b / ROW));

describe('anchors', () => {
  const side = fc.integer({ min: 1, max: 14 });
  const shapes = fc
    .array(fc.tuple(fc.nat(20), fc.nat(20), side, side), { maxLength: 4 })
    .map((all) => patches(...all));

  test('a flood from the pillars reaches all that hangs, and each stands on the part or the plate (seed 42)', () => {
    const steps = [-ROW, 0, ROW].flatMap((row) => [row - 1, row, row + 1]);
    const property = fc.property(
      fc.array(shapes, { minLength: 2, maxLength: 5 }),
      fc.constantFrom(1.5, 3, 6),
      (parts, radius) => {
        const needs = parts.slice(1).map((above, layer) => overhangOf(parts[layer], above, 2).hanging);
        const pillars = findPillars(needs, (layer) => parts[layer], radius);
        needs.forEach((mask, layer) => {
          const [need, left] = [new Set(pixelsOf(mask)), new Set(pixelsOf(mask))];
          for (const { pixel } of pillars.filter(({ bottom, top }) => bottom <= layer && layer < top)) {
            expect(hasPixel(parts[layer], pixel)).toBe(false);
            const reached = new Set([pixel]);
            for (const at of reached) {
              left.delete(at);
              for (const step of steps)
                if (need.has(at + step) && apart(at + step, pixel) <= radius) reached.add(at + step);
            }
          }
          expect(left.size).toBe(0);
        });
        expect(pillars.every(({ pixel, bottom }) => bottom === 0 || hasPixel(parts[bottom - 1], pixel))).toBe(
          true,
        );
      },
    );
    fc.assert(property, { seed: 42, numRuns: 40 });
  });

  test('two islands 2 pixels apart get an anchor each, though one anchor holds 10', () => {
    expect(anchorsFor(patches([0, 0, 3, 3], [5, 0, 3, 3]), 10)).toEqual([pixel(1, 1), pixel(6, 1)]);
  });

  test('a square from node to node of the grid is held by those nodes alone', () => {
    // The pitch is 14, and 112 is a multiple of it.
    const nodes = [12, 26, 40].flatMap((y) => [12, 26, 40].map((x) => pixel(x, y)));
    expect(anchorsFor(patch([12, 12, 29, 29]), 10)).toEqual(nodes);
  });

  test('a pillar that passes beside a ledge holds it too', () => {
    const parts = [NO_PIXELS, patch([1, 0, 2, 1]), NO_PIXELS, patch([0, 0, 1, 1])];
    expect(findPillars(parts.slice(1), (layer) => parts[layer], 3)).toEqual([
      { pixel: pixel(0, 0), bottom: 0, top: 3, holdsMore: true },
    ]);
  });
});

describe('braces', () => {
  const shafts = [0, 20].flatMap((dx) =>
    [
      [0, 0],
      [3, 0],
      [0, 4],
    ].map(([x, y]) => ({ x: x + dx, y, bottom: 0, top: 9 })),
  );
  function figures(shafts, bracing) {
    const [pairs, groups] = [braceGraph(shafts, bracing), new Groups(shafts.length)];
    const length = sum(
      pairs.map(([a, b]) => Math.hypot(shafts[a].x - shafts[b].x, shafts[a].y - shafts[b].y)),
    );
    return [pairs.length, length, shafts.length - pairs.filter(([a, b]) => groups.join(a, b)).length];
  }

  test('the tree has 5 edges of length 31 in one piece; the nearest two, 6 of 24 in two', () => {
    expect([figures(shafts, 'tree'), figures(shafts, 'nearest')]).toEqual([
      [5, 31, 1],
      [6, 24, 2],
    ]);
  });

  test('pillars with no height in common are not braced', () => {
    const raised = shafts.map((shaft) => (shaft.x < 20 ? shaft : { ...shaft, bottom: 9, top: 12 }));
    expect(figures(raised, 'tree')).toEqual([4, 14, 2]);
  });

  test('an arm lights every pixel under it, and each layer of it meets the next, however flat it lies', () => {
    const grid = { width: 40, height: 24, pixel: 1, origin: [0, 0] };
    const supports = {
      struts: Float64Array.of(3.2, 3.7, 0, 0.01, 36.4, 20.1, 4, 0.01),
      base: NOTHING,
      baseLayers: 0,
    };
    const layers = [0, 1, 2, 3].map(
      (index) => imageOfLayer({ region: NOTHING, index }, grid, supports).values,
    );
    const under = Array.from(
      { length: 1001 },
      (_, i) => 40 * Math.floor(3.7 + 0.0164 * i) + Math.floor(3.2 + 0.0332 * i),
    );
    expect(under.every((at) => layers.some((values) => values[at] === 255))).toBe(true);
    expect(
      layers.slice(1).every((values, below) => values.some((grey, at) => grey && layers[below][at])),
    ).toBe(true);
  });
});

const stackOf = async (solid, pixel = 0.1) =>
  (await runNode('image.stack', { solid, pixel, layerHeight: 0.2 })).bitmaps;
const supported = async (solid, settings) =>
  runNode('resin.supports', { bitmaps: await stackOf(solid), ...settings });
const saved = async (bitmaps) => {
  const { file, stats, warnings } = await runNode('resin.save', { bitmaps, format: 'png', antialias: false });
  return { pngs: openArchive(file.bytes).pngs, ...stats.figures, warnings };
};
/** The ends of the struts, as x, y, level and radius. */
const jointsOf = ({ supports }) => inGroups(supports.struts, 4);

describe('Resin supports', () => {
  // A post with an arm, from whose end a drop hangs.
  const gallows = together(
    block([0, 0, 0], [3, 3, 9]),
    block([0, 0, 8], [10, 3, 1]),
    block([8, 1, 5], [1, 1, 3]),
  );

  test('an island is reported where it starts, and is gone once there are supports', async () => {
    const bare = await saved(await stackOf(gallows));
    expect(islandsIn(bare.pngs)).toEqual([{ layer: 26, pixels: 100 }]);
    expect(bare.firstIslands).toEqual([{ layer: 26, x: 8.05, y: 1.05, area: 1 }]);
    expect(bare.warnings).toEqual([expect.stringMatching(/^An island starts in the air, first on layer 26/)]);
    for (const lift of [0, 5]) {
      const { pngs, layers, warnings } = await saved((await supported(gallows, { lift })).bitmaps);
      expect([islandsIn(pngs), layers, warnings]).toEqual([[], 45 + 5 * lift, []]);
    }
  });

  test('nothing in the pictures of random blocks starts in the air (seed 43)', async () => {
    const triple = (least, most) =>
      fc.array(
        fc.integer({ min: least, max: most }).map((it) => it * 0.37),
        { minLength: 3, maxLength: 3 },
      );
    const blocks = fc.array(fc.tuple(triple(0, 18), triple(1, 10)), { minLength: 2, maxLength: 6 });
    const property = fc.asyncProperty(
      blocks,
      fc.constantFrom(0, 0.4, 5),
      fc.constantFrom('tree', 'nearest'),
      async (all, lift, bracing) => {
        const part = await stackOf(together(...all.map(([corner, size]) => block(corner, size))), 0.2);
        const { bitmaps } = await runNode('resin.supports', {
          bitmaps: part,
          lift,
          bracing,
          penetration: 0,
          baseRadius: 1,
        });
        expect(islandsIn((await saved(bitmaps)).pngs)).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 43, numRuns: 15 });
  });

  test('pillars touch with thin tips, stand on a wide base, and are braced when they are tall', async () => {
    const { bitmaps, pillars, braces } = await supported(block([0, 0, 0], [1, 1, 1]), { lift: 6 });
    const areaAt = (index) =>
      sum([...imageOfLayer({ region: NOTHING, index }, gridOf(bitmaps), bitmaps.supports).values]) / 25_500;
    expect([pillars, braces]).toEqual([1, 0]);
    expect(areaAt(0) / (Math.PI * 2.5 ** 2)).toBeCloseTo(1, 1);
    expect(areaAt(15) / (Math.PI * 0.5 ** 2)).toBeCloseTo(1, 0.6);
    expect(areaAt(30) / (Math.PI * 0.2 ** 2)).toBeCloseTo(1, 0);
    expect(areaAt(31)).toBe(0);
    const bracesOf = async (bracing) =>
      (await supported(block([0, 0, 0], [8, 8, 1]), { lift: 10, bracing })).braces;
    expect([await bracesOf('none'), (await bracesOf('tree')) > 5]).toEqual([0, true]);
  });

  test('a pillar leans away from a wall that it would graze, and past a ledge that it would stand on', async () => {
    const post = block([0, 0, 0], [3, 3, 10]);
    for (const part of [post, together(post, block([0, 0, 0], [3.9, 3, 1]))]) {
      const { bitmaps, pillars } = await supported(together(part, block([3.3, 1, 9], [0.4, 0.4, 1])), {
        lift: 0,
      });
      const [x, , level] = jointsOf(bitmaps)[0];
      expect([pillars, level]).toEqual([1, 0]);
      expect(x - 0.5).toBeGreaterThan(part === post ? 3.3 : 4.2);
    }
  });

  test('a slope is held if it is steeper than allowed, with fewer pillars as each holds more', async () => {
    const pillarsUnder = async (angle, settings) => {
      const steps = Array.from({ length: 20 }, (_, i) =>
        block([0, 0, i / 5], [2 + (i / 5) * Math.tan((angle * Math.PI) / 180), 6, 0.2]),
      );
      return (await supported(together(...steps), { lift: 0, ...settings })).pillars;
    };
    expect([await pillarsUnder(45), await pillarsUnder(65, { overhang: 70 })]).toEqual([0, 0]);
    const [few, many] = [await pillarsUnder(65), await pillarsUnder(65, { holdRadius: 1.2 })];
    expect(few).toBeGreaterThan(3);
    expect(many).toBeGreaterThan(2 * few);
  });

  test('a print whose supports do not fit is refused, and supports are added last', async () => {
    const { bitmaps } = await supported(block([0, 0, 0], [2, 2, 6]));
    const { machine } = await runNode('machine.resin-printer', { height: 10 });
    await expect(runNode('resin.save', { bitmaps, machine })).rejects.toThrow(
      /with its supports .* is larger/,
    );
    await expect(runNode('shape.offset', { shape: bitmaps })).rejects.toThrow(/supports last/);
  });
});

test('Support regions gives the 740 pixels under a wider square, and the 460 that hold themselves', async () => {
  const bitmaps = await stackOf(together(block([0, 0, 0], [2, 2, 0.6]), block([-1, -1, 0.6], [4, 4, 0.2])));
  const { support, selfSupported, volume } = await runNode('resin.support-regions', { bitmaps, reach: 0.5 });
  const filled = async ({ regions }) =>
    Promise.all(
      regions.map(async (shape) => shape.points.length && (await runNode('image.sample', { shape })).filled),
    );
  expect([await filled(support), await filled(selfSupported)]).toEqual([
    [740, 740, 740, 0],
    [0, 0, 0, 460],
  ]);
  expect(volume).toBeCloseTo(3 * 740 * 0.002, 9);
});
