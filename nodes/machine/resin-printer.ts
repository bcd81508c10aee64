import {
  DEFAULT_RESIN_PRINTER,
  RESIN_PRINTERS,
  resinPrinter as describe,
} from '../../src/cam/resin/printer.ts';
import type { NumberOptions } from '../../runtime/ports.ts';
import { boolean, choice, defineNode, number, optional, resinPrinter } from '../ports.ts';

const override = (help: string, options: NumberOptions) =>
  optional(number(`${help} Left empty, the preset's.`, options));
const flag = (help: string) => optional(boolean(`${help} Left empty, the preset's.`));
const pixels = { integer: true, range: [1000, 8000], limits: [16, 16_384] } as const;

export const printer = defineNode({
  id: 'machine.resin-printer',
  version: 1,
  title: 'Resin printer',
  help: 'Describes a resin printer: its display, and how long it exposes each layer.',
  search: ['machine', 'profile', 'prusa', 'sl1', 'sla', 'msla', 'lcd', 'dlp', 'exposure'],
  inputs: {
    preset: choice('The printer.', { choices: RESIN_PRINTERS, default: DEFAULT_RESIN_PRINTER }),
    // The limits of these three are the firmware's.
    exposure: override('For each layer; it depends on the resin.', {
      unit: 's',
      range: [1, 20],
      limits: [0.1, 60],
    }),
    firstExposure: override('For the first three layers, which must stick to the plate.', {
      unit: 's',
      range: [10, 60],
      limits: [0.1, 120],
    }),
    fadeLayers: override('So many layers lead from the first exposure to the usual one.', {
      integer: true,
      range: [3, 20],
      limits: [2, 200],
    }),
    pixelsX: override('Of the display, along X.', pixels),
    pixelsY: override('Of the display, along Y.', pixels),
    pixel: override('The side of a pixel.', { unit: 'mm', range: [0.018, 0.1], limits: [0.001, 10] }),
    height: override('Of the tallest print.', { unit: 'mm', range: [100, 400], limits: [1, 10_000] }),
    portrait: flag('Whether the pictures are turned by a quarter, anticlockwise.'),
    mirrorX: flag('Whether they are then mirrored from side to side.'),
    mirrorY: flag('Whether they are then mirrored from top to bottom.'),
  },
  outputs: { machine: resinPrinter('The profile.') },
  run: ({ preset, ...changes }) => ({ machine: describe(preset, changes) }),
});
