import type { Scan } from '../geometry/asdf/from-scan.ts';
import { determinant, eachAxis, inTurn, scaling, type Affine, type Point3 } from '../geometry/math/space.ts';
import { gunzip } from './packing.ts';
import { byteCount, isSampleType, sampleReader, wrongSize, type Layout, type SampleType } from './samples.ts';
import { decodeStart, decodeText, parseDecimal, Words } from './text.ts';

/** By name, in lower case and without spaces. */
type Header = ReadonlyMap<string, string>;

const LF = 10;
const LONGEST_HEADER = 1 << 22;

export function isNrrd(bytes: Uint8Array): boolean {
  return /^\s*NRRD000\d/i.test(decodeStart(bytes));
}

/** `place` is undefined if the header does not tell how far apart the samples are. */
export function readNrrd(bytes: Uint8Array): Pick<Scan, 'counts' | 'densityAt'> & { place?: Affine } {
  const { header, data } = splitHeader(bytes);
  if (header.has('datafile'))
    throw new Error(
      'its samples are in another file. Save the scan as one .nrrd file, or load that file as raw samples.',
    );
  const { axes, ...layout } = layoutOf(header);
  return {
    counts: layout.counts,
    place: placeOf(header, axes),
    densityAt: densitiesOf(header, data, layout),
  };
}

/** The header ends at the first empty line. */
function splitHeader(bytes: Uint8Array): { header: Header; data: Uint8Array } {
  if (bytes.subarray(0, 4).includes(0))
    throw new Error('it has been saved as UTF-16 text, which NRRD does not allow.');
  const header = new Map<string, string>();
  let at = 0;
  for (let hasBegun = false; at < bytes.length;) {
    const end = bytes.indexOf(LF, at) + 1 || bytes.length;
    if (end > LONGEST_HEADER) throw new Error('no empty line ends its header.');
    const line = decodeText(bytes.subarray(at, end)).trim();
    if (line.includes('\r'))
      throw new Error('its lines end in a carriage return alone, which NRRD does not allow.');
    at = end;
    if (line === '' && hasBegun) break;
    hasBegun ||= line !== '';
    const [, name, value] = /^([^#:][^:]*):(?!=)(.*)$/.exec(line) ?? [];
    if (name) header.set(name.toLowerCase().replace(/\s/g, ''), value.trim());
  }
  return { header, data: bytes.subarray(at) };
}

function need(header: Header, name: string): string {
  if (!header.get(name)) throw new Error(`its header gives no "${name}".`);
  return header.get(name)!.toLowerCase();
}

function badField(name: string, text: string, wanted: string): Error {
  return new Error(`for "${name}" its header has "${text.slice(0, 80)}", not ${wanted}.`);
}

/** `axes` are the three that span the volume. Others, such as one for channels, may have only one sample. */
function layoutOf(header: Header): Layout & { axes: number[] } {
  const sizes = need(header, 'sizes').split(/\s+/).map(parseDecimal);
  const axes = [...sizes.keys()].filter((axis) => sizes[axis] !== 1);
  if (axes.length !== 3 || !sizes.every((size) => Number.isInteger(size) && size > 0))
    throw badField('sizes', need(header, 'sizes'), 'the three counts of a volume of single values');
  const sampleType = typeOf(need(header, 'type'));
  const needsOrder = !sampleType.endsWith('8') && !isText(header);
  const byteOrder = needsOrder ? need(header, 'endian') : 'little';
  if (byteOrder !== 'little' && byteOrder !== 'big') throw badField('endian', byteOrder, 'little or big');
  return { axes, counts: eachAxis((axis) => sizes[axes[axis]]), sampleType, byteOrder };
}

const C_TYPES = new Map(
  Object.entries({
    char: 'int8',
    short: 'int16',
    int: 'int32',
    longlong: 'int64',
    float: 'float32',
    double: 'float64',
  }),
);

/** Types have the names of C, such as "unsigned short int", "ushort" and "uint16_t". */
function typeOf(text: string): SampleType {
  const [, sign = '', base] = /^(unsigned|signed|u)?(.*?)(_t|(?<=short|long)int)?$/.exec(
    text.replace(/\s/g, ''),
  )!;
  const name = (sign.startsWith('u') ? 'u' : '') + (C_TYPES.get(base) ?? base);
  if (isSampleType(name)) return name;
  throw badField('type', text, 'a type of number');
}

function isText(header: Header): boolean {
  return ['ascii', 'text', 'txt'].includes(need(header, 'encoding'));
}

function densitiesOf(header: Header, data: Uint8Array, layout: Layout): Scan['densityAt'] {
  const [encoding, size] = [need(header, 'encoding'), byteCount(layout)];
  for (let lines = skipOf(header, 'line', 0); lines > 0 && data.length > 0; lines--)
    data = data.subarray(data.indexOf(LF) + 1 || data.length);
  // A skip of −1 means that the samples are the last bytes of the file.
  const skip = skipOf(header, 'byte', encoding === 'raw' ? -1 : 0);
  if (isText(header)) return readText(data.subarray(skip), layout);
  if (encoding === 'gzip' || encoding === 'gz') data = gunzip(data, skip + size);
  else if (encoding !== 'raw') throw badField('encoding', encoding, 'raw, gzip or text');
  if (data.length < Math.max(0, skip) + size)
    throw wrongSize(layout, Math.max(0, data.length - Math.max(0, skip)));
  return sampleReader(data.subarray(skip < 0 ? -size : skip), layout);
}

function skipOf(header: Header, unit: string, least: number): number {
  const text = header.get(`${unit}skip`) ?? '0';
  const skip = parseDecimal(text);
  if (Number.isInteger(skip) && skip >= least && skip <= 2 ** 30) return skip;
  throw badField(`${unit} skip`, text, 'a count');
}

function readText(data: Uint8Array, { counts }: Layout): Scan['densityAt'] {
  const total = counts[0] * counts[1] * counts[2];
  if (total > data.length) throw new Error('it is cut short.');
  const words = new Words(decodeText(data));
  const values = new Float32Array(total).map((_, index) => {
    const word = words.next();
    const value = parseDecimal(word);
    if (!Number.isNaN(value) || /^[-+]?nan$/i.test(word)) return value;
    throw new Error(
      word === '' ? 'it is cut short.' : `sample ${index + 1} is "${word.slice(0, 40)}", not a number.`,
    );
  });
  return (index) => values[index];
}

function placeOf(header: Header, axes: number[]): Affine | undefined {
  const directions = header.get('spacedirections');
  if (directions === undefined) {
    const text = header.get('spacings');
    if (text === undefined || text.replace(/nan|\s/gi, '') === '') return undefined;
    const spacings = eachAxis((axis) => parseDecimal(text.split(/\s+/)[axes[axis]] ?? ''));
    if (spacings.some((spacing) => !spacing)) throw badField('spacings', text, 'a length for each axis');
    return inTurn(scaling(spacings), scaling(unitsOf(header.get('units'), axes)));
  }
  const vectors = directions.match(/\([^()]*\)|none/gi) ?? [];
  const steps = axes.map((axis) => vectorOf('space directions', vectors[axis] ?? directions));
  const origin = vectorOf('space origin', header.get('spaceorigin') ?? '(0,0,0)');
  const place = [0, 1, 2].flatMap((row) => [...steps.map((step) => step[row]), origin[row]]);
  if (!determinant(place)) throw badField('space directions', directions, 'three that span a volume');
  // Ours is a right-handed space, in which a part from a left-handed one would be its own mirror image.
  const isLeftHanded = /^(las\b|last|left-anterior-superior|3d-left-handed)/i.test(header.get('space') ?? '');
  return inTurn(
    place,
    scaling(unitsOf(header.get('spaceunits'), [0, 1, 2])),
    scaling([isLeftHanded ? -1 : 1, 1, 1]),
  );
}

function vectorOf(name: string, text: string): Point3 {
  const parts = text.replace(/[()]/g, '').split(',').map(parseDecimal);
  if (parts.length !== 3 || parts.some(Number.isNaN)) throw badField(name, text, 'three numbers in brackets');
  return eachAxis((axis) => parts[axis]);
}

const UNITS: [RegExp, number][] = [
  [/^(mm|millimet(re|er)s?|)$/i, 1],
  [/^(cm|centimet(re|er)s?)$/i, 10],
  [/^(m|met(re|er)s?)$/i, 1000],
  [/^([uµμ]m|microns?|micromet(re|er)s?)$/i, 1e-3],
  [/^(nm|nanomet(re|er)s?)$/i, 1e-6],
  [/^(in|inch(es)?)$/i, 25.4],
];

/** In millimetres, which is also what no unit means. */
function unitsOf(text = '', axes: number[]): Point3 {
  const names = text.match(/"[^"]*"|\S+/g) ?? [];
  return eachAxis((axis) => {
    const name = (names[axes[axis]] ?? names[0] ?? '').replaceAll('"', '');
    const unit = UNITS.find(([pattern]) => pattern.test(name));
    if (!unit) throw badField('units', name, 'mm, cm, m, um, nm or in');
    return unit[1];
  });
}
