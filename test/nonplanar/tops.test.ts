import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { translation } from '../../src/geometry/math/space.ts';
import { isClosed, volumeOf } from '../../src/geometry/mesh/measure.ts';
import { transformMesh } from '../../src/geometry/mesh/mesh.ts';
import { sphere } from '../../src/geometry/mesh/primitives.ts';
import { offset } from '../../src/geometry/region/clip.ts';
import { hatch, parallelLines } from '../../src/geometry/region/hatch.ts';
import { areaOf, loopsOf, regionContains } from '../../src/geometry/region/region.ts';
import { pathsOf, sum } from '../support/beads.ts';
import {
  curvedPrint,
  NEEDLE,
  PAPER,
  printer,
  ramp,
  steps,
  strikesOf,
  tan,
  terrain,
} from '../support/curved.ts';
import { runNode, slice } from '../support/nodes.ts';
import { emit, lines } from '../support/programs.ts';
import { along, movesOf } from '../support/scenes.ts';
import { block, inGroups, polygon, rectangle, together } from '../support/shapes.ts';

const FILAMENT = (Math.PI * 1.75 ** 2) / 4;
const moved = (mesh, by) => transformMesh(mesh, translation(by));

async function choose(solid, { head, ...settings } = {}) {
  const chosen = await runNode('shape.choose-tops', { solid, machine: await printer(head), ...settings });
  return { ...chosen.report.figures, ...chosen, points: inGroups(chosen.patches.positions, 3) };
}

async function split(solid, head = NEEDLE, skin = PAPER) {
  const { patches } = await choose(solid, { head, ...skin });
  const layers = await slice(solid, { layerHeight: skin.layerHeight });
  return runNode('layers.curve-tops', { layers, patches, ...skin });
}

/** A flat line, laid on one of the curved layers. */
async function draped(tops, layer, points, settings = {}) {
  const toolpath = lines([points, { z: layersOf(tops)[layer].z, width: 0.4, height: 0.3 }]);
  return (await runNode('path.unwarp', { toolpath, layers: [tops], ...settings })).toolpath;
}

/** The beads of the layers that are not flat. */
function curvedMoves(toolpath) {
  const paths = pathsOf(toolpath).filter(({ role }) => role !== 'travel' && role !== 'jump');
  const curved = new Set(
    paths.filter(({ points }) => points.some(([, , z]) => z !== points[0][2])).map(({ layer }) => layer),
  );
  return paths
    .filter(({ layer }) => curved.has(layer))
    .flatMap(({ points, layer }) => points.slice(1).map((to, i) => ({ from: points[i], to, layer })));
}

async function volumeEmitted(toolpath, settings = {}) {
  const { part } = await emit(toolpath, { thumbnail: false, ...settings });
  return FILAMENT * sum(part.filter(({ length }) => length > 0).map(({ pushed }) => pushed));
}

describe('choosing tops', () => {
  test('the steepest face is that on which a stair is one bead wide', async () => {
    expect((await choose(ramp(10), PAPER)).maxAngle).toBeCloseTo(36.8699, 4);
    expect((await choose(ramp(10), { layerHeight: 0.2, lineWidth: 0.4 })).maxAngle).toBeCloseTo(26.5651, 4);
    const [gentle, steep] = [await choose(ramp(36), PAPER), await choose(ramp(38), PAPER)];
    expect(gentle.curvedArea).toBeCloseTo(600 / Math.cos((36 * Math.PI) / 180), 6);
    expect([steep.curvedArea, steep.warnings]).toEqual([
      0,
      [expect.stringMatching(/whole print is flat.*761 mm² over 36.9°/)],
    ]);
  });

  test('a level top, a speck and a nozzle that does not stand out each leave the print flat, and say why', async () => {
    const warningOf = async (...args) => (await choose(...args)).warnings.join();
    expect(await warningOf(block([0, 0, 0], [20, 20, 5]))).toMatch(/every top face is level/);
    expect(await warningOf(terrain([0, 3], [0, 3], (x) => 5 + x / 10))).toMatch(/too small/);
    expect(await warningOf(ramp(10), { head: { nozzleLength: 0.2 } })).toMatch(/stands out 0.2 mm/);
  });

  test('a canopy hides what is under it, however large the facets are', async () => {
    const { hiddenArea, points } = await choose(together(ramp(10), block([10, -5, 20], [8, 30, 2])), {
      head: NEEDLE,
    });
    // The reason is known to a millimetre or so, where one borders on another.
    expect(Math.abs(hiddenArea / 20 - 8)).toBeLessThan(1.5);
    expect(points.filter(([x]) => x > 10 && x < 18)).toEqual([]);
  });

  test('two domes give two patches, of which one can be picked or left out', async () => {
    const dome = (base) =>
      terrain(steps(-10, 10, 8), steps(-10, 10, 8), (x, y) => base - (x * x + y * y) / 200);
    const solid = together(dome(4), moved(dome(9), [30, 0, 0]));
    const heights = async (settings) =>
      [...new Set((await choose(solid, settings)).points.map(([, , z]) => Math.ceil(z / 5)))].sort();
    expect((await choose(solid)).report.figures.patches).toBe(2);
    expect(await heights({ picks: '31, 2' })).toEqual([2]);
    expect(await heights({ picks: '31 2 9', picked: 'not' })).toEqual([1]);
    expect((await choose(solid, { picks: '1 1; 15 0' })).warnings).toEqual([
      expect.stringMatching(/X 15 Y 0 is on no face/),
    ]);
  });

  test('a tall rib keeps the patch as far off as the head reaches', async () => {
    const solid = together(
      terrain([0, 60], [0, 40], (x) => 5 + x * tan(10)),
      block([0, 0, 0], [60, 2, 30]),
    );
    const head = { headRadius: 12, headHeight: 30, headAngle: 20, nozzleLength: 1 };
    const { points, headArea } = await choose(solid, { head });
    // At the foot of the ramp the rib stands 10 mm high when the patch is printed, and at its top not at all.
    const nearest = (isThere) => Math.min(...points.filter(([x]) => isThere(x)).map(([, y]) => y - 2));
    expect(nearest((x) => x < 20)).toBeCloseTo(12, 0);
    expect(nearest((x) => x > 59)).toBeLessThan(1);
    expect(headArea).toBeGreaterThan(400);
  });

  test('a face that is taller than the nozzle is long is cut into bands, or else only its top is curved', async () => {
    const [banded, topOnly] = [await choose(ramp(20)), await choose(ramp(20), { bands: false })];
    const whole = 600 / Math.cos(Math.PI / 9);
    expect([banded.report.figures.patches, banded.curvedArea]).toEqual([7, expect.closeTo(whole, 6)]);
    const heights = topOnly.points.map(([, , z]) => z);
    expect(Math.max(...heights) - Math.min(...heights)).toBeCloseTo(2 - 0.32, 1);
    expect(topOnly.curvedArea + topOnly.headArea).toBeCloseTo(whole, 6);
  });

  test('a knife edge stays flat where no flat layer would carry the curved ones', async () => {
    const { points, thinArea } = await choose(terrain([0, 30], [0, 20], (x) => 0.01 + x / 20));
    expect(Math.min(...points.map(([, , z]) => z))).toBeCloseTo(0.7, 2);
    expect(thinArea / 20).toBeCloseTo(13.8, 1);
  });
});

describe('a ramp of 10°', () => {
  test('gives a closed shell and a core of the right volumes', async () => {
    const { shell, core } = await split(ramp(10));
    expect([isClosed(shell), volumeOf(shell)]).toEqual([true, expect.closeTo(365.554, 2)]);
    const exact = await runNode('shape.boolean', { a: [ramp(10)], b: [shell], operation: 'difference' });
    expect(volumeOf(exact.shape)).toBeCloseTo(4222.024, 2);
    // Each layer of the core is the part of the ramp that lies under the shell's floor.
    for (const { z, region } of layersOf(core)) {
      const start = Math.max(0, (z - 0.15 - 5 + 0.6 / Math.cos(Math.PI / 18)) / tan(10));
      expect(areaOf(region) / 20).toBeCloseTo(start > 29.6 ? 0 : 30 - start, z < 4.5 || z > 5.2 ? 1 : 0);
    }
  });

  test('has layers 0.3 apart along the normal, and extrudes by the length up the slope', async () => {
    const { tops } = await split(terrain([0, 40], [0, 20], (x) => 5 + x * tan(10)));
    const [lower, upper] = [
      await draped(tops, 0, [5, 10, 35, 10]),
      await draped(tops, 1, [5, 10, 35, 10], { tiltTool: true }),
    ];
    expect(upper.positions[2] - lower.positions[2]).toBeCloseTo(0.304628, 6);
    expect(pathsOf(upper)).toMatchObject([{ points: { length: 2 }, length: expect.closeTo(30.462798, 6) }]);
    expect([...upper.axes.slice(0, 3)]).toEqual(
      [-0.173648, 0, 0.984808].map((part) => expect.closeTo(part, 6)),
    );
    const section = 0.3 * 0.1 + (Math.PI * 0.09) / 4;
    expect((await volumeEmitted({ ...upper, axes: undefined })) / (30.462798 * section)).toBeCloseTo(1, 3);
  });
});

test('the deepest layer fills the true gap over each stair of the flat ones', async () => {
  const { tops, core } = await split(ramp(3));
  const toolpath = await draped(tops, 0, [2, 10, 28, 10]);
  const [{ points }] = pathsOf(toolpath);
  expect(Math.max(...toolpath.heights) / Math.min(...toolpath.heights)).toBeGreaterThan(2);
  points.slice(1).forEach((to, move) => {
    const [x, , z] = to.map((value, axis) => (value + points[move][axis]) / 2);
    const stair = layersOf(core).findLast(({ region }) => regionContains(region, x, 10)).z;
    expect(toolpath.heights[move + 1] / Math.cos(Math.PI / 60)).toBeCloseTo(z - stair, 4);
  });
});

describe('the top 12 mm of a ball of radius 20', () => {
  const ball = sphere(20, 156);
  const solid = {
    ...ball,
    positions: ball.positions.map((value, at) => (at % 3 === 2 ? Math.max(8, value - 20) - 8 : value)),
  };

  test('has a patch out to the threshold, and layers on smaller spheres', async () => {
    const chosen = await choose(solid, { head: NEEDLE, ...PAPER });
    const { shell, tops, core } = await split(solid);
    expect(Math.abs(chosen.curvedArea / 502.65 - 1)).toBeLessThan(0.02);
    expect(Math.max(...chosen.points.map(([x, y]) => Math.hypot(x, y)))).toBeCloseTo(12, 0);
    expect(Math.abs(volumeOf(shell) / 292.64 - 1)).toBeLessThan(0.02);
    for (const [layer, radius] of [
      [0, 19.7],
      [1, 20],
    ]) {
      const moves = movesOf(await draped(tops, layer, [-11, 1, 11, -2, 3, 10]));
      const radii = moves.flatMap((move) => along(move, 0.1)).map(([x, y, z]) => Math.hypot(x, y, z + 8));
      expect(Math.max(...radii.map((it) => Math.abs(it - radius)))).toBeLessThan(0.02);
    }
    // The rim is at Z 8. Flat layers go on past it, but only under the shell's floor.
    const higher = layersOf(core).filter(({ z, region }) => z > 8.2 && region.points.length > 0);
    expect(higher.length).toBeGreaterThan(8);
    for (const { z, region } of higher)
      for (const [x, y] of inGroups(region.points, 2))
        expect(Math.hypot(x, y, z - 0.15 + 8)).toBeCloseTo(19.4, 1);
  });
});

test('a line across a ridge gains a point exactly on it', async () => {
  const { tops } = await split(terrain([-10, 0, 10], [0, 20], (x) => 8 - Math.abs(x) / 4));
  const [{ points }] = pathsOf(await draped(tops, 1, [-6, 3, 3, 12]));
  expect(points).toEqual(
    [
      [-6, 3, 6.5],
      [0, 9, 8],
      [3, 12, 7.25],
    ].map((point) => point.map((value) => expect.closeTo(value, 9))),
  );
});

test('on any rough surface the middle of every move lies on the facets (seed 5)', async () => {
  const bumps = fc.array(fc.double({ min: 0, max: 0.8, noNaN: true }), { minLength: 36, maxLength: 36 });
  const place = fc.integer({ min: 2, max: 48 }).map((halves) => halves / 2);
  const property = fc.asyncProperty(
    bumps,
    fc.array(place, { minLength: 12, maxLength: 12 }),
    async (rises, corners) => {
      const at = (i, j) => 4 + i / 10 + rises[6 * i + j];
      const heightAt = (x, y) => {
        const [i, j, u, v] = [Math.floor(x / 5), Math.floor(y / 5), (x / 5) % 1, (y / 5) % 1];
        const side = u > v ? at(i + 1, j) : at(i, j + 1);
        return at(i, j) + Math.max(u, v) * (side - at(i, j)) + Math.min(u, v) * (at(i + 1, j + 1) - side);
      };
      const { tops } = await split(terrain(steps(0, 25, 5), steps(0, 25, 5), (x, y) => at(x / 5, y / 5)));
      for (const { from, to } of movesOf(await draped(tops, 1, corners))) {
        const [x, y, z] = from.map((value, axis) => (value + to[axis]) / 2);
        expect(Math.abs(z - heightAt(x, y))).toBeLessThan(1e-6);
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 25 });
});

test('a patch that bends too tightly gets fewer layers, and says so', async () => {
  const ridge = terrain(steps(-0.9, 0.9, 12), [0, 30], (x) => 4 + Math.sqrt(1.6 ** 2 - x * x));
  const { tops, warnings } = await split(ridge, NEEDLE, { ...PAPER, count: 7 });
  expect(warnings).toEqual([expect.stringMatching(/too tightly for 7 curved layers, and gets 5/)]);
  expect(layersOf(tops).length).toBeLessThanOrEqual(5);
});

test('patches of another solid, and layers that are curved already, are refused', async () => {
  const { patches } = await choose(moved(ramp(10), [0, 0, 30]));
  const [layers, { tops }] = [await slice(ramp(10)), await split(ramp(10))];
  await expect(runNode('layers.curve-tops', { layers, patches })).rejects.toThrow(/lies above the layers/);
  await expect(runNode('layers.curve-tops', { layers, patches: ramp(10) })).rejects.toThrow(
    /faces that look down/,
  );
  await expect(runNode('layers.curve-tops', { layers: tops, patches })).rejects.toThrow(/curved already/);
  await expect(draped(tops, 1, [5, 5, 50, 5])).rejects.toThrow(/X 50 Y 5 leaves the curved layer/);
});

describe('the paths within a layer', () => {
  test('insets are mitred, and split where a neck closes', () => {
    const sides = [0.2, 0.6].map((inset) =>
      Math.sqrt(areaOf(offset(polygon(rectangle(0, 0, 20, 20)), -inset))),
    );
    expect(sides).toEqual([expect.closeTo(19.6, 5), expect.closeTo(18.8, 5)]);
    const ell = polygon([
      [0, 0],
      [20, 0],
      [20, 10],
      [10, 10],
      [10, 20],
      [0, 20],
    ]);
    expect(inGroups(offset(ell, -0.6).points, 2)).toContainEqual([9.4, 9.4]);
    const dumbbell = polygon([
      [0, 0],
      [9, 0],
      [9, 4],
      [12, 4],
      [12, 0],
      [21, 0],
      [21, 9],
      [12, 9],
      [12, 5],
      [9, 5],
      [9, 9],
      [0, 9],
    ]);
    expect([0.45, 0.55].map((inset) => loopsOf(offset(dumbbell, -inset)).length)).toEqual([1, 2]);
  });

  test('a square takes one zigzag; with a square hole, two at best and one for each of its four cells at worst', () => {
    const zigzags = (...loops) => hatch(polygon(...loops), parallelLines(0, 0.4), 12).length;
    const outer = rectangle(0.1, 0.1, 20, 20);
    const counts = [7.1, 7.5].flatMap((y) =>
      [6, 6.4].map((depth) => zigzags(outer, rectangle(7.1, y, 6, depth).reverse())),
    );
    expect([zigzags(outer), Math.min(...counts)]).toEqual([1, 2]);
    expect(Math.max(...counts)).toBeLessThanOrEqual(4);
  });
});

describe('a whole print', () => {
  const isHole = (x, y) => Math.abs(x - 32) < 2 && Math.abs(y - 30) < 2;
  const dome = terrain(
    steps(20, 40, 10),
    steps(20, 40, 10),
    (x, y) => 5 - ((x - 30) ** 2 + (y - 30) ** 2) / 65,
    isHole,
  );

  test('of a dome with a hole fills the solid once, leaves the hole open and strikes nothing', async () => {
    const { toolpath, machine } = await curvedPrint(dome);
    const points = curvedMoves(toolpath).flatMap((move) => along(move, 0.2));
    expect(points.length).toBeGreaterThan(5000);
    expect(points.filter(([x, y]) => isHole(x, y))).toEqual([]);
    expect(Math.abs((await volumeEmitted(toolpath, { machine })) / volumeOf(dome) - 1)).toBeLessThan(0.03);
  });

  test('keeps the Z axis within its limit', async () => {
    const { toolpath } = await curvedPrint(dome);
    const machine = await printer();
    const { part } = await emit(toolpath, {
      machine: { ...machine, maxSpeed: { ...machine.maxSpeed, z: 3 } },
    });
    const climbs = part
      .filter(({ pushed, length }) => pushed > 0 && length > 0)
      .map(({ from, to, length, speed }) => (speed * Math.abs(to.Z - from.Z)) / length);
    expect(Math.max(...climbs)).toBeCloseTo(3, 1);
  });

  test('with a blunt nozzle, a second curved layer strikes the flat rim, and one alone does not', async () => {
    const bowl = terrain([20, 26, 36, 42], [20, 30], (x) => (x < 21 ? 1 : x < 30 ? 4 : x < 40 ? 4.05 : 1));
    const blunt = { nozzleAngle: 5, nozzleLength: 5, tolerance: 0.12 };
    const strikes = async (count) => strikesOf((await curvedPrint(bowl, { count })).toolpath, blunt);
    expect(await strikes(1)).toBe(0);
    expect(await strikes(2)).toBeGreaterThan(0);
  });

  test('of rough ground strikes nothing, with any head and up to four layers (seed 6)', async () => {
    const rises = fc.array(fc.integer({ min: 0, max: 25 }), { minLength: 16, maxLength: 16 });
    const head = fc.record({
      nozzleLength: fc.constantFrom(1.5, 2, 5),
      headAngle: fc.constantFrom(0, 10, 30),
      nozzleAngle: fc.constantFrom(35, 45, 60),
    });
    let curved = 0;
    const property = fc.asyncProperty(
      rises,
      head,
      fc.integer({ min: 1, max: 4 }),
      async (tenths, head, count) => {
        const solid = terrain(steps(0, 15, 3), steps(0, 15, 3), (x, y) => 1.2 + tenths[(4 * x + y) / 5] / 10);
        const { toolpath, machine, tops } = await curvedPrint(solid, { head, count });
        curved += Number(layersOf(tops).length > 0);
        expect(await strikesOf(toolpath, { machine })).toBe(0);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 15 });
    expect(curved).toBeGreaterThan(12);
  });
});
