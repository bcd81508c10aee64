import { gzipSync } from 'node:zlib';
import { decode, encode } from 'fast-png';
import { expect, test } from 'vitest';
import { readAsdf, writeAsdf } from '../../src/formats/asdf.ts';
import { readScanFile } from '../../src/formats/scan-file.ts';
import { heightImage } from '../../src/geometry/raster/image.ts';
import { localWork, runNode } from '../support/nodes.ts';
import { fileOf, scanOf } from '../support/scans.ts';

const { solid: ASDF } = await scanOf([6, 5, 4], (i, j, k) => 3 - Math.hypot(i, j, k), { spacing: [1, 2, 3] });

test('an ASDF file gives back the same tree, and any cut or changed byte gives an error', () => {
  const bytes = writeAsdf(ASDF);
  expect(readAsdf(bytes, 'part.asdf')).toEqual(ASDF);
  for (let at = 0; at < bytes.length; at += 3) {
    expect(() => readAsdf(bytes.subarray(0, at), 'a')).toThrow(/empty|cut short|not an ASDF/);
    expect(() => readAsdf(bytes.with(at, bytes[at] ^ 4), 'a')).toThrow(/damaged|not an ASDF|version/);
  }
});

test.each([
  [{ codes: new Uint8Array(1e5).fill(1) }, 'do not make up an octree'],
  [{ codes: ASDF.codes.slice(0, -1) }, 'do not make up an octree'],
  [{ codes: Uint8Array.of(8, 8) }, 'to spare'],
  [{ counts: [5000, 1, 1] }, 'from 1 to 4096'],
  [{ place: Array(12).fill(0) }, 'smaller than the limit'],
  [{ corners: ASDF.corners.with(3, NaN) }, 'out of range'],
])('a tree that is wrong under a right checksum is refused: %#', (fault, message) => {
  expect(() => readAsdf(writeAsdf({ ...ASDF, ...fault }), 'a')).toThrow(message);
});

const VALUES = [1, 2, 3, 4, 5, 6, 7, 100];
const SHORTS = Buffer.from(Int16Array.from(VALUES).buffer);
const USUAL = { type: 'short', sizes: '2 2 2', spacings: '1 2 3', endian: 'little', encoding: 'raw' };

function nrrd(fields, data = SHORTS, end = '\n') {
  const lines = Object.entries({ ...USUAL, ...fields }).flatMap(([name, value]) =>
    value ? [`${name}: ${value}`] : [],
  );
  const bytes = Buffer.concat([
    Buffer.from(['NRRD0004', '# sizes: 9', 'type:=x', ...lines, '', ''].join(end)),
    data,
  ]);
  return readScanFile(bytes, 'a.nrrd', {}, localWork());
}

test.each([
  [{}, SHORTS, '\r\n'],
  [{ type: 'unsigned short int', endian: 'BIG' }, Buffer.from(SHORTS).swap16()],
  [{ type: 'uchar', endian: '' }, Buffer.from(VALUES)],
  [{ type: 'int64_t' }, Buffer.from(BigInt64Array.from(VALUES, BigInt).buffer)],
  [{ type: 'double', encoding: 'gz' }, gzipSync(Float64Array.from(VALUES))],
  [{ encoding: 'gzip' }, Buffer.concat([gzipSync(SHORTS.subarray(0, 6)), gzipSync(SHORTS.subarray(6))])],
  [{ encoding: 'ascii', endian: '' }, Buffer.from(VALUES.join(' '))],
  [{ 'line skip': 1, byteskip: 2 }, Buffer.concat([Buffer.from('note\nxx'), SHORTS])],
  [{ 'byte skip': -1 }, Buffer.concat([Buffer.from('xyz'), SHORTS])],
  [{ sizes: '1 2 2 2', spacings: 'nan 0.1 0.2 0.3', units: '"" "cm" "cm" "cm"' }, SHORTS],
])('NRRD with %j', (fields, data, end = undefined) => {
  const scan = nrrd(fields, data, end);
  expect(VALUES.map((_, at) => scan.densityAt(at))).toEqual(VALUES);
  expect([0, 5, 10].map((at) => scan.place[at])).toEqual([1, 2, 3]);
});

test("NRRD's directions and origin place the samples, and a left-handed space is not mirrored", () => {
  const fields = { 'space directions': '(0,2,0) (-1, 0, 0) (0,0.5,3)', 'space origin': '(7,8,9)' };
  const placeIn = (space) => nrrd({ ...fields, space }).place.map((cell) => cell + 0);
  expect(placeIn('left-posterior-superior')).toEqual([0, -1, 0, 7, 2, 0, 0.5, 8, 0, 0, 3, 9]);
  expect(placeIn('LAS').slice(0, 4)).toEqual([0, 1, 0, -7]);
});

test.each([
  [{ sizes: '2 2 3' }, SHORTS, 'take 24 bytes, but it has 16'],
  [{ sizes: '3 2 2 2' }, SHORTS, 'three counts'],
  [{ sizes: '9999 9999 9999' }, SHORTS, 'limit of 2 GiB'],
  [{ sizes: '999 999 999', encoding: 'gzip' }, gzipSync(SHORTS), 'cut short'],
  [{ encoding: 'gzip' }, gzipSync(SHORTS).subarray(0, 18), 'cut short'],
  [{ encoding: 'gzip' }, gzipSync(SHORTS, { level: 0 }).with(20, 99), 'damaged'],
  [{ encoding: 'bzip2' }, SHORTS, 'raw, gzip or text'],
  [{ endian: '' }, SHORTS, 'no "endian"'],
  [{ type: 'block' }, SHORTS, 'a type of number'],
  [{ spacings: '1 0 1' }, SHORTS, 'a length for each axis'],
  [{ 'data file': 'a.raw' }, SHORTS, 'in another file'],
])('NRRD with %j is refused', (fields, data, message) => {
  expect(() => nrrd(fields, data)).toThrow(message);
});

test('raw samples need their counts, which must fit the file; a missing spacing is pointed out', async () => {
  const load = (settings) =>
    runNode('asdf.load-scan', { file: fileOf('a.raw', Buffer.from(SHORTS).swap16()), ...settings });
  await expect(load({})).rejects.toThrow('set Counts');
  await expect(load({ counts: [2, 2, 2] })).rejects.toThrow('take 32 bytes, but it has 16');
  const { report: cells, warnings } = await load({
    counts: [2, 2, 2],
    sampleType: 'int16',
    byteOrder: 'big',
  });
  expect([[cells.figures.lightest, cells.figures.densest], warnings]).toEqual([
    [1, 100],
    [expect.stringContaining('1 mm is used')],
  ]);
});

const loadPng = async (bytes, settings) =>
  (await runNode('image.load', { file: fileOf('a.png', bytes), ...settings })).image;

test('a height map is a 16-bit PNG that keeps its place, its heights and its holes', async () => {
  const grid = { width: 2, height: 2, pixel: 0.25, origin: [-3, 4] };
  const image = heightImage(grid, Float32Array.of(-2, 1.2345, -Infinity, 8), [-2, 8]);
  const { bytes } = (await runNode('image.save', { image })).file;
  const png = decode(bytes, { checkCrc: true });
  expect([png.depth, ...png.data]).toEqual([16, 0, 65535, 1, 21198]);
  expect(png.text).toMatchObject({ scale: '0.25', zmin: '-2', zmax: '8' });
  const loaded = await loadPng(bytes);
  expect(loaded).toMatchObject(grid);
  expect([...loaded.heights]).toEqual([...image.heights].map((height) => expect.closeTo(height, 3.8)));
  await expect(loadPng(bytes.subarray(0, -20))).rejects.toThrow('cut short or damaged');
});

test.each([
  [{ channels: 1, data: Uint8Array.of(0, 85, 255) }, 0],
  [{ channels: 1, depth: 2, data: Uint8Array.of(0b00011100) }, 0],
  [{ channels: 2, data: Uint8Array.of(200, 0, 85, 255, 255, 255) }, -Infinity],
  [{ channels: 3, depth: 16, data: Uint16Array.of(0, 0, 0, 21845, 21845, 21845, 65535, 65535, 65535) }, 0],
  [
    {
      channels: 1,
      depth: 4,
      data: Uint8Array.of(0x21, 0),
      palette: [255, 85, 0].map((grey) => [grey, grey, grey]),
    },
    0,
  ],
])('an ordinary PNG is grey, or heights if given a top: %#', async (png, first) => {
  const bytes = encode({ width: 3, height: 1, ...png });
  const image = await loadPng(bytes);
  expect([[...image.values], image.heights]).toEqual([[0, 85, 255], undefined]);
  expect([...(await loadPng(bytes, { top: 3 })).heights]).toEqual([first, expect.closeTo(1, 5), 3]);
});
