import { length } from '../../geometry/math/trig.ts';
import { DRAWN_WIDTH } from '../cnc/moves.ts';
import { ToolpathBuilder } from '../toolpath/builder.ts';
import type { CuttingRole, Toolpath } from '../toolpath/toolpath.ts';
import { topOf, type Stock } from './stock.ts';
import type { Tool } from './tool.ts';

/** Rapids stop this far above where material may be. */
export const CLEARANCE = 0.5;

/**
 * Writes one tool's moves. They come in chains, each of which starts above the stock and is followed without a break.
 * From the end of one, Emit goes straight up to the safe height, across, and down to the start of the next.
 */
export class Cuts {
  readonly tool: Tool;
  readonly stock: Stock;
  /** The preview steps through the moves by this, so raise it with each level or pass. */
  layer = 0;
  /** Where the tip is. */
  x = NaN;
  y = NaN;
  z = NaN;
  readonly #builder = new ToolpathBuilder();
  #role: CuttingRole | 'travel' | undefined;
  #pathLayer = 0;

  constructor(tool: Tool, stock: Stock) {
    this.tool = tool;
    this.stock = stock;
  }

  /** Starts a chain, with a rapid down to just above `clear`: a height at which the tool is known to touch nothing. */
  start(x: number, y: number, clear = Infinity): void {
    const top = topOf(this.stock);
    [this.x, this.y, this.z, this.#role] = [x, y, top + CLEARANCE, undefined];
    if (clear < top) this.rapid(x, y, clear + CLEARANCE);
  }

  /** Only where nothing is left to touch. Machines may not keep to a straight line, so move along Z or across it. */
  rapid(x: number, y: number, z: number): void {
    this.#move('travel', x, y, z, Infinity);
  }

  /** At the tool's feed, or slower if that would take it down faster than it may plunge. */
  cut(role: CuttingRole, x: number, y: number, z: number): void {
    const { feed, plungeFeed } = this.tool;
    const steepness = (this.z - z) / length(x - this.x, y - this.y, z - this.z);
    // Two rates rather than a new one on every move of a slope.
    this.#move(role, x, y, z, steepness * feed > plungeFeed ? Math.min(feed, plungeFeed) : feed);
  }

  /** Cuts to each x, y, z in turn. */
  follow(role: CuttingRole, points: Float64Array): void {
    for (let at = 0; at < points.length; at += 3) this.cut(role, points[at], points[at + 1], points[at + 2]);
  }

  finish(): Toolpath {
    return { ...this.#builder.finish(this.stock.name), milling: { stock: this.stock, tools: [this.tool] } };
  }

  #move(role: CuttingRole | 'travel', x: number, y: number, z: number, speed: number): void {
    if (x === this.x && y === this.y && z === this.z) return;
    const builder = this.#builder;
    if (role !== this.#role || this.layer !== this.#pathLayer) {
      [this.#role, this.#pathLayer] = [role, this.layer];
      builder.startPath(role, this.layer);
      builder.point(this.x, this.y, this.z, DRAWN_WIDTH, DRAWN_WIDTH, speed);
    }
    builder.point(x, y, z, DRAWN_WIDTH, DRAWN_WIDTH, speed);
    this.x = x;
    this.y = y;
    this.z = z;
  }
}

/** Equal steps, none deeper than `stepDown`: the height after each. */
export function levelsDown(from: number, to: number, stepDown: number): number[] {
  const count = Math.max(1, Math.ceil((from - to) / stepDown - 1e-9));
  if (count > MOST_LEVELS)
    throw new Error(`That step-down makes ${count} levels; the limit is ${MOST_LEVELS}.`);
  return Array.from({ length: count }, (_, step) => to + ((from - to) * (count - 1 - step)) / count);
}

const MOST_LEVELS = 10_000;
