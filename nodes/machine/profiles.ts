import type { FileValue } from '../../runtime/values.ts';
import {
  DEFAULT_FILAMENT,
  DEFAULT_PRINTER,
  DIALECT_TITLES,
  FILAMENTS,
  PRINTERS,
} from '../../src/cam/machine/choices.ts';
import type { Machine } from '../../src/cam/machine/machine.ts';
import { decodeText } from '../../src/formats/text.ts';
import { headInputs } from '../head-ports.ts';
import {
  boolean,
  choice,
  defineNode,
  file,
  machine,
  material,
  number,
  optional,
  speed,
  text,
  vector,
} from '../ports.ts';

type Span = readonly [number, number];

/** An input that replaces a value of the preset when it is given. */
const override = (help: string, unit: string | undefined, range: Span, limits: Span) =>
  optional(number(`${help} Left empty, the preset's.`, { unit, range, limits }));

const customCode = (when: string) =>
  optional(
    text(`G-code to run ${when} the print, in place of the usual. It may hold {placeholders}.`, {
      multiline: true,
    }),
  );

export const printer = defineNode({
  id: 'machine.printer',
  version: 1,
  title: 'Printer',
  help: 'Describes a printer: its bed, limits, firmware, and start and end code.',
  search: ['machine', 'profile', 'prusa', 'ender', 'voron', 'retraction', 'start code'],
  inputs: {
    preset: choice('The printer.', { choices: PRINTERS, default: DEFAULT_PRINTER }),
    file: optional(file('A printer described in JSON, in place of the preset.', { extensions: ['json'] })),
    nozzleDiameter: override('The bore of the nozzle.', 'mm', [0.2, 1], [0.05, 10]),
    retractLength: override('How far the filament is pulled back for travel.', 'mm', [0, 8], [0, 20]),
    retractLift: override('How far the nozzle rises for travel.', 'mm', [0, 2], [0, 20]),
    hasArcs: optional(boolean("Whether the firmware follows G2 and G3. Left empty, the preset's.")),
    ...headInputs("the preset's"),
    startCode: customCode('before'),
    endCode: customCode('after'),
  },
  outputs: { machine: machine('The profile.') },
  load: () => import('../../src/cam/machine/printers.ts'),
  async run({ preset, file, ...changes }, { code }) {
    const base = file ? await readPrinterFile(file) : code.printerPreset(preset);
    return { machine: code.adjustPrinter(base, changes) };
  },
});

/** Its code is loaded only here, so that presets do not wait for it. */
async function readPrinterFile({ name, bytes }: FileValue): Promise<Machine> {
  const { parsePrinter } = await import('../../src/cam/machine/printer-file.ts');
  return parsePrinter(decodeText(bytes), name);
}

export const custom = defineNode({
  id: 'machine.custom-printer',
  version: 1,
  title: 'Custom printer',
  help: 'Describes a printer that has no preset, by its bed, firmware and limits.',
  search: ['machine', 'profile', 'own', 'bed size', 'marlin', 'klipper', 'reprap', 'duet'],
  inputs: {
    name: text('What messages and the G-code call it.', { default: 'custom printer' }),
    dialect: choice('Its firmware.', { choices: DIALECT_TITLES, default: 'marlin' }),
    size: vector('How far the nozzle can go along X, Y and Z.', {
      default: [200, 200, 180],
      unit: 'mm',
      range: [100, 500],
      limits: [10, 10_000],
    }),
    origin: choice('Where X and Y are zero.', {
      choices: { corner: 'Front left corner', center: 'Middle of the bed' },
      default: 'corner',
    }),
    nozzleDiameter: number('The bore of the nozzle.', {
      default: 0.4,
      unit: 'mm',
      range: [0.2, 1],
      limits: [0.05, 10],
    }),
    maxNozzleTemperature: number('The most that the hot end takes.', {
      default: 250,
      unit: '°C',
      range: [230, 300],
      limits: [170, 500],
    }),
    maxBedTemperature: number('The most that the bed takes; 0 if it is not heated.', {
      default: 100,
      unit: '°C',
      range: [0, 120],
      limits: [0, 200],
    }),
    travelSpeed: speed('The fastest that the head moves.', 150),
    acceleration: number('For printing and travel.', {
      default: 500,
      unit: 'mm/s²',
      range: [300, 10_000],
      limits: [10, 100_000],
    }),
    retractLength: number('How far the filament is pulled back for travel.', {
      default: 1,
      unit: 'mm',
      range: [0, 8],
      limits: [0, 20],
    }),
    hasArcs: boolean('Whether the firmware follows G2 and G3.', { default: false }),
    ...headInputs('a cautious guess'),
    startCode: customCode('before'),
    endCode: customCode('after'),
  },
  outputs: { machine: machine('The profile.') },
  load: () => import('../../src/cam/machine/custom.ts'),
  run(
    { acceleration, retractLength, headRadius, headHeight, headAngle, nozzleAngle, nozzleLength, ...rest },
    { code },
  ) {
    const accelerations = { printAcceleration: acceleration, travelAcceleration: acceleration };
    const description = { ...rest, ...accelerations, retraction: { length: retractLength } };
    return {
      machine: code.customPrinter(description, {
        headRadius,
        headHeight,
        headAngle,
        nozzleAngle,
        nozzleLength,
      }),
    };
  },
});

export const filament = defineNode({
  id: 'machine.filament',
  version: 1,
  title: 'Filament',
  help: 'Describes a filament: its temperatures, cooling and flow.',
  search: ['material', 'profile', 'pla', 'petg', 'abs', 'temperature', 'fan'],
  inputs: {
    machine: optional(machine('The presets differ from printer to printer. Left unwired, a Prusa MK4.')),
    preset: choice('The material.', { choices: FILAMENTS, default: DEFAULT_FILAMENT }),
    nozzleTemperature: override('The heat of the nozzle, on all layers.', '°C', [180, 280], [0, 500]),
    bedTemperature: override('The heat of the bed, on all layers.', '°C', [0, 120], [0, 200]),
    fan: override('The part fan, after the first layers.', '%', [0, 100], [0, 100]),
    maxFan: override(
      'The part fan that Cool gives short layers, bridges and overhangs.',
      '%',
      [0, 100],
      [0, 100],
    ),
    maxFlow: override('The most that the hot end can melt.', 'mm³/s', [2, 30], [0.1, 1000]),
    diameter: override('The thickness of the filament.', 'mm', [1.6, 3], [0.5, 5]),
    flow: number('A factor on all extrusion.', { default: 1, range: [0.8, 1.2], limits: [0.5, 2] }),
  },
  outputs: { material: material('The profile.') },
  load: () => import('../../src/cam/machine/filaments.ts'),
  run: ({ machine, preset, ...changes }, { code }) => ({
    material: code.adjustFilament(code.filamentPreset(preset, machine), changes),
  }),
});
