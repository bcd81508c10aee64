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
  /** The S word for `maxRpm`, if S is not in rpm. */
  readonly fullSpeed?: number;
  /** How far above the stock the tool rises to be changed. */
  readonly changeHeight: number;
  /** Seconds that the spindle takes to reach its speed. */
  readonly spinUp: number;
  readonly coolant: 'none' | 'mist' | 'flood';
}

/** A mid-sized hobby router, and no real machine's figures. */
export const USUAL_MILL: Mill = {
  kind: 'mill',
  name: 'mill',
  controller: 'grbl',
  travel: [800, 800, 120],
  maxSpeed: { xy: 60, z: 20 },
  acceleration: 300,
  maxRpm: 24_000,
  changeHeight: 30,
  spinUp: 4,
  coolant: 'none',
};
