import { exposuresOf, resinPrinter as usualPrinter } from '../../src/cam/resin/printer.ts';
import {
  bitmaps,
  boolean,
  choice,
  defineNode,
  file,
  optional,
  report,
  resinPrinter,
  text,
} from '../ports.ts';

export const save = defineNode({
  id: 'resin.save',
  version: 1,
  title: 'Save bitmaps',
  help: 'Writes a stack as an SL1 archive or as PNG files in a ZIP, and warns of islands that start in the air.',
  search: ['export', 'write', 'sl1', 'sl1s', 'png', 'zip', 'resin', 'sla', 'print'],
  inputs: {
    bitmaps: bitmaps('The stack. Its first layer goes on the plate, in the middle.'),
    machine: optional(
      resinPrinter(
        'Left unwired, an archive is for a Prusa SL1, and PNG files show just the stack from above.',
      ),
    ),
    format: choice('The kind of file.', {
      choices: { sl1: 'SL1 archive', png: 'PNG stack' },
      default: 'sl1',
    }),
    antialias: boolean('Give pixels on an edge the grey of the share that is covered.', { default: true }),
    name: optional(text("The file's name without its ending. Left empty, the solid's own.")),
  },
  outputs: { file: file('The archive.'), stats: report('Its time, resin and islands.') },
  load: () => import('../../src/cam/resin/job.ts'),
  extras: {
    pictures: () => import('../../src/formats/png-stack.ts'),
    sl1: () => import('../../src/formats/sl1.ts'),
  },
  async run({ bitmaps, format, antialias, ...given }, work) {
    const { code } = work;
    const { layerHeight } = bitmaps;
    const name = given.name || bitmaps.name;
    const printer = given.machine ?? (format === 'sl1' ? usualPrinter() : undefined);
    const frame = printer ? code.frameOnDisplay(bitmaps, printer) : code.frameFromAbove(code.gridOf(bitmaps));
    const exposures = format === 'sl1' ? exposuresOf(printer!, layerHeight) : undefined;

    const { picturesOf, writePngStack } = await work.extra('pictures');
    const pictures = await picturesOf(bitmaps, frame, antialias, work);
    const lit = pictures.map((picture) => picture.lit);
    const { pixel } = printer ?? bitmaps;
    const job = exposures && code.jobOf({ printer: printer!, layerHeight, ...exposures }, lit);
    const stats = await code.statsOf(bitmaps, { lit, pixel, job }, work);
    const bytes = job
      ? (await work.extra('sl1')).writeSl1(name, pictures, job)
      : writePngStack(pictures, frame, pixel, layerHeight);
    const ending = job ? job.printer.model.toLowerCase() : 'zip';
    return { file: { kind: 'file' as const, name: `${name}.${ending}`, bytes }, stats };
  },
});
