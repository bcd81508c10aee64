import { execFileSync } from 'node:child_process';
import { createWriteStream, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { strToU8, zipSync, zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { Evaluator } from '../../runtime/evaluate/evaluator.ts';
import { planGraph } from '../../runtime/evaluate/plan.ts';
import { parseGraph } from '../../runtime/graph/file.ts';
import { readMeshFile } from '../../src/formats/mesh-file.ts';
import { crc32 } from '../../src/formats/packing.ts';
import { box } from '../../src/geometry/mesh/primitives.ts';
import { refuseScribble } from '../../src/geometry/region/scribble.ts';
import { readShared } from '../../src/headless/disk.ts';
import { readGraph } from '../../src/headless/graph-files.ts';
import { InputFiles } from '../../src/headless/inputs.ts';
import { fileOf, load, svg } from '../support/drawings.ts';
import { amf, MESH } from '../support/mesh-files.ts';
import { runNode, slice } from '../support/nodes.ts';
import { threeMf } from '../support/packages.ts';
import { loadGcode } from '../support/programs.ts';
import { folderWith, graphFile } from '../support/shell.ts';

// Past each kind of limit in docs/limits.md.

const cube = box([20, 20, 20]);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const parse = (graph) => parseGraph(JSON.stringify(graphFile(graph)));

describe('file size', () => {
  function sparse(size) {
    const folder = folderWith({ large: '' });
    truncateSync(join(folder, 'large'), size);
    return folder;
  }

  test('of a model and of a graph', async () => {
    await expect(new InputFiles(sparse(2 ** 30 + 1)).read('large')).rejects.toThrow('limit of 1 GiB');
    await expect(readGraph(join(sparse(2 ** 29), 'large'))).rejects.toThrow('limit of 500 MiB');
  });

  test('of any text', () => {
    const bytes = new Uint8Array(2 ** 29).fill(10, 0, 1 << 16);
    bytes.set(strToU8('v 0 0 0'));
    expect(() => readMeshFile(bytes, 'a.obj')).toThrow('limit of 500 MiB');
  });

  test.skipIf(process.platform === 'win32')('of a pipe that never ends', async () => {
    const path = join(folderWith(), 'pipe');
    execFileSync('mkfifo', [path]);
    const pipe = createWriteStream(path).on('error', () => {});
    const pour = () => pipe.write(Buffer.alloc(1 << 16), (error) => error || pour());
    pour();
    await expect(readShared(path, 2 ** 20)).rejects.toThrow('limit of 1 MiB');
  });
});

describe('unpacked size', () => {
  /** An archive whose directory announces far more than it holds. */
  function announcing(count, size) {
    const entries = times(count, (index) => [`${index}.amf`, new Uint8Array(size / 1000)]);
    const archive = Buffer.from(zipSync(Object.fromEntries(entries), { level: 0 }));
    for (let at = 0; (at = archive.indexOf('PK\x01\x02', at + 1)) > 0;) archive.writeUInt32LE(size, at + 24);
    return archive;
  }

  test('of one part of an archive, and of all', () => {
    expect(() => readMeshFile(announcing(1, 6e8), 'a')).toThrow('limit of 500 MiB');
    expect(() => readMeshFile(announcing(6, 4e8), 'a')).toThrow('limit of 2 GiB');
    expect(() => readMeshFile(announcing(5001, 0), 'a')).toThrow('limit of 5000');
  });

  test('of a picture of one pixel', async () => {
    const png = Buffer.from(encode({ width: 1, height: 1, data: new Uint8Array(4) }));
    const chunk = Buffer.concat([
      Buffer.alloc(4),
      strToU8('IDAT'),
      zlibSync(new Uint8Array(2e7), { level: 1 }),
      Buffer.alloc(4),
    ]);
    chunk.writeUInt32BE(chunk.length - 12);
    chunk.writeInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    const file = fileOf(Buffer.concat([png.subarray(0, 33), chunk, png.subarray(-12)]));
    await expect(runNode('image.load', { file })).rejects.toThrow(/unpacks to more than the limit/);
  });
});

describe('triangles', () => {
  test('of components that place each other', () => {
    const many = MESH.replace(/<triangle .*<\/triangle>/, (triangles) => triangles.repeat(100));
    const placing = (id) =>
      `<object id="${id + 1}"><components>${`<component objectid="${id}"/>`.repeat(300)}</components></object>`;
    const archive = threeMf(
      `<object id="1">${many}</object>${placing(1)}${placing(2)}`,
      '<item objectid="3"/>',
    );
    expect(() => readMeshFile(archive, 'a')).toThrow('36000000 triangles; the limit is 20000000');
  });

  test('of a Repeat of a Repeat', async () => {
    const repeat = async (shape, counts) => (await runNode('shape.repeat', { shape, counts })).shape;
    await expect(repeat(await repeat(cube, [1000, 1, 1]), [1, 100, 100])).rejects.toThrow(
      'limit is 20000000',
    );
    const { region } = await runNode('region.rectangle', { width: 1 });
    await expect(repeat(await repeat(region, [200, 1, 1]), [1, 10_000, 1])).rejects.toThrow(
      'limit is 5000000',
    );
  });

  test('of booleans that each use the last twice', async () => {
    const doubling = async () => {
      for (let shape = cube; ;)
        ({ shape } = await runNode('shape.boolean', { a: [shape], b: [shape], method: 'unbuilt' }));
    };
    await expect(doubling()).rejects.toThrow('limit is 100000');
  });
});

test('layers', async () => {
  const { shape } = await runNode('shape.transform', { shape: cube, scale: 1e6 });
  await expect(slice(shape)).rejects.toThrow('layers; the limit is 100000');
});

test('resolution', async () => {
  const { field } = await runNode('field.sphere', { radius: 1000 });
  await expect(runNode('asdf.make', { field, voxel: 0.01 })).rejects.toThrow('limit is 4096 a side');
  await expect(runNode('image.sample', { shape: field, pixel: 0.01 })).rejects.toThrow(
    /pixels; the limit is/,
  );
  await expect(slice(field, { cell: 0.01, layerHeight: 10 })).rejects.toThrow('limit is 32768 a side');
});

test('lines of infill, and the area of curved tops', async () => {
  const { shape } = await runNode('shape.transform', { shape: cube, stretch: [1e6, 1e6, 1] });
  const layers = await slice(shape, { layerHeight: 2 });
  const settings = { layers, lineWidth: 2, density: 50 };
  await expect(runNode('print.infill', settings)).rejects.toThrow('lines of infill; the limit is 20000000');
  await expect(runNode('print.infill', { ...settings, pattern: 'gyroid' })).rejects.toThrow(
    'limit is 2000000.',
  );
  await expect(runNode('print.skins', { ...settings, interior: layers })).rejects.toThrow('limit of 500000');
  const tilted = await runNode('shape.transform', { shape, rotate: [5, 0, 0] });
  await expect(runNode('shape.choose-tops', { solid: tilted.shape })).rejects.toThrow('limit is 10000000');
});

describe('outlines', () => {
  /** Each side of the star {count/step} crosses 2 (step − 1) others. */
  const star = (count, step) =>
    times(count, (index) => (2 * Math.PI * step * index) / count).map((angle) => [
      100 * Math.cos(angle),
      100 * Math.sin(angle),
    ]);
  const loopsOf = (points) => [new Float64Array(points.flat())];

  test('that cross, just under the limit and just over', () => {
    expect(() => refuseScribble(loopsOf(star(20_011, 801)))).not.toThrow();
    expect(() => refuseScribble(loopsOf(star(20_011, 1201)))).toThrow('crossings of sides than the limit');
  });

  test.each(['nonzero', 'evenodd'])('in a drawing filled by the %s rule', async (rule) => {
    const drawing = svg(`<polygon fill-rule="${rule}" points="${star(20_011, 9000).join(' ')}"/>`);
    await expect(load(drawing)).rejects.toThrow('limit of 20000000');
  });

  test('that go back and forth along one side', async () => {
    const points = `0 0; 10 0; ${'10 5; 0 8; '.repeat(50_000)}0 9`;
    await expect(runNode('region.polygon', { points })).rejects.toThrow('limit of 2000000000');
  });

  test('but not a million sides that keep apart', () => {
    expect(() => refuseScribble(loopsOf(star(1e6, 1)))).not.toThrow();
  });
});

describe('list length', () => {
  test('of a list that is mapped to lists', async () => {
    const nodes = {
      outer: { type: 'math.range', values: { count: 2000 } },
      inner: { type: 'math.range', values: { count: 2000 }, wires: { from: 'outer.values' } },
    };
    let [calls, turn] = [0, Promise.resolve()];
    const run = (type, inputs, { signal }) =>
      (turn = turn.then(async () => {
        await new Promise((resolve) => setTimeout(resolve));
        signal.throwIfAborted();
        calls++;
        return { outputs: await runNode(type, inputs), warnings: [] };
      }));
    const results = await new Evaluator({ run }).evaluate(planGraph({ nodes }, catalog), ['inner'], {});
    expect(results.get('inner').error).toBe('That makes a list of more items than the limit of 100000.');
    expect(calls).toBeLessThan(200);
  });

  test('of wires that bypassed nodes pass on', () => {
    const hull = (index) => ({
      type: 'shape.hull',
      bypassed: index < 60,
      wires: { shapes: times(2, () => `n${index}.shape`) },
    });
    const nodes = Object.fromEntries(times(61, (index) => [`n${index + 1}`, hull(index)]));
    nodes.n0 = { type: 'shape.transform' };
    expect(planGraph({ nodes }, catalog).steps.get('n61').problem).toMatch('limit of 10000');
  });

  test('of the moves and settings of a program', async () => {
    await expect(loadGcode('G0 Z5\nG83 X1 Z-90 R1 Q0.01 L1000 F100')).rejects.toThrow('limit of 20000000');
    await expect(loadGcode(times(300, (fan) => `M106 P${fan}\n`).join(''))).rejects.toThrow('limit of 200');
  });

  test('of nodes', () => {
    const nodes = Object.fromEntries(times(10_001, (index) => [`n${index}`, { type: 'math.number' }]));
    expect(() => parse({ nodes })).toThrow('limit of 10000');
  });
});

describe('nesting', () => {
  test('of groups, and of bypassed nodes', () => {
    const nested = (depth) => ({
      nodes: depth ? { a: { type: 'graph.group', graph: nested(depth - 1) } } : {},
    });
    expect(parse(nested(30))).toEqual(nested(30));
    expect(() => parse(nested(40))).toThrow('limit of 100');
    const link = (index) => ({
      type: 'math.number',
      bypassed: true,
      wires: index ? { value: `n${index - 1}.value` } : {},
    });
    const nodes = Object.fromEntries(times(5000, (index) => [`n${index}`, link(index)]));
    expect(() => planGraph({ nodes, outputs: { last: 'n4999.value' } }, catalog)).toThrow('limit of 200');
  });

  test('of a drawing, and of a formula', async () => {
    await expect(load(svg('<g>'.repeat(20_000) + '</g>'.repeat(20_000)))).rejects.toThrow('limit of 100');
    await expect(runNode('math.expression', { formula: '('.repeat(9000) })).rejects.toThrow('limit of 200');
  });
});

test('subdivision level', async () => {
  await expect(runNode('mesh.subdivide', { mesh: cube, levels: 12 })).rejects.toThrow(
    /limit is 8 million.* at most 10/,
  );
});

test('distance from the origin', async () => {
  const inches = strToU8(amf('', 'unit="inch"').replace('<z>3<', '<z>1e308<'));
  expect(() => readMeshFile(inches, 'a')).toThrow('limit is 1000000000 mm');
  await expect(runNode('shape.transform', { shape: cube, move: [2e9, 0, 0] })).rejects.toThrow(
    'limit is 1000000000 mm',
  );
});
