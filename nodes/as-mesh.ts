import type { RunContext } from '../runtime/node.ts';
import { boolean, choice, dataPort, number, optional } from '../runtime/ports.ts';
import type { Asdf } from '../src/geometry/asdf/asdf.ts';
import type { Field } from '../src/geometry/field/field.ts';
import type { Mesh } from '../src/geometry/mesh/mesh.ts';
import type { Bitmaps } from '../src/geometry/raster/bitmaps.ts';
import type { Image } from '../src/geometry/raster/image.ts';
import type { Region } from '../src/geometry/region/region.ts';
import type { Tree } from '../src/geometry/solid/tree.ts';

// How every node that works on meshes takes the other kinds of solid.

export type AnySolid = Mesh | Field | Asdf | Tree;

export const anySolid = dataPort<AnySolid>('mesh', 'field', 'asdf', 'tree');
export const anyBody = dataPort<AnySolid | Region>('mesh', 'field', 'asdf', 'tree', 'region');
export const bodyOrPixels = dataPort<AnySolid | Region | Image | Bitmaps>(
  'mesh',
  'field',
  'asdf',
  'tree',
  'region',
  'image',
  'bitmaps',
);

export const rays = optional(
  number(
    'Where rays are used, how many lie along the longest side. What is thinner than their spacing may be lost. Left empty, enough for the job.',
    { integer: true, range: [64, 1024], limits: [8, 2000] },
  ),
);

/** The inputs of a node whose result may be made from rays. */
export const rayInputs = {
  rays,
  prefer: choice('Where the rays cannot tell whether two parts touch: keep them apart, or join them.', {
    choices: { gap: 'Gaps', shell: 'Walls' },
    default: 'gap',
  }),
  keepThin: boolean(
    'Keep walls and gaps that are thinner than the rays are apart. It is slow, and makes many triangles.',
    { default: false },
  ),
};

export const drainInputs = {
  drainHoles: number(
    'When a solid is hollowed, how many holes are drilled down from the bottom of each cavity.',
    { default: 0, integer: true, range: [0, 4], limits: [0, 100] },
  ),
  drainDiameter: number('Of a drain hole.', { default: 3, unit: 'mm', range: [1, 10], limits: [0.01, 1000] }),
};

interface Meshers {
  fieldAsMesh: typeof import('../src/geometry/field/mesh.ts');
  asdfAsMesh: typeof import('../src/geometry/asdf/mesh.ts');
  meshBooleans: typeof import('../src/geometry/solid/boolean.ts');
}

/** A node that calls `asMesh` has these among its `extras`. */
export const meshers: { [Name in keyof Meshers]: () => Promise<Meshers[Name]> } = {
  fieldAsMesh: () => import('../src/geometry/field/mesh.ts'),
  asdfAsMesh: () => import('../src/geometry/asdf/mesh.ts'),
  meshBooleans: () => import('../src/geometry/solid/boolean.ts'),
};

type Context = RunContext<unknown, Meshers>;

const USUAL_CELLS = 192;

export async function asMesh(
  solid: AnySolid,
  work: Context,
  settings: { cells?: number; tolerance?: number } = {},
): Promise<Mesh> {
  switch (solid.kind) {
    case 'mesh':
      return solid;
    case 'field':
      return (await work.extra('fieldAsMesh')).meshField(solid, { cells: USUAL_CELLS, ...settings }, work);
    case 'asdf':
      return (await work.extra('asdfAsMesh')).meshAsdf(solid, settings, work);
    case 'tree':
      return (await work.extra('meshBooleans'))
        .buildTree(solid, { method: 'auto' }, work)
        .then(({ shape }) => shape);
  }
}

/** One after another, since a node spreads one piece of work at a time. */
async function each<Given, Made>(
  shapes: readonly Given[],
  convert: (shape: Given) => Promise<Made> | Made,
): Promise<Made[]> {
  const made = [];
  for (const shape of shapes) made.push(await convert(shape));
  return made;
}

export function asMeshes(solids: readonly AnySolid[], work: Context): Promise<Mesh[]> {
  return each(solids, (solid) => asMesh(solid, work));
}

export function asTreeParts(solids: readonly AnySolid[], work: Context): Promise<(Mesh | Tree)[]> {
  return each<AnySolid, Mesh | Tree>(solids, (solid) =>
    solid.kind === 'tree' ? solid : asMesh(solid, work),
  );
}

/** Builds the trees among the shapes, and leaves the others as they are. */
export function buildTrees(
  shapes: readonly (AnySolid | Region)[],
  work: Context,
): Promise<Exclude<AnySolid | Region, Tree>[]> {
  return each(shapes, async (shape) => (shape.kind === 'tree' ? asMesh(shape, work) : shape));
}
