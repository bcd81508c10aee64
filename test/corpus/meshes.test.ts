import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { readMeshFile } from '../../src/formats/mesh-file.ts';
import { measureMesh } from '../../src/geometry/mesh/measure.ts';
import { areaOf } from '../../src/geometry/region/region.ts';
import { sum } from '../support/beads.ts';
import { runNode, slice } from '../support/nodes.ts';
import { command, folderWith } from '../support/shell.ts';
import { corpus, FACTS, judge, run } from './shared.ts';
import { factsOfStl, unitedVolumeOfStl } from './stl.ts';

const near = (value, share = 1e-4) =>
  expect.toSatisfy((got) => Math.abs(got / value - 1) < share, `within ${100 * share} % of ${value}`);
const like = (facts) => ({
  ...facts,
  size: facts.size.map((side) => near(side)),
  volume: near(facts.volume),
});
const load = (path) => readMeshFile(readFileSync(path), 'part');
const filesThat = (isWanted) => Object.keys(FACTS).filter((file) => isWanted(FACTS[file]));

async function tool(program, ...args) {
  const { code, stdout, stderr } = await command(program, args);
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

test.each(Object.entries(FACTS))('%s reads with its listed facts', async (file, facts) => {
  const { outputs } = await run(folderWith(), 'inspect', { model: corpus(file) });
  expect(outputs.facts).toEqual(like(facts));
});

describe.each(['stl', 'obj', 'ply', '3mf'])('written as %s', (format) => {
  async function written(file) {
    const { bytes } = (await runNode('mesh.save', { mesh: load(corpus(file)), format })).file;
    return join(folderWith({ [`part.${format}`]: bytes }), `part.${format}`);
  }

  test.each(filesThat(({ triangles }) => triangles < 100_000))('%s reads back in assimp', async (file) => {
    const { triangles, size, volume } = FACTS[file];
    const path = await written(file);
    await tool('assimp', 'export', path, `${path}.stl`, '-fstlb', '-tri');
    // The volume within warped polygons depends on how they are cut into triangles.
    const isWarped = /spot-control|spot-quad|overlapping/.test(file);
    const expected = like({ triangles, size, volume });
    expect(factsOfStl(`${path}.stl`)).toEqual(
      isWarped ? { ...expected, volume: near(volume, 0.025) } : expected,
    );
  });

  // PrusaSlicer does not read PLY.
  if (format === 'ply') return;
  test.each(['models/bunny-closed.stl', 'formats/inch-units.3mf', 'formats/zipped-rook.amf'])(
    '%s reads back in PrusaSlicer',
    async (file) => {
      const text = await tool('prusa-slicer', '--info', await written(file));
      const value = (name) => new RegExp(`^${name} = +(\\S+)`, 'm').exec(text)[1];
      expect({
        triangles: Number(value('number_of_facets')),
        size: ['x', 'y', 'z'].map((axis) => Number(value(`size_${axis}`))),
        volume: Number(value('volume')),
        closed: value('manifold') === 'yes',
      }).toEqual(like(FACTS[file]));
    },
  );
});

test.each(filesThat(({ closed }) => closed))(
  '%s keeps its shape through a repair, with no warning',
  async (file) => {
    const given = load(corpus(file));
    const { mesh, report, warnings } = await runNode('mesh.repair', { mesh: given });
    // Only 3DBenchy has triangles that repeat a vertex.
    expect([mesh === given, report.figures.droppedTriangles, warnings]).toEqual(
      file.includes('benchy') ? [false, 8, []] : [true, 0, []],
    );
  },
);

describe.each([
  ['models/stanford-bunny.obj', 500, 'y'],
  ['models/prusa-einsy-base.stl', 1, 'z'],
  ['models/car.stl', 1, 'z'],
  ['models/y-pipe.obj', 0.3, 'z'],
  ['formats/near-duplicate-vertices.stl', 25.4, 'z'],
  ['formats/two-solids-crlf-flipped.stl', 50, 'z'],
  ['formats/inside-out-open.off', 30, 'y'],
])('%s', (file, scale, up) => {
  test('is repaired into a closed STL file whose layers add up to the volume inside it', async () => {
    const { outputs } = await run(folderWith(), 'repair', { model: corpus(file), scale, up });
    const mesh = load(outputs.mesh.path);
    const { closed, size } = measureMesh(mesh);
    expect([closed, outputs.repairs.openEdges]).toEqual([true, 0]);
    const ascending = (sides) => sides.toSorted((a, b) => a - b);
    expect(ascending(size)).toEqual(ascending(FACTS[file].size).map((side) => near(scale * side)));
    const { layers, warnings } = await runNode('layers.slice', { solid: mesh, layerHeight: 0.05 });
    expect(warnings).toEqual([]);
    const volume = 0.05 * sum(layersOf(layers).map(({ region }) => areaOf(region)));
    expect(volume).toEqual(near(unitedVolumeOfStl(outputs.mesh.path), 0.005));
  });
});

test('shells that overlap slice to their union, as in PrusaSlicer', async () => {
  const { outputs } = await run(folderWith(), 'convert', {
    model: corpus('formats/overlapping-shells.obj'),
    scale: 10,
    up: 'y',
  });
  const path = outputs.mesh.path;
  const solid = [
    '--fill-density',
    '100%',
    '--fill-pattern',
    'rectilinear',
    '--layer-height',
    '0.2',
    '--first-layer-height',
    '0.2',
  ];
  await tool('prusa-slicer', '-g', ...solid, '--filament-diameter', '1.75', '-o', `${path}.gcode`, path);
  const volume = 0.2 * sum(layersOf(await slice(load(path))).map(({ region }) => areaOf(region)));
  expect(volume).toEqual(near((await judge(`${path}.gcode`)).volume, 0.03));
});
