import { dataPort } from '../../runtime/ports.ts';
import type { Layers } from '../../src/cam/slicing/layers.ts';
import { asLayers, meshSlicer, slicers } from '../as-layers.ts';
import type { AnySolid } from '../as-mesh.ts';
import { bitmaps, defineNode, image, number, optional, resinPrinter } from '../ports.ts';

const solidOrLayers = dataPort<AnySolid | Layers>('mesh', 'field', 'asdf', 'tree', 'layers');

const USUAL_PIXEL = 0.05;

export const stack = defineNode({
  id: 'image.stack',
  version: 1,
  title: 'Make bitmaps',
  help: 'Turns a solid, or its layers, into a stack of anti-aliased bitmaps, as a resin printer needs.',
  search: ['slice', 'resin', 'sla', 'msla', 'dlp', 'rasterise', 'rasterize', 'voxels', 'sample'],
  converts: true,
  inputs: {
    solid: solidOrLayers(
      'The solid, which is sampled as it is and never meshed; or layers of one thickness.',
    ),
    machine: optional(resinPrinter('If given, the part must fit it.')),
    layerHeight: number('The thickness of each layer. Layers that are wired in keep their own.', {
      default: 0.05,
      unit: 'mm',
      range: [0.025, 0.1],
      limits: [0.01, 100],
    }),
    pixel: optional(
      number(`The side of a pixel. Left empty, the printer's, or else ${USUAL_PIXEL} mm.`, {
        unit: 'mm',
        range: [0.02, 0.2],
        limits: [0.001, 100],
      }),
    ),
  },
  outputs: { bitmaps: bitmaps('The section through the middle of each layer.') },
  load: meshSlicer,
  extras: { ...slicers, stack: () => import('../../src/cam/resin/stack.ts') },
  async run({ solid, machine: printer, layerHeight, pixel = printer?.pixel ?? USUAL_PIXEL }, work) {
    const even = { layerHeight, minLayerHeight: layerHeight, elephantFoot: 0 };
    // A tree's outlines end at its outermost rays, which would take half a pixel off each side.
    const cell = solid.kind === 'tree' ? pixel / 4 : pixel;
    const settings = { ...even, cell, resolution: pixel / 16, method: 'auto' } as const;
    const layers = solid.kind === 'layers' ? solid : await asLayers(solid, settings, work);
    return { bitmaps: (await work.extra('stack')).bitmapsOf(layers, pixel, printer, work) };
  },
});

export const pick = defineNode({
  id: 'image.pick',
  version: 1,
  title: 'Pick bitmap',
  help: 'Takes one image out of a stack of bitmaps.',
  search: ['layer', 'section', 'select', 'single'],
  inputs: {
    bitmaps: bitmaps('The stack.'),
    layer: number('Counted from 1 at the bottom, or from -1 at the top.', {
      default: 1,
      integer: true,
      range: [1, 1000],
    }),
  },
  outputs: {
    image: image('The part and its supports from above. A pixel is as light as the share that they cover.'),
  },
  load: () => import('../../src/geometry/raster/bitmaps.ts'),
  run({ bitmaps, layer }, { code }) {
    const sheets = code.sheetsOf(bitmaps);
    const sheet = layer === 0 ? undefined : sheets.at(layer > 0 ? layer - 1 : layer);
    if (!sheet) throw new Error(`There is no layer ${layer}: they run from 1 to ${sheets.length}.`);
    return { image: code.imageOfLayer(sheet, code.gridOf(bitmaps), bitmaps.supports) };
  },
});
