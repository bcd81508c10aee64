import { regionOrCurves, tolerance } from '../drawing-ports.ts';
import { choice, curves, defineNode, file, number, optional, region, several, text } from '../ports.ts';

const MILLIMETRES = {
  file: undefined,
  mm: 1,
  cm: 10,
  m: 1000,
  in: 25.4,
  ft: 304.8,
  px: 25.4 / 96,
  pt: 25.4 / 72,
};

export const load = defineNode({
  id: 'region.load',
  version: 1,
  title: 'Load drawing',
  help: 'Reads the outlines in an SVG or DXF file.',
  search: ['import', 'open', 'svg', 'dxf', 'vector', 'logo', 'laser', '2d'],
  inputs: {
    file: file('The drawing.', { extensions: ['svg', 'dxf'] }),
    unit: choice("What one unit of the file's coordinates is, for a file that does not say or is wrong.", {
      choices: {
        file: 'As the file says',
        mm: 'Millimetre',
        cm: 'Centimetre',
        m: 'Metre',
        in: 'Inch',
        ft: 'Foot',
        px: 'Pixel, 96 an inch',
        pt: 'Point, 72 an inch',
      },
      default: 'file',
    }),
    pick: optional(text('The layers and colours to read, such as "Cut, red, #0000ff". Left empty, all.')),
    inside: choice(
      'What makes the region. Outlines without a fill always go by nesting: one in another is a hole.',
      {
        choices: { fill: 'What is filled', nesting: 'Nesting alone' },
        default: 'fill',
      },
    ),
    gap: number('Loose ends that lie this near each other are joined.', {
      default: 0.01,
      unit: 'mm',
      range: [0.001, 0.5],
      limits: [1e-6, 100],
    }),
    tolerance,
  },
  outputs: {
    region: region('What the closed shapes enclose.'),
    curves: curves('Every line, open ones too, with its layer and colour.'),
    name: text("The file's name without its ending."),
  },
  load: () => import('../../src/formats/drawing/file.ts'),
  run: ({ file: { bytes, name }, unit, ...settings }, work) => ({
    ...work.code.readDrawing(bytes, name, { ...settings, unit: MILLIMETRES[unit] }, work),
    name: name.replace(/\.[^.]*$/, ''),
  }),
});

export const save = defineNode({
  id: 'region.save',
  version: 1,
  title: 'Save drawing',
  help: 'Writes regions and curves as an SVG or DXF file, in millimetres.',
  search: ['export', 'write', 'svg', 'dxf', 'vector', 'laser', '2d'],
  inputs: {
    shapes: several(regionOrCurves('What to draw, seen from above. Curves keep their layers and colours.')),
    name: text("The file's name without its ending.", { default: 'drawing' }),
    format: choice('SVG fills regions and fits its page to the shapes; DXF has outlines, where they lie.', {
      choices: { svg: 'SVG', dxf: 'DXF' },
      default: 'svg',
    }),
  },
  outputs: { file: file('The drawing.') },
  load: () => import('../../src/formats/drawing/writers.ts'),
  run({ shapes, name, format }, work) {
    const bytes = work.code.writeDrawing(shapes, format, work);
    return { file: { kind: 'file' as const, name: `${name || 'drawing'}.${format}`, bytes } };
  },
});
