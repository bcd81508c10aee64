import { defineNode, imageOrBitmaps, number } from '../ports.ts';

const width = (help: string) => number(help, { default: 0.2, unit: 'mm', range: [0, 2], limits: [0, 1000] });

export const clean = defineNode({
  id: 'image.clean',
  version: 1,
  title: 'Clean image',
  help: 'Fills narrow gaps and removes thin parts, in an image or in each bitmap of a stack.',
  search: ['morphology', 'open', 'close', 'opening', 'closing', 'despeckle', 'noise', 'pinholes', 'bitmap'],
  inputs: {
    image: imageOrBitmaps('The image or the stack. What is more than half white is inside.'),
    gaps: width('First, gaps and holes that a disc this wide does not fit into are filled: a closing.'),
    specks: width('Then, parts that a disc this wide does not fit into are removed: an opening.'),
  },
  outputs: { image: imageOrBitmaps('An image in black and white, or a stack.') },
  load: () => import('../../src/geometry/raster/morph.ts'),
  run: async ({ image, gaps, specks }, work) => ({
    image: await work.code.morph(image, { closing: gaps / 2, opening: specks / 2 }, work),
  }),
});
