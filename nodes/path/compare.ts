import { anySolid, asMesh, meshers } from '../as-mesh.ts';
import { beads, defineNode, mesh, number, optional, report } from '../ports.ts';

export const compareSurface = defineNode({
  id: 'path.compare-surface',
  version: 1,
  title: 'Compare surface',
  help: "Measures how far the top of a print's beads lies from the model, and colours it by that.",
  search: ['chamfer', 'error', 'deviation', 'accuracy', 'stair', 'quality', 'non-planar', 'heat map'],
  inputs: {
    solid: anySolid('The model, as it stands on the bed.'),
    toolpath: beads('The print.'),
    baseline: optional(beads('Another print of it, such as a flat one, which is shown on the left.')),
    maxAngle: number('Steeper faces are left out.', {
      default: 30,
      unit: '°',
      range: [5, 60],
      limits: [0, 89],
    }),
    samples: number('How many points are dropped, over the whole of its box.', {
      default: 90_000,
      integer: true,
      range: [10_000, 500_000],
      limits: [1, 4_000_000],
    }),
    range: number('The error at which the colours end.', {
      default: 0.1,
      unit: 'mm',
      range: [0.02, 0.5],
      limits: [0.0001, 1000],
    }),
  },
  outputs: {
    mesh: mesh('The top of the beads, coloured by how far it stands above the model.'),
    report: report(
      "The Chamfer distance and the errors. The gain is the baseline's distance over this print's.",
    ),
  },
  load: () => import('../../src/cam/nonplanar/compare/compare.ts'),
  extras: meshers,
  async run({ solid, toolpath, baseline, ...settings }, work) {
    const prints = baseline ? [toolpath, baseline] : [toolpath];
    const { mesh, figures } = await work.code.compareSurfaces(
      await asMesh(solid, work),
      prints,
      settings,
      work,
    );
    const lengths = Object.keys(figures).filter((name) => /chamfer|error/i.test(name));
    const units = { ...Object.fromEntries(lengths.map((name) => [name, 'mm'])), bare: '%' };
    return { mesh, report: { kind: 'report' as const, figures, units } };
  },
});
