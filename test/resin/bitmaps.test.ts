import { decode } from 'fast-png';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layersOf } from '../../src/cam/slicing/layers.ts';
import { writePngOfRuns } from '../../src/formats/png.ts';
import { boxOf } from '../../src/geometry/math/space.ts';
import { imageOfLayer } from '../../src/geometry/raster/bitmaps.ts';
import { intersect } from '../../src/geometry/region/clip.ts';
import { areaOf } from '../../src/geometry/region/region.ts';
import { sum } from '../support/beads.ts';
import { runNode, slice } from '../support/nodes.ts';
import { litIn, openArchive, rowsOf } from '../support/resin.ts';
import { block, polygon, rectangle, star, together } from '../support/shapes.ts';

const stackOf = async (solid, settings) =>
  (await runNode('image.stack', { solid, pixel: 0.25, layerHeight: 0.25, ...settings })).bitmaps;
const save = async (bitmaps, settings) => {
  const saved = await runNode('resin.save', { bitmaps, format: 'png', ...settings });
  return { ...saved, ...openArchive(saved.file.bytes) };
};
const volumeOf = async (bitmaps) =>
  sum((await save(bitmaps)).pngs.map(litIn)) * bitmaps.pixel ** 2 * bitmaps.layerHeight;
const printerOf = async (settings) =>
  (await runNode('machine.resin-printer', { pixelsX: 40, pixelsY: 20, pixel: 1, ...settings })).machine;

test('a pixel is as light as the share of it that the region covers (seed 41)', () => {
  const grid = { width: 8, height: 8, pixel: 0.5, origin: [-2, -2] };
  const radii = fc.array(fc.integer({ min: 60, max: 200 }), { minLength: 4, maxLength: 9 });
  const property = fc.property(radii, (hundredths) => {
    const region = polygon(
      star(hundredths.map((it) => it / 100)),
      rectangle(-0.1, -0.2, 0.3, 0.25).reverse(),
    );
    const errors = Array.from(imageOfLayer({ region, index: 0 }, grid).values, (grey, at) => {
      const square = polygon(rectangle((at % 8) / 2 - 2, (at >> 3) / 2 - 2, 0.5, 0.5));
      return Math.abs(grey - 255 * 4 * areaOf(intersect(region, square)));
    });
    expect(Math.max(...errors)).toBeLessThan(0.7);
  });
  fc.assert(property, { seed: 41, numRuns: 15 });
});

test('a PNG written from runs of every length and grey reads back', () => {
  const size = { width: 800, height: 790 };
  const expected = Buffer.alloc(size.width * size.height);
  const png = writePngOfRuns(size, (visit) => {
    for (let row = 0; row < 780; row++) {
      for (const [from, to, grey] of [
        [row % 3, (row % 3) + row + 1, row % 256],
        [799, 800, 255],
      ]) {
        visit(row, from, to, grey);
        expected.fill(grey, row * 800 + from, row * 800 + to);
      }
    }
  });
  expect(expected.equals(decode(png, { checkCrc: true }).data)).toBe(true);
  expect(rowsOf(Buffer.from(png))).toMatchObject(size);
});

describe('Make bitmaps', () => {
  test('lit pixels sum to the volume of a mesh, a field, an ASDF, a tree and layers', async () => {
    const mesh = block([0.1, 0.2, 1], [4.3, 3.1, 2]);
    const { field } = await runNode('field.sphere', { radius: 3 });
    const { solid: asdf } = await runNode('asdf.make', { field, voxel: 0.3 });
    const cutter = block([1, 1, 0], [1, 1, 5]);
    const { shape: tree } = await runNode('shape.boolean', {
      a: [mesh],
      b: [cutter],
      operation: 'difference',
      method: 'unbuilt',
    });
    const ball = 36 * Math.PI;
    const cases = [
      [mesh, 26.66],
      [field, ball],
      [asdf, ball],
      [tree, 24.66],
      [await slice(mesh), 26.66],
    ];
    for (const [solid, volume] of cases)
      expect(
        Math.abs((await volumeOf(await stackOf(solid, { pixel: 0.1 }))) / volume - 1),
        solid.kind,
      ).toBeLessThan(0.01);
  });

  test('refuses uneven layers, and a part that is too wide or too tall for the printer', async () => {
    const machine = await printerOf({ height: 10 });
    const uneven = await slice(block([0, 0, 0], [2, 2, 2]), { firstLayerHeight: 0.3 });
    await expect(stackOf(uneven)).rejects.toThrow(/one thickness/);
    for (const size of [
      [38, 5, 5],
      [5, 19, 5],
      [5, 5, 11],
    ])
      await expect(stackOf(block([0, 0, 0], size), { machine })).rejects.toThrow(
        /larger than the bed of the Prusa SL1/,
      );
  });

  test('a stack traces back into layers at its heights, and gives single images', async () => {
    const bitmaps = await stackOf(together(block([1, 2, 3], [4, 3, 1]), block([1, 2, 4], [2, 2, 0.5])));
    const layers = layersOf((await runNode('image.trace', { image: bitmaps })).shape);
    expect(layers.map(({ z }) => z)).toEqual([3.25, 3.5, 3.75, 4, 4.25, 4.5]);
    expect(boxOf(layers[0].region.points, 2)).toMatchObject({ min: { 0: 1, 1: 2 }, max: { 0: 5, 1: 5 } });
    expect(sum([...(await runNode('image.pick', { bitmaps, layer: -1 })).image.values])).toBe(255 * 64);
    await expect(runNode('image.pick', { bitmaps, layer: 7 })).rejects.toThrow(/from 1 to 6/);
  });
});

describe('morphology and booleans', () => {
  const imageOf = (origin, ...rows) => ({
    kind: 'image',
    width: rows[0].length,
    height: rows.length,
    pixel: 0.1,
    origin,
    values: Uint8Array.from(rows.join(''), (mark) => (mark === '#' ? 255 : 0)),
  });
  const drawn = ({ values, width }) =>
    Array.from(values, (grey) => (grey ? '#' : '.'))
      .join('')
      .match(new RegExp(`.{${width}}`, 'g'));

  test('Offset moves an image by a disc, and makes room for it', async () => {
    const { shape } = await runNode('shape.offset', { shape: imageOf([1, 2], '#'), distance: 0.3 });
    expect([drawn(shape).join('').replaceAll('.', '').length, shape.width]).toEqual([29, 7]);
    expect(shape.origin[0]).toBeCloseTo(0.7, 9);
    const offset = async (mode, distance) =>
      drawn((await runNode('shape.offset', { shape, mode, distance })).shape);
    expect((await offset('shrink', 0.3)).join('')).toBe(`${'.'.repeat(24)}#${'.'.repeat(24)}`);
    expect((await offset('hollow', 0.3))[3]).toBe('###.###');
    expect((await runNode('shape.offset', { shape, distance: 0.05 })).warnings).toEqual([
      expect.stringMatching(/less than a pixel/),
    ]);
  });

  test('Clean image fills a pinhole and removes a speck', async () => {
    const image = imageOf([0, 0], '#####....', '#####....', '##.##...#', '#####....', '#####....');
    const cleaned = async (gaps, specks) =>
      drawn((await runNode('image.clean', { image, gaps, specks })).image);
    expect((await cleaned(0.2, 0))[2]).toBe('#####...#');
    expect(await cleaned(0.2, 0.3)).toEqual(Array(5).fill('#####....'));
  });

  test('Boolean combines images where they lie', async () => {
    const [a, b] = [[imageOf([0, 0], '###')], [imageOf([-0.1, 0], '##', '.#')]];
    const combined = async (operation) => drawn((await runNode('shape.boolean', { a, b, operation })).shape);
    expect(await combined('union')).toEqual(['####', '.#..']);
    expect(await combined('intersection')).toEqual(['#..']);
    expect(await combined('difference')).toEqual(['.##']);
    await expect(runNode('shape.boolean', { a, b: [block([0, 0, 0], [1, 1, 1])] })).rejects.toThrow(
      /only with images/,
    );
  });

  test('stacks combine at their own heights, and move within each layer', async () => {
    const [a, b] = [
      await stackOf(block([0, 0, 1], [4, 4, 2])),
      await stackOf(block([2, 2, 0], [4, 4, 2]), { layerHeight: 0.5 }),
    ];
    for (const [operation, volume, bottom] of [
      ['union', 60, 0],
      ['intersection', 4, 1],
      ['difference', 28, 1],
    ]) {
      const { shape } = await runNode('shape.boolean', { a: [a], b: [b], operation });
      expect([await volumeOf(shape), shape.bottom]).toEqual([volume, bottom]);
    }
    const { shape } = await runNode('shape.offset', { shape: a, mode: 'shrink', distance: 0.5 });
    expect((await save(shape, { antialias: false })).pngs.map(litIn)).toEqual(Array(8).fill(144));
    await expect(runNode('shape.offset', { shape: a, mode: 'hollow' })).rejects.toThrow(/Hollow the solid/);
  });
});

describe('Save bitmaps', () => {
  // From above, an L: its long arm runs along X at the front, and its short one back along the left.
  const ell = () =>
    stackOf(together(block([0, 0, 0], [4, 1, 1]), block([0, 1, 0], [1, 1, 1])), {
      pixel: 1,
      layerHeight: 0.05,
    });
  const cropped = (png) => {
    const { width, rows } = rowsOf(png);
    const lines = Array.from(rows, (grey) => (grey ? '#' : ' '))
      .join('')
      .match(new RegExp(`.{${width + 1}}`, 'g'))
      .filter((line) => line.trim());
    return lines.map((line) => line.slice(Math.min(...lines.map((it) => it.indexOf('#')))).trimEnd());
  };

  test('a plain stack is seen from above; a printer turns and mirrors it', async () => {
    const bitmaps = await ell();
    const seen = async (settings) =>
      cropped((await save(bitmaps, { machine: await printerOf(settings) })).pngs[0]);
    const plain = await save(bitmaps);
    expect(cropped(plain.pngs[0])).toEqual(['#', '####']);
    expect(JSON.parse(plain.text('stack.json'))).toEqual({
      layers: 20,
      layerHeight: 0.05,
      width: 6,
      height: 4,
      pixel: 1,
    });
    expect(await seen({})).toEqual(['#', '#', '#', '##']);
    expect(await seen({ portrait: false })).toEqual(['   #', '####']);
    expect(await seen({ portrait: false, mirrorX: false, mirrorY: true })).toEqual(['####', '#']);
  });

  test('an archive tells the printer its exposures, time and resin', async () => {
    const machine = await printerOf({ preset: 'sl1s', fadeLayers: 3, firstExposure: 10 });
    const { file, ini, stats } = await save(await ell(), { machine, format: 'sl1' });
    // Three layers of 10 s, a fade of 8, 6 and 4 s, fourteen of 2 s, and twenty tilts of 2.5 s.
    expect([file.name, stats.figures.time]).toEqual(['part.sl1s', 126]);
    expect(ini('config.ini')).toMatchObject({
      expTime: '2',
      expTimeFirst: '10',
      numFast: '20',
      numSlow: '0',
      printerModel: 'SL1S',
      usedMaterial: '0.005',
    });
  });

  test('exposures follow the layer height, as far as they are known', async () => {
    const exposure = async (layerHeight, settings) => {
      const bitmaps = await stackOf(block([0, 0, 0], [2, 2, 0.5]), { layerHeight });
      return (await save(bitmaps, { format: 'sl1', machine: await printerOf(settings) })).stats.figures
        .exposure;
    };
    expect([await exposure(0.025), await exposure(0.075), await exposure(0.1)]).toEqual([5, 9.5, 13]);
    await expect(exposure(0.2)).rejects.toThrow(/set its exposure/);
    expect(await exposure(0.2, { exposure: 20, firstExposure: 50 })).toBe(20);
  });

  test.each([
    ['a b\nexpTime = 99', 'a_b_expTime_99'],
    ['2024', 'layer'],
    ['on', 'layer'],
    ['Thumbnail-clip', 'layer'],
  ])('the name %j becomes a word that the firmware reads as one', async (name, word) => {
    const { ini, names } = await save(await ell(), { machine: await printerOf(), format: 'sl1', name });
    expect([ini('config.ini').jobDir, ini('config.ini').expTime]).toEqual([word, '6']);
    expect(names).toContain(`${word}00019.png`);
  });
});
