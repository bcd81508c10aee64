import type { Box, Point3 } from '../../geometry/math/space.ts';
import type { PrinterName } from './choices.ts';
import type { Head, HeadSizes } from './head.ts';
import type { Machine } from './machine.ts';
import { adjustPrinter, endAndPark, primeLine, printerPreset } from './printers.ts';

type Parts = 'maxSpeed' | 'maxAcceleration' | 'jerk' | 'retraction' | 'head';
type Derived = 'kind' | 'preset' | 'volume' | 'reach' | 'nozzleTemperatures' | 'hasCustomCode';

/** A printer as its owner describes it. What is left out comes from `preset`, or else is chosen with caution. */
export type PrinterDescription = Partial<Omit<Machine, Parts | Derived>> & {
  readonly [Part in Parts]?: Partial<Machine[Part]>;
} & {
  readonly preset?: PrinterName;
  /** How far the nozzle can go. */
  readonly size?: Point3;
  readonly origin?: 'corner' | 'center';
  readonly coldestNozzle?: number;
  readonly maxNozzleTemperature?: number;
};

/** The strip along the front that is kept for the priming line, and the width of bed that the line needs. */
const [PRIMING_STRIP, PRIMING_ROOM] = [3, 100];

/** The worst of the presets in each size. */
export const UNKNOWN_HEAD: Head = { radius: 70, height: 13, angle: 0, nozzleAngle: 45, nozzleLength: 0.8 };

export function customPrinter(description: PrinterDescription, head: HeadSizes = {}): Machine {
  const { preset, size, origin, coldestNozzle, maxNozzleTemperature, startCode, endCode, ...given } =
    description;
  const base = preset ? printerPreset(preset) : plainPrinter(description);
  const [coldest, hottest] = base.nozzleTemperatures;
  const machine: Machine = {
    ...base,
    ...given,
    ...(size && bedOf(size, origin)),
    nozzleTemperatures: [coldestNozzle ?? coldest, maxNozzleTemperature ?? hottest],
    maxSpeed: { ...base.maxSpeed, ...given.maxSpeed },
    maxAcceleration: { ...base.maxAcceleration, ...given.maxAcceleration },
    jerk: { ...base.jerk, ...given.jerk },
    retraction: { ...base.retraction, ...given.retraction },
    head: { ...base.head, ...given.head },
  };
  return adjustPrinter(machine, { ...head, startCode, endCode });
}

function bedOf([x, y, z]: Point3, origin = 'corner'): { volume: Box; reach: Box } {
  const [left, front] = origin === 'center' ? [-x / 2, -y / 2] : [0, 0];
  const max: Point3 = [left + x, front + y, z];
  return { reach: { min: [left, front, 0], max }, volume: { min: [left, front + PRIMING_STRIP, 0], max } };
}

/** The slowest of the presets, with start code that every dialect reads alike: it heats, homes and primes. */
function plainPrinter({ size, origin, travelSpeed = 150, ...given }: PrinterDescription): Machine {
  const base = printerPreset('ender-3');
  const { min, max } = bedOf(size!, origin).reach;
  const [left, front, back] = [min[0] + 5, min[1] + 1, max[1] - 5].map(Math.ceil);
  const acceleration = Math.max(given.printAcceleration ?? 500, given.travelAcceleration ?? 500);
  const heat = ['M140 S{bedTemperature}', 'M104 S150', 'M190 S{bedTemperature}'];
  const prime = size![0] >= PRIMING_ROOM ? [primeLine(left, front, `X${left + 80}`)] : [];
  return {
    ...base,
    preset: 'custom',
    head: UNKNOWN_HEAD,
    nozzleTemperatures: [170, 250],
    maxSpeed: { ...base.maxSpeed, xy: travelSpeed },
    maxAcceleration: { ...base.maxAcceleration, xy: acceleration },
    retraction: { length: 1, speed: 35, lift: 0.2 },
    startCode: [...heat, 'G28', 'G1 Z5 F300', 'M109 S{nozzleTemperature}', ...prime].join('\n'),
    endCode: endAndPark(`X${left} Y${back}`),
  };
}
