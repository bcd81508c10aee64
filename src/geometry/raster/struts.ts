import { length } from '../math/trig.ts';
import type { Canvas } from './canvas.ts';

/** One end of a strut. Its place and radius are in mm; its level is the number of layers below it. */
export type Joint = readonly [x: number, y: number, level: number, radius: number];

/** Round, tapering rods through a stack of layers: for each, its lower joint and then its upper one. */
export type Struts = Float64Array;

export const STRUT = 8;

/** In pixels. With it a strut lights every pixel that its axis touches. */
const LEAST_RADIUS = 1;

/** A strut for each step up a chain of joints. */
export function strutsAlong(joints: readonly Joint[]): number[] {
  return joints.slice(1).flatMap((upper, at) => (upper[2] > joints[at][2] ? [...joints[at], ...upper] : []));
}

/** Each strut is swept from the bottom of the layer to its top, so it shares pixels with the next however it leans. */
export function drawStruts(canvas: Canvas, struts: Struts, layer: number): void {
  const [a, b, c, d, e, f] = canvas.frame.map;
  for (let at = 0; at < struts.length; at += STRUT) {
    const levels = struts[at + 6] - struts[at + 2];
    const climbed = layer - struts[at + 2];
    if (climbed < 0 || climbed >= levels) continue;
    const dx = (struts[at + 4] - struts[at]) / levels;
    const dy = (struts[at + 5] - struts[at + 1]) / levels;
    const x = struts[at] + climbed * dx;
    const y = struts[at + 1] + climbed * dy;
    const radius = struts[at + 3] + ((climbed + 0.5) / levels) * (struts[at + 7] - struts[at + 3]);
    const pixels = Math.max(LEAST_RADIUS, radius * length(a, b));
    sweepDisc(canvas, a * x + b * y + c, d * x + e * y + f, a * dx + b * dy, d * dx + e * dy, pixels);
  }
}

/** Lights the pixels whose centres the disc passes over on its way from (x, y) by (dx, dy). */
function sweepDisc(canvas: Canvas, x: number, y: number, dx: number, dy: number, radius: number): void {
  const steps = Math.ceil(length(dx, dy));
  const last = y + Math.max(0, dy) + radius - 0.5;
  for (let row = Math.ceil(y + Math.min(0, dy) - radius - 0.5); row <= last; row++) {
    let left = Infinity;
    let right = -Infinity;
    for (let step = 0; step <= steps; step++) {
      const share = step / (steps || 1);
      const across = row + 0.5 - y - share * dy;
      if (Math.abs(across) > radius) continue;
      const half = Math.sqrt(radius * radius - across * across);
      left = Math.min(left, x + share * dx - half);
      right = Math.max(right, x + share * dx + half);
    }
    canvas.addRun(row, Math.ceil(left - 0.5), Math.floor(right + 0.5));
  }
}
