import type { Box, Point3 } from '../../geometry/math/space.ts';
import { minus } from '../../geometry/math/vectors.ts';
import type { Tool } from './tool.ts';

/** The block that is milled. It lies where the design does: only Emit moves things to the work zero. */
export interface Stock {
  readonly kind: 'stock';
  /** Names the files that are made from it. */
  readonly name: string;
  readonly box: Box;
  /** The point that the program calls X0 Y0 Z0. */
  readonly zero: Point3;
  /** How far above the top the tool travels. */
  readonly safeHeight: number;
  /** How far below the bottom a tool may go, into the board under it. */
  readonly spoilDepth: number;
}

/** What a toolpath for a mill was planned for. */
export interface Milling {
  readonly stock: Stock;
  readonly tools: readonly Tool[];
}

export function topOf({ box }: Stock): number {
  return box.max[2];
}

/** The same stock, in a program's coordinates. */
export function fromWorkZero(stock: Stock): Stock {
  const { box, zero } = stock;
  return { ...stock, box: { min: minus(box.min, zero), max: minus(box.max, zero) }, zero: [0, 0, 0] };
}
