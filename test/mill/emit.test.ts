import { describe, expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { valueProblem } from '../../runtime/values.ts';
import { regionOf } from '../../src/geometry/region/region.ts';
import { followGrbl, pointsAlong } from '../support/grbl.ts';
import { boxRegion, chainsOf, circleLoop, programOf, stockFor, toolOf } from '../support/milling.ts';
import { runNode } from '../support/nodes.ts';

const outline = boxRegion(100, 200, 140, 230);
const bore = regionOf([circleLoop(120, 215, 6, 256)]);
const stock = await stockFor(outline, { zero: 'corner' });
const [wide, fine] = [await toolOf({ diameter: 6 }), await toolOf({ number: 7, diameter: 2, rpm: 18_000 })];

const made = async (type, inputs) => (await runNode(type, { stock, tool: wide, ...inputs })).toolpath;
const sorted = async (...toolpaths) => (await runNode('path.sort', { toolpaths })).toolpath;
const millOf = async (settings) => (await runNode('machine.mill', settings)).machine;
const textOf = ({ bytes }) => new TextDecoder().decode(bytes);
const commandsOf = (text) => text.split('\n').filter((line) => /^(?!G[0-3] [XY]|G[1-3] |;|$)/.test(line));

const cutOut = await made('mill.profile', { shape: outline, depth: 1 });
const recess = await made('mill.pocket', { region: bore, tool: fine, depth: 0.5 });
const job = await sorted(cutOut, recess);

describe('the program', () => {
  test('for GRBL raises the tool, waits for the spindle, and pauses with it off for a change', async () => {
    const { text, gcode, stats } = await programOf(job, {
      machine: await millOf({ spinUp: 2.5, coolant: 'flood' }),
    });
    const modes = 'G21 G90 G17 G94';
    expect(commandsOf(text)).toEqual([
      ...[modes, 'T7', 'G0 Z5', 'M3 S18000', 'G4 P2.5', 'M8', 'G0 Z0.5', 'G0 Z30', 'M5', 'M9'],
      ...['T1', 'M0', modes, 'G0 Z30', 'M3 S10000', 'G4 P2.5', 'M8', 'G0 Z0.5', 'G0 Z5', 'M5', 'M9', 'M2'],
    ]);
    expect([gcode.name, stats.figures.toolChanges]).toEqual(['part.nc', 1]);
    expect(gcode.cautions[0]).toMatch(/\$32=0[^]*stick out equally far/);
  });

  test('for LinuxCNC limits the rounding of corners, and applies each length', async () => {
    const { gcode } = await runNode('machine.emit', {
      toolpath: job,
      machine: await millOf({ controller: 'linuxcnc' }),
    });
    expect(textOf(gcode)).toMatch(
      /G64 P0\.005\n[^]*\nT7 M6\nG43 H7\n[^]*\nM5\n.*\nT1 M6\nG43 H1\n[^]*\nM5\nM2\n$/,
    );
    expect(gcode.name).toBe('part.ngc');
  });

  test('by tool is the same cuts, in files that need no pause', async () => {
    const { gcodeByTool, cuts } = await programOf(job);
    const parts = gcodeByTool.map((file) => followGrbl(textOf(file)));
    const cutsOf = (moves) =>
      moves.filter(({ code }) => code > 0).map(({ to, feed, power }) => [to, feed, power]);
    expect(gcodeByTool.map(({ name }) => name)).toEqual(['part-1-T7.nc', 'part-2-T1.nc']);
    expect([
      parts.flatMap(({ faults }) => faults),
      gcodeByTool.some((file) => /^M0/m.test(textOf(file))),
    ]).toEqual([[], false]);
    expect(cutsOf(parts.flatMap(({ moves }) => moves))).toEqual(cutsOf(cuts));
  });

  test('changes the speed of one tool without a tool change, and scales S', async () => {
    const slow = await made('mill.pocket', { region: bore, tool: await toolOf({ diameter: 6, rpm: 6000 }) });
    const { text } = await programOf(await sorted(cutOut, slow), {
      machine: await millOf({ fullSpeed: 1000, maxRpm: 12_000 }),
    });
    expect(text.match(/^(M[035]|T1).*/gm)).toEqual(['T1', 'M3 S500', 'M3 S833', 'M5']);
  });

  test.each([
    [{ zero: 'corner' }, [7, 7, -1]],
    [{ zero: 'center', zeroHeight: 'bottom' }, [-23, -18, 5]],
    [{ zero: 'design' }, [97, 197, -1]],
  ])('is measured from the work zero %j', async (settings, least) => {
    const { cuts } = await programOf(
      await made('mill.profile', { shape: outline, depth: 1, stock: await stockFor(outline, settings) }),
    );
    for (const axis of [0, 1, 2])
      expect(Math.min(...cuts.map(({ to }) => to[axis]))).toBeCloseTo(least[axis], 2);
  });

  test('crosses the stock only at the safe height, and keeps to the feeds of tool and machine', async () => {
    const { all, cuts } = await programOf(job, { machine: await millOf({ travelSpeed: 8 }) });
    const across = all.filter(({ code, from, to }) => code === 0 && (from[0] !== to[0] || from[1] !== to[1]));
    expect(across.map(({ from, to }) => [from[2], to[2]])).toEqual([[30, 30]]);
    for (const { from, to, feed } of cuts) {
      const [x, y, z] = to.map(
        (value, axis) => (feed * (value - from[axis])) / Math.hypot(...to.map((it, each) => it - from[each])),
      );
      expect(Math.max(Math.abs(x) / 480, Math.abs(y) / 480, -z / 200)).toBeLessThan(1.02);
    }
  });

  test('has arcs that stay within 0.01 mm of a circle, unless told not to', async () => {
    const toolpath = await made('mill.profile', { shape: bore, side: 'on', depth: 1, rampAngle: 90 });
    const { cuts } = await programOf(toolpath);
    expect([cuts.length < 12, cuts.some(({ code }) => code === 2)]).toEqual([true, true]);
    for (const [x, y] of cuts.flatMap((move) => pointsAlong(move, 0.2)))
      expect(Math.abs(Math.hypot(x - 30, y - 25) - 6)).toBeLessThan(0.01);
    expect((await programOf(toolpath, { arcs: false })).text).not.toMatch(/^G[23] /m);
  });

  test('enters a round hole on a helix', async () => {
    const toolpath = await made('mill.profile', {
      shape: bore,
      side: 'on',
      depth: 2,
      rampAngle: 1,
      stepDown: 2,
    });
    const ramp = (await programOf(toolpath)).cuts.filter(({ from, to }) => from[2] <= 0 && to[2] < from[2]);
    expect(ramp.length).toBeLessThan(15);
    const points = ramp.flatMap((move) => pointsAlong(move, 0.2));
    let run = 0;
    points.forEach(([x, y, z], at) => {
      const before = points[at - 1] ?? ramp[0].from;
      run += Math.hypot(x - before[0], y - before[1]);
      expect(Math.abs(z + run * Math.tan(Math.PI / 180))).toBeLessThan(0.005);
    });
    expect(points.at(-1)[2]).toBe(-2);
  });

  test('has the line of each move, and the time of a closed form', async () => {
    const toolpath = await made('mill.profile', { shape: outline, side: 'on', depth: 1, rampAngle: 90 });
    const { moves, all, stats } = await programOf(toolpath, { machine: await millOf({ acceleration: 1e5 }) });
    for (const { line, to } of all)
      expect([...moves.positions.subarray(3 * moves.lineNumbers.indexOf(line)).subarray(0, 3)]).toEqual(to);
    // The spindle, 4.5 mm down and 6 mm up at 20 mm/s, 1.5 mm at a third of the feed, and 140 mm round.
    expect(stats.figures.time).toBe(Math.round(4 + 10.5 / 20 + 0.45 + 14));
  });

  test.each(['top', 'bottom'])(
    "gives moves that are still a mill's, with zero at the %s",
    async (zeroHeight) => {
      const stock = await stockFor(outline, { zero: 'corner', zeroHeight });
      const first = await programOf(await made('mill.profile', { shape: outline, stock }));
      const again = await programOf(first.moves);
      expect(again.text).toBe(first.text);
    },
  );

  test('keeps names as text', async () => {
    const name = 'a!b?~\nM3 S1 (MSG,ü) %';
    const toolpath = await made('mill.profile', { shape: outline, stock: await stockFor(outline, { name }) });
    const { text } = await programOf(toolpath, { machine: await millOf({ name }) });
    expect(text.split('\n').filter((line) => /MSG|[()%]/.test(line))).toEqual([
      '; Part: a_b__ M3 S1 _MSG,u_ _',
      '; Machine: a_b__ M3 S1 _MSG,u_ _, GRBL 1.1',
    ]);
  });
});

describe('Emit refuses', () => {
  const withZ = (point, z) => ({ ...cutOut, positions: cutOut.positions.with(3 * point + 2, z) });
  test.each([
    ['a number that is none', withZ(5, NaN), {}, /goes to Z NaN/],
    ['a cut into the table', withZ(5, -6.3), {}, /0.3 mm below the stock/],
    ['a rapid into the stock', withZ(0, -1), {}, /starts within the stock/],
    ['a cut with no feed', { ...cutOut, speeds: cutOut.speeds.with(3, 0) }, {}, /feed of 0/],
    [
      'a cut with the spindle off',
      { ...cutOut, milling: { stock, tools: [{ ...wide, rpm: 0 }] } },
      {},
      /spindle off/,
    ],
    ['more than the travel', cutOut, { travel: [45, 100, 100] }, /span 46 mm along X/],
    ['more than the spindle has', cutOut, { maxRpm: 9000 }, /10000 rpm; the mill reaches 9000/],
  ])('%s', async (_, toolpath, settings, message) => {
    await expect(runNode('machine.emit', { toolpath, machine: await millOf(settings) })).rejects.toThrow(
      message,
    );
  });

  test('a toolpath for another kind of machine, as do the nodes for printers', async () => {
    const { machine } = await runNode('machine.printer');
    const beads = { ...cutOut, milling: undefined };
    await expect(runNode('machine.emit', { toolpath: cutOut, machine })).rejects.toThrow(
      /for a mill, but the machine is a printer/,
    );
    await expect(runNode('machine.emit', { toolpath: beads, machine: await millOf() })).rejects.toThrow(
      /for a printer, but/,
    );
    await expect(sorted(cutOut, beads)).rejects.toThrow(/cannot be merged/);
    const takers = [...catalog.values()].filter(({ inputs }) =>
      Object.values(inputs).some((port) => valueProblem(port, cutOut) === undefined),
    );
    expect(takers.map(({ id }) => id).sort()).toEqual(['machine.emit', 'path.sort']);
  });
});

describe('Sort', () => {
  test('puts the cut that frees the part last, whatever the order of the wires', async () => {
    const window = await made('mill.profile', { shape: bore, side: 'inside', depth: 1 });
    const mark = await made('mill.engrave', { shape: boxRegion(104, 204, 106, 206), tool: fine });
    const hole = await made('mill.drill', {
      shape: regionOf([circleLoop(135, 225, 1)]),
      tool: fine,
      depth: 1,
    });
    for (const parts of [
      [cutOut, window, mark, recess, hole],
      [hole, window, recess, cutOut, mark],
    ]) {
      const { text, all } = await programOf(await sorted(...parts));
      expect(text.match(/(?<=Operation: )(?!entry)\w+/g)).toEqual([
        'drill',
        'pocket',
        'engrave',
        'profile',
        'profile',
      ]);
      expect(
        Math.min(
          ...chainsOf(all)
            .at(-1)
            .map(({ to }) => to[0]),
        ),
      ).toBeCloseTo(7, 2);
    }
  });

  test('drills with the tool of the profile just before it, to spare a change', async () => {
    const hole = await made('mill.drill', { shape: regionOf([circleLoop(135, 225, 3)]), depth: 1 });
    const { text } = await programOf(await sorted(hole, cutOut, recess));
    expect(text.match(/^T\d|(?<=Operation: )(?!entry)\w+/gm)).toEqual([
      'T7',
      'pocket',
      'T1',
      'drill',
      'profile',
    ]);
  });

  test('refuses two tools with one number, and two stocks', async () => {
    await expect(
      sorted(cutOut, await made('mill.pocket', { region: bore, tool: await toolOf({}) })),
    ).rejects.toThrow(/Two different tools have the number 1/);
    await expect(
      sorted(cutOut, await made('mill.pocket', { region: bore, stock: await stockFor(bore) })),
    ).rejects.toThrow(/different stocks/);
  });
});
