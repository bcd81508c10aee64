import { layerAt, layerCount } from '../../src/cam/slicing/layers.ts';
import { boxOf } from '../../src/geometry/math/space.ts';
import { defineNode, layers, mesh, number, region } from '../ports.ts';

export const pick = defineNode({
  id: 'layers.pick',
  version: 1,
  title: 'Pick layer',
  help: 'Takes one layer out of a stack.',
  search: ['section', 'select', 'item', 'single'],
  inputs: {
    layers: layers('The stack.'),
    layer: number('Counted from 1 at the bottom, or from -1 at the top.', {
      default: 1,
      integer: true,
      range: [1, 300],
    }),
  },
  outputs: {
    region: region('Its outline, on the XY plane.'),
    z: number('The height of its top; of a curved layer, at its highest.', { unit: 'mm' }),
    surface: mesh('Its top as an open mesh, where it really lies.'),
  },
  load: () => import('../../src/cam/nonplanar/true-layers.ts'),
  async run({ layers: stack, layer }, work) {
    const count = layerCount(stack);
    if (layer === 0 || Math.abs(layer) > count)
      throw new Error(`There is no layer ${layer}: they run from 1 to ${count}.`);
    const index = layer > 0 ? layer - 1 : count + layer;
    const picked = layerAt(stack, index);
    const surface = await work.code.trueSurface(stack, index, work);
    const isCurved = stack.map && surface.positions.length > 0;
    return {
      region: picked.region,
      z: isCurved ? boxOf(surface.positions).max[2] : picked.z,
      surface,
    };
  },
});
