import type { RunContext } from '../../runtime/node.ts';
import { dataPort } from '../../runtime/ports.ts';
import type { Region } from '../../src/geometry/region/region.ts';
import type { Voronoi } from '../../src/geometry/voronoi/voronoi.ts';
import {
  arcTolerance,
  curves,
  defineNode,
  mesh,
  number,
  optional,
  region,
  vector,
  voronoi,
} from '../ports.ts';

const build = () => import('../../src/geometry/voronoi/build.ts');
const shape = dataPort<Voronoi | Region>(
  'voronoi',
  'region',
)('A region, or its Voronoi diagram, which spares building one after every edit.');

async function diagramOf(
  given: Voronoi | Region,
  work: RunContext<unknown, { build: Awaited<ReturnType<typeof build>> }>,
): Promise<Voronoi> {
  const diagram = given.kind === 'voronoi' ? given : (await work.extra('build')).buildVoronoi(given);
  if (diagram.cornerCount === 0) throw new Error('The region is empty.');
  return diagram;
}

export const diagram = defineNode({
  id: 'region.voronoi',
  version: 1,
  title: 'Voronoi diagram',
  help: 'Maps the distance to the outline of a region once, so that offsets, contours, axis and roof are quick.',
  search: ['distance', 'offset', 'skeleton', 'nearest', 'bisector'],
  inputs: { region: region('The region. Its loops may touch.') },
  outputs: { diagram: voronoi('Which side or corner is nearest to each point, inside and outside.') },
  load: build,
  run: ({ region }, { code }) => ({ diagram: code.buildVoronoi(region) }),
});

export const contours = defineNode({
  id: 'region.contours',
  version: 1,
  title: 'Parallel contours',
  help: 'Fills a region with loops that follow its outline at an even spacing.',
  search: ['concentric', 'pocket', 'contour-parallel', 'offsets', 'rings', 'voronoi'],
  inputs: {
    shape,
    first: number('How far inside the outline the first contour is; outside if negative.', {
      default: 1,
      unit: 'mm',
      range: [0, 10],
      limits: [-1e4, 1e4],
    }),
    spacing: number('From each contour to the next one in.', {
      default: 1,
      unit: 'mm',
      range: [0.1, 10],
      limits: [0.001, 1e4],
    }),
    count: optional(
      number('How many steps at most. Left empty, they go on to the middle.', {
        integer: true,
        range: [1, 20],
        limits: [1, 10_000],
      }),
    ),
    arcTolerance,
  },
  outputs: { curves: curves('Closed loops at Z 0, outermost first, each with what is left on its left.') },
  load: () => import('../../src/geometry/voronoi/contours.ts'),
  extras: { build },
  async run({ shape, arcTolerance, spacing, ...steps }, work) {
    const curves = work.code.contourCurves(await diagramOf(shape, work), {
      ...steps,
      stepover: spacing,
      tolerance: arcTolerance,
    });
    if (curves.points.length === 0)
      work.warn(`There are no contours: the region is nowhere wider than ${2 * steps.first} mm.`);
    return { curves };
  },
});

export const axis = defineNode({
  id: 'region.medial-axis',
  version: 1,
  title: 'Medial axis',
  help: 'Finds the line down the middle of a region, and the largest circle that fits in it.',
  search: ['skeleton', 'centerline', 'inscribed circle', 'clearance', 'width', 'v-carve', 'voronoi'],
  inputs: {
    shape,
    minTurn: number('Corners that turn by less get no branch, so that the facets of a curve get none.', {
      default: 20,
      unit: '°',
      range: [0, 120],
      limits: [0, 180],
    }),
    arcTolerance,
  },
  outputs: {
    curves: curves('The axis. The Z of each point is its distance from the outline.'),
    center: vector('Of the largest circle.'),
    radius: number('Of the largest circle.', { unit: 'mm' }),
  },
  load: () => import('../../src/geometry/voronoi/axis.ts'),
  extras: { build },
  async run({ shape, minTurn, arcTolerance }, work) {
    const diagram = await diagramOf(shape, work);
    const { x, y, radius } = work.code.largestCircle(diagram);
    const curves = work.code.medialAxis(diagram, { minTurn, tolerance: arcTolerance });
    return { curves, center: [x, y, 0] as const, radius };
  },
});

export const roof = defineNode({
  id: 'region.roof',
  version: 1,
  title: 'Roof',
  help: 'Raises a solid from a region, sloping up evenly from every edge to a ridge or a flat top.',
  search: ['bevel', 'chamfer', 'prismatic', 'chisel', 'emboss', 'mountain', 'draft', 'voronoi'],
  inputs: {
    shape,
    slope: number('From level.', { default: 45, unit: '°', range: [10, 80], limits: [0.1, 89.9] }),
    height: optional(
      number('If given, the top is cut off flat here.', {
        unit: 'mm',
        range: [0.2, 20],
        limits: [0.001, 1e6],
      }),
    ),
    arcTolerance,
  },
  outputs: { mesh: mesh('A closed solid that stands on Z 0.') },
  load: () => import('../../src/geometry/voronoi/roof.ts'),
  extras: { build },
  run: async ({ shape, slope, height, arcTolerance }, work) => ({
    mesh: work.code.roofOf(await diagramOf(shape, work), { slope, height, tolerance: arcTolerance }),
  }),
});
