// A tetrahedron with sides 1.5, 2 and 3 along the axes.
const POINTS = [
  [0, 0, 0],
  [1.5, 0, 0],
  [0, 2, 0],
  [0, 0, 3],
];
const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];
export const FACTS = { triangles: 4, size: [1.5, 2, 3], volume: 1.5, closed: true };

const facet = (face) => [
  'facet normal 0 0 0',
  'outer loop',
  ...face.map((v) => `vertex ${POINTS[v].join(' ')}`),
  'endloop',
  'endfacet',
];
export const STL = ['solid my vertex', ...FACES.flatMap(facet), 'endsolid my vertex', ''].join('\n');
export const OBJ = [
  '# é',
  ...POINTS.map((p) => `v ${p.join(' ')}`),
  ...FACES.map((f) => `f ${f.map((v) => v + 1).join(' ')}`),
  '',
].join('\n');
export const MESH = `<mesh><vertices>${POINTS.map(([x, y, z]) => `<vertex x="${x}" y='${y}' z = "${z}"/>`).join('\n')}</vertices>
  <triangles>${FACES.map(([a, b, c]) => `<triangle v3="${c}" v1="${a}" v2="${b}"></triangle>`).join('')}</triangles></mesh>`;

const plyHeader = (format) => [
  'ply',
  `format ${format} 1.0`,
  'comment é, before end_header',
  'element camera 1',
  'property list uchar short lens',
  'element vertex 4',
  'property float32 z',
  'property uint8 red',
  'property double x',
  'property int16 y',
  'element face 4',
  'property list ushort uint vertex_index',
  'property list uchar float texcoord',
  'end_header',
];
/** Each row as its types in turn, and its values. */
const PLY_ROWS = [
  ['UInt8 Int16 Int16 Int16 Int16 Int16 Int16 Int16 Int16 Int16 Int16', [10, ...new Array(10).fill(7)]],
  ...POINTS.map(([x, y, z]) => ['Float UInt8 Double Int16', [z, 255, x, y]]),
  ...FACES.map((face) => ['UInt16 UInt32 UInt32 UInt32 UInt8 Float', [3, ...face, 1, NaN]]),
];
export const PLY = [...plyHeader('ascii'), ...PLY_ROWS.map(([, values]) => values.join(' ')), ''].join('\n');

export function binaryPly(order = 'LE', lineEnd = '\n') {
  const header = plyHeader(order === 'LE' ? 'binary_little_endian' : 'binary_big_endian');
  const cells = PLY_ROWS.flatMap(([types, values]) =>
    types.split(' ').map((type, i) => {
      const cell = Buffer.alloc(8);
      return cell.subarray(0, cell[`write${type}${type === 'UInt8' ? '' : order}`](values[i]));
    }),
  );
  return new Uint8Array(Buffer.concat([Buffer.from(header.join(lineEnd) + lineEnd), ...cells]));
}

export const OFF = [
  '# é',
  'COFF',
  '4 4 6 # counts',
  '',
  ...POINTS.map((p) => `${p.join(' ')} 255 0 0`),
  ...FACES.map((f) => `3 ${f.join(' ')} 0.5 0.5 0.5`),
  '',
].join('\n');

const AMF_OBJECT = [
  '<object id="1"><metadata type="name">é</metadata><mesh><vertices>',
  ...POINTS.map(
    ([x, y, z]) => `<vertex><coordinates><z>${z}</z><x> ${x} </x><y>${y}</y></coordinates></vertex>`,
  ),
  '<edge><v1>0</v1><v2>1</v2></edge></vertices><volume><color><r>1</r></color>',
  ...FACES.map(([a, b, c]) => `<triangle><v1>${a}</v1><v2>${b}</v2><v3><!-- 9 -->${c}</v3></triangle>`),
  '</volume></mesh></object>',
].join('\n');
export const amf = (more = '', header = '') =>
  `<?xml version="1.0"?>\n<amf ${header}>${AMF_OBJECT}${more}</amf>\n`;
