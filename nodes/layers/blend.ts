import {
  choice,
  count,
  defineNode,
  layers,
  machine,
  mesh,
  number,
  optional,
  report,
  surface,
} from '../ports.ts';

const height = { unit: 'mm', range: [0.05, 0.4], limits: [0.005, 100] } as const;

export const blend = defineNode({
  id: 'layers.blend',
  version: 1,
  title: 'Blend to plane',
  help: 'Fills the depth under a fitted top with layers of varying thickness, which fade from it to a plane.',
  search: ['non-planar', 'nonplanar', 'curved', 'nurbs', 'stack', 'fade', 'optimise', 'optimize'],
  inputs: {
    layers: layers('The flat layers of the whole part.'),
    surface: surface('The top, from Fit NURBS.'),
    machine: optional(machine('Gives the shape of the head. Left unwired, a Prusa MK4.')),
    layerHeight: number('The thickness to aim for.', { ...height, default: 0.2 }),
    minLayerHeight: optional(
      number(
        'The least that a layer may be, straight down. Left empty, half the layer height, up to 0.1 mm.',
        height,
      ),
    ),
    maxLayerHeight: optional(
      number(
        'The most that it may be. Left empty, half as much again as the layer height, up to 0.3 mm.',
        height,
      ),
    ),
    plane: optional(
      number(
        'The stack stands on the last flat layer up to this height. Left empty, on the highest that will do.',
        {
          unit: 'mm',
          range: [0, 50],
          limits: [0, 1e6],
        },
      ),
    ),
    count: optional(
      number('How many layers. Left empty, the number of least cost.', {
        integer: true,
        range: [1, 100],
        limits: [1, 10_000],
      }),
    ),
    evenLayers: count('How many of the top layers are one layer height thick everywhere.', 0, 6),
    continuity: choice(
      'Where patches meet, their inner layers always join. They can be made to round off a crease too.',
      {
        choices: { position: 'Position (C0)', tangent: 'Tangent (C1)' },
        default: 'position',
      },
    ),
    charge: choice('Which departures from the layer height count in the cost.', {
      choices: { all: 'All', outside: 'Beyond the limits' },
      default: 'all',
    }),
    tangentWeight: number('What it costs that two neighbouring layers differ in slope.', {
      default: 0.1,
      range: [0, 1],
      limits: [0, 1000],
    }),
    iterations: count(
      'The most steps of descent. It ends sooner when the cost can fall no further.',
      100,
      500,
    ),
  },
  outputs: {
    layers: layers('The curved layers. Lay paths in them as in flat ones, then Unwarp.'),
    core: layers('What is left to print flat, under the stack and beside it.'),
    thickness: mesh('The top, coloured by the thickness of the lowest layer under it.'),
    report: report('The plane, the layers and the cost of each stack.'),
  },
  load: () => import('../../src/cam/nonplanar/blend/blend.ts'),
  run({ layers, surface, ...settings }, work) {
    const {
      layerHeight,
      minLayerHeight: thinnest = Math.min(0.1, layerHeight / 2),
      maxLayerHeight: thickest = Math.max(layerHeight, Math.min(0.3, 1.5 * layerHeight)),
    } = settings;
    const { stacks, stack, ...made } = work.code.blendToPlane(
      layers,
      surface,
      { ...settings, thinnest, thickest },
      work,
    );
    const units = { area: 'mm²', plane: 'mm', thinnest: 'mm', thickest: 'mm' };
    return { ...made, layers: stack, report: { kind: 'report' as const, figures: { stacks }, units } };
  },
});
