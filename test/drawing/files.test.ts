import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/math/random.ts';
import { areaOf, regionContains } from '../../src/geometry/region/region.ts';
import { dxf, expectBox, figuresOf, load, pointsOf, svg } from '../support/drawings.ts';
import { runNode } from '../support/nodes.ts';

const { PI, SQRT1_2, SQRT2 } = Math;
const fine = { tolerance: 0.0005 };

async function expectShape(text, box, area) {
  const { region, curves, warnings } = await load(text, fine);
  expectBox(curves, box);
  expect(Math.abs(areaOf(region) - area)).toBeLessThanOrEqual(0.0005 * (await figuresOf(curves)).length);
  expect(warnings).toEqual([]);
}

describe('SVG', () => {
  const square = '<rect width="10" height="10"/>';

  test.each([
    ['width="2in" height="1in" viewBox="0 0 20 10"', [0, 0, 25.4, 25.4]],
    ['width="96" height="96px"', [0, 25.4 * (86 / 96), 254 / 96, 25.4]],
    ['width="72pt" viewBox="-10 0 20 20"', [12.7, 12.7, 25.4, 25.4]],
    ['width="4cm" height="2cm" viewBox="0 0 10 10"', [10, 0, 30, 20]],
    ['width="4cm" height="2cm" viewBox="0,0,10,10" preserveAspectRatio="none"', [0, 0, 40, 20]],
    ['width="4cm" height="2cm" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMin"', [20, 0, 40, 20]],
    ['width="4cm" height="2cm" viewBox="0 0 10 10" preserveAspectRatio="xMinYMin slice"', [0, -20, 40, 20]],
  ])('a page with %s', async (page, box) =>
    expectBox((await load(`<svg ${page}>${square}</svg>`)).region, box),
  );

  test('a page without a size is in pixels, with a warning, unless a unit is given', async () => {
    const text = `<svg width="100%" viewBox="0 0 10 10">${square}</svg>`;
    const [silent, told] = [await load(text), await load(text, { unit: 'cm' })];
    expectBox(silent.region, [0, 0, 254 / 96, 254 / 96]);
    expectBox(told.region, [0, 0, 100, 100]);
    expect([silent.warnings, told.warnings]).toEqual([[expect.stringContaining('no size')], []]);
  });

  test.each([
    ['<circle cx="50%" cy="-20" r="5"/>', [45, 15, 55, 25], 25 * PI],
    [
      '<ellipse rx="4" ry="2" transform="rotate(45)"/>',
      [-1, -1, 1, 1].map((side) => side * Math.sqrt(10)),
      8 * PI,
    ],
    ['<rect y="-6" width="10" height="6" rx="2"/>', [0, 0, 10, 6], 44 + 4 * PI],
    ['<polygon points="0,0 4,0 0-3" fill="none" stroke="red"/>', [0, 0, 4, 3], 6],
    ['<path d="M0 0h4v-3H0z m1-1 v-1h1V-1z"/>', [0, 0, 4, 3], 11],
    ['<path d="M0 0Q5-10 10 0T20 0"/>', [0, -5, 20, 5], 200 / 3],
    ['<path d="M0 0c0-4 10-4 10 0s-10 4-10 0"/>', [0, -3, 10, 3], 48],
    ['<path d="M0 0A1 1 0 0110 0z"/>', [0, 0, 10, 5], 12.5 * PI],
    ['<path d="M5 0A5 5 0 1 1 0-5V0z"/>', [-5, -5, 5, 5], 18.75 * PI],
    ['<path d="M5 0A5 5 0 0 0 0-5V0z"/>', [0, 0, 5, 5], 6.25 * PI],
    ['<path d="M0 0a4 2 90 0 0 0-8z"/>', [0, 0, 2, 8], 4 * PI],
    [
      `<g transform="translate(5) scale(2,1)"><g transform="skewX(45)">${square}</g></g>`,
      [5, -10, 45, 0],
      200,
    ],
    [`<g transform="rotate(90 10 0),matrix(1 0 0 2 1 0)">${square}</g>`, [-10, -1, 10, 9], 200],
    [
      `<defs><g id="a">${square}</g></defs><use xlink:href="#a" x="5" transform="scale(2)"/>`,
      [10, -20, 30, 0],
      400,
    ],
    [
      `<symbol id="a" viewBox="0 0 10 10">${square}</symbol><use href="#a" y="-4" width="4" height="4"/>`,
      [0, 0, 4, 4],
      16,
    ],
    [`<svg x="1" width="5" height="5" viewBox="0 0 10 10">${square}</svg>`, [1, -5, 6, 0], 25],
    [
      `<switch><g requiredExtensions="x"><circle r="50"/></g>${square}<circle r="50"/></switch>`,
      [0, -10, 10, 0],
      100,
    ],
  ])('%s', (body, box, area) => expectShape(svg(body), box, area));

  test.each([
    '<g display="none"><circle r="50" display="inline"/></g>',
    '<g style="visibility: hidden"><circle r="50"/></g>',
    '<style><![CDATA[/* } */ g, circle.off { display: none } .off { display: inline }]]></style><circle class="a off" r="50"/>',
    '<circle r="50" fill="none"/><circle r="50" opacity="0"/><clipPath><circle r="50"/></clipPath>',
  ])('nothing is read of %s', (body) => expectShape(svg(body + square), [0, -10, 10, 0], 100));

  test('holes come by the fill rule, by white on top, and by the nesting of outlines', async () => {
    const area = async (body, settings) => areaOf((await load(svg(body), settings)).region);
    const ring = (side) => `M${-side} ${-side}H${side}V${side}H${-side}z`;
    const rings = [3, 2, 1].map(ring);
    expect(await area(`<path d="${rings.join('')}"/>`)).toBe(36);
    expect(await area(`<path d="${rings.join('')}"/>`, { inside: 'nesting' })).toBe(24);
    expect(await area(`<path fill-rule="evenodd" d="${rings.join('')}"/>`)).toBe(24);
    expect(
      await area(
        [9, 3, 2, 1].map((side, i) => `<path fill="${i % 2 ? 'red' : '#FFF'}" d="${ring(side)}"/>`).join(''),
      ),
    ).toBe(24);
    expect(
      await area([...rings, ring(3)].map((d) => `<path fill="white" stroke="red" d="${d}"/>`).join('')),
    ).toBe(24);
    expect(await area(`<path fill="none" stroke="red" d="${ring(2)}M0 0H3V3H0z"/>`)).toBe(21);
    const { region } = await load(svg('<polygon fill-rule="evenodd" points="0,10 6,-8 -9,3 9,3 -6,-8"/>'));
    expect([regionContains(region, 0, 0), regionContains(region, 0, -7)]).toEqual([false, true]);
  });

  test('curves keep their layer and colour, by which they are picked', async () => {
    const text =
      svg(`<g inkscape:groupmode="layer" inkscape:label="Cut, deep" id="l1"><g id="g"><path stroke="rgb(100%, 0%, 0%)" d="M0 0H1"/></g></g>
      <g id="Mark" color="hsl(240 100% 50%)"><path stroke="currentColor" d="M0 1H2"/></g><text>a</text><text>b</text>`);
    const [cut, mark] = [
      { layer: 'Cut, deep', color: '#ff0000' },
      { layer: 'Mark', color: '#0000ff' },
    ];
    for (const [pick, tags] of [
      ['', [cut, mark]],
      ['cut, deep', [cut]],
      ['blue', [mark]],
      ['MARK, #f00', [cut, mark]],
    ])
      expect((await load(text, { pick })).curves.tags).toEqual(tags);
    expect((await load(text)).warnings).toEqual([expect.stringContaining('2 text')]);
    await expect(load(text, { pick: 'Score' })).rejects.toThrow(
      'It has "Cut, deep", "Mark", in #ff0000, #0000ff',
    );
  });
});

describe('DXF', () => {
  const line = (x1, y1, x2, y2, more = '') => `0 LINE ${more} 10 ${x1} 20 ${y1} 11 ${x2} 21 ${y2} `;
  const block = (name, body) => `0 BLOCK 2 ${name} 10 1 20 1 ${body} 0 ENDBLK `;
  const blocks =
    block('Tile', '0 LWPOLYLINE 70 1 10 1 20 1 10 3 20 1 10 3 20 2 10 1 20 2') +
    block('Far', '0 INSERT 2 TILE 10 11 20 1');
  const MIRRORED = '210 0 220 0 230 -1';

  test.each([
    ['0 CIRCLE 10 5 20 1 40 2', [3, -1, 7, 3], 4 * PI],
    [`0 ARC 10 5 20 0 40 2 50 270 51 90 ${MIRRORED} ${line(-5, 2, -5, -2)}`, [-7, -2, -5, 2], 2 * PI],
    ['0 ELLIPSE 10 0 20 0 11 0 21 4 40 0.5 41 0 42 6.2832', [-2, -4, 2, 4], 8 * PI],
    [`0 ELLIPSE 10 1 20 0 11 4 21 0 40 0.5 41 0 42 ${PI} ${MIRRORED}`, [-3, -2, 5, 0], 0],
    ['0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 1', [-1, 0, 5, 2], 8 + PI],
    [
      `0 POLYLINE 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 0 20 2 42 ${1 - SQRT2} 0 VERTEX 10 2 20 0 0 SEQEND`,
      [0, 0, 2, 2],
      PI,
    ],
    ['0 SPLINE 70 0 11 0 21 0 11 10 21 10 11 20 21 0 ' + line(0, 0, 20, 0), [0, 0, 20, 10], 125],
    ['0 INSERT 2 Tile 10 10 20 0 41 2 42 3 50 90 70 2 71 3 44 5 45 10', [-13, 0, 10, 9], 72],
    [`0 INSERT 2 Far 10 1 20 0 41 2 ${MIRRORED}`, [-25, 0, -21, 1], 4],
  ])('%s', (entities, box, area) => expectShape(dxf(entities, { blocks }), box, area));

  test('a rational spline is its circle, within the tolerance', async () => {
    const knots = [0, 0, 0, 1, 1, 2, 2, 2].map((knot) => `40 ${knot}`).join(' ');
    const controls = ['9 20 0', '9 20 9', '0 20 9', '-9 20 9', '-9 20 0'].map(
      (at, i) => `10 ${at} 41 ${i % 2 ? SQRT1_2 : 1}`,
    );
    const points = pointsOf((await load(dxf(`0 SPLINE 71 2 ${knots} ${controls.join(' ')}`))).curves);
    expect([points[0], points.at(-1)]).toEqual([
      [9, 0, 0],
      [-9, 0, 0],
    ]);
    points.slice(1).forEach(([x, y], i) => {
      expect(Math.hypot(x, y)).toBeCloseTo(9, 9);
      expect(9 - Math.hypot(x + points[i][0], y + points[i][1]) / 2).toBeLessThan(0.01);
    });
  });

  test('units come from the header, from the input, or with a warning', async () => {
    const text = (unit) => dxf(line(0, 0, 2, 1), { unit });
    expectBox((await load(text(1))).curves, [0, 0, 50.8, 25.4]);
    expectBox((await load(text(1), { unit: 'cm' })).curves, [0, 0, 20, 10]);
    expect((await load(text(0))).warnings).toEqual([expect.stringContaining('no unit')]);
  });

  test('hidden entities are left out, and those in blocks take the layer and colour of their insert', async () => {
    const layers = '0 LAYER 2 Cold 70 1 62 1 0 LAYER 2 Off 70 0 62 -1 0 LAYER 2 Tr\\U+00E4ger 70 0 62 30';
    const hidden = ['8 COLD', '8 Off', '60 1', '67 1'].map((more) => line(0, 9, 9, 9, more)).join('');
    const inserts = '0 INSERT 2 B 8 Tr\\U+00E4ger 62 5 0 INSERT 2 B 8 Cold 20 5 0 MTEXT 1 a 0 DIMENSION';
    const blocks = block(
      'B',
      line(0, 0, 1, 0) + line(0, 1, 1, 1, '62 0') + line(0, 2, 1, 2, '8 Own 420 66051'),
    );
    const { curves, warnings } = await load(dxf(hidden + inserts, { layers, blocks }));
    expect(curves.tags.map(Object.values)).toEqual([
      ['Träger', '#ff7f00'],
      ['Träger', '#0000ff'],
      ['Own', '#010203'],
    ]);
    expect(warnings).toEqual([expect.stringContaining('1 MTEXT, 1 DIMENSION')]);
  });

  test.each([1, 2, 3, 4, 5, 6])(
    'loose, shuffled and doubled segments become loops, past branches (seed %i)',
    async (seed) => {
      const random = seededRandom(seed);
      const around = (corners) => corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
      const outline = around([
        [0, 0],
        [10, 0],
        [20, 0],
        [20, 10],
        [10, 10],
        [0, 10],
      ]);
      const hole = around([
        [2, 2],
        [6, 2],
        [2, 6],
      ]);
      const branches = [
        [
          [10, 0],
          [10, 10],
        ],
        [
          [0, 0],
          [2, 2],
        ],
        [
          [20, 10],
          [25, 10],
        ],
        [
          [25, 10],
          [25, 15],
        ],
      ];
      const segments = [...outline, ...hole, ...branches, outline[1], hole[0]]
        .map((ends) =>
          (random() < 0.5 ? ends : ends.toReversed()).flat().map((part) => part + 0.005 * random()),
        )
        .map((ends) => [random(), line(...ends)])
        .sort(([a], [b]) => a - b);
      const { region, curves } = await load(dxf(segments.map(([, text]) => text).join('')));
      expect(await figuresOf(region)).toMatchObject({ islands: 1, holes: 1, area: expect.closeTo(192, 0) });
      expect(await figuresOf(curves)).toMatchObject({ curves: 5, length: expect.closeTo(88 + 6 * SQRT2, 1) });
    },
  );

  test('a loop may cross layers, or end a hair from its start', async () => {
    const text = (end) =>
      dxf(line(0, 0, 40, 0, '8 A') + line(40, 0, 0, 30, '8 B') + line(0, 30, 0, end, '8 A'));
    const { region, curves } = await load(text(0.1));
    expect([areaOf(region), curves.tags.length]).toEqual([600, 3]);
    expect(areaOf((await load(text(1))).region)).toBe(0);
  });
});

describe('writing', () => {
  const source = svg(
    `<g data-name="&lt;b&gt; &quot;é&#10;0"><path fill="none" stroke="red" d="M1-2h4v-3"/></g><circle cx="9" cy="-9" r="3" fill="none" stroke="blue"/>`,
  );

  test.each([
    ['svg', '<b> "é 0', [0, 0, 11, 10]],
    ['dxf', '_b_ _é_0', [1, 2, 12, 12]],
  ])('%s keeps sizes, holes, open curves, layers and colours', async (format, layer, box) => {
    const again = async (shape) =>
      load((await runNode('region.save', { shapes: [shape], format })).file.bytes);
    const { curves, warnings } = await again((await load(source)).curves);
    expectBox(curves, box);
    expect([curves.tags[0], curves.tags[1].color, curves.curveStarts[1], warnings]).toEqual([
      { layer, color: '#ff0000' },
      '#0000ff',
      3,
      [],
    ]);
    const { region } = await runNode('region.text', { text: 'Bob' });
    expect(await figuresOf((await again(region)).region)).toMatchObject({
      islands: 3,
      holes: 4,
      area: expect.closeTo(areaOf(region), 3),
    });
  });
});

describe('bad files', () => {
  const levels = (count, each) => Array.from({ length: count }, (_, level) => each(level)).join(' ');

  test.each(
    [
      ['', 'empty'],
      ['solid a', 'neither SVG nor DXF'],
      ['AC1027\0\0', 'Save it as ASCII DXF'],
      [svg('<text>a</text>'), 'only 1 text'],
      [svg('<path d="M0 0L1"/>'), 'the path "M0 0L1" is faulty'],
      [svg('<circle r="wide"/>'), '"r" of <circle> is "wide"'],
      [svg('<circle r="1" transform="spin(3)"/>'), 'the transform "spin(3)"'],
      [svg('<circle r="1e99"/>'), 'from the origin'],
      [svg('<circle r="1"/>').slice(0, -6), 'cut short'],
      [svg('<g id="a"><use href="#a"/></g>'), 'contains itself'],
      [svg('<g>'.repeat(5000) + '</g>'.repeat(5000)), 'deeper than the limit of 100'],
      [
        svg(levels(10, (level) => `<g id="g${level}">${`<use href="#g${level + 1}"/>`.repeat(10)}</g>`)),
        'limit of 1000000',
      ],
      [dxf('0 LINE 10 x'), 'the LINE on line 34 has "x" where a number belongs'],
      [dxf('0 SPLINE 71 3 40 0 10 0 20 0'), 'do not fit degree 3'],
      [dxf('0 LINE 11 1').slice(0, -16), 'cut short'],
      [dxf('0 INSERT 2 A', { blocks: '0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK' }), 'contains itself'],
      [
        dxf('0 INSERT 2 A 70 30000 71 30000', { blocks: '0 BLOCK 2 A 0 LINE 11 1 0 ENDBLK' }),
        'limit of 1000000',
      ],
    ].map(([text, message]) => ({ text, message })),
  )('$message', ({ text, message }) => expect(load(text)).rejects.toThrow(message));
});
