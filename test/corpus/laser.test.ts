import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { strokesIn } from '../support/laser.ts';
import { signedDistance } from '../support/milling.ts';
import { folderWith } from '../support/shell.ts';
import { corpus, run } from './shared.ts';

const GEARS = corpus('outlines/gears-mm.svg');
const [PAGE_HEIGHT, KERF, MARGIN] = [217.65, 0.2, 5];

/** The file's loops, read here rather than by the product. It has only absolute M, L, H, V, C and Z. */
function drawnLoops() {
  const loops = [];
  for (const [, data] of readFileSync(GEARS, 'utf8').matchAll(/<path d="([^"]*)"/g)) {
    for (const [, letter, list] of data.matchAll(/([MLHVC]) ([^A-Z]*)/g)) {
      const values = list.trim().split(' ').map(Number);
      if (letter === 'M') loops.push([]);
      const [loop, last] = [loops.at(-1), loops.at(-1).at(-1)];
      if (letter === 'C')
        loop.push(...Array.from({ length: 24 }, (_, at) => onCubic([...last, ...values], (at + 1) / 24)));
      else loop.push({ H: [values[0], last?.[1]], V: [last?.[0], values[0]] }[letter] ?? values);
    }
  }
  return loops.map((loop) => loop.map(([x, y]) => [x, PAGE_HEIGHT - y]));
}

function onCubic(controls, t) {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  return [0, 1].map((axis) => weights.reduce((sum, weight, at) => sum + weight * controls[2 * at + axis], 0));
}

function distancesFrom(loop, points) {
  const flat = [new Float64Array(loop.flat())];
  return points.map(([x, y]) => signedDistance(flat, x, y));
}

const distanceFrom = (loop, point) => distancesFrom(loop, [point])[0];

test('gears-mm.svg is cut holes first, and half the kerf from each line, in the waste', async () => {
  const { outputs, warnings } = await run(folderWith(), 'laser-cut', { drawing: GEARS, kerf: KERF });
  expect(warnings.map(({ node }) => node)).toEqual(['load']);
  const strokes = strokesIn(readFileSync(outputs.gcode.path, 'latin1'));
  const loops = drawnLoops();
  // The job is moved to the corner.
  const [dx, dy] = [0, 1].map(
    (axis) => Math.min(...loops.flat().map((point) => point[axis])) - KERF / 2 - MARGIN,
  );
  const cuts = strokes.map(({ points }) => points.map(([x, y]) => [x + dx, y + dy]));
  const drawn = cuts.map(([point]) => loops.find((loop) => Math.abs(distanceFrom(loop, point)) < KERF));
  expect([cuts.length, new Set(drawn).size, loops.length]).toEqual([10, 10, 10]);

  let holes = 0;
  cuts.forEach((cut, order) => {
    const around = drawn.filter((loop) => loop !== drawn[order] && distanceFrom(loop, cut[0]) < 0);
    expect(around.filter((loop) => drawn.indexOf(loop) < order)).toEqual([]);
    holes += around.length;
    const side = around.length > 0 ? -1 : 1;
    // Nowhere does the beam bite into a part, and only past sharp corners is it further off.
    const gaps = distancesFrom(drawn[order], cut).map((distance) => side * distance);
    expect(Math.min(...gaps)).toBeGreaterThan(KERF / 2 - 0.015);
    const reaches = distancesFrom(cut, drawn[order])
      .map((distance) => -side * distance)
      .sort((a, b) => a - b);
    expect(reaches[reaches.length >> 1]).toBeCloseTo(KERF / 2, 1.7);
    expect(reaches.at(-1)).toBeLessThan(KERF);
  });
  expect(holes).toBe(5);

  // The drawing's bar for checking its scale is 100 × 10 mm.
  const [left, front, right, back] = strokes[drawn.indexOf(loops[0])].box;
  expect([right - left - KERF, back - front - KERF]).toEqual([expect.closeTo(100, 2), expect.closeTo(10, 2)]);
});

test.each(['laser-cut', 'laser-layers', 'laser-engrave'])(
  "%s obeys GRBL's rules, and keeps to the bed",
  async (name) => {
    const { outputs } = await run(folderWith(), name, { bedWidth: 120, bedDepth: 100 });
    const strokes = strokesIn(readFileSync(outputs.gcode.path, 'latin1'));
    expect(strokes.length).toBeGreaterThan(4);
    expect(strokes.filter(({ box }) => Math.min(box[0], box[1], 120 - box[2], 100 - box[3]) < 0)).toEqual([]);
  },
);
