import { dataPort } from '../../runtime/ports.ts';
import type { Layers } from '../../src/cam/slicing/layers.ts';
import type { Region } from '../../src/geometry/region/region.ts';
import { boolean, defineNode, imageOrBitmaps, number, optional } from '../ports.ts';

const outlines = dataPort<Region | Layers>('region', 'layers');

export const trace = defineNode({
  id: 'image.trace',
  version: 1,
  title: 'Trace image',
  help: 'Draws smooth outlines round the white of an image or of each bitmap. They never cross, and keep every piece and hole.',
  search: ['contour', 'vectorise', 'vectorize', 'outline', 'marching squares', 'threshold', 'bitmap'],
  converts: true,
  inputs: {
    image: imageOrBitmaps('The image or the stack. What is more than half white is inside.'),
    invert: boolean('For an image, take the dark for the inside.', { default: false }),
    joinDiagonals: boolean('Whether pixels that meet at a corner are one piece.', { default: true }),
    smoothing: number('Rounds of smoothing. However many, each pixel stays on its side of the outline.', {
      default: 50,
      integer: true,
      range: [0, 100],
      limits: [0, 10_000],
    }),
    tolerance: optional(
      number('How far a side may stray from the smoothed outline. Left empty, half a pixel.', {
        unit: 'mm',
        range: [0, 0.1],
        limits: [0, 1000],
      }),
    ),
  },
  outputs: {
    shape: {
      ...outlines('A region for an image, and layers for a stack.'),
      givesFor: { image: 'region', bitmaps: 'layers' },
    },
  },
  load: () => import('../../src/geometry/raster/trace.ts'),
  extras: { stack: () => import('../../src/cam/resin/stack.ts') },
  async run({ image, ...settings }, work) {
    if (image.kind === 'bitmaps') {
      if (settings.invert)
        throw new Error('A stack has no edge to invert up to. Subtract it from a block instead.');
      return { shape: await (await work.extra('stack')).traceBitmaps(image, settings, work) };
    }
    const shape = work.code.traceImage(image, settings);
    if (shape.points.length === 0)
      throw new Error(`There is nothing to trace: the image is all ${settings.invert ? 'light' : 'dark'}.`);
    return { shape };
  },
});
