import { toBase64 } from '../../runtime/base64.ts';
import { dataPort } from '../../runtime/ports.ts';
import type { FileValue } from '../../runtime/values.ts';
import type { CutProgram } from '../../src/cam/cnc/moves.ts';
import type { Laser } from '../../src/cam/laser/laser.ts';
import type { Machine } from '../../src/cam/machine/machine.ts';
import type { Codecs } from '../../src/cam/machine/thumbnail.ts';
import type { Mill } from '../../src/cam/mill/mill.ts';
import { checkMachine } from '../../src/cam/toolpath/meant-for.ts';
import {
  boolean,
  defineNode,
  file,
  list,
  material,
  number,
  optional,
  report,
  speed,
  text,
  toolpath,
} from '../ports.ts';

export const emit = defineNode({
  id: 'machine.emit',
  version: 1,
  title: 'Emit G-code',
  help: 'Writes a toolpath as a program for a printer, mill or laser, and refuses one that could do harm.',
  search: ['gcode', 'export', 'post', 'write', 'program'],
  inputs: {
    toolpath: toolpath('The paths, in the order in which to follow them.'),
    machine: optional(
      dataPort<Machine | Mill | Laser>(
        'printer',
        'mill',
        'laser',
      )(
        'Left unwired, a Prusa MK4, or a mill or laser with GRBL; for G-code that was read, its own printer.',
      ),
    ),
    material: optional(material('For a printer. Left unwired, PLA.')),
    name: optional(text("The file's name without its ending. Left empty, the model's.")),
    arcs: optional(
      boolean(
        'Write curves as G2 and G3, if the machine follows them. Left empty, off for printers and on for the rest.',
      ),
    ),
    firstLayerSpeed: speed('A printer lays its first layer no faster than this, so that it sticks.', 25),
    firstLayerFlow: number("A factor on the extrusion of a printer's first layer.", {
      default: 1,
      range: [0.9, 1.3],
      limits: [0.5, 2],
    }),
    thumbnail: boolean("Put in a picture of the part, for a printer's screen and for print hosts.", {
      default: true,
    }),
    allowStrikes: boolean('Write the program even if the head would strike the print. That can wreck both.', {
      default: false,
    }),
    markPlace: boolean('When printing onto an object, first draw a frame on the bed to show where it goes.', {
      default: true,
    }),
    includeGraph: boolean(
      'Keep this graph, and small models, in comments, so that the editor can reopen the file.',
      { default: true },
    ),
  },
  outputs: {
    gcode: file('The program.'),
    stats: report('Time, material and distances.'),
    moves: toolpath('What the machine will do, with travel and final speeds.'),
    gcodeByTool: list(
      file('For a mill, the same job as one program for each tool, in the order to run them.'),
    ),
  },
  extras: {
    printer: async () => {
      const [code, codecs] = await Promise.all([import('../../src/cam/machine/emit.ts'), loadCodecs()]);
      return { ...code, codecs };
    },
    mill: () => import('../../src/cam/mill/emit.ts'),
    laser: async () => ({
      ...(await import('../../src/cam/laser/emit.ts')),
      ...(await import('../../src/formats/drawing/writers.ts')),
    }),
  },
  async run({ toolpath, machine, name, includeGraph, arcs, thumbnail, ...settings }, work) {
    const stem = name || toolpath.name;
    const outputsOf = ({ bytes, ending, commentsAt: at, instructions, stats, moves }: CutProgram) => {
      const comments = includeGraph && at !== undefined ? { at, prefix: '; ' } : undefined;
      const gcode: FileValue = {
        kind: 'file',
        name: `${stem}.${ending}`,
        bytes,
        cautions: instructions,
        comments,
      };
      return { gcode, stats, moves, gcodeByTool: [] };
    };
    const kind = checkMachine(toolpath, machine);
    if (kind === 'laser') {
      const { emitLaser, writeDrawing } = await work.extra('laser');
      const laser = machine as Laser | undefined;
      return outputsOf(
        emitLaser(toolpath, { laser, arcs, writeSvg: (curves) => writeDrawing([curves], 'svg', work) }),
      );
    }
    if (kind === 'mill') {
      const program = (await work.extra('mill')).emitMill(toolpath, machine as Mill | undefined, arcs);
      const gcodeByTool = program.byTool.map(({ label, bytes }) => ({
        ...outputsOf({ ...program, bytes, commentsAt: bytes.length }).gcode,
        name: `${stem}-${label}.${program.ending}`,
      }));
      return { ...outputsOf(program), gcodeByTool };
    }
    const printer = await work.extra('printer');
    const codecs = thumbnail && !toolpath.origin ? printer.codecs : undefined;
    const job = { ...settings, machine: machine as Machine | undefined, arcs: arcs ?? false, codecs };
    const { cautions, instructions, footerAt, ...program } = printer.emitGcode(toolpath, job, work);
    for (const caution of cautions) work.warn(caution.split('\n', 1)[0]);
    return outputsOf({
      ...program,
      ending: 'gcode',
      commentsAt: footerAt,
      instructions: [...cautions, ...instructions],
    });
  },
});

async function loadCodecs(): Promise<Codecs> {
  const [{ writeFlatPng }, { writeQoi }] = await Promise.all([
    import('../../src/formats/png.ts'),
    import('../../src/formats/qoi.ts'),
  ]);
  return {
    png: (size, pixels) => toBase64(writeFlatPng(size, pixels)),
    qoi: (size, pixels) => toBase64(writeQoi(size, pixels)),
  };
}
