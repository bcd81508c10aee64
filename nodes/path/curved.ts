import {
  beads,
  boolean,
  defineNode,
  layers,
  machine,
  number,
  optional,
  several,
  toolpath,
} from '../ports.ts';

export const unwarp = defineNode({
  id: 'path.unwarp',
  version: 1,
  title: 'Unwarp',
  help: 'Carries flat paths onto the curved layers that they stand for, with the flow that the true gap needs.',
  search: ['non-planar', 'nonplanar', 'curved', 'drape', 'lift', 'map back', 'bend'],
  inputs: {
    toolpath: beads('The flat paths, in printing order. Those on other layers stay as they are.'),
    layers: several(layers('The curved layers in which the paths were laid.')),
    tolerance: number('How far a straight move may stray from a smooth layer. Facets are followed exactly.', {
      default: 0.01,
      unit: 'mm',
      range: [0.002, 0.05],
      limits: [0.0005, 1],
    }),
    tiltTool: boolean('Stand the tool square to the layer. A printer with three axes cannot follow that.', {
      default: false,
    }),
  },
  outputs: { toolpath: toolpath('The curved paths. Put them through Clear travel next.') },
  load: () => import('../../src/cam/nonplanar/carry.ts'),
  run: async ({ toolpath, layers, ...settings }, work) => ({
    toolpath: await work.code.carryToolpath(toolpath, layers, settings, work),
  }),
});

export const clearTravel = defineNode({
  id: 'path.clear-travel',
  version: 1,
  title: 'Clear travel',
  help: 'Lifts each travel move that would run into the print, or into what it is printed on.',
  search: ['non-planar', 'nonplanar', 'hop', 'lift', 'safe', 'collision', 'obstacle'],
  inputs: {
    toolpath: beads('The paths, in printing order.'),
    machine: optional(machine('Gives the shape of the head. Left unwired, a Prusa MK4.')),
    clearance: number('How far the head stays above what it is lifted over.', {
      default: 0.3,
      unit: 'mm',
      range: [0.1, 2],
      limits: [0, 100],
    }),
  },
  outputs: { toolpath: toolpath('The same beads, with safe travel between them.') },
  load: () => import('../../src/cam/nonplanar/clear-travel.ts'),
  run: ({ toolpath, ...settings }, work) => ({ toolpath: work.code.clearTravel(toolpath, settings, work) }),
});
