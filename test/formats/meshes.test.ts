import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readMeshFile } from '../../src/formats/mesh-file.ts';
import { writeStl } from '../../src/formats/stl.ts';
import { boxOf } from '../../src/geometry/math/space.ts';
import { measureMesh } from '../../src/geometry/mesh/measure.ts';
import { box, cylinder } from '../../src/geometry/mesh/primitives.ts';
import { amf, binaryPly, FACTS, MESH, OBJ, OFF, PLY, STL } from '../support/mesh-files.ts';
import { runNode } from '../support/nodes.ts';
import { threeMf } from '../support/packages.ts';
import { block, prism, star } from '../support/shapes.ts';

const read = (content) => readMeshFile(typeof content === 'string' ? strToU8(content) : content, 'part.dat');
const factsOf = (content) => measureMesh(read(content));
const utf16 = (text) => new Uint8Array(Buffer.from(text, 'utf16le'));

describe.each([
  ['ASCII STL', STL],
  ['OBJ', OBJ],
  ['ASCII PLY', PLY],
  ['OFF', OFF],
  ['AMF', amf()],
])('%s', (_, text) => {
  test.each([
    ['as it is', (plain) => plain],
    ['with a byte-order mark', (plain) => `\ufeff${plain}`],
    ['with CR LF', (plain) => plain.replaceAll('\n', '\r\n')],
    ['with CR alone', (plain) => plain.replaceAll('\n', '\r')],
    ['with tabs and no last line end', (plain) => plain.replaceAll(' ', ' \t').trim()],
    ['in upper case', (plain) => plain.toUpperCase()],
    ['with decimal commas', (plain) => plain.replaceAll('1.5', '1,5')],
    ['with exponents', (plain) => plain.replaceAll('1.5', '+15E-1')],
    ['in UTF-16 with a mark', (plain) => utf16(`\ufeff${plain}`)],
    ['in big-endian UTF-16 without one', (plain) => new Uint8Array(Buffer.from(utf16(plain)).swap16())],
    ['in Latin-1', (plain) => new Uint8Array(Buffer.from(plain, 'latin1'))],
  ])('reads %s', (_, save) => {
    expect(factsOf(save(text))).toMatchObject(FACTS);
  });

  test('names the line of a word that is not a number', () => {
    const line = text.split('\n').findIndex((content) => content.includes('1.5')) + 1;
    for (const word of ['1.5.2', '0x10', 'nan', '1e999']) {
      expect(() => read(text.replace('1.5', word))).toThrow(
        new RegExp(`"part.dat": on line ${line}\\b(?=.*a number).*"${word}"`),
      );
    }
  });
});

describe('STL', () => {
  const binary = writeStl(box([2, 3, 4]));

  test('is written as the format describes it', () => {
    const view = Buffer.from(binary);
    const first = Array.from({ length: 12 }, (_, i) => view.readFloatLE(84 + 4 * i) + 0);
    expect([binary.length, view.readUInt32LE(80), view.toString('latin1', 0, 5)]).toEqual([684, 12, 'Binar']);
    expect(first).toEqual([0, 0, -1, -1, -1.5, 0, -1, 1.5, 0, 1, 1.5, 0]);
  });

  test.each([
    [
      'a header that starts with "solid"',
      (bytes) => Buffer.concat([Buffer.from('solid'), bytes.subarray(5)]),
    ],
    ['bytes after the last triangle', (bytes) => Buffer.concat([bytes, Buffer.from('\r\n')])],
    ['a count left at zero', (bytes) => Buffer.from(bytes).fill(0, 80, 84)],
  ])('reads a binary file with %s', (_, change) => {
    expect(factsOf(change(binary))).toMatchObject({ triangles: 12, volume: 24, closed: true });
  });

  test('reads text that is all on one line, or lacks only its last line', () => {
    expect(factsOf(STL.replaceAll('\n', ' '))).toMatchObject(FACTS);
    expect(factsOf(STL.replace(/endsolid.*/, ''))).toMatchObject(FACTS);
  });

  test('a file that is cut anywhere is refused', () => {
    const cuts = [
      [binary, binary.length],
      [strToU8(STL), STL.lastIndexOf('endloop')],
    ];
    for (const [bytes, end] of cuts) {
      for (let length = 0; length < end; length++)
        expect(() => read(bytes.slice(0, length))).toThrow(/^Cannot read "part.dat": /);
    }
    expect(() => read(binary.slice(0, 400))).toThrow(/cut short.*announces 12 triangles and holds 6/);
  });
});

describe('OBJ', () => {
  test('reads every form of corner, continued lines, and leaves out unused vertices', () => {
    const text =
      'v 9 9 9\nv 0 0 0 1 0 0\nv 1.5 0 0\nv 0 2 \\\r\n0\nv 0 0 3\nf 2/1 4/1 3/1 # a\nf -4//1 -3//1\\\n-1//1\nf 2/1/1 5/1/1 4/1/1\nf 3 4 5';
    expect(factsOf(text)).toMatchObject(FACTS);
  });

  test.each([
    ['f 0 1 2', /line 10, "0" is not the number of a vertex/],
    ['f 1 2 5', /line 10, a face uses vertex 5 of 4/],
    ['f 1 2 -5', /"-5" is not the number/],
    ['f 1 2', /only 2 corners/],
  ])('refuses "%s"', (line, message) => {
    expect(() => read(OBJ + line)).toThrow(message);
  });
});

describe('PLY', () => {
  test.each(['LE', 'BE'].flatMap((order) => ['\n', '\r\n', '\r'].map((lineEnd) => [order, lineEnd])))(
    'reads binary %s with lines that end in %j, though its data starts with a line feed',
    (order, lineEnd) => {
      expect(factsOf(binaryPly(order, lineEnd))).toMatchObject(FACTS);
    },
  );

  test('a binary file that is cut anywhere is refused', () => {
    const bytes = binaryPly();
    for (let length = 20; length < bytes.length; length++)
      expect(() => read(bytes.slice(0, length))).toThrow(/cut short|not a type|missing/);
  });

  test.each([
    ['3 1 2 3', '3 1 2 4', /line 23, a face uses vertex 4 of 4/],
    ['double x', 'quad x', /line 9, "quad" is not a type/],
    ['double x', 'double w', /lack x, y or z/],
    ['face 4', 'face 0', /holds no faces/],
    ['face 4', 'face 4000000000', /cut short/],
    ['face 4', 'face -1', /expected a count/],
  ])('refuses "%s" changed to "%s"', (from, to, message) => {
    expect(() => read(PLY.replace(from, to))).toThrow(message);
  });
});

describe('OFF', () => {
  test.each(['OFF 4 4 0', 'OFF4 4 0', 'OFF#a\n4 4#b'])('reads the header %j', (header) => {
    expect(factsOf(OFF.replace('COFF\n4 4 6', header))).toMatchObject(FACTS);
  });

  test.each([
    ['3 1 2 3', '3 1 2 4', /line 12, a face uses vertex 4 of 4/],
    ['4 4 6', '4 5 6', /cut short/],
    ['COFF', 'OFF BINARY', /binary OFF/],
  ])('refuses "%s" changed to "%s"', (from, to, message) => {
    expect(() => read(OFF.replace(from, to))).toThrow(message);
  });
});

describe('AMF', () => {
  const group = (id, member, place = '') =>
    `<constellation id="${id}"><instance objectid="${member}">${place}</instance></constellation>`;

  test('reads a zipped file, whatever its entry is called', () => {
    expect(factsOf(zipSync({ 'Füße.xml': strToU8(amf()) }))).toMatchObject(FACTS);
  });

  test('constellations turn and then move their members, in the unit of the file', () => {
    const groups = group(2, 1, '<deltax>5</deltax><rz>90</rz>') + group(3, 2, '<deltaz>1</deltaz>');
    const { positions } = read(amf(groups, 'unit="meter"'));
    expect(boxOf(positions)).toEqual({ min: [3000, 0, 1000], max: [5000, 1500, 4000] });
  });

  test.each([
    [amf(group(2, 7)), /places object 7/],
    [amf(group(2, 1) + group(3, 3) + group(4, 3)), /contain themselves/],
    [amf(group(1, 1)), /id "1" is used twice/],
    [amf('', 'unit="cubit"'), /unit "cubit"/],
    [amf().replace('<z>3</z>', ''), /<coordinates> has no <z>/],
    [amf().replace('<v1>1', '<v1>4'), /uses vertex 4 of 4/],
    [amf().slice(0, 600), /cut short/],
  ])('refuses a faulty file: %#', (file, message) => {
    expect(() => read(file)).toThrow(message);
  });
});

describe('Save mesh', () => {
  const save = async (mesh, format) => (await runNode('mesh.save', { mesh, format })).file;

  test.each(['obj', 'ply', '3mf'])('%s keeps every coordinate, and a face of 300 corners', async (format) => {
    const mesh = { ...prism(star(new Array(300).fill(1 / 3)), 1e-7), name: 'Füße' };
    const { name, bytes } = await save(mesh, format);
    expect([name, read(bytes).positions]).toEqual([`Füße.${format}`, mesh.positions]);
    expect(factsOf(bytes)).toMatchObject({ triangles: 1196, closed: true });
  });

  test.each(['obj', 'ply'])('%s keeps polygons', async (format) => {
    const mesh = cylinder(2, 1, 3, 5);
    expect({ ...read((await save(mesh, format)).bytes), name: mesh.name }).toEqual(mesh);
  });

  test('3MF has the same bytes at any time and in any time zone', async () => {
    const before = await save(box([1, 2, 3]), '3mf');
    onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
    vi.stubEnv('TZ', 'Pacific/Auckland').setSystemTime(new Date(2041, 5, 6));
    expect(await save(box([1, 2, 3]), '3mf')).toEqual(before);
  });

  test('a name stays text in 3MF', async () => {
    const { bytes } = await save({ ...box([1, 2, 3]), name: '"/><a>&\0' }, '3mf');
    expect(strFromU8(unzipSync(bytes)['3D/3dmodel.model'])).toContain('name="&#34;/&#62;&#60;a&#62;&#38; "');
  });

  test('STL warns when it must round a mesh far from the origin', async () => {
    const warningsAt = async (x) =>
      (await runNode('mesh.save', { mesh: block([x, 0, 0], [1, 1, 1]) })).warnings;
    expect([await warningsAt(1000.03), await warningsAt(1e6 + 0.03)]).toEqual([
      [],
      [expect.stringMatching(/rounds/)],
    ]);
  });
});

describe('3MF', () => {
  const object = `<object id="1">${MESH}</object>`;
  const item = (id, transform = '1 0 0 0 1 0 0 0 1 0 0 0') =>
    `<item objectid="${id}" transform="${transform}"/>`;

  test('builds only its items', () => {
    expect(
      factsOf(threeMf(`${object}<object id="2">${MESH}</object>`, '<item objectid="1"/>')),
    ).toMatchObject(FACTS);
  });

  test("applies a component's transform before the item's, with row vectors", () => {
    const turned =
      '<object id="2"><components><component objectid="1" transform="0 1 0 -1 0 0 0 0 1 5 0 0"/></components></object>';
    const { positions } = read(threeMf(object + turned, item(2, '2 0 0 0 1 0 0 0 1 0 0 7')));
    expect(boxOf(positions)).toEqual({ min: [6, 0, 7], max: [10, 1.5, 10] });
  });

  test('follows a path into another part', () => {
    const part = strToU8(`<model><resources>${object}</resources><build/></model>`);
    const header = 'xmlns:q="http://x/production/2015/06" requiredextensions="q"';
    const file = threeMf('', '<item objectid="1" q:path="/3D/b.model"/>', header, { '3D/b.model': part });
    expect(factsOf(file)).toMatchObject(FACTS);
  });

  test.each([
    [threeMf(object, item(7)), /places object 7/],
    [threeMf(object, item(1), 'unit="cubit"'), /unit "cubit"/],
    [
      threeMf(object, item(1), 'xmlns:b="http://x/beamlattice/" requiredextensions="b"'),
      /extension.*beamlattice/,
    ],
    [threeMf(object, item(1, '1 2 3')), /not 12 numbers/],
    [threeMf(object.replace('v1="1"', 'v1="4"'), item(1)), /uses vertex 4 of 4/],
    [
      threeMf('<object id="1"><components><component objectid="1"/></components></object>', item(1)),
      /contain themselves/,
    ],
    [threeMf(object, item(1)).slice(0, 300), /cut short or damaged/],
    [zipSync({ 'notes.txt': strToU8('hello') }), /not a whole 3MF/],
  ])('refuses a faulty file: %#', (file, message) => {
    expect(() => read(file)).toThrow(message);
  });
});

test('an empty or foreign file is named as such', () => {
  expect(() => read('')).toThrow(/it is empty/);
  expect(() => read('<!doctype html><p>Not found')).toThrow(/it is not an? .*STL/);
});
