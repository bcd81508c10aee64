import { dataPort } from '../../runtime/ports.ts';
import type { Curves } from '../../src/geometry/curves/curves.ts';
import type { Image } from '../../src/geometry/raster/image.ts';
import type { Region } from '../../src/geometry/region/region.ts';
import { asMesh, meshers, type AnySolid } from '../as-mesh.ts';
import { stock as stockPort, tool as toolPort } from '../mill-ports.ts';
import { choice, defineNode, number, optional, speed, text, vector } from '../ports.ts';

const length = (help: string, range: readonly [number, number]) =>
  optional(number(help, { unit: 'mm', range, limits: [0.01, 1000] }));

export const tool = defineNode({
  id: 'mill.tool',
  version: 1,
  title: 'Tool',
  help: 'Describes an end mill, V bit or drill, and how fast it is run.',
  search: ['cutter', 'end mill', 'bit', 'ball nose', 'drill', 'feeds', 'speeds', 'rpm'],
  inputs: {
    shape: choice('Of its tip. A twist drill is a V of 118°.', {
      choices: { flat: 'Flat', ball: 'Ball', v: 'V' },
      default: 'flat',
    }),
    diameter: number('Of the flutes, where they are widest.', {
      default: 3.175,
      unit: 'mm',
      range: [0.4, 12],
      limits: [0.05, 200],
    }),
    number: number('Its place in the tool table. Different tools need different numbers.', {
      default: 1,
      integer: true,
      range: [1, 12],
      limits: [1, 255],
    }),
    angle: number('Of a V, from side to side.', {
      default: 90,
      unit: '°',
      range: [15, 120],
      limits: [5, 175],
    }),
    tipDiameter: number('Of the flat at the tip of a V.', {
      default: 0,
      unit: 'mm',
      range: [0, 1],
      limits: [0, 200],
    }),
    fluteLength: length('How far up from the tip it cuts. Left empty, four diameters.', [2, 40]),
    shankDiameter: length("Above the flutes. Left empty, the flutes' diameter.", [3, 12]),
    stickOut: length('From the tip to the holder. Left empty, 20 mm more than the flutes.', [10, 60]),
    holderDiameter: length(
      'Of the collet nut. Left empty, 20 mm, or twice the shank if that is more.',
      [10, 50],
    ),
    rpm: number('The speed of the spindle.', {
      default: 10_000,
      unit: 'rpm',
      range: [1000, 24_000],
      limits: [1, 200_000],
    }),
    feed: { ...speed('While cutting. 10 mm/s is F600.', 10), range: [1, 50] },
    plungeFeed: optional(
      number('The fastest that it goes down into material. Left empty, a third of the feed.', {
        unit: 'mm/s',
        range: [0.5, 15],
        limits: [0.02, 2000],
      }),
    ),
  },
  outputs: { tool: toolPort('The tool.') },
  load: () => import('../../src/cam/mill/setup.ts'),
  run: (settings, { code }) => ({ tool: code.makeTool(settings) }),
});

const design = dataPort<AnySolid | Region | Curves | Image>(
  'mesh',
  'field',
  'asdf',
  'tree',
  'region',
  'curves',
  'image',
);

export const stock = defineNode({
  id: 'mill.stock',
  version: 1,
  title: 'Stock',
  help: 'Puts a block of material around a design, and sets the work zero and the safe height.',
  search: ['block', 'blank', 'sheet', 'material', 'work zero', 'origin', 'setup', 'g54', 'cnc'],
  inputs: {
    shape: design(
      'A solid or a height map, which lies within the block; or a drawing, which lies on its top.',
    ),
    thickness: length("From the top down. Left empty, a solid's height; for a drawing, 6 mm.", [1, 40]),
    margin: number('How much larger than the design it is, on each side.', {
      default: 0,
      unit: 'mm',
      range: [0, 20],
      limits: [0, 10_000],
    }),
    above: number("How much lies above a solid's top.", {
      default: 0,
      unit: 'mm',
      range: [0, 5],
      limits: [0, 1000],
    }),
    zero: choice('Where X and Y are zero.', {
      choices: { corner: 'Front left corner', center: 'Middle', design: "The design's origin" },
      default: 'corner',
    }),
    zeroHeight: choice('Where Z is zero.', { choices: { top: 'Top', bottom: 'Bottom' }, default: 'top' }),
    safeHeight: number('How far above the top the tool travels. It must clear your clamps.', {
      default: 5,
      unit: 'mm',
      range: [2, 30],
      limits: [1, 1000],
    }),
    spoilDepth: number('How far a cut that goes through enters the board under the stock.', {
      default: 0.2,
      unit: 'mm',
      range: [0, 2],
      limits: [0, 100],
    }),
    name: optional(text("Names the program. Left empty, the model's name.")),
  },
  outputs: {
    stock: stockPort('The block, where the design lies.'),
    size: vector('Of the block.', { unit: 'mm' }),
  },
  load: () => import('../../src/cam/mill/setup.ts'),
  extras: meshers,
  async run({ shape, ...settings }, work) {
    const isFlat = shape.kind === 'region' || shape.kind === 'curves' || shape.kind === 'image';
    return work.code.makeStock(isFlat ? shape : await asMesh(shape, work), settings);
  },
});
