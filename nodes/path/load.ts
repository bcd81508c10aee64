import { DIALECT_TITLES } from '../../src/cam/machine/choices.ts';
import { decodeText } from '../../src/formats/text.ts';
import { choice, defineNode, file, report, toolpath } from '../ports.ts';

export const load = defineNode({
  id: 'path.load',
  version: 1,
  title: 'Load G-code',
  help: "Reads another program's G-code as a toolpath, to preview or to rework.",
  search: ['import', 'open', 'read', 'parse', 'gcode', 'program', 'prusaslicer', 'cura', 'cnc'],
  converts: true,
  inputs: {
    file: file('The program, for a printer or a mill.', {
      extensions: ['gcode', 'gco', 'g', 'nc', 'ngc', 'tap'],
    }),
    dialect: choice('The firmware that it was written for, which decides what G90 does to extrusion.', {
      choices: { auto: 'As the file says', ...DIALECT_TITLES },
      default: 'auto',
    }),
  },
  outputs: {
    toolpath: toolpath('Its paths and travel. Emit G-code puts its own start and end code back around them.'),
    stats: report('Time, filament and distances.'),
  },
  load: async () => ({
    ...(await import('../../src/cam/machine/read/read.ts')),
    ...(await import('../../src/cam/machine/stats.ts')),
  }),
  run({ file, dialect }, work) {
    const { readGcode, statsOfReading } = work.code;
    const settings = dialect === 'auto' ? {} : { dialect };
    const reading = readGcode(decodeText(file.bytes), file.name, work, settings);
    return { toolpath: reading.toolpath, stats: statsOfReading(reading) };
  },
});
