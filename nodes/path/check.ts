import { headInputs } from '../head-ports.ts';
import { beads, defineNode, machine, number, optional, report, toolpath } from '../ports.ts';

export const checkHead = defineNode({
  id: 'path.check-head',
  version: 1,
  title: 'Check head',
  help: 'Replays a toolpath, and marks each move on which the head would strike what is already there.',
  search: ['collision', 'clearance', 'crash', 'verify', 'nozzle', 'gantry', 'strike'],
  inputs: {
    toolpath: beads('The paths, in printing order. They may slope.'),
    machine: optional(machine('Gives the shape of the head. Left unwired, a Prusa MK4.')),
    ...headInputs("the machine's"),
    tolerance: number('How far material may stand up into the head.', {
      default: 0.05,
      unit: 'mm',
      range: [0.01, 0.5],
      limits: [0.001, 10],
    }),
  },
  outputs: {
    toolpath: toolpath('The same paths. Emit G-code refuses them if any move is marked.'),
    report: report('How many moves strike, and where the first ones end.'),
  },
  load: () => import('../../src/cam/toolpath/strikes.ts'),
  run({ toolpath, ...settings }, work) {
    const { checked, ...report } = work.code.checkHead(toolpath, settings, work);
    if (checked.headCheck?.fault) work.warn(checked.headCheck.fault);
    return { toolpath: checked, report: { kind: 'report' as const, ...report } };
  },
});
