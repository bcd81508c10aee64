import type { Point3 } from './space.ts';
import { length } from './trig.ts';

// Arithmetic on single points, for code in which clarity counts for more than an allocation.

export function pointAt(positions: ArrayLike<number>, index: number): Point3 {
  return [positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]];
}

export function minus(a: Point3, b: Point3): Point3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scaled(a: Point3, factor: number): Point3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** s·a + t·b */
export function mix(s: number, a: Point3, t: number, b: Point3): Point3 {
  return [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];
}

export function dot(a: Point3, b: Point3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Point3, b: Point3): Point3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Point3): number {
  return length(a[0], a[1], a[2]);
}

/** A vector of no length stays as it is. */
export function unit(a: Point3): Point3 {
  return scaled(a, 1 / (norm(a) || 1));
}

export function between(from: Point3, to: Point3, share: number): Point3 {
  return [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
    from[2] + share * (to[2] - from[2]),
  ];
}
