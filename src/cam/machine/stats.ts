import { isTravel, moveLength, pathCount, roleOf, type Toolpath } from '../toolpath/toolpath.ts';
import { filamentArea, type Material } from './machine.ts';
import type { Reading } from './read/read.ts';
import type { Job } from './moves.ts';
import type { Tally } from './tally.ts';

// The reports on a program that has been read or written. They share their names and units.

type Row = Record<string, number | string>;

export interface Stats {
  readonly kind: 'report';
  readonly figures: Record<string, number | string | Row[]>;
  readonly units: Record<string, string>;
}

const UNITS = { time: 's', filamentLength: 'mm', volume: 'mm³', mass: 'g', length: 'mm' };

const round = (value: number): number => Math.round(value * 100) / 100;

/** mm of filament, and what that is in mm³ and in grams. */
export function amountsOf(
  filament: number,
  material: Pick<Material, 'diameter' | 'density'>,
): { filamentLength: number; volume: number; mass: number } {
  const volume = filament * filamentArea(material);
  return {
    filamentLength: round(filament),
    volume: round(volume),
    mass: round((volume * material.density) / 1000),
  };
}

export function statsOfProgram({ machine, material }: Job, tally: Tally): Stats {
  const figures = {
    printer: machine.name,
    filament: material.name,
    time: Math.round(tally.times.at(-1)!),
    layers: tally.layers.length,
    ...amountsOf(tally.filament, material),
    roles: figuresByRole(tally.byRole),
  };
  return { kind: 'report', figures, units: UNITS };
}

export function figuresByRole(sums: ReadonlyMap<string, { length: number; seconds: number }>): Row[] {
  return [...sums].map(([role, sum]) => ({ role, length: round(sum.length), time: round(sum.seconds) }));
}

export function statsOfReading(reading: Reading): Stats {
  const { toolpath, generator, dialect, material } = reading;
  const printing = {
    dialect,
    filament: material.name,
    layers: new Set(toolpath.layers).size,
    ...amountsOf(reading.filament, material),
    barriers: toolpath.origin!.barriers.length,
  };
  const figures = {
    generator: generator || 'unknown',
    time: Math.round(reading.seconds),
    ...(reading.laysFilament ? printing : {}),
    roles: lengthsByRole(toolpath),
  };
  return { kind: 'report', figures, units: UNITS };
}

function lengthsByRole(toolpath: Toolpath): Row[] {
  const { positions, pathStarts } = toolpath;
  const sums = new Map<string, number>();
  for (let path = 0; path < pathCount(toolpath); path++) {
    const role = isTravel(roleOf(toolpath, path)) ? 'travel' : roleOf(toolpath, path);
    let sum = sums.get(role) ?? 0;
    for (let point = pathStarts[path] + 1; point < pathStarts[path + 1]; point++)
      sum += moveLength(positions, point);
    sums.set(role, sum);
  }
  return [...sums].map(([role, sum]) => ({ role, length: round(sum) }));
}
