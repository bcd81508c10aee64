import { sinCos } from '../../geometry/math/trig.ts';

/** A cutter, upright, with the speeds at which it is run. Heights are from its tip. */
export interface Tool {
  readonly kind: 'tool';
  /** Its place in the machine's tool table. */
  readonly number: number;
  readonly shape: 'flat' | 'ball' | 'v';
  /** Of the flutes, where they are widest. */
  readonly diameter: number;
  /** A V tool's whole angle, and the width of the flat at its tip. */
  readonly angle: number;
  readonly tipDiameter: number;
  /** Up to here it cuts. It is never less than the height at which the tool has its full diameter. */
  readonly fluteLength: number;
  /** From there the shank goes up to `stickOut`, and then comes the holder. Neither cuts. */
  readonly shankDiameter: number;
  readonly stickOut: number;
  readonly holderDiameter: number;
  readonly rpm: number;
  readonly feed: number;
  /** The fastest that it may go down into material. */
  readonly plungeFeed: number;
}

/** How much wider a V tool's radius gets for each mm of height. */
export function flareOf({ angle }: Pick<Tool, 'angle'>): number {
  const [sin, cos] = sinCos(angle / 2);
  return sin / cos;
}

type Flutes = Pick<Tool, 'shape' | 'diameter' | 'angle' | 'tipDiameter'>;

/** The height of the flutes' underside at a distance from the axis, which is taken to be within their radius. */
export function heightAt(tool: Flutes, distance: number): number {
  const radius = tool.diameter / 2;
  const within = Math.min(distance, radius);
  if (tool.shape === 'ball') return radius - Math.sqrt(radius * radius - within * within);
  return tool.shape === 'v' ? Math.max(0, within - tool.tipDiameter / 2) / flareOf(tool) : 0;
}

/** The flutes' radius at a height: half the width of a groove that deep. */
export function radiusAt(tool: Flutes, height: number): number {
  const radius = tool.diameter / 2;
  if (tool.shape === 'v') return Math.min(radius, tool.tipDiameter / 2 + height * flareOf(tool));
  return tool.shape === 'ball' && height < radius ? Math.sqrt(height * (2 * radius - height)) : radius;
}

export function describeTool({ shape, diameter, angle }: Flutes): string {
  return shape === 'v' ? `${diameter} mm V bit of ${angle} degrees` : `${diameter} mm ${shape} end mill`;
}

export function usualStepDown({ diameter }: Tool): number {
  return diameter / 3;
}

/** Whether the two are one piece of metal, however fast each is run. */
export function isSameCutter(a: Tool, b: Tool): boolean {
  const sizes = ['diameter', 'fluteLength', 'shankDiameter', 'stickOut'] as const;
  const tips = a.shape === 'v' ? (['angle', 'tipDiameter'] as const) : [];
  return a.shape === b.shape && [...sizes, ...tips].every((size) => a[size] === b[size]);
}
