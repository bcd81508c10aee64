import {
  DEFAULT_FILAMENT,
  DEFAULT_PRINTER,
  FILAMENTS,
  type FilamentName,
  type PrinterName,
} from './choices.ts';
import type { Machine, Material } from './machine.ts';

type Preset = Omit<Material, 'kind' | 'name' | 'diameter' | 'flow'>;

/** Nozzle and bed, for all layers. */
function at(nozzle: number, bed: number): Partial<Preset> {
  return {
    nozzleTemperature: nozzle,
    firstNozzleTemperature: nozzle,
    bedTemperature: bed,
    firstBedTemperature: bed,
  };
}

/** As on a Prusa MK3S+. */
const PRESETS: Record<FilamentName, Preset> = {
  pla: {
    density: 1.24,
    firstNozzleTemperature: 215,
    nozzleTemperature: 210,
    firstBedTemperature: 60,
    bedTemperature: 60,
    fan: 100,
    maxFan: 100,
    layersWithoutFan: 1,
    maxFlow: 15,
  },
  petg: {
    density: 1.27,
    firstNozzleTemperature: 240,
    nozzleTemperature: 240,
    firstBedTemperature: 85,
    bedTemperature: 90,
    fan: 30,
    maxFan: 50,
    layersWithoutFan: 3,
    maxFlow: 8,
  },
  abs: {
    density: 1.04,
    firstNozzleTemperature: 255,
    nozzleTemperature: 255,
    firstBedTemperature: 100,
    bedTemperature: 110,
    fan: 15,
    maxFan: 15,
    layersWithoutFan: 4,
    maxFlow: 11,
  },
};

/** Where the other printers' profiles differ. */
const BY_PRINTER: Partial<Record<PrinterName, Partial<Record<FilamentName, Partial<Preset>>>>> = {
  'prusa-mk4': {
    pla: at(220, 60),
    petg: { ...at(245, 90), firstBedTemperature: 85, maxFlow: 9 },
    abs: { ...at(260, 110), firstBedTemperature: 100, maxFlow: 15 },
  },
  'prusa-mini': { petg: { bedTemperature: 85 }, abs: { bedTemperature: 100, maxFlow: 10 } },
  'ender-3': { pla: at(205, 60), petg: at(240, 70), abs: { ...at(245, 90), fan: 0, maxFan: 0 } },
  'voron-2.4': {
    pla: { ...at(205, 55), maxFlow: 13 },
    petg: at(245, 70),
    abs: { ...at(250, 90), fan: 0, maxFan: 0 },
  },
};

export function filamentPreset(name: FilamentName = DEFAULT_FILAMENT, machine?: Machine): Material {
  const tuned = BY_PRINTER[(machine?.preset ?? DEFAULT_PRINTER) as PrinterName]?.[name];
  const coldBed = machine?.maxBedTemperature === 0 ? { bedTemperature: 0, firstBedTemperature: 0 } : {};
  return {
    kind: 'material',
    name: FILAMENTS[name],
    diameter: 1.75,
    flow: 1,
    ...PRESETS[name],
    ...tuned,
    ...coldBed,
  };
}

export type FilamentChanges = Partial<
  Pick<Material, 'nozzleTemperature' | 'bedTemperature' | 'fan' | 'maxFan' | 'maxFlow' | 'diameter' | 'flow'>
>;

/** A temperature that the user gives holds for the first layer too, and a fan that is set to 0 stays off. */
export function adjustFilament(material: Material, changes: FilamentChanges): Material {
  const all = {
    ...changes,
    maxFan: changes.maxFan ?? (changes.fan === 0 ? 0 : undefined),
    firstNozzleTemperature: changes.nozzleTemperature,
    firstBedTemperature: changes.bedTemperature,
  };
  return {
    ...material,
    ...Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)),
  };
}
