import type { Layers } from '../../src/cam/slicing/layers.ts';
import type { Mesh } from '../../src/geometry/mesh/mesh.ts';
import { dataPort } from '../../runtime/ports.ts';
import { asMesh, meshers, rays, type AnySolid } from '../as-mesh.ts';
import { defineNode, number, report } from '../ports.ts';

const checked = dataPort<AnySolid | Layers>('mesh', 'field', 'asdf', 'tree', 'layers');
const found = dataPort<Mesh | Layers>('mesh', 'layers');

export const features = defineNode({
  id: 'shape.check-features',
  version: 1,
  title: 'Check features',
  help: 'Paints what is too thin to build and what is too narrow to stay open. Sharp edges show too.',
  search: ['manufacturability', 'thickness', 'thin wall', 'gap', 'printable', 'analyse', 'minimum'],
  inputs: {
    shape: checked('A solid is tried with a ball, and layers each with a disc.'),
    minWidth: number('The width of the least wall or gap that can be made.', {
      default: 0.8,
      unit: 'mm',
      range: [0.1, 5],
      limits: [0.001, 1e4],
    }),
    rays,
  },
  outputs: {
    painted: found('A solid with its faults in colour. Of layers, the faults alone.'),
    thin: found('What is too thin. It may be empty.'),
    narrow: found('The gaps that are too narrow. It may be empty.'),
    report: report('How much there is of each.'),
  },
  extras: {
    ...meshers,
    mesh: () => import('../../src/geometry/solid/features.ts'),
    layers: () => import('../../src/cam/slicing/features.ts'),
  },
  async run({ shape, minWidth, ...settings }, work) {
    const { figures, units, ...shapes } =
      shape.kind === 'layers'
        ? await (await work.extra('layers')).featuresOfLayers(shape, minWidth / 2, work)
        : await (
            await work.extra('mesh')
          ).findFeatures(await asMesh(shape, work), minWidth / 2, settings, work);
    return { ...shapes, report: { kind: 'report' as const, figures, units } };
  },
});
