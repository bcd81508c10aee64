import { defineNode, layers, lineWidth, number, optional, report } from '../ports.ts';

export const shell = defineNode({
  id: 'layers.shell',
  version: 1,
  title: 'Shell and core',
  help: 'Splits layers into a closed shell of even thickness, to fill densely, and a core to fill loosely.',
  search: ['thin walls', 'hollow', 'skin', 'mcmains'],
  inputs: {
    layers: layers('The sliced part.'),
    thickness: number('Of the shell at level faces, in layers.', {
      default: 5,
      integer: true,
      range: [1, 12],
      limits: [1, 1000],
    }),
    width: optional(
      number('Of the shell at upright faces. Left empty, as thick as at level ones.', {
        unit: 'mm',
        range: [0.4, 5],
        limits: [0.001, 1000],
      }),
    ),
    lineWidth,
  },
  outputs: {
    shell: layers('The sides, faces and corners together.'),
    core: layers('The rest.'),
    sides: layers('The band inside each outline.'),
    faces: layers('What lies near a face that looks up or down.'),
    corners: layers(
      "What lies under or over a nearby layer's band. It closes the corner where a floor meets a wall.",
    ),
    report: report('The volumes of shell and core.'),
  },
  load: () => import('../../src/cam/slicing/shell.ts'),
  async run({ layers, ...settings }, work) {
    const parts = await work.code.makeShell(layers, settings, work);
    const figures = {
      shellVolume: work.code.volumeOf(parts.shell),
      coreVolume: work.code.volumeOf(parts.core),
    };
    return {
      ...parts,
      report: { kind: 'report' as const, figures, units: { shellVolume: 'mm³', coreVolume: 'mm³' } },
    };
  },
});
