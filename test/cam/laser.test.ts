import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { innerFirst } from '../../src/cam/order/inner-first.ts';
import { curvesOf, linesOf } from '../../src/geometry/curves/curves.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { boxOf } from '../../src/geometry/math/space.ts';
import { burnsOf, strokesIn } from '../support/laser.ts';
import { runNode } from '../support/nodes.ts';
import { inGroups, outlineArea, polygon, rectangle, star } from '../support/shapes.ts';

const fileOf = (name, bytes) => ({ kind: 'file', name, bytes });
const cut = async (shape, settings = {}) =>
  (await runNode('laser.cut', { shape, kerf: 0.2, ...settings })).toolpath;
const engrave = async (shape, settings = {}) =>
  (await runNode('laser.engrave', { shape, ...settings })).toolpath;
const sort = async (...toolpaths) => (await runNode('path.sort', { toolpaths })).toolpath;

async function emit(toolpath, laser = {}) {
  const { machine } = await runNode('machine.laser', { place: 'drawn', ...laser });
  const result = await runNode('machine.emit', { toolpath, machine });
  return { ...result, text: new TextDecoder().decode(result.gcode.bytes) };
}

const strokesOf = async (toolpath, laser) => strokesIn((await emit(await toolpath, laser)).text);
const boxesOf = async (toolpath, laser) => (await strokesOf(toolpath, laser)).map(({ box }) => box);

/** Each is a colour and some points; it is closed if it has four. */
function drawing(...lines) {
  const closed = lines.map(([, points]) => (points.length === 4 ? [...points, points[0]] : points));
  const tags = lines.map(([color]) => ({ layer: color === RED ? 'Cut' : '', color }));
  return {
    ...curvesOf(closed.map((points) => new Float64Array(points.flatMap(([x, y]) => [x, y, 0])))),
    tags,
  };
}

const [RED, BLUE] = ['#ff0000', '#0000ff'];
const square = (from, side) => rectangle(from, from, side, side);
const boxed = (from, to) => [from, from, to, to];
const PLATE = polygon(square(10, 40), square(20, 10).reverse());

test('holes are cut before the outline, nearest first, as in the worked example', () => {
  const cuts = [
    [0, 0, 100],
    [10, 80, 10],
    [60, 10, 10],
    [10, 10, 10],
  ].map(([x, y, side]) => ({
    box: { min: [x, y, 0], max: [x + side, y + side, 0] },
    start: [x, y],
    end: [x, y],
  }));
  const stops = [[0, 0], ...innerFirst(cuts, [0, 0]).map(({ start }) => start)];
  expect(stops.join(' ')).toBe('0,0 10,10 60,10 10,80 0,0');
  const travel = stops
    .slice(1)
    .reduce((sum, [x, y], at) => sum + Math.hypot(x - stops[at][0], y - stops[at][1]), 0);
  expect(travel).toBeCloseTo(230.788, 3);
  expect(innerFirst([cuts[0], cuts[0]], [0, 0])).toHaveLength(2);
});

describe('cutting', () => {
  test('moves holes in and outlines out by half the kerf, from the inside out', async () => {
    expect(await boxesOf(cut(PLATE))).toEqual([boxed(20.1, 29.9), boxed(9.9, 50.1)]);
    const nest = drawing([RED, square(10, 40)], [RED, square(24, 2)], [RED, square(20, 10)]);
    expect(await boxesOf(cut(nest))).toEqual([boxed(23.9, 26.1), boxed(20.1, 29.9), boxed(9.9, 50.1)]);
  });

  test('keeps open lines where they are, and parts that touch apart', async () => {
    const shape = drawing(
      [RED, square(10, 10)],
      [RED, rectangle(20, 10, 10, 10)],
      [
        RED,
        [
          [12, 12],
          [18, 18],
        ],
      ],
    );
    expect((await boxesOf(cut(shape))).sort((a, b) => a[0] - b[0])).toEqual([
      boxed(9.9, 20.1),
      boxed(12, 18),
      [19.9, 9.9, 30.1, 20.1],
    ]);
  });

  test('joins the pieces of a loop, whatever their colours', async () => {
    const [a, b, c, d] = square(10, 10);
    expect(await boxesOf(cut(drawing([RED, [a, b, c]], [BLUE, [a, d, c]])))).toEqual([boxed(9.9, 20.1)]);
  });

  test('cuts a hole that is narrower than the kerf on its line, and says so', async () => {
    const shape = polygon(square(10, 40), rectangle(20, 20, 10, 0.1).reverse());
    const { toolpath, warnings } = await runNode('laser.cut', { shape });
    expect(warnings).toEqual([expect.stringMatching(/A hole is narrower than the kerf/)]);
    expect((await boxesOf(toolpath))[0]).toEqual([20, 20, 30, 20.1]);
  });

  test('follows a loop without area as it is drawn', async () => {
    const shape = curvesOf([new Float64Array([5, 5, 0, 9, 5, 0, 5, 5, 0])]);
    const { toolpath, warnings } = await runNode('laser.cut', { shape });
    expect([await boxesOf(toolpath), warnings]).toEqual([[[5, 5, 9, 5]], []]);
  });

  test('makes all passes of a line before the next', async () => {
    const shape = drawing(
      [RED, square(10, 10)],
      [
        RED,
        [
          [12, 12],
          [15, 12],
          [15, 16],
        ],
      ],
    );
    const strokes = await strokesOf(cut(shape, { passes: 3, kerf: 0 }));
    expect(strokes.map(({ length, box }) => [Math.round(length), box])).toEqual([
      [21, [12, 12, 15, 16]],
      [120, boxed(10, 20)],
    ]);
  });

  test('gives each colour its own settings, and still knows a hole for a hole', async () => {
    const shape = drawing([RED, square(10, 40)], [BLUE, square(20, 10)]);
    const parts = [
      await cut(shape, { pick: 'cut', power: 90, speed: 5 }),
      await cut(shape, { pick: 'blue', power: 60 }),
    ];
    expect(await strokesOf(sort(...parts), { fullPower: 255 })).toMatchObject([
      { box: boxed(20.1, 29.9), power: 153, feed: 600 },
      { box: boxed(9.9, 50.1), power: 230, feed: 300 },
    ]);
    expect(await boxesOf(cut(shape, { pick: 'blue', outermost: 'parts' }))).toEqual([boxed(19.9, 30.1)]);
    expect(await boxesOf(cut(shape, { pick: 'red', outermost: 'holes' }))).toEqual([boxed(10.1, 49.9)]);
    await expect(cut(shape, { pick: 'green' })).rejects.toThrow(/no layer or colour "green". It has "Cut"/);
    await expect(cut(PLATE, { pick: 'red' })).rejects.toThrow(/Only a drawing's curves/);
  });

  test('engraves and scores before it cuts, and a scored ring makes no island of a hole', async () => {
    const shape = drawing([RED, square(10, 40)], [BLUE, square(15, 20)], [RED, square(20, 10)]);
    const parts = [
      await cut(shape, { pick: 'red' }),
      await cut(shape, { pick: 'blue', job: 'score' }),
      await engrave(polygon(square(40, 1)), { spacing: 1 }),
    ];
    expect(await boxesOf(sort(...parts))).toEqual([
      boxed(15, 35),
      [40, 40.5, 41, 40.5],
      boxed(20.1, 29.9),
      boxed(9.9, 50.1),
    ]);
  });
});

describe('engraving', () => {
  const imageOf = (width, height, greyAt) => ({
    kind: 'image',
    ...{ width, height, pixel: 1, origin: [10, 10] },
    values: new Uint8Array(width * height).map((_, at) => greyAt(at % width, Math.floor(at / width))),
  });
  /** The area that is burnt, weighed by power. */
  const dose = (strokes, spacing) =>
    strokes.reduce((sum, { length, power }) => sum + (length * spacing * power) / 1000, 0);

  test('fills a region with its area', async () => {
    const random = seededRandom(2);
    const outline = star(Array.from({ length: 11 }, () => 4 + 8 * random())).map(([x, y]) => [
      x + 30,
      y + 30,
    ]);
    const strokes = await strokesOf(engrave(polygon(outline), { power: 100 }));
    expect(dose(strokes, 0.1) / outlineArea(outline)).toBeCloseTo(1, 3);
  });

  test.each(['dither', 'grey'])(
    'by %s burns each band of a picture as much as it is dark',
    async (method) => {
      const image = imageOf(10, 40, (_, row) => [255, 191, 64, 0][Math.floor(row / 10)]);
      const strokes = await strokesOf(engrave(image, { method, spacing: 0.3, width: 9, power: 100 }));
      const doses = [0, 1, 2, 3].map(
        (band) =>
          dose(
            strokes.filter(({ box }) => Math.floor((box[1] - 10) / 9) === band),
            0.3,
          ) / 81,
      );
      expect(doses).toEqual([
        0,
        expect.closeTo(0.25, 1.5),
        expect.closeTo(0.75, 1.5),
        expect.closeTo(1, 1.5),
      ]);
    },
  );

  test('takes the mean of the pixels under a dot, between the least and the most power', async () => {
    const checks = imageOf(4, 2, (column, row) => 255 * ((column + row) % 2));
    const settings = { method: 'grey', spacing: 2, minPower: 20, power: 60 };
    expect(await strokesOf(engrave(checks, settings))).toMatchObject([{ box: [10, 11, 14, 11], power: 400 }]);
  });

  test('by threshold burns the dark or the light', async () => {
    const [ramp, settings] = [
      imageOf(10, 1, (column) => 25 * column),
      { method: 'threshold', spacing: 1, threshold: 70 },
    ];
    expect(await boxesOf(engrave(ramp, settings))).toEqual([[10, 10.5, 14, 10.5]]);
    expect(await boxesOf(engrave(ramp, { ...settings, burn: 'light' }))).toEqual([[18, 10.5, 20, 10.5]]);
  });

  test('burns a black logo on a transparent ground upright, and not the ground', async () => {
    const data = new Uint8Array([0, 255, 0, 0, 0, 0, 0, 0]);
    const file = fileOf('logo.png', encode({ width: 2, height: 2, channels: 2, data }));
    const { image } = await runNode('image.load', { file, pixel: 1 });
    expect(await boxesOf(engrave(image, { spacing: 1, overscan: 0 }))).toEqual([[0, 1.5, 1, 1.5]]);
  });

  test.each([
    [true, '7 10:300 11 14:300 15 18 >57 60:300 61 64 >64 61:300 60 57 >18 15:300 14 11:300 10 7 >0'],
    [false, '7 10:300 11 14:300 15 18 >57 60:300 61 64 >7 10:300 11 14:300 15 18 >57 60:300 61 64 >0'],
  ])('runs in and out in the dark, and skips blanks; both ways: %s', async (bothWays, expected) => {
    const image = imageOf(60, 4, (column, row) => (row % 3 === 0 && [0, 4, 50].includes(column) ? 0 : 255));
    const moves = burnsOf((await emit(await engrave(image, { spacing: 1, bothWays }))).text);
    const powerFrom = (index) => (moves[index + 1]?.power ? `:${moves[index + 1].power}` : '');
    expect(
      moves.map(({ code, to }, index) => `${code || !index ? '' : '>'}${to[0]}${powerFrom(index)}`).join(' '),
    ).toBe(expected);
  });
});

describe('output', () => {
  test.each([
    [{}, /^M4 S0$/m],
    [{ powerMode: 'constant', airAssist: true }, /^M8\nM3 S0$[^]*^M5\nM9\nM2$/m],
  ])('for GRBL with %j follows its rules, and says that laser mode is needed', async (laser, codes) => {
    const { region } = await runNode('region.circle', { radius: 20 });
    const job = await sort(
      await cut(region, { name: 'a!\nM3 S999~?é' }),
      await engrave(region, { spacing: 2 }),
    );
    const { text, gcode } = await emit(job, { place: 'corner', ...laser });
    expect(text).toMatch(codes);
    expect(gcode.cautions[0]).toContain('$32=1');
    const points = burnsOf(text)
      .flatMap(({ to }) => [to[0], to[1]])
      .slice(0, -2);
    expect(boxOf(new Float64Array(points), 2).min.slice(0, 2)).toEqual([5, 5]);
  });

  test('for an Epilog has 600 units to 25.4 mm, from the back of the bed', async () => {
    const shape = drawing([
      RED,
      [
        [25.4, 254],
        [50.8, 254],
        [50.8, 228.6],
      ],
    ]);
    const laser = { controller: 'epilog', width: 609.6, depth: 304.8, autofocus: true };
    const { text, gcode } = await emit(await cut(shape, { power: 25, speed: 75, name: 'a\r\n\x1bE' }), laser);
    expect(text.replaceAll('\x1b', '^').split('\n')).toEqual([
      '^%-12345X@PJL JOB NAME=a___E\r',
      '^E@PJL ENTER LANGUAGE=PCL\r',
      '^&y1A^&l0U^&l0Z^&u600D^*p0X^*p0Y^*t600R^*r0F^&y50P^&z50S^*r7200T^*r14400S^*r1A^*rC^%1BIN;XR500;',
      'YP25;ZS75;',
      'PU600,1200;PD1200,1200;PD1200,1800;',
      '^%0B^%1BPU^E^%-12345X@PJL EOJ \r',
      '',
    ]);
    expect(gcode.name).toMatch(/\.epi$/);
    const inCorner = await emit(await engrave(polygon(square(0, 1)), { spacing: 1, overscan: 25.4 }), {
      ...laser,
      place: 'corner',
      margin: 0,
    });
    expect(inCorner.text.match(/P[UD]\d.*/g)).toEqual(['PU600,0;PD624,0;']);
  });

  test('as SVG keeps sizes and order, with a colour for each setting', async () => {
    const shape = drawing([RED, square(10, 40)], [BLUE, square(15, 20)], [RED, square(20, 10)]);
    const job = await sort(await cut(shape, { pick: 'red' }), await cut(shape, { pick: 'blue', power: 50 }));
    const { gcode } = await emit(job, { controller: 'svg' });
    const { curves } = await runNode('region.load', { file: gcode });
    const widths = linesOf(curves).map(
      (line) => Math.max(...inGroups(line, 3).map(([x]) => x)) - boxOf(line).min[0],
    );
    expect(widths).toEqual([9.8, 19.8, 40.2].map((width) => expect.closeTo(width, 3)));
    expect(curves.tags.map(({ color }) => color)).toEqual([RED, BLUE, RED]);
    expect(gcode.cautions[0]).toContain('#0000ff: cut at 50 % and 10 mm/s');
    expect(gcode.comments).toBeUndefined();
  });

  test.each([
    ['off the bed', {}, { width: 50 }, /X 9.9 to 50.1 .* outside the 50 × 400 mm bed/],
    ['off the bed with its margin', {}, { depth: 45, place: 'corner' }, /margin of 5 mm/],
    ['too fast', {}, { maxSpeed: 8 }, /10 mm\/s; the laser reaches 8/],
    ['slowed by whole percents', {}, { maxSpeed: 700, controller: 'epilog' }, /slow 10 mm\/s to 7/],
    ['not a number', { positions: NaN }, {}, /goes to X NaN/],
    ['too strong', { powers: 120 }, {}, /power of 120/],
    ['standing', { speeds: 0 }, {}, /speed of 0/],
    ['dark', { powers: 0 }, {}, /nothing to burn/],
  ])('that is %s is refused', async (_, spoilt, laser, message) => {
    const toolpath = await cut(PLATE);
    for (const [column, value] of Object.entries(spoilt)) toolpath[column].fill(value);
    await expect(emit(toolpath, laser)).rejects.toThrow(message);
  });

  test('is refused for another kind of machine, even when it is empty', async () => {
    const { machine } = await runNode('machine.mill');
    const toolpath = await sort(await cut(polygon()));
    await expect(runNode('machine.emit', { toolpath, machine })).rejects.toThrow(
      /for a laser, but the machine is a mill/,
    );
    await expect(emit(toolpath)).rejects.toThrow(/nothing to burn/);
  });
});
