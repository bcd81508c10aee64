import { expect, test } from 'vitest';
import { shareArrays } from '../../runtime/pool/share.ts';
import { stackOf } from '../../src/cam/slicing/layers.ts';
import { adapt } from '../../src/custom/adapt.ts';
import { defineNode, pathRoles, ports } from '../../src/custom/index.ts';
import { box } from '../../src/geometry/mesh/primitives.ts';

const REGION = {
  kind: 'region',
  points: Float64Array.of(0, 0, 1, 0, 0, 1),
  loopStarts: Uint32Array.of(0, 3),
};
const SOUND = {
  mesh: box([1, 1, 1]),
  region: REGION,
  curves: { kind: 'curves', points: new Float64Array(6), curveStarts: Uint32Array.of(0, 2) },
  layers: { kind: 'layers', name: 'a', layers: [{ z: 1, thickness: 1, region: REGION }] },
  toolpath: {
    kind: 'toolpath',
    name: 'a',
    positions: Float64Array.of(0, 0, 1, 5, 0, 1),
    widths: Float32Array.of(1, 1),
    heights: Float32Array.of(1, 1),
    speeds: Float32Array.of(9, Infinity),
    pathStarts: Uint32Array.of(0, 2),
    roles: Uint8Array.of(pathRoles.indexOf('infill')),
    tools: Uint8Array.of(0),
    layers: Uint32Array.of(0),
  },
  image: { kind: 'image', width: 2, height: 1, pixel: 1, origin: [0, 0], values: new Uint8Array(2) },
  file: { kind: 'file', name: 'a.txt', bytes: new Uint8Array(1) },
  report: { kind: 'report', figures: { a: 1, b: [1, 2], c: [{ d: 'e' }] } },
};

async function through(port, value, run = (inputs) => inputs) {
  const node = defineNode({ id: 'my.pass', inputs: { value: port }, outputs: { value: port }, run });
  return (await adapt(node, '', String).run({ value }, {})).value;
}

test.each(Object.keys(SOUND))('a %s as the manual lays it out passes', async (kind) => {
  const own = kind === 'layers' ? stackOf('a', SOUND.layers.layers) : SOUND[kind];
  expect(await through(ports[kind](''), undefined, () => ({ value: SOUND[kind] }))).toMatchObject(own);
  await through(ports[kind](''), own, (inputs) => (expect(inputs.value).toEqual(SOUND[kind]), inputs));
});

test('curved layers stay curved on their way through, in a list too', async () => {
  const curved = stackOf('a', SOUND.layers.layers, { kind: 'tops', surfaces: [] });
  expect(await through(ports.list(ports.layers('')), [curved])).toEqual([curved]);
});

test.each([
  ['mesh', { positions: [0, 0, 0] }, '"positions" must be a Float64Array'],
  ['mesh', { positions: SOUND.mesh.positions.with(4, NaN) }, 'positions[4] is NaN'],
  ['mesh', { positions: new Float64Array(25) }, '3 numbers for each point'],
  ['mesh', { corners: SOUND.mesh.corners.with(2, 8) }, 'corners[2] is 8, but must be below 8'],
  ['mesh', { faceStarts: SOUND.mesh.faceStarts.slice(0, -1) }, 'must start with 0 and end with'],
  ['mesh', { faceStarts: SOUND.mesh.faceStarts.with(1, 2) }, 'faceStarts[1] must be at least 3 more'],
  ['mesh', { name: undefined }, '"name" must be text'],
  ['mesh', { creases: { ends: Uint32Array.of(0, 9) } }, '"creases"'],
  ['region', { loopStarts: Uint32Array.of(0, 6) }, 'end with 3'],
  ['curves', { tags: [] }, '"tags"'],
  ['layers', { layers: [{ z: 1, thickness: 0, region: REGION }] }, '"thickness" above 0'],
  ['layers', { layers: [2, 1].map((z) => ({ z, thickness: 1, region: REGION })) }, 'layers[1] lies below'],
  [
    'layers',
    { layers: [{ z: 1, thickness: 1, region: { ...REGION, points: [] } }] },
    'in layers[0], "points"',
  ],
  ['toolpath', { widths: Float32Array.of(1) }, '"widths" must hold 2 numbers, not 1'],
  ['toolpath', { speeds: Float32Array.of(1, NaN) }, 'speeds[1] is NaN'],
  ['toolpath', { roles: Uint8Array.of(pathRoles.indexOf('no such role')) }, 'an index into pathRoles'],
  ['toolpath', { fans: new Float32Array(3) }, '"fans"'],
  ['image', { height: 2 }, '"values" must hold 4 numbers'],
  ['file', { bytes: 'text' }, '"bytes" must be a Uint8Array'],
  ['report', { figures: { a: { b: 1 } } }, 'the figure "a"'],
])('a malformed %s is blamed on its maker: %#', async (kind, change, message) => {
  const value = { ...SOUND[kind], ...change };
  await expect(through(ports[kind](''), undefined, () => ({ value }))).rejects.toThrow(message);
  await expect(
    through(ports.list(ports[kind]('')), [], () => ({ value: [SOUND[kind], value] })),
  ).rejects.toThrow(message);
});

test('numbers and vectors must be finite', async () => {
  await expect(through(ports.number(''), NaN)).rejects.toThrow('NaN is not finite');
  await expect(through(ports.vector(''), [0, 1 / 0, 0])).rejects.toThrow('is not finite');
});

test('a node that changes its inputs leaves the cached ones alone, in shared memory too', async () => {
  const mesh = shareArrays({ ...SOUND.mesh, positions: new Float64Array(30_000) });
  const file = { ...SOUND.file, bytes: Buffer.alloc(1) };
  const moved = await through(ports.mesh(''), mesh, (inputs) => (inputs.value.positions.fill(1), inputs));
  await through(ports.file(''), file, (inputs) => (inputs.value.bytes.fill(1), inputs));
  expect([moved.positions[0], mesh.positions[0], file.bytes[0]]).toEqual([1, 0, 0]);
});

test('a toolpath loses its head check, since its moves may have changed', async () => {
  const checked = { ...SOUND.toolpath, headCheck: { head: {} } };
  expect((await through(ports.toolpath(''), checked)).headCheck).toBeUndefined();
});
