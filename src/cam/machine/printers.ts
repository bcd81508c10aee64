import { DEFAULT_PRINTER, PRINTERS, type PrinterName } from './choices.ts';
import { resizeHead, type HeadSizes } from './head.ts';
import type { Machine } from './machine.ts';

type Preset = Omit<Machine, 'kind' | 'preset' | 'name' | 'nozzleDiameter' | 'hasCustomCode'>;

const lines = (...commands: string[]): string => commands.join('\n');

/** From `x`, `y` to the given end, which lies 80 mm away. */
export function primeLine(x: number, y: number, end: string): string {
  return lines(
    `G1 X${x} Y${y} F4800`,
    'G1 Z0.3 F300',
    'G92 E0',
    `G1 ${end} E{primeFilament} F1000 ; prime the nozzle`,
    'G92 E0',
  );
}

export function endAndPark(park: string): string {
  return lines(
    'G1 Z{parkHeight} F300',
    `G1 ${park} F4800 ; present the part`,
    'M104 S0',
    'M140 S0',
    'M107',
    'M84',
  );
}

/** Prusa printers compare these with themselves, and ask before they print a file meant for another. */
const checkModel = (model: string): string => lines(`M862.3 P "${model}"`, 'M862.1 P{nozzleDiameter}');

const HOST_THUMBNAIL = { width: 160, height: 120, format: 'png' } as const;
const ICON = { width: 16, height: 16, format: 'qoi' } as const;

const HEAT_BED = 'M140 S{bedTemperature}';
const AWAIT_BED = 'M190 S{bedTemperature}';
const AWAIT_NOZZLE = 'M109 S{nozzleTemperature}';

// Low estimates, since no maker publishes these. A probe hangs lower than a block or a fan duct does.
const LOW_BLOCK = { angle: 0, nozzleAngle: 45, nozzleLength: 2 };
const LOW_PROBE = { ...LOW_BLOCK, nozzleLength: 0.8 };

const PRESETS: Record<PrinterName, Preset> = {
  'prusa-mk4': {
    dialect: 'prusa-buddy',
    volume: { min: [0, 0, 0], max: [250, 210, 220] },
    reach: { min: [0, -4, 0], max: [250, 210, 220] },
    nozzleTemperatures: [170, 290],
    maxBedTemperature: 120,
    maxSpeed: { xy: 300, z: 40, e: 100 },
    maxAcceleration: { xy: 4000, z: 200, e: 2500 },
    jerk: { xy: 8, z: 2, e: 10 },
    travelSpeed: 250,
    printAcceleration: 2000,
    travelAcceleration: 4000,
    retraction: { length: 0.7, speed: 35, lift: 0.2 },
    head: { radius: 45, height: 13, ...LOW_BLOCK },
    hasArcs: true,
    thumbnails: [ICON, { width: 313, height: 173, format: 'qoi' }, HOST_THUMBNAIL],
    startCode: lines(
      checkModel('MK4'),
      'M862.5 P2',
      'M862.6 P"Input shaper"',
      'M555 X{minX} Y{minY} W{sizeX} H{sizeY} ; the area to probe',
      HEAT_BED,
      'M104 S170',
      'M109 R170 ; the nozzle is the probe: soft, but not oozing',
      AWAIT_BED,
      'G28',
      'G1 Z5 F600',
      'G1 X42 Y-4 F4800',
      'G29 P9 X10 Y-4 W32 H4 ; clean the nozzle',
      'G1 Z10 F600',
      'G29 P1 ; probe under the part',
      'G29 P1 X0 Y0 W100 H20 C ; and beside the priming line',
      'G29 P3.2 ; fill in the mesh',
      'G29 P3.13',
      'G29 A ; use it',
      'G1 Z10 F600',
      'G1 X0 Y-4 F4800',
      AWAIT_NOZZLE,
      primeLine(5, -4, 'X85'),
    ),
    endCode: endAndPark('X240 Y200'),
  },
  'prusa-mk3s': {
    dialect: 'prusa',
    volume: { min: [0, 0, 0], max: [250, 210, 210] },
    reach: { min: [0, -4, 0.15], max: [250, 210, 210] },
    nozzleTemperatures: [175, 290],
    maxBedTemperature: 120,
    maxSpeed: { xy: 200, z: 12, e: 120 },
    maxAcceleration: { xy: 1000, z: 200, e: 5000 },
    jerk: { xy: 8, z: 0.4, e: 4.5 },
    travelSpeed: 180,
    printAcceleration: 1000,
    travelAcceleration: 1000,
    retraction: { length: 0.8, speed: 35, lift: 0.4 },
    head: { radius: 45, height: 20, ...LOW_PROBE },
    // It has G2 and G3, but follows the bed's mesh only at an arc's end.
    hasArcs: false,
    thumbnails: [HOST_THUMBNAIL],
    startCode: lines(
      checkModel('MK3S'),
      HEAT_BED,
      'M104 S175',
      AWAIT_BED,
      'G28 W ; home without levelling',
      'G80 ; level',
      'G1 Z5 F600',
      'G1 X5 Y-3 F4800',
      AWAIT_NOZZLE,
      primeLine(5, -3, 'X85'),
    ),
    endCode: endAndPark('X0 Y200'),
  },
  'prusa-mini': {
    dialect: 'prusa-buddy',
    volume: { min: [0, 0, 0], max: [180, 180, 180] },
    reach: { min: [0, -2, 0], max: [180, 180, 180] },
    nozzleTemperatures: [170, 275],
    maxBedTemperature: 100,
    maxSpeed: { xy: 180, z: 12, e: 80 },
    maxAcceleration: { xy: 2500, z: 400, e: 5000 },
    jerk: { xy: 8, z: 2, e: 10 },
    travelSpeed: 150,
    printAcceleration: 1000,
    travelAcceleration: 2500,
    retraction: { length: 3.2, speed: 70, lift: 0.2 },
    head: { radius: 35, height: 20, ...LOW_PROBE },
    hasArcs: true,
    thumbnails: [ICON, { width: 220, height: 124, format: 'qoi' }, HOST_THUMBNAIL],
    startCode: lines(
      checkModel('MINI'),
      HEAT_BED,
      'M104 S170',
      'M109 R170 ; warm, but not oozing while it probes',
      AWAIT_BED,
      'G28',
      'G29 ; level',
      'G1 Z5 F600',
      'G1 X170 Y-2 F2400',
      AWAIT_NOZZLE,
      primeLine(170, -2, 'X90'),
    ),
    endCode: endAndPark('X170 Y170'),
  },
  'ender-3': {
    dialect: 'marlin',
    volume: { min: [3, 3, 0], max: [220, 220, 250] },
    reach: { min: [0, 0, 0], max: [220, 220, 250] },
    nozzleTemperatures: [170, 255],
    maxBedTemperature: 100,
    maxSpeed: { xy: 500, z: 5, e: 60 },
    maxAcceleration: { xy: 500, z: 100, e: 5000 },
    jerk: { xy: 8, z: 0.4, e: 5 },
    travelSpeed: 150,
    printAcceleration: 500,
    travelAcceleration: 500,
    retraction: { length: 5, speed: 60, lift: 0 },
    head: { radius: 55, height: 25, ...LOW_BLOCK },
    hasArcs: false,
    thumbnails: [HOST_THUMBNAIL],
    startCode: lines(
      HEAT_BED,
      'M104 S150',
      AWAIT_BED,
      'G28',
      'G1 Z5 F300',
      AWAIT_NOZZLE,
      primeLine(2, 20, 'Y100'),
    ),
    endCode: endAndPark('X5 Y200'),
  },
  'voron-2.4': {
    dialect: 'klipper',
    volume: { min: [0, 0, 0], max: [350, 350, 310] },
    reach: { min: [0, 0, 0], max: [350, 350, 310] },
    nozzleTemperatures: [170, 270],
    maxBedTemperature: 120,
    maxSpeed: { xy: 300, z: 15, e: 120 },
    maxAcceleration: { xy: 3000, z: 350, e: 10000 },
    jerk: { xy: 5, z: 5, e: 10 },
    travelSpeed: 300,
    printAcceleration: 2000,
    travelAcceleration: 3000,
    retraction: { length: 0.75, speed: 50, lift: 0.4 },
    head: { radius: 70, height: 20, ...LOW_PROBE },
    hasArcs: false,
    thumbnails: [HOST_THUMBNAIL],
    startCode: lines(
      AWAIT_BED,
      'PRINT_START BED={bedTemperature} EXTRUDER={nozzleTemperature}',
      // The reference macro homes and levels but heats nothing, and any macro may leave other modes behind.
      'G90',
      'M83',
      'G1 Z5 F600',
      AWAIT_NOZZLE,
      primeLine(20, 1, 'X100'),
    ),
    endCode: lines('G1 Z{parkHeight} F600', 'M104 S0', 'M140 S0', 'M107', 'PRINT_END'),
  },
};

export function printerPreset(preset: PrinterName = DEFAULT_PRINTER): Machine {
  return {
    kind: 'printer',
    preset,
    name: PRINTERS[preset],
    nozzleDiameter: 0.4,
    hasCustomCode: false,
    ...PRESETS[preset],
  };
}

export interface PrinterChanges extends HeadSizes {
  readonly nozzleDiameter?: number;
  readonly retractLength?: number;
  readonly retractLift?: number;
  readonly hasArcs?: boolean;
  readonly startCode?: string;
  readonly endCode?: string;
}

export function adjustPrinter(machine: Machine, changes: PrinterChanges): Machine {
  const { length, speed, lift } = machine.retraction;
  const [startCode, endCode] = [changes.startCode?.trim(), changes.endCode?.trim()];
  return {
    ...machine,
    nozzleDiameter: changes.nozzleDiameter ?? machine.nozzleDiameter,
    retraction: { length: changes.retractLength ?? length, speed, lift: changes.retractLift ?? lift },
    head: resizeHead(machine.head, changes),
    hasArcs: changes.hasArcs ?? machine.hasArcs,
    startCode: startCode || machine.startCode,
    endCode: endCode || machine.endCode,
    hasCustomCode: machine.hasCustomCode || Boolean(startCode || endCode),
  };
}
