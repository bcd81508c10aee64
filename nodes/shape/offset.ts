import { dataPort } from '../../runtime/ports.ts';
import type { Bitmaps } from '../../src/geometry/raster/bitmaps.ts';
import type { Image } from '../../src/geometry/raster/image.ts';
import type { Region } from '../../src/geometry/region/region.ts';
import type { Voronoi } from '../../src/geometry/voronoi/voronoi.ts';
import { asMesh, bodyOrPixels, drainInputs, meshers, rayInputs, type AnySolid } from '../as-mesh.ts';
import { arcTolerance, choice, defineNode, number } from '../ports.ts';

const bodyOrDiagram = dataPort<AnySolid | Region | Voronoi | Image | Bitmaps>(
  'mesh',
  'field',
  'asdf',
  'tree',
  'region',
  'voronoi',
  'image',
  'bitmaps',
);

export const offset = defineNode({
  id: 'shape.offset',
  version: 1,
  title: 'Offset',
  help: 'Grows or shrinks a shape, or leaves only a wall of it.',
  search: [
    'grow',
    'shrink',
    'shell',
    'hollow',
    'inset',
    'thicken',
    'clearance',
    'wall',
    'drain',
    'minkowski',
    'dilate',
    'erode',
  ],
  inputs: {
    shape: bodyOrDiagram(
      'The shape, or the Voronoi diagram of a region. Of a field, the distance is exact if its values are true distances. Bitmaps move within each layer.',
    ),
    mode: choice('A shell is centred on the surface. Hollowing keeps the outside as it is.', {
      choices: { grow: 'Grow', shrink: 'Shrink', shell: 'Shell', hollow: 'Hollow' },
      default: 'grow',
    }),
    distance: number('How far the surface moves, the other way if negative; or the thickness of the wall.', {
      default: 2,
      unit: 'mm',
      range: [0, 10],
      limits: [-1e4, 1e4],
    }),
    corners: choice('For a region. Those of a solid or a Voronoi diagram are round.', {
      choices: { round: 'Round', miter: 'Mitred', square: 'Square' },
      default: 'round',
    }),
    arcTolerance,
    ...drainInputs,
    ...rayInputs,
  },
  outputs: {
    shape: {
      ...bodyOrPixels(
        'A region for a region or a diagram, pixels for pixels, and a field for a field that is not drained; else a mesh.',
      ),
      givesFor: { voronoi: 'region' },
    },
  },
  extras: {
    ...meshers,
    mesh: () => import('../../src/geometry/solid/offset.ts'),
    field: () => import('../../src/geometry/field/model/offset.ts'),
    region: () => import('../../src/geometry/region/operations.ts'),
    pixels: () => import('../../src/geometry/raster/morph.ts'),
    voronoi: () => import('../../src/geometry/voronoi/wall.ts'),
  },
  async run({ shape, mode, distance, corners, arcTolerance, ...settings }, work) {
    const wall = mode === 'shell' || mode === 'hollow' ? distance : undefined;
    if (wall !== undefined && wall <= 0) throw new Error(`A wall must be thicker than 0 mm, not ${wall} mm.`);
    const growth = { grow: distance, shrink: -distance, shell: distance / 2, hollow: 0 }[mode];
    if (shape.kind === 'voronoi') {
      if (corners !== 'round')
        work.warn('A Voronoi diagram gives round corners. For others, wire in the region itself.');
      return { shape: (await work.extra('voronoi')).offsetDiagram(shape, growth, wall, arcTolerance) };
    }
    if (shape.kind === 'image' || shape.kind === 'bitmaps')
      return { shape: await (await work.extra('pixels')).morph(shape, { growth, wall }, work) };
    if (shape.kind === 'region')
      return { shape: (await work.extra('region')).offsetRegion(shape, growth, wall, corners) };
    if (shape.kind === 'field' && !(mode === 'hollow' && settings.drainHoles > 0))
      return { shape: (await work.extra('field')).offsetField(shape, growth, wall) };
    const [mesh, code] = [await asMesh(shape, work), await work.extra('mesh')];
    if (mode === 'hollow')
      return { shape: await code.hollowMesh(mesh, { ...settings, wall: distance }, work) };
    if (mode === 'shell') return { shape: await code.shellMesh(mesh, distance, settings, work) };
    return { shape: await code.offsetMesh(mesh, growth, settings, work) };
  },
});
