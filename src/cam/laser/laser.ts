import type { Box } from '../../geometry/math/space.ts';

export const LASER_CONTROLLERS = { grbl: 'GRBL 1.1', epilog: 'Epilog, PJL and PCL', svg: 'SVG' } as const;

/** A laser cutter. Zero is the front left corner of its bed. */
export interface Laser {
  readonly kind: 'laser';
  readonly name: string;
  readonly controller: keyof typeof LASER_CONTROLLERS;
  readonly width: number;
  readonly depth: number;
  /** Whether a job is moved to `margin` from the corner at which the head rests. */
  readonly place: 'corner' | 'drawn';
  readonly margin: number;
  readonly maxSpeed: number;
  readonly acceleration: number;
  /** For GRBL: the S word of full power, M4 or M3, and M8. */
  readonly fullPower: number;
  readonly powerMode: 'dynamic' | 'constant';
  readonly airAssist: boolean;
  /** For Epilog. */
  readonly pulseRate: number;
  readonly autofocus: boolean;
}

export const USUAL_LASER: Laser = {
  kind: 'laser',
  name: 'laser',
  controller: 'grbl',
  width: 400,
  depth: 400,
  place: 'corner',
  margin: 5,
  maxSpeed: 100,
  acceleration: 1000,
  fullPower: 1000,
  powerMode: 'dynamic',
  airAssist: false,
  pulseRate: 500,
  autofocus: false,
};

export function bedOf({ width, depth }: Laser): Box {
  return { min: [0, 0, 0], max: [width, depth, 0] };
}

/** Where the head rests: an Epilog's is at the back. */
export function homeOf({ controller, depth }: Laser): [x: number, y: number] {
  return [0, controller === 'epilog' ? depth : 0];
}
