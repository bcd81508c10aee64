import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gougeGauge, nearnessGauge, normalOf, tipTouching } from '../support/gouges.ts';
import { followGrbl, pointsAlong } from '../support/grbl.ts';
import { bundledGraph, fabgraph, folderWith, sets } from '../support/shell.ts';
import { corpus, run } from './shared.ts';
import { boundsOf } from './stl.ts';

// As it comes, fandisk lies on its curved side and shows the mill only a flat top and its outline.
const FANDISK = readFileSync(corpus('models/fandisk.obj'), 'utf8');
const TURNED_OVER = FANDISK.replace(/^v +(\S+) +(\S+) +(\S+)/gm, (_, x, y, z) => `v ${x} ${-y} ${-z}`);

/** At ten times their size, from the top front left corner of their box. */
function trianglesOfObj(text) {
  const lines = text.split('\n').map((line) => line.trim().split(/\s+/));
  const rowsOf = (kind) =>
    lines.filter(([first]) => first === kind).map((words) => words.slice(1).map(parseFloat));
  const vertices = rowsOf('v').map((point) => point.map((value) => 10 * value));
  const triangles = rowsOf('f').map((face) => face.map((vertex) => vertices[vertex - 1]));
  const [min, max] = boundsOf(triangles);
  return triangles.map((corners) => corners.map(([x, y, z]) => [x - min[0], y - min[1], z - max[2]]));
}

/** The middle of each triangle that lies within the stock, and that the tool can touch without entering the board. */
function reachableOn(triangles, tool) {
  const [min, max] = boundsOf(triangles);
  const gouges = gougeGauge(triangles, tool, 0.002);
  return triangles.flatMap((corners) => {
    const middle = [0, 1, 2].map((i) => (corners[0][i] + corners[1][i] + corners[2][i]) / 3);
    const tip = tipTouching(middle, normalOf(corners), tool);
    const isWithin = middle.every((value, i) => value > min[i] + 0.02 && value < max[i] - 0.02);
    return isWithin && tip[2] > min[2] && !gouges(tip) ? [middle] : [];
  });
}

test.each([
  // Passes s = D / 10 apart leave ridges on a slope of 45°: 2s² / 4D under a ball, and s / √2 under a flat tool.
  { side: 'as it comes', text: FANDISK, shape: 'ball', diameter: 3, ridge: 0.015 },
  { side: 'turned over', text: TURNED_OVER, shape: 'ball', diameter: 6, ridge: 0.03 },
  { side: 'turned over', text: TURNED_OVER, shape: 'flat', diameter: 3, ridge: 0.212 },
])('fandisk $side is milled to size by a $diameter mm $shape', async ({ text, ridge, ...tool }) => {
  const inputs = { model: 'fandisk.obj', scale: 10, toolDiameter: tool.diameter, toolShape: tool.shape };
  const { outputs, warnings } = await run(folderWith({ 'fandisk.obj': text }), 'mill', inputs);
  expect([warnings, outputs.check.faultyLines]).toEqual([[], 0]);
  const { faults, moves } = followGrbl(readFileSync(outputs.gcode.path, 'utf8'));
  expect(faults).toEqual([]);

  const triangles = trianglesOfObj(text);
  expect(triangles).toHaveLength(12_946);
  const tips = moves
    .flatMap((move) => pointsAlong(move, 0.2))
    .filter(([x, y, z]) => x + y < Infinity && z < 0);
  const gouges = gougeGauge(triangles, tool, 0.05);
  expect(tips.filter(gouges).slice(0, 5)).toEqual([]);
  const astray = tips.filter((_, index) => index % 100 === 0).map(([x, y, z]) => [x + 0.1, y, z]);
  expect(astray.filter(gouges).length).toBeGreaterThan(20);

  const left = reachableOn(triangles, tool)
    .map(nearnessGauge(tips, tool))
    .sort((a, b) => a - b);
  expect(left.length).toBeGreaterThan(2000);
  expect(left[left.length >> 1]).toBeLessThan(0.02);
  expect(left.at(-1)).toBeLessThan(ridge + 0.03);
});

test('the simulation flags a program for fandisk that was made for too thin a tool', async () => {
  const graph = bundledGraph('mill');
  graph.nodes.thick = { type: 'mill.tool', values: { shape: 'ball', diameter: 6.6 } };
  graph.nodes.check.wires.tools = ['thick.tool'];
  const folder = folderWith({ 'fandisk.obj': TURNED_OVER, 'gouging.fab.json': graph });
  const { outputs, warnings } = await run(folder, 'gouging.fab.json', { model: 'fandisk.obj', scale: 10 });
  expect(warnings.map(({ message }) => message).join()).toMatch(
    /The tool cuts into the model on [\d,]+ lines/,
  );
  // With their tips together, the thicker ball stands out by the difference of the radii at its equator.
  expect(Math.abs(outputs.check.deepestGouge - 0.3)).toBeLessThan(0.05);
});

test('a field is milled to size by a V bit, to the same bytes on one thread', async () => {
  const folder = folderWith({ 'wheel.vm': readFileSync('graphs/models/handwheel.vm') });
  const inputs = { model: 'wheel.vm', scale: 15, toolDiameter: 4, toolShape: 'v', stepover: 20 };
  const { outputs, warnings } = await run(folder, 'mill', inputs);
  expect([warnings, outputs.check.faultyLines]).toEqual([[], 0]);
  expect(outputs.check.leftOnModel).toBeLessThan(0.1 * outputs.check.removed);
  await fabgraph(folder, 'run', 'mill', ...sets(inputs), '--threads', '1', '--out-dir', 'alone');
  expect(readFileSync(`${folder}/alone/wheel.nc`).equals(readFileSync(outputs.gcode.path))).toBe(true);
});
