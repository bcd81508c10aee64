import { dataPort } from '../../runtime/ports.ts';
import { decodeText } from '../../src/formats/text.ts';
import type { Image } from '../../src/geometry/raster/image.ts';
import { asMesh, meshers, type AnySolid } from '../as-mesh.ts';
import { stock, tool } from '../mill-ports.ts';
import { defineNode, file, mesh, number, optional, report, several, toolpath } from '../ports.ts';

const solidOrHeights = dataPort<AnySolid | Image>('mesh', 'field', 'asdf', 'tree', 'image');

export const simulate = defineNode({
  id: 'mill.simulate',
  version: 1,
  title: 'Simulate cuts',
  help: 'Replays a milling program on the stock, and finds gouges, strikes and rapids through material.',
  search: ['verify', 'check', 'backplot', 'collision', 'crash', 'gouge', 'remaining', 'rest', 'cnc'],
  inputs: {
    program: file("The G-code: Emit's, or any other.", { extensions: ['nc', 'ngc', 'gcode', 'tap', 'g'] }),
    stock: stock('The block, and the work zero that the program is for.'),
    tools: several(tool('They are picked by the T number. A single one serves a program that names none.')),
    model: optional(solidOrHeights('The solid or height map that should remain.')),
    cell: optional(
      number('How far apart the stock is sampled. Left empty, 600 cells across a square block.', {
        unit: 'mm',
        range: [0.05, 1],
        limits: [0.001, 100],
      }),
    ),
    tolerance: number('How far a cut may be from the model and still be on size.', {
      default: 0.05,
      unit: 'mm',
      range: [0.02, 0.5],
      limits: [0.001, 100],
    }),
  },
  outputs: {
    mesh: mesh('What remains of the stock, coloured against the model.'),
    toolpath: toolpath("The program's moves, where the design lies. Faulty ones are marked."),
    report: report('Volumes, and the faults with their lines, places and depths.'),
    program: file('The same program, which the preview lists beside the moves.'),
  },
  load: async () => ({
    ...(await import('../../src/cam/mill/simulate/moves.ts')),
    ...(await import('../../src/cam/mill/simulate/simulate.ts')),
  }),
  extras: meshers,
  async run({ program, stock, tools, model, ...settings }, work) {
    const { readMoves, simulate } = work.code;
    const moves = readMoves(decodeText(program.bytes), program.name, { stock, tools }, work);
    const surface = !model || model.kind === 'image' ? model : await asMesh(model, work);
    return { ...(await simulate(moves, { ...settings, model: surface }, work)), program };
  },
});
