import { dataPort } from '../../runtime/ports.ts';
import type { Warped } from '../../src/cam/nonplanar/warp/map.ts';
import { asLayers, meshSlicer, slicers } from '../as-layers.ts';
import type { AnySolid } from '../as-mesh.ts';
import { choice, defineNode, layers, number, optional } from '../ports.ts';

const sliceable = dataPort<AnySolid | Warped>('mesh', 'field', 'asdf', 'tree', 'warped');
const height = { unit: 'mm', range: [0.05, 0.4], limits: [0.005, 100] } as const;

export const slice = defineNode({
  id: 'layers.slice',
  version: 1,
  title: 'Slice',
  help: 'Cuts a solid into flat layers, or a warped one into curved layers.',
  search: ['section', 'contour', 'cut', 'layers', 'variable', 'adaptive', 'elephant foot'],
  converts: true,
  inputs: {
    solid: sliceable(
      'The solid. Shells that overlap are united. A field, an ASDF or an unbuilt boolean is contoured directly. From Warp, it gives curved layers.',
    ),
    layerHeight: number('The thickness of each layer; with a cusp limit, of the thickest.', {
      ...height,
      default: 0.2,
    }),
    firstLayerHeight: optional(number('Left empty, the same as the other layers.', height)),
    cusp: optional(
      number(
        'If given, layers get thinner on shallow slopes, so that no step stands out from the surface by more.',
        { unit: 'mm', range: [0.02, 0.2], limits: [0.001, 100] },
      ),
    ),
    minLayerHeight: number('With a cusp limit, the least that a layer may be.', { ...height, default: 0.07 }),
    elephantFoot: number(
      'How far the first layer is drawn in, to make up for its being squashed. Narrow parts are spared.',
      { default: 0, unit: 'mm', range: [0, 0.5], limits: [0, 5] },
    ),
    resolution: number('How far an outline may stray from the true section. Finer is slower.', {
      default: 0.0125,
      unit: 'mm',
      range: [0.001, 0.1],
      limits: [0, 1],
    }),
    cell: number(
      'For any solid but a mesh, the side of the cells in which outlines are looked for. Thinner parts may be lost.',
      {
        default: 0.1,
        unit: 'mm',
        range: [0.02, 0.5],
        limits: [0.0001, 100],
      },
    ),
    method: choice('For a field, how those cells are found. It changes the time, not the outlines.', {
      choices: { auto: 'Automatic', grid: 'Grid', interval: 'Interval', affine: 'Affine' },
      default: 'auto',
    }),
  },
  outputs: { layers: layers('The section through the middle of each layer.') },
  load: meshSlicer,
  extras: { ...slicers, warped: () => import('../../src/cam/nonplanar/warp/slice.ts') },
  async run({ solid, ...settings }, work) {
    if (solid.kind !== 'warped') return { layers: await asLayers(solid, settings, work) };
    return { layers: await (await work.extra('warped')).sliceWarped(solid, settings, work) };
  },
});
