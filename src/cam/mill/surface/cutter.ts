import { flareOf, heightAt, usualStepDown, type Tool } from '../tool.ts';

/** A convex, round part of a tool, seen from below. It is taken to go up for ever. */
export interface Part {
  readonly name: 'flutes' | 'shank' | 'holder';
  readonly radius: number;
  /** Of its lowest point, above the tool's tip. */
  readonly base: number;
  readonly isBall: boolean;
  /** Any other is level out to this radius, and then rises by `slope`. */
  readonly flat: number;
  readonly slope: number;
}

/** Room beside the parts that do not cut, for what roughing leaves on the model. In mm. */
const SHANK_ROOM = 0.5;
const HOLDER_ROOM = 2;

/**
 * The flutes, and then each part that is wider than those under it, all grown by `growth` (which may be negative).
 * Corners stay sharp as they grow, which errs on the side of leaving more.
 */
export function partsOf(tool: Tool, growth: number): Part[] {
  const disc = (name: Part['name'], diameter: number, height: number, room: number): Part => {
    const radius = diameter / 2 + room + growth;
    const base = heldAt(tool, height) - growth;
    return { name, radius, base, isBall: false, flat: radius, slope: 0 };
  };
  const parts = [flutesOf(tool, growth)];
  if (tool.shankDiameter > tool.diameter)
    parts.push(disc('shank', tool.shankDiameter, tool.fluteLength, SHANK_ROOM));
  if (tool.holderDiameter > tool.diameter)
    parts.push(disc('holder', tool.holderDiameter, tool.stickOut, HOLDER_ROOM));
  return parts;
}

/** How high the steps are that roughing leaves on the model, with the tip's shape in their corners. */
function stepsOf(tool: Tool): number {
  return heightAt(tool, Infinity) + usualStepDown(tool);
}

/** A shank or holder that starts at this height is taken to start lower, so that it clears those steps. */
function heldAt(tool: Tool, height: number): number {
  return height - Math.min(height / 2, stepsOf(tool));
}

/** The height at which it would have to start for the tool to get so much deeper. */
export function heightToReach(tool: Tool, height: number, deeper: number): number {
  const held = heldAt(tool, height) + deeper;
  return held + Math.min(held, stepsOf(tool));
}

function flutesOf(tool: Tool, growth: number): Part {
  const radius = tool.diameter / 2 + growth;
  const isBall = tool.shape === 'ball';
  if (tool.shape !== 'v') return { name: 'flutes', radius, base: -growth, isBall, flat: radius, slope: 0 };
  const slope = 1 / flareOf(tool);
  const flat = tool.tipDiameter / 2 + (growth * slope) / (1 + Math.sqrt(1 + slope * slope));
  const base = -growth - slope * Math.min(0, flat);
  return { name: 'flutes', radius, base, isBall, flat: Math.max(0, flat), slope };
}

/** The height of the underside above the tip, at the square of a distance from the axis. */
export function undersideAt({ radius, base, isBall, flat, slope }: Part, square: number): number {
  if (isBall) return base + radius - Math.sqrt(Math.max(0, radius * radius - square));
  return square <= flat * flat ? base : base + slope * (Math.sqrt(square) - flat);
}

/** How far uphill from its axis the part touches a plane of this gradient. */
export function touchOnPlane(part: Part, gradient: number): number {
  if (part.isBall) return (part.radius * gradient) / Math.sqrt(1 + gradient * gradient);
  return gradient > part.slope ? part.radius : part.flat;
}

/**
 * The same along a line, from where that passes nearest to the axis. `square` is the square of the distance there, and
 * `half` is half the length of line under the part.
 */
export function touchOnLine(part: Part, gradient: number, square: number, half: number): number {
  const { isBall, slope, flat } = part;
  if (isBall) return (half * gradient) / Math.sqrt(1 + gradient * gradient);
  if (gradient >= slope) return half;
  const onFlank = (square * gradient * gradient) / (slope * slope - gradient * gradient);
  return Math.min(half, Math.sqrt(Math.max(onFlank, flat * flat - square)));
}
