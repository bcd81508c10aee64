import { faceCount, MeshBuilder, triangleMesh, type Mesh } from '../geometry/mesh/mesh.ts';
import { triangulate } from '../geometry/mesh/triangulate.ts';
import { weld } from '../geometry/mesh/weld.ts';
import { viewOf } from './bytes.ts';
import { decodeText, isIndex, Words } from './text.ts';

interface NumberType {
  readonly size: number;
  read(view: DataView, at: number, isLittleEndian: boolean): number;
}

const TYPES = new Map<string, NumberType>(
  (
    [
      ['char', 'int8', 1, 'getInt8'],
      ['uchar', 'uint8', 1, 'getUint8'],
      ['short', 'int16', 2, 'getInt16'],
      ['ushort', 'uint16', 2, 'getUint16'],
      ['int', 'int32', 4, 'getInt32'],
      ['uint', 'uint32', 4, 'getUint32'],
      ['float', 'float32', 4, 'getFloat32'],
      ['double', 'float64', 8, 'getFloat64'],
    ] as const
  ).flatMap(([name, alias, size, getter]) => {
    const type: NumberType = { size, read: (view, at, isLittleEndian) => view[getter](at, isLittleEndian) };
    return [name, alias].map((key) => [key, type] as const);
  }),
);

interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** Present if the property is a list. */
  readonly countType?: NumberType;
}

interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

/** The numbers after the header, whether they are text or binary. */
interface Body {
  next(type: NumberType): number;
  skip(type: NumberType): void;
  error(cause: string): Error;
}

/** Reads ASCII and binary files of either byte order. All but positions and faces is passed over. */
export function readPly(bytes: Uint8Array, start: string, name: string): Mesh {
  const isText = /^[^\S\r\n]*format\s+ascii\b/im.test(start);
  const words = new Words(isText ? decodeText(bytes) : start);
  const { format, elements } = readHeader(words);
  const body = isText ? textBody(words) : binaryBody(bytes, format === 'binary_little_endian');
  const vertexCount = elements.find((element) => element.name === 'vertex')?.count ?? 0;
  const builder = new MeshBuilder();
  for (const element of elements) {
    if (element.name === 'vertex') readVertices(element, body, builder);
    else if (element.name === 'face') readFaces(element, body, builder, vertexCount);
    else if (element.properties.length > 0) {
      for (let item = 0; item < element.count; item++)
        for (const property of element.properties) skipProperty(property, body);
    }
  }
  return weld(builder.finish(name));
}

function readHeader(words: Words): { format: string; elements: Element[] } {
  const elements: Element[] = [];
  let format = '';
  const nextWord = () => words.nextOnLine().toLowerCase();
  const typeOf = (word: string): NumberType => {
    if (!TYPES.has(word)) throw words.error(`"${word.slice(0, 40)}" is not a type of number in PLY`);
    return TYPES.get(word)!;
  };
  for (let word; (word = words.next().toLowerCase()) !== 'end_header'; words.skipLine()) {
    if (word === '') throw words.error('the file is cut short: it has no "end_header"');
    if (word === 'format') format = nextWord();
    else if (word === 'element') elements.push({ name: nextWord(), count: words.count(), properties: [] });
    else if (word === 'property') {
      const first = nextWord();
      const countType = first === 'list' ? typeOf(nextWord()) : undefined;
      const type = typeOf(countType ? nextWord() : first);
      elements.at(-1)?.properties.push({ name: nextWord(), type, countType });
    }
  }
  if (!/^(ascii|binary_(little|big)_endian)$/.test(format)) {
    throw new Error(`its format is "${format.slice(0, 40)}", not ascii or binary of either byte order.`);
  }
  return { format, elements };
}

function textBody(words: Words): Body {
  return {
    next: () => words.number(words.next()),
    // Scanners write "nan" for a normal that they do not know, so these are not read as numbers.
    skip() {
      if (words.next() === '') throw words.error('the file is cut short');
    },
    error: (cause) => words.error(cause),
  };
}

function binaryBody(bytes: Uint8Array, isLittleEndian: boolean): Body {
  const view = viewOf(bytes);
  let at = headerSize(bytes);
  const error = (cause: string) => new Error(`at byte ${at}, ${cause}.`);
  const skip = ({ size }: NumberType) => {
    if (at + size > bytes.length) throw error('the file is cut short');
    at += size;
  };
  const next = (type: NumberType) => {
    skip(type);
    return type.read(view, at - type.size, isLittleEndian);
  };
  return { next, skip, error };
}

function headerSize(bytes: Uint8Array): number {
  // One character for each byte, so that places in the text are places in the file.
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 1 << 16));
  // Where lines end in CR alone, an LF after the last one is already data.
  const end = /([\r\n])[ \t]*end_header[ \t]*(\r\n|\r|\n)/i.exec(start);
  if (!end) throw new Error('it is cut short after its header.');
  return end.index + end[0].length - (end[1] === '\r' && end[2] === '\r\n' ? 1 : 0);
}

function skipProperty({ type, countType }: Property, body: Body): void {
  for (let left = countType ? body.next(countType) : 1; left > 0; left--) body.skip(type);
}

function readVertices({ count, properties }: Element, body: Body, builder: MeshBuilder): void {
  const axes = properties.map(({ name, countType }) => (countType ? -1 : ['x', 'y', 'z'].indexOf(name)));
  if (![0, 1, 2].every((axis) => axes.includes(axis))) throw new Error('its vertices lack x, y or z.');
  const point = [0, 0, 0];
  for (let vertex = 0; vertex < count; vertex++) {
    for (let index = 0; index < properties.length; index++) {
      if (axes[index] < 0) skipProperty(properties[index], body);
      else point[axes[index]] = body.next(properties[index].type);
    }
    if (!point.every(Number.isFinite)) throw body.error(`a vertex lies at ${point.join(', ')}`);
    builder.vertex(point[0], point[1], point[2]);
  }
}

function readFaces({ count, properties }: Element, body: Body, builder: MeshBuilder, vertices: number): void {
  const list = properties.find(({ name, countType }) => countType && /^vertex_ind(ices|ex)$/.test(name));
  if (!list && count > 0) throw new Error('its faces lack the list "vertex_indices".');
  const readCorners = ({ type, countType }: Property) => {
    for (let left = body.next(countType!); left > 0; left--) {
      const vertex = body.next(type);
      if (!isIndex(vertex, vertices)) throw body.error(`a face uses vertex ${vertex} of ${vertices}`);
      builder.corners.push(vertex);
    }
    if (builder.openCorners < 3) throw body.error(`a face has only ${builder.openCorners} corners`);
    builder.endFace();
  };
  for (let face = 0; face < count; face++) {
    for (const property of properties) {
      if (property === list) readCorners(property);
      else skipProperty(property, body);
    }
  }
}

/** Binary, with coordinates as doubles. Polygons are kept, unless one has more corners than a byte can count. */
export function writePly(mesh: Mesh): Uint8Array {
  const { positions, corners, faceStarts } = mesh;
  if (faceStarts.some((start, face) => faceStarts[face + 1] - start > 255))
    return writePly(triangleMesh(mesh.name, positions, triangulate(mesh)));
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment From Fabgraph, in millimetres',
    `element vertex ${positions.length / 3}`,
    ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
    `element face ${faceCount(mesh)}`,
    'property list uchar int vertex_indices',
    'end_header\n',
  ].join('\n');
  const bytes = new Uint8Array(header.length + 8 * positions.length + faceCount(mesh) + 4 * corners.length);
  const view = viewOf(bytes);
  let at = new TextEncoder().encodeInto(header, bytes).written;
  for (let i = 0; i < positions.length; i++, at += 8) view.setFloat64(at, positions[i], true);
  for (let face = 0; face < faceCount(mesh); face++) {
    bytes[at++] = faceStarts[face + 1] - faceStarts[face];
    for (let i = faceStarts[face]; i < faceStarts[face + 1]; i++, at += 4)
      view.setInt32(at, corners[i], true);
  }
  return bytes;
}
