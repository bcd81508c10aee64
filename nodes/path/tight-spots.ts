import { beads, defineNode, machine, number, optional, report, toolpath } from '../ports.ts';

export const skipTightSpots = defineNode({
  id: 'path.skip-tight-spots',
  version: 1,
  title: 'Skip tight spots',
  help: 'Leaves out the bits of bead on which the side of the nozzle would press into a higher one beside it.',
  search: ['non-planar', 'nonplanar', 'rim', 'graze', 'trim', 'collision'],
  inputs: {
    toolpath: beads('The paths, in printing order.'),
    machine: optional(machine('Gives the shape of the nozzle. Left unwired, a Prusa MK4.')),
    reach: number(
      'Only beads this near to the nozzle count. What strikes farther out is left for Check head.',
      {
        default: 1,
        unit: 'mm',
        range: [0.3, 2],
        limits: [0, 5],
      },
    ),
  },
  outputs: {
    toolpath: toolpath('The rest of the paths. Put them through Clear travel next.'),
    report: report('The length of bead that is left out.'),
  },
  load: () => import('../../src/cam/nonplanar/tight-spots.ts'),
  run({ toolpath, ...settings }, work) {
    const { skipped, ...rest } = work.code.skipTightSpots(toolpath, settings, work);
    return { ...rest, report: { kind: 'report' as const, figures: { skipped }, units: { skipped: 'mm' } } };
  },
});
