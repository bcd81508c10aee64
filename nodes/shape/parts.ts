import { anyBody, anySolid, asMesh, asMeshes, meshers } from '../as-mesh.ts';
import { defineNode, list, mesh, meshOrRegion, vector } from '../ports.ts';

export const cut = defineNode({
  id: 'shape.cut',
  version: 1,
  title: 'Cut',
  help: 'Cuts a solid in two by a plane, and caps both parts.',
  search: ['plane', 'split', 'trim', 'halve', 'section'],
  inputs: {
    solid: anySolid('The solid to cut.'),
    point: vector('A point of the plane.', { default: [0, 0, 10], unit: 'mm', range: [-100, 100] }),
    normal: vector('Square to the plane, towards the part that counts as above.', {
      default: [0, 0, 1],
      range: [-1, 1],
    }),
  },
  outputs: { below: mesh('The part behind the plane.'), above: mesh('The part that the normal points to.') },
  load: () => import('../../src/geometry/solid/cut.ts'),
  extras: meshers,
  run: async ({ solid, ...settings }, work) => work.code.cutMesh(await asMesh(solid, work), settings, work),
});

export const split = defineNode({
  id: 'shape.split',
  version: 1,
  title: 'Split into bodies',
  help: 'Gives each connected solid of a shape on its own.',
  search: ['separate', 'explode', 'shells', 'parts', 'components', 'islands'],
  inputs: { solid: anySolid('The shape to take apart.') },
  outputs: { bodies: list(mesh('Largest first, each with its voids.')) },
  load: () => import('../../src/geometry/mesh/bodies.ts'),
  extras: meshers,
  run: async ({ solid }, work) => ({ bodies: work.code.bodiesOf(await asMesh(solid, work)) }),
});

export const hull = defineNode({
  id: 'shape.hull',
  version: 1,
  title: 'Hull',
  help: 'Wraps shapes in the smallest convex one.',
  search: ['convex', 'wrap', 'envelope'],
  inputs: { shapes: list(anyBody('Solids, or else regions.')) },
  outputs: {
    shape: { ...meshOrRegion('The convex hull.'), givesFor: { field: 'mesh', asdf: 'mesh', tree: 'mesh' } },
  },
  load: () => import('../../src/geometry/mesh/bodies.ts'),
  extras: meshers,
  async run({ shapes }, work) {
    const [regions, solids] = [
      shapes.filter((shape) => shape.kind === 'region'),
      shapes.filter((shape) => shape.kind !== 'region'),
    ];
    if (shapes.length === 0) throw new Error('There is no shape to wrap: the list is empty.');
    if (solids.length === 0) return { shape: work.code.hullOfRegions(regions) };
    if (regions.length > 0)
      throw new Error('Solids and regions cannot be wrapped together. Extrude the regions first.');
    return { shape: work.code.hullAround(await asMeshes(solids, work)) };
  },
});
