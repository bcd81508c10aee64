import { dataPort } from '../../runtime/ports.ts';
import type { Image } from '../../src/geometry/raster/image.ts';
import type { Region } from '../../src/geometry/region/region.ts';
import { regionOrCurves } from '../drawing-ports.ts';
import { direction, rampAngle, setup, stepDown, stepover, stockToLeave } from '../mill-ports.ts';
import { boolean, choice, count, defineNode, number, optional, region, toolpath } from '../ports.ts';

const deep = { unit: 'mm', range: [0.1, 20], limits: [0.001, 1000] } as const;
const depth = (usual: number) => number("Below the stock's top.", { ...deep, default: usual });
const depthOrThrough = optional(number("Below the stock's top. Left empty, through the stock.", deep));

export const profile = defineNode({
  id: 'mill.profile',
  version: 1,
  title: 'Profile',
  help: 'Cuts along the edges of a shape, holes first, and leaves tabs that hold each part.',
  search: ['contour', 'cut out', 'outline', 'tabs', 'bridges', 'cnc', 'route'],
  inputs: {
    shape: regionOrCurves('The outline, seen from above. Curves are cut on the line.'),
    ...setup,
    side: choice('Outside leaves the shape as a part, with its holes. Inside leaves it as an opening.', {
      choices: { outside: 'Outside', inside: 'Inside', on: 'On the line' },
      default: 'outside',
    }),
    depth: depthOrThrough,
    stepDown,
    direction,
    rampAngle,
    stockToLeave: stockToLeave(0),
    tabs: count('How many hold each outline, if it is long enough.', 4, 12),
    tabWidth: number('Where a tab is narrowest.', { ...deep, default: 4, range: [1, 15] }),
    tabHeight: optional(
      number("Above the stock's bottom. Left empty, a third of its thickness, and 2 mm at most.", {
        ...deep,
        range: [0.3, 5],
      }),
    ),
    tabsInHoles: boolean('Hold what falls out of holes too, where they are large enough.', { default: true }),
  },
  outputs: { toolpath: toolpath('The cuts.') },
  load: () => import('../../src/cam/mill/profile.ts'),
  run: ({ shape, ...settings }, work) => ({ toolpath: work.code.millProfile(shape, settings, work) }),
});

export const pocket = defineNode({
  id: 'mill.pocket',
  version: 1,
  title: 'Pocket',
  help: 'Clears a region down to a flat floor, from its middle outwards. Its holes stay as islands.',
  search: ['clear', 'recess', 'face', 'surface', 'area', 'cnc'],
  inputs: {
    region: region('What to take away, seen from above.'),
    ...setup,
    depth: depth(2),
    stepDown,
    stepover: stepover(45),
    direction,
    rampAngle,
    stockToLeave: { ...stockToLeave(0), help: 'How much is left standing on the walls, for a later pass.' },
  },
  outputs: { toolpath: toolpath('The cuts.') },
  load: () => import('../../src/cam/mill/pocket.ts'),
  run: ({ region, ...settings }, work) => ({ toolpath: work.code.millPocket(region, settings, work) }),
});

const circleSize = (help: string) => optional(number(help, { ...deep, range: [0.3, 12] }));

export const drill = defineNode({
  id: 'mill.drill',
  version: 1,
  title: 'Drill',
  help: 'Drills the middle of each circle of a given size in a shape, in pecks that clear the chips.',
  search: ['holes', 'bore', 'peck', 'cnc'],
  inputs: {
    shape: regionOrCurves('Holes in a region, discs, or closed curves.'),
    ...setup,
    minDiameter: circleSize(
      "The diameter of the smallest circle to drill. Left empty, 0.1 mm less than the tool's.",
    ),
    maxDiameter: circleSize("That of the largest. Left empty, 0.1 mm more than the tool's."),
    depth: {
      ...depthOrThrough,
      help: "Of the tool's tip, below the stock's top. Left empty, through the stock.",
    },
    peck: optional(
      number("The most that the tool goes deeper before it backs out. Left empty, the tool's diameter.", {
        ...deep,
        limits: [0.005, 1000],
      }),
    ),
  },
  outputs: {
    toolpath: toolpath('The cuts.'),
    rest: regionOrCurves('The shape without those circles, for Profile or another Drill.'),
    holes: number('How many are drilled.'),
  },
  load: () => import('../../src/cam/mill/drill.ts'),
  run: ({ shape, ...settings }, work) => work.code.drill(shape, settings, work),
});

export const engrave = defineNode({
  id: 'mill.engrave',
  version: 1,
  title: 'Engrave',
  help: 'Follows lines with the tip of the tool, at one depth.',
  search: ['trace', 'groove', 'scribe', 'mark', 'text', 'cnc'],
  inputs: {
    shape: regionOrCurves('The lines, seen from above.'),
    ...setup,
    depth: depth(0.3),
    stepDown,
    rampAngle: { ...rampAngle, default: 30 },
  },
  outputs: { toolpath: toolpath('The cuts.') },
  load: () => import('../../src/cam/mill/slot.ts'),
  run: ({ shape, ...settings }, work) => ({ toolpath: work.code.engrave(shape, settings, work) }),
});

export const carve = defineNode({
  id: 'mill.v-carve',
  version: 1,
  title: 'V-carve',
  help: 'Carves a region with a V bit, deeper where it is wider, so that its corners come out sharp.',
  search: ['sign', 'letters', 'chisel', 'medial axis', 'vcarve', 'cnc'],
  inputs: {
    region: region('What to carve, such as text.'),
    ...setup,
    depth: optional(
      number(
        "The most; wider places get a flat floor. Left empty, the bit's cone, or 80 % of the stock.",
        deep,
      ),
    ),
    stepDown,
    clearFloor: boolean('Level such floors with the V bit. A Pocket with a flat tool is quicker.', {
      default: true,
    }),
    ridgeHeight: number('Of the ridges that the V bit leaves on a floor.', {
      default: 0.2,
      unit: 'mm',
      range: [0.05, 1],
      limits: [0.01, 100],
    }),
  },
  outputs: {
    toolpath: toolpath('The cuts.'),
    floor: region('Where the floor is flat, for a Pocket.'),
    depth: number('Of that floor.', { unit: 'mm' }),
  },
  load: () => import('../../src/cam/mill/carve.ts'),
  run: ({ region, ...settings }, work) => work.code.carve(region, settings, work),
});

export const isolate = defineNode({
  id: 'mill.isolate',
  version: 1,
  title: 'Isolate tracks',
  help: 'Cuts round the copper of a circuit board, and warns of gaps that the tool is too wide for.',
  search: ['pcb', 'circuit board', 'isolation', 'traces', 'copper', 'cnc'],
  inputs: {
    board: dataPort<Image | Region>('image', 'region')('The copper to keep.'),
    ...setup,
    copper: choice('Its colour in an image.', {
      choices: { white: 'White', black: 'Black' },
      default: 'white',
    }),
    depth: { ...depth(0.1), range: [0.03, 0.3] },
    passes: count('How many cuts lie side by side. At 0, all other copper is cleared.', 2, 8),
    stepover: { ...stepover(50), help: "From one pass to the next, as a share of the cut's width." },
    direction,
    method: choice('How distances are kept for an image. A tree is slower, but takes little memory.', {
      choices: { auto: 'By size', lattice: 'Lattice', tree: 'Tree' },
      default: 'auto',
    }),
  },
  outputs: { toolpath: toolpath('The cuts.') },
  load: () => import('../../src/cam/mill/isolate.ts'),
  run: ({ board, ...settings }, work) => ({ toolpath: work.code.isolate(board, settings, work) }),
});
