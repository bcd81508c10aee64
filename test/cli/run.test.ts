import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeStl } from '../../src/formats/stl.ts';
import { box, torus } from '../../src/geometry/mesh/primitives.ts';
import { bundledGraph, fabgraph, folderWith, graphFile, sets, startFabgraph } from '../support/shell.ts';

const CUBE = writeStl(box([10, 10, 2]));

function changed(name, change) {
  const graph = bundledGraph(name);
  change(graph);
  return graph;
}

test('one thread and two write the same bytes', async () => {
  const folder = folderWith({ 'ring.stl': writeStl(torus(12, 4, 48)) });
  const written = async (threads) => {
    await fabgraph(
      folder,
      'run',
      'print',
      '--set',
      'model=ring.stl',
      '--threads',
      threads,
      '--out-dir',
      threads,
    );
    return readFileSync(join(folder, threads, 'ring.gcode'), 'latin1');
  };
  const [one, two] = [await written('1'), await written('2')];
  expect([one.length > 100_000, one === two]).toEqual([true, true]);
});

test('--json prints the report, and nothing else, to standard output', async () => {
  const folder = folderWith({ 'Würfel 1.STL': CUBE });
  const { code, stdout, stderr } = await fabgraph(
    folder,
    'run',
    'inspect',
    '--set',
    'model=Würfel 1.STL',
    '--json',
  );
  expect([code, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toEqual({
    outputs: { facts: { triangles: 12, size: [10, 10, 2], volume: 200, closed: true } },
    nodes: [
      { id: 'load', type: 'mesh.load', status: 'ran', ms: expect.any(Number) },
      { id: 'measure', type: 'shape.measure', status: 'ran', ms: expect.any(Number) },
    ],
    warnings: [],
    errors: [],
  });
});

test('--set reads values as people type them', async () => {
  const folder = folderWith({ 'cube.stl': CUBE });
  const values = {
    model: 'cube.stl',
    layerHeight: '0,25',
    infill: '20 %',
    filament: 'PETG',
    printer: 'Prusa MINI',
    scale: '3/2',
  };
  const { stdout } = await fabgraph(folder, 'run', 'print', ...sets(values), '--json');
  expect(JSON.parse(stdout).outputs.stats).toMatchObject({
    layers: 12,
    filament: 'PETG',
    printer: 'Prusa MINI',
  });
});

describe('a fault gives one message that names the node, and no output', () => {
  const files = {
    'empty.stl': '',
    'cut.stl': CUBE.slice(0, 300),
    'large.stl': writeStl(box([400, 10, 10])),
    'cycle.fab.json': changed('print', ({ nodes }) => (nodes.transform.wires.shape = 'place.solid')),
    'wire.fab.json': changed('print', ({ nodes }) => (nodes.place.wires.solid = 'printer.machine')),
    'type.fab.json': changed('print', ({ nodes }) => (nodes.print.graph.nodes.slice.type = 'layers.slise')),
    'two.fab.json': changed('print', (graph) => {
      graph.nodes.save = { type: 'mesh.save', wires: { mesh: 'load.solid' } };
      graph.outputs.mesh = 'save.file';
    }),
  };

  test.each([
    ['print --set model=gone.stl', 1, /Node "load": Cannot read ".*gone.stl": there is no such file/],
    ['print --set model=empty.stl', 1, /Node "load": Cannot read "empty.stl": it is empty/],
    ['print --set model=cut.stl', 1, /Node "load": Cannot read "cut.stl": it is cut short/],
    ['print --set model=large.stl', 1, /Node "place": The part \(400 × 10 × 10 mm\) is larger than the bed/],
    ['two.fab.json --set model=large.stl', 1, /Node "place"/],
    ['print --set nozzleTemperature=100', 1, /Node "emit": .*too cold/],
    ['cycle.fab.json', 2, /Node "(place|transform)": Its wires make a cycle/],
    ['wire.fab.json', 2, /Node "place": Input "solid" takes a mesh.*, but "printer.machine" gives a printer/],
    ['type.fab.json', 2, /Node "print\/slice": .*Did you mean "layers.slice"/],
    ['print --set infill=150', 2, /Node "print": Input "infill" must be from 0 to 100 %/],
    ['print --set walls=many', 2, /Node "print": Input "walls" takes a number/],
    ['print --set printer=mk4', 2, /Node "printer": .*Did you mean "prusa-mk4"/],
  ])('%s', async (call, code, message) => {
    const folder = folderWith(files);
    const result = await fabgraph(folder, 'run', ...call.split(' '), '--out-dir', 'out');
    expect(result).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
    expect([result.stderr.trim().split('\n').length, existsSync(join(folder, 'out'))]).toEqual([1, false]);
  });
});

test.each([
  ['run print --set infil=20', /Did you mean "infill"/],
  ['run print --outdir x', /Did you mean "--out-dir"/],
  ['run pritn', /Did you mean "print"/],
  ['run print infill=20', /Did you mean "--set infill=20"/],
  ['run print --threads 0', /--threads takes a whole number/],
  ['run print --set', /argument missing/],
  ['run', /Name the graph/],
  ['rnu print', /Did you mean "run"/],
  ['nodes mesh.laod', /Did you mean "mesh.load"/],
  ['edit --prot 1', /Did you mean "--port"/],
])('a wrong call exits with 2: %s', async (call, message) => {
  expect(await fabgraph(folderWith(), ...call.split(' '))).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a wrong call still gives a report under --json', async () => {
  const { stdout } = await fabgraph(folderWith(), 'run', 'print', '--set', 'x=1', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    outputs: {},
    errors: [{ node: null, message: expect.stringMatching(/no input "x"/) }],
  });
});

describe('trust', () => {
  const reading = (path) => changed('inspect', ({ inputs }) => (inputs.model.value = path));

  test('a graph reads below its own folder, and nowhere else', async () => {
    const folder = folderWith({ 'secret.stl': CUBE, 'shared/parts/cube.stl': CUBE });
    symlinkSync(join(folder, 'secret.stl'), join(folder, 'shared/link.stl'));
    const errors = [];
    for (const path of [
      'parts\\cube.stl',
      '../secret.stl',
      join(folder, 'secret.stl'),
      'link.stl',
      { name: '../secret.stl', sha256: '' },
    ]) {
      writeFileSync(join(folder, 'shared/g.fab.json'), JSON.stringify(reading(path)));
      errors.push((await fabgraph(folder, 'run', 'shared/g.fab.json')).stderr);
    }
    expect(errors).toEqual(['', ...new Array(4).fill(expect.stringMatching(/outside the graph's folder/))]);
  });

  test('outputs stay in their folder, and replace neither an input nor each other', async () => {
    const nodes = {
      load: { type: 'mesh.load', values: { file: 'cube.stl' } },
      scales: { type: 'math.range', values: { from: 2, to: 3, count: 2 } },
      scaled: { type: 'shape.transform', wires: { shape: 'load.mesh', scale: 'scales.values' } },
      save: { type: 'mesh.save', wires: { mesh: 'scaled.shape' } },
      escape: { type: 'mesh.save', values: { name: '../up' }, wires: { mesh: 'load.mesh' } },
    };
    const folder = folderWith({
      'in/cube.stl': CUBE,
      'in/g.fab.json': graphFile({ nodes, outputs: { a: 'save.file', b: 'escape.file' } }),
    });
    await fabgraph(join(folder, 'in'), 'run', 'g.fab.json');
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual([
      'in',
      'in/_up.stl',
      'in/cube-2.stl',
      'in/cube-3.stl',
      'in/cube.stl',
      'in/g.fab.json',
    ]);
    expect(readFileSync(join(folder, 'in/cube.stl')).equals(CUBE)).toBe(true);
  });
});

test('an output folder that cannot be made is a clear failure', async () => {
  const { code, stderr } = await fabgraph(
    folderWith({ out: 'a file' }),
    'run',
    'convert',
    '--out-dir',
    'out',
  );
  expect([code, stderr]).toEqual([1, 'error: Cannot write to "out": a file is in the way.\n']);
});

test('--watch runs again when a file appears or changes', async () => {
  const folder = folderWith();
  const { lines, firstLine, stop } = startFabgraph(
    folder,
    'run',
    'inspect',
    '--set',
    'model=part.stl',
    '--json',
    '--watch',
  );
  onTestFinished(stop);
  expect(JSON.parse(await firstLine).errors).toHaveLength(1);
  for (const side of [2, 3]) {
    writeFileSync(join(folder, 'part.stl'), writeStl(box([side, 1, 1])));
    await expect.poll(() => JSON.parse(lines.at(-1)).outputs.facts?.volume, { timeout: 20_000 }).toBe(side);
  }
});
