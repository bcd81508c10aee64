import { readFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { deflateSync, gunzipSync, gzipSync, strToU8, unzipSync, unzlibSync, zipSync, zlibSync } from 'fflate';
import { crc32 } from '../../src/formats/packing.ts';
import { dxf, svg } from '../support/drawing-files.ts';
import { amf, binaryPly, MESH, OBJ, OFF, PLY, STL } from '../support/mesh-files.ts';
import { runNode } from '../support/nodes.ts';
import { threeMf } from '../support/packages.ts';

// A sample is a text, bytes, or `{ inside, wrap }`: the inside is mutated, and then packed and given its checksum.

const model = (name) => new Uint8Array(readFileSync(`graphs/models/${name}`));
const joined = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));

/** The archive itself, and each of its entries. */
function archive(bytes) {
  const entries = unzipSync(bytes);
  const wrapAs = (name) => (inside) => zipSync({ ...entries, [name]: inside }, { level: 1 });
  return [bytes, ...Object.entries(entries).map(([name, inside]) => ({ inside, wrap: wrapAs(name) }))];
}

async function written(format) {
  return (await runNode('mesh.save', { ...(await runNode('mesh.box')), format })).file.bytes;
}

const CONSTELLATION = `<constellation id="2"><instance objectid="1"><deltax>5</deltax><rz>90</rz></instance></constellation>`;
const COMPONENTS = `<object id="1">${MESH}</object><object id="2"><components>
  <component objectid="1" transform="0 1 0 -1 0 0 0 0 1 5 0 0"/><component objectid="1"/></components></object>`;

export const MESHES = {
  stl: async () => [STL, await written('stl')],
  obj: () => [OBJ, `${OBJ}vt 0 0\nf -1/1/1 -2//1 \\\n -3/1 1 # a\n`],
  ply: async () => [PLY, binaryPly(), binaryPly('BE', '\r\n'), await written('ply')],
  off: () => [OFF],
  amf: () => [amf(CONSTELLATION, 'unit="inch"'), ...archive(zipSync({ 'a.amf': strToU8(amf()) }))],
  '3mf': () =>
    archive(threeMf(COMPONENTS, '<item objectid="2" transform="2 0 0 0 2 0 0 0 2 1 2 3"/>', 'unit="inch"')),
};

export const DRAWINGS = {
  svg: () => [
    model('gauge.svg'),
    svg(`<style>.a, #b {fill: red} /* a */</style><symbol id="s" viewBox="0 0 4 4"><rect width="3" height="2" rx="1"/></symbol>
<g id="layer" transform="rotate(20 1 2) scale(2) skewX(10) matrix(1 0 0 1 2 3)"><use href="#s" width="8" x="10%"/>
<path class="a" fill-rule="evenodd" d="M1 1c1 2 3 4 5 1s1 2 3 4q1 2 3 1t2 2a3 2 10 1 0 1 4h2v3z"/></g>
<circle r="2mm" style="fill:none;stroke:hsl(20,50%,50%)"/><polygon points="1,1 5,1 3,4" fill="rgb(1,2,3)"/>
<ellipse rx="2" ry="1"/><line x2="4" stroke="#f00"/><text>&amp;&#65;<![CDATA[a]]></text>`),
  ],
  dxf: () => [
    dxf(
      `0 INSERT 2 B 41 2 50 30 70 2 44 5 0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 2 41 1 10 0 20 0 10 1 20 3 10 4 20 0
      0 SPLINE 70 1 11 0 21 0 11 2 21 3 11 5 21 1 0 ELLIPSE 11 3 21 1 40 0.5 42 2 230 -1 0 ARC 8 Cut 40 2 50 10 51 99
      0 POLYLINE 0 VERTEX 10 1 42 0.3 0 VERTEX 20 2 0 SEQEND 0 LINE 62 3 11 4 21 2 0 CIRCLE 420 255 40 3`,
      {
        blocks: '0 BLOCK 2 B 0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0 10 1 20 2 0 ENDBLK',
        layers: '0 LAYER 2 Cut 62 1 70 0',
      },
    ),
  ],
};

/** The file, and each of its chunks with the checksum put right. The pixels are mutated unpacked, too. */
function png(bytes) {
  const file = Buffer.from(bytes);
  const bigEndian = (number) => [24, 16, 8, 0].map((shift) => (number >> shift) & 255);
  const samples = [bytes];
  for (let at = 8, end; at < file.length - 12; at = end) {
    end = at + 12 + file.readUInt32BE(at);
    const [before, type, after] = [file.subarray(0, at), file.subarray(at + 4, at + 8), file.subarray(end)];
    const wrap = (data) =>
      joined(before, bigEndian(data.length), type, data, bigEndian(crc32(joined(type, data))), after);
    const inside = file.subarray(at + 8, end - 4);
    samples.push({ inside, wrap });
    if (String(type) === 'IDAT')
      samples.push({ inside: unzlibSync(inside), wrap: (rows) => wrap(zlibSync(rows)) });
  }
  return samples;
}

export async function pictures() {
  const { image } = await runNode('image.heights', {
    solid: (await runNode('field.sphere')).field,
    pixel: 4,
  });
  const data = (length) => Uint8Array.from({ length }, (_, at) => at % 3);
  const palette = [0, 100, 255].map((grey) => [grey, grey, 0, 255 - grey]);
  return [
    (await runNode('image.save', { image })).file.bytes,
    encode({ width: 5, height: 4, channels: 4, data: data(80) }, { interlace: 'Adam7' }),
    encode({ width: 5, height: 4, channels: 1, data: data(20), palette }),
  ].flatMap(png);
}

export const DENSITIES = Uint8Array.from({ length: 4 * 4 * 4 }, (_, at) =>
  at % 4 === 1 && at > 16 ? 200 : 0,
);

export function scans() {
  const header = (more) => `NRRD0004\n# A block\ntype: uchar\ndimension: 3\nsizes: 4 4 4\n${more}\n\n`;
  const spaced = header('spacings: 1 1 2\nunits: "mm" "mm" "cm"\nbyte skip: 0\nline skip: 0\nencoding: gzip');
  const directed =
    'space: LPS\nspace directions: (1,0,0) (0,1,0) (0,0.5,2)\nspace origin: (1,2,3)\nencoding:';
  const floats = new Uint8Array(Float32Array.from(DENSITIES).buffer);
  const ofFloats = header('endian: little\nencoding: raw').replace('uchar', 'float');
  return [
    header(`${directed} text`) + DENSITIES.join(' '),
    { inside: header(`${directed} raw`), wrap: (inside) => joined(inside, DENSITIES) },
    { inside: spaced, wrap: (inside) => joined(inside, gzipSync(DENSITIES)) },
    { inside: gzipSync(DENSITIES, { mtime: 0 }), wrap: (inside) => joined(spaced, inside) },
    { inside: floats, wrap: (inside) => joined(ofFloats, inside) },
  ];
}

export async function asdfs() {
  const { solid } = await runNode('asdf.make', { ...(await runNode('field.sphere')), voxel: 6 });
  const { bytes } = (await runNode('asdf.save', { solid })).file;
  const [counts, body] = [bytes.subarray(16, 140), bytes.subarray(140)];
  const sealed = (rest) => joined(bytes.subarray(0, 12), Int32Array.of(crc32(rest)).buffer, rest);
  return [
    bytes,
    { inside: counts, wrap: (inside) => sealed(joined(inside, body)) },
    { inside: body, wrap: (inside) => sealed(joined(counts, inside)) },
    { inside: gunzipSync(body), wrap: (inside) => sealed(joined(counts, gzipSync(inside))) },
  ];
}

export const FIELDS = {
  fidget: () => [model('handwheel.vm')],
  'math string': () => ['-m  *Zf1++qXqYqZf9\n', 'ai-r+qXqYf2.5e0nsZp/bXf3f2'],
  formula: () => [
    '# A ball\nv = x^2 + y^2; w = if(x < 2, sin(y), -z) % 3\nsolid = v + clamp(w, 0, 1) - min(9, 10)\n',
  ],
  hyperfun: () => [
    `-- Balls\nball(x[3], a[1]) {\narray c[3];\nc = [0, 0, 0];\nv = 0;\nwhile v < 3 loop v = v + 1; c[2] = v; endloop;
if x[1] > 0 and v = 3 then ball = hfSphere(x, c, v); else ball = 9 - x[1]^2; endif;\n}
my_model(x[3], a[1]) {\narray p[3], r[2];\np = [x[1], x[2], x[3]];\nr = [1, 2];
t = hfRotate3DZ(p, 1);\nmy_model = (ball(p, a) | hfSoft(x, r, r, r, r, 1)) \\ ~x[3] & hfBlendUni(1, 2, 1, 1, 1);\n}\n`,
  ],
};

export const PRINTER_PROGRAM = `; generated by Fabgraph\n; filament_diameter = 1.75\nM201 X500 Y500\nM203 Z10\nM204 P500 T900
M205 X8\nM140 S60\nM109 S210\nG28\nG21\nG90\nM83\nG92 E0\n;LAYER_CHANGE\n;Z:0.2\n;HEIGHT:0.2\n;TYPE:Perimeter\n;WIDTH:0.45
G1 Z0.2 F600\nG0 X10 Y10\nG1 X20 E0.5 F1200\nG2 X20 Y20 I0 J5 E0.7\nG3 X10 Y20 R8 E0.5\nG1 E-0.8\nM106 S128\nM220 S90\nM221 S95
;LAYER_CHANGE\n;Z:0.4\nG1 Z0.4\nG1 E0.8\nG10\nG0 X12\nG11\nN7 G1 Y10 E0.5*33\nG4 P100\nT0\nG91\nG1 Z5\nM104 S0\nM84\n`;

export const millPrograms = () => [
  model('dish.nc'),
  '%\nO1 (Holes)\nG20 G90\nT1 M6\nM3 S9000\nG0 X0.2 Y0.2 Z0.2\nG98 G81 Z-0.1 R0.1 F10\nG91 G73 X0.1 Z-0.2 R-0.1 Q0.05 L3\nG80 G90\nG19 G2 Y0.2 Z0.2 J0.1 P2\nG53 G0 Z0\nG28\nM30\n%\n',
];

export const START_CODE = `M140 S{bedTemperature} ; {mine}\nG28\nM109 S{nozzleTemperature}\nG91\nG1 Z5 F300\nG90\nM83
G1 X{minX} Y5 E2\nG2 X20 Y5 I5\nG92 E0\nM117 Ready\nPRINT_START BED=60 EXTRUDER=210\n`;

export const printerFiles = () => [
  model('printer.json'),
  JSON.stringify({
    preset: 'ender-3',
    head: { radius: 30, angle: 10 },
    thumbnails: [{ width: 16, height: 16, format: 'qoi' }],
    startCode: ['G28', 'M109 S{nozzleTemperature}'],
  }),
];

const GROUP = {
  inputs: { mesh: { to: ['moved.shape'] }, scale: { to: ['moved.scale'], value: 2, help: 'How much.' } },
  outputs: { shape: 'moved.shape' },
  nodes: { moved: { type: 'shape.transform', values: { move: [1, 2, 3], pivot: 'center' } } },
};

export const GRAPH = JSON.stringify({
  format: 'fabgraph',
  version: 1,
  title: 'Sample',
  inputs: { model: { to: ['load.file'], value: { name: 'a.obj', base64: btoa('v 0 0 0') } } },
  outputs: { mesh: 'save.file' },
  nodes: {
    load: { type: 'mesh.load', version: 1, at: [0, 0] },
    sizes: { type: 'math.range', values: { count: 2 }, collapsed: true },
    group: { type: 'graph.group', graph: GROUP, wires: { mesh: 'load.mesh', scale: 'sizes.values' } },
    hull: { type: 'shape.hull', bypassed: true, wires: { shapes: ['group.shape', 'load.mesh'] } },
    save: { type: 'mesh.save', values: { name: 'copy', format: 'stl' }, wires: { mesh: 'hull.shape' } },
  },
  annotations: { note: { kind: 'note', text: 'Hello', at: [0, 0], size: [100, 50] } },
});

export function packedGraphs() {
  const carried = (packed) =>
    joined(`; fabgraph graph begin\n; ${Buffer.from(packed).toString('base64')}\n; fabgraph graph end\n`);
  const packed = deflateSync(strToU8(GRAPH));
  return [carried(packed), { inside: packed, wrap: carried }];
}
