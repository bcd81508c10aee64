import { choice, curves, defineNode, mesh, number, optional, report, surface, vector } from '../ports.ts';

export const analyze = defineNode({
  id: 'surface.analyze',
  version: 1,
  title: 'Analyze surface',
  help: 'Colours a surface by its curvature and draws reflection lines on it, to show what shading hides.',
  search: ['curvature', 'zebra', 'reflection lines', 'isophotes', 'comb', 'fairness', 'gaussian', 'analyse'],
  inputs: {
    surface: surface('The surface.'),
    color: choice('The curvature to colour by. Convex is positive.', {
      choices: { mean: 'Mean', gaussian: 'Gaussian', largest: 'Largest', smallest: 'Smallest', none: 'None' },
      default: 'mean',
    }),
    lines: choice(
      'Reflections and isophotes break at a crease and kink where curvature jumps. Combs show how creases bend.',
      {
        choices: { reflection: 'Reflections', isophotes: 'Isophotes', combs: 'Combs', none: 'None' },
        default: 'reflection',
      },
    ),
    direction: vector('Towards the eye for reflections, or the light for isophotes.', {
      default: [1, -2, 1],
      range: [-2, 2],
    }),
    count: number('How many lines, or teeth on each edge.', {
      default: 12,
      integer: true,
      range: [2, 40],
      limits: [1, 200],
    }),
    offset: number(
      "Lifts each patch by its own curvature, so that a jump opens a gap. The most lift, as a share of the surface's size.",
      {
        default: 0,
        unit: '%',
        range: [0, 10],
        limits: [0, 100],
      },
    ),
    steps: optional(
      number('Along each side of a patch. Left empty, about 25,000 cells in all.', {
        integer: true,
        range: [1, 64],
        limits: [1, 1000],
      }),
    ),
  },
  outputs: {
    mesh: mesh('The coloured patches. They are not joined, so use Tessellate for a solid.'),
    lines: curves('The lines or combs.'),
  },
  load: () => import('../../src/geometry/surface/analyse.ts'),
  run: ({ surface, color, ...settings }, work) =>
    work.code.analyseSurface(surface, { ...settings, colour: color }, work),
});

const UNITS = {
  area: 'mm²',
  smallestConcaveRadius: 'mm',
  x: 'mm',
  y: 'mm',
  z: 'mm',
  gap: 'mm',
  angle: '°',
  jump: '/mm',
};

export const measure = defineNode({
  id: 'surface.measure',
  version: 1,
  title: 'Measure surface',
  help: 'Finds the area, the bending energy, the tightest hollow, and the seams at which a surface is not smooth.',
  search: ['fairness', 'continuity', 'energy', 'curvature', 'ball', 'radius'],
  inputs: { surface: surface('The surface.') },
  outputs: { facts: report('The figures, and the worst seams.') },
  load: () => import('../../src/geometry/surface/measure.ts'),
  run: ({ surface }, work) => ({
    facts: { kind: 'report' as const, figures: work.code.measureSurface(surface, work), units: UNITS },
  }),
});
