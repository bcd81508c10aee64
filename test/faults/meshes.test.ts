// Faults that have been reported in other slicers, each reduced to a small case with a known answer.
import { readFileSync } from 'node:fs';
import { strToU8 } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { readMeshFile } from '../../src/formats/mesh-file.ts';
import { boxOf } from '../../src/geometry/math/space.ts';
import { measureMesh } from '../../src/geometry/mesh/measure.ts';
import { reverseFaces } from '../../src/geometry/mesh/mesh.ts';
import { triangulate } from '../../src/geometry/mesh/triangulate.ts';
import { areaOf } from '../../src/geometry/region/region.ts';
import { pathsOf, volumeLaid } from '../support/beads.ts';
import { runNode, slice } from '../support/nodes.ts';
import { threeMf } from '../support/packages.ts';
import { block, inGroups, prism, together } from '../support/shapes.ts';
import { command, CLI, folderWith } from '../support/shell.ts';

const CUBE = block([0, 0, 0], [10, 10, 10]);
const read = (content) => readMeshFile(typeof content === 'string' ? strToU8(content) : content, 'part');
const saved = async (mesh, format) => (await runNode('mesh.save', { mesh, format })).file.bytes;
const areasOf = (stack) => layersOf(stack).map(({ region }) => Number(areaOf(region).toFixed(4)));

/** As a print does it: repaired, then sliced. */
async function sliced(given) {
  const { mesh, warnings } = await runNode('mesh.repair', { mesh: given });
  const stack = await slice(mesh);
  return { mesh, warnings, stack, areas: areasOf(stack) };
}

function as3mf(mesh, unit, transform = '1 0 0 0 1 0 0 0 1 0 0 0') {
  const vertices = inGroups(mesh.positions, 3).map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`);
  const triangles = inGroups(triangulate(mesh), 3).map(
    ([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`,
  );
  return threeMf(
    `<object id="1"><mesh><vertices>${vertices.join('')}</vertices><triangles>${triangles.join('')}</triangles></mesh></object>`,
    `<item objectid="1" transform="${transform}"/>`,
    `unit="${unit}"`,
  );
}

test('a top face that wavers around a slicing plane leaves no ragged layer, whichever corners are up', async () => {
  for (let up = 0; up < 16; up++) {
    const mesh = block([0, 0, 0], [10, 10, 1.1]);
    for (let corner = 0; corner < 4; corner++)
      mesh.positions[14 + 3 * corner] += (up >> corner) & 1 ? 1e-6 : -1e-6;
    expect((await sliced(mesh)).areas.join()).toMatch(/^100(,100){4,5}$/);
  }
});

test('two cubes that overlap give one outline of 150 mm²', async () => {
  const { stack, areas, warnings } = await sliced(together(CUBE, block([5, 0, 0], [10, 10, 10])));
  expect([areas, warnings]).toEqual([new Array(50).fill(150), []]);
  expect(layersOf(stack).map(({ region }) => region.loopStarts.length - 1)).toEqual(new Array(50).fill(1));
});

test('an inward cube in a cube is a cavity; an outward one is filled, with a warning', async () => {
  const inner = block([4, 4, 4], [2, 2, 2]);
  const hollow = await sliced(together(CUBE, reverseFaces(inner)));
  expect([hollow.areas[25], measureMesh(hollow.mesh).volume, hollow.warnings]).toEqual([96, 992, []]);
  const filled = await sliced(together(CUBE, inner));
  expect([filled.areas[25], filled.warnings]).toEqual([
    100,
    [expect.stringMatching(/1 shell lies wholly inside/)],
  ]);
});

test('a slit 0.09 mm wide stays open, even while a hole elsewhere is mended', async () => {
  const outline = inGroups([0, 0, 10, 0, 10, 10, 5.09, 10, 5.09, 5, 5, 5, 5, 10, 0, 10], 2);
  const whole = prism(outline, 10);
  for (const mesh of [
    whole,
    { ...whole, faceStarts: whole.faceStarts.slice(0, -1), corners: whole.corners.slice(0, -4) },
  ]) {
    const { stack, areas } = await sliced(mesh);
    expect(areas).toEqual(new Array(50).fill(99.55));
    expect(inGroups(layersOf(stack)[25].region.points, 2).sort()).toEqual(outline.toSorted());
  }
});

test("a 3MF file's unit scales its vertices and its translations", () => {
  const inches = as3mf(block([-1, 0, 0], [1, 0.5, 0.25]), 'inch', '1 0 0 0 1 0 0 0 1 2 0 0');
  expect(boxOf(read(inches).positions)).toEqual({ min: [25.4, 0, 0], max: [50.8, 12.7, 6.35] });
  expect(measureMesh(read(as3mf(block([0, 0, 0], [0.01, 0.01, 0.01]), 'meter'))).size).toEqual([10, 10, 10]);
});

test.each(['stl', 'obj', 'ply', '3mf'])('a mirrored cube keeps its volume, also as %s', async (format) => {
  const { shape } = await runNode('shape.transform', { shape: CUBE, stretch: [-1, 1, 1] });
  for (const mesh of [shape, read(as3mf(CUBE, 'millimeter', '-1 0 0 0 1 0 0 0 1 0 0 0'))]) {
    expect([mesh, read(await saved(mesh, format))].map((it) => measureMesh(it).volume)).toEqual([1000, 1000]);
  }
});

test.each([1e6, 1e6 + 0.03])('a cube in an OBJ file at X = Y = %d has 100 mm² a layer', async (far) => {
  const { areas, warnings } = await sliced(read(await saved(block([far, far, 0], [10, 10, 10]), 'obj')));
  expect([areas, warnings]).toEqual([new Array(50).fill(100), []]);
});

test('a plate 2500 mm long has infill from end to end', async () => {
  const layers = await slice(block([0, 0, 0], [2500, 100, 1]));
  const { toolpath } = await runNode('print.infill', { layers, density: 15 });
  for (let layer = 0; layer < 5; layer++) {
    const xs = pathsOf(toolpath).flatMap((path) => (path.layer === layer ? path.points.map(([x]) => x) : []));
    expect(new Set(xs.map((x) => Math.floor(x / 10))).size).toBe(250);
  }
  // The links along the sides add a little to the 15 %.
  expect(volumeLaid(toolpath) / 250_000).toBeCloseTo(0.15, 2);
});

test('a decimal comma is read as a point, and never as 0', () => {
  const facet = (x) =>
    `solid\nfacet normal 0 0 1\nouter loop\nvertex ${x} 0 0\nvertex 2 0 0\nvertex 2 2 0\nendloop\nendfacet\nendsolid`;
  expect(read(facet('0,5')).positions[0]).toBe(0.5);
  expect(() => read(facet('0,5,0'))).toThrow(/line 4, expected a number, found "0,5,0"/);
});

test('under a German locale, G-code and meshes are written with decimal points', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('LC_ALL', 'de_DE.UTF-8');
  const node = async (...args) => (await command(process.execPath, args, folder)).stdout;
  const folder = folderWith({ 'bar.obj': await saved(block([1.5, 0, 0], [247.45, 5, 0.2]), 'obj') });
  const written = async (graph, ...settings) => {
    const report = await node(
      CLI,
      'run',
      graph,
      '--json',
      ...['model=bar.obj', ...settings].flatMap((it) => ['--set', it]),
    );
    return readFileSync(Object.values(JSON.parse(report).outputs)[0].path, 'utf8');
  };
  expect(await node('-p', '(1.5).toLocaleString()')).toBe('1,5\n');
  // In the middle of a 250 mm bed this bar starts at X = 1.275, and its outer wall half a bead's spacing further in.
  const moves = (await written('print', 'skirt=0', 'lineWidth=0,45')).match(/^G[0-3] [^;\n]*/gm).join('\n');
  expect(moves).toMatch(/ X1\.479\b/);
  expect(moves).not.toContain(',');
  expect(await written('convert', 'format=obj', 'up=z')).toContain('v 1.5 0 0\n');
});

test('a concave face is cut into triangles of its own area', async () => {
  const mesh = read('v 20 0 0\nv 20 10 0\nv 10 10 0\nv 10 20 0\nv 0 20 0\nv 0 0 0\nf 1 2 3 4 5 6\n');
  expect([mesh, read(await saved(mesh, 'stl'))].map((it) => measureMesh(it).area)).toEqual([300, 300]);
});
