import { dataPort } from '../../runtime/ports.ts';
import type { Image } from '../../src/geometry/raster/image.ts';
import type { Region } from '../../src/geometry/region/region.ts';
import { regionOrCurves } from '../drawing-ports.ts';
import { boolean, choice, defineNode, number, optional, speed, text, toolpath } from '../ports.ts';

const percent = (help: string, usual: number, least = 0) =>
  number(help, { default: usual, unit: '%', range: [least, 100], limits: [least, 100] });

const name = text('Names the job.', { default: 'part' });

export const cut = defineNode({
  id: 'laser.cut',
  version: 1,
  title: 'Laser cut',
  help: 'Cuts or scores along a drawing, holes first, and makes up for the width of the cut.',
  search: ['kerf', 'vector', 'score', 'outline', 'layer', 'colour', 'color', 'passes'],
  inputs: {
    shape: regionOrCurves("The parts, or a drawing's lines."),
    pick: optional(
      text('The layers and colours of the curves to follow, such as "Cut, red". Left empty, all.'),
    ),
    job: choice('A score does not go through. It stays on the line, and comes before the cuts.', {
      choices: { cut: 'Cut', score: 'Score' },
      default: 'cut',
    }),
    power: percent('Of the beam.', 80, 1),
    speed: { ...speed('While it burns. 10 mm/s is F600.', 10), range: [1, 100] },
    passes: number('How often each line is followed.', {
      default: 1,
      integer: true,
      range: [1, 10],
      limits: [1, 100],
    }),
    kerf: number('The width of the cut. Loops move into the waste by half of it; open lines stay.', {
      default: 0.15,
      unit: 'mm',
      range: [0, 0.5],
      limits: [0, 10],
    }),
    outermost: choice(
      'What the outermost of these loops are. Within a loop of another layer or colour, they are taken for holes.',
      {
        choices: { auto: 'By the drawing', parts: 'Parts', holes: 'Holes' },
        default: 'auto',
      },
    ),
    name,
  },
  outputs: { toolpath: toolpath('The cuts, inner ones first.') },
  load: () => import('../../src/cam/laser/cut.ts'),
  extras: { pick: () => import('../../src/formats/drawing/pick.ts') },
  async run({ shape, pick, ...settings }, work) {
    if (!pick?.trim()) return { toolpath: work.code.cutShape(shape, undefined, settings, work) };
    if (shape.kind === 'region' || !shape.tags)
      throw new Error(
        "Only a drawing's curves have layers and colours to pick. Wire in those of Load drawing.",
      );
    const isPicked = (await work.extra('pick')).picker(shape.tags, pick, work);
    return { toolpath: work.code.cutShape(shape, shape.tags.map(isPicked), settings, work) };
  },
});

export const engrave = defineNode({
  id: 'laser.engrave',
  version: 1,
  title: 'Laser engrave',
  help: 'Burns a picture, or fills a region, row by row.',
  search: ['raster', 'photo', 'dither', 'fill', 'scan', 'etch', 'greyscale', 'grayscale'],
  inputs: {
    shape: dataPort<Image | Region>('image', 'region')('The picture, or the region to fill.'),
    method: choice("How a picture's greys are made.", {
      choices: { dither: 'Dots', threshold: 'Black or white', grey: 'Power' },
      default: 'dither',
    }),
    burn: choice('What is burnt. On slate or anodised metal, a burn is light.', {
      choices: { dark: 'The dark', light: 'The light' },
      default: 'dark',
    }),
    threshold: percent('Black or white: how dark, or how light, a dot must be to be burnt.', 50),
    width: optional(
      number('Of the picture. Left empty, as its pixels make it.', {
        unit: 'mm',
        range: [10, 300],
        limits: [0.01, 100_000],
      }),
    ),
    spacing: number('From row to row, and from dot to dot. About the width of the beam.', {
      default: 0.1,
      unit: 'mm',
      range: [0.05, 0.5],
      limits: [0.01, 100],
    }),
    power: percent('Of the beam, where it burns most.', 30, 1),
    minPower: percent('For greys by power: that at which the material starts to mark.', 0),
    speed: speed('Along a row.', 50),
    overscan: number('How far the head runs on at each end, with the beam off, to turn round.', {
      default: 3,
      unit: 'mm',
      range: [0, 20],
      limits: [0, 1000],
    }),
    bothWays: boolean('Burn on the way back too. One way is slower, but hides play in the belt.', {
      default: true,
    }),
    name,
  },
  outputs: { toolpath: toolpath('The rows, from the front.') },
  load: () => import('../../src/cam/laser/engrave.ts'),
  run: ({ shape, ...settings }, work) => ({ toolpath: work.code.engrave(shape, settings, work) }),
});
