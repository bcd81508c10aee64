import { beads, defineNode, machine, material, number, optional, speed, toolpath } from '../ports.ts';

const seconds = (help: string, usual: number) =>
  number(help, { default: usual, unit: 's', range: [0, 60], limits: [0, 3600] });

export const cool = defineNode({
  id: 'path.cool',
  version: 1,
  title: 'Cool',
  help: 'Slows layers that would be done too soon to set, and raises the fan on them and on bridges.',
  search: ['cooling', 'fan', 'minimum layer time', 'slow down'],
  inputs: {
    toolpath: beads('The paths, in printing order.'),
    machine: optional(machine('For its travel speed. Left unwired, a Prusa MK4.')),
    material: optional(material('For its usual and its highest fan. Left unwired, PLA.')),
    minLayerTime: seconds('A quicker layer is slowed until it takes this long; 0 for never.', 8),
    minSpeed: speed('Nothing is slowed below this, or the nozzle would melt what it has laid.', 15),
    fanLayerTime: seconds('On quicker layers the fan rises, to its highest at the minimum layer time.', 20),
  },
  outputs: { toolpath: toolpath('The same paths, with their speeds and fan.') },
  load: () => import('../../src/cam/machine/cool.ts'),
  run: ({ toolpath, ...cooling }, { code }) => ({ toolpath: code.coolToolpath(toolpath, cooling) }),
});
