import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { sum } from '../support/beads.ts';
import { manifoldFaults } from '../support/fields.ts';
import { runNode, slice } from '../support/nodes.ts';
import { emit, ONE_LINE } from '../support/programs.ts';
import { inTheAir } from '../support/resting.ts';
import { block, inGroups, together } from '../support/shapes.ts';

const SEED = 7;
const MIDDLE = 100;
const SLENDER = { headAngle: 50, headHeight: 30 };
const tan = (degrees) => Math.tan((degrees * Math.PI) / 180);
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);

/** A square block round the middle. */
const slab = (side, z, height) => block([MIDDLE - side / 2, MIDDLE - side / 2, z], [side, side, height]);
/** Two shells that only touch, so it also shows that no crack opens between them. */
const TABLE = together(slab(4, 0, 3), slab(10, 3, 1.6));
const fieldOf = async (formula) => (await runNode('field.formula', { formula })).field;

async function warp(solid, { formula = undefined, ...settings } = {}) {
  return runNode('shape.warp', { solid, field: formula && (await fieldOf(formula)), ...settings });
}

/** The recipe at full density, up to Unwarp. */
async function paths(solid) {
  const layers = await slice(solid);
  const walls = await runNode('print.walls', { layers });
  const skins = await runNode('print.skins', { layers, interior: walls.interior });
  const infill = await runNode('print.infill', { layers: skins.core, density: 100 });
  const toolpaths = [walls, skins, infill].map(({ toolpath }) => toolpath);
  const { toolpath: flat } = await runNode('path.sort', { toolpaths });
  const { toolpath } = await runNode('path.unwarp', { toolpath: flat, layers: [layers] });
  return { layers, flat, toolpath };
}

async function program(toolpath, printer = {}) {
  const { machine } = await runNode('machine.printer', { ...SLENDER, ...printer });
  return emit((await runNode('path.clear-travel', { toolpath, machine })).toolpath, { machine });
}

/** Settings for Warp, and the same guide written out, about the middle of the part's foot. */
const anyCone = fc
  .record({
    angle: between(5, 40),
    cone: fc.constantFrom('outward', 'inward'),
    x: between(-2, 2),
    y: between(-2, 2),
  })
  .map(({ angle, cone, x: cx, y: cy }) => ({
    settings: { angle, cone, center: [cx, cy, 0] },
    valueAt: (x, y, z) => z + (cone === 'outward' ? 1 : -1) * tan(angle) * Math.hypot(x - cx, y - cy),
  }));
const anyFormula = fc
  .record({
    depth: between(0, 0.4),
    pitch: between(1.5, 4),
    tilt: between(-0.2, 0.2),
    crowd: between(0, 0.04),
  })
  .map(({ depth, pitch, tilt, crowd }) => ({
    settings: { formula: `z + ${crowd} * z * z + ${depth} * sin(x / ${pitch} + z / 4) + (${tilt}) * y` },
    valueAt: (x, y, z) => z + crowd * z * z + depth * Math.sin(x / pitch + z / 4) + tilt * y,
  }));

describe.each([
  ['cones', anyCone],
  ['formulas', anyFormula],
])(`under random %s (seed ${SEED})`, (_, anyGuide) => {
  const [SIDE, HEIGHT, FADE] = [6, 4, 2.5];

  test('beads lie on level sets, fill the part, and keep to the speed of the Z axis', async () => {
    const property = fc.asyncProperty(anyGuide, async ({ settings, valueAt }) => {
      const { warped } = await warp(slab(SIDE, 0, HEIGHT), { ...settings, fade: FADE });
      const { layers, toolpath } = await paths(warped);
      const { part, machine } = await program(toolpath, { preset: 'ender-3' });

      // Above the fade, the guide differs from a layer's flat height by one constant.
      const misses = [];
      toolpath.layers.forEach((layer, path) => {
        const [first, end] = toolpath.pathStarts.subarray(path, path + 2);
        const points = inGroups(toolpath.positions.subarray(3 * first, 3 * end), 3);
        points.slice(1).forEach((to, at) => {
          if (Math.min(to[2], points[at][2]) < 0.4 + FADE) return;
          for (const share of [0, 0.3, 0.5]) {
            const [x, y, z] = to.map((mm, axis) => mm + share * (points[at][axis] - mm));
            misses.push(valueAt(x - MIDDLE, y - MIDDLE, z) - layersOf(layers)[layer].z);
          }
        });
      });
      expect(misses.length).toBeGreaterThan(300);
      expect(Math.max(...misses.map((miss) => Math.abs(miss - misses[0])))).toBeLessThan(0.0135);

      const beads = part.filter(({ pushed, length }) => pushed > 0 && length > 0);
      const volume = (sum(beads.map(({ pushed }) => pushed)) * Math.PI * 1.75 ** 2) / 4;
      expect(Math.abs(volume / (SIDE * SIDE * HEIGHT) - 1)).toBeLessThan(0.03);
      expect(Math.min(...part.map(({ to }) => to.Z))).toBe(0.2);
      const climbs = beads.map(({ from, to, length, speed }) => (speed * Math.abs(to.Z - from.Z)) / length);
      expect(Math.max(...climbs)).toBeLessThanOrEqual(machine.maxSpeed.z * 1.002);
    });
    await fc.assert(property, { seed: SEED, numRuns: 4 });
  });

  test('the warped mesh is closed, and within the tolerance of the true shape', async () => {
    const property = fc.asyncProperty(anyGuide, async ({ settings, valueAt }) => {
      const { mesh } = (await warp(slab(SIDE, 0, HEIGHT), { ...settings, fade: FADE })).warped;
      expect(manifoldFaults(mesh)).toEqual([]);
      const points = inGroups(mesh.positions, 3);
      const missOf = ([x, y, z]) => z - valueAt(x - MIDDLE, y - MIDDLE, HEIGHT);
      const isInside = ([x, y]) => Math.max(Math.abs(x - MIDDLE), Math.abs(y - MIDDLE)) < SIDE / 2 - 1e-6;
      const onTop = inGroups(mesh.corners, 3)
        .map((face) => [0, 1, 2].map((axis) => sum(face.map((corner) => points[corner][axis])) / 3))
        .filter((middle) => isInside(middle) && middle[2] > 1);
      const shift = Math.max(...points.map(missOf));
      expect(onTop.length).toBeGreaterThan(1);
      for (const middle of onTop) expect(Math.abs(missOf(middle) - shift)).toBeLessThan(0.02);
    });
    await fc.assert(property, { seed: SEED, numRuns: 6 });
  });
});

test('cones carry a level overhang that flat layers leave in the air', async () => {
  const { warped, warnings } = await warp(TABLE);
  expect([...warnings, ...(await runNode('layers.slice', { solid: warped })).warnings]).toEqual([]);
  const [conical, flat] = [
    await program((await paths(warped)).toolpath),
    await program((await paths(TABLE)).toolpath),
  ];
  expect(inTheAir(conical.gcode.bytes)).toEqual([]);
  expect(inTheAir(flat.gcode.bytes)).not.toEqual([]);
});

test('the first layer is flat and whole, and a bead on a cone is measured square to it', async () => {
  const { warped, report } = await warp(slab(4, 0, 5), { angle: 30 });
  const { toolpath } = await paths(warped);
  const points = inGroups(toolpath.positions, 3).map((point, at) => [...point, toolpath.heights[at]]);
  const first = points.slice(0, toolpath.pathStarts[toolpath.layers.indexOf(1)]);
  expect(new Set(first.map(([, , z, height]) => `${z} ${height.toFixed(4)}`))).toEqual(
    new Set(['0.2 0.2000']),
  );
  const onCone = points.filter(([x, y, z]) => z > 3 && Math.hypot(x - MIDDLE, y - MIDDLE) > 0.01);
  expect(onCone.length).toBeGreaterThan(100);
  for (const [, , , height] of onCone) expect(height).toBeCloseTo(0.2 * Math.cos(Math.PI / 6), 4);
  expect(report.figures).toMatchObject({
    steepest: 30,
    thickest: 100,
    fade: expect.closeTo(Math.sqrt(8) * tan(30), 1),
  });
});

test('a solid that is a field is warped too, and starts on the bed', async () => {
  const bounds = { min: [-60, -60, 0], max: [60, 60, 4] };
  const solid = { ...(await fieldOf('max(length(x, y) - 3, -z, z - 4)')), bounds };
  const layers = await slice((await warp(solid, { tolerance: 0.1 })).warped);
  expect(layersOf(layers)[0].z).toBe(0.2);
  const points = inGroups((await runNode('curves.outline', { shape: layers })).curves.points, 3);
  expect(Math.max(...points.map(([x, y]) => Math.hypot(x, y)))).toBeCloseTo(3, 1);
  expect(Math.max(...points.map(([, , z]) => z))).toBeCloseTo(4.1, 0);
});

test.each([
  ['z + 2 * sin(z)', /does not rise with Z near X [\d.]+ Y [\d.]+ Z 2\./],
  ['x + y', /does not rise with Z/],
  ['z + ln(x)', /no value at X 98 /],
])('the field %s is refused, with the place', async (formula, message) => {
  await expect(warp(slab(4, 0, 5), { formula })).rejects.toThrow(message);
});

test.each([
  [{ formula: 'z / 2' }, /have 200 % of the layer height. Over 160 %/],
  [{ formula: '5 * z' }, /have 20 % of the layer height. Under 25 %/],
  [{ fade: 0.2 }, /Under 25 %/],
])('%j gives layers that cannot be printed, and says so', async (settings, message) => {
  expect((await warp(slab(4, 0, 5), settings)).warnings).toEqual([expect.stringMatching(message)]);
});

test.each([
  [{ cone: 'inward' }, /start in the air .* near X [\d.]+ Y [\d.]+ Z 3/],
  [{ angle: 10 }, /hang over 0.4 mm beyond the layer below .* Z 3\./],
])('with %j the table has beads in the air, and Slice says where', async (settings, message) => {
  const { warnings } = await runNode('layers.slice', { solid: (await warp(TABLE, settings)).warped });
  expect(warnings).toContainEqual(expect.stringMatching(message));
});

test('a first layer that would be bent is refused', async () => {
  const { warped } = await warp(TABLE, { flatBase: 0.2 });
  await expect(slice(warped, { firstLayerHeight: 0.3 })).rejects.toThrow(
    /first layer \(0.3 mm\) must be flat/,
  );
});

describe('the header of a program', () => {
  test.each([
    { headAngle: 40 },
    { headRadius: 3 },
    { headHeight: 50 },
    { nozzleLength: 4 },
    { nozzleAngle: 60 },
  ])('says that it was checked for a head with %j', async (printer) => {
    const { text } = await emit(ONE_LINE, { printer });
    expect(text).toContain(
      '; CAUTION: checked only for a slender head. A stock head may strike the print.\n',
    );
    expect(text).toContain('; stock head: angle 0 deg, radius 45, height 13, nozzle 2 at 45 deg\n');
  });

  test('names the head that Check head was given', async () => {
    const { toolpath } = await runNode('path.check-head', { toolpath: ONE_LINE, headAngle: 30 });
    expect((await emit(toolpath)).text).toContain('; checked for: angle 30 deg, radius 45,');
  });

  test.each([{}, { nozzleLength: 1, headRadius: 60 }])('has no caution for %j', async (printer) => {
    expect((await emit(ONE_LINE, { printer })).text).not.toContain('CAUTION');
  });
});
