import { clamp } from '../../../geometry/math/clamp.ts';
import { length } from '../../../geometry/math/trig.ts';
import { flareOf, type Tool } from '../tool.ts';

/** The underside of a tool. */
export interface Cutter {
  readonly isBall: boolean;
  readonly radius: number;
  /** That of the flat at the tip. Beyond it, a V rises by `steepness` for each mm. */
  readonly flat: number;
  readonly steepness: number;
  /** How far its tip is above the point that the program moves. */
  readonly lift: number;
}

/** The flutes, less a skin of this thickness. */
export function cutterOf(tool: Tool, skin = 0): Cutter {
  const radius = Math.max(0, tool.diameter / 2 - skin);
  if (tool.shape !== 'v')
    return { isBall: tool.shape === 'ball', radius, flat: radius, steepness: 0, lift: skin };
  const steepness = 1 / flareOf(tool);
  // The flanks rise further than the flat does.
  const extra = skin * (length(1, steepness) - 1);
  const flat = tool.tipDiameter / 2 - extra / steepness;
  const lift = skin + Math.max(0, -flat) * steepness;
  return { isBall: false, radius, flat: Math.min(radius, Math.max(0, flat)), steepness, lift };
}

/** A move is upright if it goes less than this far across, in mm. */
const UPRIGHT = 1e-9;

/** One straight move, seen from the upright lines that it passes. One object is used for move after move. */
export class Sweep {
  x = 0;
  y = 0;
  z = 0;
  /** Its direction in plan, and its length there. */
  alongX = 0;
  alongY = 0;
  run = 0;
  rise = 0;
  /** The lowest that it gets. */
  lowest = 0;
  /** Set by `span`. */
  left = 0;
  right = 0;
  #slope = 0;
  #sine = 0;
  /** The height at the start; on an upright move, the lowest. */
  #base = 0;

  /** Takes up the move that ends at this point. */
  set(positions: Float64Array, point: number): void {
    const at = 3 * point;
    const dx = positions[at] - (this.x = positions[at - 3]);
    const dy = positions[at + 1] - (this.y = positions[at - 2]);
    this.rise = positions[at + 2] - (this.z = positions[at - 1]);
    this.lowest = this.z + Math.min(0, this.rise);
    const run = length(dx, dy);
    const isUpright = run < UPRIGHT;
    this.run = isUpright ? 0 : run;
    this.alongX = isUpright ? 1 : dx / run;
    this.alongY = isUpright ? 0 : dy / run;
    this.#slope = isUpright ? 0 : this.rise / run;
    this.#sine = this.#slope / length(1, this.#slope);
    this.#base = isUpright ? this.lowest : this.z;
  }

  /**
   * Sets `left` and `right` around all that comes within the radius, at this y, and is further along
   * the move than `behind`. False if nothing is.
   */
  span(y: number, radius: number, behind = -Infinity): boolean {
    const dy = this.alongY * this.run;
    const gap = Math.max(0, y - this.y - Math.max(0, dy), this.y + Math.min(0, dy) - y);
    if (gap > radius) return false;
    const one = dy === 0 ? 0 : clamp((y - radius - this.y) / this.alongY, 0, this.run);
    const other = dy === 0 ? this.run : clamp((y + radius - this.y) / this.alongY, 0, this.run);
    const half = Math.sqrt(radius * radius - gap * gap);
    this.left = this.x + Math.min(one * this.alongX, other * this.alongX) - half;
    this.right = this.x + Math.max(one * this.alongX, other * this.alongX) + half;
    const short = behind - (y - this.y) * this.alongY;
    if (this.alongX > 0) this.left = Math.max(this.left, this.x + short / this.alongX);
    else if (this.alongX < 0) this.right = Math.min(this.right, this.x + short / this.alongX);
    return this.alongX !== 0 || short <= 0;
  }

  /** Up to this far along, the cutter is lowest at the start, where the move before has had it already. */
  doneBehind({ isBall, radius }: Cutter): number {
    if (this.run === 0) return -Infinity;
    return this.rise >= 0 ? 0 : isBall ? this.#sine * radius : -radius;
  }

  /** Lowers a row of heights, from index `first` to `last`, to what the cutter leaves. `x` is that of the first. */
  cutRow(
    heights: Float64Array,
    first: number,
    last: number,
    x: number,
    dx: number,
    y: number,
    cutter: Cutter,
  ): void {
    const { alongX, alongY, run, lowest } = this;
    const squaredRadius = cutter.radius * cutter.radius;
    const middle = lowest + (cutter.isBall ? cutter.radius : 0);
    let along = (x - this.x) * alongX + (y - this.y) * alongY;
    let across = (y - this.y) * alongX - (x - this.x) * alongY;
    for (let cell = first; cell <= last; cell++, along += dx * alongX, across -= dx * alongY) {
      const height = heights[cell];
      if (height <= lowest) continue;
      // Most cells of a finishing pass lie under the ball, which this tells without a root.
      const below = middle - height;
      const beyond = along - clamp(along, 0, run);
      if (below > 0 && beyond * beyond + across * across + below * below >= squaredRadius) continue;
      const z = this.#heightOn(along, across, cutter);
      if (z < height) heights[cell] = z;
    }
  }

  /** The lowest that the cutter gets on an upright line, or Infinity if it misses. */
  heightAt(x: number, y: number, cutter: Cutter): number {
    const along = (x - this.x) * this.alongX + (y - this.y) * this.alongY;
    return this.#heightOn(along, (y - this.y) * this.alongX - (x - this.x) * this.alongY, cutter);
  }

  /** That height is convex along the move, so it is least where the tool's flank is as steep as the move, or at an end. */
  #heightOn(along: number, across: number, cutter: Cutter): number {
    const square = cutter.radius * cutter.radius - across * across;
    const beyond = along - clamp(along, 0, this.run);
    if (square < beyond * beyond) return Infinity;
    const slope = this.#slope;
    const lead =
      slope === 0 ? 0 : cutter.isBall ? this.#sine * Math.sqrt(square) : this.#lead(across, square, cutter);
    const way = clamp(along - lead, 0, this.run);
    const tip = this.#base + slope * way + cutter.lift;
    const ahead = along - way;
    if (cutter.isBall) return tip + cutter.radius - Math.sqrt(Math.max(0, square - ahead * ahead));
    if (cutter.steepness === 0) return tip;
    return tip + cutter.steepness * Math.max(0, Math.sqrt(ahead * ahead + across * across) - cutter.flat);
  }

  /**
   * The lowest that the tip gets while a cylinder above the flutes covers an upright line that they have not cleared;
   * Infinity if it misses. Flutes clear only their own length: what stands above them when they
   * arrive is still there.
   */
  tipOnMeeting(x: number, y: number, radius: number, fluteRadius: number): number {
    const along = (x - this.x) * this.alongX + (y - this.y) * this.alongY;
    const across = (y - this.y) * this.alongX - (x - this.x) * this.alongY;
    const half = this.#halfChord(along, across, radius);
    if (half < 0) return Infinity;
    const fluteHalf = this.#halfChord(along, across, fluteRadius);
    const meets = this.#tipAt(along - half, 0);
    if (fluteHalf < 0) return Math.min(meets, this.#tipAt(along + half, 1));
    const cuts = this.#tipAt(along - fluteHalf, 0);
    return radius > fluteRadius ? Math.min(meets, cuts) : Math.max(meets, cuts);
  }

  /** The height of the tip as a cylinder leaves an upright line, or at the end of the move; Infinity if it misses. */
  tipOnLeaving(x: number, y: number, radius: number): number {
    const along = (x - this.x) * this.alongX + (y - this.y) * this.alongY;
    const half = this.#halfChord(along, (y - this.y) * this.alongX - (x - this.x) * this.alongY, radius);
    return half < 0 ? Infinity : this.#tipAt(along + half, 1);
  }

  /** How far the line lies ahead of a flat or V tool's axis when the tool is lowest on it. */
  #lead(across: number, square: number, { flat, steepness }: Cutter): number {
    const slope = this.#slope;
    const spare = steepness * steepness - slope * slope;
    const onFlank = spare > 0 ? (across * across * slope * slope) / spare : Infinity;
    const lead = Math.sqrt(Math.min(square, Math.max(onFlank, flat * flat - across * across)));
    return slope > 0 ? lead : -lead;
  }

  /** Half the way for which a circle covers a point; −1 if it never does on this move. */
  #halfChord(along: number, across: number, radius: number): number {
    const square = radius * radius - across * across;
    const beyond = along - clamp(along, 0, this.run);
    return square < beyond * beyond ? -1 : Math.sqrt(square);
  }

  /** On an upright move, `share` of it. */
  #tipAt(way: number, share: number): number {
    return this.z + (this.run === 0 ? share * this.rise : this.#slope * clamp(way, 0, this.run));
  }
}
