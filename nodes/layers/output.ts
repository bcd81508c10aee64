import { checkFlat, layersOf } from '../../src/cam/slicing/layers.ts';
import { choice, defineNode, file, layers, number, optional, text } from '../ports.ts';

export const compensate = defineNode({
  id: 'layers.compensate',
  version: 1,
  title: 'Compensate',
  help: 'Draws layers in by as much as the process spreads, sideways and downwards, so that the part comes out true.',
  search: ['xy', 'z', 'beam', 'cure depth', 'bleed', 'kerf', 'horizontal expansion', 'tolerance', 'overcure'],
  inputs: {
    layers: layers('The layers as they should come out.'),
    radius: number('How far it spreads sideways. A negative one widens the layers.', {
      default: 0.1,
      unit: 'mm',
      range: [-0.5, 0.5],
      limits: [-100, 100],
    }),
    depth: number('How far it reaches down. Undersides, the bottom too, are raised by this.', {
      default: 0,
      unit: 'mm',
      range: [0, 1],
      limits: [0, 100],
    }),
  },
  outputs: { layers: layers('The layers to aim at.') },
  load: () => import('../../src/cam/slicing/compensate.ts'),
  run: async ({ layers, ...settings }, work) => ({
    layers: await work.code.compensate(layers, settings, work),
  }),
});

export const save = defineNode({
  id: 'layers.save',
  version: 1,
  title: 'Save layers',
  help: 'Writes the outlines of layers as an SLC file.',
  search: ['export', 'write', 'slc', 'contours', 'jewellery'],
  inputs: {
    layers: layers('The layers to write.'),
    name: optional(text("The file's name without its ending. Left empty, the solid's own.")),
    unit: choice('Of the numbers in the file.', {
      choices: { mm: 'Millimetres', inch: 'Inches' },
      default: 'mm',
    }),
  },
  outputs: { file: file('The SLC file.') },
  load: () => import('../../src/formats/slc.ts'),
  run({ layers, name, unit }, { code }) {
    checkFlat(layers, 'An SLC file');
    const bytes = code.writeSlc(layersOf(layers), unit);
    return { file: { kind: 'file' as const, name: `${name || layers.name}.slc`, bytes } };
  },
});
