import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { Evaluator, flowOf } from '../../runtime/evaluate/evaluator.ts';
import { planGraph } from '../../runtime/evaluate/plan.ts';
import { isTravel, pointsOf, roleOf } from '../../src/cam/toolpath/toolpath.ts';
import { loopArea, loopsOf } from '../../src/geometry/region/region.ts';
import { followGrbl, pointsAlong } from '../support/grbl.ts';
import { chainsOf, signedDistance } from '../support/milling.ts';
import { runNode } from '../support/nodes.ts';
import { command, folderWith } from '../support/shell.ts';
import { corpus, run } from './shared.ts';

const graphOf = (name) => JSON.parse(readFileSync(`graphs/${name}.fab.json`, 'utf8'));
const EXAMPLES = readdirSync('graphs')
  .map((file) => basename(file, '.fab.json'))
  .filter((name) => name !== 'models' && JSON.stringify(graphOf(name)).includes('"machine.mill"'));

/** The toolpath that an example hands to Emit, as straight cuts from the work zero. */
async function plannedCuts(name) {
  const plan = planGraph(graphOf(name), catalog);
  const [source] = [...plan.steps.values()].find(({ type }) => type === 'machine.emit').inputs.toolpath;
  const runner = { run: async (type, inputs) => ({ outputs: await runNode(type, inputs), warnings: [] }) };
  const readFile = async (path) => ({
    name: basename(path),
    bytes: readFileSync(`graphs/${path}`),
    sha256: path,
  });
  const results = await new Evaluator(runner).evaluate(plan, [source.step], { readFile });
  const toolpath = flowOf(source, results).items[0].value;
  const { stock, tools } = toolpath.milling;
  return [...toolpath.roles.keys()].flatMap((path) => {
    if (isTravel(roleOf(toolpath, path))) return [];
    const points = pointsOf(toolpath, path).map((value, at) => value - stock.zero[at % 3]);
    const pointAt = (index) => [...points.subarray(3 * index, 3 * index + 3)];
    const { number, rpm } = tools[toolpath.tools[path]];
    return Array.from({ length: points.length / 3 - 1 }, (_, at) => ({
      from: pointAt(at),
      to: pointAt(at + 1),
      number,
      rpm,
    }));
  });
}

/** The moves of LinuxCNC's own interpreter, in the form that `followGrbl` gives. */
async function followLinuxCnc(path) {
  const folder = folderWith({ 'tools.tbl': 'T1 P1 Z0\nT2 P2 Z0\nT3 P3 Z0\n' });
  const { code, stdout, stderr } = await command('rs274', ['-g', '-t', 'tools.tbl', path], folder);
  expect([code, stderr.trim()]).toEqual([0, 'executing']);
  expect(stdout).toContain('PROGRAM_END');
  const [moves, state] = [[], { to: [0, 0, 0], spindle: 5 }];
  for (const [, name, list] of stdout.matchAll(/N\.+ (\w+)\((.*)\)/g)) {
    const [a, b, c, d, e, f] = list.split(',').map(Number);
    const move = (code, to, center) =>
      moves.push({ ...state, code, from: state.to, to: (state.to = to), center });
    if (name === 'STRAIGHT_TRAVERSE' || name === 'STRAIGHT_FEED')
      move(Number(name === 'STRAIGHT_FEED'), [a, b, c]);
    if (name === 'ARC_FEED') move(e > 0 ? 3 : 2, [a, b, f], [c, d]);
    if (name === 'CHANGE_TOOL') state.tool = a;
    if (name === 'SET_SPINDLE_SPEED') state.power = b;
    if (/_SPINDLE_(CLOCKWISE|TURNING)/.test(name)) state.spindle = name.startsWith('START') ? 3 : 5;
  }
  return moves;
}

const between = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

function toCut(point, { from, to }) {
  const along = [0, 1, 2].reduce(
    (sum, axis) => sum + (point[axis] - from[axis]) * (to[axis] - from[axis]),
    0,
  );
  const share = Math.min(1, Math.max(0, along / between(from, to) ** 2));
  return between(
    point,
    from.map((value, axis) => value + share * (to[axis] - value)),
  );
}

/** The farthest that a program's cuts and the planned ones are from each other, taken in order. */
function strayOf(moves, planned) {
  let [next, stray] = [0, 0];
  for (const move of moves.filter(({ code }) => code > 0)) {
    const first = next;
    // Rounding may swallow a planned cut, and an arc stands for several.
    while (next < planned.length && between(planned[next++].to, move.to) > 0.001);
    const cuts = planned.slice(first, next);
    expect([move.tool, move.power, move.spindle]).toEqual([cuts.at(-1).number, cuts.at(-1).rpm, 3]);
    const points = [move.from, ...pointsAlong(move, move.center ? 0.05 : Infinity)];
    const pieces = points.slice(1).map((to, at) => ({ from: points[at], to }));
    const farthest = (spots, lines) =>
      Math.max(...spots.map((spot) => Math.min(...lines.map((line) => toCut(spot, line)))));
    const kept = cuts.filter(({ from, to }, at) => between(from, to) > 0.002 || at === cuts.length - 1);
    stray = Math.max(
      stray,
      farthest(points, cuts),
      farthest(
        kept.map(({ to }) => to),
        pieces,
      ),
    );
  }
  expect(planned.slice(next).filter(({ from, to }) => between(from, to) > 0.002)).toEqual([]);
  return stray;
}

test('every milling example is listed', () =>
  expect(EXAMPLES).toEqual(expect.arrayContaining(['mill', 'mill-plate', 'mill-sign', 'mill-board'])));

test.each(EXAMPLES)(
  "%s obeys GRBL's rules, LinuxCNC accepts it, and both keep to the toolpath",
  async (name) => {
    const [folder, planned] = [folderWith(), await plannedCuts(name)];
    const forLinuxCnc = await run(folder, name, { machine: 'linuxcnc' });
    expect(strayOf(await followLinuxCnc(forLinuxCnc.outputs.gcode.path), planned)).toBeLessThan(0.01);

    const { outputs } = await run(folder, name, { machine: 'grbl' });
    const [whole, ...parts] = [outputs.gcode, ...(outputs.gcodeByTool ?? [])].map(({ path }) =>
      followGrbl(readFileSync(path, 'latin1')),
    );
    expect([whole, ...parts].flatMap(({ faults }) => faults)).toEqual([]);
    expect(strayOf(whole.moves, planned)).toBeLessThan(0.01);
  },
);

test('the comparison notices a cut that is 0.02 mm off, and rs274 a bad arc', async () => {
  const planned = [
    { from: [0, 0, 0], to: [5, 0.02, 0], number: 1, rpm: 1 },
    { from: [5, 0.02, 0], to: [10, 0, 0], number: 1, rpm: 1 },
  ];
  const move = { code: 1, from: [0, 0, 0], to: [10, 0, 0], tool: 1, power: 1, spindle: 3 };
  expect(strayOf([move], planned)).toBeCloseTo(0.02, 4);
  const folder = folderWith({ 'bad.ngc': 'G21\nG2 X10 Y0 I4 J0 F100\nM2\n' });
  await expect(followLinuxCnc(join(folder, 'bad.ngc'))).rejects.toThrow();
});

describe('prusa-mk3-frame.dxf', () => {
  test('is cut holes first, and each edge comes out where it is drawn', async () => {
    const drawing = corpus('outlines/prusa-mk3-frame.dxf');
    const { outputs, warnings } = await run(folderWith(), 'mill-drawing', { drawing, toolDiameter: 2 });
    expect(warnings.map(({ node }) => node)).toEqual(['load']);
    const { faults, moves } = followGrbl(readFileSync(outputs.gcode.path, 'latin1'));
    expect(faults).toEqual([]);

    const file = { name: 'frame.dxf', bytes: readFileSync(drawing) };
    const loops = loopsOf((await runNode('region.load', { file, tolerance: 0.0005 })).region);
    // The frame is 370 mm square from the origin, and the graph's stock has a margin of 8 mm.
    const chains = chainsOf(moves).map((chain) =>
      chain
        .flatMap((move) => pointsAlong(move, 2))
        .filter(([, , z]) => z < -6.19)
        .map(([x, y]) => [x - 8, y - 8]),
    );
    const edges = chains.map((points) =>
      loops.findIndex((loop) => Math.abs(Math.abs(signedDistance([loop], ...points[0])) - 1) < 0.02),
    );
    expect(edges.toSorted((a, b) => a - b)).toEqual([...loops.keys()]);
    chains.forEach((points, order) => {
      const loop = loops[edges[order]];
      const misses = points.map((point) =>
        Math.abs(signedDistance([loop], ...point) - Math.sign(loopArea(loop))),
      );
      expect(Math.max(...misses)).toBeLessThan(0.02);
      expect(chains.slice(order + 1).filter(([point]) => signedDistance([loop], ...point) < 0)).toEqual([]);
    });

    // Against the file's own records: each circle's size, from the width of the tool's path.
    const text = readFileSync(drawing, 'latin1').replace(/\r| /g, '');
    const circles = [...text.matchAll(/\nAcDbCircle\n10\n(.*)\n20\n(.*)\n30\n.*\n40\n(.*)\n0\n/g)].map((it) =>
      it.slice(1).map(Number),
    );
    const bored = circles.filter(([x, y, radius]) =>
      chains.some((points) =>
        points.every(([px, py]) => Math.abs(Math.hypot(px - x, py - y) + 1 - radius) < 0.015),
      ),
    );
    // Four more circles are marks, on frozen layers.
    expect([circles.length, bored.length]).toEqual([71, 67]);
    const spans = [0, 1].map((axis) => chains.at(-1).map((point) => point[axis]));
    for (const span of spans) expect(Math.max(...span) - Math.min(...span) - 2).toBeCloseTo(370, 2);
  });
});
