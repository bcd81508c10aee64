import { expect, test } from 'vitest';
import { partsOf } from '../../src/cam/mill/surface/cutter.ts';
import { Dropper } from '../../src/cam/mill/surface/drop.ts';
import { siteOf } from '../../src/cam/mill/surface/site.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { hierarchyOf } from '../../src/geometry/mesh/hierarchy.ts';
import { heightImage } from '../../src/geometry/raster/image.ts';
import { runNode } from '../support/nodes.ts';
import { block } from '../support/shapes.ts';

// Tools of radius 3, each with the height of its underside at a distance from its axis.
const TOOLS = {
  flat: [{ shape: 'flat' }, () => 0],
  ball: [{ shape: 'ball' }, (q) => 3 - Math.sqrt(9 - q * q)],
  'sharp V': [{ shape: 'v', angle: 60 }, (q) => q * Math.sqrt(3)],
  'blunt V': [{ shape: 'v', angle: 120, tipDiameter: 2 }, (q) => Math.max(0, q - 1) / Math.sqrt(3)],
};

const toolOf = async (name) => (await runNode('mill.tool', { diameter: 6, ...TOOLS[name][0] })).tool;

async function dropperOn(shape, name, stockToLeave = 0) {
  const { stock } = await runNode('mill.stock', { shape });
  const settings = { stock, tool: await toolOf(name), stockToLeave, tolerance: 0.001 };
  return new Dropper(siteOf(shape, settings, {}).obstacles);
}

async function dropperOver(points, name, growth = 0) {
  const hierarchy = hierarchyOf(
    new Float64Array(points),
    Uint32Array.from({ length: points.length / 3 }, (_, i) => i),
  );
  return new Dropper([{ part: partsOf(await toolOf(name), growth)[0], hierarchy }]);
}

/** 20 × 8 mm, from x = −10. */
function heightMap(heightAt, pixel = 0.1) {
  const [width, height] = [20 / pixel, 8 / pixel];
  const heights = Float32Array.from({ length: width * height }, (_, at) =>
    heightAt(((at % width) + 0.5) * pixel - 10, (Math.floor(at / width) + 0.5) * pixel),
  );
  return heightImage({ width, height, pixel, origin: [-10, 0] }, heights, [0, 10]);
}

test.each([
  ['mesh', block([-10, 0, 0], [10, 8, 10]), 0],
  ['height map', heightMap((x) => (x < 0 ? 10 : 0)), -0.05],
])('beside a block in a %s, a ball rolls off the edge and a flat tool stays up', async (_, shape, edge) => {
  const [ball, flat] = [await dropperOn(shape, 'ball'), await dropperOn(shape, 'flat')];
  for (const [beyond, z] of [
    [0, 10],
    [1.5, 9.598],
    [2.4, 8.8],
  ]) {
    expect(ball.heightAt(edge + beyond, 4, 0)).toBeCloseTo(z, 2);
    expect(flat.heightAt(edge + beyond, 4, 0)).toBe(10);
  }
  expect(flat.heightAt(3.2, 4, 0)).toBe(0);
});

test('on a slope of 45°, a ball rides 1.2426 above it and a flat tool 3', async () => {
  const slope = [-20, -20, -20, 20, -20, 20, 0, 40, 0];
  for (const [name, lift] of [
    ['ball', 1.2426],
    ['flat', 3],
    ['sharp V', 0],
  ]) {
    expect((await dropperOver(slope, name)).heightAt(1, 2, -99)).toBeCloseTo(1 + lift, 4);
    expect(
      (
        await dropperOn(
          heightMap((x) => x),
          name,
        )
      ).heightAt(1, 4, -99),
    ).toBeCloseTo(1 + lift, 4);
  }
});

test.each(Object.keys(TOOLS))(
  'a %s tool that is grown keeps at least that far from any slope',
  async (name) => {
    for (const gradient of [0, 0.3, 1, 2, 10]) {
      const slope = [-50, -50, -50 * gradient, 50, -50, 50 * gradient, 0, 90, 0];
      const lift =
        (await dropperOver(slope, name, 0.5)).heightAt(0, 0, -99) -
        (await dropperOver(slope, name)).heightAt(0, 0, -99);
      const gap = lift / Math.hypot(1, gradient);
      expect(gap).toBeGreaterThan(0.5 - 1e-9);
      expect(gap).toBeLessThan(name === 'ball' ? 0.5 + 1e-9 : 0.5 * Math.SQRT2 + 1e-9);
    }
  },
);

/** One in three is upright, and some have a level side. */
function randomTriangle(random, index) {
  const points = Array.from({ length: 9 }, () => 8 * random() - 4);
  if (index % 3 === 0) points.splice(6, 2, points[0], points[1]);
  if (index % 4 === 0) points[5] = points[2];
  return points;
}

test.each(Object.keys(TOOLS))(
  'a %s tool rests on the highest of many points of a triangle (seed 1)',
  async (name) => {
    const random = seededRandom(1);
    for (let index = 0; index < 40; index++) {
      const p = randomTriangle(random, index);
      let highest = -99;
      for (let i = 0; i <= 200; i++) {
        for (let j = 0; i + j <= 200; j++) {
          const at = (axis) => p[axis] + (i * (p[3 + axis] - p[axis]) + j * (p[6 + axis] - p[axis])) / 200;
          const distance = Math.sqrt(at(0) ** 2 + at(1) ** 2);
          if (distance <= 3) highest = Math.max(highest, at(2) - TOOLS[name][1](distance));
        }
      }
      const z = (await dropperOver(p, name)).heightAt(0, 0, -99);
      expect(z - highest).toBeGreaterThan(-1e-9);
      expect(z - highest).toBeLessThan(0.08);
    }
  },
);

test.each(Object.keys(TOOLS))(
  'a move of a %s tool is blocked just when a place along it is (seed 2)',
  async (name) => {
    const random = seededRandom(2);
    let blocked = 0;
    for (let index = 0; index < 60; index++) {
      const dropper = await dropperOver(
        [0, 1, 2, 3, 4, 5].flatMap((more) => randomTriangle(random, index + more)),
        name,
      );
      const [from, to] = [0, 1].map(() => [16 * random() - 8, 16 * random() - 8, 4 * random() - 4]);
      const riseAt = (share) => {
        const [x, y, z] = from.map((value, axis) => value + share * (to[axis] - value));
        return dropper.heightAt(x, y, z) - z;
      };
      const rises = Array.from({ length: 401 }, (_, step) => riseAt(step / 400));
      const [most, atEnds] = [Math.max(...rises), Math.max(rises[0], rises[400])];
      const worstWhenUp = (by) => dropper.worstAlong(...[from, to].map(([x, y, z]) => [x, y, z + by]));
      expect(worstWhenUp(most + 0.2)).toBeUndefined();
      if (most < atEnds + 0.001) continue;
      const share = worstWhenUp(most - 0.0005);
      expect(Math.max(riseAt(share - 1e-7), riseAt(share + 1e-7))).toBeGreaterThan(most - 0.001);
      blocked++;
    }
    expect(blocked).toBeGreaterThan(10);
  },
);

test('on a height map no tool goes lower than the max-convolution, and a point does not sink between pixels', async () => {
  const image = heightMap((x, y) => 2 + Math.sin(x) * Math.cos(y) + (x > 2 && y > 5 ? 3 : 0), 0.25);
  const random = seededRandom(3);
  for (const [name, [, underside]] of Object.entries(TOOLS)) {
    const dropper = await dropperOn(image, name);
    for (let trial = 0; trial < 20; trial++) {
      const [x, y] = [20 * random() - 10, 8 * random()];
      const convolution = image.heights.reduce((most, z, at) => {
        const distance = Math.hypot(((at % 80) + 0.5) / 4 - 10 - x, (Math.floor(at / 80) + 0.5) / 4 - y);
        return distance <= 3 ? Math.max(most, z - underside(distance)) : most;
      }, 0);
      expect(dropper.heightAt(x, y, 0)).toBeGreaterThan(convolution - 0.0011);
    }
  }
  // The convolution would give 5 − √(3 / 2) here, midway between four pixels.
  expect(
    (
      await dropperOn(
        heightMap((x) => (x < 9 ? 5 : 0), 1),
        'sharp V',
      )
    ).heightAt(0, 4, 0),
  ).toBe(5);
});
