import { describe, expect, test } from 'vitest';
import { cutterOf, Sweep } from '../../src/cam/mill/simulate/sweep.ts';
import { heightAt } from '../../src/cam/mill/tool.ts';
import { pathCount, roleOf } from '../../src/cam/toolpath/toolpath.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { measureMesh } from '../../src/geometry/mesh/measure.ts';
import { heightImage } from '../../src/geometry/raster/image.ts';
import { runNode } from '../support/nodes.ts';
import { loadGcode } from '../support/programs.ts';
import { block, inGroups, together } from '../support/shapes.ts';

const toolOf = async (settings) => (await runNode('mill.tool', { diameter: 4, ...settings })).tool;

/** The stock is 30 × 20 × 10, away from the origin. Unless told otherwise, zero is its top front left corner. */
const CORNER = [100, 50, -3];
const at = (x, y, z) => [CORNER[0] + x, CORNER[1] + y, CORNER[2] + 10 + z];

async function simulate(lines, { tool = {}, tools = [tool], setup = {}, ...settings } = {}) {
  const { stock } = await runNode('mill.stock', { shape: block(CORNER, [30, 20, 10]), ...setup });
  const program = { kind: 'file', name: 'part.nc', bytes: new TextEncoder().encode(lines.join('\n')) };
  const inputs = { program, stock, tools: await Promise.all(tools.map(toolOf)), cell: 0.2, ...settings };
  const result = await runNode('mill.simulate', inputs);
  return { ...result, ...result.report.figures };
}

const slot = (depth, y = 10) => [`G0 X5 Y${y} Z2`, `G1 Z${-depth} F300`, 'X25', 'G0 Z2'];
const linesOf = (rows = []) => rows.map(({ line, lastLine }) => [line, lastLine]);

describe('the sweep of a move', () => {
  const tools = [
    {},
    { shape: 'ball' },
    { shape: 'v', angle: 60 },
    { shape: 'v', angle: 130, tipDiameter: 1.5 },
  ];

  test.each(tools)('of %j is the least of the tool stamped along it', async (settings) => {
    const [tool, random, sweep] = [await toolOf(settings), seededRandom(3), new Sweep()];
    for (let trial = 0; trial < 300; trial++) {
      const [run, rise] = [[0, 0.3, 6][trial % 3], [0, 1, 12, 12][trial % 4]];
      const [dx, dy, dz, x, y] = [run, run, rise, 5, 5].map((span) => span * (random() - 0.5));
      sweep.set(new Float64Array([0, 0, 1, dx, dy, 1 + dz]), 1);
      let least = Infinity;
      for (let step = 0; step <= 1000; step++) {
        const distance = Math.hypot(x - (dx * step) / 1000, y - (dy * step) / 1000);
        if (distance <= 2) least = Math.min(least, 1 + (dz * step) / 1000 + heightAt(tool, distance));
      }
      const exact = sweep.heightAt(x, y, cutterOf(tool));
      expect(exact <= least + 1e-9 && exact >= least - 0.02, `trial ${trial}: ${exact}, ${least}`).toBe(true);
      if (exact < Infinity) expect(sweep.span(y, 2) && sweep.left <= x && x <= sweep.right).toBe(true);
    }
  });
});

describe('what is removed', () => {
  const segment = 4 * Math.acos(1 / 2) - Math.sqrt(3);
  test.each([
    ['a slot', {}, slot(3), 3 * (20 * 4 + 4 * Math.PI)],
    ['a round groove', { shape: 'ball' }, slot(1), 20 * segment + (Math.PI * 5) / 3],
    ['a V groove', { shape: 'v' }, slot(1.5), 20 * 1.5 ** 2 + (Math.PI * 1.5 ** 3) / 3],
    ['a ramp', {}, ['G0 X5 Y10 Z0', 'G1 X25 Z-4 F300'], (4 * 20 * 4) / 2 + 4 * 4 * Math.PI],
    ['a ring', {}, ['G0 X21 Y10 Z1', 'G1 Z-2 F300', 'G2 I-6'], 2 * Math.PI * (64 - 16)],
    ['a slot through the block', {}, ['G0 X-3 Y10 Z1', 'G1 Z-10.1 F300', 'X33'], 30 * 4 * 10],
  ])('by %s has its closed form, and the rest is a closed mesh', async (_, tool, lines, volume) => {
    const { removed, remaining, mesh, warnings } = await simulate(lines, { tool, cell: 0.1 });
    expect(removed / volume).toBeCloseTo(1, 2);
    expect(removed + remaining).toBeCloseTo(6000, 2);
    const facts = measureMesh(mesh);
    expect(facts.closed).toBe(true);
    expect(facts.volume / remaining).toBeCloseTo(1, 3);
    expect(facts.triangles).toBeLessThan(300 * 200);
    expect(warnings).toEqual([]);
  });

  test('by random cuts through the block leaves a closed mesh', async () => {
    const random = seededRandom(8);
    const lines = Array.from(
      { length: 40 },
      () => `G1 X${30 * random()} Y${20 * random()} Z${-6 - 8 * random()}`,
    );
    const tool = { diameter: 0.7, fluteLength: 20 };
    const { mesh, remaining } = await simulate(['G0 X0 Y0 Z1', ...lines], { tool, cell: 0.5 });
    expect(measureMesh(mesh).closed).toBe(true);
    expect(measureMesh(mesh).volume / remaining).toBeCloseTo(1, 1);
  });

  test.each(['flat', 'ball', 'v'])(
    'by a random walk of a %s tool is what its moves take, cell by cell',
    async (shape) => {
      const [random, tool, sweep] = [seededRandom(5), await toolOf({ shape }), new Sweep()];
      // Each move leaves one axis alone, or none.
      const lines = Array.from({ length: 60 }, (_, step) => {
        const words = [`X${10 + 10 * random()}`, `Y${5 + 10 * random()}`, `Z${-step / 12 - 2 * random()}`];
        return `G1 ${words.filter((_, axis) => axis !== (step + 3) % 4).join(' ')} F99`;
      });
      const { removed, toolpath } = await simulate(lines, { tool: { shape }, cell: 0.5 });
      const [heights, cutter] = [new Array(60 * 40).fill(7), cutterOf(tool)];
      for (let point = 1; point < toolpath.speeds.length; point++) {
        sweep.set(toolpath.positions, point);
        heights.forEach((height, cell) => {
          const [x, y] = at(((cell % 60) + 0.5) / 2, (Math.floor(cell / 60) + 0.5) / 2, 0);
          heights[cell] = Math.min(height, sweep.heightAt(x, y, cutter));
        });
      }
      expect(removed).toBeGreaterThan(100);
      expect(removed).toBeCloseTo(
        heights.reduce((sum, height) => sum + (7 - Math.max(-3, height)) / 4, 0),
        2,
      );
    },
  );
});

describe('against a model', () => {
  // A floor at −6, and a boss on it from X10 to X20 that comes up to the top.
  const model = together(block(CORNER, [30, 20, 4]), block(at(10, 0, -6), [10, 20, 6]));
  const beside = (x, z = -6) => [`G0 X${x} Y-3 Z2`, `G1 Z${z} F300`, 'Y23', 'G0 Z2'];

  test('a wall that is cut within the tolerance is no gouge, though cells lose its whole height', async () => {
    const { removed, warnings, deepestGouge } = await simulate(beside(8.04), { model, cell: 0.0625 });
    expect(removed).toBeCloseTo(4 * 20 * 6, 0);
    expect([warnings, deepestGouge]).toEqual([[], 0]);
  });

  test('a wall and a floor that are cut too far are gouges of that depth, each on its lines', async () => {
    const lines = [...beside(8.31, -3), ...beside(8.31), ...beside(3), ...beside(26, -6.4)];
    const { gouges, linesOfGouges, toolpath, mesh, warnings } = await simulate(lines, { model });
    expect(gouges).toMatchObject([
      { line: 3, x: 10.3, z: -3, depth: 0.3 },
      { line: 7, x: 10.3, z: -6, depth: 0.3 },
      { line: 15, z: -6.4, depth: 0.4 },
    ]);
    expect(linesOfGouges).toBe(3);
    expect([...toolpath.lineNumbers].filter((_, point) => toolpath.marks[point])).toEqual([3, 7, 15]);
    expect(warnings).toEqual([
      'The tool cuts into the model on 3 lines, first on line 3 and deepest on line 15, by 0.4 mm.',
    ]);
    const verdictsAt = (x) =>
      new Set(
        inGroups(mesh.positions, 3).flatMap(([px], vertex) =>
          Math.abs(px - CORNER[0] - x) < 0.01 ? mesh.paint.labels[mesh.paint.values[vertex]] : [],
        ),
      );
    expect([1.1, 0.9, 24.1].map(verdictsAt)).toEqual(
      ['On size', 'Left over', 'Gouged'].map((v) => new Set([v])),
    );
  });

  test('a cut right through the model is a gouge', async () => {
    const { gouges } = await simulate(['G0 X4 Y10 Z2', 'G1 Z-10.1 F300'], { model });
    expect(gouges).toMatchObject([{ line: 2, depth: 2 }]);
  });

  test('what is left is measured on the model and beside it', async () => {
    const half = block(CORNER, [30, 10, 9]);
    const result = await simulate(slot(0.5, 5), { model: half });
    expect(result.leftBeside).toBeCloseTo(3000, 2);
    expect(result.leftOnModel).toBeCloseTo(300 - result.removed, 2);
    expect(result.thickestLeft).toBe(1);
  });

  test('a height map serves as the model, and depth is square to its slope', async () => {
    const heights = Float32Array.from(
      { length: 60 * 40 },
      (_, cell) => at(0, 0, -((cell % 60) + 0.5) / 8)[2],
    );
    const map = heightImage({ width: 60, height: 40, pixel: 0.5, origin: CORNER }, heights, [-3, 7]);
    // A ball of radius 2 rests on a slope of 1 in 4 with its tip this far above it.
    const [secant, settings] = [Math.hypot(1, 1 / 4), { model: map, tool: { shape: 'ball' } }];
    const plunge = (sunk) => simulate(['G0 X12 Y10 Z1', `G1 Z${-3 + 2 * (secant - 1) - sunk} F99`], settings);
    expect((await plunge(0)).warnings).toEqual([]);
    expect((await plunge(1)).deepestGouge).toBeCloseTo(1 / secant, 1.7);
  });
});

describe('strikes', () => {
  const short = { fluteLength: 3 };

  test('the shank strikes what stands above the flutes', async () => {
    const { shankStrikes, faultyLines } = await simulate(slot(4.5), { tool: short });
    expect(shankStrikes).toMatchObject([{ line: 3, lastLine: 3, z: 0, depth: 1.5 }]);
    expect(faultyLines).toBe(1);
  });

  test('a shank may slide along walls that the flutes have cut, unless it is wider', async () => {
    const lines = [
      'G0 X21 Y10 Z1',
      'G1 Z0 F300',
      ...[2, 4, 6, 8, 8].map((z) => `G2 X21 Y10 Z-${z} I-6`),
      'G0 Z1',
    ];
    expect((await simulate(lines, { tool: short })).warnings).toEqual([]);
    const { shankStrikes } = await simulate(lines, { tool: { ...short, shankDiameter: 5 } });
    expect(shankStrikes).toMatchObject([{ line: 4, lastLine: 8, depth: 5 }]);
  });

  test('on a ramp, it matters how deep the tool is when it gets to a place', async () => {
    const ramp = (depth) => simulate(['G0 X5 Y10 Z0', `G1 X25 Z-${depth} F300`], { tool: short });
    expect((await ramp(3)).warnings).toEqual([]);
    expect((await ramp(5)).shankStrikes[0].depth).toBeCloseTo(2, 1);
  });

  test('of the shank are those that stepping along random moves finds', async () => {
    const [random, found] = [seededRandom(11), []];
    for (let trial = 0; trial < 24; trial++) {
      const tool = {
        shape: ['flat', 'ball', 'v'][trial % 3],
        fluteLength: 3,
        shankDiameter: [2, 4, 4, 7][trial % 4],
      };
      const [cutter, from] = [await toolOf(tool), random() < 0.5 ? [10, 10, 1] : [-4, 10, -5 * random()]];
      const to = [8 + 6 * random(), 8 + 4 * random(), 1 - 9 * random()];
      let deepest = 0;
      for (let cell = 0; cell < 40 * 40; cell++) {
        const [x, y] = [((cell % 40) + 0.5) / 2, (Math.floor(cell / 40) + 0.5) / 2];
        for (let step = 0, top = 0; step <= 200; step++) {
          const along = (axis) => from[axis] + (step / 200) * (to[axis] - from[axis]);
          const [distance, z] = [Math.sqrt((x - along(0)) ** 2 + (y - along(1)) ** 2), along(2)];
          if (distance < tool.shankDiameter / 2) deepest = Math.max(deepest, top - z - 3);
          if (distance < 2 && top <= z + 3) top = Math.min(top, z + heightAt(cutter, distance));
        }
      }
      const lines = [from, to].map(([x, y, z]) => `G1 X${x} Y${y} Z${z} F99`);
      const { shankStrikes } = await simulate(lines, { tool, cell: 0.5 });
      if (deepest === 0 || deepest > 0.2) found.push([trial, shankStrikes !== undefined, deepest > 0]);
    }
    expect(found.filter(([, ours, stepped]) => ours !== stepped)).toEqual([]);
    expect(new Set(found.map(([, ours]) => ours)).size).toBe(2);
  });

  test('keep Emit from writing the moves again', async () => {
    const emit = async (tool) =>
      runNode('machine.emit', { toolpath: (await simulate(slot(4.5), { tool })).toolpath });
    await expect(emit(short)).rejects.toThrow(/found fault with/);
    expect((await emit({})).gcode.name).toBe('part.nc');
  });

  test('the holder strikes in a hole that is deeper than the tool sticks out', async () => {
    const tool = { ...short, stickOut: 7 };
    const { holderStrikes, shankStrikes } = await simulate(['G0 X9 Y9 Z1', 'G1 Z-6.9 F99', 'Z-8'], { tool });
    expect([holderStrikes, shankStrikes]).toMatchObject([[{ line: 3, depth: 1 }], undefined]);
  });

  test('a rapid may go where the tool has been, but not through material', async () => {
    const lines = [...slot(2), 'G0 X15 Y10.01', 'G0 Z-2', 'G0 X8', 'G0 Y15', 'G0 Z2', 'G0 X20', 'G0 Z-0.5'];
    const { rapids } = await simulate(lines);
    expect(rapids).toMatchObject([
      { line: 8, lastLine: 8, depth: 2 },
      { line: 11, lastLine: 11, depth: 0.5 },
    ]);
  });

  test('going deeper than the board allows is reported', async () => {
    expect((await simulate(slot(11))).boardCuts).toMatchObject([{ line: 2, lastLine: 3, depth: 0.8 }]);
  });

  test('a table keeps its deepest rows, and the count has all', async () => {
    const lines = Array.from({ length: 25 }, (_, i) => [
      `G0 X${i + 2} Y5 Z1`,
      `Z-${(i + 1) / 10}`,
      'Z1',
    ]).flat();
    const { rapids, linesOfRapids } = await simulate(lines, { tool: { diameter: 0.8 } });
    expect([rapids.length, linesOfRapids, rapids[0].line]).toEqual([20, 25, 17]);
  });
});

describe('reading', () => {
  const setup = { zero: 'center', zeroHeight: 'bottom' };
  const HOLE = 4 * Math.PI * 2;

  test.each([
    ['Z first', ['G0 Z12', 'G0 X5 Y5', 'G1 Z8 F99']],
    ['X and Y first', ['G0 X0 Y0', 'G1 Z8 F99']],
    ['a relative lift', ['G91 G0 Z5', 'G90 G0 X5 Y5', 'G1 Z8 F99']],
    [
      'homing',
      ['G0 X-5 Y-5 Z12', 'G28 G91 Z0', 'G90', 'G0 X5 Y5', 'G43 H1 Z12', 'G1 Z8 F99', 'G53 G0 Z0', 'X0'],
    ],
    ['G92', ['G92 X5 Y5 Z10', 'M3 S900 G1 Z8 F99']],
    ['a drilling cycle', ['G83 X5 Y5 Z8 R11 Q0.7 F99', 'G80']],
  ])('with %s, the way from the unknown start cuts nothing', async (_, lines) => {
    const { removed, warnings } = await simulate(lines, { setup, cell: 0.1 });
    expect(removed / HOLE).toBeCloseTo(1, 1.5);
    expect(warnings).toEqual([]);
  });

  test('a first rapid that ends in the stock is a fault, and a cut at an unknown place is pointed out', async () => {
    expect(linesOf((await simulate(['G21', 'G0 X0 Y0', 'G0 Z0'], { setup })).rapids)).toEqual([[3, 3]]);
    const { warnings } = await simulate(['G1 Z-1 F99', 'X5 Y5', 'X9']);
    expect(warnings).toEqual([expect.stringMatching(/line 1, the tool is below the top of the stock/)]);
  });

  test.each([
    [['T1 M6', 'T2'], ['M6']],
    [['M06 T1'], ['N5 T2 M6', 'G43 H2']],
    [['T1'], ['M5', 'T2', 'M0']],
  ])('tools are picked by %j and %j', async (first, second) => {
    const across = (y) => [`G0 X-5 Y${y} Z1`, 'G1 Z-1 F99', 'X35', 'G0 Z1'];
    const tools = [{ number: 2, diameter: 2 }, { number: 1 }];
    const { removed } = await simulate([...first, ...across(5), ...second, ...across(15), ...across(10)], {
      tools,
    });
    expect(removed).toBeCloseTo(30 * (4 + 2 + 2), 2);
  });

  test.each([
    [['T3 M6', ...slot(1)], [{}], /uses tool 3 on line 3/],
    [slot(1), [{}, { number: 2 }], /without naming a tool/],
    [slot(1), [{}, { diameter: 2 }], /both tool 1/],
    [['G0 X1 Y1', 'G1 X5 S900'], [{}], /no G-code moves for a mill/],
    [['G1 X5 Y5 Z1 E1'], [{}], /for a printer/],
  ])('%j with the tools %j is refused', (lines, tools, message) =>
    expect(simulate(lines, { tools })).rejects.toThrow(message),
  );

  test('roles come from our comments', async () => {
    const { toolpath } = await simulate([
      '; Operation: pocket',
      ...slot(1),
      '; Operation: profile',
      'G1 Z-1',
    ]);
    const roles = Array.from({ length: pathCount(toolpath) }, (_, path) => roleOf(toolpath, path));
    expect(roles).toEqual(['pocket', 'travel', 'profile']);
  });

  test.each([
    ['G98 G81 X1 Z-2 R1\nX2', '0,5 1,5 1,1 1,-2 1,5 2,5 2,1 2,-2 2,5'],
    ['G99 G82 X1 Z-2 R1 P1\nX2 Z-3\nG80\nX9', '0,5 1,5 1,1 1,-2 1,1 2,1 2,-3 2,1'],
    ['G83 Z-2 R1 Q2', '0,5 0,1 0,-1 0,1 0,-0.746 0,-2 0,1'],
    ['G73 Z-2 R1 Q2', '0,5 0,1 0,-1 0,-0.746 0,-2 0,1'],
    ['G91 G81 X2 Z-3 R-4 L2', '0,5 2,5 2,1 2,-2 2,1 4,1 4,-2 4,1'],
  ])('the cycle %j is followed', async (cycle, places) => {
    const { toolpath, warnings } = await loadGcode(`G0 Z5\nF99\n${cycle}`);
    const all = inGroups(toolpath.positions, 3).map(([x, , z]) => `${x},${z}`);
    expect(all.filter((place, index) => index > 0 && place !== all[index - 1]).join(' ')).toBe(places);
    expect(warnings).toEqual([]);
  });
});
