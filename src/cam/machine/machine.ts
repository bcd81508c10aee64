import type { Box } from '../../geometry/math/space.ts';
import type { DialectName } from './choices.ts';
import type { Head } from './head.ts';

export interface PerAxis {
  readonly xy: number;
  readonly z: number;
  /** The filament. */
  readonly e: number;
}

/** A picture of the part that a printer or its host looks for in a program. */
export interface ThumbnailSpec {
  readonly width: number;
  readonly height: number;
  readonly format: 'png' | 'qoi';
}

/** The `preset` of the printer that a program which was read had been written for. */
export const OWN_PRINTER = 'from-program';

/** A filament printer. */
export interface Machine {
  readonly kind: 'printer';
  /** The preset that it is, or started from. */
  readonly preset: string;
  readonly name: string;
  readonly dialect: DialectName;
  /** Where a part may be. */
  readonly volume: Box;
  /** Where the nozzle can go; often a little more, for priming beside the bed. */
  readonly reach: Box;
  readonly nozzleDiameter: number;
  /** The firmware refuses to extrude below the first; the hot end is rated to the second. */
  readonly nozzleTemperatures: readonly [number, number];
  readonly maxBedTemperature: number;
  readonly maxSpeed: PerAxis;
  readonly maxAcceleration: PerAxis;
  /** The step in speed that an axis takes without slowing, which sets the speed through corners. */
  readonly jerk: PerAxis;
  readonly travelSpeed: number;
  readonly printAcceleration: number;
  readonly travelAcceleration: number;
  readonly retraction: { readonly length: number; readonly speed: number; readonly lift: number };
  readonly head: Head;
  /** Whether its firmware is known to follow G2 and G3. */
  readonly hasArcs: boolean;
  readonly thumbnails: readonly ThumbnailSpec[];
  /** G-code with `{name}` placeholders. */
  readonly startCode: string;
  readonly endCode: string;
  /** Whether either came from the graph rather than from the preset. */
  readonly hasCustomCode: boolean;
}

export interface Material {
  readonly kind: 'material';
  /** As print hosts know it, such as PLA. */
  readonly name: string;
  readonly diameter: number;
  /** g/cm³ */
  readonly density: number;
  readonly nozzleTemperature: number;
  readonly firstNozzleTemperature: number;
  readonly bedTemperature: number;
  readonly firstBedTemperature: number;
  /** In percent. */
  readonly fan: number;
  /** For short layers, bridges and overhangs. */
  readonly maxFan: number;
  readonly layersWithoutFan: number;
  /** mm³/s */
  readonly maxFlow: number;
  /** A factor on all extrusion. */
  readonly flow: number;
}

/** Half of the last digit that G-code holds. */
export const ROUNDING_MM = 0.0005;

export function isOverBed({ volume }: Machine, { min, max }: Box): boolean {
  return [0, 1].every(
    (axis) => min[axis] >= volume.min[axis] - ROUNDING_MM && max[axis] <= volume.max[axis] + ROUNDING_MM,
  );
}

export function onGrid(mm: number): number {
  return Math.round(mm * 1000) / 1000;
}

export function filamentArea({ diameter }: Pick<Material, 'diameter'>): number {
  return (Math.PI * diameter * diameter) / 4;
}
