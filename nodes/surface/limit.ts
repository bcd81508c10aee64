import { choice, defineNode, mesh, number, surface } from '../ports.ts';

export const limit = defineNode({
  id: 'surface.limit',
  version: 1,
  title: 'Limit surface',
  help: 'Gives the exact surface that endless subdivision of a cage would make.',
  search: ['subdivision', 'subd', 'smooth', 'catmull-clark', 'loop', 'patches'],
  inputs: {
    mesh: mesh('The cage, with any creases.'),
    scheme: choice('Catmull-Clark suits quads. Loop cuts the cage into triangles.', {
      choices: { 'catmull-clark': 'Catmull-Clark', loop: 'Loop' },
      default: 'catmull-clark',
    }),
  },
  outputs: { surface: surface('The limit surface.') },
  load: () => import('../../src/geometry/surface/surface.ts'),
  run: ({ mesh, scheme }, { code }) => ({ surface: code.limitSurface(mesh, scheme) }),
});

export const tessellate = defineNode({
  id: 'surface.tessellate',
  version: 1,
  title: 'Tessellate',
  help: 'Turns a surface into a mesh without cracks, whose triangles are small only where it bends.',
  search: ['adaptive', 'convert', 'mesh', 'triangulate', 'subdivision'],
  converts: true,
  inputs: {
    surface: surface('The surface.'),
    tolerance: number(
      "How far a vertex's neighbours may be from its tangent plane. The triangles stray less than that.",
      {
        default: 0.02,
        unit: 'mm',
        range: [0.005, 0.5],
        limits: [1e-6, 1000],
      },
    ),
    maxVertices: number('It stops at about this many, with a warning.', {
      default: 200_000,
      integer: true,
      range: [1000, 500_000],
      limits: [4, 1e6],
    }),
  },
  outputs: {
    mesh: mesh('Triangles whose vertices are on the surface.'),
    error: number('The tolerance that was reached.', { unit: 'mm' }),
  },
  load: () => import('../../src/geometry/surface/tessellate.ts'),
  run: ({ surface, ...settings }, work) => work.code.tessellate(surface, settings, work),
});
