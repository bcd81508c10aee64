import { bitmaps, boolean, choice, defineNode, number, optional } from '../ports.ts';

const length = (help: string, usual: number, most: number, least = 0) =>
  number(help, { default: usual, unit: 'mm', range: [least, most], limits: [least, 10 * most] });
const overhang = number('The steepest slope that needs no support, from the vertical.', {
  default: 50,
  unit: '°',
  range: [30, 90],
  limits: [10, 90],
});

export const supports = defineNode({
  id: 'resin.supports',
  version: 1,
  title: 'Resin supports',
  help: 'Lifts a part off the plate, and stands braced pillars with thin tips under its islands and overhangs.',
  search: ['anchors', 'braces', 'pillars', 'raft', 'pad', 'sla', 'scaffold', 'elevation'],
  inputs: {
    bitmaps: bitmaps('The part.'),
    enabled: boolean('Switched off, the part stands on the plate as it is.', { default: true }),
    lift: length('From the plate to the lowest point of the part.', 5, 10),
    overhang,
    reach: length('How far a ledge may stick out with no support.', 1, 4, 0.1),
    holdRadius: length(
      'How far around its tip a pillar holds the part. Smaller gives more pillars.',
      2.5,
      5,
      0.2,
    ),
    pillarDiameter: length('Of the shaft of a pillar.', 1, 2, 0.1),
    tipDiameter: length('Where a pillar touches the part.', 0.4, 1, 0.05),
    tipLength: length('The height over which a pillar narrows to its tip.', 2, 5),
    penetration: length('How far a tip goes on into the part.', 0.2, 1),
    gap: length('The air that a pillar keeps from the part, where there is room.', 0.3, 2),
    bracing: choice('Which pillars are tied together by crosses.', {
      choices: { tree: 'Spanning tree', nearest: 'Nearest two', none: 'None' },
      default: 'tree',
    }),
    braceDiameter: length('Of the arms of a cross.', 0.5, 2, 0.1),
    baseThickness: length('Of the base that makes the pillars stick to the plate.', 0.8, 2),
    baseRadius: length('How far the base reaches around each pillar.', 2.5, 5),
  },
  outputs: {
    bitmaps: bitmaps('The part on its supports.'),
    pillars: number('How many pillars there are.'),
    braces: number('How many crosses there are.'),
  },
  load: () => import('../../src/cam/resin/supports.ts'),
  run: ({ bitmaps, enabled, ...settings }, work) =>
    enabled ? work.code.addSupports(bitmaps, settings, work) : { bitmaps, pillars: 0, braces: 0 },
});

export const regions = defineNode({
  id: 'resin.support-regions',
  version: 1,
  title: 'Support regions',
  help: 'Finds all the room under what hangs, to judge a way up or to print in a second material.',
  search: ['overhang', 'shadow', 'self-supported', 'wax', 'jetting', 'soluble'],
  inputs: {
    bitmaps: bitmaps('The part.'),
    overhang: { ...overhang, range: [30, 85], limits: [0, 89] },
    reach: optional(
      number('How far a layer may stick out. If given, it replaces the angle.', {
        unit: 'mm',
        range: [0, 4],
        limits: [0, 40],
      }),
    ),
  },
  outputs: {
    support: bitmaps('Columns under all that hangs, down to the part or the plate.'),
    selfSupported: bitmaps('What sticks out of the layer below and holds itself up.'),
    volume: number('Of the support.', { unit: 'mm³' }),
  },
  load: () => import('../../src/cam/resin/regions.ts'),
  run: ({ bitmaps, ...settings }, work) => work.code.supportRegions(bitmaps, settings, work),
});
