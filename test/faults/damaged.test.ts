import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeDefault } from '../../runtime/describe.ts';
import { parseGraph } from '../../runtime/graph/file.ts';
import { safeFileName } from '../../runtime/names.ts';
import { number } from '../../runtime/ports.ts';
import { readRules } from '../../src/geometry/curves/l-rules.ts';
import { triangleMesh } from '../../src/geometry/mesh/mesh.ts';
import { box } from '../../src/geometry/mesh/primitives.ts';
import { nestLoops } from '../../src/geometry/region/inside.ts';
import { readEdges } from '../../src/geometry/subdivision/picks.ts';
import { dxf, fileOf, load } from '../support/drawings.ts';
import { amf } from '../support/mesh-files.ts';
import { localWork, runNode } from '../support/nodes.ts';
import { loadGcode } from '../support/programs.ts';

// One small case of each kind that fuzzing has found.

test('a long run of one sign is read through, where a pattern that backtracked would take minutes', async () => {
  const run = (piece) => piece.repeat(500_000);
  const line = dxf('0 LINE 8 Cut 11 1');
  expect(
    (await load(line.replace('0\nEOF', `${run('\r')}0\nEOF`), { pick: `Cut${run(',')}` })).curves.tags,
  ).toHaveLength(1);
  const file = fileOf(amf().replace('<z>3', `<z>3${run('<!--')}`));
  await expect(runNode('mesh.load', { file })).rejects.toThrow('closes nothing');
  expect(readEdges(`0-1${run(' ')}2-3`)).toHaveLength(2);
  expect(() => readRules(`F${run('-')}`)).toThrow('no arrow');
  expect(safeFileName(`a${run(' ')}b. `)).toHaveLength(500_002);
});

test('each of many holes finds its plate, and each island its hole', () => {
  const square = (x, y, half) =>
    Float64Array.of(x - half, y - half, x + half, y - half, x + half, y + half, x - half, y + half);
  const cells = Array.from({ length: 2500 }, (_, at) => [5 * (at % 50), 5 * Math.floor(at / 50)]);
  const loops = [square(120, 120, 130), ...cells.flatMap(([x, y]) => [square(x, y, 2), square(x, y, 1)])];
  const nested = nestLoops(loops, 0.01, localWork()).filter(({ index }) => index > 0);
  expect(nested.map(({ within }) => within.index)).toEqual(
    nested.map(({ index }) => (index % 2 ? 0 : index - 1)),
  );
});

test('a font whose compressed table is cut short', async () => {
  const font = readFileSync('node_modules/roboto-fontface/fonts/roboto/Roboto-Bold.woff');
  font.writeUInt32BE(100, font.indexOf('cmap') + 8);
  await expect(runNode('region.text', { font: fileOf(font, 'a') })).rejects.toThrow(
    '"a": it is cut short or damaged.',
  );
});

test('a scan whose samples are next to no distance apart', async () => {
  const scan = 'NRRD0004\ntype: uchar\nsizes: 2 2 2\nspacings: 1 SIDE 1\nencoding: text\n\n0 0 0 0 0 0 0 9';
  const spaced = (side) => runNode('asdf.load-scan', { file: fileOf(scan.replace('SIDE', side)) });
  await expect(spaced('1e-300')).rejects.toThrow('smaller than the limit');
  await expect(spaced('1e-5')).rejects.toThrow('flatter than the limit');
});

test('a feed or a speed limit that rounds to nothing still gives a time', async () => {
  const { toolpath } = await loadGcode(
    'M109 S200\nM203 Z0.' +
      '0'.repeat(300) +
      '1\nM83\nG1 Z0.2 F0.000001\nG1 X5 E0.2\nG1 E-1\nG0 X20\nG1 E1\nG1 X25 E0.2\n',
  );
  expect((await runNode('machine.emit', { toolpath })).stats.figures.time).toBeGreaterThan(60);
});

test('a graph with a missing field, or an object that cannot be made text', () => {
  expect(() => parseGraph('{"format":"fabgraph","version":1}')).toThrow('at "nodes". It is missing.');
  expect(() => parseGraph('{"format":{"toString":1}}')).toThrow('not a graph file');
  expect(describeDefault({ ...number(''), default: [{ toString: 1 }] })).toBe('{"toString":1}');
});

test('the hull of nothing, and a cut at an endless distance', async () => {
  const nothing = triangleMesh('', new Float64Array(), new Uint32Array());
  await expect(runNode('shape.hull', { shapes: [nothing] })).rejects.toThrow('no volume');
  await expect(runNode('shape.cut', { solid: box([1, 1, 1]), point: [0, 0, -1e300] })).rejects.toThrow(
    'the limit is',
  );
});
