import { beads, defineNode, layers, number, toolpath } from '../ports.ts';

export const comb = defineNode({
  id: 'path.comb',
  version: 1,
  title: 'Keep travel inside',
  help: 'Leads travel round holes and gaps, so that strings stay within the part, and saves retractions there.',
  search: ['combing', 'avoid crossing', 'perimeters', 'stringing', 'retraction', 'ooze'],
  inputs: {
    toolpath: beads('The paths, in printing order.'),
    layers: layers('The slices of the part, whose outlines are not to be crossed.'),

    maxDetour: number(
      'A way inside is taken if it is at most this many times as long as the straight line.',
      {
        default: 2,
        range: [1, 5],
        limits: [1, 1000],
      },
    ),
    retractOver: number('Inside the part, the filament is pulled back only for moves longer than this.', {
      default: 10,
      unit: 'mm',
      range: [0, 50],
      limits: [0, 1e6],
    }),
  },
  outputs: { toolpath: toolpath('The same paths, with travel between those that it can join inside.') },
  load: () => import('../../src/cam/order/inside.ts'),
  run: async ({ toolpath, layers, ...settings }, work) => ({
    toolpath: await work.code.keepTravelInside(toolpath, layers, settings, work),
  }),
});
