import { boolean, defineNode, number, optional, report, solid } from '../ports.ts';

export const repair = defineNode({
  id: 'mesh.repair',
  version: 1,
  title: 'Repair mesh',
  help: 'Welds cracks, turns faces outward, fills holes and drops degenerate faces. A sound mesh passes unchanged.',
  search: ['fix', 'heal', 'weld', 'holes', 'normals', 'watertight', 'manifold', 'inside out'],
  inputs: {
    mesh: solid('The mesh as it came. A field or an ASDF needs no repair, and passes through.'),
    tolerance: optional(
      number('The widest crack that is welded. Left empty, a thousandth of the longest side.', {
        unit: 'mm',
        range: [0, 0.5],
        limits: [0, 1000],
      }),
    ),
    fillHoles: boolean('Switch it off for a surface that is meant to be open.', { default: true }),
  },
  outputs: { mesh: solid('The repaired mesh.'), report: report('What was done, and what was found.') },
  load: () => import('../../src/geometry/mesh/repair/repair.ts'),
  run({ mesh: given, ...settings }, work) {
    const { mesh, repairs } =
      given.kind === 'mesh' ? work.code.repairMesh(given, settings, work) : { mesh: given, repairs: {} };
    return { mesh, report: { kind: 'report' as const, figures: repairs, units: {} } };
  },
});
