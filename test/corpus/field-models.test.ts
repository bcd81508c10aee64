import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PlainInterpreter } from '../../src/geometry/field/plain.ts';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { Closest } from '../../src/geometry/mesh/closest.ts';
import { hierarchyOf } from '../../src/geometry/mesh/hierarchy.ts';
import { volumeOf } from '../../src/geometry/mesh/measure.ts';
import { triangulate } from '../../src/geometry/mesh/triangulate.ts';
import { runNode } from '../support/nodes.ts';
import { folderWith } from '../support/shell.ts';
import { corpus, judge, run } from './shared.ts';

test('a scanned part as a field keeps its volume, and its distances near and far (seed 4)', async () => {
  const file = { kind: 'file', name: 'bunny.stl', bytes: readFileSync(corpus('models/bunny-closed.stl')) };
  const { mesh } = await runNode('mesh.load', { file });
  const { field } = await runNode('field.convert', { shape: mesh });
  const remeshed = (await runNode('shape.mesh', { solid: field })).mesh;
  expect(Math.abs(volumeOf(remeshed) / volumeOf(mesh) - 1)).toBeLessThan(0.002);

  const [plain, random] = [new PlainInterpreter(field), seededRandom(4)];
  const closest = new Closest(hierarchyOf(mesh.positions, triangulate(mesh)));
  const [{ min, max }, { spacing }] = [field.bounds, field.tables[0]];
  const errors = Array.from({ length: 20_000 }, () => {
    const point = min.map((low, axis) => low + (max[axis] - low) * random());
    const distance = closest.distanceTo(...point);
    const error = Math.abs(Math.abs(plain.valueAt(...point)) - distance);
    expect(error).toBeLessThan(0.6 * spacing + 0.06 * distance);
    return error / spacing;
  }).sort((a, b) => a - b);
  expect(errors[10_000]).toBeLessThan(0.05);
  expect(errors[19_800]).toBeLessThan(0.5);
});

test('the graded gyroid is a sound program that lays the volume of its field', async () => {
  const { outputs } = await run(folderWith(), 'graded-gyroid', {});
  const verdict = await judge(outputs.gcode.path, '--head', '20,20');
  expect(verdict).toMatchObject({ badLines: 0, coldMoves: 0, movesBeforeHoming: 0, head: { strikes: 0 } });
  const { inputs } = JSON.parse(readFileSync('graphs/graded-gyroid.fab.json', 'utf8'));
  const [radius, height, cell, from, to] = [
    'radius',
    'height',
    'cell',
    'bottomThickness',
    'topThickness',
  ].map((name) => inputs[name].value);
  const solid = (await runNode('field.cylinder', { radius, height })).field;
  const thickness = (await runNode('field.ramp', { end: height, from, to })).field;
  const { field } = await runNode('field.lattice', { solid, cell, thickness });
  const { mesh } = await runNode('shape.mesh', { solid: field });
  expect(Math.abs(verdict.volume / volumeOf(mesh) - 1)).toBeLessThan(0.03);
});
