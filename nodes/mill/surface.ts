import { dataPort } from '../../runtime/ports.ts';
import type { Mesh } from '../../src/geometry/mesh/mesh.ts';
import type { Image } from '../../src/geometry/raster/image.ts';
import { asMesh, meshers, type AnySolid } from '../as-mesh.ts';
import { direction, rampAngle, setup, stepDown, stepover, stockToLeave } from '../mill-ports.ts';
import { boolean, choice, defineNode, number, optional, region, toolpath } from '../ports.ts';

const solidOrHeights = dataPort<AnySolid | Image>('mesh', 'field', 'asdf', 'tree', 'image');

const model = {
  shape: solidOrHeights('A solid or a height map. It is cut from above, so undercuts stay filled.'),
  ...setup,
  boundary: optional(region("Where the tool's axis may go. Left empty, all over the stock.")),
};

const tolerance = (usual: number) =>
  number('How far a straight move may stray from the model, to either side.', {
    default: usual,
    unit: 'mm',
    range: [0.002, 0.1],
    limits: [0.001, 1],
  });

async function meshOrHeights(
  shape: AnySolid | Image,
  tolerance: number,
  work: Parameters<typeof asMesh>[1],
): Promise<Mesh | Image> {
  return shape.kind === 'image' ? shape : asMesh(shape, work, { tolerance });
}

export const rough = defineNode({
  id: 'mill.rough',
  version: 1,
  title: 'Rough',
  help: 'Clears the stock round a solid or a height map in levels, and leaves a skin for finishing.',
  search: ['3d', 'roughing', 'clear', 'z level', 'relief', 'cnc', 'mill'],
  inputs: {
    ...model,
    stockToLeave: stockToLeave(0.3),
    stepDown,
    stepover: stepover(45),
    direction,
    rampAngle,
    tolerance: tolerance(0.02),
  },
  outputs: { toolpath: toolpath('The cuts.') },
  load: () => import('../../src/cam/mill/surface/rough.ts'),
  extras: meshers,
  async run({ shape, ...settings }, work) {
    const model = await meshOrHeights(shape, settings.tolerance, work);
    return { toolpath: await work.code.roughSurface(model, settings, work) };
  },
});

export const finish = defineNode({
  id: 'mill.finish',
  version: 1,
  title: 'Finish',
  help: "Runs the tool over the surface of a solid or a height map, allowing for the tool's shape.",
  search: [
    '3d',
    'finishing',
    'raster',
    'parallel',
    'waterline',
    'steep and shallow',
    'relief',
    'cnc',
    'mill',
  ],
  inputs: {
    ...model,
    method: choice('Waterlines go round at one height each, which suits walls. A raster suits the rest.', {
      choices: { auto: 'By slope', raster: 'Raster', cross: 'Raster both ways', waterline: 'Waterline' },
      default: 'auto',
    }),
    stepover: { ...stepover(10), range: [2, 50] },
    stepDown: { ...stepDown, help: 'From one waterline to the next. Left empty, as far as the stepover.' },
    angle: number('Of the raster: 0° is along X, and 90° along Y.', {
      default: 0,
      unit: '°',
      range: [0, 180],
      limits: [-360, 360],
    }),
    steepFrom: number('By slope: what is steeper than this gets waterlines, and the rest a raster.', {
      default: 45,
      unit: '°',
      range: [20, 70],
      limits: [10, 85],
    }),
    oneWay: boolean('Cut every line of the raster in the same direction, rather than to and fro.', {
      default: false,
    }),
    direction,
    stockToLeave: stockToLeave(0),
    rampAngle,
    tolerance: tolerance(0.01),
  },
  outputs: { toolpath: toolpath('The cuts.') },
  load: () => import('../../src/cam/mill/surface/finish.ts'),
  extras: meshers,
  async run({ shape, ...settings }, work) {
    const model = await meshOrHeights(shape, settings.tolerance, work);
    return { toolpath: await work.code.finishSurface(model, settings, work) };
  },
});
