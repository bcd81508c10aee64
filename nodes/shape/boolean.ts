import { asFields, converters } from '../as-field.ts';
import { asTreeParts, bodyOrPixels, buildTrees, meshers, rayInputs } from '../as-mesh.ts';
import { choice, defineNode, list, number, optional, text } from '../ports.ts';

export const combine = defineNode({
  id: 'shape.boolean',
  version: 1,
  title: 'Boolean',
  help: 'Unites shapes, keeps what they share, or cuts some out of others.',
  search: ['union', 'intersection', 'difference', 'subtract', 'csg', 'fillet', 'blend', 'combine', 'cut'],
  inputs: {
    a: list(bodyOrPixels('One shape or many. A difference cuts from their union.')),
    b: optional(list(bodyOrPixels('More shapes. A difference cuts all of these away.'))),
    operation: choice('A union or an intersection is of all the shapes on both inputs.', {
      choices: { union: 'Union', intersection: 'Intersection', difference: 'Difference' },
      default: 'union',
    }),
    method: choice(
      'Automatic keeps fields and regions what they are, and takes the exact method for clean meshes and rays for others. Unbuilt leaves the work to Slice.',
      { choices: { auto: 'Automatic', exact: 'Exact', rays: 'Rays', unbuilt: 'Unbuilt' }, default: 'auto' },
    ),
    join: choice(
      'Any but Sharp gives a field. Blended puts a fillet where surfaces meet. R-function and SARDF keep the edge, and smooth the field around it for later offsets and grading.',
      {
        choices: { sharp: 'Sharp', blend: 'Blended', 'r-function': 'R-function', sardf: 'SARDF' },
        default: 'sharp',
      },
    ),
    reach: number(
      'How far a fillet reaches along faces that meet squarely. For SARDF, the largest radius of its rounding.',
      { default: 3, unit: 'mm', range: [0, 20], limits: [0, 1e6] },
    ),
    ...rayInputs,
  },
  outputs: {
    shape: bodyOrPixels('The result.'),
    method: text('How it was made: exact, rays, unbuilt, field, region or pixels.'),
  },
  load: () => import('../../src/geometry/solid/boolean.ts'),
  extras: {
    ...converters,
    ...meshers,
    field: () => import('../../src/geometry/field/model/boolean.ts'),
    pixels: () => import('../../src/geometry/raster/combine.ts'),
    region: () => import('../../src/geometry/region/operations.ts'),
  },
  async run({ a: givenA, b: givenB = [], ...settings }, work) {
    const { operation, method, join } = settings;
    if (givenA.length === 0) throw new Error('There is no shape to start from: the list is empty.');
    const [a, b] = [givenA, givenB].map((shapes) =>
      shapes.filter((it) => it.kind !== 'image' && it.kind !== 'bitmaps'),
    );
    if (a.length + b.length < givenA.length + givenB.length) {
      if (join !== 'sharp') throw new Error('Images and bitmaps can only be joined sharply.');
      return {
        shape: await (await work.extra('pixels')).combinePixels(givenA, givenB, operation, work),
        method: 'pixels',
      };
    }

    const [firsts, others] = [a, b].map((shapes) => shapes.filter((shape) => shape.kind === 'region'));
    const regions = firsts.length + others.length;
    if (join === 'sharp' && regions === a.length + b.length)
      return {
        shape: (await work.extra('region')).combineRegions(firsts, others, operation),
        method: 'region',
      };

    if (
      join !== 'sharp' ||
      regions > 0 ||
      (method === 'auto' && [...a, ...b].some(({ kind }) => kind === 'field'))
    ) {
      if (method !== 'auto')
        throw new Error('A smooth join, or a region among solids, needs the automatic method.');
      const fieldsOf = async (shapes: typeof a) => asFields(await buildTrees(shapes, work), work);
      return {
        shape: (await work.extra('field')).combine(await fieldsOf(a), await fieldsOf(b), settings),
        method: 'field',
      };
    }

    const partsOf = (shapes: typeof a) =>
      asTreeParts(
        shapes.filter((shape) => shape.kind !== 'region'),
        work,
      );
    const tree = work.code.treeOf(await partsOf(a), await partsOf(b), operation);
    if (method === 'unbuilt') return { shape: tree, method };
    return work.code.buildTree(tree, { ...settings, method }, work);
  },
});
