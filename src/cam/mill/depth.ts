import type { Work } from '../../geometry/work.ts';
import { fixed } from '../machine/gcode-text.ts';
import { levelsDown } from './cuts.ts';
import { topOf, type Stock } from './stock.ts';
import { radiusAt, usualStepDown, type Tool } from './tool.ts';

/** What every operation on a drawing is told. It cuts from the stock's top, so it relies on no other operation. */
export interface Operation {
  readonly stock: Stock;
  readonly tool: Tool;
  /** If absent, through the stock. */
  readonly depth?: number;
  readonly stepDown?: number;
}

export interface Depth {
  readonly bottom: number;
  /** The height after each pass. */
  readonly levels: readonly number[];
  /** Half the width of the cut at the stock's top. */
  readonly radius: number;
}

const SLACK = 1e-6;

/** Throws if the tool cannot go that deep. */
export function depthOf({ stock, tool, stepDown, ...given }: Operation, work: Pick<Work, 'warn'>): Depth {
  const top = topOf(stock);
  const deepest = top - stock.box.min[2] + stock.spoilDepth;
  const { depth = deepest } = given;
  const deep = `The cut is ${fixed(depth, 3)} mm deep`;
  if (depth > deepest + SLACK)
    throw new Error(`${deep}, but the stock and its spoil depth come to ${fixed(deepest, 3)} mm.`);
  if (depth >= tool.stickOut)
    throw new Error(`${deep}, but the tool sticks out only ${tool.stickOut} mm: its holder would strike.`);
  if (depth > tool.fluteLength + SLACK) {
    const short = `${deep}, but the flutes are ${fixed(tool.fluteLength, 3)} mm long`;
    if (tool.shankDiameter > tool.diameter) throw new Error(`${short}: the wider shank would strike.`);
    if (tool.shankDiameter === tool.diameter) work.warn(`${short}: the shank will rub on the wall.`);
  }
  const step = Math.min(stepDown ?? usualStepDown(tool), tool.fluteLength);
  return { bottom: top - depth, levels: levelsDown(top, top - depth, step), radius: radiusAt(tool, depth) };
}

/** "1 hole is", "3 holes are". */
export function counted(count: number, noun: string): string {
  return count === 1 ? `1 ${noun} is` : `${count} ${noun}s are`;
}

export function placeOf(x: number, y: number): string {
  return `X ${fixed(x, 1)} Y ${fixed(y, 1)}`;
}
