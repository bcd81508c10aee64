import type { Point3 } from '../../geometry/math/space.ts';

export const CONTROLLERS = { grbl: 'GRBL 1.1', linuxcnc: 'LinuxCNC' } as const;

/** A mill or router with three axes. */
export interface Mill {
  readonly kind: 'mill';
  readonly name: string;
  readonly controller: keyof typeof CONTROLLERS;
  /** How far each axis can move. Where the work zero lies within that is known only at the machine. */
  readonly travel: Point3;
  readonly maxSpeed: { readonly xy: number; readonly z: number };
  readonly acceleration: number;
  readonly maxRpm: number;
  /** Seconds that the spindle takes to reach its speed. */
  readonly spinUp: number;
  readonly coolant: 'none' | 'mist' | 'flood';
}
